//! Basin hopping on the area model.
//!
//! The search jumps to a new layout, re-matches the sensors to its places, and descends to the nearest minimum. The
//! next jump starts from there, unless the result is much worse than the last one. The search goes in rounds. A round
//! opens with fresh layouts, goes on with hops from the best of them, and ends when the hops gain nothing.
//!
//! One value with its gradient is one evaluation, and an iteration costs what CSTLBO's does.
//! The constants were chosen on seeds from 1001 up.

use super::cost::PenalisedCost;
use super::descent::{Descent, snapping_distance};
use super::model::{AreaModel, places};
use crate::base::plane::{Point, between, layout};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use crate::optimizer::lbfgs::Patience;
use crate::optimizer::{COST_OF_CSTLBO, Method, Optimizer, Population, Recipe, Timestep};
use crate::site::sensor::Sensor;
use std::rc::Rc;

/// About how many layouts it holds at once. Most are the memory of the descent.
const STORED_LAYOUTS: u64 = 24;

pub const METHOD: Method =
    Method { stored: |_, _| STORED_LAYOUTS, ..Method::made_for(AreaModel::NAME, COST_OF_CSTLBO) };

const HASTY: Patience = Patience { steps: 120, gain: 1e-2 };
const CAREFUL: Patience = Patience { steps: 300, gain: 2e-5 };
/// A layout comes close if its cost is below this many times the best.
const CLOSE: f64 = 1.05;
/// A layout that beats the best by this share is worth another descent.
const GAIN_TO_REFINE: f64 = 1e-4;
/// A round has not stalled while its least cost falls by this share.
const GAIN_TO_GO_ON: f64 = 1e-3;
/// A layout may be worse and still be kept by up to this share of the fitness, over the root of the number of sensors.
const TOLERANCE: f64 = 0.2;
/// A round opens with this many fresh layouts.
const OPENING: usize = 60;
/// During the first descent, the layout so far is reported this often, in evaluations.
const SHOWN_EVERY: u64 = 30;
/// A sensor is put back at its start from no further than this share of the radio range, so that links hold.
const MOST_SNAP_A_RANGE: f64 = 1e-3;

#[derive(Clone)]
struct Round {
    least: PenalisedCost,
    /// The descents since the least cost last fell.
    stalled: usize,
    /// The fresh layouts that are still to open the round.
    fresh_left: usize,
}

impl Round {
    fn new() -> Self {
        Self { least: PenalisedCost::WORST, stalled: 0, fresh_left: OPENING }
    }

    fn note(&mut self, cost: PenalisedCost) {
        let has_gained = cost.total < self.least.total * (1.0 - GAIN_TO_GO_ON);
        self.stalled = if has_gained { 0 } else { self.stalled + 1 };
        self.least = self.least.min(cost);
    }

    fn is_opening(&self) -> bool {
        self.fresh_left > 0
    }

    /// By how much a layout may be worse than the current one, and still take its place.
    fn draw_tolerance(&self, sensors: usize, random: &mut Random) -> f64 {
        let share = if self.is_opening() { 0.0 } else { TOLERANCE * random.uniform() / (sensors as f64).sqrt() };
        share * self.least.without_fixed_penalty()
    }
}

/// Where a descent has got to, with its true cost.
struct Candidate {
    places: Vec<Point>,
    cost: PenalisedCost,
}

#[derive(Clone)]
pub(super) struct Basin {
    model: Rc<AreaModel>,
    /// A population of one: the layout that the next hop starts from.
    current: Population,
    /// Those of the current layout.
    uncovered_corners: Vec<Point>,
    descent: Descent,
    /// Whether the descent has ended, and waits to be judged.
    has_descended: bool,
    is_first_descent: bool,
    round: Round,
    evaluations_per_iteration: usize,
    budget: u64,
}

impl Basin {
    pub(super) fn start(model: Rc<AreaModel>, recipe: &Recipe, problem: &mut Problem, random: &mut Random) -> Self {
        let mut places = model.first_layout(random);
        let mut current = Population { x: vec![layout(&places)], f: vec![f64::INFINITY] };
        if problem.count().is_ok() {
            current.f[0] = model.cost(&places).total;
            problem.record(&current.x[0], current.f[0]);
        }
        model.part_coincident(&mut places, random);
        let mut basin = Self {
            descent: Descent::new(&model, &places, HASTY),
            model,
            current,
            uncovered_corners: Vec::new(),
            has_descended: false,
            is_first_descent: true,
            round: Round::new(),
            evaluations_per_iteration: 3 * recipe.population,
            budget: recipe.budget(problem.dimension()),
        };
        basin.work(recipe.population - 1, problem, random).ok();
        basin
    }

