//! What a formula has beside the shared arithmetic: its variables, a heading, and sums and products with a counter.

use crate::base::error::Result;
use crate::base::text::quoted;
use crate::language::operators::Operator;
use crate::language::parser::{Parser, Tree, Vocabulary};
use crate::language::tokens::{Located, Token, mistake, tokens};

pub type FormulaTree = Tree<Leaf>;

pub enum Leaf {
    Dimension,
    /// The counter of a sum or a product, by how many others it lies within.
    Counter(usize),
    /// The variable `x[index]`, which counts from 1.
    Variable {
        place: usize,
        index: Box<FormulaTree>,
    },
    Series(Box<Series>),
}

/// A sum or a product of a term, for each count from the first to the last.
pub struct Series {
    pub place: usize,
    pub operator: Operator,
    pub first: FormulaTree,
    pub last: FormulaTree,
    pub term: FormulaTree,
}

pub struct Parsed {
    pub tree: FormulaTree,
    /// The highest variable that is named outright.
    pub highest_variable: usize,
}

#[derive(Default)]
struct Variables {
    /// The counters of the sums and products that are open, the outermost first.
    counters: Vec<String>,
    highest: usize,
}

pub fn parse(text: &str) -> Result<Parsed> {
    let mut tokens = tokens(text)?;
    for located in &mut tokens {
        if let Token::Name(name) = &mut located.token {
            name.make_ascii_lowercase();
        }
    }
    let heading = heading_length(&tokens);
    check_heading(&tokens[..heading])?;
    let mut parser = Parser::new(tokens, Variables::default());
    parser.skip(heading);
    let tree = parser.sum()?;
    parser.finish()?;
    Ok(Parsed { tree, highest_variable: parser.vocabulary.highest })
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

impl Vocabulary for Variables {
    type Leaf = Leaf;

    fn named(parser: &mut Parser<Self>, place: usize, name: &str) -> Result<FormulaTree> {
        if let Some(counter) = parser.vocabulary.counter(name) {
            return Ok(counter);
        }
        if let Some(shared) = parser.shared_name(name)? {
            return Ok(shared);
        }
        let index = match name {
            "sum" => return series(parser, place, Operator::Add),
            "prod" => return series(parser, place, Operator::Multiply),
            "x" => index_after_x(parser)?,
            "y" => Tree::Number(2.0),
            "z" => Tree::Number(3.0),
            _ => parser.vocabulary.index_in(name).ok_or_else(|| {
                let hint = if name.chars().all(|c| "xyz".contains(c)) { "; put * between two variables" } else { "" };
                mistake(
                    place,
                    format_args!("expected x, y, z, x1, x[i], n, pi, e or a function, not {}{hint}", quoted(name)),
                )
            })?,
        };
        if let Tree::Number(index) = index {
            parser.vocabulary.highest = parser.vocabulary.highest.max(index as usize);
        }
        Ok(Tree::Leaf(Leaf::Variable { place, index: index.into() }))
    }
}

impl Variables {
    /// The innermost counter of this name, or the dimension for `n`.
    fn counter(&self, name: &str) -> Option<FormulaTree> {
        match self.counters.iter().rposition(|counter| counter == name) {
            Some(level) => Some(Tree::Leaf(Leaf::Counter(level))),
            None => (name == "n").then_some(Tree::Leaf(Leaf::Dimension)),
        }
    }

    /// The index in a name such as `x2`, `x_2` or `x_i`.
    fn index_in(&self, name: &str) -> Option<FormulaTree> {
        let suffix = name.strip_prefix('x')?.trim_start_matches('_');
        match suffix.parse::<u32>() {
            Ok(index) => Some(Tree::Number(index.into())),
            Err(_) => self.counter(suffix),
        }
    }
}

/// The index after a bare `x`, which is 1 if none follows.
fn index_after_x(parser: &mut Parser<Variables>) -> Result<FormulaTree> {
    if parser.accept('[') {
        parser.until(']')
    } else if brackets_index(parser) && parser.accept('(') {
        parser.until(')')
    } else {
        Ok(Tree::Number(1.0))
    }
}

/// Whether the brackets after an `x` are MATLAB's index, as in `x(2)` or `x(i+1)`, and not a factor, as in `x(1-y)`.
fn brackets_index(parser: &Parser<Variables>) -> bool {
    let is_counter = |token: &Token| matches!(token, Token::Name(name) if parser.vocabulary.counter(name).is_some());
    if *parser.peek() != Token::Sign('(') {
        return false;
    }
    let rest = &parser.rest()[1..];
    let inside: Vec<&Token> =
        rest.iter().map(|located| &located.token).take_while(|token| **token != Token::Sign(')')).collect();
    let names: Vec<&&Token> = inside.iter().filter(|token| matches!(token, Token::Name(_))).collect();
    matches!(inside[..], [Token::Number(_)]) || (!names.is_empty() && names.iter().all(|name| is_counter(name)))
}

fn series(parser: &mut Parser<Variables>, place: usize, operator: Operator) -> Result<FormulaTree> {
    parser.require('(')?;
    let counter = match parser.rest() {
        [Located { token: Token::Name(name), .. }, Located { token: Token::Sign('='), .. }, ..]
            if !["x", "y", "z", "n"].contains(&name.as_str()) =>
        {
            name.clone()
        }
        _ => return parser.expected("a counter and its range, as in sum(i=1..n, x[i]^2)"),
    };
    parser.skip(2);
    let first = parser.until('…')?;
    let last = parser.until(',')?;
    parser.vocabulary.counters.push(counter);
    let term = parser.until(')')?;
    parser.vocabulary.counters.pop();
    Ok(Tree::Leaf(Leaf::Series(Box::new(Series { place, operator, first, last, term }))))
}
