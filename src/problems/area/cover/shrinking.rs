//! The least radius at which a given number of sensors meets a target, among walls.
//!
//! A larger radius does not light a shadow, so a layout cannot be followed upwards as it is without walls. The walk first
//! meets the target at a generous radius. Bisection gives that layout's least radius, and the walk goes on below it. If
//! it long fails there, it goes back to the best layout and asks for less.

use super::answer::Answer;
use super::effort::Effort;
use super::question::Question;
use super::smallest::{bisect, hexagonal_radius, is_radius_settled, with_radius};
use super::walk::{LocalMinimum, Walk};
use crate::base::error::Result;
use crate::base::plane::Point;
use crate::problems::area::model::AreaModel;

/// The first radius, in those that would do without walls. Until the target is met, it grows by the same factor.
const GENEROSITY: f64 = 1.5;
/// The walk's radius is below the best by a share that begins at the first of these, and is halved down to the second.
const FIRST_STRIDE: f64 = 0.16;
const LEAST_STRIDE: f64 = 0.005;
/// After so many steps without success, the radius is raised.
const TRIES: usize = 6;
const BISECTIONS: u64 = 14;

pub struct Shrinking {
    base: AreaModel,
    target: f64,
    walk: Walk,
    best: Option<Answer>,
    stride: f64,
    /// The steps since the radius last changed.
    tries: usize,
}

impl Shrinking {
    pub fn new(base: AreaModel, target: f64, effort: &mut Effort) -> Self {
        let model = with_radius(&base, GENEROSITY * hexagonal_radius(&base, target));
        let places = model.first_layout(&mut effort.random);
        Self { base, target, walk: Walk::new(model, places, target), best: None, stride: FIRST_STRIDE, tries: 0 }
    }

    fn restart(&mut self, radius: f64, places: Vec<Point>) {
        self.walk.restart(with_radius(&self.base, radius), places);
        self.tries = 0;
    }

    fn go_below_best(&mut self) {
        if let Some(Answer { model, places }) = &self.best {
            self.restart((1.0 - self.stride) * model.radius, places.clone());
        }
    }
}

impl Question for Shrinking {
    fn step(&mut self, effort: &mut Effort) -> Result<()> {
        let LocalMinimum { places, cost } = self.walk.step(effort);
        let radius = self.walk.model.radius;
        self.tries += 1;
        if cost.total <= 1.0 - self.target && self.walk.model.is_answered_by(&places, self.target) {
            let least = bisect(&self.base, &places, self.target, radius, BISECTIONS);
            effort.spend(&self.walk.model, BISECTIONS + 1);
            self.best = Some(Answer { model: with_radius(&self.base, least), places });
            self.go_below_best();
        } else if self.tries >= TRIES && self.best.is_none() && radius < self.base.largest_useful_radius() {
            self.restart(GENEROSITY * radius, places);
        } else if self.tries >= TRIES && self.best.is_some() && self.stride > LEAST_STRIDE {
            self.stride /= 2.0;
            self.go_below_best();
        }
        Ok(())
    }

    fn answer(&self) -> Option<&Answer> {
        self.best.as_ref()
    }

    fn attempt(&self) -> Answer {
        Answer { model: self.walk.model.clone(), places: self.walk.places.clone() }
    }

    fn is_settled(&self) -> bool {
        self.best.as_ref().is_some_and(is_radius_settled)
    }
}
