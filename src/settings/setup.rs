//! Settings resolved: every default filled in, and every combination checked before anything is allocated.

use super::Settings;
use super::kinds::MAX_SENSORS;
use super::load::check_load;
use super::table::Values;
use super::tasks::{Posed, Task};
use crate::base::error::{Result, refuse};
use crate::base::problem::Instance;
use crate::base::random::fresh_seed;
use crate::optimizer::Recipe;
use crate::problems::area::AreaModel;
use crate::problems::grid::Site;
use std::rc::Rc;

#[derive(Clone)]
pub struct Setup {
    /// Every setting that applies. Given back as settings, these make the same run.
    pub values: Values,
    pub recipe: Recipe,
    pub instance: Rc<dyn Instance>,
    /// Present for the sensor problems.
    pub site: Option<Rc<Site>>,
    /// Present for the area model.
    pub area: Option<Rc<AreaModel>>,
    /// What was assumed, in sentences for the user.
    pub notes: Vec<String>,
}

impl Settings {
    /// The values, with a fresh seed if none was given, and the search that they ask for.
    pub(crate) fn recipe(&self) -> Result<(Values, Recipe)> {
        let mut values = self.checked()?.or_defaults();
        let seed = values.seed.map_or_else(fresh_seed, Ok)?;
        values.seed = Some(seed);
        let (Values { population, lambda, iterations, evaluations, .. }, entry) = (&values, values.algorithm.entry());
        let (population, lambda, iterations, evaluations) = (*population, *lambda, *iterations, *evaluations);
        Ok((
            values,
            Recipe { name: entry.name, method: entry.method, population, lambda, iterations, evaluations, seed },
        ))
    }

    /// For a run, which needs something to move.
    pub(crate) fn resolve(&self) -> Result<Setup> {
        if let Some((name, _)) = self.given.entries().find(|(name, _)| ["target", "x0"].contains(name)) {
            refuse!("{name}: it is a setting of minimize, not of a run");
        }
        let setup = self.resolve_any()?;
        if setup.instance.dimension() == 0 {
            refuse!("sensors: \"0\" is not allowed; use a whole number from 1 to {MAX_SENSORS}, or add new ones");
        }
        Ok(setup)
    }

    /// The site may have no sensors yet.
    pub(crate) fn resolve_any(&self) -> Result<Setup> {
        let ((mut values, recipe), mut notes) = (self.recipe()?, Vec::new());
        let task = self.given.task();
        values.problem = task;
        let Posed { instance, site, area } = task.pose(&self.given, &mut values, &mut notes)?;
        let dimension = instance.dimension();
        if let Some(given) = self.given.dimension.filter(|&given| given != dimension) {
            refuse!("dimension: \"{given}\" is not allowed for {}; use {dimension}", task.name());
        }
        check_fit(&recipe, &*instance)?;
        // The sensors' dimension follows from their number, so it is not stated.
        values.dimension = (task != Task::Wsn).then_some(dimension);
        Ok(Setup { values, recipe, instance, site, area, notes })
    }
}

/// Refuses an algorithm that is not made for the problem, or that would need too much for it.
pub fn check_fit(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    if let Some(model) = recipe.method.needs.filter(|&model| instance.model() != Some(model)) {
        refuse!("algorithm: \"{}\" moves sensors, so it needs the problem wsn and its {model} model", recipe.name);
    }
    check_load(recipe, instance)
}
