//! The search for an answer moves sensors freely. Afterwards, the moves that the target does not need are taken back.

use super::answer::Answer;
use super::effort::{Effort, PATIENCE};
use crate::base::math::ascending;
use crate::base::plane::Point;
use crate::problems::area::AreaModel;
use crate::problems::area::descent::ROUNDING;

impl Answer {
    fn travel(&self, places: &[Point]) -> Vec<f64> {
        self.model.sensors.iter().zip(places).map(|(sensor, &place)| sensor.travel(place)).collect()
    }

    /// From the starts, with moving made cheaper and cheaper until the target is met.
    fn nearest_to_starts(&self, target: f64, effort: &mut Effort) -> Option<Vec<Point>> {
        let model = &self.model;
        let starts =
            model.stood(model.sensors.iter().zip(&self.places).map(|(sensor, &place)| sensor.start.unwrap_or(place)));
        let (mut places, near) = (starts.clone(), 2.0 * ROUNDING * model.typical_radius());
        crate::problems::area::hop::shake(model, &mut places, near / 20.0, |_| true, &mut effort.random);
        std::iter::successors(Some(100.0), |price| Some(0.7 * price)).take(26).find_map(|price: f64| {
            let thrifty =
                AreaModel { weights: [1.0, price, 0.0].map(|weight| weight / (1.0 + price)), ..model.clone() };
            places = effort.descend(&thrifty, &places, PATIENCE);
            let kept: Vec<Point> = places
                .iter()
                .zip(&starts)
                .map(|(&place, &start)| if crate::base::plane::between(place, start) < near { start } else { place })
                .collect();
            model.is_answered_by(&kept, target).then_some(kept)
        })
    }

    /// The same answer with the places shared out so that the moves are shortest, and with no move that can be left out.
    pub fn with_least_movement(&self, target: f64, effort: &mut Effort) -> Self {
        let (model, mut places) = (&self.model, self.model.matched(&self.places));
        let total = |places: &[Point]| self.travel(places).iter().sum::<f64>();
        if total(&places) > 0.0
            && let Some(other) = self.nearest_to_starts(target, effort).filter(|other| total(other) < total(&places))
        {
            places = model.matched(&other);
        }
        let travel = self.travel(&places);
        for i in ascending(&travel).into_iter().rev().filter(|&i| travel[i] > 0.0) {
            let moved = places[i];
            places[i] = model.stand(i, model.sensors[i].start.unwrap_or(moved));
            if !model.is_answered_by(&places, target) {
                places[i] = moved;
            }
        }
        Self { model: model.clone(), places }
    }
}
