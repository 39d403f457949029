//! Which rows are runs of one algorithm on one problem. Checkpoints are not, nor rows that an unused column tells apart.

use super::cells::reading;
use crate::base::error::{Result, refuse};
use crate::base::note::NoteKind;
use crate::base::text::{counted, quoted};
use crate::formats::table::account::Account;
use crate::formats::table::{Row, listed, words};
use std::collections::{BTreeMap, BTreeSet};

/// These headings always mean checkpoints.
const CHECKPOINTS: &str = "milestone milestones checkpoint checkpoints";
/// These may also number the runs, or say how long each took.
const PROGRESS: &str = "iteration iterations iter iters it generation generations gen epoch epochs step steps round t budget evaluations evaluation evals eval fes fe nfe nfev 迭代 迭代次数";
/// What differs from run to run, and so tells no experiments apart.
const PER_RUN: &str = "seed time seconds runtime elapsed duration cpu date timestamp index evaluations coverage redundancy movement success solved converged status";

pub fn names_progress(heading: &str) -> bool {
    let words = words(heading);
    words.iter().any(|word| listed(CHECKPOINTS, word) || listed(PROGRESS, word)) && !words.contains(&"max".into())
}

/// The rows that agree in all of `columns`, in the file's order.
fn groups<'a>(rows: impl IntoIterator<Item = &'a Row>, columns: &[usize]) -> Vec<Vec<&'a Row>> {
    let mut groups: BTreeMap<Vec<&str>, Vec<&Row>> = BTreeMap::new();
    for row in rows {
        groups.entry(columns.iter().map(|&k| row.cell(k)).collect()).or_default().push(row);
    }
    groups.into_values().collect()
}

pub fn has_repeats(rows: &[Row], columns: &[usize]) -> bool {
    groups(rows, columns).len() < rows.len()
}

/// How the rows of a table are sorted into samples and runs.
pub struct Pools<'a> {
    /// The columns of the problem, the dimension, the algorithm and the indicator.
    pub keys: &'a [usize],
    pub run: Option<usize>,
    /// A column of results.
    pub value: usize,
}

