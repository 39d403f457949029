//! Which columns hold the coordinates and the id: by their headings, or failing that by their contents.

use crate::error::{Error, Result, quoted, refuse};
use crate::table::number::is_number;
use crate::table::{Row, words};

#[derive(Clone, Copy)]
pub struct Columns {
    pub x: usize,
    pub y: usize,
    pub id: Option<usize>,
    pub degrees: bool,
}

const X: &[&str] = &["x", "easting", "east", "xcoord", "xpos", "posx", "coordx", "xcoordinate", "rechtswert"];
const Y: &[&str] = &["y", "northing", "north", "ycoord", "ypos", "posy", "coordy", "ycoordinate", "hochwert"];
const LONGITUDE: &[&str] = &["longitude", "lon", "lng", "long", "longitud", "länge", "längengrad"];
const LATITUDE: &[&str] = &["latitude", "lat", "latitud", "breite", "breitengrad"];
/// In order of preference.
const IDS: &[&str] = &[
    "id", "moteid", "nodeid", "sensorid", "name", "label", "mac", "sensor", "node", "mote", "station", "no", "nr",
    "number", "index",
];
pub const UNITS: &[&str] = &["m", "km", "cm", "mm", "ft", "mi", "deg", "degrees"];

fn mentions(heading: &str, names: &[&str]) -> bool {
    words(heading).iter().any(|word| names.contains(&word.as_str()))
}

/// Whether the row has headings for both coordinates, and no numbers.
pub fn is_header(row: &Row) -> bool {
    let only = |names, other| row.cells.iter().any(|cell| mentions(cell, names) && !mentions(cell, other));
    ((only(X, Y) && only(Y, X)) || (only(LONGITUDE, LATITUDE) && only(LATITUDE, LONGITUDE))) && row.numbers() == 0
}

/// The one column with such a heading. Of several, it takes the bare name, or a plan's start.
fn named(header: &Row, names: &[&str]) -> Result<Option<usize>> {
    let all: Vec<usize> = (0..header.cells.len()).filter(|&k| mentions(header.cell(k), names)).collect();
    let bare = |&k: &usize| words(header.cell(k)).iter().filter(|word| !UNITS.contains(&word.as_str())).count() == 1;
    let start = |&k: &usize| mentions(header.cell(k), &["start"]);
    let choices =
        [all.clone(), all.iter().copied().filter(bare).collect(), all.iter().copied().filter(start).collect()];
    match (choices.iter().find(|choice| choice.len() == 1), all.as_slice()) {
        (None, [first, second, ..]) => {
            refuse!(
                "both {} and {} could be the column {}; rename one",
                quoted(header.cell(*first)),
                quoted(header.cell(*second)),
                names[0]
            )
        }
        (choice, _) => Ok(choice.map(|choice| choice[0])),
    }
}

fn named_id(header: &Row, taken: &[usize]) -> Option<usize> {
    IDS.iter()
        .find_map(|name| (0..header.cells.len()).find(|k| !taken.contains(k) && mentions(header.cell(*k), &[name])))
}

/// The columns of a row that [`is_header`].
pub fn by_heading(header: &Row) -> Result<Columns> {
    let has = |names| header.cells.iter().any(|cell| mentions(cell, names));
    // "Longitude (x)" is degrees, but separate x and y columns are already projected.
    let plain = |names| {
        header.cells.iter().any(|cell| mentions(cell, names) && !mentions(cell, LONGITUDE) && !mentions(cell, LATITUDE))
    };
    let degrees = has(LONGITUDE) && has(LATITUDE) && !(plain(X) && plain(Y));
    let (x, y) = if degrees {
        (named(header, LONGITUDE)?, named(header, LATITUDE)?)
    } else {
        (named(header, X)?, named(header, Y)?)
    };
    let (x, y) = x.zip(y).filter(|(x, y)| x != y).ok_or_else(|| Error::new("name one column x and another y"))?;
    let unit = |k: usize| words(header.cell(k)).into_iter().find(|word| UNITS.contains(&word.as_str()));
    if let Some((across, up)) = unit(x).zip(unit(y)).filter(|(across, up)| across != up) {
        refuse!("x is in {across} and y is in {up}; use one unit for both");
    }
    let degrees = degrees || unit(x).is_some_and(|unit| unit.starts_with("deg")) || header.cell(x).contains('°');
    let id = named_id(header, &[x, y]).or((x.min(y) > 0).then_some(0));
    Ok(Columns { x, y, id, degrees })
}

/// The columns of rows without a header that names the coordinates. `heading` is a row that may name the id.
pub fn by_content(rows: &[&Row], heading: Option<&Row>) -> Result<Columns> {
    let names_one = |cell: &&String| [X, Y, LONGITUDE, LATITUDE].iter().any(|names| mentions(cell, names));
    if let Some(lone) = heading.and_then(|heading| heading.cells.iter().find(names_one)) {
        refuse!("the header has {} but no column for the other coordinate", quoted(lone));
    }
    let width = rows[0].cells.len();
    let mostly_numbers = |&k: &usize| 2 * rows.iter().filter(|row| is_number(row.cell(k))).count() >= rows.len();
    let integers = |k: usize| rows.iter().map(|row| row.cell(k).parse::<i64>().ok()).collect::<Option<Vec<i64>>>();
    let rising = |k: usize, step: fn(i64) -> bool| {
        integers(k).is_some_and(|ids| ids.windows(2).all(|pair| step(pair[1].saturating_sub(pair[0]))))
    };
    let counts_up = |k: usize| rising(k, |step| step == 1);
    let distinct =
        |k: usize| integers(k).is_some_and(|ids| ids.iter().enumerate().all(|(i, id)| !ids[..i].contains(id)));

    let mut numeric: Vec<usize> = (0..width).filter(mostly_numbers).collect();
    let mut id = heading.and_then(|heading| named_id(heading, &[]));
    numeric.retain(|&k| !heading.is_some_and(|heading| mentions(heading.cell(k), IDS)));
    let text = (0..width).find(|k| !numeric.contains(k) && !rows[0].cell(*k).is_empty());
    if numeric.len() > 2 {
        let first = numeric[0];
        let fractions_follow = numeric[1..3].iter().any(|&k| integers(k).is_none());
        let counter = numeric.iter().copied().find(|&k| counts_up(k));
        let found =
            counter.or((rising(first, |step| step > 0) || (distinct(first) && fractions_follow)).then_some(first));
        numeric.retain(|&k| Some(k) != found);
        id = id.or(found);
    }
    match *numeric.as_slice() {
        [x, _] if id.or(text).is_none() && rows.len() >= 5 && counts_up(x) && ["0", "1"].contains(&rows[0].cell(x)) => {
            refuse!("the first of the two columns counts up like an id; if it is x, add a first line \"x,y\"")
        }
        [x, y] => Ok(Columns { x, y, id: id.or(text), degrees: false }),
        [x, y, _] if integers(x).is_none() || (counts_up(0) && id == Some(0) && !distinct(x)) => {
            Ok(Columns { x, y, id: id.or(text), degrees: false })
        }
        [] | [_] => refuse!("a position needs two columns of numbers, x and y"),
        _ => refuse!(
            "there are {} columns of numbers, and no telling which are x and y; add a first line that names them",
            numeric.len()
        ),
    }
}
