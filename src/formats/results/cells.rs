//! The values in a table of results.

use crate::base::error::{Result, refuse};
use crate::base::text::quoted;
use crate::formats::table::Row;
use crate::formats::table::number::{Numbers, any_reading, is_number};

/// Differences of larger values would overflow.
const LARGEST_FITNESS: f64 = 1e307;
/// A double holds every whole number up to about 2⁵³.
const LARGEST_WHOLE: f64 = 9e15;
/// The problem of a file that names none.
pub const UNNAMED: &str = "unnamed";

/// It stands between a mean and its deviation.
pub const PLUS_MINUS: char = '±';

/// The text with "1.5 +/- 0.2" and "1.5 (0.2)" written as "1.5±0.2", and "98 %" as "98%", so that no space splits a figure.
pub fn tightened(text: &str) -> String {
    const LONGEST_DEVIATION: usize = 30;
    let text = text.replace("+/-", "±").replace(" ±", "±").replace("± ", "±");
    let mut tight = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(at) = rest.find(['(', '%']) {
        let (before, after) = rest.split_at(at);
        let bare = before.trim_end_matches([' ', '\u{a0}', '\u{202f}']);
        let word = bare.rsplit([' ', '\t', '\n', ',', ';', '|', '"', PLUS_MINUS]).next().unwrap_or_default();
        let end = after.bytes().take(LONGEST_DEVIATION).position(|byte| byte == b')');
        let deviation = end.map(|end| &after[1..end]).filter(|inside| after.starts_with('(') && is_number(inside));
        rest = &after[1..];
        match deviation {
            Some(deviation) if is_number(word) => {
                tight.extend([bare, "±", deviation]);
                rest = &rest[deviation.len() + 1..];
            }
            _ if is_number(word) && after.starts_with('%') && !rest.starts_with(' ') => tight.extend([bare, "%"]),
            _ => tight.extend([before, &after[..1]]),
        }
    }
    tight + rest
}

/// A cell's number, whatever its decimal mark, without a per cent sign or a deviation.
pub fn reading(cell: &str) -> Option<f64> {
    any_reading(cell.split(PLUS_MINUS).next()?.trim_end_matches('%'))
}

pub fn is_figure(cell: &str) -> bool {
    reading(cell).is_some()
}

pub fn has_figure(row: &Row) -> bool {
    row.cells.iter().any(|cell| is_figure(cell))
}

pub fn fitness(cell: &str, numbers: &mut Numbers) -> Result<f64> {
    let value = numbers.read(cell.trim_end_matches('%'), "fitness")?;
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
