//! Typed text as tokens. The spellings that people paste from Python, JavaScript, MATLAB and papers all end here.

use crate::base::error::{Error, Result};
use std::mem::take;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] , = < > ≤ ≥ @`, or `…` for `..` and `:`, or `→` for `=>`.
    Sign(char),
    End,
}

/// A token, with the place of its first character.
#[derive(Clone)]
pub struct Located {
    pub place: usize,
    pub token: Token,
    pub spelling: Spelling,
    pub gap: Gap,
}

/// How a token was written, where there are several ways.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Spelling {
    #[default]
    Plain,
    /// A name after `np.`, or after a library that follows NumPy.
    NumPy,
    /// A name after `math.`
    Python,
    /// A name after `Math.`
    JavaScript,
    /// MATLAB's `.^`, `.*` and `./`.
    Dotted,
    /// A power as `**`.
    Stars,
    /// A power as `²`.
    Raised,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    #[default]
    None,
    Space,
    Line,
}

impl Located {
    pub fn is(&self, sign: char) -> bool {
        self.token == Token::Sign(sign)
    }

    pub fn name(&self) -> Option<&str> {
        if let Token::Name(name) = &self.token { Some(name) } else { None }
    }

    pub fn begins_value(&self) -> bool {
        matches!(self.token, Token::Number(_) | Token::Name(_) | Token::Sign('(' | '['))
    }

    pub fn ends_value(&self) -> bool {
        matches!(self.token, Token::Number(_) | Token::Name(_) | Token::Sign(')' | ']'))
    }
}

/// The indices of the tokens that lie within no brackets. An opening bracket counts as outside itself.
pub fn outermost(tokens: &[Located]) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    (0..tokens.len()).filter(move |&k| {
        let is_outside = depth == 0;
        match tokens[k].token {
            Token::Sign('(' | '[') => depth += 1,
            Token::Sign(')' | ']') => depth -= 1,
            _ => {}
        }
        is_outside
    })
}

/// What the bracket that begins the tokens encloses. If it is never closed, that is all up to their `End`.
pub fn enclosed(tokens: &[Located]) -> &[Located] {
    let after = outermost(tokens).nth(1).unwrap_or(tokens.len());
    &tokens[1..after - 1]
}

/// A mistake at a character, counted from 0 here and from 1 for the user.
pub fn mistake(place: usize, what: impl std::fmt::Display) -> Error {
    Error::mistake(place + 1, what.to_string())
}

const ZERO_WIDTH_SPACE: char = '\u{200b}';
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The spelling that a library's name gives to what follows its dot, as in `np.sin`.
fn library(name: &str) -> Option<Spelling> {
    match name.to_ascii_lowercase().as_str() {
        "np" | "numpy" | "jnp" | "torch" => Some(Spelling::NumPy),
        "math" if name == "math" => Some(Spelling::Python),
        "math" => Some(Spelling::JavaScript),
        _ => None,
    }
}

/// Why a character has no meaning here.
fn foreign(c: char) -> String {
    let reason = match c {
        '|' => return "expected abs(…) in place of bars".into(),
        '%' => "; for a remainder write a - b*floor(a/b), and leave comments out",
        '\'' | '’' | '′' => "; there are no vectors to transpose, so for x'*x write sum(i=1..n, x[i]^2)",
        '\\' => "; write LaTeX's commands as plain arithmetic, such as (a)/(b) and sin(x)",
        '.' => "; there are no methods, and a function is written as in abs(x)",
        _ => "",
    };
    format!("expected a number, a name or an operator, not {c:?}{reason}")
}

fn digit_in(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

/// Where the number that begins at `from` ends.
fn number_end(text: &[char], from: usize) -> usize {
    let at = |k: usize| text.get(k).copied().unwrap_or(' ');
    let digits = |k: usize| (k..).find(|&k| !at(k).is_ascii_digit()).unwrap_or(k);
    let mut end = digits(from);
    if at(end) == '.' && at(end + 1) != '.' {
        end = digits(end + 1);
    }
    let exponent = end + 1 + usize::from("+-−–".contains(at(end + 1)));
    if "eE".contains(at(end)) && at(exponent).is_ascii_digit() { digits(exponent) } else { end }
}

/// Where the characters from `from` on cease to belong.
fn run_end(text: &[char], from: usize, belongs: &dyn Fn(char) -> bool) -> usize {
    (from..text.len()).find(|&k| !belongs(text[k])).unwrap_or(text.len())
}

fn read_number(text: &[char]) -> Option<f64> {
    let number: f64 = text.iter().collect::<String>().replace(['−', '–'], "-").parse().ok()?;
    number.is_finite().then_some(number)
}

/// Reads a raised power, such as `⁻³`.
fn read_power(text: &[char]) -> Option<f64> {
    text.iter().map(|&c| digit_in(RAISED, c).unwrap_or('-')).collect::<String>().parse().ok()
}

/// Reads a name, with lowered digits as plain ones.
fn read_name(text: &[char]) -> String {
    text.iter().map(|&c| digit_in(LOWERED, c).unwrap_or(c)).collect()
}

/// The tokens of a text. The last is `End`.
pub fn tokens(text: &str) -> Result<Vec<Located>> {
    let text: Vec<char> = text.chars().collect();
    let mut found = Vec::new();
    let mut k = 0;
    // These describe the next token, and are cleared when it is found.
    let mut spelling = Spelling::Plain;
    let mut gap = Gap::None;
    while let Some(&c) = text.get(k) {
        let place = k;
        k += 1;
        let next = text.get(k).copied().unwrap_or(' ');
        let token = match c {
            ZERO_WIDTH_SPACE => continue,
            _ if c.is_whitespace() => {
                gap = gap.max(if c == '\n' { Gap::Line } else { Gap::Space });
                continue;
            }
            ';' if text[k..].iter().all(|c| c.is_whitespace()) => continue,
            '.' if next == '.' => {
                k += 1;
                Token::Sign('…')
            }
            // MATLAB writes .^, .* and ./ for the plain operators.
            '.' if "^*/".contains(next) => {
                spelling = Spelling::Dotted;
                continue;
            }
            // In `2.^x` the number has taken the dot. `2.*x` is no sign of MATLAB, since Python has it too.
            '^' if text[..place].ends_with(&['.']) => {
                spelling = Spelling::Dotted;
                Token::Sign('^')
            }
            '.' if next.is_alphabetic() => return Err(mistake(place, foreign(c))),
            '/' if next == '/' => {
                return Err(mistake(place, "expected floor(a/b) in place of Python's a // b, and no comments"));
            }
            '=' if next == '>' => {
                k += 1;
                Token::Sign('→')
            }
            '*' if next == '*' => {
                spelling = Spelling::Stars;
                k += 1;
                Token::Sign('^')
            }
            '<' | '>' if next == '=' => {
                k += 1;
                Token::Sign(if c == '<' { '≤' } else { '≥' })
            }
            '0'..='9' | '.' => {
                k = number_end(&text, place);
                Token::Number(read_number(&text[place..k]).ok_or_else(|| mistake(place, "expected a finite number"))?)
            }
            _ if c == '⁻' || RAISED.contains(c) => {
                k = run_end(&text, k, &|c| RAISED.contains(c));
                found.push(Located { place, token: Token::Sign('^'), spelling: Spelling::Raised, gap: take(&mut gap) });
                Token::Number(read_power(&text[place..k]).ok_or_else(|| mistake(place, "expected a power"))?)
            }
            'π' => Token::Name("pi".into()),
            '√' => Token::Name("sqrt".into()),
            _ if c.is_ascii_alphabetic() => {
                k = run_end(&text, k, &|c| c.is_ascii_alphanumeric() || c == '_' || LOWERED.contains(c));
                let name = read_name(&text[place..k]);
                if let Some(library) = library(&name).filter(|_| text.get(k) == Some(&'.')) {
                    spelling = library;
                    k += 1;
                    continue;
                }
                Token::Name(name)
            }
            '−' | '–' => Token::Sign('-'),
            '×' | '·' | '⋅' | '∗' => Token::Sign('*'),
            '÷' => Token::Sign('/'),
            ':' => Token::Sign('…'),
            '{' => Token::Sign('('),
            '}' => Token::Sign(')'),
            _ if "+-*/^()[],=…<>≤≥@".contains(c) => Token::Sign(c),
            _ => return Err(mistake(place, foreign(c))),
        };
        found.push(Located { place, token, spelling: take(&mut spelling), gap: take(&mut gap) });
    }
    found.push(Located { place: text.len(), token: Token::End, spelling, gap });
    Ok(found)
}
