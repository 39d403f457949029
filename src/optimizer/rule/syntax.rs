//! From a rule's text to its statements, one a line.

use super::program::Place;
use crate::base::error::{Error, Result};
use crate::base::note::Note;
use crate::base::text::quoted;
use crate::language::index::{Index, index_ahead};
use crate::language::operators::{Operator, function_named};
use crate::language::parser::{Parser, Tree, Vocabulary};
use crate::language::tokens::{Located, Token, mistake, tokens};

/// Beside the places and the functions, these cannot be given another meaning.
const RESERVED: [&str; 13] = ["try", "move", "remember", "if", "norm", "min", "max", "f", "r", "g", "u", "n", "t"];

pub type RuleTree = Tree<Leaf>;

pub enum Leaf {
    Place(Place),
    Fitness(Place),
    /// `r`, `g` and `u`.
    UniformVector,
    NormalVector,
    UniformNumber,
    Dimension,
    Progress,
    /// A name that the rule has given to a value.
    Named(String),
    Norm(Box<RuleTree>),
    If(Box<Choice>),
}

/// `if(left < right, then, otherwise)`, or with another of the signs `<`, `≤`, `>` and `≥`.
pub struct Choice {
    pub left: RuleTree,
    pub sign: char,
    pub right: RuleTree,
    pub then: RuleTree,
    pub otherwise: RuleTree,
}

pub struct Script {
    pub statements: Vec<Statement>,
    /// The names that learners keep from turn to turn.
    pub remembered: Vec<String>,
    /// Where it could also be read in another way.
    pub notes: Vec<Note>,
}

pub enum Statement {
    /// `line` is counted from 1.
    Attempt {
        line: usize,
        terms: Vec<TypedTerm>,
        always_moves: bool,
    },
    Assignment {
        name: String,
        value: RuleTree,
        is_remembered: bool,
    },
}

/// A term of a statement's outermost sum.
pub struct TypedTerm {
    pub operator: Operator,
    pub tree: RuleTree,
    pub text: String,
}

/// The names that the rule has given so far.
struct Names(Vec<String>);

struct Line<'a> {
    number: usize,
    /// Without its comment.
    code: &'a str,
    tokens: Vec<Located>,
}

pub fn parse(text: &str) -> Result<Script> {
    let mut lines = Vec::new();
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        let code = line.split('#').next().unwrap_or_default();
        let tokens = tokens(code).map_err(|fault| fault.on_line(number))?;
        if tokens[0].token != Token::End {
            lines.push(Line { number, code, tokens });
        }
    }
    // A remembered name has a value on every line, also on those before its own.
    let mut remembered: Vec<String> = Vec::new();
    for name in lines.iter().filter_map(|line| remembered_name(&line.tokens)) {
        if !is_reserved(name) && !remembered.iter().any(|known| known == name) {
            remembered.push(name.to_owned());
        }
    }
    let mut names = remembered.clone();
    let mut statements = Vec::new();
    let mut notes = Vec::new();
    for Line { number, code, tokens } in lines {
        let mut parser = Parser::new(tokens, Names(names)).map_err(|fault| fault.on_line(number))?;
        statements.push(statement(&mut parser, number, code).map_err(|fault| fault.on_line(number))?);
        notes.extend(parser.doubts.notes(&format!("In the rule, at line {number}, column")));
        names = parser.vocabulary.0;
    }
    Ok(Script { statements, remembered, notes })
}

fn remembered_name(tokens: &[Located]) -> Option<&str> {
    if tokens[0].name() == Some("remember") { tokens[1].name() } else { None }
}

fn is_reserved(name: &str) -> bool {
    RESERVED.contains(&name) || Place::named(name).is_some() || function_named(name).is_some()
}

fn statement(parser: &mut Parser<Names>, line: usize, code: &str) -> Result<Statement> {
    let keyword = parser.rest()[0].name().unwrap_or_default().to_owned();
    let statement = match keyword.as_str() {
        "try" | "move" => {
            parser.skip(1);
            Statement::Attempt { line, terms: terms(parser, code)?, always_moves: keyword == "move" }
        }
        "remember" => {
            parser.skip(1);
            assignment(parser, true, "a name and \"=\", as in remember v = best - x")?
        }
        _ => assignment(parser, false, "try, move, remember, or a name and \"=\"")?,
    };
    parser.finish()?;
    Ok(statement)
}

