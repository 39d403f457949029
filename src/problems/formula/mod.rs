//! A typed formula as a problem. It is parsed and never run as code, since links carry it. docs/formulas.md gives its rules.

mod parser;
mod program;
#[cfg(test)]
mod tests;
mod tokens;

use crate::base::error::{Result, refuse_setting};
use crate::base::problem::{Instance, Problem};
use crate::base::random::{Random, Stream};
use crate::base::text::counted;
use program::Program;
use std::cell::RefCell;
use std::rc::Rc;

/// What a formula counts as where it has no value, and the largest size that it has anywhere. Charts and statistics
/// then meet only finite numbers.
pub const UNDEFINED: f64 = 1e100;
const MOST_DIMENSIONS: usize = 4000;

pub struct Formula {
    program: Rc<Program>,
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Formula {
    /// `bounds` has one pair for all the coordinates, or one for each.
    pub fn new(text: &str, bounds: &[[f64; 2]], dimension: Option<usize>) -> Result<Self> {
        let (tree, highest) = parser::parse(text)?;
        let dimension = dimension.unwrap_or(highest.max(bounds.len()).clamp(2, MOST_DIMENSIONS));
        let program = Rc::new(Program::new(&tree, dimension)?);
        if ![1, dimension].contains(&bounds.len()) {
            refuse_setting!(
                "bounds",
                "there are {} for {dimension} dimensions; give one for all, or one for each",
                counted(bounds.len(), "pair")
            );
        }
        let [lower, upper]: [Vec<f64>; 2] =
            [0, 1].map(|end| bounds.iter().cycle().take(dimension).map(|pair| pair[end]).collect());
        let mut random = Random::new(0, Stream::Starts);
        let mut anywhere =
            || lower.iter().zip(&upper).map(|(low, high)| low + random.uniform() * (high - low)).collect::<Vec<_>>();
        if !(0..2_000_000 / (program.len() + dimension + 1000))
            .any(|_| program.value(&anywhere(), &mut Vec::new()).is_finite())
        {
            refuse_setting!("formula", "it has no finite value wherever it was tried");
        }
        Ok(Self { program, lower, upper })
    }
}

impl Instance for Formula {
    fn dimension(&self) -> usize {
        self.lower.len()
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let (program, stack) = (self.program.clone(), RefCell::new(Vec::new()));
        let objective = move |x: &[f64]| {
            let value = program.value(x, &mut stack.borrow_mut());
            Ok(if value.is_finite() { value.clamp(-UNDEFINED, UNDEFINED) } else { UNDEFINED })
        };
        Ok(Problem::new(Rc::new(objective), &self.lower, &self.upper, budget))
    }

    fn work(&self, _: bool) -> f64 {
        5.0 * self.program.len() as f64
    }
}
