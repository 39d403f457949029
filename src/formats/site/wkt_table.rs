//! A site in WKT: geometries alone, or in a table whose other columns are their properties.
//!
//! WKT has commas and spaces of its own, and is often not quoted. So each geometry is first replaced by one mark.

use super::converted::Source;
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::NoteKind;
use crate::base::plane::Point;
use crate::base::text::{counted, quoted};
use crate::formats::shapes::{Properties, Shapes, collection};
use crate::formats::table::number::any_reading;
use crate::formats::table::{MOST_POSITION_ROWS, Row, Table, listed, words};
use crate::formats::wkt::{self, Geometry};
use crate::site::crs::crs;
use std::collections::BTreeSet;

/// Decoded text never holds this.
const MARK: char = '\0';
const DELIMITERS: [char; 4] = ['\t', ';', '|', ','];
/// Each cell gets a copy of its heading.
const MOST_CELLS: usize = 500_000;
const LONGEST_HEADING: usize = 60;

pub fn read(text: &str) -> Result<Source> {
    let geometries = wkt::geometries(text)?;
    let system = shared_system(&geometries)?;
    let rows = rows_of(&marked(text, &geometries))?;
    let first = rows.iter().position(has_geometry).unwrap_or(0);
    let header = header_of(&rows[..first], &rows[first]);
    let data = header.map_or(&rows[first..], |header| &rows[rows.partition_point(|row| row.line <= header.line)..]);

    let mut geometries = geometries.into_iter();
    let mut features = Vec::new();
    let mut vertices: Vec<Point> = Vec::new();
    let mut labels = 0;
    let mut bare_lines = Vec::new();
    for row in data {
        if header.is_some_and(|header| row.cells.len() > header.cells.len()) && has_geometry(row) {
            refuse!(
                "line {}: there are more cells than headings; put quotes around a name that holds the delimiter",
                row.line
            );
        }
        let count = row.cells.iter().map(|cell| cell.matches(MARK).count()).sum();
        let mut parts: Vec<Shapes> = geometries.by_ref().take(count).map(|geometry| geometry.shapes).collect();
        if header.is_some() && !parts.iter().all(Shapes::has_only_points) {
            parts.retain(|part| !part.has_only_points());
            labels += count - parts.len();
        }
        let mut shapes = Shapes::default();
        parts.iter_mut().for_each(|part| shapes.append(part));
        if !shapes.is_empty() {
            vertices.extend(shapes.vertices());
            features.push(shapes.feature(properties(header, row)));
        } else if !row.is_comment() && !row.is_ruler() {
            bare_lines.push(row.line);
        }
    }
    if features.is_empty() {
        refuse!("every geometry in this WKT is empty");
    }
    let mut source = Source::of(collection(features));
    match system {
        Some(code) => source.json["crs"] = crs(&format!("EPSG:{code}")),
        None => source.guess_unit(&vertices),
    }
    if let Some(line) = bare_lines.first() {
        let rows = counted(bare_lines.len(), "row");
        let text = format!("Rows with no geometry, or an empty one, were skipped: {rows}. The first is line {line}.");
        source.note(NoteKind::PassedOver, text);
    }
    if labels > 0 {
        let text = format!("Points in the same row as a shape were left out: {}.", counted(labels, "point"));
        source.note(NoteKind::PassedOver, text);
    }
    Ok(source)
}

fn shared_system(geometries: &[Geometry]) -> Result<Option<u32>> {
    let mut codes = geometries.iter().filter_map(|geometry| geometry.srid).collect::<BTreeSet<_>>().into_iter();
    match (codes.next(), codes.next()) {
        (Some(one), Some(other)) => refuse!("the geometries have the SRIDs {one} and {other}; convert them to one"),
        (code, _) => Ok(code),
    }
}

