//! Which lines of a position file are the header, which are positions, and which are remarks.

use super::found::Sheet;
use super::headings::{UNITS, by_heading, is_header};
use crate::base::error::{Result, refuse};
use crate::formats::table::number::{is_blunder, is_number};
use crate::formats::table::{Row, Table, listed, words};

fn is_data(row: &Row) -> bool {
    row.coordinates() >= 2
}

/// Whether the row is a position, or has the shape of one and so is a faulty position and not a remark.
fn is_shaped(row: &Row, width: usize) -> bool {
    let values = row.coordinates() + row.cells.iter().filter(|cell| is_blunder(cell)).count();
    values >= 2 || (values == 1 && (row.cells.len() == width || is_number(row.cell(0))))
}

/// Whether the row is the ",0,1" that pandas writes over columns without names.
fn numbers_the_columns(row: &Row) -> bool {
    matches!(&*row.cells.join(","), ",0,1" | ",0,1,2")
}

/// Whether the row only gives units, as one under a header may.
fn is_units(row: &Row) -> bool {
    row.cells.iter().flat_map(|cell| words(cell)).all(|word| listed(UNITS, &word))
}

/// The header as the data rows are split. Spaces break "x (m)" or "sensor id" in two, and neither a comment mark nor "in metres" is a heading.
fn aligned(header: &Row, width: usize, delimiter: u8) -> Row {
    // A comment may name the columns with spaces between, whatever separates the values.
    let lone = header.cells.len() == 1;
    let spaces = lone || delimiter == b' ';
    let mut cells =
        if lone { header.cell(0).split_whitespace().map(String::from).collect() } else { header.cells.clone() };
    if spaces && cells.len() > width && words(&cells[0]).is_empty() {
        cells.remove(0);
    }
    if let Some(k) = cells.iter().position(|cell| cell == "in").filter(|&k| spaces && k == width) {
        cells.truncate(k);
    }
    let trails = |cell: &String| {
        cell.starts_with(['(', '[']) || listed("id coord coordinate position pos location", &cell.to_ascii_lowercase())
    };
    while let Some(k) = cells.iter().skip(1).position(trails).filter(|_| spaces && cells.len() > width) {
        let tail = cells.remove(k + 1);
        cells[k] += &format!(" {tail}");
    }
    Row { cells, ..*header }
}

/// The rows that are no comments.
fn content_rows(table: &Table) -> Vec<&Row> {
    // Ids such as "#1" are data, if nothing else is.
    let comments_are_ids = !table.rows.iter().any(|row| !row.is_comment() && is_data(row));
    let is_comment = |row: &Row| row.is_comment() && !(comments_are_ids && row.cell(0).len() > 1 && is_data(row));
    let underlines_columns = |row: &Row| row.cells.len() > 1 && row.is_ruler() && !row.is_ellipsis();
    let mut rows: Vec<&Row> = table.rows.iter().filter(|row| !is_comment(row) && !underlines_columns(row)).collect();
    if rows.len() > 1 && numbers_the_columns(rows[0]) && rows[1].cell(0) == "0" {
        rows.remove(0);
    }
    if let Some(k) = size_title(&rows) {
        rows.remove(k);
    }
    rows
}

/// A line above the positions that gives the field's size, such as "Field 2000 2000".
/// It may be a sensor after all if others are called so too, or if they also have plain words for names.
fn size_title(rows: &[&Row]) -> Option<usize> {
    const SIZES: &str = "field area region terrain site map grid world size dimension dimensions bounds extent";
    let k = rows.iter().position(|row| is_data(row) || is_header(row)).filter(|&k| is_data(rows[k]))?;
    let label = words(rows[k].cell(0));
    let first_word = label.first().filter(|_| label.iter().all(|word| listed(SIZES, word)))?;
    let others: Vec<&str> = rows[k + 1..].iter().filter(|row| is_data(row)).map(|row| row.cell(0)).collect();
    let last = others.last()?;
    let is_unlike = |other: &&str| {
        let is_regular = other.contains(|c: char| c.is_ascii_digit()) || (other == last && others.len() > 1);
        is_regular && !other.to_ascii_lowercase().starts_with(first_word)
    };
    others.iter().all(is_unlike).then_some(k)
}

/// The row without a comment that follows its values.
fn without_remark(row: &Row) -> Row {
    let begins_remark = |cell: &String| cell == "#" || cell.starts_with("# ") || cell.starts_with("//");
    let end = row.cells.iter().skip(2).position(begins_remark).map_or(row.cells.len(), |k| k + 2);
    Row { cells: row.cells[..end].to_vec(), ..*row }
}

