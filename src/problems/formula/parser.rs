//! What a formula has beside the shared arithmetic: its variables, and sums and products with a counter.

use super::heading;
use crate::base::error::{Error, Result};
use crate::base::note::Note;
use crate::base::text::quoted;
use crate::language::index::{Index, index_ahead, picks_several};
use crate::language::operators::Operator;
use crate::language::parser::{Parser, Tree, Vocabulary};
use crate::language::tokens::{Located, Spelling, Token, enclosed, mistake, tokens};

const READ_AS_FACTOR: &str = "the brackets are read as a factor. In MATLAB they would be an index.";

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
    /// Where it could also be read in another way.
    pub notes: Vec<Note>,
}

#[derive(Default)]
struct Variables {
    /// The counters of the sums and products that are open, the outermost first.
    counters: Vec<String>,
    highest: usize,
    /// Whether an index is being read, in which MATLAB's `end` is the dimension.
    is_in_index: bool,
    /// The place of the first `x` without an index, and of the first `y` or `z`.
    bare_x: Option<usize>,
    other_letter: Option<usize>,
    /// Whether any variable has an index, and whether one has it in brackets outside the sums, as pasted code does.
    has_index: bool,
    has_pasted_index: bool,
}

pub fn parse(text: &str) -> Result<Parsed> {
    let typed = tokens(text)?;
    let mut tokens = typed.clone();
    for located in &mut tokens {
        if let Token::Name(name) = &mut located.token {
            name.make_ascii_lowercase();
        }
    }
    let heading = heading::length(&tokens)?;
    let mut parser = Parser::new(tokens, Variables::default())?;
    parser.skip(heading);
    let tree = parser.sum()?;
    parser.finish()?;
    check_mixed_names(&mut parser)?;
    if let Some(place) = letter_in_both_cases(&typed[heading..]) {
        parser.doubts.add(place, "a capital and its small letter are read as the same name.");
    }
    let notes = parser.doubts.notes("In the formula, at character");
    Ok(Parsed { tree, highest_variable: parser.vocabulary.highest, notes })
}

/// The place of a variable or a counter that is written both with a capital and without.
fn letter_in_both_cases(tokens: &[Located]) -> Option<usize> {
    let is_letter = |name: &str| name.len() == 1 || name.starts_with(['x', 'X']);
    let plain = tokens.iter().filter(|located| located.spelling == Spelling::Plain);
    let letters = plain.filter_map(|located| Some((located.place, located.name().filter(|name| is_letter(name))?)));
    let mut capitals = letters.clone().filter(|(_, name)| name.starts_with(char::is_uppercase));
    let has_twin = |name: &str| letters.clone().any(|(_, other)| other != name && other.eq_ignore_ascii_case(name));
    capitals.find(|(_, name)| has_twin(name)).map(|(place, _)| place)
}

/// Where `x` has an index, other languages take `x` alone for the whole vector, and `y` for something else.
fn check_mixed_names(parser: &mut Parser<Variables>) -> Result<()> {
    let Variables { bare_x, other_letter, has_index, has_pasted_index, .. } = parser.vocabulary;
    if let Some(place) = bare_x.filter(|_| has_index) {
        if has_pasted_index && parser.origin.has_vectors() {
            return Err(mistake(place, "expected an index, since x alone is a whole vector in MATLAB and NumPy"));
        }
        parser.doubts.add(place, "x alone is read as the first variable, and not as the whole vector.");
    }
    if let Some(place) = other_letter.filter(|_| has_index) {
        parser.doubts.add(place, "y is the same variable as x[2], and z is the same as x[3].");
    }
    Ok(())
}

impl Vocabulary for Variables {
    type Leaf = Leaf;

    fn named(parser: &mut Parser<Self>, place: usize, name: &str) -> Result<FormulaTree> {
        let known = match parser.vocabulary.counter(name) {
            None => parser.shared_name(name)?,
            counter => counter,
        };
        if let Some(known) = known {
            let is_constant = matches!(known, Tree::Number(_) | Tree::Leaf(_));
            if is_constant && matches!(index_after(parser), Some(Index::Fixed(_))) {
                parser.doubts.add(parser.place(), READ_AS_FACTOR);
            }
            return Ok(known);
        }
        let index = match name {
            "sum" => return series(parser, place, Operator::Add),
            "prod" => return series(parser, place, Operator::Multiply),
            "x" => index_of_x(parser, place)?,
            // LaTeX's `x_{i+1}`.
            "x_" if parser.accept('(') => read_index(parser, ')')?,
            "y" | "z" => {
                check_factor(parser, name)?;
                parser.vocabulary.other_letter.get_or_insert(place);
                Tree::Number(if name == "y" { 2.0 } else { 3.0 })
            }
            _ => {
                let index = parser.vocabulary.index_in(name).ok_or_else(|| unknown(place, name))?;
                check_factor(parser, name)?;
                parser.vocabulary.has_index = true;
                index
            }
        };
        if let Tree::Number(index) = index {
            parser.vocabulary.highest = parser.vocabulary.highest.max(index as usize);
        }
        Ok(Tree::Leaf(Leaf::Variable { place, index: index.into() }))
    }
}

