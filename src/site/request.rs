//! What the settings say about a site. Each field is the setting of the same name.

use super::scatter::Scatter;
use crate::base::error::{Result, refuse_setting};
use crate::base::plane::Point;

/// The paper's field, which stands in for whatever is not given.
pub const PAPERS_SENSORS: usize = 40;
pub const PAPERS_RADIUS: f64 = 5.0;
pub const PAPERS_SIDE: f64 = 50.0;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    /// In the user's own coordinates, with an id and a row of traits for each, if those are given.
    pub start: Option<&'a [Point]>,
    pub ids: Option<&'a [String]>,
    pub traits: Option<&'a [[String; 3]]>,
    pub sensors: Option<usize>,
    pub add: usize,
    pub scatter: Scatter,
    pub seed: u32,
    pub radius: Option<f64>,
    pub reach: Option<f64>,
    pub link: Option<f64>,
    pub side: Option<f64>,
    pub height: Option<f64>,
    pub origin: Option<Point>,
    pub degrees: Option<bool>,
    pub unit: Option<&'a str>,
    pub mend: bool,
    pub enclosed: Option<bool>,
    pub clearance: Option<f64>,
}

impl Request<'_> {
    pub const NOTHING: Self = Self {
        start: None,
        ids: None,
        traits: None,
        sensors: None,
        add: 0,
        scatter: Scatter::Random,
        seed: 0,
        radius: None,
        reach: None,
        link: None,
        side: None,
        height: None,
        origin: None,
        degrees: None,
        unit: None,
        mend: false,
        enclosed: None,
        clearance: None,
    };

    /// Refuses a number of sensors that is not the number of their start positions.
    pub(super) fn check_sensors(&self, starts: usize) -> Result<()> {
        if let Some(sensors) = self.sensors.filter(|&sensors| sensors != starts) {
            refuse_setting!(
                "sensors",
                "\"{sensors}\" is not the number of start positions; leave it out or use {starts}"
            );
        }
        Ok(())
    }
}
