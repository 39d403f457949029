//! A tree as a flat list of steps, for one dimension. Sums are written out and constants are folded, so every index
//! is checked, and all the work is known, before the first evaluation.

use super::parser::{Operator, Tree, UnaryFunction};
use super::tokens::mistake;
use crate::base::error::{Result, refuse_setting};
use crate::base::math::nearest;
use crate::base::text::exact;

const MOST_WORK: usize = 300_000;

/// A step works on the newest value. The older ones wait on a stack.
#[derive(Clone, Copy)]
enum Step {
    Number(f64),
    Variable(usize),
    Call(UnaryFunction),
    Square,
    /// The second operand is the newest value, or else a constant.
    Join(Operator),
    With(Operator, f64),
}

pub struct Program {
    steps: Vec<Step>,
}

/// Small whole powers are products, which cost far less.
fn power(base: f64, exponent: f64) -> f64 {
    if (1.0..=6.0).contains(&exponent) && nearest(exponent) == exponent {
        return (1..exponent as u32).fold(base, |product, _| product * base);
    }
    libm::pow(base, exponent)
}

#[inline(always)]
fn apply(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Power => power(a, b),
        Operator::Least => {
            if b < a || b.is_nan() {
                b
            } else {
                a
            }
        }
        Operator::Greatest => {
            if b > a || b.is_nan() {
                b
            } else {
                a
            }
        }
    }
}

struct Writer {
    steps: Vec<Step>,
    dimension: usize,
    counters: Vec<f64>,
    work: usize,
}

impl Writer {
    fn join(&mut self, operator: Operator) {
        let (used, step) = match self.steps[..] {
            [.., Step::Number(a), Step::Number(b)] => (2, Step::Number(apply(operator, a, b))),
            [.., Step::Number(2.0)] if operator == Operator::Power => (1, Step::Square),
            [.., Step::Number(b)] => (1, Step::With(operator, b)),
            _ => (0, Step::Join(operator)),
        };
        self.steps.truncate(self.steps.len() - used);
        self.steps.push(step);
    }

    /// The value of an index or of a sum's limit.
    fn whole(&mut self, place: usize, tree: &Tree) -> Result<f64> {
        self.write(tree)?;
        match self.steps.pop() {
            Some(Step::Number(number)) if number.fract() == 0.0 && number.abs() < 1e9 => Ok(number),
            _ => {
                Err(mistake(place, "expected whole numbers for an index or a range, which may use n and the counters"))
            }
        }
    }

    fn write(&mut self, tree: &Tree) -> Result<()> {
        self.work += 1;
        if self.work > MOST_WORK {
            refuse_setting!(
                "formula",
                "in {} dimensions it has more than the {MOST_WORK} terms allowed",
                self.dimension
            );
        }
        match tree {
            Tree::Number(number) => self.steps.push(Step::Number(*number)),
            Tree::Dimension => self.steps.push(Step::Number(self.dimension as f64)),
            Tree::Counter(level) => self.steps.push(Step::Number(self.counters[*level])),
            Tree::Variable(place, number) => {
                let (number, last) = (self.whole(*place, number)?, self.dimension);
                if !(1.0..=last as f64).contains(&number) {
                    let hint = if number < 1.0 { "" } else { "; change that, or the dimension" };
                    return Err(mistake(
                        *place,
                        format_args!("expected a variable from x[1] to x[{last}], not x[{}]{hint}", exact(number)),
                    ));
                }
                self.steps.push(Step::Variable(number as usize - 1));
            }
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
            Tree::Series(place, operator, parts) => {
                let (first, last) = (self.whole(*place, &parts[0])?, self.whole(*place, &parts[1])?);
                self.steps.push(Step::Number(if *operator == Operator::Add { 0.0 } else { 1.0 }));
                for count in first as i64..=last as i64 {
                    self.counters.push(count as f64);
                    self.write(&parts[2])?;
                    self.counters.pop();
                    self.join(*operator);
                }
            }
        }
        Ok(())
    }
}

impl Program {
    pub fn new(tree: &Tree, dimension: usize) -> Result<Self> {
        let mut writer = Writer { steps: Vec::new(), dimension, counters: Vec::new(), work: 0 };
        writer.write(tree)?;
        Ok(Self { steps: writer.steps })
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// `stack` is only room to work in.
    pub fn value(&self, x: &[f64], stack: &mut Vec<f64>) -> f64 {
        stack.clear();
        self.steps.iter().fold(0.0, |newest, &step| match step {
            Step::Number(number) => (stack.push(newest), number).1,
            Step::Variable(j) => (stack.push(newest), x[j]).1,
            Step::Call(function) => function(newest),
            Step::Square => newest * newest,
            Step::Join(operator) => apply(operator, stack.pop().unwrap_or_default(), newest),
            Step::With(operator, number) => apply(operator, newest, number),
        })
    }
}
