//! A formula's text as tokens. The spellings that people paste from Python, JavaScript, MATLAB and papers all end here.

use crate::base::error::{Error, Result};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(String),
    /// One of `+ - * / ^ ( ) [ ] , =`, or `…` for `..`.
    Sign(char),
    End,
}

/// A mistake at a character, counted from 0 here and from 1 for the user. The pages read the place from the message.
pub fn mistake(place: usize, what: impl std::fmt::Display) -> Error {
    Error::mistake(place + 1, what.to_string()).of("formula")
}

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

/// Each token with its place. The last is `End`.
pub fn tokens(text: &str) -> Result<Vec<(usize, Token)>> {
    let (text, mut found, mut k) = (text.chars().collect::<Vec<_>>(), Vec::new(), 0);
    let run = |from: usize, belongs: &dyn Fn(char) -> bool| {
        (from..text.len()).find(|&k| !belongs(text[k])).unwrap_or(text.len())
    };
    while let Some(&c) = text.get(k) {
        let (place, next) = (k, text.get(k + 1).copied().unwrap_or(' '));
        k += 1;
        let token = match c {
            _ if c.is_whitespace() || c == '\u{200b}' || (c == ';' && text[k..].iter().all(|c| c.is_whitespace())) => {
                continue;
            }
            '.' if next == '.' => (k += 1, Token::Sign('…')).1,
            '.' if "^*/".contains(next) => continue,
            '*' if next == '*' => (k += 1, Token::Sign('^')).1,
            '0'..='9' | '.' => {
                k = number_end(&text, place);
                let number = text[place..k].iter().collect::<String>().replace('−', "-").parse().ok();
                Token::Number(
                    number.filter(|x: &f64| x.is_finite()).ok_or_else(|| mistake(place, "expected a finite number"))?,
                )
            }
            _ if c == '⁻' || RAISED.contains(c) => {
                k = run(k, &|c| RAISED.contains(c));
                let power: String = text[place..k].iter().map(|&c| digit_in(RAISED, c).unwrap_or('-')).collect();
                found.push((place, Token::Sign('^')));
                Token::Number(power.parse().map_err(|_| mistake(place, "expected a power"))?)
            }
            'π' => Token::Name("pi".into()),
            '√' => Token::Name("sqrt".into()),
            _ if c.is_ascii_alphabetic() => {
                k = run(k, &|c| c.is_ascii_alphanumeric() || c == '_' || LOWERED.contains(c));
                let name: String =
                    text[place..k].iter().map(|&c| digit_in(LOWERED, c).unwrap_or(c.to_ascii_lowercase())).collect();
                if ["np", "numpy", "math", "jnp", "torch"].contains(&name.as_str()) && text.get(k) == Some(&'.') {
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
            _ if "+-*/^()[],=…".contains(c) => Token::Sign(c),
            '|' => return Err(mistake(place, "expected abs(…) in place of bars")),
            _ => return Err(mistake(place, format_args!("expected a number, a name or an operator, not {c:?}"))),
        };
        found.push((place, token));
    }
    found.push((text.len(), Token::End));
    Ok(found)
}
