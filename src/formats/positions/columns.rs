//! Which columns are read: the user's choice, or else the format's, the header's or the contents'.

use super::contents::{by_content, transposed};
use super::found::{Columns, PositionChoices, Sheet};
use super::headings::{LATITUDE, LONGITUDE, by_heading, id_beside, is_header, mentions};
use crate::base::error::{Result, refuse};
use crate::base::note::NoteKind;
use crate::formats::table::account::Account;
use crate::formats::table::number::{any_reading, bare};

const ORDER_FLAGS: &str = "--lat and --lon";

struct Selection {
    columns: Columns,
    /// Whether anything says which of the two coordinates is east.
    ordered: bool,
}

fn guess(sheet: &Sheet) -> Result<Selection> {
    let header = sheet.header.as_ref();
    let data = &sheet.data;
    if let Some(known) = sheet.known {
        let id = known.id.or_else(|| id_beside(header, data, [known.x, known.y]));
        return Ok(Selection { columns: Columns { id, ..known }, ordered: !sheet.unordered });
    }
    if let Some(header) = header.filter(|header| is_header(header)) {
        let columns = by_heading(header, data).map_err(|fault| fault.at(sheet.place(header)))?;
        return Ok(Selection { columns, ordered: true });
    }
    let columns = by_content(sheet).map_err(|fault| fault.at(sheet.place(header.unwrap_or(&data[0]))))?;
    Ok(Selection { columns, ordered: columns.degrees })
}

/// The columns that the user has named, with a guess for whatever is left.
fn select(sheet: &Sheet, named_x: Option<usize>, named_y: Option<usize>) -> Result<Selection> {
    let guessed = guess(sheet);
    let (Some(x), Some(y)) = (named_x, named_y) else {
        let Selection { columns, ordered } = guessed?;
        // Naming one of the guessed pair for the other's role swaps them.
        let x = named_x.unwrap_or(if named_y == Some(columns.x) { columns.y } else { columns.x });
        let y = named_y.unwrap_or(if named_x == Some(columns.y) { columns.x } else { columns.y });
        let ordered = ordered || named_x.is_some() || named_y.is_some();
        return Ok(Selection { columns: Columns { x, y, ..columns }, ordered });
    };
    let columns = match guessed {
        Ok(Selection { columns, .. }) if [[x, y], [y, x]].contains(&[columns.x, columns.y]) => {
            Columns { x, y, ..columns }
        }
        _ => {
            let header = sheet.header.as_ref();
            let degrees =
                header.is_some_and(|header| mentions(header.cell(x), LONGITUDE) && mentions(header.cell(y), LATITUDE));
            Columns { x, y, id: id_beside(header, &sheet.data, [x, y]), degrees }
        }
    };
    Ok(Selection { columns, ordered: true })
}

/// Of two columns of degrees, one that passes 90 is the longitude. Where neither does, the order is a guess.
fn orient(sheet: &Sheet, columns: &mut Columns, ordered: bool, account: &mut Account) {
    let passes_90 =
        |k: usize| sheet.data.iter().any(|row| any_reading(bare(row.cell(k))).is_some_and(|x| x.abs() > 90.0));
    let named_latitude = sheet.header.as_ref().is_some_and(|header| mentions(header.cell(columns.y), LATITUDE));
    if passes_90(columns.y) && !passes_90(columns.x) && !named_latitude {
        std::mem::swap(&mut columns.x, &mut columns.y);
        account.note(
            NoteKind::Reading,
            format!(
                "{} has values beyond ±90, so it was read as the longitude.",
                capitalised(&account.name(columns.x))
            ),
        );
    } else if !ordered && !passes_90(columns.x) {
        let (x, y) = (account.name(columns.x), account.name(columns.y));
        account.warn(
            NoteKind::Guess,
            format!("The file does not say which column is the latitude. The longitude was taken from {x} and the latitude from {y}."),
            ORDER_FLAGS,
        );
    }
}

fn capitalised(text: &str) -> String {
    text.strip_prefix('c').map_or(text.into(), |rest| format!("C{rest}"))
}

pub fn choose(sheet: &mut Sheet, choices: &PositionChoices, account: &mut Account) -> Result<Columns> {
    let chosen = choices.x.is_some() || choices.y.is_some();
    if let Some(turned) = transposed(sheet) {
        *sheet = turned;
        account.show(sheet.header.as_ref(), &sheet.data);
        account.warn(
            NoteKind::Guess,
            "The file has one row of x and one of y, so each of its columns was read as a sensor.",
            "",
        );
    }
    let roles = if choices.degrees == Some(true) { ["longitude", "latitude"] } else { ["x", "y"] };
    let named = |role, choice: &Option<String>| choice.as_deref().map(|name| account.column(role, name)).transpose();
    let Selection { mut columns, ordered } = select(sheet, named(roles[0], &choices.x)?, named(roles[1], &choices.y)?)?;
    if columns.x == columns.y {
        refuse!("{} and {} are both {}; choose two columns", roles[0], roles[1], account.name(columns.x));
    }
    columns.id = match choices.id.as_deref() {
        Some("none") if account.column("id", "none").is_err() => None,
        Some(name) => Some(account.column("id", name)?),
        None => columns.id.filter(|&k| k != columns.x && k != columns.y),
    };
    columns.degrees = choices.degrees.unwrap_or(columns.degrees);
    if chosen {
        return Ok(columns);
    }
    if columns.degrees {
        orient(sheet, &mut columns, ordered, account);
    } else if sheet.unordered {
        account.warn(
            NoteKind::Guess,
            "The file does not say which of the two numbers in a cell is x. The first was read as x.",
            "--x and --y, or --lat and --lon",
        );
    }
    if let Some(header) = sheet.header.as_ref().filter(|header| sheet.known.is_none() && !is_header(header)) {
        let (x, y) = (account.name(columns.x), account.name(columns.y));
        let place = if sheet.by_items { String::new() } else { format!(" on {}", sheet.place(header)) };
        account.warn(
            NoteKind::Guess,
            format!("The headings{place} name no coordinates, so {x} and {y} were chosen by their order."),
            "--x and --y",
        );
    }
    Ok(columns)
}
