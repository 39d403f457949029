//! From runs to a comparison: summaries, rank-sum tests and Friedman's ranks.

use super::names;
use super::paper::{PUBLISHED_ONLY, Published, published, published_ranks};
use super::statistics::{RankSum, Summary, friedman, holm, rank_sum, summarise};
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
/// The paper prints five digits, so a gap of less than this share of its figure is none.
const PAPERS_PRECISION: f64 = 1e-4;
/// Beyond about 2⁵³, a double has no fraction left to round.
const LARGEST_ROUNDED: f64 = 9e15;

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

/// One problem's runs. Its lists follow the order of the report's algorithms.
struct ProblemRuns<'a> {
    problem: &'a str,
    dimension: Option<usize>,
    /// Each algorithm's fitness, by the run's number.
    runs: Vec<BTreeMap<u64, f64>>,
    /// The most that one of each algorithm's runs spent.
    evaluations: Vec<Option<u64>>,
    errors: bool,
}

/// The fitness of every run of one algorithm on one problem.
struct Sample {
    /// The algorithm's place in the report.
    algorithm: usize,
    values: Vec<f64>,
}

/// How a problem's values are rounded before they are ranked.
#[derive(Clone, Copy)]
struct Rounding {
    /// The problem's least value, as its values are counted.
    least: f64,
    /// 0 leaves the values as they are.
    tolerance: f64,
}

impl Rounding {
    fn apply(self, value: f64) -> f64 {
        if self.tolerance > 0.0 {
            let error = value - self.least;
            let steps = error / self.tolerance;
            // Adding 0 turns −0 into 0.
            if steps.abs() < LARGEST_ROUNDED { steps.round() * self.tolerance + 0.0 } else { error }
        } else {
            value
        }
    }
}

impl ProblemRuns<'_> {
    fn rounding(&self, options: &Options) -> Rounding {
        let usual = if names::is_cec(self.problem) { CEC_TOLERANCE } else { 0.0 };
        let least = names::bias(self.problem).filter(|_| !self.errors).unwrap_or(0.0);
        Rounding { least, tolerance: options.tolerance.unwrap_or(usual) }
    }

    /// A sample for each algorithm that has runs.
    fn samples(&self) -> Vec<Sample> {
        let present = self.runs.iter().enumerate().filter(|(_, runs)| !runs.is_empty());
        present.map(|(algorithm, runs)| Sample { algorithm, values: runs.values().copied().collect() }).collect()
    }

    /// For each run that every algorithm has, their rounded values.
    fn blocks_by_run(&self, rounding: Rounding) -> Vec<Vec<f64>> {
        let block = |run| self.runs.iter().map(|runs| Some(rounding.apply(*runs.get(run)?))).collect();
        self.runs[0].keys().filter_map(block).collect()
    }

    /// The paper's figures, counted as this problem's values are.
    fn published(&self) -> Vec<Published> {
        let shift = names::bias(self.problem).filter(|_| self.errors).unwrap_or(0.0);
        let entries = published(self.problem, self.dimension.unwrap_or_default());
        entries.into_iter().map(|entry| Published { mean: entry.mean - shift, ..entry }).collect()
    }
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
        let problems = by_problem(records, &algorithms);
        let mut report = Self { algorithms, holm: options.holm, by_run: options.by_run, ..Self::default() };
        let blocks: Vec<Vec<f64>> = problems.iter().flat_map(|runs| report.add_problem(runs, options)).collect();
        if !blocks.is_empty() {
            let found = friedman(&blocks);
            report.mean_ranks = gather(report.algorithms.iter().cloned().zip(found.mean_ranks));
            report.friedman = Some(RankTest { blocks: blocks.len(), statistic: found.statistic, p: found.p });
        }
        report.tallies = report.algorithms[1..].iter().map(|algorithm| report.count_verdicts(algorithm)).collect();
        let ranks_of = |runs: &ProblemRuns| published_ranks(runs.problem, runs.dimension.unwrap_or_default());
        if options.paper && problems.iter().all(|runs| ranks_of(runs) == ranks_of(&problems[0])) {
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

    /// Adds one problem's summaries and tests, and returns its blocks for Friedman's test.
    fn add_problem(&mut self, runs: &ProblemRuns, options: &Options) -> Vec<Vec<f64>> {
        let rounding = runs.rounding(options);
        if rounding.tolerance > 0.0 {
            self.tolerance.get_or_insert(rounding.tolerance);
        }
        let samples = runs.samples();
        let paper = if options.paper { runs.published() } else { Vec::new() };
        let means = self.add_summaries(runs, &samples, rounding, &paper);
        self.published_only.extend(paper.into_iter().filter(|entry| PUBLISHED_ONLY.contains(&entry.algorithm)));

        let has_reference = !runs.runs[0].is_empty();
        if has_reference {
            self.add_tests(runs, &samples, rounding);
        }
        if self.by_run {
            runs.blocks_by_run(rounding)
        } else if samples.len() == self.algorithms.len() {
            vec![means]
        } else {
            Vec::new()
        }
    }

    /// Returns the samples' rounded means.
    fn add_summaries(
        &mut self,
        runs: &ProblemRuns,
        samples: &[Sample],
        rounding: Rounding,
        paper: &[Published],
    ) -> Vec<f64> {
        let summaries: Vec<Summary> = samples.iter().map(|sample| summarise(&sample.values)).collect();
        let means: Vec<f64> = summaries.iter().map(|summary| rounding.apply(summary.mean)).collect();
        for (sample, summary) in samples.iter().zip(summaries) {
            let name = &self.algorithms[sample.algorithm];
            let paper = paper.iter().find(|entry| entry.algorithm.eq_ignore_ascii_case(name)).cloned();
            self.summary.push(Cell {
                problem: runs.problem.into(),
                dimension: runs.dimension,
                algorithm: name.clone(),
                leads: means.iter().all(|&mean| rounding.apply(summary.mean) <= mean),
                far_from_paper: paper.as_ref().and_then(|paper| far_from(paper, summary.mean)),
                evaluations: runs.evaluations[sample.algorithm],
                errors: runs.errors,
                summary,
                paper,
            });
        }
        means
    }

    /// Tests the first sample against each of the others.
    fn add_tests(&mut self, runs: &ProblemRuns, samples: &[Sample], rounding: Rounding) {
        let rounded =
            |sample: &Sample| -> Vec<f64> { sample.values.iter().map(|&value| rounding.apply(value)).collect() };
        let reference = rounded(&samples[0]);
        let rivals = &samples[1..];
        let tests: Vec<RankSum> = rivals.iter().map(|rival| rank_sum(&reference, &rounded(rival))).collect();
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
            let algorithm = self.algorithms[rivals[k].algorithm].clone();
            self.rank_sum.push(Test { problem: runs.problem.into(), dimension: runs.dimension, algorithm, p, verdict });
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

/// The problems come in the order of their first rows.
fn by_problem<'a>(records: &'a [RunRecord], algorithms: &[String]) -> Vec<ProblemRuns<'a>> {
    let mut groups = Vec::new();
    let mut places = BTreeMap::new();
    for RunRecord { problem, dimension, algorithm, run, fitness, evaluations, is_error } in records {
        let place = *places.entry((problem, dimension)).or_insert_with(|| {
            groups.push(ProblemRuns {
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
