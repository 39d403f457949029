//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/" | nothing) signed)*
//! signed  = ("+" | "-") signed | atom ("^" signed)?
//! ```
//!
//! In text from MATLAB, a row of powers is worked from the left.

use super::doubts::Doubts;
use super::operators::{Operator, UnaryFunction, function_named, round_ties_up};
use super::origin::Origin;
use super::pitfalls;
use super::tokens::{Gap, Located, Spelling, Token, enclosed, mistake, outermost};
use crate::base::error::Result;
use crate::base::text::quoted;
use std::f64::consts::{E, PI};

/// The most levels of nesting, which keeps the recursion within the stack.
const DEEPEST: usize = 50;

/// An expression. A `Leaf` is whatever one language has of its own.
pub enum Tree<Leaf> {
    Number(f64),
    Leaf(Leaf),
    Call(UnaryFunction, Box<Self>),
    /// A first value, and what is done to it in turn.
    Chain(Box<Self>, Vec<(Operator, Self)>),
}

/// The names of one language, and whatever it keeps track of while it is parsed.
pub trait Vocabulary: Sized {
    type Leaf;

    /// Reads what begins with a name, which has just been passed. `Parser::shared_name` reads those that all languages have.
    fn named(parser: &mut Parser<Self>, place: usize, name: &str) -> Result<Tree<Self::Leaf>>;
}

pub struct Parser<V> {
    tokens: Vec<Located>,
    /// The index of the next token to read.
    next: usize,
    depth: usize,
    pub origin: Origin,
    pub doubts: Doubts,
    pub vocabulary: V,
}

impl<V: Vocabulary> Parser<V> {
    pub fn new(tokens: Vec<Located>, vocabulary: V) -> Result<Self> {
        let origin = Origin::of(&tokens);
        let mut doubts = Doubts::default();
        pitfalls::check(&tokens, origin, &mut doubts)?;
        Ok(Self { tokens, next: 0, depth: 0, origin, doubts, vocabulary })
    }

    /// The tokens that are still to be read. The last is `End`.
    pub fn rest(&self) -> &[Located] {
        &self.tokens[self.next..]
    }

    pub fn peek(&self) -> &Token {
        &self.tokens[self.next].token
    }

    /// The place of the next token.
    pub fn place(&self) -> usize {
        self.tokens[self.next].place
    }

    pub fn skip(&mut self, tokens: usize) {
        self.next += tokens;
    }

    /// Requires that nothing is left.
    pub fn finish(&self) -> Result<()> {
        if *self.peek() == Token::End { Ok(()) } else { self.expected("an operator, or the end") }
    }

    pub fn expected<T>(&self, what: &str) -> Result<T> {
        let hint =
            if self.is_at_comma_in_number() { "; a number has a decimal point and no comma, as in 1.5" } else { "" };
        Err(mistake(self.place(), format_args!("expected {what}{hint}")))
    }

    /// Whether the next token is a comma with a digit directly on each side.
    fn is_at_comma_in_number(&self) -> bool {
        let is_number = |located: &Located| matches!(located.token, Token::Number(_));
        matches!(&self.tokens[self.next.saturating_sub(1)..], [left, comma, right, ..]
            if is_number(left) && comma.is(',') && is_number(right) && comma.gap == Gap::None && right.gap == Gap::None)
    }

    /// Reads the sign if it comes next, and says whether it did.
    pub fn accept(&mut self, sign: char) -> bool {
        let found = *self.peek() == Token::Sign(sign);
        if found {
            self.next += 1;
        }
        found
    }

    /// Reads the sign, which must come next.
    pub fn require(&mut self, sign: char) -> Result<()> {
        if self.accept(sign) { Ok(()) } else { self.expected(&quoted(&sign.to_string().replace('…', ".."))) }
    }

    /// A sum, and the sign that must end it.
    pub fn until(&mut self, sign: char) -> Result<Tree<V::Leaf>> {
        let tree = self.sum()?;
        self.require(sign)?;
        Ok(tree)
    }

    /// One or more parts, for as long as `read_operator` finds an operator between them.
    fn chain(
        &mut self,
        part: fn(&mut Self) -> Result<Tree<V::Leaf>>,
        mut read_operator: impl FnMut(&mut Self) -> Option<Operator>,
    ) -> Result<Tree<V::Leaf>> {
        let first = part(self)?;
        let mut rest = Vec::new();
        while let Some(operator) = read_operator(self) {
            rest.push((operator, part(self)?));
        }
        Ok(if rest.is_empty() { first } else { Tree::Chain(first.into(), rest) })
    }

    pub fn sum(&mut self) -> Result<Tree<V::Leaf>> {
        self.chain(Self::product, Self::plus_or_minus)
    }

    pub fn plus_or_minus(&mut self) -> Option<Operator> {
        if self.accept('+') { Some(Operator::Add) } else { self.accept('-').then_some(Operator::Subtract) }
    }

    pub fn product(&mut self) -> Result<Tree<V::Leaf>> {
        let mut previous = None;
        self.chain(
            |parser| parser.signed(None),
            |parser| {
                previous = parser.times_or_over(previous);
                previous
            },
        )
    }

    fn times_or_over(&mut self, previous: Option<Operator>) -> Option<Operator> {
        if !matches!(self.peek(), Token::Name(_) | Token::Sign('(')) {
            return if self.accept('*') {
                Some(Operator::Multiply)
            } else {
                self.accept('/').then_some(Operator::Divide)
            };
        }
        if self.rest()[0].gap == Gap::Line {
            self.doubts.add(self.place(), "a line begins with no operator, so it is read as a factor.");
        } else if previous == Some(Operator::Divide) {
            let words = "the factor is not a part of the divisor, so 1/2x is x/2. To divide by it, write 1/(2x).";
            self.doubts.add(self.place(), words);
        }
        Some(Operator::Multiply)
    }

