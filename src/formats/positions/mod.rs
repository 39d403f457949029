//! The one reader of position files, for the page and the program. docs/formats.md gives its rules.
//!
//! Every format first becomes a table. Then columns are chosen, by the user or by guess, and the rows are read.

mod arrays;
mod columns;
mod contents;
mod derived;
mod doubts;
mod fixed_width;
mod found;
mod headings;
mod json;
#[cfg(test)]
mod kinds_tests;
mod matlab;
mod matlab_text;
mod omnet;
mod patterns;
mod points;
mod rows;
mod simulators;
#[cfg(test)]
mod tests;
mod xml;

use super::table::decode::decode;
use super::table::{MOST_POSITION_ROWS, Table};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use found::Sheet;
pub use found::{PositionChoices, Positions};

pub const LARGEST_FILE: usize = 10_000_000;

/// An error means that the file holds no table at all. Any later fault is in the account, beside the table.
pub fn read(bytes: &[u8], choices: &PositionChoices) -> Result<Positions> {
    let decoded = decode(bytes, choices.code_page, LARGEST_FILE, headings::has_east_asian_axes)?;
    let sheet = sheet(&decoded.text)?;
    if sheet.data.is_empty() {
        refuse!("no positions were found, {}", sheet.source);
    }
    if sheet.data.len() > MOST_POSITION_ROWS {
        return Err(
            Error::new(format!("the file has more than {MOST_POSITION_ROWS} rows")).with_kind(ErrorKind::TooLarge)
        );
    }
    let mut found = points::read(sheet, choices);
    found.account.decoded(&decoded);
    Ok(found)
}

fn sheet(text: &str) -> Result<Sheet> {
    let opening: String = text.trim().chars().take(40).filter(|c| !c.is_whitespace()).collect();
    let begins = |marks: &[&str]| marks.iter().any(|mark| opening.starts_with(mark));
    if begins(&["<?xml", "<!"]) || (begins(&["<"]) && text.trim_end().ends_with('>')) {
        xml::sheet(text)
    } else if begins(&["{\"", "[{"]) {
        json::sheet(text)
    } else if begins(&["[[", "[(", "((", "array(", "np.array(", "tensor("]) {
        json::sheet(text).or_else(|_| arrays::printed(text))
    } else if begins(&["0SECTION"]) {
        refuse!("this is a DXF drawing; extract its points as CSV, or convert it to GeoJSON");
    } else if let Some(found) = simulators::ns2(text) {
        Ok(found)
    } else if let Some(found) = omnet::sheet(text)? {
        Ok(found)
    } else if let Some(found) = arrays::tsplib(text) {
        found
    } else if let Some(found) = matlab::sheet(text)? {
        Ok(found)
    } else {
        table_sheet(text)
    }
}

fn table_sheet(text: &str) -> Result<Sheet> {
    let mut table = Table::read(text, MOST_POSITION_ROWS, true)?;
    let derived::Derived { columns: known, unordered, warnings } = derived::expand(&mut table);
    let sheet = Sheet { known, unordered, warnings, ..rows::divide(&table)? };
    let Some((header, data)) = known.is_none().then(|| fixed_width::rows(text, &table, &sheet)).flatten() else {
        return Ok(sheet);
    };
    let is_used = |&line: &usize| {
        header.as_ref().is_some_and(|header| header.line == line)
            || data.binary_search_by_key(&line, |row| row.line).is_ok()
    };
    let skipped = table.rows.iter().map(|row| row.line).filter(|line| !is_used(line)).collect();
    Ok(Sheet { header, data, skipped, source: "in columns of fixed width".into(), ..Sheet::default() })
}
