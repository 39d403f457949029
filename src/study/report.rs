//! From runs to a comparison: summaries, rank-sum tests and Friedman's ranks.

use super::names;
use super::paper::{Published, published, published_ranks};
use super::statistics::{Summary, friedman, holm, rank_sum, summarise};
use crate::base::error::{Error, ErrorKind, Result, refuse, refuse_setting};
use crate::base::math::gather;
use crate::base::note::Note;
use crate::base::text::quoted;
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;

const SIGNIFICANCE: f64 = 0.05;
const MOST_ALGORITHMS: usize = 200;

/// The CEC competitions' threshold, below which an error counts as none.
const CEC_TOLERANCE: f64 = 1e-8;
/// A mean is far from the paper's beyond this many of the paper's deviations.
const FAR: f64 = 3.0;

/// What the statistics need of a run.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct RunRecord {
    pub problem: String,
    pub dimension: Option<usize>,
    pub algorithm: String,
    pub run: u64,
    pub fitness: f64,
    #[serde(default)]
    pub evaluations: Option<u64>,
    /// Whether `fitness` is counted from the problem's least value.
    #[serde(default)]
    pub is_error: bool,
}

#[derive(Default, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct Options {
    /// The algorithm that is compared with the others; the first one unless given.
    pub reference: Option<String>,
    /// Correct the p-values of each problem's tests together.
    pub holm: bool,
    /// Rank within each run of each problem, and not the problems' means.
    pub by_run: bool,
    /// Add the paper's figures.
    pub paper: bool,
    /// Errors are ranked to the nearest multiple of this, and 0 ranks them as they are. Unless it is given, it is 1e-8 for CEC problems.
    pub tolerance: Option<f64>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Cell {
    pub problem: String,
    pub dimension: Option<usize>,
    pub algorithm: String,
    #[serde(flatten)]
    pub summary: Summary,
    /// No algorithm has a lower mean on this problem.
    pub leads: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<Published>,
    /// Our mean less the paper's, in the paper's deviations, if that is far.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub far_from_paper: Option<f64>,
    /// The most that one of the runs spent, if they say.
    pub evaluations: Option<u64>,
    /// Whether the figures are errors, and not the function's own values.
    pub errors: bool,
}

