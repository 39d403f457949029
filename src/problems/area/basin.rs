//! Basin hopping on the area model: jump, re-match, descend, and keep the result unless it is much worse.
//! The constants were chosen on seeds from 1001 up.
//!
//! One value with its gradient is one evaluation, and an iteration costs what CSTLBO's does.

use super::descent::{Descent, ROUNDING};
use super::{AreaModel, hop};
use crate::base::plane::{Point, between, layout};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use crate::optimizer::lbfgs::Patience;
use crate::optimizer::{Clock, Method, Optimizer, Population, Recipe};
use crate::site::sensor::Sensor;
use std::rc::Rc;

pub const METHOD: Method = Method { stored: |_, _| 24, ..Method::made_for(AreaModel::NAME, |p, t, _| p + 3 * p * t) };

const HASTY: Patience = Patience { steps: 120, gain: 1e-2 };
const CAREFUL: Patience = Patience { steps: 300, gain: 2e-5 };
/// A layout comes close if its value is below this many times the best.
const CLOSE: f64 = 1.05;
/// A layout may be worse and still be kept by up to this share of the fitness, over the root of the number of sensors.
const TOLERANCE: f64 = 0.2;
/// The search goes in rounds: this many fresh layouts, and then hops from the best of them until they stall.
const OPENING: usize = 60;
/// During the first descent, the layout so far is reported this often, in evaluations.
const SHOWN_EVERY: u64 = 30;

#[derive(Clone)]
pub(super) struct Basin {
    model: Rc<AreaModel>,
    /// A population of one: the layout that the next hop starts from.
    current: Population,
    gaps: Vec<Point>,
    descent: Descent,
    /// Whether the descent has ended, and waits to be judged.
    ended: bool,
    has_hopped: bool,
    /// The least value of this round, the hops since it fell, and the fresh layouts that are still to open it.
    round: f64,
    stalled: usize,
    fresh_left: usize,
    evaluations_per_iteration: usize,
    budget: u64,
}

impl Basin {
    pub(super) fn start(model: Rc<AreaModel>, recipe: &Recipe, problem: &mut Problem, random: &mut Random) -> Self {
        let mut places = model.fresh(|_| false, random);
        let mut current = Population { x: vec![layout(&places)], f: vec![f64::INFINITY] };
        if problem.count().is_ok() {
            current.f[0] = model.value(&places);
            problem.record(&current.x[0], current.f[0]);
        }
        // Disks that coincide have no gradient to part them.
        hop::shake(&model, &mut places, 1e-3 * model.typical_radius(), |_| true, random);
        let (descent, budget) = (Descent::new(&model, &places, HASTY), recipe.budget(problem.dimension()));
        let mut basin = Self {
            model,
            current,
            gaps: Vec::new(),
            descent,
            ended: false,
            has_hopped: false,
            round: f64::INFINITY,
            stalled: 0,
            fresh_left: OPENING,
            evaluations_per_iteration: 3 * recipe.population,
            budget,
        };
        basin.work(recipe.population - 1, problem, random).ok();
        basin
    }

    /// Where the descent has got to, with its true value. Sensors that have all but stayed at their starts are put back there.
    fn judge(&self, problem: &mut Problem) -> (Vec<Point>, f64) {
        let (model, mut places) = (&self.model, self.descent.result(&self.model));
        let near = if model.weights[1] > 0.0 { 2.0 * ROUNDING * model.typical_radius() } else { 0.0 };
        let near = model.radio.as_ref().map_or(near, |radio| near.min(1e-3 * radio.range));
        for (i, start) in model.sensors.iter().map_while(|sensor| sensor.start).enumerate() {
            if between(places[i], start) < near {
                places[i] = model.stand(i, start);
            }
        }
        let value = model.value(&places);
        problem.record(&layout(&places), value);
        (places, value)
    }

    /// Judges the descent that has ended, and begins the next.
    fn hop(&mut self, problem: &mut Problem, random: &mut Random) {
        let record = problem.best_fitness;
        let ((places, value), model) = (self.judge(problem), &*self.model);
        let sensors = places.len();
        self.stalled = if value < self.round * (1.0 - 1e-3) { 0 } else { self.stalled + 1 };
        self.round = self.round.min(value);
        let tolerance = if self.fresh_left > 0 { 0.0 } else { TOLERANCE * random.uniform() / (sensors as f64).sqrt() };
        if value <= self.current.f[0] + tolerance * self.round.fract() {
            self.current.replace(0, &layout(&places), value);
            self.gaps.clone_from(&model.sweep.borrow().gaps);
        }
        let matched =
            |places: &[Point]| if model.weights[1] > 0.0 { model.matched_quickly(places) } else { places.to_vec() };
        // A layout that comes close is re-matched and finished with care, which is most of what a large site has time for.
        let again = (value < CLOSE * record).then(|| matched(&places));
        if let Some(again) = again.filter(|again| *again != places || value < record * (1.0 - 1e-4) || !self.has_hopped)
        {
            (self.descent, self.has_hopped) =
                (Descent::new(model, &again, if value < record { CAREFUL } else { HASTY }), true);
            return;
        }
        if self.stalled > sensors + OPENING {
            (self.round, self.current.f[0], self.stalled, self.fresh_left) = (f64::INFINITY, f64::INFINITY, 0, OPENING);
        }
        let next = if self.fresh_left > 0 && model.sensors.iter().any(Sensor::can_move_anywhere) {
            model.fresh(|i| model.sensors[i].can_move_anywhere(), random)
        } else {
            model.hop(&super::model::places(&self.current.x[0]), &self.gaps, random)
        };
        self.fresh_left = self.fresh_left.saturating_sub(1);
        (self.descent, self.has_hopped) = (Descent::new(model, &matched(&next), HASTY), true);
    }

    fn work(&mut self, evaluations: usize, problem: &mut Problem, random: &mut Random) -> Spend {
        for _ in 0..evaluations {
            problem.count()?;
            if std::mem::take(&mut self.ended) {
                self.hop(problem, random);
            } else if problem.evaluations == self.budget
                || (!self.has_hopped && problem.evaluations.is_multiple_of(SHOWN_EVERY))
            {
                self.judge(problem);
            } else {
                self.ended = self.descent.advance(&self.model);
            }
        }
        Ok(())
    }
}

impl Optimizer for Basin {
    fn iterate(&mut self, _: Clock, problem: &mut Problem, random: &mut Random) -> Spend {
        self.work(self.evaluations_per_iteration, problem, random)
    }

    fn population(&self) -> &Population {
        &self.current
    }
}
