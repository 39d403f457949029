//! Tables as people and spreadsheets save them. The readers of positions and of results both start here.

pub mod decode;
pub mod number;
pub mod write;

use crate::error::{Error, Result, refuse};
use number::is_number;

const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];
const MOST_COLUMNS: usize = 1000;

/// A row with something in it. Cells are trimmed, and empty ones at the end are dropped.
#[derive(Clone)]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether empty cells were dropped from its end.
    pub padded: bool,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    pub fn is_comment(&self) -> bool {
        ["#", "//", "% ", "%%"].iter().any(|mark| self.cell(0).starts_with(mark)) || self.cell(0) == "%"
    }

    /// Whether the row begins like a spreadsheet's closing line.
    pub fn is_summary(&self) -> bool {
        let first = self.cells.iter().find(|cell| !cell.is_empty()).map(|cell| words(cell)).unwrap_or_default();
        let known = ["total", "totals", "grand", "sum", "summe", "count", "mean", "average", "end", "eof"];
        first.first().is_some_and(|word| known.contains(&word.as_str()))
    }

    pub fn fault(&self, error: Error) -> Error {
        error.at(format_args!("line {}", self.line))
    }
}

/// A heading's words in lower case: "posX (m)" gives pos, x, m.
pub fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower = false;
    for c in heading.chars().take(100) {
        if after_lower && c.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = c.is_lowercase();
        spaced.push(if c.is_alphanumeric() { c.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub struct Table {
    pub delimiter: u8,
    pub rows: Vec<Row>,
}

impl Table {
    /// Splits by the delimiter that gives the most rows with two numbers, and among those the fewest
    /// cells that are not numbers.
    pub fn read(text: &str, most_rows: usize) -> Result<Self> {
        let sample: Vec<&str> = text
            .lines()
            .filter(|line| !line.trim().is_empty() && !line.starts_with("# ") && line.len() < 20_000)
            .take(300)
            .collect();
        let merit = |&delimiter: &u8| {
            let rows: Vec<Row> = sample.iter().flat_map(|line| split(line, delimiter, 1).unwrap_or_default()).collect();
            let data = rows.iter().filter(|row| row.numbers() >= 2);
            let (count, numbers, cells) =
                data.fold((0, 0, 1), |sums, row| (sums.0 + 1, sums.1 + row.numbers(), sums.2 + row.cells.len()));
            // With no numbers to go by, the delimiter that splits at all.
            let splits = delimiter != b' ' && rows.iter().any(|row| row.cells.len() > 1);
            (count, 10 * (numbers + 1) / cells, count == 0 && splits)
        };
        let delimiter = DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(b',');
        Ok(Self { delimiter, rows: split(text, delimiter, most_rows)? })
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

fn split(text: &str, delimiter: u8, most_rows: usize) -> Result<Vec<Row>> {
    let spaces = delimiter == b' ';
    let text = if spaces {
        text.replace(['\t', '\u{a0}'], " ")
    } else {
        text.replace(&format!("{} \"", delimiter as char), &format!("{}\"", delimiter as char))
    };
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::ByteRecord::new());
    while reader.read_byte_record(&mut record).unwrap_or(false) {
        // The reader's position is before any blank lines that it passed over.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let line = line + text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
        let kept = record.iter().filter(|cell| !(spaces && cell.is_empty())).take(MOST_COLUMNS + 1);
        let mut cells: Vec<String> = kept.map(|cell| String::from_utf8_lossy(cell).trim().to_owned()).collect();
        let swallows_rows = |cell: &String| {
            cell.lines().skip(1).any(|line| line.split(delimiter as char).filter(|cell| is_number(cell)).count() >= 2)
        };
        if cells.iter().any(swallows_rows) {
            refuse!("line {line}: a quotation mark opens here and is not closed before the next rows");
        }
        let padded = cells.last().is_some_and(String::is_empty);
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.len() > MOST_COLUMNS || rows.len() == most_rows {
            refuse!("line {line}: the table has more than {MOST_COLUMNS} columns or {most_rows} rows");
        }
        if !cells.is_empty() {
            rows.push(Row { line, cells, padded });
        }
    }
    Ok(rows)
}

/// A sentence that lists lines which were passed over, if there are any.
pub fn skipped_note(lines: &[usize]) -> Option<String> {
    let listed: Vec<String> = lines.iter().take(12).map(usize::to_string).collect();
    let more =
        if lines.len() > listed.len() { format!(" and {} more", lines.len() - listed.len()) } else { String::new() };
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    (!lines.is_empty())
        .then(|| format!("Passed over as a title, a comment or a closing line: {noun} {}{more}.", listed.join(", ")))
}
