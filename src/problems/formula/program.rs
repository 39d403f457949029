//! A tree as a flat list of steps, for one dimension. Sums are written out and constants are folded, so every index
//! is checked, and all the work is known, before the first evaluation.

use super::parser::{FormulaTree, Leaf, Series};
use crate::base::error::{Result, refuse};
use crate::base::text::exact;
use crate::language::operators::{Operator, UnaryFunction, apply};
use crate::language::parser::Tree;
use crate::language::tokens::mistake;

/// The most terms that a formula may have once its sums are written out.
const MOST_TERMS: usize = 300_000;
/// An index, or an end of a range, is smaller than this.
const INDEX_LIMIT: f64 = 1e9;

/// A step works on the newest value. The older ones wait on a stack.
#[derive(Clone, Copy)]
enum Step {
    Number(f64),
    Variable(usize),
    Call(UnaryFunction),
    Square,
    /// Combines the top of the stack with the newest value.
    Binary(Operator),
    /// Combines the newest value with a constant.
    WithConstant(Operator, f64),
}

pub struct Program {
    steps: Vec<Step>,
}

struct Compiler {
    steps: Vec<Step>,
    dimension: usize,
    /// The present count of each sum or product that is open.
    counters: Vec<f64>,
    terms: usize,
}

impl Compiler {
    /// Writes the step that combines the last two values. Where they are constants, it takes the place of their steps.
    fn join(&mut self, operator: Operator) {
        let (replaced, step) = match self.steps[..] {
            [.., Step::Number(a), Step::Number(b)] => (2, Step::Number(apply(operator, a, b))),
            [.., Step::Number(2.0)] if operator == Operator::Power => (1, Step::Square),
            [.., Step::Number(b)] => (1, Step::WithConstant(operator, b)),
            _ => (0, Step::Binary(operator)),
        };
        self.steps.truncate(self.steps.len() - replaced);
        self.steps.push(step);
    }

    /// The value of an index or of a sum's limit.
    fn whole(&mut self, place: usize, tree: &FormulaTree) -> Result<f64> {
        self.write(tree)?;
        match self.steps.pop() {
            Some(Step::Number(number)) if number.fract() == 0.0 && number.abs() < INDEX_LIMIT => Ok(number),
            _ => {
                Err(mistake(place, "expected whole numbers for an index or a range, which may use n and the counters"))
            }
        }
    }

    fn write(&mut self, tree: &FormulaTree) -> Result<()> {
        self.terms += 1;
        if self.terms > MOST_TERMS {
            refuse!("in {} dimensions it has more than the {MOST_TERMS} terms allowed", self.dimension);
        }
        match tree {
            Tree::Number(number) => self.steps.push(Step::Number(*number)),
            Tree::Leaf(Leaf::Dimension) => self.steps.push(Step::Number(self.dimension as f64)),
            Tree::Leaf(Leaf::Counter(level)) => self.steps.push(Step::Number(self.counters[*level])),
            Tree::Leaf(Leaf::Variable { place, index }) => self.write_variable(*place, index)?,
            Tree::Call(function, argument) => {
                self.write(argument)?;
                match self.steps.last_mut() {
                    Some(Step::Number(number)) => *number = function(*number),
                    _ => self.steps.push(Step::Call(*function)),
                }
            }
            Tree::Chain(first, rest) => {
                self.write(first)?;
                for (operator, part) in rest {
                    self.write(part)?;
                    self.join(*operator);
                }
            }
            Tree::Leaf(Leaf::Series(series)) => self.write_series(series)?,
        }
        Ok(())
    }

    fn write_variable(&mut self, place: usize, index: &FormulaTree) -> Result<()> {
        let index = self.whole(place, index)?;
        let last = self.dimension;
        if !(1.0..=last as f64).contains(&index) {
            // Beyond the last no remedy is named, because not every caller lets the user choose the dimension.
            let cause = if index < 1.0 {
                "; variables count from 1 here, so Python's x[0] is x[1], and its x[-1] is x[n]".into()
            } else {
                format!(", since the problem has {last} dimensions")
            };
            return Err(mistake(
                place,
                format_args!("expected a variable from x[1] to x[{last}], not x[{}]{cause}", exact(index)),
            ));
        }
        self.steps.push(Step::Variable(index as usize - 1));
        Ok(())
    }

    fn write_series(&mut self, series: &Series) -> Result<()> {
        let first = self.whole(series.place, &series.first)?;
        let last = self.whole(series.place, &series.last)?;
        let identity = if series.operator == Operator::Add { 0.0 } else { 1.0 };
        self.steps.push(Step::Number(identity));
        for count in first as i64..=last as i64 {
            self.counters.push(count as f64);
            self.write(&series.term)?;
            self.counters.pop();
            self.join(series.operator);
        }
        Ok(())
    }
}

impl Program {
    pub fn new(tree: &FormulaTree, dimension: usize) -> Result<Self> {
        let mut compiler = Compiler { steps: Vec::new(), dimension, counters: Vec::new(), terms: 0 };
        compiler.write(tree)?;
        Ok(Self { steps: compiler.steps })
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Whether anything is raised to a constant power that is no whole number.
    pub fn has_root(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::WithConstant(Operator::Power, power) if power.fract() != 0.0))
    }

    /// `stack` is only room to work in.
    pub fn value(&self, x: &[f64], stack: &mut Vec<f64>) -> f64 {
        stack.clear();
        self.steps.iter().fold(0.0, |newest, &step| match step {
            Step::Number(number) => {
                stack.push(newest);
                number
            }
            Step::Variable(j) => {
                stack.push(newest);
                x[j]
            }
            Step::Call(function) => function(newest),
            Step::Square => newest * newest,
            Step::Binary(operator) => apply(operator, stack.pop().unwrap_or_default(), newest),
            Step::WithConstant(operator, number) => apply(operator, newest, number),
        })
    }
}
