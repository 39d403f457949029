//! A layout that is offered as an answer, and the tests that it must pass.

use crate::base::plane::Point;
use crate::problems::area::AreaModel;

/// An answer still holds with radii that are smaller by this share, so that no rounding opens a sliver.
const MARGIN: f64 = 1e-8;

/// A layout, with the number of sensors and the radius that it is for.
#[derive(Clone)]
pub struct Answer {
    pub model: AreaModel,
    pub places: Vec<Point>,
}

impl Answer {
    /// A corner of one of its holes.
    pub fn hole(&self) -> Option<Point> {
        self.model.sweep(&self.model.ground.weighted, &self.places, 1).gaps.first().copied()
    }
}

impl AreaModel {
    /// The model in which only holes count, with every radius scaled.
    pub(super) fn for_covering(&self, scale: f64) -> Self {
        Self {
            weights: [1.0, 0.0, 0.0],
            radii: self.radii.iter().map(|radius| scale * radius).collect(),
            ..self.clone()
        }
    }

    pub(super) fn meets(&self, places: &[Point], target: f64) -> bool {
        self.for_covering(1.0 - MARGIN).coverage(places) >= target
    }

    pub(super) fn is_connected(&self, places: &[Point]) -> bool {
        self.surcharge(places) == 0.0
    }

    pub(super) fn is_answered_by(&self, places: &[Point], target: f64) -> bool {
        self.meets(places, target) && self.is_connected(places)
    }
}
