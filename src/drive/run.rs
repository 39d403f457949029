//! One problem, one optimiser, one seed, stepped by its caller.

use crate::base::clock::now;
use crate::base::error::{Error, Result, refuse_setting};
use crate::optimizer::SearchState;
use crate::optimizer::explain::Move;
use crate::problems::sensors::plan::Plan;
use crate::settings::values::Values;
use crate::settings::{Settings, Setup};
use crate::site::Site;
use serde::Serialize;

/// A run of one of the built-in problems. The same settings and seed give the same bits everywhere.
///
/// ```
/// use cstlbo::{Run, Settings};
///
/// let mut run = Run::new(&Settings::new().seed(7).iterations(50))?;
/// while !run.done() {
///     run.step(1);
/// }
/// let outcome = run.result();
/// assert_eq!(outcome.curve.len(), 51);
/// assert!(outcome.plan.unwrap().coverage > 0.7);
/// # Ok::<(), cstlbo::Error>(())
/// ```
pub struct Run {
    pub(crate) setup: Setup,
    pub(crate) search: SearchState<'static>,
    /// The copy of the search that `explain` has been walking through since the last step.
    preview: Option<SearchState<'static>>,
    /// It reaches as far as the run has ever been, which after a rewind is past where it is.
    curve: Vec<f64>,
    seconds: f64,
}

/// A run's result so far. It serialises as `cstlbo run --json` prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    pub(crate) settings: Values,
    /// The seed, whether given or fresh.
    #[serde(skip)]
    pub seed: u32,
    /// The best value found, after re-matching if that is on.
    pub fitness: f64,
    /// The iterations made.
    pub iterations: u64,
    /// The evaluations spent.
    pub evaluations: u64,
    /// The time spent optimising.
    pub seconds: f64,
    /// The optimiser's best fitness after the start and after each iteration.
    pub curve: Vec<f64>,
    /// The best point, for every problem but `wsn`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub x: Option<Vec<f64>>,
    /// The best layout, for `wsn`.
    #[serde(flatten)]
    pub plan: Option<Plan>,
}

impl Outcome {
    /// The setting `radius`, which is the answer of [`cover`](crate::cover()) if it was given `add`.
    pub fn radius(&self) -> f64 {
        self.settings.radius
    }

    /// The setting `add`, which is its answer otherwise.
    pub fn added(&self) -> usize {
        self.settings.add
    }
}

impl Run {
    /// Checks the settings and evaluates the first population.
    ///
    /// # Errors
    /// If the settings contradict each other or are too large together.
    pub fn new(settings: &Settings) -> Result<Self> {
        Self::start(settings.resolve()?)
    }

    /// Evaluates the first population.
    pub(crate) fn start(setup: Setup) -> Result<Self> {
        let began = now();
        let problem = setup.instance.problem(setup.recipe.evaluations)?;
        let search = SearchState::new(&setup.recipe, problem);
        let curve = vec![search.problem.best_fitness];
        Ok(Self { setup, search, preview: None, curve, seconds: now() - began })
    }

    /// Makes this many iterations, or as many as are left.
    pub fn step(&mut self, iterations: u64) {
        let began = now();
        self.preview = None;
        for _ in 0..iterations {
            if !self.search.step() {
                break;
            }
            if self.curve.len() as u64 == self.search.iteration {
                self.curve.push(self.search.problem.best_fitness);
            }
        }
        self.seconds += now() - began;
    }

    /// Whether the run has ended.
    pub fn done(&self) -> bool {
        self.search.done()
    }

    /// The result so far.
    pub fn result(&self) -> Outcome {
        let SearchState { problem, iteration, .. } = &self.search;
        let mut fitness = problem.best_fitness;
        let mut plan = None;
        if let Some(model) = self.setup.measure.as_deref()
            && let Some(site) = self.setup.site.as_deref()
        {
            let settled = model.settled(&problem.best);
            let layout = if self.setup.values.rematch { model.rematched(&settled) } else { settled };
            fitness = model.score(&layout).fitness;
            plan = Some(Plan::new(site, model, &layout));
        }
        Outcome {
            settings: self.setup.values.clone(),
            seed: self.setup.recipe.seed,
            fitness,
            iterations: *iteration,
            evaluations: problem.evaluations,
            seconds: self.seconds,
            curve: self.curve[..=*iteration as usize].to_vec(),
            x: plan.is_none().then(|| problem.best.clone()),
            plan,
        }
    }

    /// Describes the next move that has not been described since the last step; none when the run
    /// has no more. The moves are made on a copy, so the run itself stays where it is.
    pub(crate) fn explain(&mut self) -> Result<Option<Move>> {
        if !self.setup.recipe.method.explains {
            refuse_setting!(
                "explain",
                "only the TLBO family and rules can explain its moves, not {}",
                self.setup.recipe.name
            );
        }
        Ok(self.preview.get_or_insert_with(|| self.search.clone()).explain())
    }

    /// The plan so far, with the site that it is for.
    pub(crate) fn plan(&self) -> Result<(Plan, &Site)> {
        self.result().plan.zip(self.setup.site.as_deref()).ok_or_else(|| Error::new("only the problem wsn has a plan"))
    }

    /// Goes to a state that this run has been in.
    pub(crate) fn restore(&mut self, search: SearchState<'static>) {
        self.search = search;
        self.preview = None;
    }
}
