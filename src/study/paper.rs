//! The paper's published figures, from data/paper.

use crate::settings::tasks::ModelKind;
use crate::settings::values::{Given, Values};
use serde::Serialize;

/// The paper's algorithms whose articles we could not get.
pub const PUBLISHED_ONLY: [&str; 2] = ["rgwo", "bso"];

/// One algorithm's published result on one problem, over 30 runs of 1000 iterations with population 30.
#[derive(Clone, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Published {
    pub problem: String,
    pub dimension: usize,
    pub algorithm: &'static str,
    pub mean: f64,
    pub std: f64,
    /// For the sensor problem: coverage, redundancy, movement and seconds.
    pub details: Vec<f64>,
}

fn rows(table: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    table.lines().skip(1).map(|line| line.split(',').collect())
}

fn number(cell: &str) -> f64 {
    cell.parse().unwrap_or_default()
}

const SENSORS: &str = include_str!("../../data/paper/wsn.csv");
/// The paper's 40 sensors have two coordinates each.
const SENSORS_DIMENSION: usize = 80;

/// Whether these are the settings of the paper's sensor field, whatever the search.
pub fn is_papers_field(values: &Values) -> bool {
    let field =
        |values: &Values| (values.problem, values.sensors, values.radius, values.side, values.weights, values.scatter);
    field(values) == field(&Given::default().or_defaults())
        && values.model != Some(ModelKind::Area)
        && values.height == Some(values.side)
        && values.spacing == Some(1.0)
        && values.start.is_none()
}

/// An algorithm's published mean on that field.
pub fn published_mean(algorithm: &str) -> Option<f64> {
    rows(SENSORS).find(|cells| cells[0] == algorithm).map(|cells| number(cells[1]))
}

pub fn published(problem: &str, dimension: usize) -> Vec<Published> {
    let entry = |cells: &[&'static str], details: &[&str]| Published {
        problem: problem.to_owned(),
        dimension,
        algorithm: cells[0],
        mean: number(cells[1]),
        std: number(cells[2]),
        details: details.iter().copied().map(number).collect(),
    };
    if problem == "wsn" && dimension == SENSORS_DIMENSION {
        return rows(SENSORS).map(|cells| entry(&cells, &cells[4..])).collect();
    }
    let Some(key) = problem.split_once("-f") else { return Vec::new() };
    let matching = rows(include_str!("../../data/paper/cec.csv"))
        .filter(|cells| (cells[0], cells[2]) == key && cells[1].parse() == Ok(dimension));
    matching.map(|cells| entry(&cells[3..], &[])).collect()
}

/// The published mean ranks, among the paper's ten algorithms, on the suite that `problem` belongs to.
pub fn published_ranks(problem: &str, dimension: usize) -> Vec<(&'static str, f64)> {
    let ranks = include_str!("../../data/paper/ranks.csv");
    let (table, column) = match (problem.split('-').next(), dimension) {
        (Some("wsn"), SENSORS_DIMENSION) => (SENSORS, 3),
        (Some("cec2017"), 100) => (ranks, 1),
        (Some("cec2022"), 10) => (ranks, 2),
        (Some("cec2022"), 20) => (ranks, 3),
        _ => return Vec::new(),
    };
    rows(table).map(|cells| (cells[0], number(cells[column]))).collect()
}
