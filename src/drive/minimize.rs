//! Minimising a user's own function.

use crate::base::error::{Result, refuse};
use crate::base::problem::{Instance, Objective, Problem, Spend};
use crate::base::text::counted;
use crate::optimizer::{Recipe, SearchState};
use crate::settings::scope::EVERYTHING;
use crate::settings::values::Values;
use crate::settings::{Settings, check_fit};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;

/// The settings that apply to a user's own function.
const APPLICABLE: [&str; 9] =
    ["algorithm", "seed", "population", "iterations", "evaluations", "lambda", "x0", "target", "rule"];
const MAX_DIMENSION: usize = 100_000;
/// Beyond this the algorithms' squares overflow.
const LARGEST_BOUND: f64 = 1e150;

/// What [`minimize`] found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Minimum {
    /// The best point.
    pub x: Vec<f64>,
    /// The objective's value there; +∞ if it gave nothing lower, or only NaN.
    pub fitness: f64,
    /// The best value after the start and after each iteration.
    pub curve: Vec<f64>,
    /// The iterations made.
    pub iterations: u64,
    /// How often the objective was called.
    pub evaluations: u64,
    /// The seed, whether given or fresh.
    pub seed: u32,
    /// Why the search ended.
    pub reason: Reason,
    /// How many of the objective's values were NaN.
    pub nans: u64,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Reason {
    /// Its iterations or evaluations were spent.
    Budget,
    /// A value was at or below `target`.
    Target,
    /// The call after an iteration returned true.
    Callback,
}

/// A search as an iteration has left it, for [`minimize_with`].
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Iteration<'a> {
    /// Counted from 1.
    pub iteration: u64,
    /// The best point so far.
    pub x: &'a [f64],
    /// Its value.
    pub fitness: f64,
    /// The evaluations so far.
    pub evaluations: u64,
}

/// Minimises `objective` over the box from `lower` to `upper`.
///
/// The settings that apply are `algorithm`, `rule`, `seed`, `population`, `iterations`, `evaluations`, `lambda`,
/// `x0` and `target`. The objective sees only points in the box; equal bounds fix a coordinate. It may
/// return negative or infinite values, and a NaN counts as +∞.
///
/// ```
/// use cstlbo::{Settings, minimize};
///
/// let settings = Settings::new().seed(1).iterations(100);
/// let found = minimize(|x| (x[0] - 1.0).powi(2) + x[1].powi(2), &[-5.0, -5.0], &[5.0, 5.0], &settings)?;
/// assert!((found.x[0] - 1.0).abs() < 1e-6);
/// # Ok::<(), cstlbo::Error>(())
/// ```
///
/// # Errors
/// If the bounds are empty, of different lengths, not finite or reversed, or a setting does not apply.
pub fn minimize(
    mut objective: impl FnMut(&[f64]) -> f64,
    lower: &[f64],
    upper: &[f64],
    settings: &Settings,
) -> Result<Minimum> {
    minimize_until_stopped(&mut |x| Ok(objective(x)), lower, upper, settings, &mut |_| false)
}

/// As [`minimize`], with a call after each iteration, which ends the search by returning true.
///
/// # Errors
/// As for [`minimize`].
pub fn minimize_with(
    mut objective: impl FnMut(&[f64]) -> f64,
    lower: &[f64],
    upper: &[f64],
    settings: &Settings,
    mut on_iteration: impl FnMut(&Iteration) -> bool,
) -> Result<Minimum> {
    minimize_until_stopped(&mut |x| Ok(objective(x)), lower, upper, settings, &mut on_iteration)
}

/// The same for an objective that can end the search.
pub(crate) fn minimize_until_stopped(
    objective: &mut dyn FnMut(&[f64]) -> Spend<f64>,
    lower: &[f64],
    upper: &[f64],
    settings: &Settings,
    on_iteration: &mut dyn FnMut(&Iteration) -> bool,
) -> Result<Minimum> {
    let minimization = Minimization::new(lower, upper, settings)?;
    let objective = RefCell::new(objective);
    let mut search = minimization.start(Rc::new(|x| objective.borrow_mut()(x)));
    let mut curve = vec![search.problem.best_fitness];
    while search.step() {
        let problem = &search.problem;
        curve.push(problem.best_fitness);
        let iteration = Iteration {
            iteration: search.iteration,
            x: &problem.best,
            fitness: problem.best_fitness,
            evaluations: problem.evaluations,
        };
        let wants_to_stop = on_iteration(&iteration);
        if wants_to_stop && !search.done() {
            return Ok(Minimum { reason: Reason::Callback, ..minimization.minimum(&search, curve) });
        }
    }
    Ok(minimization.minimum(&search, curve))
}

