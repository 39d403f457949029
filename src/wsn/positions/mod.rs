//! The one reader of position files, for the page and the program. docs/formats.md gives its rules.

mod columns;
mod rows;
#[cfg(test)]
mod tests;

use crate::error::{Error, Result, quoted, refuse};
use crate::settings::Settings;
use crate::settings::definitions::{FARTHEST, Kind, MAX_ID_LENGTH, MAX_SENSORS, point};
use crate::table::decode::decode;
use crate::table::number::Numbers;
use crate::table::write::plain_text;
use crate::table::{Row, Table, skipped_note};
use columns::{Columns, by_content, by_heading, is_header};
use rows::{Parts, bare, divide};

pub const LARGEST_FILE: usize = 10_000_000;
const MOST_ROWS: usize = 50_000;

pub struct Positions {
    /// (x, y), or (longitude, latitude).
    pub points: Vec<[f64; 2]>,
    pub ids: Option<Vec<String>>,
    pub degrees: bool,
    /// What was read and assumed, in sentences for the user.
    pub notes: Vec<String>,
}

impl Positions {
    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        settings.set("start", self.points.clone())?;
        settings.set("ids", self.ids.clone())?;
        if self.degrees { settings.set("degrees", true) } else { Ok(()) }
    }
}

pub fn read(bytes: &[u8], code_page: Option<u16>) -> Result<Positions> {
    let decoded = decode(bytes, code_page, LARGEST_FILE)?;
    let text = decoded.text.as_str();
    let opening: String = text.trim().chars().take(20).filter(|c| !c.is_whitespace()).collect();
    let mut positions = if opening.starts_with("[[") {
        from_json(text)?
    } else if opening.starts_with("{\"") || opening.starts_with("[{") {
        refuse!("this JSON is not a list of positions, [[x, y], …]");
    } else if text.contains("NODE_COORD_SECTION") {
        from_tsplib(text)?
    } else {
        from_table(&Table::read(text, MOST_ROWS)?)?
    };
    positions.notes.extend(decoded.note);
    let points = &positions.points;
    let repeated = (0..points.len()).filter(|&i| points[..i].contains(&points[i])).count();
    if repeated > 0 {
        positions.notes.push(format!("Sensors that share a position with an earlier one: {repeated}. All are kept."));
    }
    Ok(positions)
}

/// `[[x, y], …]`, as in JavaScript's `start`.
fn from_json(text: &str) -> Result<Positions> {
    let text: String = text.split_whitespace().collect();
    let pairs = text.strip_prefix("[[").and_then(|inner| inner.strip_suffix("]]")).unwrap_or(&text);
    let checked = Kind::Points.check("start", &pairs.replace("],[", ";").into())?;
    let points: Vec<[f64; 2]> = checked.as_array().into_iter().flatten().filter_map(point).collect();
    Ok(Positions {
        notes: vec![format!("Read {} positions from a JSON list.", points.len())],
        points,
        ids: None,
        degrees: false,
    })
}

/// TSPLIB: `id x y` rows from NODE_COORD_SECTION to the next keyword.
fn from_tsplib(text: &str) -> Result<Positions> {
    let mut table = Table::read(text, MOST_ROWS)?;
    let value_of = |key: &str| {
        text.lines().find_map(|line| line.trim().strip_prefix(key)).map(|rest| rest.trim_matches([' ', '\t', ':']))
    };
    let is_keyword = |row: &Row| row.cell(0) == "EOF" || row.cell(0).contains("_SECTION");
    let section = table.rows.iter().position(|row| row.cell(0).starts_with("NODE_COORD_SECTION")).unwrap_or(0);
    let header =
        Row { line: table.rows[section].line, cells: ["id", "x", "y", "z"].map(String::from).into(), padded: false };
    table.rows = table.rows.drain(section + 1..).take_while(|row| !is_keyword(row)).collect();
    let width = table.rows.first().map_or(3, |row| row.cells.len().clamp(3, 4));
    table.rows.insert(0, Row { cells: header.cells[..width].into(), ..header });

    let mut positions = from_table(&table)?;
    if let Some(declared) = value_of("DIMENSION").filter(|declared| declared.parse() != Ok(positions.points.len())) {
        refuse!("DIMENSION is {}, but NODE_COORD_SECTION has {} rows", quoted(declared), positions.points.len());
    }
    positions.notes[0] = format!("Read {} positions from a TSPLIB file's NODE_COORD_SECTION.", positions.points.len());
    if value_of("EDGE_WEIGHT_TYPE") == Some("GEO") {
        let degrees = |x: f64| x.trunc() + x.fract() * 100.0 / 60.0;
        positions.points.iter_mut().for_each(|point| *point = [degrees(point[1]), degrees(point[0])]);
        positions.degrees = true;
        positions
            .notes
            .push("Its GEO coordinates are latitude and longitude in degrees and minutes, projected to metres.".into());
    }
    Ok(positions)
}

