//! Summaries and rank tests. Every value must be finite, which the readers see to.

use crate::base::math::{sorted_by, square};
use serde::Serialize;
use std::f64::consts::SQRT_2;

/// A row of a table of means has 0 runs, and nothing but its mean and perhaps its deviation.
#[derive(Clone, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Summary {
    pub runs: usize,
    pub mean: f64,
    /// The sample deviation; none for a single run.
    pub std: Option<f64>,
    /// The highest value where higher is better, and otherwise the lowest.
    pub best: Option<f64>,
    /// The lower quartile, whichever way is better.
    pub q1: Option<f64>,
    pub median: Option<f64>,
    pub q3: Option<f64>,
    pub worst: Option<f64>,
}

impl Summary {
    /// `summarise` takes the lowest value for the best.
    pub fn directed(self, higher_is_better: bool) -> Self {
        if higher_is_better { Self { best: self.worst, worst: self.best, ..self } } else { self }
    }
}

fn sorted(values: &[f64]) -> Vec<f64> {
    sorted_by(values, |value| value)
}

/// The values are sorted first, so that their order changes no bit. There must be at least one.
pub fn summarise(values: &[f64]) -> Summary {
    let values = sorted(values);
    let n = values.len();
    let quantile = |q: f64| {
        let at = q * (n - 1) as f64;
        let (low, high) = (values[at as usize], values[at.ceil() as usize]);
        low + at.fract() * (high - low)
    };
    // Counting from the median keeps equal values exact, and scaling keeps the squares finite.
    let median = quantile(0.5);
    let mean = median + values.iter().map(|x| (x - median) / n as f64).sum::<f64>();
    let scale = (values[n - 1] - values[0]).max(f64::MIN_POSITIVE);
    let std = (n > 1)
        .then(|| scale * (values.iter().map(|x| square((x - mean) / scale)).sum::<f64>() / (n - 1) as f64).sqrt());
    Summary {
        runs: n,
        mean,
        std,
        best: Some(values[0]),
        q1: Some(quantile(0.25)),
        median: Some(median),
        q3: Some(quantile(0.75)),
        worst: Some(values[n - 1]),
    }
}

struct Ranking {
    /// Each value's rank from 1. Tied values share the mean of their ranks.
    ranks: Vec<f64>,
    /// Σ(t³ − t) over the groups of t tied values.
    ties: f64,
}

fn rank(values: &[f64]) -> Ranking {
    let order = sorted(values);
    let rank = |&x: &f64| (order.partition_point(|&y| y < x) + order.partition_point(|&y| y <= x) + 1) as f64 / 2.0;
    let ties = order.chunk_by(|a, b| a == b).map(|group| group.len() as f64).map(|t| t * t * t - t).sum();
    Ranking { ranks: values.iter().map(rank).collect(), ties }
}

#[derive(Debug, PartialEq)]
pub struct RankSum {
    pub p: f64,
    /// Whether the first sample tends to be the lower.
    pub first_is_lower: bool,
}

/// Wilcoxon's rank-sum test: two-sided, by the normal approximation with tie and continuity corrections.
pub fn rank_sum(a: &[f64], b: &[f64]) -> RankSum {
    let Ranking { ranks, ties } = rank(&[a, b].concat());
    let m = a.len() as f64;
    let n = b.len() as f64;
    let all = ranks.len() as f64;
    let excess = ranks[..a.len()].iter().sum::<f64>() - m * (all + 1.0) / 2.0;
    let variance = m * n / 12.0 * (all + 1.0 - ties / (all * (all - 1.0)));
    let p = if variance > 0.0 { libm::erfc((excess.abs() - 0.5) / variance.sqrt() / SQRT_2) } else { 1.0 };
    RankSum { p: p.min(1.0), first_is_lower: excess < 0.0 }
}

/// Holm's step-down correction of a family of p-values.
pub fn holm(family: &[f64]) -> Vec<f64> {
    let order = sorted(family);
    let adjusted = |&p: &f64| {
        order
            .iter()
            .enumerate()
            .take_while(|(_, q)| **q <= p)
            .fold(0f64, |most, (k, q)| most.max(q * (order.len() - k) as f64))
    };
    family.iter().map(adjusted).map(|p| p.min(1.0)).collect()
}

pub struct Friedman {
    pub mean_ranks: Vec<f64>,
    pub statistic: f64,
    pub p: f64,
}

