//! From runs to a comparison: summaries, rank-sum tests and Friedman's ranks.

use super::paper::{PUBLISHED_ONLY, Published, published_ranks};
use super::problem_runs::{ProblemRuns, Sample, by_problem};
use super::ranking::Scale;
use super::record::{Measure, RunRecord};
use super::statistics::{RankSum, Summary, friedman, holm, rank_sum};
use crate::base::error::{Error, ErrorKind, Result, refuse, refuse_setting};
use crate::base::math::gather;
use crate::base::note::Note;
use crate::base::text::quoted;
use serde::{Deserialize, Serialize, Serializer};
use std::collections::BTreeMap;

const SIGNIFICANCE: f64 = 0.05;
const MOST_ALGORITHMS: usize = 200;

/// A mean is far from the paper's beyond this many of the paper's deviations.
const FAR: f64 = 3.0;
/// The paper prints five digits, so a gap of less than this share of its figure is none.
const PAPERS_PRECISION: f64 = 1e-4;

#[derive(Default, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct Options {
    /// The algorithm that is compared with the others; the first one that has runs, unless given.
    pub reference: Option<String>,
    /// Correct the p-values of each problem's tests together.
    pub holm: bool,
    /// Rank within each run of each problem, and not the problems' means.
    pub by_run: bool,
    /// Add the paper's figures.
    pub paper: bool,
    /// Errors are ranked to the nearest multiple of this, and 0 ranks them as they are. Unless it is given, it is 1e-8 for CEC problems.
    /// Unless it is 0, all runs of a CEC problem with an error of 1e-8 or less are solved, and tie.
    pub tolerance: Option<f64>,
    /// Whether to compare by coverage those problems whose runs all have one. Unless it is given, that is done where the
    /// fitness is 1 − coverage, as with the weights 1,0,0. A problem on which some runs have only a coverage is always compared by it.
    pub by_coverage: Option<bool>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Cell {
    pub problem: String,
    pub dimension: Option<usize>,
    pub algorithm: String,
    /// What `summary` measures. It is the same for all the cells of a problem, and only a minimised fitness has the paper's figures.
    pub measure: Measure,
    /// For a row of a table of means, it has no runs, and the cell has no test.
    #[serde(flatten)]
    pub summary: Summary,
    /// The runs' coverage, as shares, if each has one. Where coverage is the measure, this repeats `summary`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub coverage: Option<Summary>,
    /// No algorithm has a better mean on this problem.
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
pub struct VerdictCounts {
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
    /// An algorithm that has only means is not tested or ranked, so it is in neither `tallies` nor `mean_ranks`.
    pub tallies: Vec<VerdictCounts>,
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

/// The gap between our mean and the paper's, in the paper's deviations, if it is wide.
fn far_from(paper: &Published, mean: f64) -> Option<f64> {
    let gap = mean - paper.mean;
    let deviations = gap / paper.std;
    let is_far = deviations.is_finite() && deviations.abs() > FAR && gap.abs() > PAPERS_PRECISION * paper.mean.abs();
    is_far.then_some(deviations)
}

impl Report {
    pub fn new(records: &[RunRecord], options: &Options) -> Result<Self> {
        let algorithms = algorithms(records, options.reference.as_deref())?;
        let problems = by_problem(records, &algorithms, options.by_coverage)?;
        let ranked: Vec<String> = algorithms.iter().filter(|name| has_runs(records, name)).cloned().collect();
        let mut report = Self { algorithms, holm: options.holm, by_run: options.by_run, ..Self::default() };
        let blocks: Vec<Vec<f64>> =
            problems.iter().flat_map(|runs| report.add_problem(runs, ranked.len(), options)).collect();
        report.tallies = ranked.iter().skip(1).map(|algorithm| report.count_verdicts(algorithm)).collect();
        if !blocks.is_empty() {
            let found = friedman(&blocks);
            report.mean_ranks = gather(ranked.into_iter().zip(found.mean_ranks));
            report.friedman = Some(RankTest { blocks: blocks.len(), statistic: found.statistic, p: found.p });
        }
        let ranks_of = |runs: &ProblemRuns| published_ranks(runs.problem, runs.dimension.unwrap_or_default());
        let is_like_first =
            |runs: &ProblemRuns| runs.is_minimised_fitness() && ranks_of(runs) == ranks_of(&problems[0]);
        if options.paper && problems.iter().all(is_like_first) {
            report.published_ranks =
                gather(ranks_of(&problems[0]).into_iter().map(|(name, rank)| (name.to_owned(), rank)));
        }
        report.add_cautions();
        Ok(report)
    }

    fn count_verdicts(&self, algorithm: &str) -> VerdictCounts {
        let count = |verdict| {
            self.rank_sum.iter().filter(|test| test.algorithm == algorithm && test.verdict == verdict).count()
        };
        VerdictCounts {
            algorithm: algorithm.into(),
            wins: count(Verdict::Win),
            ties: count(Verdict::Tie),
            losses: count(Verdict::Loss),
        }
    }

    /// Adds one problem's summaries and tests, and returns its blocks for Friedman's test, which ranks `ranked` algorithms.
    fn add_problem(&mut self, runs: &ProblemRuns, ranked: usize, options: &Options) -> Vec<Vec<f64>> {
        let scale = runs.scale(options.tolerance);
        if scale.tolerance > 0.0 {
            self.tolerance.get_or_insert(scale.tolerance);
        }
        let paper = if options.paper { runs.published() } else { Vec::new() };
        self.add_summaries(runs, scale, &paper);
        self.published_only.extend(paper.into_iter().filter(|entry| PUBLISHED_ONLY.contains(&entry.algorithm)));

        let samples: Vec<&Sample> = runs.samples.iter().filter(|sample| sample.has_runs()).collect();
        let Some(reference) = samples.first().filter(|sample| sample.algorithm == self.algorithms[0]) else {
            return Vec::new();
        };
        self.add_tests(runs, &samples, scale);
        if samples.len() < ranked {
            Vec::new()
        } else if self.by_run {
            let block = |run| samples.iter().map(|sample| Some(scale.key(*sample.values.get(run)?))).collect();
            reference.values.keys().filter_map(block).collect()
        } else {
            vec![samples.iter().map(|sample| sample.mean_key(scale)).collect()]
        }
    }

    fn add_summaries(&mut self, runs: &ProblemRuns, scale: Scale, paper: &[Published]) {
        let best_mean = runs.samples.iter().map(|sample| sample.mean_key(scale)).fold(f64::INFINITY, f64::min);
        for sample in &runs.samples {
            let summary = sample.summary(&runs.measure);
            let paper = paper.iter().find(|entry| entry.algorithm.eq_ignore_ascii_case(sample.algorithm)).cloned();
            self.summary.push(Cell {
                problem: runs.problem.into(),
                dimension: runs.dimension,
                algorithm: sample.algorithm.into(),
                measure: runs.measure.clone(),
                coverage: sample.coverage(),
                leads: sample.mean_key(scale) == best_mean,
                far_from_paper: paper.as_ref().and_then(|paper| far_from(paper, summary.mean)),
                evaluations: sample.evaluations(),
                errors: runs.errors,
                summary,
                paper,
            });
        }
    }

    /// Tests the first sample against each of the others.
    fn add_tests(&mut self, runs: &ProblemRuns, samples: &[&Sample], scale: Scale) {
        let reference = samples[0].keys(scale);
        let rivals = &samples[1..];
        let tests: Vec<RankSum> = rivals.iter().map(|rival| rank_sum(&reference, &rival.keys(scale))).collect();
        let mut p_values: Vec<f64> = tests.iter().map(|test| test.p).collect();
        if self.holm {
            p_values = holm(&p_values);
        }
        for (k, p) in p_values.into_iter().enumerate() {
            let verdict = if p >= SIGNIFICANCE {
                Verdict::Tie
            } else if tests[k].first_is_lower {
                Verdict::Win
            } else {
                Verdict::Loss
            };
            let algorithm = rivals[k].algorithm.into();
            self.rank_sum.push(Test { problem: runs.problem.into(), dimension: runs.dimension, algorithm, p, verdict });
        }
    }
}

/// Refuses records that no report could be made of, such as those with two directions on one problem.
pub fn check(records: &[RunRecord]) -> Result<()> {
    if records.is_empty() {
        return Ok(());
    }
    by_problem(records, &algorithms(records, None)?, None).map(drop)
}

/// Whether the algorithm has runs, and not only means.
fn has_runs(records: &[RunRecord], algorithm: &str) -> bool {
    records.iter().any(|record| record.algorithm == algorithm && record.stated.is_none())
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
    if names.is_empty() {
        refuse!("there are no runs to report on");
    }
    let with_runs: Vec<String> = names.iter().filter(|name| has_runs(records, name)).cloned().collect();
    let candidates = if with_runs.is_empty() { &names } else { &with_runs };
    let reference = reference.unwrap_or(&candidates[0]);
    let Some(place) = names.iter().position(|name| name == reference && candidates.contains(name)) else {
        refuse_setting!("reference", "{} has no runs; use one of {}", quoted(reference), candidates.join(", "))
    };
    names[..=place].rotate_right(1);
    Ok(names)
}
