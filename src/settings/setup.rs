//! Settings resolved: every default filled in, and every combination checked before anything is allocated.

use super::Settings;
use super::algorithms::Algorithm;
use super::load::check_load;
use super::pose::Posed;
use super::scope::{EVERYTHING, Scope};
use super::tasks::Task;
use super::values::Values;
use crate::base::error::{Error, Result, refuse_setting};
use crate::base::note::Note;
use crate::base::problem::Instance;
use crate::base::random::fresh_seed;
use crate::optimizer::Recipe;
use crate::problems::sensors::score::Measure;
use crate::site::Site;
use crate::site::limits::MAX_SENSORS;
use std::rc::Rc;

const ONLY_FOR_MINIMIZE: [&str; 2] = ["target", "x0"];

#[derive(Clone)]
pub struct Setup {
    /// Every setting that applies. Given back as settings, these make the same run.
    pub values: Values,
    pub recipe: Recipe,
    pub instance: Rc<dyn Instance>,
    /// Present for the sensor problems.
    pub site: Option<Rc<Site>>,
    /// Present for the problem `wsn`, whose points are layouts.
    pub measure: Option<Rc<dyn Measure>>,
    /// What was assumed.
    pub notes: Vec<Note>,
}

impl Setup {
    /// The site and its model, for work that only the problem `wsn` allows.
    pub fn sensors(&self) -> Result<(&Rc<Site>, &dyn Measure)> {
        self.site.as_ref().zip(self.measure.as_deref()).ok_or_else(|| Error::new("use wsn").of("problem"))
    }
}

impl Settings {
    /// The values, with a fresh seed if none was given, and the search that they ask for.
    pub(crate) fn recipe(&self, scope: Scope) -> Result<(Values, Recipe)> {
        let given = self.checked()?;
        let mut values = given.or_defaults();
        values.seed = Some(values.seed.map_or_else(fresh_seed, Ok)?);
        values.algorithm = given.chosen_algorithm().unwrap_or(values.algorithm);
        let entry = values.algorithm.entry();
        if values.rule.is_some() && values.algorithm != Algorithm::Rule {
            refuse_setting!("rule", "it belongs to the algorithm rule, not to {}", entry.name);
        }
        let recipe = match entry.method {
            Some(method) => values.recipe(method),
            None => (scope.large_algorithm)(&values)?,
        };
        Ok((values, recipe))
    }

    /// For a run, which needs something to move.
    pub(crate) fn resolve(&self) -> Result<Setup> {
        self.resolve_within(EVERYTHING)
    }

    /// The same, among the problems and algorithms of a scope.
    pub(crate) fn resolve_within(&self, scope: Scope) -> Result<Setup> {
        if let Some((name, _)) = self.given.entries().find(|(name, _)| ONLY_FOR_MINIMIZE.contains(name)) {
            refuse_setting!(name, "it is a setting of minimize, not of a run");
        }
        let setup = self.set_up(scope)?;
        if setup.instance.dimension() == 0 {
            refuse_setting!(
                "sensors",
                "\"0\" is not allowed; use a whole number from 1 to {MAX_SENSORS}, or add new ones"
            );
        }
        Ok(setup)
    }

    /// For work on a site that may have no sensors yet.
    pub(crate) fn resolve_site(&self) -> Result<Setup> {
        self.set_up(EVERYTHING)
    }

    fn set_up(&self, scope: Scope) -> Result<Setup> {
        let (mut values, recipe) = self.recipe(scope)?;
        let task = self.given.task();
        if task != Task::Formula && self.given.formula.is_some() {
            refuse_setting!("formula", "it belongs to the problem formula, not to {}", task.name());
        }
        values.problem = task;
        let Posed { instance, site, measure, mut notes } = (scope.pose)(&self.given, &mut values)?;
        notes.extend(recipe.rule.iter().flat_map(|rule| rule.notes.iter().cloned()));
        let dimension = instance.dimension();
        if let Some(given) = self.given.dimension.filter(|&given| given != dimension) {
            refuse_setting!("dimension", "\"{given}\" is not allowed for {}; use {dimension}", task.name());
        }
        check_fit(&recipe, &*instance)?;
        // The sensors' dimension follows from their number, so it is not stated.
        values.dimension = (task != Task::Wsn).then_some(dimension);
        Ok(Setup { values, recipe, instance, site, measure, notes })
    }
}

/// Refuses an algorithm that is not made for the problem, or that would need too much for it.
pub fn check_fit(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    if let Some(model) = recipe.method.needs.filter(|&model| instance.model() != Some(model)) {
        let name = recipe.name;
        refuse_setting!("algorithm", "\"{name}\" moves sensors, so it needs the problem wsn and its {model} model");
    }
    check_load(recipe, instance)
}