/// Friedman's test with the correction for ties. Each of the rows holds one value for each algorithm.
pub fn friedman(rows: &[Vec<f64>]) -> Friedman {
    let n = rows.len() as f64;
    let k = rows[0].len() as f64;
    let mut totals = vec![0.0; rows[0].len()];
    let mut ties = 0.0;
    for row in rows {
        let ranking = rank(row);
        totals.iter_mut().zip(ranking.ranks).for_each(|(total, rank)| *total += rank);
        ties += ranking.ties;
    }
    let mean_ranks: Vec<f64> = totals.iter().map(|total| total / n).collect();
    let spread: f64 = mean_ranks.iter().map(|rank| square(rank - (k + 1.0) / 2.0)).sum();
    let statistic =
        if spread > 0.0 { 12.0 * n / (k * (k + 1.0)) * spread / (1.0 - ties / (n * k * (k * k - 1.0))) } else { 0.0 };
    Friedman { p: chi_squared_tail(statistic, totals.len() - 1), mean_ranks, statistic }
}

/// P(χ² ≥ x), by the finite series for whole degrees of freedom.
fn chi_squared_tail(x: f64, freedom: usize) -> f64 {
    if x <= 0.0 {
        return 1.0;
    }
    let half = x / 2.0;
    let odd = freedom % 2 == 1;
    let term = |k: usize| {
        let order = k as f64 + if odd { 0.5 } else { 0.0 };
        libm::exp(order * libm::log(half) - half - libm::lgamma(order + 1.0))
    };
    let base = if odd { libm::erfc(half.sqrt()) } else { 0.0 };
    (base + (0..freedom / 2).map(term).sum::<f64>()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::{Value, from_value};

    #[test]
    fn the_tests_agree_with_scipy() {
        let close = |ours: f64, theirs: &Value| {
            assert!((ours / theirs.as_f64().unwrap() - 1.0).abs() < 1e-10, "{ours} against {theirs}")
        };
        for line in include_str!("../../tests/fixtures/statistics.jsonl").lines() {
            let case: Value = serde_json::from_str(line).unwrap();
            if case["test"] == "rank-sum" {
                let [a, b]: [Vec<f64>; 2] = ["a", "b"].map(|name| from_value(case[name].clone()).unwrap());
                close(rank_sum(&a, &b).p, &case["p"]);
                assert_eq!(
                    rank_sum(&a, &b),
                    RankSum { p: rank_sum(&b, &a).p, first_is_lower: !rank_sum(&b, &a).first_is_lower }
                );
            } else {
                let found = friedman(&from_value::<Vec<Vec<f64>>>(case["table"].clone()).unwrap());
                close(found.statistic, &case["statistic"]);
                close(found.p, &case["p"]);
                found.mean_ranks.iter().enumerate().for_each(|(k, &rank)| close(rank, &case["meanRanks"][k]));
            }
        }
    }

    #[test]
    fn identical_samples_differ_in_nothing() {
        assert_eq!(rank_sum(&[3.0; 30], &[3.0; 30]).p, 1.0);
        assert_eq!(rank_sum(&[1.0, 2.0], &[1.0, 2.0]).p, 1.0);
        assert_eq!(friedman(&[vec![1.0, 1.0], vec![2.0, 2.0]]).p, 1.0);
        assert_eq!((summarise(&[0.1; 30]).mean, summarise(&[0.1; 30]).std), (0.1, Some(0.0)));
    }

    #[test]
    fn holm_steps_down_and_never_falls() {
        assert_eq!(holm(&[0.25, 0.03125, 0.28125, 0.0625]), [0.5, 0.125, 0.5, 0.1875]);
    }

    #[test]
    fn summaries_match_hand_arithmetic_at_any_scale() {
        for scale in [1.0, 1e200] {
            let found = summarise(&[9.0, 2.0, 4.0, 5.0].map(|x| x * scale));
            let got = [Some(found.mean), found.std, found.best, found.q1, found.median, found.q3].map(Option::unwrap);
            let expected = [5.0, (26f64 / 3.0).sqrt(), 2.0, 3.5, 4.5, 6.0];
            assert!(got.iter().zip(expected).all(|(got, expected)| (got / scale - expected).abs() < 1e-12), "{got:?}");
        }
        assert_eq!(summarise(&[1.0]).std, None);
    }
}
