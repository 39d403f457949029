//! What a reader of a report should know before trusting its verdicts.

use super::report::{Cell, Report};
use crate::base::note::{Note, NoteKind};
use crate::base::text::quoted;
use crate::settings::algorithms::Algorithm;

/// Budgets count as equal while the largest is at most this many times the smallest.
const EVEN: f64 = 1.01;

const MOST_LISTED: usize = 6;

fn shortened_list(items: &[String]) -> String {
    let mut list = items[..items.len().min(MOST_LISTED)].join("; ");
    if items.len() > MOST_LISTED {
        list += &format!("; and {} more", items.len() - MOST_LISTED);
    }
    list
}

/// The least and the most evaluations that the algorithms spent on one problem, if these differ.
fn unequal_evaluations(cells: &[Cell]) -> Option<[u64; 2]> {
    let spent = || cells.iter().filter_map(|cell| cell.evaluations);
    let least = spent().min()?;
    let most = spent().max()?;
    (most as f64 > EVEN * least as f64).then_some([least, most])
}

impl Report {
    /// The cells of each problem.
    pub(crate) fn by_problem(&self) -> impl Iterator<Item = &[Cell]> {
        self.summary.chunk_by(|a, b| a.problem == b.problem && a.dimension == b.dimension)
    }

    fn cells_with_runs(&self) -> impl Iterator<Item = &Cell> {
        self.summary.iter().filter(|cell| cell.summary.runs > 0)
    }

    pub(super) fn add_cautions(&mut self) {
        let cautions = [self.missing_runs(), self.unequal_runs(), self.free_gradients()];
        self.warnings =
            cautions.into_iter().flatten().map(|text| Note::new(NoteKind::UnevenComparison, text)).collect();
        let unequal = self.by_problem().find_map(unequal_evaluations);
        self.unequal_evaluations = unequal;
    }

    fn missing_runs(&self) -> Option<String> {
        let is_ranked = |name: &&String| self.cells_with_runs().any(|cell| cell.algorithm == **name);
        let ranked: Vec<&String> = self.algorithms.iter().filter(is_ranked).collect();
        let absent = |cells: &[Cell]| {
            let has_runs = |name: &String| cells.iter().any(|cell| cell.algorithm == *name && cell.summary.runs > 0);
            let missing: Vec<String> = ranked.iter().filter(|name| !has_runs(name)).map(|name| quoted(name)).collect();
            let verb = if missing.len() == 1 { "has" } else { "have" };
            (!missing.is_empty())
                .then(|| format!("{} {verb} no runs on {}", missing.join(", "), quoted(&cells[0].problem)))
        };
        let dropped: Vec<String> = self.by_problem().filter_map(absent).collect();
        (!dropped.is_empty()).then(|| {
            format!(
                "Friedman's test leaves out each problem that not every algorithm has run: {}.",
                shortened_list(&dropped)
            )
        })
    }

    /// This is also how a misspelt name shows.
    fn unequal_runs(&self) -> Option<String> {
        let most = self.cells_with_runs().map(|cell| cell.summary.runs).max()?;
        let fewest = self.cells_with_runs().min_by_key(|cell| cell.summary.runs)?;
        let runs = fewest.summary.runs;
        let algorithm = quoted(&fewest.algorithm);
        let problem = quoted(&fewest.problem);
        (runs < most).then(|| {
            format!("The numbers of runs differ: {algorithm} has {runs} on {problem}, where others have {most}.")
        })
    }

    fn free_gradients(&self) -> Option<String> {
        let has_basin = self.algorithms.iter().any(|name| name == Algorithm::Basin.entry().name);
        let text =
            "For Basin, a value with its gradient counts as one evaluation. The other algorithms get only the value.";
        (has_basin && self.algorithms.len() > 1).then(|| text.into())
    }
}
