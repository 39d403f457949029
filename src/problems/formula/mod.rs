//! A typed formula as a problem. It is parsed and never run as code, since links carry it. docs/formulas.md gives its rules.

mod heading;
mod parser;
#[cfg(test)]
mod pasted_tests;
mod program;
#[cfg(test)]
mod tests;

use crate::base::error::{Result, refuse_setting};
use crate::base::note::{Note, NoteKind};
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
/// The share of the box that has no value is judged from this many points, if the work allows.
const SAMPLE: usize = 1000;
/// That share is told to the nearest multiple of this many per cent, unless that is 0.
const PERCENT_STEP: usize = 5;
/// One step of a program counts as this many of the simple steps of [`Instance::work`].
const WORK_A_STEP: f64 = 5.0;

pub struct Formula {
    program: Rc<Program>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    /// What its author may not expect.
    pub notes: Vec<Note>,
}

impl Formula {
    /// `bounds` has one pair for all the coordinates, or one for each.
    pub fn new(text: &str, bounds: &[[f64; 2]], dimension: Option<usize>) -> Result<Self> {
        let Parsed { tree, highest_variable, notes } = parser::parse(text).map_err(|fault| fault.of("formula"))?;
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
        let mut formula = Self { program, lower, upper, notes };
        if !formula.probe().any(f64::is_finite) {
            refuse_setting!("formula", "it has no finite value wherever it was tried{}", formula.hint_on_roots());
        }
        formula.notes.extend(formula.note_on_gaps());
        Ok(formula)
    }

    /// The values at random points of the box, which are the same every time.
    fn probe(&self) -> impl ExactSizeIterator<Item = f64> {
        let mut random = Random::new(0, Stream::Starts);
        let is_point = self.lower == self.upper;
        let tries = if is_point { 1 } else { PROBE_WORK / (self.program.len() + self.dimension() + PROBE_OVERHEAD) };
        (0..tries).map(move |_| {
            let bounds = self.lower.iter().zip(&self.upper);
            let x: Vec<f64> = bounds.map(|(low, high)| low + random.uniform() * (high - low)).collect();
            self.program.value(&x, &mut Vec::new())
        })
    }

    /// Says how much of the box has no value, if that is notable.
    fn note_on_gaps(&self) -> Option<Note> {
        let sample = self.probe().take(SAMPLE);
        let tried = sample.len() as f64;
        let percent = 100.0 * sample.filter(|value| !value.is_finite()).count() as f64 / tried;
        let share = match (percent / PERCENT_STEP as f64).round() as usize * PERCENT_STEP {
            0 => return None,
            100 => "nearly all".into(),
            rounded => format!("about {rounded}%"),
        };
        let hint = self.hint_on_roots();
        let text =
            format!("The formula has no finite value on {share} of its box, so the search avoids that part{hint}.");
        Some(Note::new(NoteKind::NoValue, text))
    }

    fn hint_on_roots(&self) -> &'static str {
        const HINT: &str = ". A negative number has no power such as 1/3; write cbrt(x) for a cube root, or abs(x)^p";
        if self.program.has_root() { HINT } else { "" }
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
