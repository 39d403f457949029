//! Which columns hold the coordinates and the id, by their contents, where no header names them.

use super::found::{Columns, Sheet};
use super::headings::{named_id, names_an_axis, names_an_id, repeats};
use crate::base::error::{Result, refuse};
use crate::base::text::quoted;
use crate::formats::table::Row;
use crate::formats::table::number::{any_reading, bare, is_number};

/// What one column's numbers look like.
struct Profile {
    column: usize,
    /// They have no fractions.
    whole: bool,
    /// They are whole, and written without a decimal mark.
    integers: bool,
    /// These two hold only of whole numbers.
    counts_up: bool,
    rising: bool,
    spread: f64,
}

impl Profile {
    /// None unless most of the column is numbers.
    fn of(rows: &[Row], column: usize) -> Option<Self> {
        let values: Vec<f64> = rows.iter().filter_map(|row| any_reading(bare(row.cell(column)))).collect();
        let whole = values.iter().all(|value| value.fract() == 0.0);
        let steps = |test: fn(f64) -> bool| whole && values.windows(2).all(|pair| test(pair[1] - pair[0]));
        let extreme = |pick: fn(f64, f64) -> f64| values.iter().copied().reduce(pick).unwrap_or_default();
        (2 * values.len() >= rows.len()).then(|| Self {
            column,
            integers: whole && !rows.iter().any(|row| row.cell(column).contains(['.', ','])),
            whole,
            counts_up: steps(|step| step == 1.0),
            rising: steps(|step| step > 0.0),
            spread: extreme(f64::max) - extreme(f64::min),
        })
    }

    /// Whether they are whole and all differ.
    fn is_distinct(&self, rows: &[Row]) -> bool {
        self.whole && repeats(rows, self.column) == 0
    }
}

/// Of three or more columns of numbers, the one that is the id.
fn numeric_id(numeric: &[Profile], rows: &[Row]) -> Option<usize> {
    let [first, second, third, rest @ ..] = numeric else { return None };
    // A last column that hardly varies may be a height, and the first is then x.
    let may_be_height = rest.is_empty() && third.spread < 0.1 * second.spread;
    let set_apart = first.integers && !(second.integers && third.integers) && first.is_distinct(rows);
    let likely = ((first.rising || set_apart) && !may_be_height).then_some(first);
    numeric.iter().find(|profile| profile.counts_up).or(likely).map(|profile| profile.column)
}

/// The table turned about, if it is one row of x and one of y: rows that are named so, or two long ones of bare numbers.
pub fn transposed(sheet: &Sheet) -> Option<Sheet> {
    let [first, second] = &sheet.data[..] else { return None };
    let named = [first, second].iter().all(|row| names_an_axis(row.cell(0)) && row.coordinates() > 2);
    let bare = sheet.header.is_none()
        && first.cells.len() > 4
        && [first, second].iter().all(|row| row.numbers() == first.cells.len());
    let mut rows = (0..first.cells.len().max(second.cells.len()))
        .map(|k| Row::new(k + usize::from(!named), [first.cell(k).into(), second.cell(k).into()]));
    let header = if named { rows.next() } else { None };
    let known = (!named).then_some(Columns::FIRST_TWO);
    let source = sheet.source.clone();
    (sheet.known.is_none() && (named || bare)).then(|| Sheet {
        header,
        known,
        data: rows.collect(),
        source,
        by_items: true,
        ..Sheet::default()
    })
}

/// What to do about many columns of numbers. Choosing two is right only if each line is a sensor, and each column a number.
fn advice(sheet: &Sheet, numeric: &[Profile]) -> &'static str {
    let is_bare = sheet.header.is_none() && numeric.len() > 3;
    if is_bare && sheet.delimiter == Some(b',') && numeric.iter().all(|profile| profile.integers) {
        "if commas are decimal marks, separate the columns by semicolons; choose x and y only if each is one column"
    } else if is_bare && sheet.data.len() <= 3 {
        "if a row holds several sensors, save one sensor on each line; choose x and y only if each row is one sensor"
    } else {
        "choose them"
    }
}

/// The sheet's header, if it has one, may name the id.
pub fn by_content(sheet: &Sheet) -> Result<Columns> {
    let rows = &sheet.data[..];
    let heading = sheet.header.as_ref();
    let axes: Vec<&String> = heading.iter().flat_map(|row| &row.cells).filter(|cell| names_an_axis(cell)).collect();
    if let [lone] = axes[..] {
        refuse!("the header has {} but no column for the other coordinate", quoted(lone));
    }
    let usual = sheet.usual_row();
    let width = usual.cells.len();
    let mut numeric: Vec<Profile> = (0..width)
        .filter(|&k| !heading.is_some_and(|heading| names_an_id(heading.cell(k))))
        .filter_map(|k| Profile::of(rows, k))
        .collect();
    let text = (0..width).find(|&k| numeric.iter().all(|profile| profile.column != k) && !usual.cell(k).is_empty());
    let counter = numeric_id(&numeric, rows);
    if let Some(k) = counter.filter(|_| heading.is_none()) {
        let mut named = rows.iter().enumerate().filter(|(_, row)| !row.cell(k).is_empty() && !is_number(row.cell(k)));
        if let (Some((_, row)), None) = (named.next().filter(|&(i, _)| i == 0 || i + 1 == rows.len()), named.next()) {
            refuse!(
                "the ids are numbers, so line {} could be a sensor or a comment; if it is a comment, put # before it; only if it is a sensor, choose x and y",
                row.line
            );
        }
    }
    numeric.retain(|profile| Some(profile.column) != counter);
    let id = heading.and_then(|heading| named_id(heading, rows, &[])).or(counter).or(text);

    let compass = |letters: [char; 2]| {
        (0..width).find(|&k| rows.iter().all(|row| row.cell(k).ends_with(letters) && is_number(bare(row.cell(k)))))
    };
    if let Some((x, y)) = compass(['E', 'W']).zip(compass(['N', 'S'])) {
        return Ok(Columns { x, y, id: id.filter(|&k| k != x && k != y), degrees: true });
    }
    let plain = |x: &Profile, y: &Profile| Ok(Columns { x: x.column, y: y.column, id, degrees: false });
    match &numeric[..] {
        [x, _] if id.is_none() && rows.len() >= 5 && x.counts_up && ["0", "1"].contains(&rows[0].cell(x.column)) => {
            refuse!("the first of the two columns counts up like an id; if it is x, choose it")
        }
        [x, y] => plain(x, y),
        [x, y, _] if !x.whole || (!x.is_distinct(rows) && (!x.integers || counter == Some(0))) => plain(x, y),
        [] | [_] => refuse!("a position needs two columns of numbers, x and y"),
        _ => refuse!(
            "there are {} columns of numbers, and it is not clear which are x and y; {}",
            numeric.len(),
            advice(sheet, &numeric)
        ),
    }
}
