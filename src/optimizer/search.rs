//! One optimiser at work on one problem: all the state that decides what happens next.

use super::explain::Move;
use super::{Optimizer, Recipe, Timestep};
use crate::base::problem::Problem;
use crate::base::random::{Random, Stream};

#[derive(Clone)]
pub struct SearchState<'a> {
    pub problem: Problem<'a>,
    pub optimizer: Box<dyn Optimizer>,
    random: Random,
    /// The iterations made so far.
    pub iteration: u64,
    /// The iterations that the schedules span.
    pub planned: u64,
    /// Whether a budget of evaluations ends the search, and not a number of iterations.
    ends_by_budget: bool,
}

impl<'a> SearchState<'a> {
    pub fn new(recipe: &Recipe, mut problem: Problem<'a>) -> Self {
        let mut random = Random::new(recipe.seed, Stream::Search);
        let optimizer = (recipe.method.start)(recipe, &mut problem, &mut random);
        let planned = recipe.planned_iterations(problem.dimension());
        Self { problem, optimizer, random, iteration: 0, planned, ends_by_budget: recipe.evaluations.is_some() }
    }

    pub fn done(&self) -> bool {
        self.problem.is_spent() || (!self.ends_by_budget && self.iteration >= self.planned)
    }

    fn next_time(&self) -> Timestep {
        Timestep { t: (self.iteration + 1) as f64, total: self.planned as f64 }
    }

    /// Makes one iteration, and says whether there was one left to make.
    pub fn step(&mut self) -> bool {
        if self.done() {
            return false;
        }
        let time = self.next_time();
        self.iteration += 1;
        // An iteration that the budget cuts short is the last, which `done` now says.
        self.optimizer.iterate(time, &mut self.problem, &mut self.random).ok();
        true
    }

    /// Makes one move of one learner and describes it.
    pub fn explain(&mut self) -> Option<Move> {
        if self.done() {
            return None;
        }
        let time = self.next_time();
        let mut described = self.optimizer.explain(time, &mut self.problem, &mut self.random)?;
        described.iteration = self.iteration + 1;
        if described.ends_iteration {
            self.iteration += 1;
        }
        Some(described)
    }
}
