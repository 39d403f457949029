//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/" | nothing) signed)*
//! signed  = ("+" | "-") signed | atom ("^" signed)?
//! ```

use super::tokens::{Token, mistake, tokens};
use crate::base::error::Result;
use crate::base::text::quoted;
use std::f64::consts::{E, PI};

const DEEPEST: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Least,
    Greatest,
}

pub type UnaryFunction = fn(f64) -> f64;

const FUNCTIONS: [(&str, UnaryFunction); 19] = [
    ("sin", libm::sin),
    ("cos", libm::cos),
    ("tan", libm::tan),
    ("asin", libm::asin),
    ("acos", libm::acos),
    ("atan", libm::atan),
    ("sinh", libm::sinh),
    ("cosh", libm::cosh),
    ("tanh", libm::tanh),
    ("exp", libm::exp),
    ("log", libm::log),
    ("ln", libm::log),
    ("log10", libm::log10),
    ("log2", libm::log2),
    ("sqrt", f64::sqrt),
    ("abs", f64::abs),
    ("floor", f64::floor),
    ("ceil", f64::ceil),
    ("round", f64::round),
];

pub enum Tree {
    Number(f64),
    Dimension,
    /// The counter of a sum or a product, by how many others it lies within.
    Counter(usize),
    /// Its place in the text, and its number.
    Variable(usize, Box<Tree>),
    Call(UnaryFunction, Box<Tree>),
    /// A first value, and what is done to it in turn.
    Chain(Box<Tree>, Vec<(Operator, Tree)>),
    /// A sum or a product: its place, and its first and last counts and its term.
    Series(usize, Operator, Box<[Tree; 3]>),
}

struct Parser {
    tokens: Vec<(usize, Token)>,
    next: usize,
    depth: usize,
    counters: Vec<String>,
    /// The highest variable that is named outright.
    highest: usize,
}

/// The tree, and the highest variable that it names.
pub fn parse(text: &str) -> Result<(Tree, usize)> {
    let tokens = tokens(text)?;
    // A leading "f(x, y) =" is only names, commas and brackets that are all closed.
    let head = tokens
        .iter()
        .position(|(_, token)| !matches!(token, Token::Name(_) | Token::Sign('(' | ')' | ',')))
        .unwrap_or(0);
    let count = |sign: char| tokens[..head].iter().filter(|(_, token)| *token == Token::Sign(sign)).count();
    let next = if head > 0 && tokens[head].1 == Token::Sign('=') && count('(') == count(')') { head + 1 } else { 0 };
    let declared = tokens[..next]
        .iter()
        .skip(1)
        .filter_map(|(place, token)| if let Token::Name(name) = token { Some((*place, name)) } else { None });
    for (k, (place, name)) in declared.enumerate() {
        if ["x", "y", "z"].get(k) != Some(&name.as_str()) && name.replace('_', "") != format!("x{}", k + 1) {
            return Err(mistake(place, "expected the variables to be x, y, z or x1, x2, …, in that order"));
        }
    }
    let mut parser = Parser { tokens, next, depth: 0, counters: Vec::new(), highest: 0 };
    let tree = parser.sum()?;
    if parser.tokens[parser.next].1 == Token::End {
        Ok((tree, parser.highest))
    } else {
        parser.expected("an operator, or the end")
    }
}

impl Parser {
    fn expected<T>(&self, what: &str) -> Result<T> {
        Err(mistake(self.tokens[self.next].0, format_args!("expected {what}")))
    }

    fn takes(&mut self, sign: char) -> bool {
        let found = self.tokens[self.next].1 == Token::Sign(sign);
        self.next += usize::from(found);
        found
    }

    fn needs(&mut self, sign: char) -> Result<()> {
        if self.takes(sign) { Ok(()) } else { self.expected(&quoted(&sign.to_string().replace('…', ".."))) }
    }

    /// A sum, and the sign that must end it.
    fn until(&mut self, sign: char) -> Result<Tree> {
        let tree = self.sum()?;
        self.needs(sign).map(|()| tree)
    }

    fn chain(
        &mut self,
        part: fn(&mut Self) -> Result<Tree>,
        joint: impl Fn(&mut Self) -> Option<Operator>,
    ) -> Result<Tree> {
        let (first, mut rest) = (part(self)?, Vec::new());
        while let Some(operator) = joint(self) {
            rest.push((operator, part(self)?));
        }
        Ok(if rest.is_empty() { first } else { Tree::Chain(first.into(), rest) })
    }

    fn sum(&mut self) -> Result<Tree> {
        self.chain(Self::product, |parser| {
            if parser.takes('+') { Some(Operator::Add) } else { parser.takes('-').then_some(Operator::Subtract) }
        })
    }

    fn product(&mut self) -> Result<Tree> {
        self.chain(Self::signed, |parser| {
            let is_implied = matches!(parser.tokens[parser.next].1, Token::Name(_) | Token::Sign('('));
            if is_implied || parser.takes('*') {
                Some(Operator::Multiply)
            } else {
                parser.takes('/').then_some(Operator::Divide)
            }
        })
    }

