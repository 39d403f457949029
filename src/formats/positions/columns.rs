//! Which columns are read: the user's choice, or else the format's, the header's or the contents'.

use super::contents::{by_content, transposed};
use super::found::{Columns, PositionChoices, Sheet};
use super::headings::{LATITUDE, LONGITUDE, by_heading, id_beside, is_header, mentions};
use crate::base::error::{Result, refuse};
use crate::base::note::NoteKind;
use crate::formats::table::account::Account;
use crate::formats::table::number::{any_reading, bare};

const ORDER_FLAGS: &str = "--lat and --lon";

/// The columns, and whether anything says which of them is east.
fn guess(sheet: &Sheet) -> Result<(Columns, bool)> {
    let (header, data) = (sheet.header.as_ref(), &sheet.data);
    if let Some(known) = sheet.known {
        let id = known.id.or_else(|| id_beside(header, data, [known.x, known.y]));
        return Ok((Columns { id, ..known }, !sheet.unordered));
    }
    match header.filter(|header| is_header(header)) {
        Some(header) => {
            by_heading(header, data).map(|columns| (columns, true)).map_err(|fault| fault.at(sheet.place(header)))
        }
        None => by_content(data, header)
            .map(|columns| (columns, columns.degrees))
            .map_err(|fault| fault.at(sheet.place(header.unwrap_or(&data[0])))),
    }
}

/// Of two columns of degrees, one that passes 90 is the longitude. Where neither does, the order is a guess.
fn orient(sheet: &Sheet, columns: &mut Columns, ordered: bool, account: &mut Account) {
    let passes_90 =
        |k: usize| sheet.data.iter().any(|row| any_reading(bare(row.cell(k))).is_some_and(|x| x.abs() > 90.0));
    let named_latitude = sheet.header.as_ref().is_some_and(|header| mentions(header.cell(columns.y), LATITUDE));
    if passes_90(columns.y) && !passes_90(columns.x) && !named_latitude {
        (columns.x, columns.y) = (columns.y, columns.x);
        account.note(
            NoteKind::Reading,
            format!("{} passes 90, so it is the longitude.", capitalised(&account.name(columns.x))),
        );
    } else if !ordered && !passes_90(columns.x) {
        let (x, y) = (account.name(columns.x), account.name(columns.y));
        account.warn(
            NoteKind::Guess,
            format!("Nothing says which is the latitude. The longitude was taken from {x} and the latitude from {y}."),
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
    let (header, guessed) = (sheet.header.as_ref(), guess(sheet));
    let (mut columns, ordered) = match (named(roles[0], &choices.x)?, named(roles[1], &choices.y)?) {
        (Some(x), Some(y)) => {
            let same =
                guessed.ok().map(|(columns, _)| columns).filter(|guess| [[x, y], [y, x]].contains(&[guess.x, guess.y]));
            let globe =
                header.is_some_and(|header| mentions(header.cell(x), LONGITUDE) && mentions(header.cell(y), LATITUDE));
            let id = same.map_or_else(|| id_beside(header, &sheet.data, [x, y]), |guess| guess.id);
            (Columns { x, y, id, degrees: same.map_or(globe, |guess| guess.degrees) }, true)
        }
        (x, y) => guessed.map(|(guess, ordered)| {
            // Naming one of the guessed pair for the other's role swaps them.
            let other = |own, taken: Option<usize>, theirs| if taken == Some(own) { theirs } else { own };
            let (x, y) = (x.unwrap_or(other(guess.x, y, guess.y)), y.unwrap_or(other(guess.y, x, guess.x)));
            (Columns { x, y, ..guess }, ordered || chosen)
        })?,
    };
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
            "Nothing says in which order the two numbers of a cell come. The first was taken as x.",
            "--x and --y, or --lat and --lon",
        );
    }
    if let Some(header) = header.filter(|header| sheet.known.is_none() && !is_header(header)) {
        let (place, x, y) = (sheet.place(header), account.name(columns.x), account.name(columns.y));
        let place = if sheet.by_items { String::new() } else { format!(" on {place}") };
        account.warn(
            NoteKind::Guess,
            format!("The headings{place} name no coordinates, so {x} and {y} were chosen by their order."),
            "--x and --y",
        );
    }
    Ok(columns)
}
