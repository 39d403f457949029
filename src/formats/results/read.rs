//! Reading a table of results: a row a run, a column an algorithm, or a competition's matrix.

use super::cells::{has_figure, is_figure, tightened};
use super::columns::{FITNESS, ResultChoices, Results, roles_named};
use super::means::{heads_means, joined_header};
use super::measures::below_minimum;
use super::records::MOST_ROWS;
use super::write::{HEADER, written_cells};
use super::{headed, matrix};
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::formats::table::decode::decode;
use crate::formats::table::{Row, Table};
use crate::study::names;
use crate::study::record::{Measure, RunRecord};

pub const LARGEST_FILE: usize = 100_000_000;
/// The header is looked for in this many rows.
const ROWS_SEARCHED: usize = 100;
const COLUMN_FLAGS: &str =
    "--problem-column, --dimension-column, --algorithm-column, --run-column and --fitness-column";

/// One of our own files without the half-written last row that a killed study leaves, and a note if it had one.
fn without_torn_row(text: &str) -> (&str, Option<Note>) {
    let cells = |line: &str| written_cells(line).len();
    match text.rsplit_once('\n') {
        Some((whole, last)) if text.starts_with(HEADER) && !last.is_empty() && cells(last) < cells(HEADER) => (
            whole,
            Some(Note::new(
                NoteKind::PassedOver,
                format!("Line {} is incomplete, so it was skipped.", text.lines().count()),
            )),
        ),
        _ => (text, None),
    }
}

/// `name` is the file's, which may say what its contents do not. An error means that it holds no table at all.
pub fn read(bytes: &[u8], name: &str, choices: &ResultChoices) -> Result<Results> {
    let decoded = decode(bytes, choices.code_page, LARGEST_FILE, |text| text.contains("算法"))?;
    if decoded.text.trim_start().starts_with(['{', '<']) || decoded.text.trim_start().starts_with("[{") {
        refuse!("this is JSON or XML, and results are read from tables; save them as CSV, with one row for each run");
    }
    let (text, torn) = without_torn_row(&decoded.text);
    let table = Table::read(&tightened(text), MOST_ROWS, false)?;
    let mut found = Results::default();
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let rows: Vec<&Row> = table.rows.iter().filter(|row| !row.is_comment()).collect();
    let Some(first) = rows
        .iter()
        .position(|row| has_figure(row) && (row.cells.len() > 1 || rows.iter().all(|row| row.cells.len() == 1)))
    else {
        refuse!("the file has no numbers; it needs a row for each run, or a column for each algorithm");
    };
    let named = table
        .rows
        .iter()
        .take(ROWS_SEARCHED)
        .rev()
        .max_by_key(|row| roles_named(row))
        .filter(|row| roles_named(row) >= 2)
        .or(rows[..first].iter().copied().rfind(|row| heads_means(row)));
    let header =
        named.or(first.checked_sub(1).map(|k| rows[k]).filter(|row| row.cells.len() >= rows[first].cells.len()));
    let above = header.and_then(|header| rows.iter().rfind(|row| row.line < header.line));
    let joined = above.zip(header).and_then(|(upper, lower)| joined_header(upper, lower));
    let lower = rows.iter().find(|row| header.is_some_and(|header| row.line > header.line));
    let joined = joined.or(header.zip(lower).and_then(|(upper, lower)| joined_header(upper, lower)));
    let header = joined.as_ref().or(header);
    let is_matrix =
        header.is_none() && rows[first].cells.iter().all(|cell| is_figure(cell)) && choices.columns[FITNESS].is_none();
    let outcome = if is_matrix {
        let rows: Vec<Row> = rows[first..].iter().map(|&row| row.clone()).collect();
        found.account.show(None, &rows);
        matrix::read(&mut found, &rows, table.delimiter, stem, choices)
    } else {
        headed::read(&mut found, &table, header, stem, choices)
    };
    match outcome {
        Ok(()) => interpret(&mut found, choices)?,
        Err(fault) => {
            let lacks_columns = !is_matrix && found.columns[FITNESS].is_none();
            found.account.refuse(&fault, if lacks_columns { COLUMN_FLAGS } else { "" });
        }
    }
    found.account.notes.extend(torn);
    found.account.decoded(&decoded);
    Ok(found)
}

/// Names the suite's functions as we do, and settles whether the values are errors.
fn interpret(found: &mut Results, choices: &ResultChoices) -> Result<()> {
    if let Some(problem) = &choices.belongs_to {
        found.records.iter_mut().for_each(|record| record.problem.clone_from(problem));
    }
    if let Some(suite) = &choices.suite {
        for record in &mut found.records {
            record.problem = names::in_suite(&record.problem, suite)?;
        }
    }
    let is_fitness = |record: &RunRecord| record.measure == Measure::default();
    found.errors &= found.records.iter().any(is_fitness);
    if let Some(fact) = below_minimum(&found.records).filter(|_| !found.errors) {
        found.errors = choices.errors.is_none();
        let outcome = if found.errors { "so the values were read as errors" } else { "so these look like errors" };
        found.account.warn(NoteKind::Guess, format!("{fact}, {outcome}."), "--values");
    } else if found.errors {
        found.account.notes.push(Note::new(
            NoteKind::Reading,
            "The values are errors, which say how far above the function's minimum each run ended.",
        ));
    }
    found.records.iter_mut().for_each(|record| record.is_error = found.errors && is_fitness(record));
    Ok(())
}
