//! A table of results with headings: a row for each run, or a column for each algorithm or run.

use super::cells::{UNNAMED, fitness, whole};
use super::columns::{self, ALGORITHM, FITNESS, PROBLEM, ROLES, ResultChoices, Results, names_errors};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::table::number::{Numbers, any_reading, is_number};
use crate::formats::table::write::plain_text;
use crate::formats::table::{Row, Table, listed, skipped_note, words};
use crate::study::record::RunRecord;
use std::collections::BTreeMap;

pub const MOST_ROWS: usize = 1_000_000;
/// This many rows are looked at to tell whether a column has fractions.
const ROWS_SAMPLED: usize = 200;
const COLUMNS_NAMED: usize = 12;

/// The rows under the header, without comments, repeats of the header and closing lines; and the lines passed over.
fn data_of(table: &Table, header: Option<&Row>) -> (Vec<Row>, Vec<usize>) {
    // "Sum" is a problem's name if the rest of its row is a run.
    let is_run = |row: &Row| {
        header.is_some_and(|header| row.cells.len() == header.cells.len() && row.numbers() + 1 < row.cells.len())
            && row.cells.iter().all(|cell| !cell.is_empty())
    };
    let is_lone = |row: &Row| row.cells.len() == 1 && !row.is_unsplit() && row.numbers() == 0;
    let closes = |row: &Row| is_lone(row) || (row.is_summary() && !is_run(row));
    let last = table.rows.iter().rfind(|row| !row.is_comment() && !closes(row)).map_or(0, |row| row.line);
    let lines = header.map_or(0, |header| header.line + 1)..=last;
    let rows = table.rows.iter().filter(|row| header.is_none_or(|header| row.cells != header.cells));
    let (data, others): (Vec<&Row>, Vec<&Row>) = rows.partition(|row| lines.contains(&row.line) && !row.is_comment());
    (data.into_iter().cloned().collect(), others.iter().map(|row| row.line).collect())
}

/// With no column of fitness, those that hold values: each is an algorithm, or, beside a column of algorithms, a run.
fn value_columns(found: &mut Results, data: &[Row]) -> Result<Vec<usize>> {
    const SUMMARIES: &str =
        "mean avg average std sd stdev deviation median best worst min max rank time seconds runtime";
    let account = &mut found.account;
    let is_summary = |k: usize| {
        words(&account.headings[k]).iter().any(|word| listed(SUMMARIES, word))
            && words(&account.headings[k])
                .iter()
                .all(|word| listed(SUMMARIES, word) || listed("fitness error value s dev", word))
    };
    let numeric = |k: usize| {
        2 * data.iter().filter(|row| is_number(row.cell(k))).count()
            >= data.iter().filter(|row| !row.cell(k).is_empty()).count().max(1)
    };
    let values: Vec<usize> = (0..account.headings.len())
        .filter(|&k| {
            !found.columns.contains(&Some(k)) && !account.headings[k].is_empty() && numeric(k) && !is_summary(k)
        })
        .collect();
    let is_run = |&k: &usize| account.headings[k].ends_with(|c: char| c.is_ascii_digit());
    if values.is_empty() || (found.columns[ALGORITHM].is_some() && (values.len() < 2 || !values.iter().all(is_run))) {
        refuse!(
            "no column has a heading such as \"fitness\", \"error\" or \"value\"; choose the column that holds the results"
        );
    }
    let each = if found.columns[ALGORITHM].is_some() { "a run" } else { "an algorithm" };
    let names: Vec<String> = values.iter().take(COLUMNS_NAMED).map(|&k| account.name(k)).collect();
    account.warn(
        NoteKind::Guess,
        format!("No heading names the fitness, so each of these columns was read as {each}: {}.", names.join(", ")),
        "--fitness-column",
    );
    Ok(values)
}

