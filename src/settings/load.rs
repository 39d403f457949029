//! The limits on memory and time, for settings that are each allowed.

use super::values::MAX_ITERATIONS;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::problem::Instance;
use crate::base::text::counted;
use crate::optimizer::Recipe;

const MOST_MEGABYTES: u64 = 320;
const BYTES_A_NUMBER: u64 = 8;
/// In simple steps, of which a core makes about a billion a second: a minute or so, and some hours.
const MOST_WORK_IN_AN_ITERATION: f64 = 3e10;
const MOST_WORK_IN_A_RUN: f64 = 1e13;

pub fn check_load(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    check_dimension(recipe, instance)?;
    check_memory(recipe, instance)?;
    check_time(recipe, instance)
}

fn too_large(reason: String) -> Error {
    Error::new(reason).with_kind(ErrorKind::TooLarge)
}

fn check_dimension(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    let dimension = instance.dimension();
    let most = recipe.method.most_dimensions;
    if dimension > most {
        let reason = format!(
            "{} would take too long in more than {most} dimensions, and this problem has {dimension}; use a smaller problem or another algorithm",
            recipe.name
        );
        return Err(too_large(reason).of("algorithm"));
    }
    Ok(())
}

fn check_memory(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    let dimension = instance.dimension();
    let bytes = recipe.stored_points(dimension) * dimension as u64 * BYTES_A_NUMBER;
    if bytes > MOST_MEGABYTES * 1_000_000 {
        let reason = format!(
            "{} with {} would need {} MB, and at most {MOST_MEGABYTES} MB is allowed; use a smaller problem or another algorithm",
            recipe.name,
            instance.size(),
            bytes / 1_000_000
        );
        return Err(too_large(reason).of("algorithm"));
    }
    Ok(())
}

fn check_time(recipe: &Recipe, instance: &dyn Instance) -> Result<()> {
    let dimension = instance.dimension();
    let iterations = recipe.planned_iterations(dimension);
    let budget = recipe.budget(dimension);
    if iterations > MAX_ITERATIONS {
        let most = recipe.cost(MAX_ITERATIONS, dimension);
        let reason = format!(
            "\"{budget}\" would take {} more than {MAX_ITERATIONS} iterations; use at most {most}",
            recipe.name
        );
        return Err(too_large(reason).of("evaluations"));
    }
    let per_evaluation = recipe.work(dimension) + instance.work(recipe.method.incremental);
    let per_iteration = per_evaluation * recipe.cost(iterations.min(1), dimension).min(budget) as f64;
    if per_iteration > MOST_WORK_IN_AN_ITERATION || per_evaluation * budget as f64 > MOST_WORK_IN_A_RUN {
        return Err(too_large(format!(
            "these settings are too large together: {}, population {} and {} \
             would take many hours, or minutes for one iteration; lower one of them",
            instance.size(),
            recipe.population,
            counted(iterations, "iteration")
        )));
    }
    Ok(())
}