/// A user's box and settings, checked.
pub(crate) struct Minimization {
    recipe: Recipe,
    lower: Vec<f64>,
    upper: Vec<f64>,
    first: Option<Rc<[f64]>>,
    target: Option<f64>,
}

impl Minimization {
    pub fn new(lower: &[f64], upper: &[f64], settings: &Settings) -> Result<Self> {
        if let Some((name, _)) = settings.given.entries().find(|(name, _)| !APPLICABLE.contains(name)) {
            refuse!("{name} does not apply to minimize; its settings are {}", APPLICABLE.join(", "));
        }
        check_bounds(lower, upper)?;
        let (Values { x0, target, .. }, recipe) = settings.recipe(EVERYTHING)?;
        check_fit(&recipe, &OwnProblem { dimension: lower.len() })?;
        if let Some(x0) = &x0 {
            check_start(x0, lower, upper)?;
        }
        Ok(Self { recipe, lower: lower.into(), upper: upper.into(), first: x0.map(Rc::from), target })
    }

    /// Evaluates the first population.
    pub fn start<'a>(&self, objective: Objective<'a>) -> SearchState<'a> {
        let mut problem = Problem::new(objective, &self.lower, &self.upper, self.recipe.evaluations);
        problem.first = self.first.clone();
        problem.target = self.target;
        SearchState::new(&self.recipe, problem)
    }

    pub fn minimum(&self, search: &SearchState, curve: Vec<f64>) -> Minimum {
        let problem = &search.problem;
        let Problem { best_fitness: fitness, evaluations, nans, .. } = *problem;
        let reason = if self.target.is_some_and(|target| fitness <= target) { Reason::Target } else { Reason::Budget };
        Minimum {
            x: problem.best.clone(),
            fitness,
            curve,
            iterations: search.iteration,
            evaluations,
            seed: self.recipe.seed,
            reason,
            nans,
        }
    }
}

/// A user's problem, of which only the dimension is known.
struct OwnProblem {
    dimension: usize,
}

impl Instance for OwnProblem {
    fn dimension(&self) -> usize {
        self.dimension
    }

    fn problem(&self, _: Option<u64>) -> Result<Problem<'static>> {
        refuse!("the objective is its caller's")
    }
}

fn check_bounds(lower: &[f64], upper: &[f64]) -> Result<()> {
    if lower.len() != upper.len() || !(1..=MAX_DIMENSION).contains(&lower.len()) {
        refuse!(
            "lower has {} and upper has {}; give each the same number, from 1 to {MAX_DIMENSION}",
            counted(lower.len(), "bound"),
            upper.len()
        );
    }
    for (j, (low, high)) in lower.iter().zip(upper).enumerate() {
        if !(low.abs() <= LARGEST_BOUND && high.abs() <= LARGEST_BOUND) {
            refuse!(
                "lower[{j}] and upper[{j}] are {low:e} and {high:e}; bounds must be finite, and within ±{LARGEST_BOUND:e}"
            );
        }
        if low > high {
            refuse!("lower[{j}] is {low}, which is above upper[{j}], {high}; the bounds are reversed");
        }
    }
    Ok(())
}

fn check_start(x0: &[f64], lower: &[f64], upper: &[f64]) -> Result<()> {
    if x0.len() != lower.len() {
        refuse!("x0 has {}, and the box has {}", counted(x0.len(), "coordinate"), lower.len());
    }
    if let Some(j) = (0..x0.len()).find(|&j| !(lower[j]..=upper[j]).contains(&x0[j])) {
        refuse!("x0[{j}] is {}, which is outside its bounds, {} to {}", x0[j], lower[j], upper[j]);
    }
    Ok(())
}
