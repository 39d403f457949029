//! Our problems, for other people's algorithms.

use crate::base::error::{Result, refuse_setting};
use crate::base::problem;
use crate::settings::{Settings, Setup};

/// A built-in problem, for an algorithm of your own.
///
/// ```
/// use cstlbo::{Problem, Settings, Task};
///
/// let mut problem = Problem::new(&Settings::new().problem(Task::Cec2022(1)).dimension(10))?;
/// assert_eq!((problem.lower()[0], problem.upper()[0]), (-100.0, 100.0));
/// assert!(problem.evaluate(&[0.0; 10])? > 300.0);
/// assert_eq!(problem.evaluations(), 1);
/// # Ok::<(), cstlbo::Error>(())
/// ```
pub struct Problem {
    pub(crate) inner: problem::Problem<'static>,
    notes: Vec<String>,
}

impl Problem {
    /// For sensors, a point is every x and then every y, from the field's corner, and the seed places the starts as it does for a [`Run`](crate::Run).
    ///
    /// # Errors
    /// If the settings are refused.
    pub fn new(settings: &Settings) -> Result<Self> {
        Self::of(&Self::set_up(settings)?)
    }

    /// None of our algorithms will run, so the smallest budget keeps their limits out of the way.
    pub(crate) fn set_up(settings: &Settings) -> Result<Setup> {
        settings.clone().evaluations(1).resolve()
    }

    pub(crate) fn of(setup: &Setup) -> Result<Self> {
        let notes = setup.notes.iter().map(|note| note.text.clone()).collect();
        Ok(Self { inner: setup.instance.problem(None)?, notes })
    }

    /// Sentences on what was assumed, such as how a formula was read where languages differ.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The box's lower bounds, one for each coordinate.
    pub fn lower(&self) -> &[f64] {
        &self.inner.lower
    }

    /// Its upper bounds.
    pub fn upper(&self) -> &[f64] {
        &self.inner.upper
    }

    /// The fitness at `x`, which is first clipped to the box, as our own algorithms' points are.
    ///
    /// # Errors
    /// If `x` has the wrong length, or a NaN.
    pub fn evaluate(&mut self, x: &[f64]) -> Result<f64> {
        self.clip_and_evaluate(&mut x.to_vec())
    }

    /// The same, and leaves the clipped point in `x`.
    pub(crate) fn clip_and_evaluate(&mut self, x: &mut [f64]) -> Result<f64> {
        if x.len() != self.inner.dimension() || x.iter().any(|x| x.is_nan()) {
            refuse_setting!("x", "give a list of {} numbers, none of them NaN", self.inner.dimension());
        }
        Ok(self.inner.evaluate(x).unwrap_or(f64::INFINITY))
    }

    /// How often it has been evaluated.
    pub fn evaluations(&self) -> u64 {
        self.inner.evaluations
    }
}
