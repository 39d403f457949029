//! A table of results with headings: a row for each run, or a column for each algorithm or run.

use super::cells::{PLUS_MINUS, has_figure, is_figure};
use super::columns::{self, ALGORITHM, DIMENSION, FITNESS, PROBLEM, ROLES, RUN, ResultChoices, Results, names_errors};
use super::layout::{Across, Layout, names_indicators};
use super::means::{folded, statistic, statistic_column};
use super::measures::{self, sense};
use super::pooling::{Pools, names_progress};
use super::records::RecordReader;
use crate::base::error::Result;
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::table::number::{Numbers, any_reading};
use crate::formats::table::{Row, Table, skipped_note, words};
use crate::study::record::Measure;
use std::collections::{BTreeMap, BTreeSet};

/// This many rows are looked at to tell whether a column has fractions.
const ROWS_SAMPLED: usize = 200;

/// The rows under the header, without comments, repeats of the header and closing lines; and the lines passed over.
fn data_of(table: &Table, header: Option<&Row>) -> (Vec<Row>, Vec<usize>) {
    // "Sum" is a problem's name if the rest of its row is a run.
    let is_run = |row: &Row| {
        header.is_some_and(|header| row.cells.len() == header.cells.len() && row.numbers() + 1 < row.cells.len())
            && row.cells.iter().all(|cell| !cell.is_empty())
    };
    let is_lone = |row: &Row| row.cells.len() == 1 && !row.is_unsplit() && !has_figure(row);
    let closes = |row: &Row| is_lone(row) || (row.is_summary() && !is_run(row));
    let last = table.rows.iter().rfind(|row| !row.is_comment() && !closes(row)).map_or(0, |row| row.line);
    let lines = header.map_or(0, |header| header.line + 1)..=last;
    let rows = table.rows.iter().filter(|row| header.is_none_or(|header| row.cells != header.cells));
    let (data, others): (Vec<&Row>, Vec<&Row>) = rows.partition(|row| lines.contains(&row.line) && !row.is_comment());
    (data.into_iter().cloned().collect(), others.iter().map(|row| row.line).collect())
}

/// The rows of results, where a table with a row for each statistic gives only its means. Then the column of statistics is returned too.
fn rows_of(found: &mut Results, table: &Table, header: Option<&Row>) -> (Vec<Row>, Option<usize>) {
    let is_below = |row: &&Row| header.is_some_and(|header| row.line > header.line) && !row.is_comment();
    let below: Vec<Row> = table.rows.iter().filter(is_below).cloned().collect();
    if let Some(column) = statistic_column(&below) {
        found.account.show(header, &below);
        return (folded(&below, column), Some(column));
    }
    let (data, skipped) = data_of(table, header);
    found.account.show(header, &data);
    found.account.notes.extend(skipped_note(&skipped));
    (data, None)
}

/// A column of names is the problems', if it is the first and has no heading that we know, or if it has no heading at all.
fn assume_problems(found: &mut Results, data: &[Row], choices: &ResultChoices) {
    let headings = &found.account.headings;
    let has_result_of_each_run = found.columns[FITNESS].is_some_and(|k| statistic(&headings[k]).is_none());
    if has_result_of_each_run || found.columns[PROBLEM].is_some() || choices.columns[PROBLEM].is_some() {
        return;
    }
    let holds_problems = |&k: &usize| {
        let is_free = !found.columns.contains(&Some(k)) && !names_indicators(&headings[k]);
        let has_names = data.iter().all(|row| !is_figure(row.cell(k)) && statistic(row.cell(k)).is_none());
        let is_filled = data.iter().any(|row| !row.cell(k).is_empty());
        (k == 0 || headings[k].is_empty()) && is_free && has_names && is_filled
    };
    found.columns[PROBLEM] = (0..headings.len()).find(holds_problems);
}

/// A spreadsheet's merged cells leave a name only in the first of its rows.
fn fill_merged_cells(found: &mut Results, data: &mut [Row]) {
    for k in [PROBLEM, DIMENSION, ALGORITHM].into_iter().filter_map(|role| found.columns[role]) {
        let empty = data.iter().filter(|row| row.cell(k).is_empty()).count();
        if empty < 2 || 2 * empty < data.len() || data[0].cell(k).is_empty() {
            continue;
        }
        let mut above = String::new();
        for cell in data.iter_mut().filter_map(|row| row.cells.get_mut(k)) {
            if cell.is_empty() { cell.clone_from(&above) } else { above.clone_from(cell) }
        }
        let text = format!("Each empty cell of {} was read as the name above it.", found.account.name(k));
        found.account.warn(NoteKind::Guess, text, "");
    }
}

