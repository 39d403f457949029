//! What every format of a report shows: each cell with its test, and the caveats.

use crate::base::text::exact;
use crate::study::record::Quantity;
use crate::study::report::{Cell, Report, Test, Verdict};

/// With so many more digits, any two doubles read differently.
const MOST_EXTRA_DIGITS: usize = 16;

/// Writes a figure with the usual digits, and so many more.
pub type Notation = fn(f64, usize) -> String;

/// A share as a number of per cent.
pub fn per_cent(share: f64, extra_digits: usize) -> String {
    format!("{:.*}", 2 + extra_digits, 100.0 * share)
}

impl Verdict {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Win => "win",
            Self::Tie => "tie",
            Self::Loss => "loss",
        }
    }
}

/// One algorithm's figures on one problem, with its test against the reference if it has one.
pub struct TestedCell<'a> {
    pub cell: &'a Cell,
    pub test: Option<&'a Test>,
}

impl TestedCell<'_> {
    pub fn measures_coverage(&self) -> bool {
        self.cell.measure.quantity == Quantity::Coverage
    }

    fn is_win_or_loss(&self) -> bool {
        self.test.is_some_and(|test| test.verdict != Verdict::Tie)
    }
}

/// One problem's means. Where a win, a loss or the mark of the best stands between two that would read the same, both get
/// as many more digits as tell them apart.
pub fn means_told_apart(cells: &[TestedCell], notation: Notation) -> Vec<String> {
    let mean = |k: usize| cells[k].cell.summary.mean;
    // A problem that has tests has the reference first.
    let is_set_apart =
        |a: usize, b: usize| (a == 0 && cells[b].is_win_or_loss()) || (cells[a].cell.leads && !cells[b].cell.leads);
    let mut means: Vec<String> = (0..cells.len()).map(|k| notation(mean(k), 0)).collect();
    let mut close_pairs = Vec::new();
    for a in 0..cells.len() {
        let is_close = |&b: &usize| is_set_apart(a, b) && means[a] == means[b] && mean(a) != mean(b);
        close_pairs.extend((0..cells.len()).filter(is_close).map(|b| [a, b]));
    }
    for extra_digits in 1..=MOST_EXTRA_DIGITS {
        if close_pairs.iter().all(|&[a, b]| means[a] != means[b]) {
            break;
        }
        for &k in close_pairs.iter().flatten() {
            means[k] = notation(mean(k), extra_digits);
        }
    }
    means
}

/// No number of digits tells equal means apart, so a win or a loss between them is explained.
fn equal_means(cells: &[TestedCell]) -> Vec<String> {
    let reference = cells[0].cell;
    let median = |cell: &Cell| cell.summary.median.map_or(String::new(), exact);
    let is_puzzling = |rival: &&TestedCell| rival.is_win_or_loss() && rival.cell.summary.mean == reference.summary.mean;
    let explain = |&TestedCell { cell, .. }: &TestedCell| {
        format!(
            "On {}, {} and {} have the same mean, but the test ranks their runs, whose medians are {} and {}.",
            cell.problem,
            reference.algorithm,
            cell.algorithm,
            median(reference),
            median(cell)
        )
    };
    cells.iter().filter(is_puzzling).map(explain).collect()
}

impl Report {
    /// The cells of each problem.
    pub(super) fn problems(&self) -> Vec<Vec<TestedCell<'_>>> {
        // The tests are in the order of the cells.
        let mut tests = self.rank_sum.iter().peekable();
        let mut test_of = |cell: &Cell| {
            tests.next_if(|test| {
                test.problem == cell.problem && test.dimension == cell.dimension && test.algorithm == cell.algorithm
            })
        };
        self.by_problem()
            .map(|cells| cells.iter().map(|cell| TestedCell { cell, test: test_of(cell) }).collect())
            .collect()
    }

    /// What must be said beside the verdicts.
    pub(super) fn caveats(&self) -> Vec<String> {
        let rounded = self
            .tolerance
            .map(|tolerance| format!("Errors are rounded to the nearest {tolerance:e} before they are ranked."));
        let unequal = self.unequal_evaluations.map(|[least, most]| {
            format!("The algorithms had unequal evaluations, from {least} to {most}, so an algorithm may win only because it had more.")
        });
        let puzzles = self.problems().into_iter().flat_map(|cells| equal_means(&cells));
        rounded.into_iter().chain(unequal).chain(self.untested()).chain(puzzles).collect()
    }

    fn untested(&self) -> Option<String> {
        let has_only_a_mean =
            |name: &&String| self.summary.iter().any(|cell| cell.algorithm == **name && cell.summary.runs == 0);
        let names: Vec<&str> = self.algorithms.iter().filter(has_only_a_mean).map(String::as_str).collect();
        (!names.is_empty()).then(|| {
            format!("Figures from a table of means have no runs, so they are not tested: {}.", names.join(", "))
        })
    }
}
