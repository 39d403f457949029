//! Which lines of a position file are the header, which are positions, and which are remarks.

use super::columns::{UNITS, is_header};
use crate::error::{Result, refuse};
use crate::table::number::is_number;
use crate::table::{Row, Table, words};

/// A cell without its degree sign, compass letter or unit, and the sign that the letter gives.
pub fn bare(cell: &str) -> (&str, f64) {
    let sign = if cell.ends_with(['S', 'W']) { -1.0 } else { 1.0 };
    let number = cell.strip_suffix(['N', 'S', 'E', 'W', 'm']).unwrap_or(cell).trim_end_matches([' ', '°']);
    if is_number(number) { (number, sign) } else { (cell, 1.0) }
}

fn is_data(row: &Row) -> bool {
    row.cells.iter().filter(|cell| is_number(bare(cell).0)).count() >= 2
}

/// Whether the row only gives units, as one under a header may.
fn is_units(row: &Row) -> bool {
    row.cells.iter().flat_map(|cell| words(cell)).all(|word| UNITS.contains(&word.as_str()))
}

/// The header as the data rows are split. Spaces break "x (m)" or "sensor id" in two, and a comment mark is no heading.
fn aligned(header: &Row, width: usize, spaces: bool) -> Row {
    let mut cells = header.cells.clone();
    if spaces && words(&cells[0]).is_empty() && cells.len() > width {
        cells.remove(0);
    }
    let trails = |cell: &String| {
        cell.starts_with(['(', '['])
            || ["id", "coord", "coordinate", "position", "pos", "location"].contains(&&*cell.to_ascii_lowercase())
    };
    while let Some(k) = cells.iter().skip(1).position(trails).filter(|_| spaces && cells.len() > width) {
        let tail = cells.remove(k + 1);
        cells[k] += &format!(" {tail}");
    }
    Row { cells, ..*header }
}

/// A table's rows, sorted into the header, the data and the lines that are neither.
pub struct Parts {
    pub header: Option<Row>,
    pub data: Vec<Row>,
    pub skipped: Vec<usize>,
}

pub fn divide(table: &Table) -> Result<Parts> {
    // Ids such as "#1" are data, if nothing else is.
    let comments_are_ids = !table.rows.iter().any(|row| !row.is_comment() && is_data(row));
    let is_comment = |row: &Row| row.is_comment() && !(comments_are_ids && row.cell(0).len() > 1 && is_data(row));
    let rows: Vec<&Row> = table.rows.iter().filter(|row| !is_comment(row) || is_header(row)).collect();
    let Some(last) = rows
        .iter()
        .rposition(|row| is_data(row) && !row.is_summary())
        .or_else(|| rows.iter().rposition(|row| is_data(row)))
    else {
        refuse!("no positions were found: each needs a line with two numbers, x and y");
    };
    let width = rows[last].cells.len();
    // A row that is not a position, but has the shape of one, is a faulty position and not a remark.
    let shaped =
        |row: &Row| is_data(row) || (row.numbers() >= 1 && (row.cells.len() == width || is_number(row.cell(0))));
    let first_data = rows.iter().position(|row| is_data(row) && row.cells.len() == width).unwrap_or(last);
    let named = rows[..first_data]
        .iter()
        .rposition(|row| is_header(row))
        .or_else(|| rows[..last].iter().position(|row| is_header(row) && !row.is_comment()));
    let begins_like_data =
        |row: &Row| shaped(row) && (row.cells.len() == width || is_number(row.cell(0))) && row.cells.len() > 1;
    let first = match named {
        Some(k) => k + 1 + usize::from(is_units(rows[k + 1])),
        None => rows.iter().position(|row| begins_like_data(row)).unwrap_or(last),
    };
    let lone_id = |row: &Row| row.padded && row.cells.len() == 1 && !row.cell(0).contains(' ');
    let full = |row: &Row| row.cells.len() == width && table.delimiter != b' ';
    let faulty = |row: &&&Row| (shaped(row) || lone_id(row) || full(row)) && !row.is_summary() && !is_header(row);
    let end = last + 1 + rows[last + 1..].iter().take_while(faulty).count();

    let heading = named.or(first.checked_sub(1).filter(|&k| rows[k].cells.len() == width));
    let without_remark = |row: &&Row| {
        let remark =
            row.cells.iter().skip(2).position(|cell| cell == "#" || cell.starts_with("# ") || cell.starts_with("//"));
        Row { cells: row.cells[..remark.map_or(row.cells.len(), |k| k + 2)].to_vec(), ..**row }
    };
    let data: Vec<Row> = rows[first..end].iter().filter(|row| !is_header(row)).map(without_remark).collect();
    let header = heading.map(|k| aligned(rows[k], data[0].cells.len(), table.delimiter == b' '));
    let used = |line: &usize| {
        header.as_ref().is_some_and(|header| header.line == *line)
            || data.binary_search_by_key(line, |row| row.line).is_ok()
    };
    let skipped = table.rows.iter().map(|row| row.line).filter(|line| !used(line)).collect();
    Ok(Parts { header, data, skipped })
}
