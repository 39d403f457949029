//! A site as a table of corners, which the reader of positions reads.

use super::converted::Source;
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::positions::{self, Positions, could_be_degrees, unused_columns};
use crate::formats::shapes::{Properties, Shapes, collection};
use crate::formats::table::{Row, listed, words};
use crate::site::roles::{WALL, role_name};
use std::ops::Range;

/// Headings of a column that may say which outline a corner belongs to.
const GROUPS: &str = "name role polygon poly ring part shape outline zone field area plot parcel paddock group id fid";
const FEWEST_CORNERS: usize = 3;

pub fn read(text: &str) -> Result<Source> {
    let (mut found, mut rows) = positions::corners(text, None)?;
    let is_stated = found.degrees() || found.unit.is_some();
    // Read as degrees, the columns are put in order, or a warning says that their order is not known.
    if !is_stated && could_be_degrees(&found.points) {
        (found, rows) = positions::corners(text, Some(true))?;
    }
    if found.points.len() < FEWEST_CORNERS {
        refuse!("it has {}, and an outline needs at least {FEWEST_CORNERS}", counted(found.points.len(), "point"));
    }
    let (columns, doubts) = group_columns(&found, &rows);
    let outlines = runs(&rows, &columns);
    let feature = |run: &Range<usize>| {
        let mut corners = found.points[run.clone()].to_vec();
        let mut shapes = Shapes::default();
        if is_thin_wall(&found, &rows, run) {
            shapes.lines.push(corners);
        } else {
            if corners.first() != corners.last() {
                corners.push(corners[0]);
            }
            shapes.polygons.push(vec![corners]);
        }
        shapes.feature(properties(&found, &rows[run.start], &columns))
    };
    let mut source = Source { is_table: true, ..Source::of(collection(outlines.iter().map(feature).collect())) };

    let Positions { account, .. } = &found;
    // The reader of positions counts only the coordinates as used.
    let outdated = unused_columns(account, |k| is_coordinate(&found, k));
    let applies = |note: &&Note| note.kind != NoteKind::Repeated && Some(*note) != outdated.as_ref();
    source.notes.extend(account.notes.iter().filter(applies).cloned());
    let weight = weight_column(&found, &columns);
    source
        .notes
        .extend(unused_columns(account, |k| is_coordinate(&found, k) || columns.contains(&k) || Some(k) == weight));
    let walls = outlines.iter().filter(|run| is_thin_wall(&found, &rows, run)).count();
    let mut shapes = counted(outlines.len() - walls, "outline");
    if walls > 0 {
        shapes += &format!(" and {}", counted(walls, "thin wall"));
    }
    source.note(NoteKind::Reading, format!("The positions were joined in their order, as the corners of {shapes}."));
    source.notes.extend(account.warnings.iter().map(|doubt| Note::new(doubt.kind, &doubt.text)));
    source.notes.extend(doubts);
    if is_stated {
        source.json["units"] = found.unit.as_deref().unwrap_or("degrees").into();
    } else {
        source.guess_unit(&found.points);
    }
    Ok(source)
}

/// Whether these rows have the role of a wall, and end elsewhere than they begin.
fn is_thin_wall(found: &Positions, rows: &[Row], run: &Range<usize>) -> bool {
    let is_wall = |k: usize| rows[run.clone()].iter().all(|row| role_name(row.cell(k)) == WALL.name);
    headed(found, "role").is_some_and(is_wall) && found.points[run.start] != found.points[run.end - 1]
}

fn is_coordinate(found: &Positions, column: usize) -> bool {
    found.columns.is_some_and(|columns| [columns.x, columns.y].contains(&column))
}

/// Weights count only where roles do.
fn weight_column(found: &Positions, groups: &[usize]) -> Option<usize> {
    headed(found, "role").filter(|k| groups.contains(k)).and(headed(found, "weight"))
}

fn headed(found: &Positions, name: &str) -> Option<usize> {
    found.account.headings.iter().position(|heading| heading.eq_ignore_ascii_case(name))
}

/// The stretches of rows that agree in these columns.
fn runs(rows: &[Row], columns: &[usize]) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |run: &[Row]| {
        end += run.len();
        end - run.len()..end
    };
    rows.chunk_by(|a, b| columns.iter().all(|&k| a.cell(k).eq_ignore_ascii_case(b.cell(k)))).map(range).collect()
}

/// The columns that are headed like a group, and that leave every outline enough corners.
/// One that groups only some of the rows may have a slip in it, and gets a note.
fn group_columns(found: &Positions, rows: &[Row]) -> (Vec<usize>, Vec<Note>) {
    const MOST_TRIED: usize = 10;
    let headings = &found.account.headings;
    let is_group = |&k: &usize| !is_coordinate(found, k) && words(&headings[k]).iter().any(|word| listed(GROUPS, word));
    let mut columns = Vec::new();
    let mut doubts = Vec::new();
    for k in (0..headings.len()).filter(is_group).take(MOST_TRIED) {
        columns.push(k);
        let outlines = runs(rows, &columns);
        let is_short = |run: &&Range<usize>| run.len() < FEWEST_CORNERS && !is_thin_wall(found, rows, run);
        let Some(short) = outlines.iter().find(is_short) else { continue };
        columns.pop();
        if rows.len() > outlines.len() {
            let text = format!(
                "The rows were not grouped by {}, since the outline that begins on line {} would have too few corners.",
                found.account.name(k),
                rows[short.start].line
            );
            doubts.push(Note::new(NoteKind::Guess, text));
        }
    }
    (columns, doubts)
}

/// An outline's role and weight are those of its first row, and its name is what groups its rows.
fn properties(found: &Positions, first: &Row, groups: &[usize]) -> Properties {
    let role = headed(found, "role").filter(|k| groups.contains(k));
    let name = groups.iter().copied().find(|&k| Some(k) != role);
    let columns = [("name", name), ("role", role), ("weight", weight_column(found, groups))];
    columns.into_iter().filter_map(|(key, k)| Some((key.to_owned(), first.cell(k?).into()))).collect()
}
