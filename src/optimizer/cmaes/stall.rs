//! Whether the values have stopped improving, after the tutorial's termination criteria (Appendix B.3).

use super::distribution::Distribution;
use crate::base::math::ascending;

/// TolFun. It is a share of the values' size here, so that the objective's unit does not matter.
const LEAST_RANGE: f64 = 1e-12;
/// Stagnation looks back over a fifth of the generations, but at most so many.
const LONGEST_MEMORY: usize = 2000;
/// Stagnation takes sorting, so it is looked for once in so many generations.
const STAGNATION_GAP: usize = 10;

/// The generations since the last start.
#[derive(Clone)]
pub struct History {
    /// ⌈30 n / λ⌉. The criteria wait longer if generations are small for the dimension.
    patience: usize,
    generations: usize,
    /// The best and the median value of the recent generations, oldest first.
    bests: Vec<f64>,
    medians: Vec<f64>,
    /// The worst value of the latest generation.
    worst: f64,
}

impl History {
    pub fn new(distribution: &Distribution) -> Self {
        let patience = (30 * distribution.dimension()).div_ceil(distribution.size());
        Self { patience, generations: 0, bests: Vec::new(), medians: Vec::new(), worst: f64::INFINITY }
    }

    /// Takes a generation's values, sorted with the best first.
    pub fn record(&mut self, values: &[f64]) {
        self.generations += 1;
        self.bests.push(values[0]);
        self.medians.push(values[values.len() / 2]);
        self.worst = values[values.len() - 1];
        if self.bests.len() > self.memory() {
            self.bests.remove(0);
            self.medians.remove(0);
        }
    }

    pub fn has_stalled(&self) -> bool {
        self.is_flat() || self.is_stagnant()
    }

    fn memory(&self) -> usize {
        (self.generations / 5).min(LONGEST_MEMORY).max(120 + self.patience)
    }

    /// EqualFunValues and TolFun: the recent best values are equal, or they and the latest generation nearly are.
    fn is_flat(&self) -> bool {
        let Some(first) = self.bests.len().checked_sub(10 + self.patience) else { return false };
        let recent = &self.bests[first..];
        let lowest = recent.iter().copied().fold(f64::INFINITY, f64::min);
        let highest = recent.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        lowest == highest || highest.max(self.worst) - lowest < LEAST_RANGE * lowest.abs()
    }

    /// Stagnation: in both histories, the newest 30 % are no better than the oldest 30 %.
    fn is_stagnant(&self) -> bool {
        let count = self.bests.len();
        let part = 3 * count / 10;
        let is_no_better = |values: &[f64]| median(&values[count - part..]) >= median(&values[..part]);
        let is_due = count == self.memory() && self.generations.is_multiple_of(STAGNATION_GAP);
        is_due && is_no_better(&self.bests) && is_no_better(&self.medians)
    }
}

/// The middle value, or the higher of the two in the middle, since a mean of infinite values may not exist.
fn median(values: &[f64]) -> f64 {
    values[ascending(values)[values.len() / 2]]
}