    fn signed(&mut self) -> Result<Tree> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return self.expected(&format!("no more than {DEEPEST} levels of nesting"));
        }
        let tree = if self.takes('-') {
            Tree::Call(|x| -x, self.signed()?.into())
        } else if self.takes('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.takes('^') { Tree::Chain(base.into(), vec![(Operator::Power, self.signed()?)]) } else { base }
        };
        self.depth -= 1;
        Ok(tree)
    }

    fn atom(&mut self) -> Result<Tree> {
        let (place, token) = self.tokens[self.next].clone();
        self.next += 1;
        match token {
            Token::Number(number) => Ok(Tree::Number(number)),
            Token::Name(name) => self.named(place, &name),
            Token::Sign('(') => self.until(')'),
            Token::Sign('[') => self.until(']'),
            _ => Err(mistake(place, "expected a number, a name or \"(\"")),
        }
    }

    fn variable(&mut self, place: usize, number: Tree) -> Tree {
        if let Tree::Number(number) = number {
            self.highest = self.highest.max(number as usize);
        }
        Tree::Variable(place, number.into())
    }

    fn counter(&self, name: &str) -> Option<Tree> {
        self.counters
            .iter()
            .rposition(|counter| counter == name)
            .map(Tree::Counter)
            .or((name == "n").then_some(Tree::Dimension))
    }

    /// Whether the brackets after an `x` are MATLAB's index, as in `x(2)` or `x(i+1)`, and not a factor, as in `x(1-y)`.
    fn brackets_index(&self) -> bool {
        let is_counter = |token: &Token| matches!(token, Token::Name(name) if self.counter(name).is_some());
        let [(_, Token::Sign('(')), rest @ ..] = &self.tokens[self.next..] else { return false };
        let inside: Vec<&Token> =
            rest.iter().map(|(_, token)| token).take_while(|token| **token != Token::Sign(')')).collect();
        let names: Vec<&&Token> = inside.iter().filter(|token| matches!(token, Token::Name(_))).collect();
        matches!(inside[..], [Token::Number(_)]) || (!names.is_empty() && names.iter().all(|name| is_counter(name)))
    }

    fn named(&mut self, place: usize, name: &str) -> Result<Tree> {
        if let Some(counter) = self.counter(name) {
            return Ok(counter);
        }
        let plain = name.replace("arc", "a").replace("fabs", "abs");
        if let Some(&(_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == plain) {
            self.needs('(')?;
            return Ok(Tree::Call(function, self.until(')')?.into()));
        }
        let suffix = name.strip_prefix('x').map(|suffix| suffix.trim_start_matches('_'));
        if let Some(number) = suffix
            .and_then(|suffix| suffix.parse::<u32>().ok().map(|k| Tree::Number(k.into())).or(self.counter(suffix)))
        {
            return Ok(self.variable(place, number));
        }
        match name {
            "pi" => Ok(Tree::Number(PI)),
            "e" => Ok(Tree::Number(E)),
            "x" | "y" | "z" => {
                let number = match name {
                    "x" if self.takes('[') => self.until(']')?,
                    "x" if self.brackets_index() && self.takes('(') => self.until(')')?,
                    "x" => Tree::Number(1.0),
                    _ => Tree::Number(if name == "y" { 2.0 } else { 3.0 }),
                };
                Ok(self.variable(place, number))
            }
            "min" | "minimum" => self.listed(Operator::Least),
            "max" | "maximum" => self.listed(Operator::Greatest),
            "pow" | "power" => self.listed(Operator::Power),
            "sum" => self.series(place, Operator::Add),
            "prod" => self.series(place, Operator::Multiply),
            _ => {
                let hint = if name.chars().all(|c| "xyz".contains(c)) { "; put * between two variables" } else { "" };
                Err(mistake(
                    place,
                    format_args!("expected x, y, z, x1, x[i], n, pi, e or a function, not {}{hint}", quoted(name)),
                ))
            }
        }
    }

    /// Two arguments, or for `min` and `max` more.
    fn listed(&mut self, operator: Operator) -> Result<Tree> {
        self.needs('(')?;
        let (first, mut rest) = (self.until(',')?, vec![(operator, self.sum()?)]);
        while operator != Operator::Power && self.takes(',') {
            rest.push((operator, self.sum()?));
        }
        self.needs(')').map(|()| Tree::Chain(first.into(), rest))
    }

    fn series(&mut self, place: usize, operator: Operator) -> Result<Tree> {
        self.needs('(')?;
        let counter = match &self.tokens[self.next..] {
            [(_, Token::Name(name)), (_, Token::Sign('=')), ..] if !["x", "y", "z", "n"].contains(&name.as_str()) => {
                name.clone()
            }
            _ => return self.expected("a counter and its range, as in sum(i=1..n, x[i]^2)"),
        };
        self.next += 2;
        let (first, last) = (self.until('…')?, self.until(',')?);
        self.counters.push(counter);
        let term = self.until(')')?;
        self.counters.pop();
        Ok(Tree::Series(place, operator, [first, last, term].into()))
    }
}
