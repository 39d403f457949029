//! Which columns hold the coordinates and the id, by their headings.

use super::found::Columns;
use crate::base::error::{Error, Result, refuse};
use crate::base::text::quoted;
use crate::formats::table::angle::pair;
use crate::formats::table::number::is_number;
use crate::formats::table::{Row, listed, words};
use std::collections::BTreeSet;

const X: &str =
    "x easting east xcoord xpos posx coordx xcoordinate rechtswert ost x坐标 x座標 x좌표 横坐标 坐标x 座標x";
const Y: &str =
    "y northing north ycoord ypos posy coordy ycoordinate hochwert nord y坐标 y座標 y좌표 纵坐标 坐标y 座標y";
pub const LONGITUDE: &str =
    "longitude lon lng long londd longitud longitudine länge längengrad долгота 经度 經度 経度 경도 东经 東經 東経";
pub const LATITUDE: &str = "latitude lat latdd latitud latitudine breite breitengrad широта 纬度 緯度 위도 北纬 北緯";
const PLANE: [&str; 2] = [X, Y];
const GLOBE: [&str; 2] = [LONGITUDE, LATITUDE];
/// A surveyor's E and N count only as a pair of bare headings, and only if nothing else names the coordinates.
const SURVEY: [&str; 2] = ["e", "n"];
/// In order of preference.
const IDS: &str = "id moteid nodeid sensorid name label mac serial sensor node mote station no nr number index code key site 编号 編號 番号 번호 站号 站名 名称 名稱 名前 이름 명칭 序号";
pub const UNITS: &str = "m km cm mm ft mi deg degrees";

/// Whether one of the heading's words is one of these names, perhaps numbered as in "lat1".
pub fn mentions(heading: &str, names: &str) -> bool {
    words(heading).iter().any(|word| is_among(word.trim_end_matches(|c: char| c.is_ascii_digit()), names))
}

/// Chinese, Japanese and Korean put no spaces between words, so their names may be part of one.
fn is_among(word: &str, names: &str) -> bool {
    names.split(' ').any(|name| word == name || (name.contains(is_east_asian) && word.contains(name)))
}

fn is_east_asian(c: char) -> bool {
    c >= '\u{3000}'
}

/// Whether the text names both coordinates in Chinese, Japanese or Korean, and so has been decoded rightly.
pub fn has_east_asian_axes(text: &str) -> bool {
    let text = text.to_lowercase();
    let has = |names: &str| names.split(' ').any(|name| name.contains(is_east_asian) && text.contains(name));
    [PLANE, GLOBE].into_iter().any(|pair| pair.into_iter().all(has))
}

/// Whether the heading is one word, apart from its unit.
fn is_bare(heading: &str) -> bool {
    words(heading).iter().filter(|word| !listed(UNITS, word)).count() == 1
}

pub fn names_an_axis(heading: &str) -> bool {
    [X, Y, LONGITUDE, LATITUDE].iter().any(|names| mentions(heading, names))
}

pub fn names_an_id(heading: &str) -> bool {
    is_id(heading, IDS)
}

/// An id's heading is never numbered: "NO2" is a gas.
fn is_id(heading: &str, names: &str) -> bool {
    words(heading).iter().any(|word| is_among(word, names))
}

fn has_pair(row: &Row, [across, up]: [&str; 2]) -> bool {
    let may_count = |cell: &str| [across, up] != SURVEY || is_bare(cell);
    let only =
        |names, other| row.cells.iter().any(|cell| mentions(cell, names) && !mentions(cell, other) && may_count(cell));
    only(across, up) && only(up, across)
}

/// Whether the row has headings for both coordinates, and no numbers. A title such as "x and y" has not.
pub fn is_header(row: &Row) -> bool {
    let is_prose = row.cells.iter().any(|cell| listed("and are of the with", cell));
    !is_prose && row.coordinates() == 0 && [PLANE, GLOBE, SURVEY].into_iter().any(|pair| has_pair(row, pair))
}

/// The one column with such a heading. Of several, it takes the bare name, or a plan's start.
fn named(header: &Row, names: &str) -> Result<Option<usize>> {
    let all: Vec<usize> = (0..header.cells.len()).filter(|&k| mentions(header.cell(k), names)).collect();
    let tests: [fn(&str) -> bool; 3] = [|_| true, is_bare, |heading| mentions(heading, "start")];
    let choice = tests.iter().find_map(|test| {
        let mut passing = all.iter().filter(|&&k| test(header.cell(k)));
        passing.next().filter(|_| passing.next().is_none())
    });
    if let (None, &[first, second, ..]) = (choice, all.as_slice()) {
        let name = names.split(' ').next().unwrap_or(names);
        let [first, second] = [first, second].map(|k| quoted(header.cell(k)));
        refuse!(
            "both {first} and {second} could be the column {name}; choose one, and the other coordinate's column too"
        );
    }
    Ok(choice.copied())
}

