//! The two questions of covering: how few sensors, and how small a radius. An answer is the best found, not a proven least.

mod fewest;
mod smallest;
mod sparing;

use super::AreaModel;
use super::descent::Descent;
use crate::base::error::Result;
use crate::base::plane::{Bounds, Point, between};
use crate::base::random::Random;
use crate::optimizer::lbfgs::Patience;
pub use fewest::Fewest;
pub use smallest::Smallest;

const PATIENCE: Patience = Patience { steps: 200, gain: 2e-3 };
/// A round opens with this many fresh layouts for each sensor, and ends when this many hops for each have gained nothing.
const OPENING: f64 = 0.6;
const STALL: f64 = 4.0;
/// Holes may be larger than the round's least by up to this share, over the root of the number of sensors.
const TOLERANCE: f64 = 1.5;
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

pub trait Question {
    /// Makes one descent, or a few. An error says why the target cannot be met.
    fn step(&mut self, effort: &mut Effort) -> Result<()>;

    /// The best so far that meets the target.
    fn answer(&self) -> Option<&Answer>;

    /// The layout that is being worked on.
    fn attempt(&self) -> Answer;

    /// Whether there can be no better answer.
    fn is_settled(&self) -> bool;
}

/// What a search draws from and spends.
pub struct Effort {
    pub random: Random,
    pub evaluations: u64,
    /// In the steps of `AreaModel::work`.
    pub work: f64,
}

impl Effort {
    fn spend(&mut self, model: &AreaModel, evaluations: u64) {
        self.evaluations += evaluations;
        self.work += evaluations as f64 * model.work();
    }

    fn descend(&mut self, model: &AreaModel, from: &[Point], patience: Patience) -> Vec<Point> {
        let (mut descent, mut evaluations) = (Descent::new(model, from, patience), 2);
        while !descent.advance(model) {
            evaluations += 1;
        }
        self.spend(model, evaluations);
        descent.result(model)
    }
}

impl AreaModel {
    /// The model in which only holes count, with every radius scaled.
    fn for_covering(&self, scale: f64) -> Self {
        Self {
            weights: [1.0, 0.0, 0.0],
            radii: self.radii.iter().map(|radius| scale * radius).collect(),
            ..self.clone()
        }
    }

    fn meets(&self, places: &[Point], target: f64) -> bool {
        self.for_covering(1.0 - MARGIN).coverage(places) >= target
    }

    fn is_connected(&self, places: &[Point]) -> bool {
        self.surcharge(places) == 0.0
    }

    fn is_answered_by(&self, places: &[Point], target: f64) -> bool {
        self.meets(places, target) && self.is_connected(places)
    }

    /// Whether there are gateways, and none of them is within radio range of anywhere that a sensor may stand.
    pub fn gateways_are_beyond_reach(&self) -> bool {
        let Some(radio) = self.radio.as_ref().filter(|radio| !radio.gateways.is_empty()) else { return false };
        let stands = self.sensors.iter().filter(|sensor| sensor.fixed).chain([&crate::site::sensor::Sensor::NEW]);
        !stands.into_iter().any(|sensor| {
            radio.gateways.iter().any(|&gateway| {
                self.ground.nearest(sensor, gateway).is_some_and(|place| between(place, gateway) <= radio.range)
            })
        })
    }

    /// Ground that no sensor can cover from anywhere, however many are added: a place in it, and its share. Both come from a sample.
    pub fn beyond_reach(&self) -> Option<(Point, f64)> {
        const ACROSS: u32 = 100;
        let (ground, Bounds { low, high }) = (&self.ground.weighted, self.ground.weighted.bounds());
        let is_beyond = |point: Point| {
            let reaches = |sensor, radius| {
                self.ground.nearest(sensor, point).is_some_and(|place| between(place, point) <= radius)
            };
            let unusual =
                self.sensors.iter().zip(&self.radii).filter(|(sensor, radius)| sensor.fixed || **radius > self.radius);
            !reaches(&crate::site::sensor::Sensor::NEW, self.radius)
                && !unusual.into_iter().any(|(sensor, &radius)| reaches(sensor, radius))
        };
        let cell = |k: u32| {
            [(0, k % ACROSS), (1, k / ACROSS)]
                .map(|(axis, k)| low[axis] + (high[axis] - low[axis]) * (f64::from(k) + 0.5) / f64::from(ACROSS))
        };
        let sample: Vec<(Point, f64)> = (0..ACROSS * ACROSS)
            .map(cell)
            .filter(|&point| ground.holds(point))
            .map(|point| (point, ground.weight_at(point)))
            .collect();
        let beyond: Vec<&(Point, f64)> = sample.iter().filter(|(point, _)| is_beyond(*point)).collect();
        let place = beyond
            .get(beyond.len() / 2)
            .map(|found| found.0)
            .or_else(|| ground.all.iter().map(|edge| edge.from).find(|&corner| is_beyond(corner)))?;
        Some((
            place,
            beyond.iter().map(|found| found.1).sum::<f64>()
                / sample.iter().map(|found| found.1).sum::<f64>().max(1e-300),
        ))
    }
}

/// Basin hopping on the holes, in rounds: some fresh layouts, and then hops from the best of them until they stall.
struct Walk {
    model: AreaModel,
    places: Vec<Point>,
    gaps: Vec<Point>,
    holes: f64,
    /// The least of this round, and the hops since it was found.
    least: f64,
    stalled: usize,
    fresh_left: usize,
    /// Whether the layout that it was given is still to be descended from.
    is_new: bool,
}

impl Walk {
    fn new(model: AreaModel, places: Vec<Point>) -> Self {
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

    fn opening(model: &AreaModel) -> usize {
        (OPENING * model.sensors.iter().filter(|sensor| sensor.can_move_anywhere()).count() as f64).min(150.0) as usize
            + 1
    }

    /// Goes on from the same layout under another model.
    fn resume(&mut self, model: AreaModel, places: Vec<Point>) {
        *self = Self { fresh_left: self.fresh_left, ..Self::new(model, places) };
    }

    /// Makes one descent, and gives where it ended, and the share left open there, plus any surcharge.
    fn step(&mut self, effort: &mut Effort) -> (Vec<Point>, f64) {
        let (model, random) = (&self.model, &mut effort.random);
        if self.stalled as f64 > STALL * (10 + self.places.len()) as f64 {
            (self.fresh_left, self.stalled, self.holes, self.least) =
                (Self::opening(model), 0, f64::INFINITY, f64::INFINITY);
        }
        let mut tolerance = 0.0;
        let from = if std::mem::take(&mut self.is_new) {
            let mut places = self.places.clone();
            super::hop::shake(model, &mut places, 1e-3 * model.typical_radius(), |_| true, random);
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
