//! Annealing made for the sensor problem. It is not in the paper.
//!
//! It begins with nobody moved, moves each sensor in turn, and now and then re-matches starts to
//! destinations. A move is kept unless it worsens the fitness by more than a falling temperature.
//! Each scored move is one evaluation, and an iteration costs what CSTLBO's does.
//! The constants here and in `propose` were tuned on seeds from 1001 up; reported figures use seeds 1 to 30.

pub(super) mod cover_map;
mod propose;

use super::model::Model;
use crate::base::math::{limit, power, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use crate::optimizer::{Clock, Method, Optimizer, Population, Recipe};
use crate::problems::sensors::matching::Matcher;
use crate::problems::sensors::score::Score;
use cover_map::CoverMap;
use propose::Mover;
use std::f64::consts::PI;
use std::rc::Rc;

pub const METHOD: Method =
    Method { stored: |_, _| 4, incremental: true, ..Method::made_for(Model::NAME, |p, t, _| p + 3 * p * t) };

/// The first and last temperatures, as shares of what one sensor is worth to the fitness.
const TEMPERATURES: [f64; 2] = [0.0675, 0.0018];
/// The first and last sizes of a step, in radii.
const STEPS: [f64; 2] = [0.3, 0.033];
/// Both fall geometrically with this power of the progress, and so linger where the layout takes shape.
const LINGERING: f64 = 1.55;
const MOVES_A_SENSOR_BETWEEN_MATCHINGS: u64 = 5;
/// A start that scores below this share of the grid terms' weights is already orderly, and is heated less.
const DISORDERED: f64 = 0.25;

struct Schedule {
    temperature: f64,
    step: f64,
    leap: f64,
    /// The share of a change in movement that is overlooked. Early on, re-matching will undo much of it.
    discount: f64,
}

#[derive(Clone)]
pub(super) struct Anneal {
    model: Rc<Model>,
    /// A population of one: the layout as it now is.
    current: Population,
    score: Score,
    map: CoverMap,
    matcher: Matcher,
    next_matching: u64,
    next_sensor: usize,
    moves_per_iteration: usize,
    budget: u64,
    disorder: f64,
}

impl Anneal {
    pub(super) fn start(model: Rc<Model>, recipe: &Recipe, problem: &mut Problem, random: &mut Random) -> Self {
        let mut current = Population { x: vec![model.start.clone()], f: vec![f64::INFINITY] };
        current.evaluate(0, problem).ok();
        let map = CoverMap::new(model.field, &model.start);
        let score = model.weigh(map.counts, 0.0);
        let mut anneal = Self {
            current,
            score,
            map,
            matcher: Matcher::new(model.sensors()),
            next_matching: 0,
            next_sensor: 0,
            moves_per_iteration: 3 * recipe.population,
            budget: recipe.budget(problem.dimension()),
            disorder: limit(score.fitness / (DISORDERED * (1.0 - model.weights[1])), 0.05, 1.0),
            model,
        };
        anneal.walk(recipe.population - 1, problem, random).ok();
        anneal
    }

    fn schedule(&self, progress: f64) -> Schedule {
        let (field, [w1, w2, w3], n) = (&self.model.field, self.model.weights, self.model.sensors() as f64);
        let share_of_field = (PI * square(field.radius) / (field.width * field.height)).min(1.0 / n);
        let reach = field.radius.clamp(field.spacing.min(field.diagonal() / 4.0), field.diagonal() / 4.0);
        let worth = (w1 + w3) * share_of_field + w2 * reach / field.diagonal() / n;
        let falling = |[first, last]: [f64; 2]| first * power(last / first, power(progress, LINGERING));
        Schedule {
            temperature: worth * falling([TEMPERATURES[0] * self.disorder, TEMPERATURES[1]]),
            step: reach * falling(STEPS),
            leap: 3.0 * reach,
            discount: 0.45 * self.disorder * (1.0 - progress / 0.8).max(0.0),
        }
    }

    /// Scores the next sensor's move from its own disk's change, and makes it if the temperature allows.
    fn try_move(&mut self, schedule: &Schedule, random: &mut Random) {
        let (n, i) = (self.model.sensors(), self.next_sensor);
        self.next_sensor = (i + 1) % n;
        let [start, from] = [&self.model.start, &self.current.x[0]].map(|layout| [layout[i], layout[n + i]]);
        let mover = Mover { model: &self.model, map: &self.map, start, from, step: schedule.step, leap: schedule.leap };
        let to = mover.propose(random);
        let counts = self.map.consider(from, to);
        let further = self.model.travel(i, to) - self.model.travel(i, from);
        let score = self.model.weigh(counts, self.score.movement + further / n as f64);
        let rise = score.fitness - self.score.fitness - schedule.discount * (score.parts[1] - self.score.parts[1]);
        if rise <= schedule.temperature {
            self.map.commit(counts);
            [self.current.x[0][i], self.current.x[0][n + i]] = to;
            self.score = score;
        }
    }

    fn walk(&mut self, moves: usize, problem: &mut Problem, random: &mut Random) -> Spend {
        let schedule = self.schedule(problem.evaluations as f64 / self.budget as f64);
        let outcome = (0..moves).try_for_each(|_| problem.count().map(|()| self.try_move(&schedule, random)));
        let layout = &mut self.current.x[0];
        if problem.evaluations >= self.next_matching.min(self.budget) {
            *layout = self.matcher.rematch(&self.model.start, layout);
            self.next_matching = problem.evaluations + MOVES_A_SENSOR_BETWEEN_MATCHINGS * self.model.sensors() as u64;
        }
        // Summing the movement afresh keeps rounding from building up.
        self.score = self.model.weigh(self.map.counts, self.model.movement(layout));
        self.current.f[0] = self.score.fitness;
        problem.record(layout, self.score.fitness);
        outcome
    }
}

impl Optimizer for Anneal {
    fn iterate(&mut self, _: Clock, problem: &mut Problem, random: &mut Random) -> Spend {
        self.walk(self.moves_per_iteration, problem, random)
    }

    fn population(&self) -> &Population {
        &self.current
    }
}
