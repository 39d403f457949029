//! The paper's objective: a weighted sum of uncovered ground, movement and double cover.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Score {
    pub fitness: f64,
    pub coverage: f64,
    pub redundancy: f64,
    pub movement: f64,
    /// The three weighted terms whose sum is the fitness: holes, movement, redundancy.
    pub parts: [f64; 3],
}

impl Score {
    /// The paper's formula.
    #[inline(always)]
    pub fn new(coverage: f64, redundancy: f64, movement: f64, diagonal: f64, [w1, w2, w3]: [f64; 3]) -> Self {
        let parts = [w1 * (1.0 - coverage), w2 * movement / diagonal, w3 * redundancy];
        Self { fitness: parts[0] + parts[1] + parts[2], coverage, redundancy, movement, parts }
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
