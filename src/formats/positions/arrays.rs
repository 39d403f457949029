//! Positions as bare arrays of numbers: as NumPy and Python print them, and in TSPLIB's sections.

use super::found::{Columns, Sheet};
use crate::base::error::{Error, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::formats::table::{MOST_COLUMNS, Row};

/// `[[ 1.5  2. ]⏎ [ 3.  4. ]]`, `array([[1, 2], [3, 4]])` or `[(1, 2), (3, 4)]`: each innermost bracket is a row.
pub fn printed(text: &str) -> Result<Sheet> {
    if text.contains("...") {
        refuse!("NumPy has cut this array short with \"...\"; save it with numpy.savetxt");
    }
    let text = text.replace("np.float64(", "\u{1}").replace("np.int64(", "\u{1}");
    // NumPy 2 wraps each number of a list in its type.
    let text: String = text
        .split('\u{1}')
        .enumerate()
        .map(|(k, piece)| if k > 0 { piece.replacen(')', "", 1) } else { piece.into() })
        .collect();
    let mut data = Vec::new();
    let mut line = 1;
    for piece in text.split(['[', '(']) {
        if let Some((inner, _)) =
            piece.split_once([']', ')']).filter(|(inner, _)| !inner.contains('=') && !inner.trim().is_empty())
        {
            data.push(Row::new(
                line,
                inner
                    .split([',', ' ', '\t', '\n'])
                    .filter(|cell| !cell.is_empty())
                    .take(4 * MOST_COLUMNS)
                    .map(String::from),
            ));
        }
        line += piece.matches('\n').count();
    }
    if !text.trim_end().ends_with([']', ')']) || text.matches('[').count() != text.matches(']').count() {
        refuse!("line {line}: the array is not closed");
    }
    let known = data.iter().all(|row| row.cells.len() == 2).then_some(Columns::FIRST_TWO);
    Ok(Sheet { data, source: "from a printed array".into(), known, ..Sheet::default() })
}

/// TSPLIB: `id x y` rows from NODE_COORD_SECTION, or else DISPLAY_DATA_SECTION, to the next keyword.
pub fn tsplib(text: &str) -> Option<Result<Sheet>> {
    let section = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"].into_iter().find(|section| text.contains(section));
    if section.is_none() && text.contains("EDGE_WEIGHT_SECTION") {
        return Some(Err(Error::new(
            "this TSPLIB file gives distances but no coordinates; use one with a NODE_COORD_SECTION",
        )));
    }
    section.map(|section| from_section(text, section))
}

fn from_section(text: &str, section: &str) -> Result<Sheet> {
    let value_of = |key: &str| {
        text.lines()
            .find_map(|line| line.trim().strip_prefix(key))
            .map(|rest| rest.trim_matches([' ', '\t', ':', ',', ';']))
    };
    let geographic = value_of("EDGE_WEIGHT_TYPE") == Some("GEO");
    let lines = (1..).zip(text.lines().map(str::trim)).skip_while(|(_, line)| !line.starts_with(section)).skip(1);
    let lines = lines.take_while(|(_, line)| !line.starts_with("EOF") && !line.contains("_SECTION"));
    let row = |(number, line): (usize, &str)| {
        let marks: &[char] = if line.contains([' ', '\t', ';']) { &[' ', '\t', ';'] } else { &[','] };
        let mut cells =
            line.split(marks).map(|cell| cell.trim_end_matches(',')).filter(|cell| !cell.is_empty()).map(String::from);
        let id = cells.next().unwrap_or_default();
        let x = cells.next().unwrap_or_default();
        let y = cells.next().unwrap_or_default();
        // GEO writes latitude, then longitude, each as degrees.minutes.
        let degrees =
            |cell: String| cell.parse().map_or(cell, |x: f64| format!("{:?}", x.trunc() + x.fract() * 100.0 / 60.0));
        Row::new(number, if geographic { [degrees(y), degrees(x), id] } else { [x, y, id] })
    };
    let rows: Vec<Row> =
        lines.filter(|(_, line)| !line.starts_with('#')).map(row).filter(|row| !row.cell(2).is_empty()).collect();
    if let Some(declared) = value_of("DIMENSION").filter(|declared| declared.parse() != Ok(rows.len())) {
        refuse!("DIMENSION is {}, but {section} has {}", quoted(declared), counted(rows.len(), "row"));
    }
    let headings = if geographic { ["longitude", "latitude", "id"] } else { ["x", "y", "id"] };
    let mut sheet = Sheet::of(&format!("a TSPLIB file's {section}"), &headings, rows, geographic);
    sheet.notes.extend(
        geographic.then(|| Note::new(NoteKind::Reading, "The file's GEO coordinates are in degrees and minutes.")),
    );
    Ok(sheet)
}