/// How many rows have the same in this column as an earlier one.
pub fn repeats(rows: &[Row], column: usize) -> usize {
    rows.len() - rows.iter().map(|row| row.cell(column)).collect::<BTreeSet<_>>().len()
}

/// Of the columns that are headed like an id, the first that tells the rows apart, or else the first.
pub fn named_id(header: &Row, rows: &[Row], taken: &[usize]) -> Option<usize> {
    let free = || (0..header.cells.len()).filter(|k| !taken.contains(k));
    let filled = |k: usize| rows.iter().any(|row| !row.cell(k).is_empty());
    let mut found =
        IDS.split(' ').flat_map(|name| free().filter(move |&k| is_id(header.cell(k), name) && filled(k))).take(8);
    let first = found.clone().next();
    found.find(|&k| repeats(rows, k) == 0).or(first)
}

/// The id's column, once the coordinates' are known: one that is headed like an id, or else a first one that is no coordinate.
pub fn id_beside(header: Option<&Row>, rows: &[Row], taken: [usize; 2]) -> Option<usize> {
    let first = rows[0].cell(0);
    let is_label = header.map_or(!first.contains('.') || !is_number(first), |header| !names_an_axis(header.cell(0)))
        && pair(first).is_none();
    header.and_then(|header| named_id(header, rows, &taken)).or((!taken.contains(&0) && is_label).then_some(0))
}

/// The unit of length that the header or the first row gives.
pub fn unit_of(header: Option<&Row>, first: &Row, columns: Columns) -> Option<String> {
    let named = |word: String| match word.as_str() {
        "metres" | "meters" | "metre" | "meter" | "米" => Some("m".into()),
        "feet" => Some("ft".into()),
        unit => (listed(UNITS, unit) && !unit.starts_with("deg")).then_some(word),
    };
    let of = |k: usize| header.and_then(|header| words(header.cell(k)).into_iter().find_map(named));
    of(columns.x).or(of(columns.y)).or(first.cell(columns.x).ends_with('m').then(|| "m".into()))
}

fn unit_in(heading: &str) -> Option<String> {
    let unit = words(heading).into_iter().find(|word| listed(UNITS, word))?;
    Some(if unit == "degrees" { "deg".into() } else { unit })
}

/// Refuses coordinates whose headings give different units, whoever has chosen them.
pub fn check_units(header: &Row, Columns { x, y, .. }: Columns) -> Result<()> {
    if let Some((across, up)) = unit_in(header.cell(x)).zip(unit_in(header.cell(y))).filter(|(x, y)| x != y) {
        refuse!("x is in {across} and y is in {up}; convert the values of one column, so that both have one unit");
    }
    Ok(())
}

/// The columns of the rows under a row that [`is_header`].
pub fn by_heading(header: &Row, rows: &[Row]) -> Result<Columns> {
    // Columns that are simply x and y are already projected; "Longitude (x)" and "accel_x" are not those.
    let plain = |names| header.cells.iter().any(|cell| mentions(cell, names) && is_bare(cell));
    let degrees = has_pair(header, GLOBE) && !(plain(X) && plain(Y));
    let flat = if has_pair(header, PLANE) { PLANE } else { SURVEY };
    let [across, up] = if degrees { GLOBE } else { flat };
    let (x, y) = (named(header, across)?, named(header, up)?);
    let (x, y) = x.zip(y).filter(|(x, y)| x != y).ok_or_else(|| Error::new("name one column x and another y"))?;
    let degrees = degrees || unit_in(header.cell(x)).is_some_and(|unit| unit == "deg") || header.cell(x).contains('°');
    let id = id_beside(Some(header), rows, [x, y]);
    Ok(Columns { x, y, id, degrees })
}

/// Whether the degrees in column `k` count toward the west (axis 0) or the south (1), by a heading such as
/// "Longitude (°W)" or by a column of compass letters beside them.
pub fn says_backward(header: &Row, row: &Row, k: usize, axis: usize) -> bool {
    let [forward, backward] = [["e east", "w west"], ["n north", "s south"]][axis];
    let beside = header.cell(k + 1);
    let has_letters = beside.is_empty() || mentions(beside, "ns ew n e hemi hemisphere dir direction ref");
    (mentions(header.cell(k), backward) && !mentions(header.cell(k), forward))
        || (has_letters && mentions(row.cell(k + 1), backward))
}