fn assignment(parser: &mut Parser<Names>, is_remembered: bool, expected: &str) -> Result<Statement> {
    let name = match parser.rest() {
        [Located { token: Token::Name(name), .. }, Located { token: Token::Sign('='), .. }, ..] => name.clone(),
        _ => return parser.expected(expected),
    };
    if is_reserved(&name) {
        let advice = if name == "x" { "to change it, begin the line with try or move" } else { "choose another name" };
        return Err(mistake(parser.place(), format_args!("{} has a meaning already; {advice}", quoted(&name))));
    }
    parser.skip(2);
    let value = parser.sum()?;
    parser.vocabulary.0.push(name.clone());
    Ok(Statement::Assignment { name, value, is_remembered })
}

/// Reads a sum, and keeps the text of each term.
fn terms(parser: &mut Parser<Names>, code: &str) -> Result<Vec<TypedTerm>> {
    let mut terms = Vec::new();
    let mut next_operator = Some(Operator::Add);
    while let Some(operator) = next_operator {
        let start = parser.place();
        let tree = parser.product()?;
        let text: String = code.chars().take(parser.place()).skip(start).collect();
        terms.push(TypedTerm { operator, tree, text: text.trim().trim_end_matches(';').to_owned() });
        next_operator = parser.plus_or_minus();
    }
    Ok(terms)
}

impl Vocabulary for Names {
    type Leaf = Leaf;

    fn named(parser: &mut Parser<Self>, place: usize, name: &str) -> Result<RuleTree> {
        let leaf = match name {
            "f" => return fitness(parser).map(Tree::Leaf),
            "if" => return choice(parser).map(Tree::Leaf),
            "norm" => {
                parser.require('(')?;
                return Ok(Tree::Leaf(Leaf::Norm(parser.until(')')?.into())));
            }
            "r" => Leaf::UniformVector,
            "g" => Leaf::NormalVector,
            "u" => Leaf::UniformNumber,
            "n" => Leaf::Dimension,
            "t" => Leaf::Progress,
            _ if parser.vocabulary.0.iter().any(|known| known == name) => Leaf::Named(name.to_owned()),
            _ => match Place::named(name) {
                Some(place) => Leaf::Place(place),
                None => return parser.shared_name(name)?.ok_or_else(|| unknown(place, name)),
            },
        };
        if name == "mean" && parser.rest()[0].is('(') {
            return parser.expected("an operator; mean is the class's mean position, and not a function");
        }
        if is_index(parser.rest(), &leaf) {
            return parser.expected("an operator; a rule works on all coordinates at once, and cannot pick one");
        }
        Ok(Tree::Leaf(leaf))
    }
}

/// Whether an index follows the leaf, as in `x[1]`, `x(1)` and `x(n)`. Round brackets would be taken for a factor.
fn is_index(rest: &[Located], leaf: &Leaf) -> bool {
    match index_ahead(rest, &|name| name == "n" || name == "end") {
        Some(Index::Fixed(_) | Index::Several) => true,
        Some(Index::Counted { has_fraction }) => !has_fraction && matches!(leaf, Leaf::Place(_) | Leaf::Named(_)),
        None => rest[0].is('['),
    }
}

fn unknown(place: usize, name: &str) -> Error {
    let respelt = [name.to_lowercase(), name.to_uppercase()].into_iter().find(|other| is_reserved(other));
    let advice = match respelt {
        Some(other) if other == name => "it can only begin a line".into(),
        Some(other) => format!("capitals count, so write {other}"),
        None if name.starts_with("rand") => "the random draws are r, g and u".into(),
        None => "give it a value on an earlier line, or use a name such as x, best, mean, A or r".into(),
    };
    mistake(place, format_args!("{} has no value here; {advice}", quoted(name)))
}

fn fitness(parser: &mut Parser<Names>) -> Result<Leaf> {
    parser.require('(')?;
    let place = parser.rest()[0].name().and_then(Place::named).filter(|place| place.has_fitness());
    let is_alone = parser.rest().get(1).is_some_and(|next| matches!(next.token, Token::Sign(')') | Token::End));
    let Some(place) = place.filter(|_| is_alone) else {
        return parser.expected("x, own, best, second, worst, A, B or C alone, since only their fitness is known");
    };
    parser.skip(1);
    parser.require(')')?;
    Ok(Leaf::Fitness(place))
}

fn choice(parser: &mut Parser<Names>) -> Result<Leaf> {
    parser.require('(')?;
    let left = parser.sum()?;
    let Some(sign) = ['<', '≤', '>', '≥'].into_iter().find(|&sign| parser.accept(sign)) else {
        return parser.expected("<, <=, > or >=, as in if(u < 0.5, 1, 2)");
    };
    let right = parser.until(',')?;
    let then = parser.until(',')?;
    let otherwise = parser.until(')')?;
    Ok(Leaf::If(Box::new(Choice { left, sign, right, then, otherwise })))
}
