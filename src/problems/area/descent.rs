//! From a layout down to the nearest minimum, along the exact gradient: by L-BFGS, or among walls by Rprop.
//!
//! While it descends, limits are springs: one pulls each sensor to where it may stand, and one shortens each link that
//! is too long. The springs are soft at first. If any is still stretched at the end, the descent goes on with stiff
//! ones. Last, the sensors are brought to where they may stand.

use super::links::{RadioLink, SLACK};
use super::model::{AreaModel, places};
use super::rprop::Rprop;
use super::sweep::{Layers, ONCE, TWICE};
use crate::base::plane::{Point, along, between, dot, layout, minus};
use crate::optimizer::lbfgs::{Lbfgs, Patience};

/// Distance has a corner at the start, which is rounded off within this share of the radius.
const ROUNDING: f64 = 0.01;
/// The springs count as stretched if their energy is more than this share of the fitness.
const LEAST_STRAIN: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
enum Springs {
    Soft,
    Stiff,
}

impl Springs {
    /// In units of the curvature that one disk's area has.
    fn stiffness(self) -> f64 {
        match self {
            Self::Soft => 4.0,
            Self::Stiff => 400.0,
        }
    }
}

#[derive(Clone)]
enum Search {
    Smooth(Lbfgs),
    AmongWalls(Rprop),
}

impl Search {
    /// The lowest layout so far.
    fn lowest(&self) -> Vec<Point> {
        let (Self::Smooth(Lbfgs { x, .. }) | Self::AmongWalls(Rprop { x, .. })) = self;
        places(x)
    }

    fn least_value(&self) -> f64 {
        let (Self::Smooth(Lbfgs { value, .. }) | Self::AmongWalls(Rprop { value, .. })) = self;
        *value
    }

    fn trial(&self) -> Vec<Point> {
        match self {
            Self::Smooth(search) => places(&search.trial),
            Self::AmongWalls(search) => search.trial.clone(),
        }
    }

    fn tell(&mut self, model: &AreaModel, value: f64, gradient: &[Point]) -> bool {
        match self {
            Self::Smooth(search) => search.tell(value, layout(gradient)),
            Self::AmongWalls(search) => search.tell(model, value, gradient),
        }
    }
}

#[derive(Clone)]
pub struct Descent {
    search: Search,
    patience: Patience,
    springs: Springs,
    /// The links that are kept short. They are chosen afresh when the springs change.
    tree: Vec<RadioLink>,
    /// Whether a spring is stretched in the lowest layout so far.
    is_strained: bool,
}

impl Descent {
    pub fn new(model: &AreaModel, from: &[Point], patience: Patience) -> Self {
        let longest_step = model.typical_radius() / 2.0;
        let search = match model.ground.walls {
            None => Search::Smooth(Lbfgs::new(layout(from), longest_step, patience)),
            Some(_) => Search::AmongWalls(Rprop::new(from.to_vec(), longest_step, patience)),
        };
        Self {
            search,
            patience,
            springs: Springs::Soft,
            tree: model.radio.as_ref().map_or(Vec::new(), |radio| radio.tree(from)),
            is_strained: false,
        }
    }

    /// The lowest layout so far, as it may stand.
    pub fn result(&self, model: &AreaModel) -> Vec<Point> {
        model.stand_all(self.search.lowest())
    }

    /// Makes one evaluation, and says whether the descent has ended.
    pub fn advance(&mut self, model: &AreaModel) -> bool {
        let trial = self.search.trial();
        let SmoothFitness { value, mut gradient } = smooth_fitness(model, &trial);
        let strain = self.add_springs(model, &trial, &mut gradient);
        for (slope, sensor) in gradient.iter_mut().zip(&model.sensors) {
            if sensor.fixed {
                *slope = [0.0; 2];
            }
        }
        if value + strain < self.search.least_value() {
            self.is_strained = strain > LEAST_STRAIN * value;
        }
        let has_ended = self.search.tell(model, value + strain, &gradient);
        if has_ended && self.is_strained && self.springs == Springs::Soft {
            *self = Self { springs: Springs::Stiff, ..Self::new(model, &self.search.lowest(), self.patience) };
            return false;
        }
        has_ended
    }

    /// Adds the springs' pull to the gradient, and gives their energy.
    fn add_springs(&self, model: &AreaModel, places: &[Point], gradient: &mut [Point]) -> f64 {
        let stiffness = self.springs.stiffness() / model.ground.plain.area;
        let mut energy = 0.0;
        let mut stretch = |by: Point, sensor: usize, other_end: Option<usize>| {
            energy += stiffness * dot(by, by);
            gradient[sensor] = along(gradient[sensor], 2.0 * stiffness, by);
            // A gateway is numbered after the sensors, and has no gradient.
            if let Some(slope) = other_end.and_then(|other| gradient.get_mut(other)) {
                *slope = along(*slope, -2.0 * stiffness, by);
            }
        };
        // Among walls, no step leaves the allowed ground.
        if let Search::Smooth(_) = self.search {
            for (i, &place) in places.iter().enumerate() {
                stretch(minus(place, model.stand(i, place)), i, None);
            }
        }
        if let Some(radio) = &model.radio {
            for link in &self.tree {
                let from = places[link.sensor];
                let to = radio.place(places, link.next);
                let excess = 1.0 - SLACK * radio.range / between(from, to);
                if excess > 0.0 {
                    stretch(minus(from, to).map(|x| excess * x), link.sensor, Some(link.next));
                }
            }
        }
        energy
    }
}

/// A descent never leaves a sensor exactly at its start. One that ends within this distance has as good as stayed.
pub fn snapping_distance(model: &AreaModel) -> f64 {
    2.0 * ROUNDING * model.typical_radius()
}

/// The fitness, with the corner of each distance rounded off.
pub struct SmoothFitness {
    pub value: f64,
    pub gradient: Vec<Point>,
}

pub fn smooth_fitness(model: &AreaModel, places: &[Point]) -> SmoothFitness {
    let mut fitness = area_terms(model, places);
    if model.weights.movement > 0.0 {
        add_movement(model, places, &mut fitness);
    }
    fitness
}

/// The terms for the ground that is uncovered, and that is covered twice.
fn area_terms(model: &AreaModel, places: &[Point]) -> SmoothFitness {
    let ground = &model.ground.weighted;
    let weights = model.weights;
    let layers = if weights.redundancy > 0.0 { Layers::SingleAndDouble } else { Layers::Single };
    let sweep = model.sweep(ground, places, layers);
    let uncovered = if sweep.uncovered_corners.is_empty() { 0.0 } else { (ground.area - sweep.areas[ONCE]).max(0.0) };
    let slope = |&[once, twice]: &[Point; 2]| {
        let of_coverage = once.map(|x| -weights.coverage / ground.area * x);
        along(of_coverage, weights.redundancy / ground.area, twice)
    };
    SmoothFitness {
        value: (weights.coverage * uncovered + weights.redundancy * sweep.areas[TWICE]) / ground.area,
        gradient: sweep.gradients.iter().map(slope).collect(),
    }
}

fn add_movement(model: &AreaModel, places: &[Point], fitness: &mut SmoothFitness) {
    let price = model.weights.movement / model.ground.diagonal / model.existing().max(1) as f64;
    let rounding = ROUNDING * model.typical_radius();
    for (i, start) in model.starts().enumerate() {
        let offset = minus(places[i], start);
        let distance = (dot(offset, offset) + rounding * rounding).sqrt();
        fitness.value += price * (distance - rounding);
        fitness.gradient[i] = along(fitness.gradient[i], price / distance, offset);
    }
}
