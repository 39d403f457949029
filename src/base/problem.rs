//! What is minimised: an objective over a box, with the count of evaluations and the best point so far.

use crate::base::error;
use crate::base::math::limit;
use crate::base::text::counted;
use std::any::Any;
use std::rc::Rc;

/// No more evaluations can be had: the budget is spent, or the objective gave up.
#[derive(Debug)]
pub struct Stop;

/// The outcome of work that spends evaluations.
pub type Spend<T = ()> = Result<T, Stop>;

pub type Objective<'a> = Rc<dyn Fn(&[f64]) -> Spend<f64> + 'a>;

/// A problem whose settings have been checked, before anything large is allocated for it.
pub trait Instance {
    fn dimension(&self) -> usize;

    fn problem(&self, budget: Option<u64>) -> error::Result<Problem<'static>>;

    /// Where it is least, if that is known.
    fn optimum(&self) -> Option<Vec<f64>> {
        None
    }

    /// The name of its model, if its problem carries the solver that is made for that model.
    fn model(&self) -> Option<&'static str> {
        None
    }

    /// About how many simple steps an evaluation takes, beyond reading the point; `incremental` if it scores only a change.
    fn work(&self, _incremental: bool) -> f64 {
        0.0
    }

    /// How large it is, in words.
    fn size(&self) -> String {
        counted(self.dimension(), "dimension")
    }
}

#[derive(Clone)]
pub struct Problem<'a> {
    objective: Objective<'a>,
    /// A solver that is made for this problem. Its type belongs to a higher layer.
    own_solver: Option<Rc<dyn Any>>,
    pub lower: Rc<[f64]>,
    pub upper: Rc<[f64]>,
    pub evaluations: u64,
    budget: u64,
    /// Whether the target was reached or the objective gave up.
    stopped: bool,
    pub best: Vec<f64>,
    pub best_fitness: f64,
    /// A point to take the place of the first member.
    pub first: Option<Rc<[f64]>>,
    /// A value at or below this ends the search.
    pub target: Option<f64>,
    /// How many of the objective's values were NaN.
    pub nans: u64,
}

impl<'a> Problem<'a> {
    pub fn new(objective: Objective<'a>, lower: &[f64], upper: &[f64], budget: Option<u64>) -> Self {
        Self {
            objective,
            own_solver: None,
            lower: lower.into(),
            upper: upper.into(),
            evaluations: 0,
            budget: budget.unwrap_or(u64::MAX),
            stopped: false,
            best: lower.to_vec(),
            best_fitness: f64::INFINITY,
            first: None,
            target: None,
            nans: 0,
        }
    }

    pub fn with_own_solver(self, solver: Rc<dyn Any>) -> Self {
        Self { own_solver: Some(solver), ..self }
    }

    /// The solver that is made for this problem, if it has one of this type.
    pub fn own_solver<S: 'static>(&self) -> Option<Rc<S>> {
        self.own_solver.clone()?.downcast().ok()
    }

    pub fn dimension(&self) -> usize {
        self.lower.len()
    }

    /// The width of the box in coordinate `j`.
    pub fn range(&self, j: usize) -> f64 {
        self.upper[j] - self.lower[j]
    }

    pub fn is_spent(&self) -> bool {
        self.stopped || self.evaluations >= self.budget
    }

    /// Clips `x` to the box and evaluates it. A NaN counts as +∞, so that it never wins a comparison.
    pub fn evaluate(&mut self, x: &mut [f64]) -> Spend<f64> {
        self.count()?;
        for ((x, &lower), &upper) in x.iter_mut().zip(&*self.lower).zip(&*self.upper) {
            *x = limit(*x, lower, upper);
        }
        let value = (self.objective)(x).inspect_err(|Stop| self.stopped = true)?;
        let fitness = if value.is_nan() { f64::INFINITY } else { value };
        self.nans += u64::from(value.is_nan());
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
            if self.target.is_some_and(|target| fitness <= target) {
                self.stopped = true;
            }
        }
    }
}