pub fn read(
    found: &mut Results,
    table: &Table,
    header: Option<&Row>,
    stem: &str,
    choices: &ResultChoices,
) -> Result<()> {
    let (data, skipped) = data_of(table, header);
    found.account.show(header, &data);
    let fractional =
        |k: usize| data.iter().take(ROWS_SAMPLED).any(|row| any_reading(row.cell(k)).is_some_and(|x| x.fract() != 0.0));
    found.columns = columns::choose(&found.account, choices, fractional)?;
    // A first column of names with no heading that we know is the problems'.
    let first_is_named = !found.columns.contains(&Some(0)) && data.iter().all(|row| !is_number(row.cell(0)));
    if found.columns[PROBLEM].is_none()
        && found.columns[FITNESS].is_none()
        && choices.columns[PROBLEM].is_none()
        && first_is_named
    {
        found.columns[PROBLEM] = Some(0);
    }
    let values = match found.columns[FITNESS] {
        Some(column) => vec![column],
        None => value_columns(found, &data)?,
    };
    found.errors = choices.errors.unwrap_or(values.iter().all(|&k| names_errors(&found.account.headings[k])));
    let cells = data.iter().flat_map(|row| values.iter().map(|&k| row.cell(k)));
    let mut reader = RecordReader {
        columns: found.columns,
        header,
        choices,
        numbers: Numbers::learn(cells, table.delimiter),
        counts: BTreeMap::new(),
    };
    let is_wide = found.columns[FITNESS].is_none();
    let mut bad = Vec::new();
    for row in &data {
        // Columns of different lengths leave empty cells.
        for &column in values.iter().filter(|&&column| !(is_wide && row.cell(column).is_empty())) {
            let algorithm =
                if is_wide { &found.account.headings[column] } else { choices.algorithm.as_deref().unwrap_or(stem) };
            match reader.read(row, column, algorithm) {
                Ok(record) if found.records.len() < MOST_ROWS => {
                    found.records.push(record);
                    found.lines.push(row.line);
                }
                Ok(_) => {
                    return Err(
                        Error::new(format!("there are more than {MOST_ROWS} runs")).with_kind(ErrorKind::TooLarge)
                    );
                }
                Err(fault) => bad.push(row.fault(fault)),
            }
        }
    }
    found.account.notes.extend(columns_note(found));
    found.account.notes.extend(skipped_note(&skipped));
    found.account.settle(&bad, choices.skip_incomplete && !found.records.is_empty());
    if let Some(note) = reader.numbers.note {
        found.account.warn(NoteKind::Guess, note, "");
    }
    Ok(())
}

/// Says which columns were read, unless they have our own headings.
fn columns_note(found: &Results) -> Option<Note> {
    let account = &found.account;
    let has_our_heading = |role: usize| {
        found.columns[role].is_some_and(|k| words(&account.headings[k]).first().is_some_and(|word| word == ROLES[role]))
    };
    if (PROBLEM..=FITNESS).all(has_our_heading) {
        return None;
    }
    let source = |role: usize| Some(format!("{} from {}", ROLES[role], account.name(found.columns[role]?)));
    let mut parts = vec![counted(found.records.len(), "run")];
    parts.extend((PROBLEM..=FITNESS).filter_map(source));
    Some(Note::new(NoteKind::Reading, format!("Read {}.", parts.join(", "))))
}

struct RecordReader<'a> {
    /// Each role's column.
    columns: [Option<usize>; 6],
    header: Option<&'a Row>,
    choices: &'a ResultChoices,
    numbers: Numbers,
    /// The runs so far of each problem, dimension and algorithm. They number the runs that have no number.
    counts: BTreeMap<(String, Option<usize>, String), u64>,
}

impl RecordReader<'_> {
    /// The run whose fitness is in `value_column`. `default_algorithm` holds if no column names the algorithm.
    fn read(&mut self, row: &Row, value_column: usize, default_algorithm: &str) -> Result<RunRecord> {
        if let Some(width) = self.header.map(|header| header.cells.len()).filter(|&width| row.cells.len() > width) {
            refuse!(
                "there are {} values, but the header has {width}; if commas are decimal marks, separate the columns by semicolons",
                row.cells.len()
            );
        }
        let [problem_column, dimension_column, algorithm_column, run_column, fitness_column, evaluations_column] =
            self.columns;
        let problem = match problem_column {
            Some(k) => name(row.cell(k), "problem")?,
            None => self.choices.problem.as_deref().unwrap_or(UNNAMED),
        };
        let dimension = match dimension_column {
            Some(k) => Some(whole(row.cell(k), "dimension", &mut self.numbers)? as usize),
            None => self.choices.dimension,
        };
        let algorithm = match algorithm_column {
            Some(k) => name(row.cell(k), "algorithm")?,
            None => default_algorithm,
        };
        let fitness = fitness(row.cell(value_column), &mut self.numbers)?;
        let evaluations = evaluations_column.and_then(|k| row.cell(k).parse().ok());

        let count = self.counts.entry((problem.into(), dimension, algorithm.into())).or_insert(0);
        *count += 1;
        let row_has_several_runs = fitness_column.is_none() && algorithm_column.is_some();
        let run = match run_column {
            Some(k) if !row_has_several_runs => whole(row.cell(k), "run", &mut self.numbers)?,
            _ => *count,
        };
        Ok(RunRecord {
            problem: problem.into(),
            dimension,
            algorithm: algorithm.into(),
            run,
            fitness,
            evaluations,
            ..RunRecord::default()
        })
    }
}

fn name<'a>(cell: &'a str, role: &str) -> Result<&'a str> {
    match plain_text(cell) {
        "" => refuse!("{role} is missing"),
        name => Ok(name),
    }
}