/// From the reference algorithm's side.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Verdict {
    Win,
    Tie,
    Loss,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Test {
    pub problem: String,
    pub dimension: Option<usize>,
    pub algorithm: String,
    /// After Holm's correction, if that is on.
    pub p: f64,
    pub verdict: Verdict,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Tally {
    pub algorithm: String,
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct RankTest {
    /// How many problems, or runs, were ranked: those that every algorithm has.
    pub blocks: usize,
    pub statistic: f64,
    pub p: f64,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Report {
    /// The reference comes first.
    pub algorithms: Vec<String>,
    pub holm: bool,
    pub by_run: bool,
    pub summary: Vec<Cell>,
    pub rank_sum: Vec<Test>,
    pub tallies: Vec<Tally>,
    pub mean_ranks: BTreeMap<String, f64>,
    pub friedman: Option<RankTest>,
    /// With the paper's figures: those of R-GWO and BSO, whose articles we could not get.
    pub published_only: Vec<Published>,
    pub published_ranks: BTreeMap<String, f64>,
    /// To what any problem's errors were rounded before they were ranked.
    pub tolerance: Option<f64>,
    /// The least and the most that the algorithms spent on a problem, if these differ.
    pub unequal_evaluations: Option<[u64; 2]>,
    /// In JSON, each is only its text.
    #[serde(serialize_with = "texts")]
    #[cfg_attr(feature = "web", tsify(type = "string[]"))]
    pub warnings: Vec<Note>,
}

fn texts<S: Serializer>(notes: &[Note], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_seq(notes.iter().map(|note| &note.text))
}

/// One problem's runs: for each algorithm, the fitness by run.
struct Group<'a> {
    problem: &'a str,
    dimension: Option<usize>,
    runs: Vec<BTreeMap<u64, f64>>,
    evaluations: Vec<Option<u64>>,
    errors: bool,
}

impl Group<'_> {
    /// The problem's least value, as its values are counted, and to what its errors are rounded.
    fn scale(&self, options: &Options) -> (f64, f64) {
        let usual = if names::is_cec(self.problem) { CEC_TOLERANCE } else { 0.0 };
        (names::bias(self.problem).filter(|_| !self.errors).unwrap_or(0.0), options.tolerance.unwrap_or(usual))
    }

    /// The paper's figures, counted as this problem's values are.
    fn published(&self) -> Vec<Published> {
        let shift = names::bias(self.problem).filter(|_| self.errors).unwrap_or(0.0);
        let entries = published(self.problem, self.dimension.unwrap_or_default());
        entries.into_iter().map(|entry| Published { mean: entry.mean - shift, ..entry }).collect()
    }
}

/// The paper prints five digits, so a gap within them is none.
fn far_from(paper: &Published, mean: f64) -> Option<f64> {
    let gap = mean - paper.mean;
    Some(gap / paper.std).filter(|far| far.is_finite() && far.abs() > FAR && gap.abs() > 1e-4 * paper.mean.abs())
}

impl Report {
    pub fn new(records: &[RunRecord], options: &Options) -> Result<Self> {
        let algorithms = algorithms(records, options.reference.as_deref())?;
        let groups = group(records, &algorithms);
        let mut report = Self { algorithms, holm: options.holm, by_run: options.by_run, ..Self::default() };
        let blocks: Vec<Vec<f64>> = groups.iter().flat_map(|group| report.add(group, options)).collect();
        if !blocks.is_empty() {
            let found = friedman(&blocks);
            report.mean_ranks = gather(report.algorithms.iter().cloned().zip(found.mean_ranks));
            report.friedman = Some(RankTest { blocks: blocks.len(), statistic: found.statistic, p: found.p });
        }
        for algorithm in &report.algorithms[1..] {
            let count = |verdict| {
                report.rank_sum.iter().filter(|test| test.algorithm == *algorithm && test.verdict == verdict).count()
            };
            report.tallies.push(Tally {
                algorithm: algorithm.clone(),
                wins: count(Verdict::Win),
                ties: count(Verdict::Tie),
                losses: count(Verdict::Loss),
            });
        }
        let ranks_of = |group: &Group| published_ranks(group.problem, group.dimension.unwrap_or_default());
        if options.paper && groups.iter().all(|group| ranks_of(group) == ranks_of(&groups[0])) {
            report.published_ranks =
                gather(ranks_of(&groups[0]).into_iter().map(|(name, rank)| (name.to_owned(), rank)));
        }
        report.caution();
        Ok(report)
    }

    /// Adds one problem's summaries and tests, and returns its blocks for Friedman's test.
    fn add(&mut self, group: &Group, options: &Options) -> Vec<Vec<f64>> {
        let (&Group { problem, dimension, ref runs, errors, .. }, (least, tolerance)) = (group, group.scale(options));
        self.tolerance = self.tolerance.or((tolerance > 0.0).then_some(tolerance));
        // What is ranked. Beyond 2⁵³ tolerances a double has nothing left to round.
        let ranked = |value: f64| match (value - least) / tolerance {
            steps if tolerance > 0.0 && steps.abs() < 9e15 => steps.round() * tolerance + 0.0,
            _ if tolerance > 0.0 => value - least,
            _ => value,
        };
        let all_ranked = |values: &[f64]| values.iter().copied().map(ranked).collect::<Vec<f64>>();
        let samples: Vec<(&String, Vec<f64>)> = self
            .algorithms
            .iter()
            .zip(runs)
            .filter(|(_, runs)| !runs.is_empty())
            .map(|(name, runs)| (name, runs.values().copied().collect()))
            .collect();
        let summaries: Vec<Summary> = samples.iter().map(|(_, values)| summarise(values)).collect();
        let means: Vec<f64> = summaries.iter().map(|summary| ranked(summary.mean)).collect();
        let paper = if options.paper { group.published() } else { Vec::new() };
        for ((name, _), summary) in samples.iter().zip(summaries) {
            let leads = means.iter().all(|&mean| ranked(summary.mean) <= mean);
            let paper = paper.iter().find(|entry| entry.algorithm.eq_ignore_ascii_case(name)).cloned();
            self.summary.push(Cell {
                problem: problem.into(),
                dimension,
                algorithm: (*name).clone(),
                far_from_paper: paper.as_ref().and_then(|paper| far_from(paper, summary.mean)),
                evaluations: self.algorithms.iter().position(|known| known == *name).and_then(|k| group.evaluations[k]),
                errors,
                summary,
                leads,
                paper,
            });
        }
        self.published_only.extend(paper.into_iter().filter(|entry| ["rgwo", "bso"].contains(&entry.algorithm)));

        if !runs[0].is_empty() {
            let (raw, lower): (Vec<f64>, Vec<bool>) = samples[1..]
                .iter()
                .map(|(_, values)| rank_sum(&all_ranked(&samples[0].1), &all_ranked(values)))
                .unzip();
            for (((name, _), p), lower) in samples[1..].iter().zip(if self.holm { holm(&raw) } else { raw }).zip(lower)
            {
                let verdict = if p >= SIGNIFICANCE {
                    Verdict::Tie
                } else if lower {
                    Verdict::Win
                } else {
                    Verdict::Loss
                };
                self.rank_sum.push(Test { problem: problem.into(), dimension, algorithm: (*name).clone(), p, verdict });
            }
        }
        if self.by_run {
            runs[0].keys().filter_map(|run| runs.iter().map(|of| of.get(run).copied().map(ranked)).collect()).collect()
        } else {
            (means.len() == runs.len()).then_some(means).into_iter().collect()
        }
    }
}

/// The algorithms in the order of their first rows, but with the reference first.
fn algorithms(records: &[RunRecord], reference: Option<&str>) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for record in records {
        if !names.contains(&record.algorithm) {
            names.push(record.algorithm.clone());
        }
        if names.len() > MOST_ALGORITHMS {
            return Err(Error::new(format!(
                "there are more than {MOST_ALGORITHMS} algorithms; is the column \"algorithm\" the right one?"
            ))
            .with_kind(ErrorKind::TooLarge));
        }
    }
    match names.iter().position(|name| reference.is_none_or(|reference| name == reference)) {
        Some(place) => names[..=place].rotate_right(1),
        None if names.is_empty() => refuse!("there are no runs to report on"),
        None => {
            refuse_setting!(
                "reference",
                "{} has no runs; use one of {}",
                quoted(reference.unwrap_or_default()),
                names.join(", ")
            )
        }
    }
    Ok(names)
}

fn group<'a>(records: &'a [RunRecord], algorithms: &[String]) -> Vec<Group<'a>> {
    let (mut groups, mut places) = (Vec::new(), BTreeMap::new());
    for RunRecord { problem, dimension, algorithm, run, fitness, evaluations, is_error } in records {
        let place = *places.entry((problem, dimension)).or_insert_with(|| {
            groups.push(Group {
                problem,
                dimension: *dimension,
                runs: vec![BTreeMap::new(); algorithms.len()],
                evaluations: vec![None; algorithms.len()],
                errors: *is_error,
            });
            groups.len() - 1
        });
        let column = algorithms.iter().position(|name| name == algorithm).unwrap_or_default();
        groups[place].runs[column].insert(*run, *fitness);
        groups[place].evaluations[column] = groups[place].evaluations[column].max(*evaluations);
    }
    groups
}
