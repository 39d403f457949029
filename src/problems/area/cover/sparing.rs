//! Takes back the moves that an answer does not need, since the search for it moves sensors freely.
//!
//! The answer's places are first shared out so that the moves are shortest. A second layout is then sought from the
//! starts, with moving made cheaper and cheaper until the target is met, and the one that moves less is kept. Last,
//! each sensor goes back to its start if the target is still met without its move. The longest move is tried first.

use super::answer::Answer;
use super::effort::{Effort, PATIENCE};
use crate::base::math::ascending;
use crate::base::plane::{Point, between};
use crate::problems::area::descent::snapping_distance;
use crate::problems::area::model::AreaModel;
use crate::problems::sensors::score::Weights;

/// The weight of movement begins at this many times that of coverage, and falls by this factor after each descent.
const FIRST_PRICE: f64 = 100.0;
const PRICE_FALL: f64 = 0.7;
const MOST_DESCENTS: usize = 26;
/// The starts are shaken by the snapping distance over this, which parts those that coincide.
const SHAKES_TO_SNAP: f64 = 20.0;
/// In the steps of `AreaModel::work`. The descents take hundreds of sweeps.
const DEAREST_SWEEP: f64 = 3e7;

/// Among walls, a great many views on one spot take long to measure.
fn is_too_crowded(model: &AreaModel, places: &[Point]) -> bool {
    model.coverage(places);
    model.work() > DEAREST_SWEEP
}

impl Answer {
    /// The same answer with the shortest moves that were found.
    pub fn with_least_movement(&self, target: f64, effort: &mut Effort) -> Self {
        let model = &self.model;
        let mut places = model.matched(&self.places);
        let travel = model.total_travel(&places);
        if travel > 0.0
            && let Some(other) = self.nearest_to_starts(target, effort)
            && model.total_travel(&other) < travel
        {
            places = model.matched(&other);
        }
        self.undo_needless_moves(&mut places, target);
        Self { model: model.clone(), places }
    }

    fn nearest_to_starts(&self, target: f64, effort: &mut Effort) -> Option<Vec<Point>> {
        let model = &self.model;
        let wanted = model.sensors.iter().zip(&self.places).map(|(sensor, &place)| sensor.start.unwrap_or(place));
        let starts = model.stand_all(wanted);
        if model.ground.walls.is_some() && is_too_crowded(model, &starts) {
            return None;
        }
        let near = snapping_distance(model);
        let snap = |(&place, &start): (&Point, &Point)| if between(place, start) < near { start } else { place };
        let mut places = starts.clone();
        model.shake(&mut places, near / SHAKES_TO_SNAP, &mut effort.random);
        let mut price = FIRST_PRICE;
        for _ in 0..MOST_DESCENTS {
            let weights = Weights { coverage: 1.0 / (1.0 + price), movement: price / (1.0 + price), redundancy: 0.0 };
            places = effort.descend(&model.with_weights(weights), &places, PATIENCE);
            let snapped: Vec<Point> = places.iter().zip(&starts).map(snap).collect();
            if model.is_answered_by(&snapped, target) {
                return Some(snapped);
            }
            price *= PRICE_FALL;
        }
        None
    }

    fn undo_needless_moves(&self, places: &mut [Point], target: f64) {
        let model = &self.model;
        let travel: Vec<f64> =
            model.sensors.iter().zip(&*places).map(|(sensor, &place)| sensor.travel(place)).collect();
        for i in ascending(&travel).into_iter().rev().filter(|&i| travel[i] > 0.0) {
            let moved = places[i];
            places[i] = model.stand(i, model.sensors[i].start.unwrap_or(moved));
            if !model.is_answered_by(places, target) {
                places[i] = moved;
            }
        }
    }
}