fn unknown(place: usize, name: &str) -> Error {
    let hint = match name {
        "i" | "j" => "; it is a counter only within its sum, and there are no complex numbers",
        "norm" | "dot" | "mean" => "; there are no vectors, so write a sum, as in sum(i=1..n, x[i]^2)",
        _ if name.chars().all(|c| "xyz".contains(c)) => "; put * between two variables",
        _ => "",
    };
    mistake(place, format_args!("expected x, y, z, x1, x[i], n, pi, e or a function, not {}{hint}", quoted(name)))
}

impl Variables {
    /// The innermost counter of this name, or the dimension for `n`.
    fn counter(&self, name: &str) -> Option<FormulaTree> {
        match self.counters.iter().rposition(|counter| counter == name) {
            Some(level) => Some(Tree::Leaf(Leaf::Counter(level))),
            None => (name == "n" || (name == "end" && self.is_in_index)).then_some(Tree::Leaf(Leaf::Dimension)),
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

/// What MATLAB would take the next tokens for, if they could be an index.
fn index_after(parser: &Parser<Variables>) -> Option<Index> {
    index_ahead(parser.rest(), &|name| name == "end" || parser.vocabulary.counter(name).is_some())
}

/// The index after an `x`, which is 1 if none follows.
fn index_of_x(parser: &mut Parser<Variables>, place: usize) -> Result<FormulaTree> {
    const ONE_INDEX: &str = "one index, not a range or a row and a column; for a range, write sum(i=1..n, x[i])";
    let is_outside_sums = parser.vocabulary.counters.is_empty();
    let index = match index_after(parser) {
        Some(Index::Several) => return parser.expected(ONE_INDEX),
        Some(Index::Fixed(index)) => {
            parser.skip(1 + enclosed(parser.rest()).len());
            parser.require(')')?;
            parser.vocabulary.has_index = true;
            Tree::Number(index)
        }
        Some(Index::Counted { .. }) => {
            parser.skip(1);
            read_index(parser, ')')?
        }
        None if parser.rest()[0].is('[') => {
            if picks_several(enclosed(parser.rest())) {
                return parser.expected(ONE_INDEX);
            }
            if is_outside_sums && parser.origin.counts_from_zero() {
                let words =
                    "the index counts from 1, so x[1] is the first variable. Python and JavaScript count from 0.";
                parser.doubts.add(place, words);
            }
            parser.skip(1);
            read_index(parser, ']')?
        }
        None => {
            check_factor(parser, "x")?;
            parser.vocabulary.bare_x.get_or_insert(place);
            return Ok(Tree::Number(1.0));
        }
    };
    parser.vocabulary.has_pasted_index |= is_outside_sums;
    Ok(index)
}

fn read_index(parser: &mut Parser<Variables>, closing: char) -> Result<FormulaTree> {
    parser.vocabulary.has_index = true;
    let was_in_index = std::mem::replace(&mut parser.vocabulary.is_in_index, true);
    let index = parser.until(closing);
    parser.vocabulary.is_in_index = was_in_index;
    index
}

/// Brackets after a single variable are a factor. This refuses those that were surely meant as an index.
fn check_factor(parser: &mut Parser<Variables>, name: &str) -> Result<()> {
    let index = index_after(parser);
    let is_index = match index {
        Some(Index::Fixed(_) | Index::Several) => true,
        Some(Index::Counted { has_fraction }) => !has_fraction && name.len() == 1,
        None => parser.rest()[0].is('['),
    };
    if is_index {
        return parser.expected(&format!(
            "an operator, since only x takes an index; write x(1), x(2), … for a vector, or {name}*(…) for a product"
        ));
    }
    if index.is_some() || (parser.rest()[0].is('(') && parser.origin.is_matlab()) {
        parser.doubts.add(parser.place(), READ_AS_FACTOR);
    }
    Ok(())
}

fn series(parser: &mut Parser<Variables>, place: usize, operator: Operator) -> Result<FormulaTree> {
    parser.require('(')?;
    let counter = match parser.rest() {
        [Located { token: Token::Name(name), .. }, Located { token: Token::Sign('='), .. }, ..]
            if !["x", "y", "z", "n"].contains(&name.as_str()) =>
        {
            name.clone()
        }
        _ => return parser.expected("a counter and its range, as in sum(i=1..n, x[i]^2), since there are no vectors"),
    };
    parser.skip(2);
    let first = parser.until('…')?;
    let last = parser.until(',')?;
    parser.vocabulary.counters.push(counter);
    let term = parser.until(')')?;
    parser.vocabulary.counters.pop();
    Ok(Tree::Leaf(Leaf::Series(Box::new(Series { place, operator, first, last, term }))))
}
