//! The runs of each problem, and the one measure by which they are compared.

use super::names;
use super::paper::{Published, published};
use super::ranking::{SOLVED_ERROR, Scale};
use super::record::{Measure, Quantity, RunRecord};
use super::statistics::{Summary, summarise};
use crate::base::error::{Result, refuse};
use crate::base::text::quoted;
use std::collections::BTreeMap;

/// A fitness this near to 1 − coverage has no other part.
const SAME_FITNESS: f64 = 1e-12;

pub struct ProblemRuns<'a> {
    pub problem: &'a str,
    pub dimension: Option<usize>,
    pub measure: Measure,
    pub errors: bool,
    /// One for each algorithm that has results, in the report's order.
    pub samples: Vec<Sample<'a>>,
}

/// One algorithm's results on one problem.
pub struct Sample<'a> {
    pub algorithm: &'a str,
    records: Vec<&'a RunRecord>,
    /// The results in the problem's measure, by the run's number.
    pub values: BTreeMap<u64, f64>,
}

impl<'a> Sample<'a> {
    fn new(records: Vec<&'a RunRecord>, measure: &Measure) -> Result<Self> {
        let first = records[0];
        if records.len() > 1 && records.iter().any(|record| record.stated.is_some()) {
            refuse!(
                "{} has a mean on {} and other results too, which cannot be pooled; give them different names",
                quoted(&first.algorithm),
                quoted(&first.problem)
            );
        }
        let value = |record: &RunRecord| {
            record.coverage.filter(|_| measure.quantity == Quantity::Coverage).unwrap_or(record.fitness)
        };
        let mut values = BTreeMap::new();
        values.extend(records.iter().map(|record| (record.run, value(record))));
        Ok(Self { algorithm: &first.algorithm, records, values })
    }

    /// Whether it has runs, and not only a mean.
    pub fn has_runs(&self) -> bool {
        self.records[0].stated.is_none()
    }

    pub fn summary(&self, measure: &Measure) -> Summary {
        let values: Vec<f64> = self.values.values().copied().collect();
        match self.records[0].stated {
            Some(stated) => Summary { mean: values[0], std: stated.std, ..Summary::default() },
            None => summarise(&values).directed(measure.higher_is_better),
        }
    }

    /// The summary of the runs' coverage, if each has one.
    pub fn coverage(&self) -> Option<Summary> {
        let shares: Vec<f64> = self.records.iter().map(|record| record.coverage).collect::<Option<_>>()?;
        Some(if self.has_runs() { summarise(&shares).directed(true) } else { self.summary(&Measure::coverage()) })
    }

    /// The most that one of the runs spent, if they say.
    pub fn evaluations(&self) -> Option<u64> {
        self.records.iter().filter_map(|record| record.evaluations).max()
    }

    pub fn keys(&self, scale: Scale) -> Vec<f64> {
        self.values.values().map(|&value| scale.key(value)).collect()
    }

    /// The key of the mean, in which a solved run has no error.
    pub fn mean_key(&self, scale: Scale) -> f64 {
        let settled: Vec<f64> = self.values.values().map(|&value| scale.settled(value)).collect();
        scale.key(summarise(&settled).mean)
    }
}

impl ProblemRuns<'_> {
    /// Whether the values are those of a function that is minimised, as the paper's and the competitions' are.
    pub fn is_minimised_fitness(&self) -> bool {
        self.measure == Measure::default()
    }

    pub fn scale(&self, tolerance: Option<f64>) -> Scale {
        let is_cec = names::is_cec(self.problem) && self.is_minimised_fitness();
        let least = if self.errors { Some(0.0) } else { names::bias(self.problem) };
        Scale {
            least: least.filter(|_| is_cec),
            tolerance: tolerance.unwrap_or(if is_cec { SOLVED_ERROR } else { 0.0 }),
            is_cec,
            higher_is_better: self.measure.higher_is_better,
        }
    }

    /// The paper's figures, counted as this problem's values are.
    pub fn published(&self) -> Vec<Published> {
        if !self.is_minimised_fitness() {
            return Vec::new();
        }
        let shift = names::bias(self.problem).filter(|_| self.errors).unwrap_or(0.0);
        let entries = published(self.problem, self.dimension.unwrap_or_default());
        entries.into_iter().map(|entry| Published { mean: entry.mean - shift, ..entry }).collect()
    }
}

fn described(record: &RunRecord) -> String {
    let Measure { name, .. } = &record.measure;
    format!("{} has {}, where {} is better", quoted(&record.algorithm), quoted(name), record.measure.better())
}

/// The measure that all of one problem's runs have. Two measures, or two directions, are refused.
fn common_measure(records: &[&RunRecord], by_coverage: Option<bool>) -> Result<Measure> {
    let is_coverage_alone =
        |record: &&RunRecord| record.coverage.is_some_and(|share| (1.0 - share - record.fitness).abs() < SAME_FITNESS);
    let has_coverage = |record: &&RunRecord| record.coverage.is_some();
    if by_coverage.unwrap_or_else(|| records.iter().all(is_coverage_alone)) && records.iter().all(has_coverage) {
        return Ok(Measure::coverage());
    }
    let leader = records.iter().find(|record| record.measure.quantity == Quantity::Coverage).unwrap_or(&records[0]);
    let measure = &leader.measure;
    let fits = |record: &RunRecord| {
        let other = &record.measure;
        let is_same = other.name.to_lowercase() == measure.name.to_lowercase()
            && other.higher_is_better == measure.higher_is_better;
        is_same || (*measure == Measure::coverage() && other.quantity != Quantity::Coverage && has_coverage(&record))
    };
    if let Some(other) = records.iter().find(|record| !fits(record)) {
        refuse!(
            "on {}, {}, but {}; these cannot be compared, so give results of one kind, or give them a problem of their own",
            quoted(&leader.problem),
            described(leader),
            described(other)
        );
    }
    Ok(measure.clone())
}

/// The problems come in the order of their first rows.
pub fn by_problem<'a>(
    records: &'a [RunRecord],
    algorithms: &[String],
    by_coverage: Option<bool>,
) -> Result<Vec<ProblemRuns<'a>>> {
    let mut groups: Vec<Vec<&RunRecord>> = Vec::new();
    let mut places = BTreeMap::new();
    for record in records {
        let place = *places.entry((&record.problem, record.dimension)).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(record);
    }
    let problem_runs = |group: Vec<&'a RunRecord>| {
        let measure = common_measure(&group, by_coverage)?;
        let of = |name: &String| group.iter().copied().filter(|record| record.algorithm == *name).collect::<Vec<_>>();
        let present = algorithms.iter().map(of).filter(|records| !records.is_empty());
        let samples = present.map(|records| Sample::new(records, &measure)).collect::<Result<_>>()?;
        let first = group[0];
        Ok(ProblemRuns {
            problem: &first.problem,
            dimension: first.dimension,
            measure,
            errors: first.is_error,
            samples,
        })
    };
    groups.into_iter().map(problem_runs).collect()
}