    fn work(&mut self, evaluations: usize, problem: &mut Problem, random: &mut Random) -> Spend {
        for _ in 0..evaluations {
            problem.count()?;
            let is_last = problem.evaluations == self.budget;
            let is_shown = self.is_first_descent && problem.evaluations.is_multiple_of(SHOWN_EVERY);
            if self.has_descended {
                self.begin_next_descent(problem, random);
            } else if is_last || is_shown {
                self.report(problem);
            } else {
                self.has_descended = self.descent.advance(&self.model);
            }
        }
        Ok(())
    }

    fn begin_next_descent(&mut self, problem: &mut Problem, random: &mut Random) {
        let best_before = problem.best_fitness;
        let candidate = self.report(problem);
        self.consider(&candidate, random);
        self.descent = match self.refinement(&candidate, best_before) {
            Some(descent) => descent,
            None => self.jump(random),
        };
        self.has_descended = false;
        self.is_first_descent = false;
    }

    /// Tells the problem where the descent has got to. Sensors that have all but stayed at their starts go back there.
    fn report(&self, problem: &mut Problem) -> Candidate {
        let model = &self.model;
        let mut places = self.descent.result(model);
        let mut near = if self.movement_counts() { snapping_distance(model) } else { 0.0 };
        if let Some(radio) = &model.radio {
            near = near.min(MOST_SNAP_A_RANGE * radio.range);
        }
        for (i, start) in model.starts().enumerate() {
            if between(places[i], start) < near {
                places[i] = model.stand(i, start);
            }
        }
        let cost = model.cost(&places);
        problem.record(&layout(&places), cost.total);
        Candidate { places, cost }
    }

    /// Makes the candidate that was just reported the current layout, unless it is much worse.
    fn consider(&mut self, candidate: &Candidate, random: &mut Random) {
        self.round.note(candidate.cost);
        let tolerance = self.round.draw_tolerance(candidate.places.len(), random);
        if candidate.cost.total <= self.current.f[0] + tolerance {
            self.current.replace(0, &layout(&candidate.places), candidate.cost.total);
            self.uncovered_corners.clone_from(&self.model.last_sweep().uncovered_corners);
        }
    }

    /// A layout that comes close to the best is re-matched and descends again. A large site has time for little else.
    fn refinement(&self, candidate: &Candidate, best: f64) -> Option<Descent> {
        let cost = candidate.cost.total;
        let rematched = (cost < CLOSE * best).then(|| self.rematched(&candidate.places))?;
        let has_gained = cost < best * (1.0 - GAIN_TO_REFINE);
        let is_worthwhile = rematched != candidate.places || has_gained || self.is_first_descent;
        let patience = if cost < best { CAREFUL } else { HASTY };
        is_worthwhile.then(|| Descent::new(&self.model, &rematched, patience))
    }

    /// A descent from a fresh layout, or from a hop away from the current one.
    fn jump(&mut self, random: &mut Random) -> Descent {
        let model = &self.model;
        if self.round.stalled > model.sensors.len() + OPENING {
            self.round = Round::new();
            self.current.f[0] = f64::INFINITY;
        }
        let next = if self.round.is_opening() && model.sensors.iter().any(Sensor::can_move_anywhere) {
            model.fresh_layout(random)
        } else {
            model.hop(&places(&self.current.x[0]), &self.uncovered_corners, random)
        };
        self.round.fresh_left = self.round.fresh_left.saturating_sub(1);
        Descent::new(model, &self.rematched(&next), HASTY)
    }

    fn movement_counts(&self) -> bool {
        self.model.weights.movement > 0.0
    }

    fn rematched(&self, places: &[Point]) -> Vec<Point> {
        if self.movement_counts() { self.model.matched_quickly(places) } else { places.to_vec() }
    }
}

impl Optimizer for Basin {
    fn iterate(&mut self, _: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        self.work(self.evaluations_per_iteration, problem, random)
    }

    fn population(&self) -> &Population {
        &self.current
    }
}
