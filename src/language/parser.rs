//! From tokens to a tree, by recursive descent.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/" | nothing) signed)*
//! signed  = ("+" | "-") signed | atom ("^" signed)?
//! ```

use super::operators::{Operator, UnaryFunction, function_named};
use super::tokens::{Located, Token, mistake};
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
    pub vocabulary: V,
}

impl<V: Vocabulary> Parser<V> {
    pub fn new(tokens: Vec<Located>, vocabulary: V) -> Self {
        Self { tokens, next: 0, depth: 0, vocabulary }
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
        Err(mistake(self.place(), format_args!("expected {what}")))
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
        read_operator: impl Fn(&mut Self) -> Option<Operator>,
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
        self.chain(Self::signed, |parser| {
            let is_implied = matches!(parser.peek(), Token::Name(_) | Token::Sign('('));
            if is_implied || parser.accept('*') {
                Some(Operator::Multiply)
            } else {
                parser.accept('/').then_some(Operator::Divide)
            }
        })
    }

    fn signed(&mut self) -> Result<Tree<V::Leaf>> {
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

    fn atom(&mut self) -> Result<Tree<V::Leaf>> {
        let Located { place, token } = self.tokens[self.next].clone();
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
        if let Some(function) = function_named(name) {
            self.require('(')?;
            return Ok(Some(Tree::Call(function, self.until(')')?.into())));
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

    /// Two arguments, or for `min` and `max` more.
    fn arguments(&mut self, operator: Operator) -> Result<Tree<V::Leaf>> {
        self.require('(')?;
        let first = self.until(',')?;
        let mut rest = vec![(operator, self.sum()?)];
        while operator != Operator::Power && self.accept(',') {
            rest.push((operator, self.sum()?));
        }
        self.require(')')?;
        Ok(Tree::Chain(first.into(), rest))
    }
}
