//! A layout that is offered as an answer, and the tests that it must pass.

use crate::base::plane::Point;
use crate::problems::area::model::AreaModel;
use crate::problems::area::sight::Hole;
use crate::problems::area::sweep::Layers;
use crate::problems::sensors::score::Weights;

/// An answer still holds with radii that are smaller by this share, so that no rounding opens a sliver.
const MARGIN: f64 = 1e-8;

/// A layout, with the number of sensors and the radius that it is for.
#[derive(Clone)]
pub struct Answer {
    pub model: AreaModel,
    pub places: Vec<Point>,
}

impl Answer {
    pub fn is_connected(&self) -> bool {
        self.model.is_connected(&self.places)
    }

    /// A corner of the ground that it leaves uncovered, or among walls the middle of its largest hole.
    pub fn hole(&self) -> Option<Point> {
        let sweep = self.model.sweep(&self.model.ground.weighted, &self.places, Layers::Single);
        let corner = sweep.uncovered_corners.first()?;
        Some(Hole::largest(&sweep.scan.holes).map_or(*corner, Hole::middle))
    }
}

impl AreaModel {
    /// The model in which only coverage counts, with every radius scaled.
    pub(super) fn for_covering(&self, scale: f64) -> Self {
        let mut model = self.with_weights(Weights { coverage: 1.0, movement: 0.0, redundancy: 0.0 });
        for radius in &mut model.radii {
            *radius *= scale;
        }
        model
    }

    pub(super) fn meets(&self, places: &[Point], target: f64) -> bool {
        self.for_covering(1.0 - MARGIN).coverage(places) >= target
    }

    pub(super) fn is_answered_by(&self, places: &[Point], target: f64) -> bool {
        self.meets(places, target) && self.is_connected(places)
    }
}