/// The text with a mark for each geometry. Line ends inside one move to the end of its row, so rows keep their numbers.
fn marked(text: &str, geometries: &[Geometry]) -> String {
    let mut marked = String::new();
    let mut owed_lines = 0;
    let mut done = 0;
    for geometry in geometries {
        let mut gap = &text[done..geometry.start];
        if let Some((rest_of_row, later)) = gap.split_once('\n') {
            marked += rest_of_row;
            marked += &"\n".repeat(1 + std::mem::take(&mut owed_lines));
            gap = later;
        }
        marked += gap;
        marked.push(MARK);
        owed_lines += text[geometry.start..geometry.end].matches('\n').count();
        done = geometry.end;
    }
    marked + &text[done..]
}

fn has_geometry(row: &Row) -> bool {
    row.cells.iter().any(|cell| cell.contains(MARK))
}

/// The delimiter is whichever stands beside the first geometry.
fn rows_of(marked: &str) -> Result<Vec<Row>> {
    let (before, after) = marked.split_once(MARK).unwrap_or_default();
    let padding = [' ', '"', '\''];
    let neighbours =
        [before.trim_end_matches(padding).chars().last(), after.trim_start_matches(padding).chars().next()];
    let delimiter = neighbours.into_iter().flatten().find(|sign| DELIMITERS.contains(sign)).unwrap_or('\t');
    let rows = Table::split_by(marked, delimiter as u8, MOST_POSITION_ROWS)?.rows;
    if rows.iter().map(|row| row.cells.len()).sum::<usize>() > MOST_CELLS {
        return Err(Error::new(format!("the table has more than {MOST_CELLS} cells")).with_kind(ErrorKind::TooLarge));
    }
    // A bracket too many would end a geometry early, and leave the rest of it here.
    let is_leftover = |cell: &&String| cell.split(MARK).skip(1).any(|rest| rest.trim_start().starts_with(['(', ')']));
    let is_loose_ring =
        |cell: &&String| cell.starts_with('(') && cell.matches('(').count() != cell.matches(')').count();
    for row in rows.iter().filter(|row| has_geometry(row)) {
        if let Some(cell) = row.cells.iter().find(|cell| is_leftover(cell) || is_loose_ring(cell)) {
            refuse!("line {}: the brackets of the WKT do not match, near {}", row.line, quoted(cell));
        }
    }
    Ok(rows)
}

/// Of the rows above the first geometry, the one that names its column, or else the first that is as wide as its row.
fn header_of<'a>(above: &'a [Row], first: &Row) -> Option<&'a Row> {
    const GEOMETRIES: &str = "wkt ewkt geom geometry geography shape";
    let names_geometry = |row: &&Row| {
        let is_geometry = |cell: &String| words(cell).iter().any(|word| listed(GEOMETRIES, word));
        row.cells.len() > 1 && first.cells.len() > 1 && row.cells.iter().any(is_geometry)
    };
    let candidates = || above.iter().filter(|row| !row.cell(0).starts_with("# ") && !row.is_ruler());
    candidates().find(names_geometry).or_else(|| candidates().find(|row| row.cells.len() >= first.cells.len()))
}

/// With no header, the first other cell is the name.
fn properties(header: Option<&Row>, row: &Row) -> Properties {
    let Some(header) = header else {
        let texts = row.cells.iter().flat_map(|cell| cell.split(MARK));
        let name = texts.map(|text| text.trim_matches([' ', '"', '\'', ':', '='])).find(|text| !text.is_empty());
        return Properties::from_iter(name.map(|name| ("name".to_owned(), name.into())));
    };
    let cells = header.cells.iter().zip(&row.cells);
    let stated = cells.filter(|(heading, cell)| !heading.is_empty() && !cell.is_empty() && !cell.contains(MARK));
    stated
        .map(|(heading, cell)| (heading.chars().take(LONGEST_HEADING).collect(), value_of(heading, cell).into()))
        .collect()
}

/// The numbers that a site uses may have a decimal comma. One such as "1,500" stays, for the site's reader to refuse.
fn value_of(heading: &str, cell: &str) -> String {
    let is_amount = ["weight", "radius", "reach"].iter().any(|name| heading.eq_ignore_ascii_case(name));
    let is_clear = cell.rsplit_once(',').is_some_and(|(_, decimals)| decimals.len() != 3);
    if is_amount && is_clear && any_reading(cell).is_some() { cell.replace(',', ".") } else { cell.into() }
}
