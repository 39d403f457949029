//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/" | nothing) signed)*
//! signed  = ("+" | "-") signed | atom ("^" signed)?
//! ```

use super::tokens::{Located, Token, mistake, tokens};
use crate::base::error::Result;
use crate::base::text::quoted;
use std::f64::consts::{E, PI};

/// The most levels of nesting, which keeps the recursion within the stack.
const DEEPEST: usize = 50;

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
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
    /// The variable `x[index]`, which counts from 1.
    Variable {
        place: usize,
        index: Box<Tree>,
    },
    Call(UnaryFunction, Box<Tree>),
    /// A first value, and what is done to it in turn.
    Chain(Box<Tree>, Vec<(Operator, Tree)>),
    Series(Box<Series>),
}

/// A sum or a product of a term, for each count from the first to the last.
pub struct Series {
    pub place: usize,
    pub operator: Operator,
    pub first: Tree,
    pub last: Tree,
    pub term: Tree,
}

pub struct Parsed {
    pub tree: Tree,
    /// The highest variable that is named outright.
    pub highest_variable: usize,
}

struct Parser {
    tokens: Vec<Located>,
    /// The index of the next token to read.
    next: usize,
    depth: usize,
    /// The counters of the sums and products that are open, the outermost first.
    counters: Vec<String>,
    highest_variable: usize,
}

pub fn parse(text: &str) -> Result<Parsed> {
    let tokens = tokens(text)?;
    let next = heading_length(&tokens);
    check_heading(&tokens[..next])?;
    let mut parser = Parser { tokens, next, depth: 0, counters: Vec::new(), highest_variable: 0 };
    let tree = parser.sum()?;
    if *parser.peek() != Token::End {
        return parser.expected("an operator, or the end");
    }
    Ok(Parsed { tree, highest_variable: parser.highest_variable })
}

/// How many tokens a heading such as `f(x, y) =` takes, or 0 if there is none. Before its `=`, a heading has only
/// names, commas and brackets that are all closed.
fn heading_length(tokens: &[Located]) -> usize {
    let fits = |token: &Token| matches!(token, Token::Name(_) | Token::Sign('(' | ')' | ','));
    let end = tokens.iter().position(|located| !fits(&located.token)).unwrap_or(0);
    let count = |sign: char| tokens[..end].iter().filter(|located| located.token == Token::Sign(sign)).count();
    let is_heading = end > 0 && tokens[end].token == Token::Sign('=') && count('(') == count(')');
    if is_heading { end + 1 } else { 0 }
}

/// Checks that the names after the function's own are the variables, in their order.
fn check_heading(heading: &[Located]) -> Result<()> {
    let mut declared = 0;
    for Located { place, token } in heading.iter().skip(1) {
        let Token::Name(name) = token else { continue };
        let is_letter = ["x", "y", "z"].get(declared) == Some(&name.as_str());
        declared += 1;
        if !is_letter && name.replace('_', "") != format!("x{declared}") {
            return Err(mistake(*place, "expected the variables to be x, y, z or x1, x2, …, in that order"));
        }
    }
    Ok(())
}

impl Parser {
    fn peek(&self) -> &Token {
        &self.tokens[self.next].token
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        Err(mistake(self.tokens[self.next].place, format_args!("expected {what}")))
    }

    /// Reads the sign if it comes next, and says whether it did.
    fn accept(&mut self, sign: char) -> bool {
        let found = *self.peek() == Token::Sign(sign);
        if found {
            self.next += 1;
        }
        found
    }

    /// Reads the sign, which must come next.
    fn require(&mut self, sign: char) -> Result<()> {
        if self.accept(sign) { Ok(()) } else { self.expected(&quoted(&sign.to_string().replace('…', ".."))) }
    }

    /// A sum, and the sign that must end it.
    fn until(&mut self, sign: char) -> Result<Tree> {
        let tree = self.sum()?;
        self.require(sign)?;
        Ok(tree)
    }

    /// One or more parts, for as long as `read_operator` finds an operator between them.
    fn chain(
        &mut self,
        part: fn(&mut Self) -> Result<Tree>,
        read_operator: impl Fn(&mut Self) -> Option<Operator>,
    ) -> Result<Tree> {
        let first = part(self)?;
        let mut rest = Vec::new();
        while let Some(operator) = read_operator(self) {
            rest.push((operator, part(self)?));
        }
        Ok(if rest.is_empty() { first } else { Tree::Chain(first.into(), rest) })
    }

    fn sum(&mut self) -> Result<Tree> {
        self.chain(Self::product, |parser| {
            if parser.accept('+') { Some(Operator::Add) } else { parser.accept('-').then_some(Operator::Subtract) }
        })
    }

    fn product(&mut self) -> Result<Tree> {
        self.chain(Self::signed, |parser| {
            let is_implied = matches!(parser.peek(), Token::Name(_) | Token::Sign('('));
            if is_implied || parser.accept('*') {
                Some(Operator::Multiply)
            } else {
                parser.accept('/').then_some(Operator::Divide)
            }
        })
    }

