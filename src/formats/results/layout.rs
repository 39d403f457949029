//! Which columns of a table with headings hold results, and what each of them stands for.

use super::cells::{PLUS_MINUS, is_figure};
use super::columns::{ALGORITHM, DIMENSION, FITNESS, PROBLEM, RUN, ResultChoices, Results};
use super::means::{Statistic, deviation_column, plain_statistic, statistic};
use super::measures::{Sense, sense};
use super::pooling::{has_repeats, names_progress};
use crate::base::error::{Result, refuse};
use crate::base::note::NoteKind;
use crate::formats::table::{Row, listed, words};

const COLUMNS_NAMED: usize = 12;
/// Headings of numbers that describe an experiment, and are no algorithm's results.
const SETTINGS: &str = "sensors nodes n radius population pop popsize size time seconds runtime seed";
const INDICATORS: &str = "indicator indicatorname metric metricname measure measurename criterion 指标";
const RUNS: &str = "run r trial rep seed exp execution x v var col column value result fitness error";

/// What tells one column of results from the next.
#[derive(Clone, Copy, PartialEq)]
pub enum Across {
    /// There is only one.
    Nothing,
    Algorithms,
    Runs,
    Problems,
}

pub struct ValueColumn {
    pub column: usize,
    /// The heading, without a word such as "mean".
    pub label: String,
    /// Whether the heading says that these are means.
    pub is_mean: bool,
    pub deviation: Option<usize>,
}

pub struct Layout {
    pub across: Across,
    pub values: Vec<ValueColumn>,
    /// The column that says what each row measures.
    pub indicator: Option<usize>,
    /// The coverage that stands beside a fitness.
    pub coverage: Option<usize>,
}

impl ValueColumn {
    fn of_runs(headings: &[String], column: usize) -> Self {
        Self { column, label: headings[column].clone(), is_mean: false, deviation: None }
    }

    fn of_means(headings: &[String], column: usize) -> Self {
        let label = statistic(&headings[column]).map(|(_, rest)| rest).unwrap_or_default();
        Self { column, label, is_mean: true, deviation: deviation_column(headings, column) }
    }
}

/// What stands before a heading's closing number, as "run" does in "Run 7".
fn numbered(heading: &str) -> Option<String> {
    let stem = heading.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.len() < heading.len()).then(|| words(stem).concat())
}

pub fn names_indicators(heading: &str) -> bool {
    listed(INDICATORS, &words(heading).concat())
}

fn names_run(heading: &str) -> bool {
    numbered(heading).is_some_and(|stem| stem.is_empty() || listed(RUNS, &stem))
}

fn names_function(heading: &str) -> bool {
    numbered(heading).is_some_and(|stem| stem.starts_with("cec") || listed("f fn func function p problem", &stem))
}

/// The columns of numbers that have a heading and no role.
fn free_columns(found: &Results, data: &[Row]) -> Vec<usize> {
    let is_numeric = |k: usize| {
        let filled = data.iter().filter(|row| !row.cell(k).is_empty()).count();
        2 * data.iter().filter(|row| is_figure(row.cell(k))).count() >= filled.max(1)
    };
    let headings = &found.account.headings;
    (0..headings.len())
        .filter(|&k| !found.columns.contains(&Some(k)) && !headings[k].is_empty() && is_numeric(k))
        .collect()
}

