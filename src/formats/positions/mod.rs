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

use super::archive::{self, Archive};
use super::table::decode::decode;
use super::table::{MOST_POSITION_ROWS, Row, Table};
use super::wkt;
use super::xml::is_xml;
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::site::limits::MAX_SENSORS;
pub use doubts::could_be_degrees;
use found::Sheet;
pub use found::{PositionChoices, Positions};
pub use headings::has_east_asian_axes;
pub use points::unused_columns;

pub const LARGEST_FILE: usize = 10_000_000;
const USE_AS_SITE: &str = "to use it as a site, open it on the Plan page or give it to --site";

/// An error means that the file holds no table at all. Any later fault is in the account, beside the table.
pub fn read(bytes: &[u8], choices: &PositionChoices) -> Result<Positions> {
    let archive = archive::is_zip(bytes).then(|| archive::open(bytes));
    let bytes = match &archive {
        Some(Ok(Archive::Kmz(documents))) => &documents[0],
        _ => bytes,
    };
    let decoded = decode(bytes, choices.code_page, LARGEST_FILE, has_east_asian_axes)?;
    let mut found = points::read(checked_sheet(&decoded.text)?, choices, MAX_SENSORS);
    found.account.decoded(&decoded);
    Ok(found)
}

/// A table's points as the corners of a site, each with its row. They may be more than there can be sensors.
pub fn corners(text: &str, degrees: Option<bool>) -> Result<(Positions, Vec<Row>)> {
    if simulators::ns2(text).is_some() || omnet::sheet(text)?.is_some() {
        refuse!("it places the nodes of a simulation");
    }
    let sheet = checked_sheet(text)?;
    let mut rows = sheet.data.clone();
    let choices = PositionChoices { degrees, id: Some("none".into()), ..PositionChoices::default() };
    let found = points::read(sheet, &choices, MOST_POSITION_ROWS);
    if let Some(fault) = &found.account.fault {
        let advice = "Give each corner a line, under the headings x and y, or lon and lat";
        return Err(Error::new(fault.text.trim_end_matches('.')).followed_by(advice));
    }
    if found.traits.is_some() {
        refuse!("it has a column radius, fixed or reach, so its rows are sensors");
    }
    // A line of totals is no point, and a table that was turned about has no row for each.
    if rows.len() < found.points.len() {
        rows.clear();
    }
    rows.resize(found.points.len(), Row::new(0, []));
    Ok((found, rows))
}

fn checked_sheet(text: &str) -> Result<Sheet> {
    let sheet = sheet(text)?;
    if sheet.data.is_empty() && sheet.has_shapes {
        refuse!("no positions were found, {}, but only shapes; {USE_AS_SITE}", sheet.source);
    }
    if sheet.data.is_empty() {
        refuse!("no positions were found, {}", sheet.source);
    }
    if sheet.data.len() > MOST_POSITION_ROWS {
        return Err(
            Error::new(format!("the file has more than {MOST_POSITION_ROWS} rows")).with_kind(ErrorKind::TooLarge)
        );
    }
    Ok(sheet)
}

fn sheet(text: &str) -> Result<Sheet> {
    let opening: String = text.trim().chars().take(40).filter(|c| !c.is_whitespace()).collect();
    let begins = |marks: &[&str]| marks.iter().any(|mark| opening.starts_with(mark));
    if is_xml(text) {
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
    let table = Table::read(text, MOST_POSITION_ROWS, true);
    // A table may give each sensor's position, and a shape beside it.
    let names_coordinates = |table: &Table| table.rows.iter().any(headings::is_header);
    if wkt::has_shapes(text) && !table.as_ref().is_ok_and(names_coordinates) {
        refuse!("this file has polygons or lines in WKT, not positions; {USE_AS_SITE}");
    }
    let mut table = table?;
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
