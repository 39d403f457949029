//! A reader's account of a table: what it saw, what it assumed and doubted, and what it could not read.
//! The page shows this as a preview, and the program prints it.

use super::Row;
use super::decode::Decoded;
use crate::base::error::{Error, ErrorKind, Result, refuse_setting};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use serde::Serialize;

const ROWS_SHOWN: usize = 6;
const BAD_ROWS_NAMED: usize = 10;
const BAD_ROWS_KEPT: usize = 100;
const HEADINGS_NAMED: usize = 20;
const SKIPPED_LINES_NAMED: usize = 12;

/// Something that the user may have to correct.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Doubt {
    pub kind: NoteKind,
    pub text: String,
    /// The program's flags that settle it. The page has controls instead.
    pub flags: &'static str,
}

impl Doubt {
    /// As the program says it.
    pub fn with_flags(&self) -> String {
        with_flags(&self.text, self.flags)
    }
}

/// Why nothing could be read from a table.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct TableFault {
    pub kind: ErrorKind,
    pub text: String,
    /// The program's flags that may help.
    pub flags: &'static str,
}

fn with_flags(text: &str, flags: &str) -> String {
    let text = text.trim_end_matches('.');
    if flags.is_empty() { text.into() } else { format!("{text} (see {flags})") }
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Account {
    pub encoding: String,
    /// One for each column, empty where it has none.
    pub headings: Vec<String>,
    /// The first rows of data.
    pub rows: Vec<Row>,
    /// The routine facts.
    pub notes: Vec<Note>,
    /// Guesses that could change the answer.
    pub warnings: Vec<Doubt>,
    /// The first rows that could not be read, each with its place and cause.
    pub bad_rows: Vec<String>,
    /// Why nothing was read, if nothing was.
    pub fault: Option<TableFault>,
}

impl Account {
    pub fn show(&mut self, header: Option<&Row>, data: &[Row]) {
        let width = header.into_iter().chain(data).map(|row| row.cells.len()).max().unwrap_or(0);
        self.headings = (0..width).map(|k| header.map_or("", |header| header.cell(k)).to_owned()).collect();
        self.rows = data.iter().take(ROWS_SHOWN).cloned().collect();
    }

    pub fn decoded(&mut self, decoded: &Decoded) {
        self.encoding.clone_from(&decoded.encoding);
        if decoded.guessed {
            let encoding = &decoded.encoding;
            self.warn(
                NoteKind::Guess,
                format!("The file is not Unicode, so it was read as {encoding}. If names look wrong, choose another encoding."),
                "--code-page",
            );
        }
    }

    pub fn note(&mut self, kind: NoteKind, text: impl Into<String>) {
        self.notes.push(Note::new(kind, text));
    }

    pub fn warn(&mut self, kind: NoteKind, text: impl Into<String>, flags: &'static str) {
        self.warnings.push(Doubt { kind, text: text.into(), flags });
    }

    pub fn refuse(&mut self, fault: &Error, flags: &'static str) {
        self.fault = Some(TableFault { kind: fault.parts().kind, text: fault.to_string(), flags });
    }

    /// Refuses the rows that could not be read, or, if they may be skipped, says that they were.
    pub fn settle(&mut self, bad: &[Error], may_skip: bool) {
        if bad.is_empty() {
            return;
        }
        self.bad_rows = bad.iter().take(BAD_ROWS_KEPT).map(Error::to_string).collect();
        let mut list = self.bad_rows[..bad.len().min(BAD_ROWS_NAMED)].join("; ");
        if bad.len() > BAD_ROWS_NAMED {
            list += &format!("; and {} more", bad.len() - BAD_ROWS_NAMED);
        }
        if may_skip {
            self.note(
                NoteKind::IncompleteRows,
                format!("Incomplete rows were left out ({}): {list}.", counted(bad.len(), "row")),
            );
        } else {
            self.refuse(&Error::new(list), "--skip-incomplete, which leaves such rows out");
        }
    }

    /// The column that a user names, by its heading or by its number from 1.
    pub fn column(&self, role: &'static str, name: &str) -> Result<usize> {
        let name = name.trim();
        let width = self.headings.len();
        let by_number = name.parse::<usize>().ok().filter(|k| (1..=width).contains(k)).map(|k| k - 1);
        let exact = || self.headings.iter().position(|heading| heading == name && !name.is_empty());
        let loose = || {
            self.headings.iter().position(|heading| heading.to_lowercase() == name.to_lowercase() && !name.is_empty())
        };
        let Some(column) = by_number.or_else(exact).or_else(loose) else {
            let known: String = self
                .headings
                .iter()
                .filter(|heading| !heading.is_empty())
                .take(HEADINGS_NAMED)
                .map(|heading| quoted(heading) + ", ")
                .collect();
            refuse_setting!(
                role,
                "{} is not a column; use {known}{}a number from 1 to {width}",
                quoted(name),
                if known.is_empty() { "" } else { "or " }
            );
        };
        Ok(column)
    }

    /// A column as a sentence names it.
    pub fn name(&self, column: usize) -> String {
        self.headings
            .get(column)
            .filter(|heading| !heading.is_empty())
            .map_or(format!("column {}", column + 1), |heading| quoted(heading))
    }

    /// For the program, which has no preview to show a fault in.
    pub fn accepted(&self) -> Result<()> {
        match &self.fault {
            Some(fault) => Err(Error::new(with_flags(&fault.text, fault.flags)).with_kind(fault.kind)),
            None => Ok(()),
        }
    }
}

/// A sentence that lists lines which were passed over, if there are any.
pub fn skipped_note(lines: &[usize]) -> Option<Note> {
    let listed: Vec<String> = lines.iter().take(SKIPPED_LINES_NAMED).map(usize::to_string).collect();
    let more =
        if lines.len() > listed.len() { format!(" and {} more", lines.len() - listed.len()) } else { String::new() };
    let noun = if lines.len() == 1 { "line" } else { "lines" };
    (!lines.is_empty()).then(|| {
        Note::new(
            NoteKind::PassedOver,
            format!("Titles, comments and closing lines were skipped: {noun} {}{more}.", listed.join(", ")),
        )
    })
}
