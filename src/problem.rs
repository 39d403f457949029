//! What is minimised: an objective over a box, with the count of evaluations and the best point so far.

use crate::math::update;
use std::rc::Rc;

/// No more evaluations can be had: the budget is spent, or the objective gave up.
#[derive(Debug)]
pub struct Stop;

/// The outcome of work that spends evaluations.
pub type Spend<T = ()> = Result<T, Stop>;

pub type Objective<'a> = Rc<dyn Fn(&[f64]) -> Spend<f64> + 'a>;

#[derive(Clone)]
pub struct Problem<'a> {
    objective: Objective<'a>,
    pub lower: Rc<[f64]>,
    pub upper: Rc<[f64]>,
    pub evaluations: u64,
    budget: u64,
    pub best: Vec<f64>,
    pub best_fitness: f64,
}

impl<'a> Problem<'a> {
    pub fn new(objective: Objective<'a>, lower: &[f64], upper: &[f64], budget: Option<u64>) -> Self {
        Self {
            objective,
            lower: lower.into(),
            upper: upper.into(),
            evaluations: 0,
            budget: budget.unwrap_or(u64::MAX),
            best: lower.to_vec(),
            best_fitness: f64::INFINITY,
        }
    }

    pub fn dimension(&self) -> usize {
        self.lower.len()
    }

    /// The width of the box in coordinate `j`.
    pub fn range(&self, j: usize) -> f64 {
        self.upper[j] - self.lower[j]
    }

    pub fn is_spent(&self) -> bool {
        self.evaluations >= self.budget
    }

    /// Clips `x` to the box and evaluates it. A NaN counts as +∞, so that it never wins a comparison.
    pub fn evaluate(&mut self, x: &mut [f64]) -> Spend<f64> {
        self.count()?;
        let (lower, upper) = (&self.lower[..x.len()], &self.upper[..x.len()]);
        update(
            x,
            #[inline(always)]
            |at, x| {
                // A NaN fails the first test, and so becomes the lower bound.
                let raised = at.of(lower).simd_lt(x).select(x, at.of(lower));
                raised.simd_lt(at.of(upper)).select(raised, at.of(upper))
            },
        );
        let value = (self.objective)(x).inspect_err(|Stop| self.budget = 0)?;
        let fitness = if value.is_nan() { f64::INFINITY } else { value };
        self.record(x, fitness);
        Ok(fitness)
    }

    /// The value at `x`, for a picture or a check: not clipped, not counted and not recorded.
    pub fn peek(&self, x: &[f64]) -> Option<f64> {
        (self.objective)(x).ok()
    }

    /// Spends one evaluation, for a search that scores its own moves.
    pub fn count(&mut self) -> Spend {
        if self.is_spent() {
            return Err(Stop);
        }
        self.evaluations += 1;
        Ok(())
    }

    /// Keeps the point if it is the first, or the best so far.
    pub fn record(&mut self, x: &[f64], fitness: f64) {
        if fitness < self.best_fitness || self.evaluations == 1 {
            self.best.copy_from_slice(x);
            self.best_fitness = fitness;
        }
    }
}
