//! From a layout down to the nearest good one, along the exact gradient.
//!
//! Limits are springs while it descends: soft ones first, and then stiff ones if any is stretched. At the end
//! the sensors are brought to where they may stand.

use super::links::{Hop, SLACK};
use super::model::{AreaModel, places};
use crate::base::plane::{Point, along, between, dot, layout, minus};
use crate::optimizer::lbfgs::{Lbfgs, Patience};

/// In units of the curvature that one disk's area has.
const STIFFNESS: [f64; 2] = [4.0, 400.0];
/// Distance has a corner at the start, which is rounded off within this share of the radius.
pub const ROUNDING: f64 = 0.01;

#[derive(Clone)]
pub struct Descent {
    search: Lbfgs,
    patience: Patience,
    stage: usize,
    /// The hops that are kept short. They are chosen afresh for each stage.
    tree: Vec<Hop>,
    strained: bool,
}

impl Descent {
    pub fn new(model: &AreaModel, from: &[Point], patience: Patience) -> Self {
        let tree = model.radio.as_ref().map_or(Vec::new(), |radio| radio.tree(from));
        Self {
            search: Lbfgs::new(layout(from), model.typical_radius() / 2.0, patience),
            patience,
            stage: 0,
            tree,
            strained: false,
        }
    }

    /// The lowest layout so far, as it may stand.
    pub fn result(&self, model: &AreaModel) -> Vec<Point> {
        model.stood(places(&self.search.x))
    }

    /// Makes one evaluation, and says whether the descent has ended.
    pub fn advance(&mut self, model: &AreaModel) -> bool {
        let at = places(&self.search.trial);
        let (value, mut gradient) = smooth_fitness(model, &at);
        let strain = self.springs(model, &at, &mut gradient);
        gradient
            .iter_mut()
            .zip(&model.sensors)
            .filter(|(_, sensor)| sensor.fixed)
            .for_each(|(slope, _)| *slope = [0.0; 2]);
        if value + strain < self.search.value {
            self.strained = strain > 1e-9 * value;
        }
        let ended = self.search.tell(value + strain, layout(&gradient));
        if ended && self.strained && self.stage == 0 {
            *self = Self { stage: 1, ..Self::new(model, &places(&self.search.x), self.patience) };
            return false;
        }
        ended
    }

    fn springs(&self, model: &AreaModel, at: &[Point], gradient: &mut [Point]) -> f64 {
        let (stiffness, mut energy) = (STIFFNESS[self.stage] / model.ground.plain.area, 0.0);
        let mut stretch = |by: Point, end: usize, other: Option<usize>| {
            energy += stiffness * dot(by, by);
            gradient[end] = along(gradient[end], 2.0 * stiffness, by);
            if let Some(slope) = other.and_then(|other| gradient.get_mut(other)) {
                *slope = along(*slope, -2.0 * stiffness, by);
            }
        };
        for (i, &place) in at.iter().enumerate() {
            stretch(minus(place, model.stand(i, place)), i, None);
        }
        if let Some(radio) = &model.radio {
            for hop in &self.tree {
                let (from, to) = (at[hop.sensor], radio.place(at, hop.next));
                let excess = 1.0 - SLACK * radio.range / between(from, to);
                if excess > 0.0 {
                    stretch(minus(from, to).map(|x| excess * x), hop.sensor, Some(hop.next));
                }
            }
        }
        energy
    }
}

/// The fitness, with the corner of each distance rounded off, and its gradient.
pub(super) fn smooth_fitness(model: &AreaModel, at: &[Point]) -> (f64, Vec<Point>) {
    let (ground, [w1, w2, w3]) = (&model.ground.weighted, model.weights);
    let sweep = model.sweep(ground, at, if w3 > 0.0 { 2 } else { 1 });
    let holes = if sweep.gaps.is_empty() { 0.0 } else { (ground.area - sweep.areas[0]).max(0.0) };
    let mut value = (w1 * holes + w3 * sweep.areas[1]) / ground.area;
    let of_areas = |&[once, twice]: &[Point; 2]| along(once.map(|x| -w1 / ground.area * x), w3 / ground.area, twice);
    let mut gradient: Vec<Point> = sweep.gradients.iter().map(of_areas).collect();
    let (price, rounding) =
        (w2 / model.ground.diagonal / model.existing().max(1) as f64, ROUNDING * model.typical_radius());
    for (i, start) in model.sensors.iter().map_while(|sensor| sensor.start).enumerate().filter(|_| w2 > 0.0) {
        let offset = minus(at[i], start);
        let distance = (dot(offset, offset) + rounding * rounding).sqrt();
        value += price * (distance - rounding);
        gradient[i] = along(gradient[i], price / distance, offset);
    }
    (value, gradient)
}
