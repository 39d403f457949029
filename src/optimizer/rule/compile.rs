//! From a rule's statements to its steps, from left to right. What is written twice is worked out once.

use super::program::{Attempt, Operand, Operation, Place, Pure, Rule, Step, Summand};
use super::syntax::{Choice, Leaf, RuleTree, Script, Statement, TypedTerm, parse};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::language::operators::Operator;
use crate::language::parser::Tree;

/// CSTLBO takes about 70 steps, and 3 attempts.
const MOST_STEPS: usize = 1000;
const MOST_ATTEMPTS: usize = 20;

pub fn compile(text: &str) -> Result<Rule> {
    let Script { statements, remembered, notes } = parse(text)?;
    let names = remembered.iter().enumerate().map(|(memory, name)| (name.as_str(), Operand::Memory(memory))).collect();
    let mut compiler = Compiler { names, ..Compiler::default() };
    let mut attempts = Vec::new();
    for statement in &statements {
        match statement {
            Statement::Attempt { line, terms, always_moves } => {
                attempts.push(compiler.attempt(*line, terms, *always_moves));
            }
            Statement::Assignment { name, value, is_remembered } => {
                let value = compiler.assign(name, value);
                if let Some(memory) = remembered.iter().position(|known| *is_remembered && known == name) {
                    compiler.steps.push(Step::Remember { memory, value });
                }
            }
        }
    }
    let Compiler { steps: ending, numbers, vectors, .. } = compiler;
    let rule = Rule { attempts, ending, numbers, vectors, memories: remembered.len(), notes };
    check_size(&rule)?;
    Ok(rule)
}

fn check_size(rule: &Rule) -> Result<()> {
    let attempts = rule.attempts.len();
    let steps = rule.attempts.iter().map(|attempt| attempt.steps.len()).sum::<usize>() + rule.ending.len();
    let excess = if attempts == 0 {
        refuse!("it has no try or move, so no learner would go anywhere; add a line such as try x + r*(best - x)");
    } else if attempts > MOST_ATTEMPTS {
        format!("it has {attempts} lines with try or move, and at most {MOST_ATTEMPTS} are allowed")
    } else if steps > MOST_STEPS {
        format!("one turn takes {steps} operations, and at most {MOST_STEPS} are allowed")
    } else {
        return Ok(());
    };
    Err(Error::new(excess).with_kind(ErrorKind::TooLarge))
}

#[derive(Default)]
struct Compiler<'a> {
    /// What each name stands for. A later entry hides an earlier one.
    names: Vec<(&'a str, Operand)>,
    numbers: Vec<f64>,
    /// The indices of those numbers that are constants.
    constants: Vec<usize>,
    vectors: usize,
    /// These three are for the attempt that is being written, since an attempt may move the learner.
    steps: Vec<Step>,
    known: Vec<(Pure, Operand)>,
    places: Vec<Place>,
}

fn is_vector(operand: Operand) -> bool {
    !matches!(operand, Operand::Number(_))
}

impl<'a> Compiler<'a> {
    fn attempt(&mut self, line: usize, typed: &[TypedTerm], always_moves: bool) -> Attempt {
        let mut terms = Vec::new();
        let mut sum = None;
        for TypedTerm { operator, tree, text } in typed {
            let value = self.value(tree);
            terms.push(Summand { text: text.clone(), is_subtracted: *operator == Operator::Subtract, value });
            sum = Some(sum.map_or(value, |sum| self.binary(*operator, sum, value)));
        }
        self.known.clear();
        Attempt {
            line,
            steps: std::mem::take(&mut self.steps),
            candidate: sum.unwrap_or(Operand::Place(Place::Learner)),
            always_moves,
            terms,
            places: std::mem::take(&mut self.places),
        }
    }

    fn assign(&mut self, name: &'a str, tree: &RuleTree) -> Operand {
        let mut value = self.value(tree);
        // A place or a memory may change later in the turn, and the name must keep what it is now.
        if matches!(value, Operand::Place(_) | Operand::Memory(_)) {
            value = self.pure(Pure::Copy(value), true);
        }
        self.names.push((name, value));
        value
    }

    fn value(&mut self, tree: &RuleTree) -> Operand {
        match tree {
            Tree::Number(number) => self.constant(*number),
            Tree::Leaf(leaf) => self.leaf(leaf),
            Tree::Call(function, argument) => {
                let argument = self.value(argument);
                self.step(Operation::Call(*function, argument), is_vector(argument))
            }
            Tree::Chain(first, rest) => {
                let first = self.value(first);
                rest.iter().fold(first, |left, (operator, right)| self.joined(left, *operator, right))
            }
        }
    }

