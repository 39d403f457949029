//! Tables as people and spreadsheets save them. The readers of positions and of results both start here.

pub mod account;
pub mod angle;
pub mod code_pages;
pub mod decode;
pub mod number;
pub mod write;

use crate::base::error::{Error, Result, refuse};
use number::{bare, is_blunder, is_number};

const DELIMITERS: [u8; 5] = [b'\t', b';', b'|', b' ', b','];
pub const MOST_COLUMNS: usize = 1000;
pub const MOST_POSITION_ROWS: usize = 50_000;

/// A row with something in it. Cells are trimmed, and empty ones at the end are dropped.
#[derive(Clone, Debug, serde::Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether empty cells were dropped from its end.
    pub padded: bool,
}

impl Row {
    pub fn new(line: usize, cells: impl IntoIterator<Item = String>) -> Self {
        Self { line, cells: cells.into_iter().collect(), padded: false }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    /// How many cells are numbers, with or without a unit or a compass letter.
    pub fn coordinates(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(bare(cell))).count()
    }

    pub fn is_comment(&self) -> bool {
        let first = self.cell(0);
        (["#", "//", "% ", "%%"].iter().any(|mark| first.starts_with(mark)) || first == "%") && !is_blunder(first)
    }

    /// Whether the row begins like a spreadsheet's closing line: "Mean", but not "Mean-shift PSO".
    pub fn is_summary(&self) -> bool {
        const LABELS: &str =
            "grand sum summe gesamt count mean mittelwert median avg min max minimum maximum std stdev end eof";
        const FILLERS: &str = "of all file data list rows value values";
        let label = self.cells.iter().find(|cell| !cell.is_empty()).map(|cell| words(cell)).unwrap_or_default();
        let Some((first, rest)) = label.split_first() else { return false };
        let total = |word: &str| listed("total totals average", word);
        total(first) || (listed(LABELS, first) && rest.iter().all(|word| total(word) || listed(FILLERS, word)))
    }

    /// Whether the row is one cell that another delimiter would have split into numbers.
    pub fn is_unsplit(&self) -> bool {
        self.cells.len() == 1
            && [';', ',', '\t'].iter().any(|&mark| self.cell(0).split(mark).filter(|cell| is_number(cell)).count() >= 2)
    }

    pub fn fault(&self, error: Error) -> Error {
        error.at(format_args!("line {}", self.line))
    }
}

/// Whether `word` is in a list with spaces between.
pub fn listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// In lower case, and for a full-width letter its ordinary form.
fn lower(c: char) -> char {
    let narrow = if matches!(c, '！'..='～') { char::from_u32(c as u32 - 0xfee0).unwrap_or(c) } else { c };
    narrow.to_lowercase().next().unwrap_or(narrow)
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
        spaced.push(if c.is_alphanumeric() { lower(c) } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub struct Table {
    pub delimiter: u8,
    pub rows: Vec<Row>,
}

impl Table {
    /// Splits by the delimiter that gives the most rows with two numbers, then a header to match, then the fewest
    /// cells that are not numbers. With `angles`, degrees with minutes become decimal degrees.
    pub fn read(text: &str, most_rows: usize, angles: bool) -> Result<Self> {
        let sample: Vec<&str> = text
            .lines()
            .filter(|line| !line.trim().is_empty() && !line.starts_with("# ") && line.len() < 20_000)
            .take(300)
            .collect();
        // Tabs that only line columns up vary in number. Where they do not, an empty cell is meant.
        let mut tabs = sample.iter().map(|line| line.matches('\t').count()).filter(|&tabs| tabs > 0);
        let even_tabs = tabs.next().is_some_and(|first| tabs.all(|tabs| tabs == first));
        let merit = |&delimiter: &u8| {
            let rows: Vec<Row> =
                sample.iter().flat_map(|line| split(line, delimiter, 1, angles).unwrap_or_default()).collect();
            let pairs = |row: &Row| {
                row.cells
                    .iter()
                    .filter(|cell| angles && delimiter != b' ' && row.cells.len() > 1 && angle::pair(cell).is_some())
                    .count()
            };
            let (mut count, mut numbers, mut cells) = (0, 0, 1);
            for (row, found) in
                rows.iter().map(|row| (row, row.coordinates() + 2 * pairs(row))).filter(|&(_, found)| found >= 2)
            {
                let counted = row.cells.iter().filter(|cell| !(even_tabs && cell.is_empty()));
                (count, numbers, cells) = (count + 1, numbers + found, cells + counted.count() + pairs(row));
            }
            // With no numbers to go by, the delimiter that splits at all.
            let splits = delimiter != b' ' && rows.iter().any(|row| row.cells.len() > 1);
            let width = rows.iter().rfind(|row| row.coordinates() >= 2).map_or(0, |row| row.cells.len());
            let headed = delimiter != b' ' && rows.iter().any(|row| row.coordinates() == 0 && row.cells.len() == width);
            (count, headed, 10 * (numbers + 1) / cells, count == 0 && splits)
        };
        let delimiter = DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(b',');
        Ok(Self { delimiter, rows: split(text, delimiter, most_rows, angles)? })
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

fn split(text: &str, delimiter: u8, most_rows: usize, angles: bool) -> Result<Vec<Row>> {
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
