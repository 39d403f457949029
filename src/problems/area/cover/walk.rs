//! The walk that both searches make: basin hopping on the uncovered share, with the sensors and their radii fixed.
//!
//! Each step descends from a new layout. A round opens with fresh layouts, and keeps the best. It goes on with hops
//! from the current layout, and keeps a result that is better, or only a little worse than the round's best. When the
//! hops have long gained nothing, a new round begins.
//!
//! Among walls, a blind hop seldom helps, since only a few places see into each corner. There, a step begins with a
//! `shuffle` that is guided by `witnesses`. Their weights lead it out of a local minimum, so every result is kept.

use super::effort::{Effort, PATIENCE};
use super::shuffle::shuffle;
use super::witnesses::{Policy, Witnesses};
use crate::base::plane::Point;
use crate::optimizer::lbfgs::Patience;
use crate::problems::area::cost::PenalisedCost;
use crate::problems::area::model::AreaModel;

/// A round opens with this many fresh layouts for each sensor that can move anywhere, up to a limit, and one more.
const OPENING_A_SENSOR: f64 = 0.6;
const LONGEST_OPENING: f64 = 150.0;
/// A round ends when this many steps for each sensor have gained nothing. A few extra sensors are counted.
const STALL_A_SENSOR: f64 = 4.0;
const EXTRA_SENSORS: usize = 10;
/// A step gains if its cost is below this share of the round's least.
const GAINING: f64 = 0.99;
/// A hop may cost more than the round's least by up to this share, over the root of the number of sensors.
const TOLERANCE: f64 = 1.5;

/// Among walls, a descent is short. It is made only if the open share is at most so many times what the target allows,
/// or is very small.
const AMONG_WALLS: Patience = Patience { steps: 20, gain: 0.02 };
const NEAR_TARGET: f64 = 50.0;
const NEARLY_COVERED: f64 = 1e-3;

struct WalkRound {
    /// The cost of the walk's current layout.
    current: PenalisedCost,
    least: PenalisedCost,
    /// The steps since one gained.
    stalled: usize,
    fresh_left: usize,
}

impl WalkRound {
    fn new(model: &AreaModel) -> Self {
        let free = model.sensors.iter().filter(|sensor| sensor.can_move_anywhere()).count();
        let fresh_left = (OPENING_A_SENSOR * free as f64).min(LONGEST_OPENING) as usize + 1;
        Self { current: PenalisedCost::WORST, least: PenalisedCost::WORST, stalled: 0, fresh_left }
    }

    fn is_over(&self, sensors: usize) -> bool {
        self.stalled as f64 > STALL_A_SENSOR * (EXTRA_SENSORS + sensors) as f64
    }

    fn accepts(&self, cost: PenalisedCost, tolerance: f64) -> bool {
        let tolerated = self.least.total + tolerance * self.least.without_fixed_penalty();
        cost <= self.current || (tolerance > 0.0 && cost.total <= tolerated)
    }

    fn note(&mut self, cost: PenalisedCost) {
        self.stalled = if cost.total < GAINING * self.least.total { 0 } else { self.stalled + 1 };
        self.least = self.least.min(cost);
    }
}

/// Where one descent ended.
pub struct LocalMinimum {
    pub places: Vec<Point>,
    /// The uncovered share, with the penalty for links.
    pub cost: PenalisedCost,
}

pub struct Walk {
    pub model: AreaModel,
    /// The current layout.
    pub places: Vec<Point>,
    pub uncovered_corners: Vec<Point>,
    round: WalkRound,
    /// Whether it has yet to descend from the layout that it was given.
    is_new: bool,
    target: f64,
    /// There are none without walls.
    witnesses: Witnesses,
}

impl Walk {
    pub fn new(model: AreaModel, places: Vec<Point>, target: f64) -> Self {
        let round = WalkRound::new(&model);
        let witnesses = Witnesses::new(Policy::for_target(target));
        Self { round, model, places, uncovered_corners: Vec::new(), is_new: true, target, witnesses }
    }

    /// Begins again under another model. What the witnesses have learnt about the ground still holds.
    pub fn restart(&mut self, model: AreaModel, places: Vec<Point>) {
        let old = std::mem::replace(self, Self::new(model, places, self.target));
        self.witnesses = old.witnesses;
    }

    /// Goes on under another model, without opening the round again.
    pub fn resume(&mut self, model: AreaModel, places: Vec<Point>) {
        let fresh_left = self.round.fresh_left;
        self.restart(model, places);
        self.round.fresh_left = fresh_left;
    }

    /// The least cost of this round.
    pub fn least(&self) -> PenalisedCost {
        self.round.least
    }

    /// Makes one descent.
    pub fn step(&mut self, effort: &mut Effort) -> LocalMinimum {
        if self.model.ground.walls.is_some() { self.step_among_walls(effort) } else { self.hop(effort) }
    }

    fn step_among_walls(&mut self, effort: &mut Effort) -> LocalMinimum {
        let model = &self.model;
        let measure = |places: &[Point], effort: &mut Effort| {
            effort.spend(model, 1);
            model.penalised(1.0 - model.coverage(places), places)
        };
        // The witnesses are drawn from the holes of the model's last sweep, and a new model has had none.
        if std::mem::take(&mut self.is_new) {
            measure(&self.places, effort);
        }
        let views = self.witnesses.renew(model, &mut effort.random);
        effort.spend(model, views.div_ceil(self.places.len().max(1)) as u64);
        let mut places = shuffle(model, &mut self.witnesses, &self.places, effort);
        let mut cost = measure(&places, effort);
        let is_near_target = cost.total < (NEAR_TARGET * (1.0 - self.target)).max(NEARLY_COVERED);
        if cost.total > 1.0 - self.target && (is_near_target || !cost.is_below_penalty()) {
            places = effort.descend(model, &places, AMONG_WALLS);
            cost = measure(&places, effort);
        }
        self.places.clone_from(&places);
        self.uncovered_corners.clone_from(&model.last_sweep().uncovered_corners);
        LocalMinimum { places, cost }
    }

    fn hop(&mut self, effort: &mut Effort) -> LocalMinimum {
        let model = &self.model;
        let random = &mut effort.random;
        if self.round.is_over(self.places.len()) {
            self.round = WalkRound::new(model);
        }
        let mut tolerance = 0.0;
        let from = if self.is_new {
            self.is_new = false;
            let mut places = self.places.clone();
            model.part_coincident(&mut places, random);
            places
        } else if self.round.fresh_left > 0 {
            self.round.fresh_left -= 1;
            model.fresh_layout(random)
        } else {
            tolerance = TOLERANCE * random.uniform() / (self.places.len() as f64).sqrt();
            model.hop(&self.places, &self.uncovered_corners, random)
        };
        let places = effort.descend(model, &from, PATIENCE);
        let cost = model.penalised(1.0 - model.coverage(&places), &places);
        if self.round.accepts(cost, tolerance) {
            self.places.clone_from(&places);
            self.uncovered_corners.clone_from(&model.last_sweep().uncovered_corners);
            self.round.current = cost;
        }
        self.round.note(cost);
        LocalMinimum { places, cost }
    }
}