fn from_table(table: &Table) -> Result<Positions> {
    let Parts { header, data, skipped } = divide(table)?;
    if data.len() > MAX_SENSORS {
        refuse!(
            "line {}: there are {} positions, and at most {MAX_SENSORS} sensors are allowed",
            data[MAX_SENSORS].line,
            data.len()
        );
    }
    let named = header.as_ref().filter(|header| is_header(header));
    let columns = match named {
        Some(header) => by_heading(header).map_err(|fault| header.fault(fault))?,
        None => by_content(&data.iter().collect::<Vec<_>>(), header.as_ref())
            .map_err(|fault| header.as_ref().unwrap_or(&data[0]).fault(fault))?,
    };
    let mut numbers = Numbers::learn(
        data.iter().flat_map(|row| [columns.x, columns.y].map(|k| bare(row.cell(k)).0)),
        table.delimiter,
    );
    let model = named.unwrap_or(&data[0]);
    let mut position = |row: &Row| {
        let point = read_row(row, columns, &mut numbers)?;
        // In a delimited table with headings, a short row has only lost empty cells.
        let may_be_short = named.is_some() && table.delimiter != b' ';
        let same_numbers = named.is_none() && row.numbers() == model.numbers();
        if row.cells.len() != model.cells.len()
            && !same_numbers
            && !(may_be_short && row.cells.len() < model.cells.len())
        {
            let hint = if table.delimiter == b',' {
                "; if commas are decimal marks, separate the columns by semicolons"
            } else {
                ""
            };
            refuse!("there are {} values, but line {} has {}{hint}", row.cells.len(), model.line, model.cells.len());
        }
        Ok(point)
    };
    let points: Vec<[f64; 2]> =
        data.iter().map(|row| position(row).map_err(|fault| row.fault(fault))).collect::<Result<_>>()?;

    let column = |k: usize| {
        header
            .as_ref()
            .filter(|header| !header.cell(k).is_empty())
            .map_or(format!("column {}", k + 1), |header| quoted(header.cell(k)))
    };
    let [x, y] = if columns.degrees { ["longitude", "latitude"] } else { ["x", "y"] };
    let id = columns.id.map_or(String::new(), |k| format!(", ids from {}", column(k)));
    let mut notes = vec![format!(
        "Read {} positions, separated by {}: {x} from {}, {y} from {}{id}.",
        points.len(),
        table.delimiter_name(),
        column(columns.x),
        column(columns.y)
    )];
    let unused: Vec<String> = (0..model.cells.len())
        .filter(|&k| k != columns.x && k != columns.y && Some(k) != columns.id)
        .take(8)
        .map(column)
        .collect();
    notes.extend((!unused.is_empty()).then(|| format!("Not used: {}.", unused.join(", "))));
    if columns.degrees {
        notes.push("Degrees are projected to metres.".into());
    } else if could_be_degrees(&points) {
        notes.push(
            "They were read as plain x and y. If they are degrees, name the columns latitude and longitude.".into(),
        );
    }
    notes.extend(skipped_note(&skipped).into_iter().chain(numbers.note));
    let ids = columns.id.map(|k| data.iter().map(|row| plain_text(row.cell(k)).to_owned()).collect());
    Ok(Positions { points, ids, degrees: columns.degrees, notes })
}

fn read_row(row: &Row, columns: Columns, numbers: &mut Numbers) -> Result<[f64; 2]> {
    if columns.id.is_some_and(|k| row.cell(k).chars().count() > MAX_ID_LENGTH) {
        return Err(Error::new(format!("the id is longer than {MAX_ID_LENGTH} characters")));
    }
    let axes =
        if columns.degrees { [("longitude", 180.0), ("latitude", 90.0)] } else { [("x", FARTHEST), ("y", FARTHEST)] };
    let mut coordinate = |k: usize, (name, largest): (&str, f64)| {
        let (cell, sign) = bare(row.cell(k));
        let value = sign * numbers.read(cell, name)?;
        if value.abs() > largest {
            refuse!("{name} is {}, which is not within ±{largest}", quoted(row.cell(k)));
        }
        Ok(value)
    };
    Ok([coordinate(columns.x, axes[0])?, coordinate(columns.y, axes[1])?])
}

/// Whether the points lie close together, far from the origin and within the range of degrees.
fn could_be_degrees(points: &[[f64; 2]]) -> bool {
    points.len() > 2
        && points.iter().all(|point| {
            (0..2).all(|k| (2.0..=180.0).contains(&point[k].abs()) && (point[k] - points[0][k]).abs() < 1.0)
        })
}