    fn signed(&mut self) -> Result<Tree> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return self.expected(&format!("no more than {DEEPEST} levels of nesting"));
        }
        let tree = if self.accept('-') {
            Tree::Call(|x| -x, self.signed()?.into())
        } else if self.accept('+') {
            self.signed()?
        } else {
            let base = self.atom()?;
            if self.accept('^') { Tree::Chain(base.into(), vec![(Operator::Power, self.signed()?)]) } else { base }
        };
        self.depth -= 1;
        Ok(tree)
    }

    fn atom(&mut self) -> Result<Tree> {
        let Located { place, token } = self.tokens[self.next].clone();
        self.next += 1;
        match token {
            Token::Number(number) => Ok(Tree::Number(number)),
            Token::Name(name) => self.named(place, &name),
            Token::Sign('(') => self.until(')'),
            Token::Sign('[') => self.until(']'),
            _ => Err(mistake(place, "expected a number, a name or \"(\"")),
        }
    }

    fn variable(&mut self, place: usize, index: Tree) -> Tree {
        if let Tree::Number(index) = index {
            self.highest_variable = self.highest_variable.max(index as usize);
        }
        Tree::Variable { place, index: index.into() }
    }

    /// The innermost counter of this name, or the dimension for `n`.
    fn counter(&self, name: &str) -> Option<Tree> {
        match self.counters.iter().rposition(|counter| counter == name) {
            Some(level) => Some(Tree::Counter(level)),
            None => (name == "n").then_some(Tree::Dimension),
        }
    }

    /// The index in a name such as `x2`, `x_2` or `x_i`.
    fn index_in(&self, name: &str) -> Option<Tree> {
        let suffix = name.strip_prefix('x')?.trim_start_matches('_');
        match suffix.parse::<u32>() {
            Ok(index) => Some(Tree::Number(index.into())),
            Err(_) => self.counter(suffix),
        }
    }

    /// The index after a bare `x`, which is 1 if none follows.
    fn index_after_x(&mut self) -> Result<Tree> {
        if self.accept('[') {
            self.until(']')
        } else if self.brackets_index() && self.accept('(') {
            self.until(')')
        } else {
            Ok(Tree::Number(1.0))
        }
    }

    /// Whether the brackets after an `x` are MATLAB's index, as in `x(2)` or `x(i+1)`, and not a factor, as in `x(1-y)`.
    fn brackets_index(&self) -> bool {
        let is_counter = |token: &Token| matches!(token, Token::Name(name) if self.counter(name).is_some());
        if *self.peek() != Token::Sign('(') {
            return false;
        }
        let rest = &self.tokens[self.next + 1..];
        let inside: Vec<&Token> =
            rest.iter().map(|located| &located.token).take_while(|token| **token != Token::Sign(')')).collect();
        let names: Vec<&&Token> = inside.iter().filter(|token| matches!(token, Token::Name(_))).collect();
        matches!(inside[..], [Token::Number(_)]) || (!names.is_empty() && names.iter().all(|name| is_counter(name)))
    }

    fn named(&mut self, place: usize, name: &str) -> Result<Tree> {
        if let Some(counter) = self.counter(name) {
            return Ok(counter);
        }
        let plain = name.replace("arc", "a").replace("fabs", "abs");
        if let Some(&(_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == plain) {
            self.require('(')?;
            return Ok(Tree::Call(function, self.until(')')?.into()));
        }
        if let Some(index) = self.index_in(name) {
            return Ok(self.variable(place, index));
        }
        match name {
            "pi" => Ok(Tree::Number(PI)),
            "e" => Ok(Tree::Number(E)),
            "x" => {
                let index = self.index_after_x()?;
                Ok(self.variable(place, index))
            }
            "y" => Ok(self.variable(place, Tree::Number(2.0))),
            "z" => Ok(self.variable(place, Tree::Number(3.0))),
            "min" | "minimum" => self.arguments(Operator::Min),
            "max" | "maximum" => self.arguments(Operator::Max),
            "pow" | "power" => self.arguments(Operator::Power),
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
    fn arguments(&mut self, operator: Operator) -> Result<Tree> {
        self.require('(')?;
        let first = self.until(',')?;
        let mut rest = vec![(operator, self.sum()?)];
        while operator != Operator::Power && self.accept(',') {
            rest.push((operator, self.sum()?));
        }
        self.require(')')?;
        Ok(Tree::Chain(first.into(), rest))
    }

    fn series(&mut self, place: usize, operator: Operator) -> Result<Tree> {
        self.require('(')?;
        let counter = match &self.tokens[self.next..] {
            [Located { token: Token::Name(name), .. }, Located { token: Token::Sign('='), .. }, ..]
                if !["x", "y", "z", "n"].contains(&name.as_str()) =>
            {
                name.clone()
            }
            _ => return self.expected("a counter and its range, as in sum(i=1..n, x[i]^2)"),
        };
        self.next += 2;
        let first = self.until('…')?;
        let last = self.until(',')?;
        self.counters.push(counter);
        let term = self.until(')')?;
        self.counters.pop();
        Ok(Tree::Series(Box::new(Series { place, operator, first, last, term })))
    }
}
