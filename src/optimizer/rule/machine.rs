//! What a rule can see on one learner's turn, and the working of its steps. Each step on vectors is one plain loop.

use super::program::{Operand, Operation, Place, Pure, Rule, Step};
use crate::base::problem::Problem;
use crate::base::random::Random;
use crate::base::vector::{norms, vector};
use crate::language::operators::{Operator, apply};
use crate::optimizer::Population;
use std::rc::Rc;

/// What was true of the class as the iteration began.
#[derive(Clone, Default)]
pub struct Standings {
    pub best: Vec<f64>,
    pub best_fitness: f64,
    /// The learner who stood at `best`, if one did.
    pub leader: Option<usize>,
    pub second: usize,
    pub worst: usize,
    pub mean: Vec<f64>,
}

impl Standings {
    pub fn of(class: &Population, problem: &Problem) -> Self {
        let ranking = class.ranking();
        Self {
            best: problem.best.clone(),
            best_fitness: problem.best_fitness,
            leader: (class.x[ranking[0]] == problem.best).then_some(ranking[0]),
            second: ranking[1],
            worst: ranking[class.len() - 1],
            mean: class.centre(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Number(f64),
    Vector(&'a [f64]),
}

impl Value<'_> {
    /// A number stands for itself in every coordinate.
    #[inline(always)]
    pub fn store(self, target: &mut [f64]) {
        match self {
            Self::Number(number) => target.fill(number),
            Self::Vector(coordinates) => target.copy_from_slice(coordinates),
        }
    }
}

#[derive(Clone)]
pub struct Machine {
    pub class: Population,
    /// The best place that each learner has been.
    pub own: Population,
    pub standings: Standings,
    /// Whose turn it is.
    pub learner: usize,
    /// The value of `t`.
    pub progress: f64,
    classmates: [usize; 3],
    lower: Rc<[f64]>,
    upper: Rc<[f64]>,
    /// For each remembered name, each learner's value.
    memories: Vec<Vec<Vec<f64>>>,
    /// The results of the steps.
    numbers: Vec<f64>,
    vectors: Vec<Vec<f64>>,
}

impl Machine {
    pub fn new(rule: &Rule, class: Population, problem: &Problem) -> Self {
        let zero = vec![0.0; problem.dimension()];
        Self {
            own: class.clone(),
            standings: Standings::of(&class, problem),
            learner: 0,
            progress: 0.0,
            classmates: [0; 3],
            lower: problem.lower.clone(),
            upper: problem.upper.clone(),
            memories: vec![vec![zero.clone(); class.len()]; rule.memories],
            numbers: rule.numbers.clone(),
            vectors: vec![zero; rule.vectors],
            class,
        }
    }

    pub fn run(&mut self, steps: &[Step], random: &mut Random) {
        for step in steps {
            match *step {
                Step::DrawClassmates => self.classmates = random.others(self.class.len(), &[self.learner]),
                Step::Number { result, ref operation } => self.numbers[result] = self.work_number(operation, random),
                Step::Vector { result, ref operation } => {
                    let mut target = std::mem::take(&mut self.vectors[result]);
                    self.work_vector(operation, &mut target, random);
                    self.vectors[result] = target;
                }
                Step::Remember { memory, value } => {
                    let mut target = std::mem::take(&mut self.memories[memory][self.learner]);
                    self.value(value).store(&mut target);
                    self.memories[memory][self.learner] = target;
                }
            }
        }
    }

    #[inline(always)]
    pub fn value(&self, operand: Operand) -> Value<'_> {
        match operand {
            Operand::Number(index) => Value::Number(self.numbers[index]),
            Operand::Vector(index) => Value::Vector(&self.vectors[index]),
            Operand::Place(place) => Value::Vector(self.position(place)),
            Operand::Memory(memory) => Value::Vector(&self.memories[memory][self.learner]),
        }
    }

    /// The learner whom a place belongs to, if it belongs to one.
    pub fn member(&self, place: Place) -> Option<usize> {
        match place {
            Place::Learner => Some(self.learner),
            Place::Best => self.standings.leader,
            Place::Second => Some(self.standings.second),
            Place::Worst => Some(self.standings.worst),
            Place::Classmate(which) => Some(self.classmates[which]),
            Place::Own | Place::Mean | Place::Lower | Place::Upper => None,
        }
    }

    pub fn position(&self, place: Place) -> &[f64] {
        match place {
            Place::Own => &self.own.x[self.learner],
            Place::Best => &self.standings.best,
            Place::Mean => &self.standings.mean,
            Place::Lower => &self.lower,
            Place::Upper => &self.upper,
            _ => &self.class.x[self.member(place).unwrap_or(self.learner)],
        }
    }

    pub fn fitness(&self, place: Place) -> f64 {
        match place {
            Place::Own => self.own.f[self.learner],
            Place::Best => self.standings.best_fitness,
            _ => self.member(place).map_or(f64::NAN, |member| self.class.f[member]),
        }
    }

    /// The compiler makes a step a number only if its operands are numbers.
    fn number(&self, operand: Operand) -> f64 {
        if let Operand::Number(index) = operand { self.numbers[index] } else { f64::NAN }
    }

    fn work_number(&self, operation: &Operation, random: &mut Random) -> f64 {
        let pure = match *operation {
            Operation::Uniform => return random.uniform(),
            Operation::Normal => return random.normal(),
            Operation::Call(function, argument) => return function(self.number(argument)),
            Operation::Pure(pure) => pure,
        };
        match pure {
            Pure::Copy(operand) => self.number(operand),
            Pure::Progress => self.progress,
            Pure::Dimension => self.lower.len() as f64,
            Pure::Fitness(place) => self.fitness(place),
            Pure::Norm(operand) => match self.value(operand) {
                Value::Number(number) => number.abs() * (self.lower.len() as f64).sqrt(),
                Value::Vector(coordinates) => norms([vector(coordinates)])[0],
            },
            Pure::Binary(operator, left, right) => apply(operator, self.number(left), self.number(right)),
            Pure::AddScaled { first, factor, second } => self.number(first) + self.number(factor) * self.number(second),
            Pure::Compare { less, greater, or_equal } => {
                let less = self.number(less);
                let greater = self.number(greater);
                f64::from(less < greater || (or_equal && less == greater))
            }
            Pure::Choose { condition, then, otherwise } => {
                self.number(if self.number(condition) != 0.0 { then } else { otherwise })
            }
        }
    }

    fn work_vector(&self, operation: &Operation, target: &mut [f64], random: &mut Random) {
        match *operation {
            Operation::Uniform => random.fill(target),
            Operation::Normal => target.fill_with(|| random.normal()),
            Operation::Call(function, argument) => self.pairwise(target, argument, argument, |_, a, _| function(a)),
            Operation::Pure(Pure::Copy(operand)) => self.value(operand).store(target),
            Operation::Pure(Pure::Binary(operator, left, right)) => match operator {
                Operator::Add => self.pairwise(target, left, right, |_, a, b| a + b),
                Operator::Subtract => self.pairwise(target, left, right, |_, a, b| a - b),
                Operator::Multiply => self.pairwise(target, left, right, |_, a, b| a * b),
                Operator::Divide => self.pairwise(target, left, right, |_, a, b| a / b),
                _ => self.pairwise(target, left, right, |_, a, b| apply(operator, a, b)),
            },
            Operation::Pure(Pure::AddScaled { first, factor, second }) => {
                let factor = self.number(factor);
                self.pairwise(target, first, second, |_, a, b| a + factor * b);
            }
            Operation::Pure(Pure::Compare { less, greater, or_equal }) => {
                self.pairwise(target, less, greater, |_, a, b| if (a < b) | (or_equal & (a == b)) { 1.0 } else { 0.0 });
            }
            Operation::Pure(Pure::Choose { condition, then, otherwise }) => match self.value(condition) {
                Value::Number(holds) => self.value(if holds != 0.0 { then } else { otherwise }).store(target),
                Value::Vector(_) => {
                    self.value(otherwise).store(target);
                    self.pairwise(target, condition, then, |kept, holds, then| if holds != 0.0 { then } else { kept });
                }
            },
            Operation::Pure(Pure::Progress | Pure::Dimension | Pure::Fitness(_) | Pure::Norm(_)) => {
                target.fill(self.work_number(operation, random));
            }
        }
    }

    /// Rewrites each coordinate of `target` from its present value and those of two operands.
    #[inline(always)]
    fn pairwise(&self, target: &mut [f64], first: Operand, second: Operand, rule: impl Fn(f64, f64, f64) -> f64) {
        match (self.value(first), self.value(second)) {
            (Value::Vector(a), Value::Vector(b)) => {
                target.iter_mut().zip(a).zip(b).for_each(|((x, &a), &b)| *x = rule(*x, a, b));
            }
            (Value::Vector(a), Value::Number(b)) => target.iter_mut().zip(a).for_each(|(x, &a)| *x = rule(*x, a, b)),
            (Value::Number(a), Value::Vector(b)) => target.iter_mut().zip(b).for_each(|(x, &b)| *x = rule(*x, a, b)),
            (Value::Number(a), Value::Number(b)) => target.iter_mut().for_each(|x| *x = rule(*x, a, b)),
        }
    }
}