/// The columns of means, if this is a table of means.
fn mean_columns(found: &Results, data: &[Row], free: &[usize], choices: &ResultChoices) -> Vec<ValueColumn> {
    let headings = &found.account.headings;
    let is_mean = |k: &usize| statistic(&headings[*k]).is_some_and(|(kind, _)| kind == Statistic::Mean);
    let numbers_runs = found.columns[RUN].is_some_and(|k| words(&headings[k]) != ["runs"]);
    if numbers_runs || free.iter().any(|&k| names_run(&headings[k])) {
        return Vec::new();
    }
    let result = found.columns[FITNESS];
    let is_chosen = result.is_some() && choices.columns[FITNESS].is_some();
    let candidates: Vec<usize> = result.into_iter().chain(free.iter().copied().filter(|_| !is_chosen)).collect();
    let mut means: Vec<ValueColumn> =
        candidates.into_iter().filter(is_mean).map(|k| ValueColumn::of_means(headings, k)).collect();
    means.sort_by_key(|mean| mean.column);
    // Beside a result for each run, a mean is that of the run's population.
    let keys: Vec<usize> = [PROBLEM, DIMENSION, ALGORITHM].iter().filter_map(|&role| found.columns[role]).collect();
    let has_deviations = means.iter().any(|mean| mean.deviation.is_some());
    let has_results = result.is_some_and(|k| statistic(&headings[k]).is_none());
    let has_others = free.iter().any(|&k| statistic(&headings[k]).is_none() && sense(&headings[k]) == Sense::Unknown);
    let is_mean_of_algorithms = has_others && found.columns[ALGORITHM].is_none() && !is_chosen;
    if has_results || (!has_deviations && (has_repeats(data, &keys) || is_mean_of_algorithms)) {
        return Vec::new();
    }
    means
}

/// Of columns that measure different things, the coverage, or else the fitness.
fn main_measure(mut values: Vec<ValueColumn>) -> Vec<ValueColumn> {
    for wanted in [Sense::Coverage, Sense::Fitness, Sense::Neutral] {
        if values.iter().filter(|value| sense(&value.label) == wanted).count() == 1 {
            values.retain(|value| sense(&value.label) == wanted);
        }
    }
    values
}

/// With no column of results, the columns of numbers that may be algorithms, runs or problems.
fn wide_columns(found: &mut Results, free: &[usize]) -> Vec<ValueColumn> {
    let headings = &found.account.headings;
    let is_stage = |k: &usize| numbered(&headings[*k]).is_some_and(|stem| names_progress(&stem));
    if let Some(&last) = free.last().filter(|_| free.len() > 1 && free.iter().all(is_stage)) {
        let value = ValueColumn { label: String::new(), ..ValueColumn::of_runs(headings, last) };
        let text = format!("The columns are checkpoints, so only the last, {}, was read.", found.account.name(last));
        found.account.warn(NoteKind::Guess, text, "--fitness-column");
        return vec![value];
    }
    let describes = |heading: &str| {
        let is_setting = words(heading).iter().all(|word| listed(SETTINGS, word) || listed("s of number num", word));
        is_setting || plain_statistic(heading).is_some() || words(heading).iter().all(|word| names_progress(word))
    };
    let mut columns: Vec<usize> = free.iter().copied().filter(|&k| !describes(&headings[k])).collect();
    if columns.is_empty() {
        // A run's own result may be called its "max coverage".
        let is_deviation = |k: usize| plain_statistic(&headings[k]) == Some(Statistic::Deviation);
        columns.extend(free.iter().filter(|&&k| sense(&headings[k]) == Sense::Coverage && !is_deviation(k)));
    }
    columns.into_iter().map(|k| ValueColumn::of_runs(headings, k)).collect()
}

/// What several columns of results stand for.
fn across(found: &Results, values: &[ValueColumn]) -> Option<Across> {
    let all = |test: fn(&str) -> bool| values.iter().all(|value| test(&value.label));
    let has_algorithms = found.columns[ALGORITHM].is_some();
    match values {
        [] => None,
        [only] if sense(&only.label) != Sense::Unknown => Some(Across::Nothing),
        [only] if only.is_mean && has_algorithms => Some(Across::Nothing),
        _ if all(|label| plain_statistic(label).is_some()) => None,
        [_, _, ..] if all(names_run) => Some(Across::Runs),
        _ if all(names_function) && found.columns[PROBLEM].is_none() => Some(Across::Problems),
        _ if has_algorithms => None,
        _ => Some(Across::Algorithms),
    }
}

