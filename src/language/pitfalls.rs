//! Rows of tokens that are good arithmetic here, and mean something else where they may have been pasted from.

use super::doubts::Doubts;
use super::origin::Origin;
use super::tokens::{Gap, Located, Spelling, Token, enclosed, mistake, outermost};
use crate::base::error::Result;

const VECTOR: &str = "expected one value in square brackets, not a list or a vector; write max(x, y) for the greatest \
    of several, and round brackets for a group";

/// Refuses what surely means something else, and doubts what may.
pub fn check(tokens: &[Located], origin: Origin, doubts: &mut Doubts) -> Result<()> {
    for (k, here) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..k], &tokens[k + 1..]);
        let Some(next) = after.first() else { break };
        if here.is('[') && before.last().and_then(Located::name).is_none() {
            check_square_brackets(before, &tokens[k..], origin, doubts)?;
        }
        let is_doubled = (here.is('+') || here.is('-')) && next.token == here.token && next.gap == Gap::None;
        if is_doubled && origin.javascript {
            return Err(mistake(here.place, "expected one sign, since ++ and -- change a variable in JavaScript"));
        }
        if here.is('^') && here.spelling == Spelling::Plain && origin.is_python_or_javascript() {
            doubts.add(here.place, "^ is read as a power. In Python and JavaScript it is XOR, and a power is **.");
        }
        if let Some(words) = doubt_about_number(before, here, after) {
            doubts.add(here.place, words);
        }
    }
    Ok(())
}

/// A name directly after a number is a factor, but may have been meant as a part of it, or of its exponent.
fn doubt_about_number(before: &[Located], number: &Located, after: &[Located]) -> Option<&'static str> {
    let (Token::Number(value), [next, beyond, ..]) = (&number.token, after) else { return None };
    let name = next.name().filter(|_| next.gap == Gap::None && next.spelling == Spelling::Plain)?;
    let mut earlier = before.iter().rev().skip_while(|located| located.is('-'));
    let is_exponent = earlier.next().is_some_and(|sign| sign.is('^') && sign.spelling != Spelling::Raised);
    if is_exponent && earlier.next().and_then(Located::name) == Some("e") {
        Some("only the number is in the exponent, so e^2x is (e^2)*x. For more, write e^(2x).")
    } else if name == "e" && !beyond.is('^') {
        Some("the number is multiplied by e, which is 2.718…. For a power of ten, write 2e3 or 2*10^x.")
    } else if *value == 0.0 && name.strip_prefix('x').is_some_and(|digits| digits.parse::<u32>().is_ok()) {
        Some("0x is read as 0 times a variable, and not as the start of a hexadecimal number.")
    } else {
        None
    }
}

/// Papers group with square brackets. MATLAB makes a vector with them, and there a space parts its elements.
fn check_square_brackets(before: &[Located], from: &[Located], origin: Origin, doubts: &mut Doubts) -> Result<()> {
    let place = from[0].place;
    let inside = enclosed(from);
    let mut has_elements = false;
    let mut has_sum = false;
    for k in outermost(inside).filter(|&k| k > 0) {
        let here = &inside[k];
        if here.is(',') || here.is('…') {
            return Err(mistake(place, VECTOR));
        }
        if !inside[k - 1].ends_value() {
            continue;
        }
        let is_sign = here.is('+') || here.is('-');
        let leans_on_next = inside.get(k + 1).is_some_and(|next| next.gap == Gap::None);
        let begins_element = here.gap != Gap::None && (here.begins_value() || (is_sign && leans_on_next));
        has_elements |= begins_element;
        has_sum |= is_sign && !begins_element;
    }
    let is_divisor_or_exponent = before.last().is_some_and(|sign| sign.is('/') || sign.is('^'));
    let is_base = from.get(inside.len() + 2).is_some_and(|sign| sign.is('^'));
    let is_needed_as_group = has_sum || is_divisor_or_exponent || is_base;
    let is_compared = matches!(before, [.., function, _] if matches!(function.name(), Some("min" | "max")));
    let is_vector = has_elements && (origin.matlab || is_compared || !is_needed_as_group);
    if is_vector || (inside.is_empty() && from[1].is(']')) {
        return Err(mistake(place, VECTOR));
    }
    if has_elements {
        doubts.add(place, "the square brackets are read as round ones. In MATLAB they would make a vector.");
    }
    Ok(())
}
