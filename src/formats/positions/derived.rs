//! Coordinates that are not one to a column: a pair in one cell, or degrees, minutes and seconds in several.
//! They become two more columns at the table's end, so the others keep their numbers.

use super::found::Columns;
use super::headings::{LATITUDE, LONGITUDE, is_header, mentions};
use crate::base::note::NoteKind;
use crate::formats::table::account::Doubt;
use crate::formats::table::angle::{decimal_degrees, pair, sexagesimal};
use crate::formats::table::number::{any_reading, bare, is_number};
use crate::formats::table::{Row, Table, words};
use std::ops::Range;

/// The header is looked for in so many rows, and a column of pairs in so many.
const ROWS_SEARCHED: usize = 100;
const ROWS_SAMPLED: usize = 200;

#[derive(Default)]
pub struct Derived {
    pub columns: Option<Columns>,
    pub unordered: bool,
    pub warnings: Vec<Doubt>,
}

/// Adds two columns to the header, and to the rows from `first` on. Gives the first of them.
fn append(
    table: &mut Table,
    header: Option<usize>,
    first: usize,
    names: [String; 2],
    cells: impl Fn(&Row) -> [String; 2],
) -> usize {
    let width = table.rows[header.unwrap_or(first)..]
        .iter()
        .filter(|row| !row.is_comment())
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0);
    let alone = width == 1;
    for (i, row) in table.rows.iter_mut().enumerate() {
        let is_data =
            i >= first && !row.is_comment() && !row.is_summary() && (alone || row.cells.len() > 1 || row.padded);
        if is_data || Some(i) == header {
            let added = if is_data { cells(row) } else { names.clone() };
            row.cells.resize(width, String::new());
            row.cells.extend(added);
        }
    }
    width
}

fn missing() -> String {
    "n/a".into()
}

/// What stands for a cell that holds no pair: its own words, for the refusal to quote, but nothing that could pass for a coordinate.
fn unreadable(cell: &str) -> String {
    if cell.chars().take_while(|c| c.is_alphabetic()).count() > 2 { cell.into() } else { missing() }
}

fn from_pairs(table: &mut Table) -> Option<Derived> {
    let rows = &table.rows;
    let sample = || rows.iter().filter(|row| !row.is_comment()).take(ROWS_SAMPLED);
    let paired = |k: usize| sample().filter(|row| pair(row.cell(k)).is_some()).count();
    let k = (0..sample().map(|row| row.cells.len()).max()?)
        .find(|&k| paired(k) > 0 && 2 * paired(k) + 2 >= sample().count())?;
    let first_pair = rows.iter().position(|row| pair(row.cell(k)).is_some())?;
    let header =
        rows[..first_pair].iter().position(|row| !row.is_comment() && row.cells.len() >= rows[first_pair].cells.len());
    let header = header.filter(|&i| rows[i].coordinates() == 0);
    let heading = header.map_or("", |i| rows[i].cell(k)).to_owned();
    let pairs: Vec<_> = rows.iter().filter_map(|row| pair(row.cell(k))).collect();
    let within = |j: usize, most: f64| {
        pairs.iter().all(|pair| any_reading(bare(&pair.numbers[j])).is_some_and(|x| x.abs() <= most))
    };
    let wkt = pairs[0].is_wkt;
    let joined = words(&heading).concat();
    let by_heading = joined.find("lat").zip(joined.find("lon").or(joined.find("lng"))).map(|(lat, lon)| lat < lon);
    let by_letters =
        pairs[0].numbers[0].chars().last().filter(char::is_ascii_uppercase).map(|letter| "NS".contains(letter));
    let latitude_first = if wkt { Some(false) } else { by_letters.or(by_heading) };
    let degrees = if wkt { within(0, 180.0) && within(1, 90.0) } else { latitude_first.is_some() };
    let mut warnings = Vec::new();
    if wkt && degrees && !rows[first_pair].cell(k).contains("4326") {
        let text =
            "WKT does not say what its coordinates are. These values could be degrees, so they were read as degrees.";
        warnings.push(Doubt { kind: NoteKind::MaybeDegrees, text: text.into(), flags: "--degrees off" });
    }
    let names = ["first", "second"].map(|part| format!("{heading}, {part} number"));
    let cells =
        |row: &Row| pair(row.cell(k)).map_or_else(|| [(); 2].map(|()| unreadable(row.cell(k))), |pair| pair.numbers);
    let at = append(table, header, header.map_or(first_pair, |i| i + 1), names, cells);
    let swapped = usize::from(latitude_first == Some(true));
    Some(Derived {
        columns: Some(Columns { x: at + swapped, y: at + 1 - swapped, id: None, degrees }),
        unordered: latitude_first.is_none(),
        warnings,
    })
}

