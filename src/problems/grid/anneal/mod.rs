//! Annealing made for the sensor problem. It is not in the paper.
//!
//! It begins with nobody moved, moves each sensor in turn, and now and then re-matches starts to
//! destinations. A move is kept unless it worsens the fitness by more than a falling temperature.
//! Each scored move is one evaluation, and an iteration costs what CSTLBO's does.
//! The constants here and in `propose` were tuned on seeds from 1001 up; reported figures use seeds 1 to 30.

pub(super) mod cover_map;
mod propose;

use super::model::GridModel;
use crate::base::math::{limit, power, square};
use crate::base::problem::{Problem, Spend};
use crate::base::random::Random;
use crate::optimizer::{COST_OF_CSTLBO, Method, Optimizer, Population, Recipe, Timestep};
use crate::problems::sensors::matching::Matcher;
use crate::problems::sensors::score::Score;
use cover_map::CoverMap;
use propose::Mover;
use std::f64::consts::PI;
use std::rc::Rc;

/// About how many layouts it holds at once.
const STORED_LAYOUTS: u64 = 4;

pub const METHOD: Method =
    Method { stored: |_, _| STORED_LAYOUTS, incremental: true, ..Method::made_for(GridModel::NAME, COST_OF_CSTLBO) };

/// A quantity that falls geometrically during the run.
#[derive(Clone, Copy)]
struct Falling {
    first: f64,
    last: f64,
}

impl Falling {
    fn at(self, progress: f64) -> f64 {
        self.first * power(self.last / self.first, power(progress, LINGERING))
    }
}

/// As a share of what one sensor is worth to the fitness.
const TEMPERATURE: Falling = Falling { first: 0.0675, last: 0.0018 };
/// The size of a step, in radii.
const STEP: Falling = Falling { first: 0.3, last: 0.033 };
/// Both fall with this power of the progress, and so linger where the layout takes shape.
const LINGERING: f64 = 1.55;
/// The size of a leap, in radii.
const LEAP: f64 = 3.0;
/// The discount on movement begins at this, and falls to 0 at this share of the run.
const FIRST_DISCOUNT: f64 = 0.45;
const END_OF_DISCOUNT: f64 = 0.8;
const MOVES_A_SENSOR_BETWEEN_MATCHINGS: u64 = 5;
/// A start that scores below this share of the grid terms' weights is already orderly, and is heated less.
const DISORDERED: f64 = 0.25;
const LEAST_DISORDER: f64 = 0.05;

struct Schedule {
    temperature: f64,
    step: f64,
    leap: f64,
    /// The share of a change in movement that is overlooked. Early on, re-matching will undo much of it.
    discount: f64,
}

#[derive(Clone)]
pub(super) struct Anneal {
    model: Rc<GridModel>,
    /// A population of one: the layout as it now is.
    current: Population,
    score: Score,
    map: CoverMap,
    matcher: Matcher,
    /// The count of evaluations at which to re-match next.
    next_matching: u64,
    next_sensor: usize,
    moves_per_iteration: usize,
    budget: u64,
    /// How far the start is from orderly, up to 1. It scales the first temperature and the discount.
    disorder: f64,
}

impl Anneal {
    pub(super) fn start(model: Rc<GridModel>, recipe: &Recipe, problem: &mut Problem, random: &mut Random) -> Self {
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
            disorder: limit(score.fitness / (DISORDERED * (1.0 - model.weights.movement)), LEAST_DISORDER, 1.0),
            model,
        };
        anneal.walk(recipe.population - 1, problem, random).ok();
        anneal
    }

    fn schedule(&self, progress: f64) -> Schedule {
        let GridModel { field, weights, .. } = &*self.model;
        let sensors = self.model.sensors() as f64;
        let share_of_field = (PI * square(field.radius) / (field.width * field.height)).min(1.0 / sensors);
        // Moves are measured in radii, but in no less than a grid cell and no more than a quarter of the diagonal.
        let longest = field.diagonal() / 4.0;
        let unit = field.radius.clamp(field.spacing.min(longest), longest);
        let sensor_worth = (weights.coverage + weights.redundancy) * share_of_field
            + weights.movement * unit / field.diagonal() / sensors;
        let temperature = Falling { first: TEMPERATURE.first * self.disorder, ..TEMPERATURE };
        Schedule {
            temperature: sensor_worth * temperature.at(progress),
            step: unit * STEP.at(progress),
            leap: LEAP * unit,
            discount: FIRST_DISCOUNT * self.disorder * (1.0 - progress / END_OF_DISCOUNT).max(0.0),
        }
    }

    /// Scores the next sensor's move from its own disk's change, and makes it if the temperature allows.
    fn try_move(&mut self, schedule: &Schedule, random: &mut Random) {
        let n = self.model.sensors();
        let i = self.next_sensor;
        self.next_sensor = (i + 1) % n;
        let place_in = |layout: &[f64]| [layout[i], layout[n + i]];
        let start = place_in(&self.model.start);
        let from = place_in(&self.current.x[0]);
        let mover = Mover { model: &self.model, map: &self.map, start, from, step: schedule.step, leap: schedule.leap };
        let to = mover.propose(random);
        let counts = self.map.consider(from, to);
        let further = self.model.travel(i, to) - self.model.travel(i, from);
        let score = self.model.weigh(counts, self.score.movement + further / n as f64);
        let overlooked = schedule.discount * (score.movement_part() - self.score.movement_part());
        let rise = score.fitness - self.score.fitness - overlooked;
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
    fn iterate(&mut self, _: Timestep, problem: &mut Problem, random: &mut Random) -> Spend {
        self.walk(self.moves_per_iteration, problem, random)
    }

    fn population(&self) -> &Population {
        &self.current
    }
}