/// Leaves one row for each run, and checks that the rows which are pooled belong together.
fn settle_rows(found: &mut Results, data: &mut Vec<Row>, layout: &Layout, has_means: bool) -> Result<()> {
    let roles = [PROBLEM, DIMENSION, ALGORITHM].map(|role| found.columns[role]);
    let keys: Vec<usize> = roles.into_iter().chain([layout.indicator]).flatten().collect();
    let run = found.columns[RUN].filter(|_| layout.across != Across::Runs);
    let pools = Pools { keys: &keys, run, value: layout.values[0].column };
    let mut unused = layout.unused(found);
    let progress = unused.iter().copied().filter(|&k| names_progress(&found.account.headings[k]));
    let mut candidates: Vec<Option<usize>> = progress
        .chain(found.columns[columns::EVALUATIONS])
        .filter(|&k| data.iter().all(|row| is_figure(row.cell(k))))
        .map(Some)
        .collect();
    if layout.across == Across::Runs && unused.is_empty() {
        candidates.push(None);
    }
    if candidates.into_iter().any(|column| pools.drop_checkpoints(data, column, &mut found.account)) {
        unused.retain(|&k| !names_progress(&found.account.headings[k]));
    }
    pools.check(data, &unused, has_means, &mut found.account)
}

/// Each indicator's measure. `hint` is what the file says elsewhere, for results whose heading says nothing.
fn measures_of(
    found: &mut Results,
    data: &[Row],
    layout: &Layout,
    hint: &str,
    choices: &ResultChoices,
) -> BTreeMap<String, Measure> {
    let indicators: BTreeSet<&str> = data.iter().map(|row| layout.indicator.map_or("", |k| row.cell(k))).collect();
    let indicator = indicators.first().copied().unwrap_or_default();
    let heading = layout.measure_name();
    let has_errors = names_errors(heading) || indicators.iter().any(|name| names_errors(name));
    found.errors = choices.errors.unwrap_or(has_errors);
    if indicators.len() > 1 {
        return measures::several(found, &indicators, choices);
    }
    let name = [indicator, heading, hint].into_iter().find(|name| sense(name).is_named());
    let name = name.unwrap_or(if indicator.is_empty() { heading } else { indicator });
    let mut measures = BTreeMap::new();
    measures.insert(indicator.into(), measures::only(found, name, choices));
    measures
}

pub fn read(
    found: &mut Results,
    table: &Table,
    header: Option<&Row>,
    stem: &str,
    choices: &ResultChoices,
) -> Result<()> {
    let (mut data, statistics) = rows_of(found, table, header);
    let fractional =
        |k: usize| data.iter().take(ROWS_SAMPLED).any(|row| any_reading(row.cell(k)).is_some_and(|x| x.fract() != 0.0));
    found.columns = columns::choose(&found.account, choices, fractional)?;
    assume_problems(found, &data, choices);
    fill_merged_cells(found, &mut data);
    let layout = Layout::find(found, &data, choices)?;
    let has_means = layout.has_means(&data);
    settle_rows(found, &mut data, &layout, has_means)?;

    let titles = table.rows.iter().take_while(|row| header.is_some_and(|header| row.line < header.line));
    let labels = statistics.and_then(|k| Some(data.first()?.cell(k)));
    let hint = measures::hint(labels.into_iter().chain(titles.map(|row| row.cell(0))).chain([stem]));
    let measures = measures_of(found, &data, &layout, hint, choices);
    let columns =
        || layout.values.iter().flat_map(|value| [Some(value.column), value.deviation]).chain([layout.coverage]);
    let cells = || data.iter().flat_map(|row| columns().flatten().map(|k| row.cell(k)));
    let figures = cells().flat_map(|cell| cell.split(PLUS_MINUS)).map(|cell| cell.trim_end_matches('%'));
    let reader = RecordReader {
        columns: found.columns,
        layout: &layout,
        width: header.map(|header| header.cells.len()),
        choices,
        stem,
        has_means,
        measures,
        numbers: Numbers::learn(figures, table.delimiter),
        counts: BTreeMap::new(),
    };
    reader.read_all(found, &data)?;
    found.names_problems = found.columns[PROBLEM].is_some() || layout.across == Across::Problems;
    let note = columns_note(found, has_means);
    found.account.notes.splice(0..0, note);
    if has_means {
        let text = "The file has means and no runs, so they are shown beside the others, but not tested or ranked.";
        found.account.note(NoteKind::Reading, text);
    }
    measures::settle_coverage(found, cells().all(|cell| cell.is_empty() || cell.ends_with('%')));
    Ok(())
}

/// Says which columns were read, unless they have our own headings.
fn columns_note(found: &Results, has_means: bool) -> Option<Note> {
    let account = &found.account;
    let has_our_heading = |role: usize| {
        found.columns[role].is_some_and(|k| words(&account.headings[k]).first().is_some_and(|word| word == ROLES[role]))
    };
    if (PROBLEM..=FITNESS).all(has_our_heading) {
        return None;
    }
    let source = |role: usize| {
        Some(format!(
            "{} from {}",
            if role == FITNESS { "result" } else { ROLES[role] },
            account.name(found.columns[role]?)
        ))
    };
    let mut parts = vec![counted(found.records.len(), if has_means { "mean" } else { "run" })];
    parts.extend((PROBLEM..=FITNESS).filter_map(source));
    Some(Note::new(NoteKind::Reading, format!("Read {}.", parts.join(", "))))
}
