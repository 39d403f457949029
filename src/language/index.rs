//! Round brackets after a name are a factor on paper, as in `x(1-y)`, and an index in MATLAB, as in `x(i+1)`.

use super::operators::{apply, function_named};
use super::parser::{Parser, Tree, Vocabulary};
use super::tokens::{Located, Token, enclosed, outermost};
use crate::base::error::Result;
use std::convert::Infallible;

const ROUNDING: [&str; 3] = ["floor", "ceil", "round"];
/// Functions that give whole numbers for whole numbers.
const KEEPING_WHOLE: [&str; 3] = ["abs", "min", "max"];

pub enum Index {
    /// A whole number, however it is written, as in `x(2)` and `x(1+1)`.
    Fixed(f64),
    /// Made of counters, as in `x(i+1)`. With a division or a decimal, it may well be no whole number.
    Counted { has_fraction: bool },
    /// A range, or a row and a column.
    Several,
}

/// The index with which the tokens begin, if they begin with round brackets that could hold one.
pub fn index_ahead(tokens: &[Located], is_counter: &dyn Fn(&str) -> bool) -> Option<Index> {
    if !tokens[0].is('(') {
        return None;
    }
    let inside = enclosed(tokens);
    if picks_several(inside) {
        return Some(Index::Several);
    }
    let mut names = inside.iter().filter_map(Located::name);
    if !names.clone().any(is_counter) {
        let least = if inside.len() == 1 { 0.0 } else { 1.0 };
        return constant(inside).filter(|&value| value >= least && value.fract() == 0.0).map(Index::Fixed);
    }
    let is_rounded = inside[0].name().is_some_and(|name| ROUNDING.contains(&name));
    let keeps_whole = |name: &str| {
        ROUNDING.contains(&name) || KEEPING_WHOLE.contains(&name) || (is_rounded && function_named(name).is_some())
    };
    let is_fraction =
        |located: &Located| located.is('/') || matches!(located.token, Token::Number(number) if number.fract() != 0.0);
    let has_fraction = !is_rounded && inside.iter().any(is_fraction);
    names.all(|name| is_counter(name) || keeps_whole(name)).then_some(Index::Counted { has_fraction })
}

/// Whether what stands in an index's brackets is a range, or a row and a column.
pub fn picks_several(inside: &[Located]) -> bool {
    outermost(inside).any(|k| inside[k].is(',') || inside[k].is('…'))
}

/// The language that has no names of its own.
struct Constants;

impl Vocabulary for Constants {
    type Leaf = Infallible;

    fn named(parser: &mut Parser<Self>, _: usize, name: &str) -> Result<Tree<Infallible>> {
        parser.shared_name(name)?.map_or_else(|| parser.expected("a constant"), Ok)
    }
}

/// The value of tokens that hold only numbers, constants and functions.
fn constant(tokens: &[Located]) -> Option<f64> {
    let end = Located { token: Token::End, ..tokens.last()?.clone() };
    let mut parser = Parser::new([tokens, &[end]].concat(), Constants).ok()?;
    let tree = parser.sum().ok()?;
    parser.finish().ok()?;
    Some(value(&tree))
}

fn value(tree: &Tree<Infallible>) -> f64 {
    match tree {
        Tree::Number(number) => *number,
        Tree::Leaf(never) => match *never {},
        Tree::Call(function, argument) => function(value(argument)),
        Tree::Chain(first, rest) => {
            rest.iter().fold(value(first), |so_far, (operator, part)| apply(*operator, so_far, value(part)))
        }
    }
}
