//! The values in a table of results.

use crate::base::error::{Result, refuse};
use crate::base::text::quoted;
use crate::formats::table::number::{Numbers, is_number};

/// Differences of larger values would overflow.
const LARGEST_FITNESS: f64 = 1e307;
/// A double holds every whole number up to about 2⁵³.
const LARGEST_WHOLE: f64 = 9e15;
/// The problem of a file that names none.
pub const UNNAMED: &str = "unnamed";

pub fn fitness(cell: &str, numbers: &mut Numbers) -> Result<f64> {
    let value = numbers.read(cell, "fitness")?;
    if value.abs() > LARGEST_FITNESS {
        refuse!("fitness is {}, which is not within ±{LARGEST_FITNESS:e}", quoted(cell));
    }
    Ok(value)
}

/// A whole number, perhaps with a word or a letter before or after it: "run 3", "D10" or "30D".
pub fn whole(cell: &str, what: &str, numbers: &mut Numbers) -> Result<u64> {
    let digits = cell.trim_matches(|c: char| c.is_alphabetic() || " _=#".contains(c));
    match numbers.read(if is_number(digits) { digits } else { cell }, what)? {
        value if value.fract() == 0.0 && (0.0..LARGEST_WHOLE).contains(&value) => Ok(value as u64),
        _ => refuse!("{what} is {}, which is not a whole number", quoted(cell)),
    }
}