impl Pools<'_> {
    fn run_keys(&self) -> Vec<usize> {
        self.keys.iter().copied().chain(self.run).collect()
    }

    /// Whether the results only fall, or only rise, as those of a convergence curve do.
    fn is_curve(&self, rows: &[&Row]) -> bool {
        let values: Vec<f64> = rows.iter().filter_map(|row| reading(row.cell(self.value))).collect();
        values.is_sorted() || values.iter().rev().is_sorted()
    }

    /// The rows of one group at which its runs end, if the group holds checkpoints.
    fn ends<'a>(&self, group: &[&'a Row], progress: &dyn Fn(&Row) -> f64, is_sure: bool) -> Option<Vec<&'a Row>> {
        let last = group.iter().map(|row| progress(row)).fold(f64::MIN, f64::max);
        let at_last: Vec<&Row> = group.iter().copied().filter(|row| progress(row) == last).collect();
        if self.run.is_some() {
            return Some(at_last);
        }
        let curves: Vec<&[&Row]> = group.chunk_by(|a, b| progress(a) < progress(b)).collect();
        let start_alike = curves.iter().all(|curve| curve.len() > 1 && progress(curve[0]) == progress(group[0]));
        let steps_alike = curves.len() > 1
            && curves
                .iter()
                .all(|curve| curve.iter().map(|row| progress(row)).eq(curves[0].iter().map(|row| progress(row))));
        let changes = group.iter().any(|row| row.cell(self.value) != group[0].cell(self.value));
        let converge = group.len() > 2 && changes && curves.iter().all(|curve| self.is_curve(curve));
        if start_alike && (is_sure || steps_alike || converge) {
            return Some(curves.iter().map(|curve| curve[curve.len() - 1]).collect());
        }
        // The file may give every run's first checkpoint, then every run's second, and so on.
        let stages = || group.chunk_by(|a, b| progress(a) == progress(b));
        let is_staged = at_last.len() > 1 && stages().all(|stage| stage.len() == at_last.len());
        (is_sure || is_staged).then_some(at_last)
    }

    /// Drops every checkpoint of a run but its last. With no `column`, the rows' order stands for the progress.
    /// Returns whether it dropped any.
    pub fn drop_checkpoints(&self, data: &mut Vec<Row>, column: Option<usize>, account: &mut Account) -> bool {
        let progress = |row: &Row| column.map_or(row.line as f64, |k| reading(row.cell(k)).unwrap_or(f64::MAX));
        let is_sure = column.is_some_and(|k| words(&account.headings[k]).iter().any(|word| listed(CHECKPOINTS, word)));
        let groups = groups(data.iter(), &self.run_keys());
        let ends: Vec<Option<Vec<&Row>>> = groups.iter().map(|group| self.ends(group, &progress, is_sure)).collect();
        // A flat curve does not show what it is, but the file's other curves do.
        let is_flat = |group: &[&Row]| group.iter().all(|row| row.cell(self.value) == group[0].cell(self.value));
        if groups.iter().zip(&ends).any(|(group, ends)| ends.is_none() && !is_flat(group))
            || ends.iter().all(Option::is_none)
        {
            return false;
        }
        let ends = groups.iter().flat_map(|group| self.ends(group, &progress, true).unwrap_or_default());
        let kept: BTreeSet<usize> = ends.map(|row| row.line).collect();
        let dropped = data.len() - kept.len();
        if dropped > 0 {
            data.retain(|row| kept.contains(&row.line));
            let source = column.map_or("The rows seem to be".into(), |k| format!("{} marks", account.name(k)));
            let text = format!(
                "{source} checkpoints, so only the last of each run was read, and {} left out.",
                counted(dropped, "row") + if dropped == 1 { " was" } else { " were" }
            );
            account.warn(NoteKind::Guess, text, "");
        }
        dropped > 0
    }

    /// Whether `column` sorts one group's rows into experiments, and does not just describe each run.
    fn tells_apart(&self, group: &[&Row], column: usize, heading: &str) -> bool {
        let distinct = groups(group.iter().copied(), &[column]).len();
        let words = words(heading);
        let numbers: Option<Vec<f64>> = group.iter().map(|row| reading(row.cell(column))).collect();
        // Times that rise through the same steps again and again are checkpoints.
        let is_cycle = numbers.as_ref().is_some_and(|numbers| {
            let steps = &numbers[..distinct];
            2 * distinct <= numbers.len() && steps.is_sorted() && numbers.chunks(distinct).all(|next| next == steps)
        });
        if distinct < 2 || (words.iter().any(|word| listed(PER_RUN, word)) && !is_cycle) {
            return false;
        }
        let is_measured = numbers.as_ref().is_some_and(|numbers| numbers.iter().any(|x| x.fract() != 0.0));
        let is_index = numbers.is_some() && words.iter().all(|word| listed("id no unnamed 0", word));
        2 * distinct <= group.len() || (self.run.is_none() && !is_measured && !is_index)
    }

    /// Warns of each of the `unused` columns that tells pooled rows apart. Where that makes one run or one mean stand twice, it refuses.
    pub fn check(&self, data: &[Row], unused: &[usize], has_means: bool, account: &mut Account) -> Result<()> {
        let twins = if has_means || self.run.is_some() { groups(data, &self.run_keys()) } else { Vec::new() };
        let clash = twins.iter().find_map(|twins| {
            Some((twins[0], *twins.iter().find(|row| row.cell(self.value) != twins[0].cell(self.value))?))
        });
        if let Some((first, second)) = clash {
            let what = if has_means { "a mean of the same algorithm on the same problem" } else { "the same run" };
            let fact = format!("lines {} and {} both give {what}", first.line, second.line);
            let differing = || unused.iter().copied().filter(|&k| first.cell(k) != second.cell(k));
            if let Some(k) = differing().min_by_key(|&k| groups(data, &[k]).len()) {
                refuse!("{fact}, and {} tells them apart; make a file for each of its values", account.name(k));
            } else if has_means {
                refuse!("{fact}; add a column that names each row's problem or algorithm");
            }
        }
        let samples = groups(data, self.keys);
        for &k in unused {
            let Some(group) = samples.iter().find(|group| self.tells_apart(group, k, &account.headings[k])) else {
                continue;
            };
            let first = group[0].cell(k);
            let other = group.iter().map(|row| row.cell(k)).find(|&cell| cell != first).unwrap_or_default();
            let text = format!(
                "Rows were pooled as runs of one problem, although {} tells them apart, with values such as {} and {}. If they are different experiments, make a file for each.",
                account.name(k),
                quoted(first),
                quoted(other)
            );
            account.warn(NoteKind::UnevenComparison, text, "");
        }
        Ok(())
    }
}