    /// `left`, and then an operator and a tree. Adding a number times a vector is one step, with the same bits as two.
    fn joined(&mut self, left: Operand, operator: Operator, right: &RuleTree) -> Operand {
        if let Tree::Chain(first, rest) = right
            && let [(Operator::Multiply, second)] = &rest[..]
            && operator == Operator::Add
        {
            let first = self.value(first);
            let second = self.value(second);
            if is_vector(left) && is_vector(first) != is_vector(second) {
                let (factor, second) = if is_vector(second) { (first, second) } else { (second, first) };
                return self.pure(Pure::AddScaled { first: left, factor, second }, true);
            }
            let product = self.binary(Operator::Multiply, first, second);
            return self.binary(operator, left, product);
        }
        if operator == Operator::Power && matches!(right, Tree::Number(2.0)) {
            return self.binary(Operator::Multiply, left, left);
        }
        let right = self.value(right);
        self.binary(operator, left, right)
    }

    fn leaf(&mut self, leaf: &Leaf) -> Operand {
        match leaf {
            Leaf::Place(place) => Operand::Place(self.mention(*place)),
            Leaf::Fitness(place) => {
                let place = self.mention(*place);
                self.pure(Pure::Fitness(place), false)
            }
            Leaf::UniformVector => self.step(Operation::Uniform, true),
            Leaf::NormalVector => self.step(Operation::Normal, true),
            Leaf::UniformNumber => self.step(Operation::Uniform, false),
            Leaf::Dimension => self.pure(Pure::Dimension, false),
            Leaf::Progress => self.pure(Pure::Progress, false),
            Leaf::Named(name) => {
                let &(_, value) =
                    self.names.iter().rfind(|(known, _)| known == name).expect("the parser knew this name");
                value
            }
            Leaf::Norm(argument) => {
                let argument = self.value(argument);
                self.pure(Pure::Norm(argument), false)
            }
            Leaf::If(choice) => self.choice(choice),
        }
    }

    /// Both branches are worked out, so the draws do not depend on the comparison.
    fn choice(&mut self, Choice { left, sign, right, then, otherwise }: &Choice) -> Operand {
        let left = self.value(left);
        let right = self.value(right);
        let (less, greater) = if matches!(sign, '<' | '≤') { (left, right) } else { (right, left) };
        let comparison = Pure::Compare { less, greater, or_equal: matches!(sign, '≤' | '≥') };
        let condition = self.pure(comparison, is_vector(left) || is_vector(right));
        let then = self.value(then);
        let otherwise = self.value(otherwise);
        self.pure(Pure::Choose { condition, then, otherwise }, [condition, then, otherwise].into_iter().any(is_vector))
    }

    /// All three classmates are drawn when an attempt first mentions one of them.
    fn mention(&mut self, place: Place) -> Place {
        let is_classmate = |place: &Place| matches!(place, Place::Classmate(_));
        if is_classmate(&place) && !self.places.iter().any(is_classmate) {
            self.steps.push(Step::DrawClassmates);
        }
        if !self.places.contains(&place) {
            self.places.push(place);
        }
        place
    }

    fn constant(&mut self, number: f64) -> Operand {
        let known = self.constants.iter().copied().find(|&index| self.numbers[index].to_bits() == number.to_bits());
        Operand::Number(known.unwrap_or_else(|| {
            self.constants.push(self.numbers.len());
            self.numbers.push(number);
            self.numbers.len() - 1
        }))
    }

    fn binary(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        self.pure(Pure::Binary(operator, left, right), is_vector(left) || is_vector(right))
    }

    fn pure(&mut self, operation: Pure, gives_vector: bool) -> Operand {
        if let Some(&(_, result)) = self.known.iter().find(|(known, _)| *known == operation) {
            return result;
        }
        let result = self.step(Operation::Pure(operation), gives_vector);
        self.known.push((operation, result));
        result
    }

    fn step(&mut self, operation: Operation, gives_vector: bool) -> Operand {
        if gives_vector {
            let result = self.vectors;
            self.vectors += 1;
            self.steps.push(Step::Vector { result, operation });
            Operand::Vector(result)
        } else {
            let result = self.numbers.len();
            self.numbers.push(0.0);
            self.steps.push(Step::Number { result, operation });
            Operand::Number(result)
        }
    }
}
