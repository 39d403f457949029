//! Tables whose columns are lined up with spaces, so that a name may hold a space and a cell may be empty.

use super::found::Sheet;
use super::headings::is_header;
use crate::formats::table::number::{bare, is_number};
use crate::formats::table::{Row, Table};
use std::ops::Range;

/// Longer lines, in bytes, are not lined up by anyone.
const LONGEST_LINE: usize = 1000;

/// A run of places on the lines, with blanks above and below each other on both sides.
struct Column {
    places: Range<usize>,
    has_heading: bool,
    has_numbers: bool,
    has_text: bool,
}

impl Column {
    fn has_values(&self) -> bool {
        self.has_numbers || self.has_text
    }

    fn is_numeric(&self) -> bool {
        self.has_numbers && !self.has_text
    }

    /// Whether only one space parts it from the next, as it parts two words.
    fn touches(&self, next: &Self) -> bool {
        self.places.end + 1 == next.places.start
    }

    fn absorb(&mut self, next: &Self) {
        self.places.end = next.places.end;
        self.has_heading |= next.has_heading;
        self.has_numbers |= next.has_numbers;
        self.has_text |= next.has_text;
    }
}

fn cut(line: &[char], places: &Range<usize>) -> String {
    line.iter().take(places.end).skip(places.start).collect::<String>().trim().into()
}

fn cells(line: &[char], columns: &[Column]) -> Vec<String> {
    columns.iter().map(|column| cut(line, &column.places)).collect()
}

fn columns(header: &[char], data: &[Vec<char>]) -> Vec<Column> {
    let mut filled = vec![false; LONGEST_LINE + 1];
    for line in data.iter().map(Vec::as_slice).chain([header]) {
        filled.iter_mut().zip(line).for_each(|(filled, letter)| *filled |= !letter.is_whitespace());
    }
    // A unit belongs to the heading before it.
    for (filled, next) in filled.iter_mut().zip(header.iter().skip(1)) {
        *filled |= "([".contains(*next);
    }
    let mut found = Vec::new();
    let mut start = 0;
    for run in filled.chunk_by(|a, b| a == b) {
        let places = start..start + run.len();
        start = places.end;
        if run[0] {
            let values = || data.iter().map(|line| cut(line, &places)).filter(|cell| !cell.is_empty());
            let has_numbers = values().any(|cell| is_number(bare(&cell)));
            let has_text = values().any(|cell| !is_number(bare(&cell)));
            found.push(Column { has_heading: !cut(header, &places).is_empty(), has_numbers, has_text, places });
        }
    }
    found
}

/// Joins neighbours that belong together, from the left, until only `fewest` columns remain.
fn join(columns: &mut Vec<Column>, fewest: usize, belong_together: fn(&Column, &Column) -> bool) {
    let mut count = columns.len();
    columns.dedup_by(|right, left| {
        let joins = count > fewest && belong_together(left, right);
        if joins {
            left.absorb(right);
            count -= 1;
        }
        joins
    });
}

/// The columns, if the headings stand above their values.
fn under_headings(header: &[char], data: &[Vec<char>]) -> Option<Vec<Column>> {
    let mut columns = columns(header, data);
    // The later words of a name, numbers that stand to the right of their heading, and the later words of a heading.
    join(&mut columns, 0, |left, right| left.has_text && left.touches(right) && !right.has_heading);
    join(&mut columns, 0, |left, right| !left.has_values() && !right.has_heading);
    join(&mut columns, 0, |left, right| left.has_heading && left.touches(right) && !right.has_values());
    let all_have_headings = columns.iter().skip(1).all(|column| column.has_heading);
    (all_have_headings && are_sound(&columns, data)).then_some(columns)
}

/// The columns by the values alone, if there are as many as there are headings.
fn by_values(headings: Option<usize>, data: &[Vec<char>]) -> Option<Vec<Column>> {
    let mut columns = columns(&[], data);
    join(&mut columns, headings.unwrap_or(0), |left, right| left.has_text && left.touches(right) && !right.has_numbers);
    (headings.is_none_or(|count| count == columns.len()) && are_sound(&columns, data)).then_some(columns)
}

/// Where lines are not lined up, several numbers fall into one cell.
fn are_sound(columns: &[Column], data: &[Vec<char>]) -> bool {
    let is_run_together = |cell: &String| cell.contains(' ') && cell.split_whitespace().all(is_number);
    let holds_coordinate = |column: &&Column| {
        column.is_numeric() || 2 * data.iter().filter(|line| is_number(&cut(line, &column.places))).count() > data.len()
    };
    columns.iter().filter(holds_coordinate).count() >= 2
        && !data.iter().any(|line| cells(line, columns).iter().any(is_run_together))
}

/// The rows of data. Without a header, first rows whose names have more words than the last one's were taken for titles.
fn data_rows<'a>(split: &'a Table, sheet: &'a Sheet) -> Vec<&'a Row> {
    let first = &sheet.data[0];
    let has_names = sheet.header.is_none() && first.coordinates() < first.cells.len();
    let may_be_data = |row: &&Row| has_names && !row.is_comment() && row.coordinates() >= first.coordinates();
    let above = &split.rows[..split.rows.partition_point(|row| row.line < first.line)];
    let count = above.iter().rev().take_while(may_be_data).count();
    above[above.len() - count..].iter().chain(&sheet.data).collect()
}

/// The header and the data, cut at fixed places, if splitting at every space has given rows of different lengths.
pub fn rows(text: &str, split: &Table, sheet: &Sheet) -> Option<(Option<Row>, Vec<Row>)> {
    let named = sheet.header.as_ref().filter(|header| is_header(header));
    let rows = data_rows(split, sheet);
    let width = named.unwrap_or(rows[0]).cells.len();
    if split.delimiter != b' ' || rows.len() < 2 || rows.iter().all(|row| row.cells.len() == width) {
        return None;
    }
    let lines: Vec<&str> = text.lines().collect();
    let letters = |row: &Row| {
        let line = lines.get(row.line - 1)?.trim_end();
        let line = line.split(" # ").next().unwrap_or(line);
        (line.len() <= LONGEST_LINE && !line.contains(['\t', '"'])).then(|| line.chars().collect::<Vec<char>>())
    };
    let data: Vec<Vec<char>> = rows.iter().copied().map(letters).collect::<Option<_>>()?;
    // A header that names no coordinates may have been taken for a title.
    let above = split.rows.iter().rfind(|row| row.line < rows[0].line && !row.is_ruler() && !row.is_comment());
    let lined_up = sheet.header.as_ref().or(above).and_then(|row| {
        let heading = letters(row)?;
        let columns = under_headings(&heading, &data)?;
        let header = Row::new(row.line, cells(&heading, &columns));
        (is_header(&header) || named.is_none()).then_some((Some(header), columns))
    });
    let by_order = || Some((named.cloned(), by_values(named.map(|header| header.cells.len()), &data)?));
    let (header, columns) = lined_up.or_else(by_order)?;
    Some((header, rows.iter().zip(&data).map(|(row, line)| Row::new(row.line, cells(line, &columns))).collect()))
}
