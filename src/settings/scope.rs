//! How much the settings may ask for. A program that never names [`EVERYTHING`] holds none of the code that only it reaches.

use super::algorithms::Algorithm;
use super::pose::{Poser, any_problem};
use super::values::Values;
use crate::base::error::{Result, refuse_setting};
use crate::optimizer::rule::examples::example_text;
use crate::optimizer::{Recipe, cmaes, rule};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Scope {
    pub pose: Poser,
    /// Makes the recipe of an algorithm whose entry has no method, because its code is large.
    pub large_algorithm: fn(&Values) -> Result<Recipe>,
}

pub const EVERYTHING: Scope = Scope { pose: any_problem, large_algorithm };

fn large_algorithm(values: &Values) -> Result<Recipe> {
    let text = match values.algorithm {
        Algorithm::Cmaes => return Ok(values.recipe(cmaes::METHOD)),
        Algorithm::Rule => values.rule.as_deref(),
        named => example_text(named.entry().name),
    };
    let Some(text) = text else {
        refuse_setting!("algorithm", "rule needs the setting rule, such as try x + r*(best - x)");
    };
    let compiled = rule::compile(text).map_err(|fault| fault.of("rule"))?;
    Ok(Recipe { rule: Some(Rc::new(compiled)), ..values.recipe(rule::METHOD) })
}
