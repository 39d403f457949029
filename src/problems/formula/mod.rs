//! A typed formula as a problem. It is parsed and never run as code, since links carry it. docs/formulas.md gives its rules.

mod parser;
mod program;
#[cfg(test)]
mod tests;

use crate::base::error::{Result, refuse_setting};
use crate::base::problem::{Instance, Problem};
use crate::base::random::{Random, Stream};
use crate::base::text::counted;
use parser::Parsed;
use program::Program;
use std::cell::RefCell;
use std::rc::Rc;

/// What a formula counts as where it has no value, and the largest size that it has anywhere. Charts and statistics
/// then meet only finite numbers.
pub const UNDEFINED: f64 = 1e100;
const MOST_DIMENSIONS: usize = 4000;
/// The search for one finite value ends after about this many steps.
const PROBE_WORK: usize = 2_000_000;
/// Each point that it tries counts as this many steps beyond its own, which limits the points of a short formula.
const PROBE_OVERHEAD: usize = 1000;
/// One step of a program counts as this many of the simple steps of [`Instance::work`].
const WORK_A_STEP: f64 = 5.0;

pub struct Formula {
    program: Rc<Program>,
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Formula {
    /// `bounds` has one pair for all the coordinates, or one for each.
    pub fn new(text: &str, bounds: &[[f64; 2]], dimension: Option<usize>) -> Result<Self> {
        let Parsed { tree, highest_variable } = parser::parse(text).map_err(|fault| fault.of("formula"))?;
        let dimension = dimension.unwrap_or(highest_variable.max(bounds.len()).clamp(2, MOST_DIMENSIONS));
        let program = Rc::new(Program::new(&tree, dimension).map_err(|fault| fault.of("formula"))?);
        if ![1, dimension].contains(&bounds.len()) {
            refuse_setting!(
                "bounds",
                "there are {} for {dimension} dimensions; give one for all, or one for each",
                counted(bounds.len(), "pair")
            );
        }
        let (lower, upper) = bounds.iter().cycle().take(dimension).map(|&[low, high]| (low, high)).unzip();
        let formula = Self { program, lower, upper };
        if !formula.is_finite_somewhere() {
            refuse_setting!("formula", "it has no finite value wherever it was tried");
        }
        Ok(formula)
    }

    /// Tries random points of the box, which are the same every time.
    fn is_finite_somewhere(&self) -> bool {
        let mut random = Random::new(0, Stream::Starts);
        let tries = PROBE_WORK / (self.program.len() + self.dimension() + PROBE_OVERHEAD);
        (0..tries).any(|_| {
            let bounds = self.lower.iter().zip(&self.upper);
            let x: Vec<f64> = bounds.map(|(low, high)| low + random.uniform() * (high - low)).collect();
            self.program.value(&x, &mut Vec::new()).is_finite()
        })
    }
}

impl Instance for Formula {
    fn dimension(&self) -> usize {
        self.lower.len()
    }

    fn problem(&self, budget: Option<u64>) -> Result<Problem<'static>> {
        let program = self.program.clone();
        let stack = RefCell::new(Vec::new());
        let objective = move |x: &[f64]| {
            let value = program.value(x, &mut stack.borrow_mut());
            Ok(if value.is_finite() { value.clamp(-UNDEFINED, UNDEFINED) } else { UNDEFINED })
        };
        Ok(Problem::new(Rc::new(objective), &self.lower, &self.upper, budget))
    }

    fn work(&self, _: bool) -> f64 {
        WORK_A_STEP * self.program.len() as f64
    }
}
