//! A table of results with headings: a row for each run, or a column for each algorithm or run.

use super::cells::{UNNAMED, fitness, whole};
use super::columns::{self, ROLES, ResultChoices, Results, names_errors};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::table::number::{Numbers, any_reading, is_number};
use crate::formats::table::write::plain_text;
use crate::formats::table::{Row, Table, listed, skipped_note, words};
use crate::study::report::RunRecord;
use std::collections::BTreeMap;

pub const MOST_ROWS: usize = 1_000_000;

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
    if values.is_empty() || (found.columns[2].is_some() && (values.len() < 2 || !values.iter().all(is_run))) {
        refuse!("no heading names the fitness, as \"fitness\", \"error\" or \"value\" would; choose its column");
    }
    let each = if found.columns[2].is_some() { "a run" } else { "an algorithm" };
    let names: Vec<String> = values.iter().take(12).map(|&k| account.name(k)).collect();
    account.warn(
        NoteKind::Guess,
        format!("No heading names the fitness, so each of these was read as {each}: {}.", names.join(", ")),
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
        |k: usize| data.iter().take(200).any(|row| any_reading(row.cell(k)).is_some_and(|x| x.fract() != 0.0));
    found.columns = columns::choose(&found.account, choices, fractional)?;
    // A first column of names with no heading that we know is the problems'.
    let first_is_named = !found.columns.contains(&Some(0)) && data.iter().all(|row| !is_number(row.cell(0)));
    if found.columns[0].is_none() && found.columns[4].is_none() && choices.columns[0].is_none() && first_is_named {
        found.columns[0] = Some(0);
    }
    let [problem, dimension, algorithm, run, value, evaluations] = found.columns;
    let values = value.map_or_else(|| value_columns(found, &data), |k| Ok(vec![k]))?;
    found.errors = choices.errors.unwrap_or(values.iter().all(|&k| names_errors(&found.account.headings[k])));
    let mut numbers = Numbers::learn(data.iter().flat_map(|row| values.iter().map(|&k| row.cell(k))), table.delimiter);
    let (mut counts, mut bad) = (BTreeMap::new(), Vec::new());
    for (row, &k) in data.iter().flat_map(|row| values.iter().map(move |k| (row, k))) {
        let mut record = || {
            if let Some(width) = header.map(|header| header.cells.len()).filter(|&width| row.cells.len() > width) {
                refuse!(
                    "there are {} values, but the header has {width}; if commas are decimal marks, separate the columns by semicolons",
                    row.cells.len()
                );
            }
            let name = |column: usize, role: usize| {
                Some(plain_text(row.cell(column)))
                    .filter(|name| !name.is_empty())
                    .ok_or_else(|| Error::new(format!("{} is missing", ROLES[role])))
            };
            let unnamed =
                if value.is_none() { &found.account.headings[k] } else { choices.algorithm.as_deref().unwrap_or(stem) };
            let mut record = RunRecord {
                problem: problem.map_or(Ok(choices.problem.as_deref().unwrap_or(UNNAMED)), |k| name(k, 0))?.into(),
                dimension: dimension
                    .map(|k| whole(row.cell(k), "dimension", &mut numbers))
                    .transpose()?
                    .map(|d| d as usize)
                    .or(choices.dimension),
                algorithm: algorithm.map_or(Ok(unnamed), |k| name(k, 2))?.into(),
                fitness: fitness(row.cell(k), &mut numbers)?,
                evaluations: evaluations.and_then(|k| row.cell(k).parse().ok()),
                ..RunRecord::default()
            };
            let count = counts.entry((record.problem.clone(), record.dimension, record.algorithm.clone())).or_insert(0);
            *count += 1;
            record.run = run
                .filter(|_| value.is_some() || algorithm.is_none())
                .map_or(Ok(*count), |k| whole(row.cell(k), "run", &mut numbers))?;
            Ok(record)
        };
        // Columns of different lengths leave empty cells.
        if value.is_none() && row.cell(k).is_empty() {
            continue;
        }
        match record() {
            Ok(record) if found.records.len() < MOST_ROWS => {
                found.records.push(record);
                found.lines.push(row.line);
            }
            Ok(_) => {
                return Err(Error::new(format!("there are more than {MOST_ROWS} runs")).with_kind(ErrorKind::TooLarge));
            }
            Err(fault) => bad.push(row.fault(fault)),
        }
    }
    let account = &mut found.account;
    // Our own headings need no explaining.
    if (0..5).any(|role| {
        found.columns[role].is_none_or(|k| words(&account.headings[k]).first().is_none_or(|word| word != ROLES[role]))
    }) {
        let used =
            (0..5).filter_map(|role| Some(format!("{} from {}", ROLES[role], account.name(found.columns[role]?))));
        account.notes.push(Note::new(
            NoteKind::Reading,
            format!(
                "Read {}.",
                [counted(found.records.len(), "run")].into_iter().chain(used).collect::<Vec<_>>().join(", ")
            ),
        ));
    }
    account.notes.extend(skipped_note(&skipped));
    account.settle(&bad, choices.skip_incomplete && !found.records.is_empty());
    if let Some(note) = numbers.note {
        account.warn(NoteKind::Guess, note, "");
    }
    Ok(())
}
