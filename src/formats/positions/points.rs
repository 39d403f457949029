//! From a table's rows to positions, with an account of what was used.

use super::found::{Columns, PositionChoices, Positions, Sheet};
use super::headings::{check_units, is_header, repeats, says_backward, unit_of};
use super::{columns, doubts};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::formats::table::account::Account;
use crate::formats::table::number::{Numbers, any_reading, bare, is_blunder, is_number};
use crate::formats::table::write::plain_text;
use crate::formats::table::{Row, skipped_note, words};
use crate::settings::kinds::{Kind, UNIT};
use crate::site::limits::{FARTHEST, MAX_ID_LENGTH};

const LONGEST_TRAIT: usize = 40;
const UNUSED_COLUMNS_NAMED: usize = 8;

/// Refuses more than `most` positions.
pub fn read(mut sheet: Sheet, choices: &PositionChoices, most: usize) -> Positions {
    let mut found = Positions::default();
    found.account.show(sheet.header.as_ref(), &sheet.data);
    found.account.warnings = std::mem::take(&mut sheet.warnings);
    found.account.warnings.retain(|doubt| choices.degrees.is_none() || doubt.kind != NoteKind::MaybeDegrees);
    match columns::choose(&mut sheet, choices, &mut found.account) {
        Ok(columns) => {
            fill(&mut found, sheet, columns, choices, most).unwrap_or_else(|fault| found.account.refuse(&fault, ""))
        }
        Err(fault) => found.account.refuse(&fault, "--x and --y, or --lat and --lon"),
    }
    found
}

fn fill(
    found: &mut Positions,
    mut sheet: Sheet,
    columns: Columns,
    choices: &PositionChoices,
    most: usize,
) -> Result<()> {
    found.columns = Some(columns);
    if let Some(header) = &sheet.header {
        check_units(header, columns).map_err(|fault| fault.at(sheet.place(header)))?;
    }
    if ends_with_totals(&sheet.data, columns) {
        sheet.skipped.extend(sheet.data.pop().map(|row| row.line));
    }
    doubts::trace(&mut sheet, columns, &mut found.account);
    let cells = sheet.data.iter().flat_map(|row| [columns.x, columns.y].map(|k| bare(row.cell(k))));
    let mut numbers = Numbers::learn(cells, sheet.delimiter.unwrap_or(b','));
    let mut kept = Vec::new();
    let mut bad = Vec::new();
    let named = sheet.header.as_ref().filter(|header| is_header(header) || choices.x.is_some());
    let usual = sheet.usual_row();
    for row in &sheet.data {
        let fits = |point| {
            sheet
                .delimiter
                .map_or(Ok(()), |delimiter| check_width(row, named, usual, columns, delimiter))
                .map(|()| point)
        };
        match read_row(row, named, columns, &mut numbers).and_then(fits) {
            Ok(point) => {
                found.points.push(point);
                kept.push(row);
            }
            Err(fault) => bad.push(fault.at(sheet.place(row))),
        }
    }
    if let Some(row) = kept.get(most) {
        return Err(Error::new(format!(
            "{}: there are {} positions, and at most {most} sensors are allowed",
            sheet.place(row),
            kept.len()
        ))
        .with_kind(ErrorKind::TooLarge));
    }
    found.ids = columns.id.map(|k| kept.iter().map(|row| id_of(row.cell(k), sheet.header.is_none())).collect());
    let trait_columns = trait_columns(&found.account);
    let has_traits = trait_columns.iter().any(Option::is_some);
    found.traits = has_traits.then(|| kept.iter().map(|row| traits_of(row, trait_columns)).collect());
    found.account.notes.splice(0..0, describe(&sheet, &found.account, columns, trait_columns, kept.len()));
    found.account.settle(&bad, choices.skip_incomplete && !kept.is_empty());
    if let Some(risk) = (!bad.is_empty()).then(|| risk_of_skipping(&sheet, columns)).flatten() {
        match &mut found.account.fault {
            Some(fault) => {
                fault.text += &format!(". {risk}");
                fault.flags = "";
            }
            None => found.account.warn(NoteKind::Guess, risk, ""),
        }
    }
    found.unit = match &choices.unit {
        _ if columns.degrees => None,
        Some(unit) => (!unit.is_empty()).then(|| UNIT.check("unit", &unit.as_str().into())).transpose()?,
        None => unit_of(sheet.header.as_ref(), &sheet.data[0], columns),
    };
    if let Some(note) = numbers.note {
        found.account.warn(NoteKind::Guess, note, "");
    }
    let places: Vec<String> = kept.iter().map(|row| sheet.place(row)).collect();
    doubts::of_points(found, &places, choices);
    Ok(())
}

