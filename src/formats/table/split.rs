//! Finding a table's delimiter, and splitting its text into rows and cells.

use super::angle;
use super::number::{bare, is_number};
use super::row::Row;
use crate::base::error::{Error, ErrorKind, Result, refuse};

const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];
pub const MOST_COLUMNS: usize = 1000;
pub const MOST_POSITION_ROWS: usize = 50_000;
/// The delimiter is chosen by this many lines, each shorter than so many bytes.
const SAMPLE_LINES: usize = 300;
const LONGEST_SAMPLE_LINE: usize = 20_000;

pub struct Table {
    pub delimiter: u8,
    pub rows: Vec<Row>,
}

impl Table {
    /// Splits by the delimiter that fits best. With `angles`, degrees with minutes become decimal degrees.
    pub fn read(text: &str, most_rows: usize, angles: bool) -> Result<Self> {
        let sample: Vec<&str> = text
            .lines()
            .filter(|line| !line.trim().is_empty() && !line.starts_with("# ") && line.len() < LONGEST_SAMPLE_LINE)
            .take(SAMPLE_LINES)
            .collect();
        // Tabs that only line columns up vary in number. Where they do not, an empty cell is meant.
        let mut tabs = sample.iter().map(|line| line.matches('\t').count()).filter(|&tabs| tabs > 0);
        let even_tabs = tabs.next().is_some_and(|first| tabs.all(|tabs| tabs == first));
        let fit = |&delimiter: &u8| DelimiterFit::of(&sample, delimiter, angles, even_tabs);
        let delimiter = DELIMITERS.into_iter().rev().max_by_key(fit).unwrap_or(b',');
        Ok(Self { delimiter, rows: split(text, delimiter, most_rows, angles)? })
    }

    pub fn split_by(text: &str, delimiter: u8, most_rows: usize) -> Result<Self> {
        Ok(Self { delimiter, rows: split(text, delimiter, most_rows, false)? })
    }

    pub fn delimiter_name(&self) -> &'static str {
        match self.delimiter {
            b'\t' => "tabs",
            b';' => "semicolons",
            b'|' => "bars",
            b' ' => "spaces",
            _ => "commas",
        }
    }
}

/// How well a delimiter splits some lines. The fields are compared in their order, and more is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct DelimiterFit {
    /// The rows with at least two numbers.
    data_rows: usize,
    /// Whether a row without numbers is as wide as the data.
    has_header: bool,
    /// The share of the data's cells that are numbers, in tenths.
    numeric_tenths: usize,
    /// With no numbers to go by, whether the delimiter splits anything.
    splits_text: bool,
}

impl DelimiterFit {
    fn of(lines: &[&str], delimiter: u8, angles: bool, even_tabs: bool) -> Self {
        let rows: Vec<Row> =
            lines.iter().flat_map(|line| split(line, delimiter, 1, angles).unwrap_or_default()).collect();
        let is_space = delimiter == b' ';
        let mut data_rows = 0;
        let mut numbers = 0;
        let mut cells = 0;
        for row in &rows {
            // A cell that holds a pair counts as two cells with numbers.
            let may_hold_pairs = angles && !is_space && row.cells.len() > 1;
            let pairs = row.cells.iter().filter(|cell| may_hold_pairs && angle::pair(cell).is_some()).count();
            let found = row.coordinates() + 2 * pairs;
            if found >= 2 {
                data_rows += 1;
                numbers += found;
                cells += row.cells.iter().filter(|cell| !(even_tabs && cell.is_empty())).count() + pairs;
            }
        }
        let width = rows.iter().rfind(|row| row.coordinates() >= 2).map_or(0, |row| row.cells.len());
        Self {
            data_rows,
            has_header: !is_space && rows.iter().any(|row| row.coordinates() == 0 && row.cells.len() == width),
            numeric_tenths: 10 * (numbers + 1) / (cells + 1),
            splits_text: data_rows == 0 && !is_space && rows.iter().any(|row| row.cells.len() > 1),
        }
    }
}

fn split(text: &str, delimiter: u8, most_rows: usize, angles: bool) -> Result<Vec<Row>> {
    let spaces = delimiter == b' ';
    let text = if spaces {
        text.replace(['\t', '\u{a0}'], " ")
    } else {
        text.replace(&format!("{} \"", delimiter as char), &format!("{}\"", delimiter as char))
    };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let mut rows = Vec::new();
    let mut record = csv::ByteRecord::new();
    while reader.read_byte_record(&mut record).unwrap_or(false) {
        // The reader's position is before any blank lines that it passed over.
        let line = record.position().map_or(1, |at| at.line() as usize);
        let byte = record.position().map_or(0, |at| at.byte() as usize);
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let kept = record.iter().filter(|cell| !(spaces && cell.is_empty())).take(MOST_COLUMNS + 1);
        let mut cells: Vec<String> = kept.map(|cell| String::from_utf8_lossy(cell).trim().to_owned()).collect();
        let swallows_rows = |cell: &String| {
            cell.lines()
                .skip(1)
                .any(|line| line.split(delimiter as char).filter(|cell| is_number(bare(cell))).count() >= 2)
        };
        if cells.iter().any(swallows_rows) {
            refuse!("line {line}: a quotation mark opens here and is not closed before the next rows");
        }
        for cell in cells.iter_mut().filter(|_| angles) {
            *cell = angle::decimal_degrees(cell, false).unwrap_or(std::mem::take(cell));
        }
        let padded = cells.last().is_some_and(String::is_empty);
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.len() > MOST_COLUMNS || rows.len() == most_rows {
            return Err(Error::new(format!(
                "line {line}: the table has more than {MOST_COLUMNS} columns or {most_rows} rows"
            ))
            .with_kind(ErrorKind::TooLarge));
        }
        if !cells.is_empty() {
            rows.push(Row { line, cells, padded });
        }
    }
    Ok(rows)
}
