//! The limits on memory and time, for settings that are each allowed.

use super::table::MAX_ITERATIONS;
use crate::base::error::{Result, counted, refuse};
use crate::base::problem::Instance;
use crate::optimizer::Recipe;

/// 320 MB of doubles.
const MOST_STORED: f64 = 4e7;
/// In simple steps, of which a core makes about a billion a second: a minute or so, and some hours.
const MOST_WORK_IN_AN_ITERATION: f64 = 3e10;
const MOST_WORK_IN_A_RUN: f64 = 1e13;

pub fn check_load(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    let (name, population, dimension) = (recipe.name, recipe.population, instance.dimension());
    let stored = recipe.stored_points(dimension) as f64 * dimension as f64;
    if stored > MOST_STORED {
        let (size, needed, most) = (instance.size(), (stored * 8e-6) as u64, (MOST_STORED * 8e-6) as u64);
        refuse!(
            "algorithm: {name} with {size} would need {needed} MB, and at most {most} MB is allowed; use a smaller problem or another algorithm"
        );
    }
    let (iterations, budget) = (recipe.planned_iterations(dimension), recipe.budget(dimension));
    if iterations > MAX_ITERATIONS {
        let most = recipe.cost(MAX_ITERATIONS, dimension);
        refuse!(
            "evaluations: \"{budget}\" would take {name} more than {MAX_ITERATIONS} iterations; use at most {most}, or a larger population"
        );
    }
    let per_evaluation = dimension as f64 + instance.work(recipe.method.incremental);
    let per_iteration = per_evaluation * recipe.cost(iterations.min(1), dimension).min(budget) as f64;
    if per_iteration > MOST_WORK_IN_AN_ITERATION || per_evaluation * budget as f64 > MOST_WORK_IN_A_RUN {
        refuse!(
            "these settings are too large together: {}, population {population} and {} \
             would take many hours, or minutes for one iteration; lower one of them",
            instance.size(),
            counted(iterations, "iteration")
        );
    }
    Ok(())
}