/// Refuses lines among the data that cannot be left out, since the others would then be read wrongly.
fn check_whole(rows: &[&Row], header: Option<&Row>) -> Result<()> {
    if let Some(row) = rows.iter().find(|row| row.is_ellipsis()) {
        refuse!("line {}: the table was cut short here when it was printed; save all of it as CSV", row.line);
    }
    let axes =
        |header: &Row| by_heading(header, std::slice::from_ref(header)).ok().map(|columns| [columns.x, columns.y]);
    let differs = |row: &&&Row| is_header(row) && header.is_some_and(|header| axes(header) != axes(row));
    if let Some(row) = rows.iter().find(differs) {
        refuse!("line {}: a second table begins here, with other columns; keep only one in the file", row.line);
    }
    Ok(())
}

/// Sorts a table's rows into the header, the data and the lines that are neither.
pub fn divide(table: &Table) -> Result<Sheet> {
    let rows = content_rows(table);
    let Some(last) = rows
        .iter()
        .rposition(|row| is_data(row) && !row.is_summary())
        .or_else(|| rows.iter().rposition(|row| is_data(row)))
    else {
        refuse!("no positions were found: each needs a line with two numbers, x and y");
    };
    let width = rows[last].cells.len();
    let first_data = rows.iter().position(|row| is_data(row) && row.cells.len() == width).unwrap_or(last);
    let named = rows[..first_data]
        .iter()
        .rposition(|row| is_header(row))
        .or_else(|| rows[..last].iter().position(|row| is_header(row)));
    // Rows differ in length where their last cells may be empty.
    let is_ragged = |row: &Row| {
        (row.padded || rows[last].padded)
            && is_data(row)
            && (0..width).filter(|&k| is_number(rows[last].cell(k))).take(2).all(|k| is_number(row.cell(k)))
    };
    let begins_like_data = |row: &Row| {
        is_shaped(row, width)
            && (row.cells.len() == width || is_number(row.cell(0)) || is_ragged(row))
            && row.cells.len() > 1
    };
    let first = match named {
        Some(k) => k + 1 + usize::from(is_units(rows[k + 1])),
        None => rows.iter().position(|row| begins_like_data(row)).unwrap_or(last),
    };
    let lone_id = |row: &Row| row.padded && row.cells.len() == 1 && !row.cell(0).contains(' ');
    let full = |row: &Row| row.cells.len() == width && table.delimiter != b' ';
    let faulty = |row: &&&Row| {
        (is_shaped(row, width) || lone_id(row) || full(row) || row.is_unsplit()) && !row.is_summary() && !is_header(row)
    };
    let end = last + 1 + rows[last + 1..].iter().take_while(faulty).count();

    check_whole(&rows[first..end], named.map(|k| rows[k]))?;
    let data: Vec<Row> = rows[first..end].iter().filter(|row| !is_header(row)).map(|row| without_remark(row)).collect();
    let align = |row: &Row| aligned(row, data[0].cells.len(), table.delimiter);
    let comments = table.rows.iter().take_while(|row| row.line < data[0].line).filter(|row| row.is_comment());
    // Empty cells at the end of the first row are not counted in its length.
    let fits = |row: &Row| {
        let headings = row.cells.len();
        let values = data[0].cells.len();
        is_header(row) && (headings == values || (data[0].padded && headings > values))
    };
    let unnamed = first
        .checked_sub(1)
        .filter(|&k| rows[k].cells.len() == width || (rows[last].padded && rows[k].cells.len() > width))
        .map(|k| align(rows[k]));
    let mut header = named.map(|k| align(rows[k])).or_else(|| comments.map(align).filter(fits).last()).or(unnamed);
    if let Some((header, k)) = header.as_mut().zip(named).filter(|&(_, k)| first > k + 1 && !rows[k + 1].is_ruler()) {
        for (heading, unit) in header.cells.iter_mut().zip(&rows[k + 1].cells).filter(|(_, unit)| !unit.is_empty()) {
            *heading += &format!(" {unit}");
        }
    }
    // R gives the column of row numbers no heading.
    let numbered = data.iter().zip(1..).all(|(row, number)| row.cell(0).parse() == Ok(number));
    if let Some(header) =
        header.as_mut().filter(|header| header.cells.len() + 1 == width && numbered && table.delimiter != b',')
    {
        header.cells.insert(0, String::new());
    }
    let used = |line: &usize| {
        header.as_ref().is_some_and(|header| header.line == *line)
            || data.binary_search_by_key(line, |row| row.line).is_ok()
    };
    let skipped = table.rows.iter().map(|row| row.line).filter(|line| !used(line)).collect();
    let source = format!("separated by {}", table.delimiter_name());
    Ok(Sheet { header, data, skipped, delimiter: Some(table.delimiter), source, ..Sheet::default() })
}
