//! The walk that both searches make.

use super::effort::{Effort, PATIENCE};
use crate::base::plane::Point;
use crate::problems::area::AreaModel;

/// A round opens with this many fresh layouts for each sensor, and ends when this many hops for each have gained nothing.
const OPENING: f64 = 0.6;
const STALL: f64 = 4.0;
/// Holes may be larger than the round's least by up to this share, over the root of the number of sensors.
const TOLERANCE: f64 = 1.5;

/// Basin hopping on the holes, in rounds: some fresh layouts, and then hops from the best of them until they stall.
pub struct Walk {
    pub model: AreaModel,
    pub places: Vec<Point>,
    pub gaps: Vec<Point>,
    holes: f64,
    /// The least of this round, and the hops since it was found.
    pub least: f64,
    stalled: usize,
    fresh_left: usize,
    /// Whether the layout that it was given is still to be descended from.
    is_new: bool,
}

impl Walk {
    pub(super) fn new(model: AreaModel, places: Vec<Point>) -> Self {
        let fresh_left = Self::opening(&model);
        Self {
            model,
            places,
            gaps: Vec::new(),
            holes: f64::INFINITY,
            least: f64::INFINITY,
            stalled: 0,
            fresh_left,
            is_new: true,
        }
    }

    pub(super) fn opening(model: &AreaModel) -> usize {
        (OPENING * model.sensors.iter().filter(|sensor| sensor.can_move_anywhere()).count() as f64).min(150.0) as usize
            + 1
    }

    /// Goes on from the same layout under another model.
    pub(super) fn resume(&mut self, model: AreaModel, places: Vec<Point>) {
        *self = Self { fresh_left: self.fresh_left, ..Self::new(model, places) };
    }

    /// Makes one descent, and gives where it ended, and the share left open there, plus any surcharge.
    pub(super) fn step(&mut self, effort: &mut Effort) -> (Vec<Point>, f64) {
        let (model, random) = (&self.model, &mut effort.random);
        if self.stalled as f64 > STALL * (10 + self.places.len()) as f64 {
            (self.fresh_left, self.stalled, self.holes, self.least) =
                (Self::opening(model), 0, f64::INFINITY, f64::INFINITY);
        }
        let mut tolerance = 0.0;
        let from = if std::mem::take(&mut self.is_new) {
            let mut places = self.places.clone();
            crate::problems::area::hop::shake(model, &mut places, 1e-3 * model.typical_radius(), |_| true, random);
            places
        } else if self.fresh_left > 0 {
            self.fresh_left -= 1;
            model.fresh(|i| model.sensors[i].can_move_anywhere(), random)
        } else {
            tolerance = TOLERANCE * random.uniform() / (self.places.len() as f64).sqrt();
            model.hop(&self.places, &self.gaps, random)
        };
        let places = effort.descend(model, &from, PATIENCE);
        let holes = 1.0 - model.coverage(&places) + model.surcharge(&places);
        if holes <= self.holes.max(self.least + tolerance * self.least.fract())
            && (tolerance > 0.0 || holes <= self.holes)
        {
            (self.places, self.holes, self.gaps) = (places.clone(), holes, model.sweep.borrow().gaps.clone());
        }
        self.stalled = if holes < 0.99 * self.least { 0 } else { self.stalled + 1 };
        self.least = self.least.min(holes);
        (places, holes)
    }
}