/// Another program's fitness need not be ours, but its coverage is. Returns the coverage's column if it stays beside the fitness.
fn prefer_coverage(found: &mut Results, free: &[usize], choices: &ResultChoices) -> Option<usize> {
    let headings = &found.account.headings;
    let result = found.columns[FITNESS].filter(|&k| sense(&headings[k]) != Sense::Coverage)?;
    let is_final = |k: usize| !words(&headings[k]).iter().any(|word| listed("initial start before std sd", word));
    let coverage = free.iter().copied().find(|&k| sense(&headings[k]) == Sense::Coverage && is_final(k))?;
    let is_like_ours = found.columns[PROBLEM].is_some() && found.columns[DIMENSION].is_some();
    if is_like_ours || choices.columns[FITNESS].is_some() {
        return Some(coverage);
    }
    let text = format!(
        "The runs are compared by {}, because {} may be worked out otherwise than ours.",
        found.account.name(coverage),
        found.account.name(result)
    );
    found.account.warn(NoteKind::Guess, text, "--fitness-column");
    found.columns[FITNESS] = Some(coverage);
    None
}

impl Layout {
    pub fn find(found: &mut Results, data: &[Row], choices: &ResultChoices) -> Result<Self> {
        let free = free_columns(found, data);
        let mut values = mean_columns(found, data, &free, choices);
        let mut coverage = None;
        if values.is_empty() {
            coverage = prefer_coverage(found, &free, choices);
            values = match found.columns[FITNESS] {
                Some(k) => vec![ValueColumn::of_runs(&found.account.headings, k)],
                None => wide_columns(found, &free),
            };
        } else {
            found.columns[RUN] = None;
            found.columns[FITNESS] = found.columns[FITNESS].filter(|_| choices.columns[FITNESS].is_some());
        }
        if found.columns[ALGORITHM].is_some() || values.iter().all(|value| sense(&value.label) != Sense::Unknown) {
            values = main_measure(values);
        }
        let across = if found.columns[FITNESS].is_some() { Some(Across::Nothing) } else { across(found, &values) };
        let senses_differ = values.iter().any(|value| sense(&value.label) != sense(&values[0].label));
        let has_measures = senses_differ && values.iter().all(|value| sense(&value.label).is_named());
        let Some(across) = across.filter(|_| !has_measures) else {
            refuse!(
                "no column has a heading such as \"fitness\", \"error\" or \"coverage\"; choose the column that holds the results"
            );
        };
        let headings = &found.account.headings;
        let is_indicator = |&k: &usize| {
            let holds_names = data.iter().all(|row| !is_figure(row.cell(k)) && plain_statistic(row.cell(k)).is_none());
            names_indicators(&headings[k]) && !found.columns.contains(&Some(k)) && holds_names
        };
        let layout = Self { across, indicator: (0..headings.len()).find(is_indicator), values, coverage };
        layout.report(found);
        Ok(layout)
    }

    fn report(&self, found: &mut Results) {
        let each = match self.across {
            Across::Nothing => {
                found.columns[FITNESS] = Some(self.values[0].column);
                return;
            }
            Across::Algorithms => "an algorithm",
            Across::Runs => "a run",
            Across::Problems => "a problem",
        };
        let names: Vec<String> =
            self.values.iter().take(COLUMNS_NAMED).map(|value| found.account.name(value.column)).collect();
        found.account.warn(
            NoteKind::Guess,
            format!("No heading names the fitness, so each of these columns was read as {each}: {}.", names.join(", ")),
            "",
        );
    }

    pub fn has_means(&self, data: &[Row]) -> bool {
        let is_stated = |value: &ValueColumn| data.iter().any(|row| row.cell(value.column).contains(PLUS_MINUS));
        self.values.iter().any(|value| value.is_mean || is_stated(value))
    }

    /// The columns that are not read, and that hold no statistic.
    pub fn unused(&self, found: &Results) -> Vec<usize> {
        let is_used = |k: usize| {
            found.columns.contains(&Some(k))
                || [self.indicator, self.coverage].contains(&Some(k))
                || self.values.iter().any(|value| value.column == k || value.deviation == Some(k))
        };
        let headings = &found.account.headings;
        (0..headings.len()).filter(|&k| !is_used(k) && plain_statistic(&headings[k]).is_none()).collect()
    }

    /// The heading that says what the results measure. It is empty if none does.
    pub fn measure_name(&self) -> &str {
        let first = &self.values[0].label;
        let agree = self.values.iter().all(|value| sense(&value.label) == sense(first));
        if self.across == Across::Nothing || (agree && sense(first).is_named()) { first } else { "" }
    }
}