/// A reason why the rows that can be read may be wrong too, so that leaving out the others is not advised.
fn risk_of_skipping(sheet: &Sheet, columns: Columns) -> Option<String> {
    let largest =
        |k: usize| sheet.data.iter().filter_map(|row| any_reading(bare(row.cell(k)))).map(f64::abs).fold(0.0, f64::max);
    if columns.degrees && largest(columns.y) > 90.0 && largest(columns.y) <= 180.0 && largest(columns.x) <= 90.0 {
        return Some(
            "Latitude and longitude may be exchanged in every row. If they are, choose the two columns the other way round."
                .into(),
        );
    }
    let width = sheet.usual_row().cells.len();
    let is_title = |row: &&Row| {
        let lacks_values = row.coordinates() == 0 && !row.cells.iter().any(|cell| is_blunder(cell));
        lacks_values && !row.padded && !row.is_unsplit() && (row.cells.len() != width || sheet.delimiter == Some(b' '))
    };
    let title =
        sheet.data[..sheet.data.len() - 1].iter().skip(1).find(is_title).filter(|_| sheet.delimiter.is_some())?;
    Some(format!(
        "Line {} may be the title of a second table. If it is, keep only one table in the file. If it is not, put # before it.",
        title.line
    ))
}

/// The columns that are headed radius, fixed and reach, with or without a unit in brackets.
fn trait_columns(account: &Account) -> [Option<usize>; 3] {
    let is_named = |heading: &str, name: &str| words(heading.split(['(', '[']).next().unwrap_or("")) == [name];
    ["radius", "fixed", "reach"].map(|name| account.headings.iter().position(|heading| is_named(heading, name)))
}

fn traits_of(row: &Row, columns: [Option<usize>; 3]) -> [String; 3] {
    let cell = |k: usize| row.cell(k).replace([',', ';'], ".").chars().take(LONGEST_TRAIT).collect();
    columns.map(|column| column.map_or(String::new(), cell))
}

/// Programs that save a bare matrix write the id 7 as 7.000e+00.
fn id_of(cell: &str, in_matrix: bool) -> String {
    let whole = any_reading(cell).filter(|id| in_matrix && cell.contains('.') && id.fract() == 0.0 && id.abs() < 1e15);
    whole.map_or_else(|| plain_text(cell).to_owned(), |id| id.to_string())
}

pub fn unused_columns(account: &Account, is_used: impl Fn(usize) -> bool) -> Option<Note> {
    let unused = (0..account.headings.len()).filter(|&k| !is_used(k));
    let names: Vec<String> = unused.take(UNUSED_COLUMNS_NAMED).map(|k| account.name(k)).collect();
    let text = format!("These columns were not used: {}.", names.join(", "));
    (!names.is_empty()).then(|| Note::new(NoteKind::PassedOver, text))
}

