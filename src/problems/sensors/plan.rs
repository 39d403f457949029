//! A finished layout as a user takes it away: in their own coordinates.

use crate::base::plane::{between, points};
use crate::problems::sensors::score::Measure;
use crate::site::Site;
use serde::Serialize;

/// Where the sensors go, and how well that does.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Plan {
    /// Each sensor's start, in the user's own coordinates.
    pub start: Vec<[f64; 2]>,
    /// Each sensor's destination, in the same coordinates. New sensors, which have no start, come last.
    pub positions: Vec<[f64; 2]>,
    /// How far each sensor that has a start moves, in the field's units.
    pub distances: Vec<f64>,
    /// The share of grid points, or of the weighted area, that is covered at least once.
    pub coverage: f64,
    /// The share that is covered at least twice.
    pub redundancy: f64,
    /// The mean of `distances`.
    pub movement: f64,
    /// The share of the field's true area that is covered.
    pub area_coverage: f64,
    /// With `link`, whether every sensor is connected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub connected: Option<bool>,
    /// With `link`, the sensors that are not, counted from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_off: Option<Vec<usize>>,
}

impl Plan {
    pub(crate) fn new(site: &Site, model: &dyn Measure, layout: &[f64]) -> Self {
        let score = model.score(layout);
        let start = site.own_starts();
        let distances: Vec<f64> = points(layout).zip(site.starts()).map(|(to, from)| between(to, from)).collect();
        let cut_off = model.cut_off(layout);
        // A sensor that stays keeps its coordinates to the last digit.
        let own =
            |(i, point): (usize, _)| if distances.get(i) == Some(&0.0) { start[i] } else { site.frame.to_own(point) };
        Self {
            positions: points(layout).enumerate().map(own).collect(),
            start,
            distances,
            coverage: score.coverage,
            redundancy: score.redundancy,
            movement: score.movement,
            area_coverage: model.area_coverage(layout),
            connected: cut_off.as_ref().map(Vec::is_empty),
            cut_off,
        }
    }
}