    /// `exponent_of` is how the power was spelt, if this is its exponent.
    fn signed(&mut self, exponent_of: Option<Spelling>) -> Result<Tree<V::Leaf>> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return self.expected(&format!("no more than {DEEPEST} levels of nesting"));
        }
        let tree = if self.accept('-') {
            Tree::Call(|x| -x, self.signed(exponent_of)?.into())
        } else if self.accept('+') {
            self.signed(exponent_of)?
        } else {
            self.power(exponent_of)?
        };
        self.depth -= 1;
        Ok(tree)
    }

    fn power(&mut self, exponent_of: Option<Spelling>) -> Result<Tree<V::Leaf>> {
        let base = self.atom()?;
        let mut exponents = Vec::new();
        while self.rest()[0].is('^') {
            let spelling = self.rest()[0].spelling;
            if exponent_of.is_some() && matches!(spelling, Spelling::Plain | Spelling::Dotted) {
                if self.origin.is_matlab() {
                    // The power that this is the exponent of takes the next one too.
                    break;
                }
                self.doubts.add(self.place(), "a^b^c is read as a^(b^c). In MATLAB it is (a^b)^c.");
            }
            self.skip(1);
            let has_sign = matches!(self.peek(), Token::Sign('+' | '-'));
            exponents.push((Operator::Power, self.signed(Some(spelling))?));
            if has_sign && spelling != Spelling::Raised && self.rest()[0].is('^') {
                return self
                    .expected("brackets, as in (a^-b)^c or a^(-b^c), since MATLAB has its own order for a^-b^c");
            }
        }
        Ok(if exponents.is_empty() { base } else { Tree::Chain(base.into(), exponents) })
    }

    fn atom(&mut self) -> Result<Tree<V::Leaf>> {
        let Located { place, token, .. } = self.tokens[self.next].clone();
        self.next += 1;
        match token {
            Token::Number(number) => Ok(Tree::Number(number)),
            Token::Name(name) => V::named(self, place, &name),
            Token::Sign('(') => self.until(')'),
            Token::Sign('[') => self.until(']'),
            _ => Err(mistake(place, "expected a number, a name or \"(\"")),
        }
    }

    /// Reads a constant or a function that every language has, if this is the name of one.
    pub fn shared_name(&mut self, name: &str) -> Result<Option<Tree<V::Leaf>>> {
        let Located { place, spelling, .. } = self.tokens[self.next - 1];
        if let Some(function) = function_named(name) {
            let function = if name == "round" { self.rounding(place, spelling) } else { function };
            self.require('(')?;
            let argument = self.sum()?;
            if self.rest()[0].is(',') {
                let hint = if name == "log" { "; for the base b, write log(x)/log(b)" } else { "" };
                return self.expected(&format!("\")\", since {name} takes one value{hint}"));
            }
            self.require(')')?;
            return Ok(Some(Tree::Call(function, argument.into())));
        }
        if matches!(name, "min" | "max") && spelling == Spelling::NumPy && has_axis(self.rest()) {
            let reason = format_args!("expected np.{name}imum, since the second argument of np.{name} is an axis");
            return Err(mistake(place, reason));
        }
        Ok(Some(match name {
            "pi" => Tree::Number(PI),
            "e" => Tree::Number(E),
            "min" | "minimum" => self.arguments(Operator::Min)?,
            "max" | "maximum" => self.arguments(Operator::Max)?,
            "pow" | "power" => self.arguments(Operator::Power)?,
            _ => return Ok(None),
        }))
    }

    /// The languages differ in how they round a half.
    fn rounding(&mut self, place: usize, spelling: Spelling) -> UnaryFunction {
        match spelling {
            Spelling::JavaScript => round_ties_up,
            Spelling::NumPy => f64::round_ties_even,
            Spelling::Plain if self.origin.is_python() => f64::round_ties_even,
            _ => {
                if self.origin.stars {
                    self.doubts.add(place, "round takes halves away from 0. To round as Python does, write np.round.");
                }
                f64::round
            }
        }
    }

    /// Two arguments, or for `min` and `max` more.
    fn arguments(&mut self, operator: Operator) -> Result<Tree<V::Leaf>> {
        self.require('(')?;
        let first = self.sum()?;
        let mut rest = Vec::new();
        let mut comma_in_number = None;
        while self.rest()[0].is(',') && (rest.is_empty() || operator != Operator::Power) {
            if self.is_at_comma_in_number() {
                comma_in_number = Some(self.place());
            }
            self.skip(1);
            rest.push((operator, self.sum()?));
        }
        if rest.is_empty() {
            return self.expected("\",\" and a second value, since this function does not work on a vector");
        }
        if let Some(place) = comma_in_number.filter(|_| rest.len() > 1) {
            self.doubts.add(place, "the comma parts two values. For a decimal, write a point, as in 1.5.");
        }
        self.require(')')?;
        Ok(Tree::Chain(first.into(), rest))
    }
}

/// Whether the tokens begin with brackets whose second argument could be one of NumPy's axes.
fn has_axis(tokens: &[Located]) -> bool {
    let inside = if tokens[0].is('(') { enclosed(tokens) } else { &[] };
    let Some(comma) = outermost(inside).find(|&k| inside[k].is(',')) else { return false };
    let is_part_of_axis = |located: &Located| match &located.token {
        Token::Number(number) => number.fract() == 0.0,
        Token::Name(name) => name == "axis",
        Token::Sign(sign) => "+-=()".contains(*sign),
        Token::End => false,
    };
    inside[comma + 1..].iter().all(is_part_of_axis)
}
