//! What may stand before a formula: `f(x, y) =`, and then `@(x, y)`, `lambda x, y:` or `(x, y) =>`.

use crate::base::error::Result;
use crate::language::operators::function_named;
use crate::language::tokens::{Located, enclosed, mistake};

/// Checks the heading, and says how many tokens it takes. That is 0 if there is none.
pub fn length(tokens: &[Located]) -> Result<usize> {
    let named = length_to(tokens, '=');
    if let Some((name, variables)) = tokens[..named].split_first() {
        if name.name().and_then(function_named).is_some() {
            return Err(mistake(tokens[named - 1].place, "expected a value to minimise, not an equation"));
        }
        check_variables(variables)?;
    }
    let rest = &tokens[named..];
    let (keyword, anonymous) = match rest {
        [at, open, ..] if at.is('@') && open.is('(') => (1, length_of_brackets(&rest[1..])),
        [lambda, ..] if lambda.name() == Some("lambda") => (1, length_to(&rest[1..], '…')),
        _ => (0, length_to(rest, '→')),
    };
    if anonymous == 0 {
        return Ok(named);
    }
    check_variables(&rest[keyword..keyword + anonymous])?;
    Ok(named + keyword + anonymous)
}

fn fits(located: &Located) -> bool {
    located.name().is_some() || located.is('(') || located.is(')') || located.is(',')
}

/// How many tokens reach through the sign, if only names, commas and closed brackets come before it. Otherwise 0.
fn length_to(tokens: &[Located], sign: char) -> usize {
    let end = tokens.iter().position(|located| !fits(located)).unwrap_or(0);
    let count = |sign: char| tokens[..end].iter().filter(|located| located.is(sign)).count();
    if end > 0 && tokens[end].is(sign) && count('(') == count(')') { end + 1 } else { 0 }
}

/// How many tokens a list of names takes with its brackets, or 0 if it is none.
fn length_of_brackets(tokens: &[Located]) -> usize {
    let inside = enclosed(tokens);
    if inside.iter().all(fits) && tokens[inside.len() + 1].is(')') { inside.len() + 2 } else { 0 }
}

/// Checks that the names are the variables, in their order.
fn check_variables(tokens: &[Located]) -> Result<()> {
    let names = tokens.iter().filter_map(|located| Some((located.place, located.name()?)));
    for (k, (place, name)) in names.enumerate() {
        let is_letter = ["x", "y", "z"].get(k) == Some(&name);
        if !is_letter && name.replace('_', "") != format!("x{}", k + 1) {
            return Err(mistake(place, "expected the variables to be x, y, z or x1, x2, …, in that order"));
        }
    }
    Ok(())
}
