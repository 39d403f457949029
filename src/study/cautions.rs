//! What a reader of a report should know before trusting its verdicts.

use super::report::{Cell, Report};
use crate::base::note::{Note, NoteKind};
use crate::base::text::quoted;
use crate::settings::algorithms::Algorithm;

/// Budgets count as equal while the largest is at most this many times the smallest.
const EVEN: f64 = 1.01;

fn some(names: Vec<String>) -> String {
    let more = if names.len() > 6 { format!("; and {} more", names.len() - 6) } else { String::new() };
    names[..names.len().min(6)].join("; ") + &more
}

impl Report {
    pub(super) fn by_problem(&self) -> impl Iterator<Item = &[Cell]> {
        self.summary.chunk_by(|a, b| (&a.problem, a.dimension) == (&b.problem, b.dimension))
    }

    pub(super) fn caution(&mut self) {
        let absent = |cells: &[Cell]| {
            let missing: Vec<String> = self
                .algorithms
                .iter()
                .filter(|name| cells.iter().all(|cell| cell.algorithm != **name))
                .map(|name| quoted(name))
                .collect();
            let verb = if missing.len() == 1 { "has" } else { "have" };
            (!missing.is_empty())
                .then(|| format!("{} {verb} no runs on {}", missing.join(", "), quoted(&cells[0].problem)))
        };
        let (dropped, mut warnings): (Vec<String>, _) = (self.by_problem().filter_map(absent).collect(), Vec::new());
        if !dropped.is_empty() {
            warnings.push(Note::new(
                NoteKind::UnevenComparison,
                format!("Friedman's test leaves out each problem that an algorithm lacks: {}.", some(dropped)),
            ));
        }
        // This is also how a misspelt name shows.
        let most = self.summary.iter().map(|cell| cell.summary.runs).max().unwrap_or_default();
        if let Some(fewest) =
            self.summary.iter().min_by_key(|cell| cell.summary.runs).filter(|cell| cell.summary.runs < most)
        {
            let (algorithm, problem, runs) = (quoted(&fewest.algorithm), quoted(&fewest.problem), fewest.summary.runs);
            warnings.push(Note::new(
                NoteKind::UnevenComparison,
                format!("The numbers of runs differ: {algorithm} has {runs} on {problem}, where others have {most}."),
            ));
        }
        if self.algorithms.len() > 1 && self.algorithms.iter().any(|name| name == Algorithm::Basin.entry().name) {
            warnings.push(Note::new(
                NoteKind::UnevenComparison,
                "For Basin, a value with its gradient counts as one evaluation; the others get only the value.",
            ));
        }
        let uneven = |cells: &[Cell]| {
            let spent = || cells.iter().filter_map(|cell| cell.evaluations);
            Some([spent().min()?, spent().max()?]).filter(|&[least, most]| most as f64 > EVEN * least as f64)
        };
        let unequal = self.by_problem().find_map(uneven);
        (self.unequal_evaluations, self.warnings) = (unequal, warnings);
    }
}