/// The columns of one angle under a header: its degrees, minutes and perhaps seconds.
fn headed_group(header: &Row, names: &str, stem: [&str; 2]) -> Option<Range<usize>> {
    let joined = |k: usize| words(header.cell(k)).concat();
    let ends = |k: usize, endings: &str| {
        let word = joined(k);
        let rest =
            ["latitude", "longitude", "long", "lat", "lon", "lng"].iter().find_map(|stem| word.strip_prefix(stem));
        endings.split(' ').any(|ending| {
            rest.unwrap_or(&word) == ending || (ending.len() > 1 && rest.is_some() && word.ends_with(ending))
        })
    };
    let is_axis = |k: usize| mentions(header.cell(k), names) || stem.iter().any(|stem| joined(k).starts_with(stem));
    let k = (0..header.cells.len())
        .find(|&k| is_axis(k) && !ends(k, "min max") && ends(k + 1, "m min mins minute minutes 分"))?;
    Some(k..k + 2 + usize::from(ends(k + 2, "s sec secs second seconds 秒")))
}

/// The same without a header: two or three numbers before each compass letter, as in `48 06 00 N 11 30 00 E`.
fn lettered_groups(row: &Row) -> Option<[Range<usize>; 2]> {
    let letter = |letters: [&str; 2]| row.cells.iter().rposition(|cell| letters.contains(&cell.as_str()));
    let east = letter(["E", "W"])?;
    let north = letter(["N", "S"])?;
    let parts = Some(east.abs_diff(north) - 1).filter(|parts| (2..=3).contains(parts))?;
    let groups = [east.checked_sub(parts)?..east, north.checked_sub(parts)?..north];
    groups.iter().all(|group| row.cells[group.clone()].iter().all(|cell| is_number(cell))).then_some(groups)
}

fn from_groups(table: &mut Table) -> Option<Derived> {
    let rows = || table.rows.iter().enumerate().take(ROWS_SEARCHED);
    let headed =
        |row: &Row| Some([headed_group(row, LONGITUDE, ["lon", "lng"])?, headed_group(row, LATITUDE, ["lat", "lat"])?]);
    let by_header = rows().find_map(|(i, row)| Some((Some(i), i + 1, headed(row)?)));
    let above = |i: usize| {
        i.checked_sub(1).filter(|&above| {
            table.rows[above].cells.len() == table.rows[i].cells.len() && table.rows[above].coordinates() == 0
        })
    };
    let (header, first, groups) =
        by_header.or_else(|| rows().find_map(|(i, row)| Some((above(i), i, lettered_groups(row)?))))?;
    let angles = |row: &Row| {
        groups.clone().map(|group| {
            let parts: Vec<&str> = group.clone().map(|k| row.cell(k)).collect();
            let letter = Some(row.cell(group.end)).filter(|cell| ["N", "S", "E", "W"].contains(cell)).unwrap_or("");
            sexagesimal(&parts).map_or(missing(), |angle| format!("{angle:?}{letter}"))
        })
    };
    // "lat, lat_min" may also be a latitude and its least value, and then these are no angles.
    table.rows.iter().skip(first).take(20).find(|row| !angles(row).contains(&missing()))?;
    let at = append(table, header, first, ["longitude".into(), "latitude".into()], angles);
    Some(Derived { columns: Some(Columns { x: at, y: at + 1, id: None, degrees: true }), ..Derived::default() })
}

pub fn expand(table: &mut Table) -> Derived {
    if let Some(derived) = from_groups(table) {
        return derived;
    }
    let Some(i) = table.rows.iter().take(ROWS_SEARCHED).position(is_header) else {
        return from_pairs(table).unwrap_or_default();
    };
    let (header, rows) = table.rows.split_at_mut(i + 1);
    for (k, _) in
        header[i].cells.iter().enumerate().filter(|(_, cell)| mentions(cell, LONGITUDE) || mentions(cell, LATITUDE))
    {
        for cell in rows.iter_mut().filter_map(|row| row.cells.get_mut(k)).filter(|cell| !is_number(bare(cell))) {
            *cell = decimal_degrees(cell, true).unwrap_or(std::mem::take(cell));
        }
    }
    Derived::default()
}
