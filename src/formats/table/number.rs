//! Numbers as people write them: decimal points or commas, grouped thousands, exponents.

use super::listed;
use crate::base::error::{Result, refuse};
use crate::base::text::{exact, quoted};

/// The cell's value if `decimal` is its decimal mark and the other mark groups thousands.
fn read_with(cell: &str, decimal: char) -> Option<f64> {
    let text = cell.trim().replace(['−', '–'], "-");
    // Such a comma separates values: "10, 20".
    if text.starts_with(',') || text.ends_with(',') {
        return None;
    }
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let digits = whole.trim_start_matches(['-', '+']);
    let groups: Vec<&str> = digits.split([',', '.', ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let grouped = (1..=3).contains(&groups[0].len())
        && !digits.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    if groups.len() > 1 && !(grouped && exponent.is_empty()) {
        return None;
    }
    let sign = &whole[..whole.len() - digits.len()];
    format!("{sign}{}.{fraction}{exponent}", groups.concat()).parse().ok().filter(|x: &f64| x.is_finite())
}

/// The cell's value by one decimal mark or the other.
pub fn any_reading(cell: &str) -> Option<f64> {
    cell.bytes().find(u8::is_ascii_digit)?;
    read_with(cell, '.').or_else(|| read_with(cell, ','))
}

pub fn is_number(cell: &str) -> bool {
    any_reading(cell).is_some()
}

/// A plain number times a power of ten. The decimal point is moved, so nothing is rounded.
pub fn shifted(number: &str, power: i32) -> Option<String> {
    let scientific = format!("{:e}", number.parse::<f64>().ok()?);
    let (mantissa, exponent) = scientific.split_once('e')?;
    let value: f64 = format!("{mantissa}e{}", exponent.parse::<i32>().ok()?.checked_add(power)?).parse().ok()?;
    value.is_finite().then(|| exact(value))
}

/// A number without its degree sign, compass letter or unit. Any other cell is left as it is.
pub fn bare(cell: &str) -> &str {
    let number = cell.strip_suffix(['N', 'S', 'E', 'W', 'm']).unwrap_or(cell).trim_end_matches([' ', '°']);
    if is_number(number) { number } else { cell }
}

/// Whether the cell stands where a number was meant: a mark for a missing value, a spreadsheet's error, or a letter typed for a digit.
pub fn is_blunder(cell: &str) -> bool {
    let marks = "? na n/a nan null none inf -inf #n/a #ref! #div/0! #value! #name? #num!";
    let mistyped =
        cell.starts_with(|c: char| c.is_ascii_digit()) && is_number(&cell.replace(['O', 'o', 'l', 'I'], "0"));
    listed(marks, &cell.to_ascii_lowercase()) || (mistyped && !is_number(cell))
}

/// Reads one file's numbers. A value such as 1,234 follows the decimal mark that the others show.
pub struct Numbers {
    shows_point: bool,
    shows_comma: bool,
    semicolons: bool,
    /// Says so if a mark had to be assumed.
    pub note: Option<String>,
}

impl Numbers {
    pub fn learn<'a>(cells: impl Iterator<Item = &'a str>, delimiter: u8) -> Self {
        let mut numbers = Self { shows_point: false, shows_comma: false, semicolons: delimiter == b';', note: None };
        for cell in cells {
            let point = read_with(cell, '.').is_some();
            let comma = read_with(cell, ',').is_some();
            numbers.shows_point |= point && !comma;
            numbers.shows_comma |= comma && !point;
        }
        numbers
    }

    /// `what` names the column in an error.
    pub fn read(&mut self, cell: &str, what: &str) -> Result<f64> {
        match (read_with(cell, '.'), read_with(cell, ',')) {
            (None, None) if cell.is_empty() => refuse!("{what} is missing"),
            (None, None) => refuse!("{what} is {}, which is not a finite number", quoted(cell)),
            (Some(value), None) | (None, Some(value)) => Ok(value),
            (Some(point), Some(comma)) if point == comma => Ok(point),
            (Some(point), Some(comma)) if self.shows_point != self.shows_comma => {
                let value = if self.shows_point { point } else { comma };
                let mark = if self.shows_point { '.' } else { ',' };
                if !cell.contains(mark) {
                    self.note.get_or_insert_with(|| {
                        format!(
                            "{} was read as {value}, since other numbers have the decimal mark \"{mark}\".",
                            quoted(cell)
                        )
                    });
                }
                Ok(value)
            }
            (Some(point), Some(comma)) if self.semicolons && !self.shows_point => {
                let value = if cell.contains('.') { point } else { comma };
                self.note.get_or_insert_with(|| {
                    format!("{} was read as {value}, with a decimal mark and not a thousands separator.", quoted(cell))
                });
                Ok(value)
            }
            (Some(point), Some(_)) if cell.contains('.') && !self.shows_comma => Ok(point),
            (Some(point), Some(comma)) => {
                refuse!(
                    "{what} is {}, which could mean {comma} or {point}; write it with a decimal point and no thousands separator",
                    quoted(cell)
                )
            }
        }
    }
}
