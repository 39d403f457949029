//! What the rest of the crate knows of an algorithm: what it costs, and how it starts.

use super::Optimizer;
use super::rule::program::Rule;
use crate::base::problem::Problem;
use crate::base::random::Random;
use std::rc::Rc;

/// The evaluations that the start and the iterations cost.
type Cost = fn(population: u64, iterations: u64, dimension: usize) -> u64;
type Start = fn(&Recipe, &mut Problem, &mut Random) -> Box<dyn Optimizer>;

/// A solver that has no population of its own spends what CSTLBO would, so that their iterations can be compared.
pub const COST_OF_CSTLBO: Cost = |population, iterations, _| population + 3 * population * iterations;

/// Each algorithm's file defines one, and `settings::algorithms` lists them.
#[derive(Clone, Copy)]
pub struct Method {
    pub cost: Cost,
    /// The most points that it stores at once, for a population and a dimension.
    pub stored: fn(population: u64, dimension: usize) -> u64,
    /// About how many simple steps it takes to make one candidate, beyond a few passes over the point.
    pub work: fn(dimension: usize) -> f64,
    /// Beyond this dimension it is too slow, whatever the budget.
    pub most_dimensions: usize,
    /// It is called only on a problem that has the model that it `needs`.
    pub start: Start,
    /// The model that it is made for; none for a general algorithm.
    pub needs: Option<&'static str>,
    /// Whether an evaluation scores the change in one part of a point, and not the whole point.
    pub incremental: bool,
    /// Whether it can describe its single moves.
    pub explains: bool,
}

impl Method {
    /// An algorithm for any problem, which stores up to three points a member.
    pub const fn general(cost: Cost, start: Start) -> Self {
        Self {
            cost,
            stored: |population, _| 3 * population,
            work: |_| 0.0,
            most_dimensions: usize::MAX,
            start,
            needs: None,
            incremental: false,
            explains: false,
        }
    }

    /// An algorithm that is made for one model. The model's problem carries it, as an [`OwnSolver`], so a program
    /// that never poses that model holds neither.
    pub const fn made_for(model: &'static str, cost: Cost) -> Self {
        let start: Start = |recipe, problem, random| {
            let solver: Rc<OwnSolver> =
                problem.own_solver().expect("the settings check that the problem has the model");
            (solver.0)(recipe, problem, random)
        };
        Self { needs: Some(model), ..Self::general(cost, start) }
    }
}

/// Starts the algorithm that is made for a problem's model.
pub struct OwnSolver(Box<StartOnModel>);

type StartOnModel = dyn Fn(&Recipe, &mut Problem, &mut Random) -> Box<dyn Optimizer>;

impl OwnSolver {
    pub fn new<O: Optimizer + 'static>(start: impl Fn(&Recipe, &mut Problem, &mut Random) -> O + 'static) -> Rc<Self> {
        Rc::new(Self(Box::new(move |recipe, problem, random| Box::new(start(recipe, problem, random)))))
    }
}

/// An algorithm with its parameters and the length of its run.
#[derive(Clone)]
pub struct Recipe {
    pub name: &'static str,
    pub method: Method,
    /// Present if the method runs a typed rule.
    pub rule: Option<Rc<Rule>>,
    pub population: usize,
    /// λ, the weight of the cooperation term in EGCI.
    pub lambda: f64,
    pub iterations: u64,
    /// A budget, which replaces `iterations`.
    pub evaluations: Option<u64>,
    pub seed: u32,
}

impl Recipe {
    /// The evaluations that the start and `t` iterations cost.
    pub fn cost(&self, t: u64, dimension: usize) -> u64 {
        let attempts = self.rule.as_ref().map_or(1, |rule| rule.attempts.len() as u64);
        (self.method.cost)(self.population as u64, t * attempts, dimension)
    }

    /// The evaluations of the whole run.
    pub fn budget(&self, dimension: usize) -> u64 {
        self.evaluations.unwrap_or_else(|| self.cost(self.iterations, dimension))
    }

    /// The iterations that the schedules span: under a budget, the fewest that spend it.
    pub fn planned_iterations(&self, dimension: usize) -> u64 {
        let Some(budget) = self.evaluations else { return self.iterations };
        // The cost grows with the iterations, so bisection finds them.
        let mut low = 0;
        let mut high = budget;
        while low < high {
            let middle = (low + high) / 2;
            if self.cost(middle, dimension) < budget { low = middle + 1 } else { high = middle }
        }
        low
    }

    pub fn stored_points(&self, dimension: usize) -> u64 {
        let for_rule = self.rule.as_ref().map_or(0, |rule| rule.vectors + rule.memories * self.population);
        (self.method.stored)(self.population as u64, dimension) + for_rule as u64
    }

    /// About how many simple steps it takes to make one candidate.
    pub fn work(&self, dimension: usize) -> f64 {
        let for_rule = self.rule.as_ref().map_or(0.0, |rule| rule.work(dimension));
        dimension as f64 + (self.method.work)(dimension) + for_rule
    }
}