/// Which columns and lines were used, and which were not.
fn describe(
    sheet: &Sheet,
    account: &Account,
    columns: Columns,
    trait_columns: [Option<usize>; 3],
    count: usize,
) -> Vec<Note> {
    let [x, y] = if columns.degrees { ["longitude", "latitude"] } else { ["x", "y"] };
    let id = columns.id.map_or(String::new(), |k| format!(", ids from {}", account.name(k)));
    let count = counted(count, "position");
    let across = account.name(columns.x);
    let up = account.name(columns.y);
    let mut notes = vec![Note::new(
        NoteKind::Reading,
        format!("Read {count}, {}: {x} from {across}, {y} from {up}{id}.", sheet.source),
    )];
    let is_used = |k| k == columns.x || k == columns.y || Some(k) == columns.id || trait_columns.contains(&Some(k));
    notes.extend(unused_columns(account, is_used));
    let repeated = columns.id.map(|k| repeats(&sheet.data, k)).filter(|&repeated| repeated > 0);
    notes.extend(repeated.map(|repeated| {
        Note::new(
            NoteKind::Repeated,
            format!("The number of sensors that have the same id as an earlier sensor is {repeated}."),
        )
    }));
    notes.extend(skipped_note(&sheet.skipped));
    notes.extend(sheet.notes.iter().cloned());
    notes.extend(columns.degrees.then(|| Note::new(NoteKind::Reading, "Degrees are projected to metres.")));
    notes
}

/// Whether the last row has no id, and holds the sums of the rows above.
fn ends_with_totals(rows: &[Row], Columns { x, y, id, .. }: Columns) -> bool {
    let [above @ .., last] = rows else { return false };
    let sums = |k: usize| {
        let value = |row: &Row| any_reading(row.cell(k)).unwrap_or(f64::NAN);
        (above.iter().map(value).sum::<f64>() - value(last)).abs() <= 1e-9 * value(last).abs()
    };
    above.len() > 1 && id.is_some_and(|k| last.cell(k).is_empty()) && sums(x) && sums(y)
}

/// A row with more or fewer values than the header, or else than the usual row, may have them in the wrong columns.
fn check_width(row: &Row, header: Option<&Row>, usual_row: &Row, columns: Columns, delimiter: u8) -> Result<()> {
    let model = header.unwrap_or(usual_row);
    let length = row.cells.len();
    let usual = model.cells.len();
    let harmless = match header {
        // In a delimited table with headings, a short row has only lost empty cells.
        Some(_) => length < usual && delimiter != b' ',
        None => {
            let begins_alike =
                (0..columns.x.max(columns.y)).skip(1).all(|k| is_number(row.cell(k)) == is_number(model.cell(k)));
            begins_alike && row.numbers() == model.numbers()
        }
    };
    if length != usual && !harmless {
        let hint =
            if delimiter == b',' { "; if commas are decimal marks, separate the columns by semicolons" } else { "" };
        refuse!("it has {}, but line {} has {usual}{hint}", counted(length, "value"), model.line);
    }
    Ok(())
}

fn read_row(row: &Row, header: Option<&Row>, columns: Columns, numbers: &mut Numbers) -> Result<[f64; 2]> {
    if columns.id.is_some_and(|k| row.cell(k).chars().count() > MAX_ID_LENGTH) {
        refuse!("the id is longer than {MAX_ID_LENGTH} characters");
    }
    let axes =
        if columns.degrees { [("longitude", 180.0), ("latitude", 90.0)] } else { [("x", FARTHEST), ("y", FARTHEST)] };
    let mut coordinate = |axis: usize, k: usize| {
        let cell = row.cell(k);
        let (name, largest) = axes[axis];
        let value = numbers.read(bare(cell), name)?;
        if value.abs() > largest {
            refuse!("{name} is {}, which is not within ±{largest}", quoted(cell));
        }
        let said_apart = columns.degrees && header.is_some_and(|header| says_backward(header, row, k, axis));
        Ok(if cell.ends_with(['W', 'S']) || said_apart { -value.abs() } else { value })
    };
    Ok([coordinate(0, columns.x)?, coordinate(1, columns.y)?])
}
