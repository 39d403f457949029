//! Typed text as tokens. The spellings that people paste from Python, JavaScript, MATLAB and papers all end here.

use crate::base::error::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] , = < > ≤ ≥`, or `…` for `..`.
    Sign(char),
    End,
}

/// A token, with the place of its first character.
#[derive(Clone)]
pub struct Located {
    pub place: usize,
    pub token: Token,
}

/// A mistake at a character, counted from 0 here and from 1 for the user.
pub fn mistake(place: usize, what: impl std::fmt::Display) -> Error {
    Error::mistake(place + 1, what.to_string())
}

/// Names that may stand before a dot, as in `np.sin`, and mean nothing here.
const LIBRARIES: [&str; 5] = ["np", "numpy", "math", "jnp", "torch"];
const ZERO_WIDTH_SPACE: char = '\u{200b}';
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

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
    let exponent = end + 1 + usize::from("+-−".contains(at(end + 1)));
    if "eE".contains(at(end)) && at(exponent).is_ascii_digit() { digits(exponent) } else { end }
}

/// Where the characters from `from` on cease to belong.
fn run_end(text: &[char], from: usize, belongs: &dyn Fn(char) -> bool) -> usize {
    (from..text.len()).find(|&k| !belongs(text[k])).unwrap_or(text.len())
}

fn read_number(text: &[char]) -> Option<f64> {
    let number: f64 = text.iter().collect::<String>().replace('−', "-").parse().ok()?;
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
    while let Some(&c) = text.get(k) {
        let place = k;
        k += 1;
        let next = text.get(k).copied().unwrap_or(' ');
        let token = match c {
            _ if c.is_whitespace() || c == ZERO_WIDTH_SPACE => continue,
            ';' if text[k..].iter().all(|c| c.is_whitespace()) => continue,
            '.' if next == '.' => {
                k += 1;
                Token::Sign('…')
            }
            // MATLAB writes .^, .* and ./ for the plain operators.
            '.' if "^*/".contains(next) => continue,
            '*' if next == '*' => {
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
                found.push(Located { place, token: Token::Sign('^') });
                Token::Number(read_power(&text[place..k]).ok_or_else(|| mistake(place, "expected a power"))?)
            }
            'π' => Token::Name("pi".into()),
            '√' => Token::Name("sqrt".into()),
            _ if c.is_ascii_alphabetic() => {
                k = run_end(&text, k, &|c| c.is_ascii_alphanumeric() || c == '_' || LOWERED.contains(c));
                let name = read_name(&text[place..k]);
                if LIBRARIES.contains(&name.to_ascii_lowercase().as_str()) && text.get(k) == Some(&'.') {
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
            _ if "+-*/^()[],=…<>≤≥".contains(c) => Token::Sign(c),
            '|' => return Err(mistake(place, "expected abs(…) in place of bars")),
            _ => return Err(mistake(place, format_args!("expected a number, a name or an operator, not {c:?}"))),
        };
        found.push(Located { place, token });
    }
    found.push(Located { place: text.len(), token: Token::End });
    Ok(found)
}
