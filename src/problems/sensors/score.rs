//! The paper's objective: a weighted sum of uncovered ground, movement and double cover.

use serde::Serialize;

/// The weights of the three terms, which the paper calls w₁, w₂ and w₃.
#[derive(Clone, Copy)]
pub struct Weights {
    pub coverage: f64,
    pub movement: f64,
    pub redundancy: f64,
}

impl From<[f64; 3]> for Weights {
    fn from([coverage, movement, redundancy]: [f64; 3]) -> Self {
        Self { coverage, movement, redundancy }
    }
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Score {
    pub fitness: f64,
    pub coverage: f64,
    pub redundancy: f64,
    pub movement: f64,
    /// The three weighted terms whose sum is the fitness: uncovered ground, movement, redundancy.
    pub parts: [f64; 3],
}

impl Score {
    /// The paper's formula.
    #[inline(always)]
    pub fn new(coverage: f64, redundancy: f64, movement: f64, diagonal: f64, weights: Weights) -> Self {
        let for_uncovered = weights.coverage * (1.0 - coverage);
        let for_movement = weights.movement * movement / diagonal;
        let for_redundancy = weights.redundancy * redundancy;
        let fitness = for_uncovered + for_movement + for_redundancy;
        Self { fitness, coverage, redundancy, movement, parts: [for_uncovered, for_movement, for_redundancy] }
    }

    /// What movement adds to the fitness.
    pub fn movement_part(&self) -> f64 {
        let [_, for_movement, _] = self.parts;
        for_movement
    }
}

/// What reporting a layout needs, from either model.
pub trait Measure {
    fn score(&self, layout: &[f64]) -> Score;

    /// The covered share of the field's true area, without weights.
    fn area_coverage(&self, layout: &[f64]) -> f64;

    /// The layout that an optimiser's point stands for.
    fn settled(&self, candidate: &[f64]) -> Vec<f64> {
        candidate.to_vec()
    }

    /// The same disks, with the shortest moves.
    fn rematched(&self, layout: &[f64]) -> Vec<f64>;

    /// The sensors that have no link, if links count.
    fn cut_off(&self, _layout: &[f64]) -> Option<Vec<usize>> {
        None
    }

    /// The fitness if nobody moves, if every sensor has a start.
    fn unmoved(&self) -> Option<f64>;

    /// How many points its grid has, if it has one.
    fn grid_points(&self) -> usize {
        0
    }
}
