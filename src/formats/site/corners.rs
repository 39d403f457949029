//! A site as a table of corners, which the reader of positions reads.

use super::converted::Source;
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;
use crate::formats::positions::{self, Positions, could_be_degrees};
use crate::formats::shapes::{Properties, Shapes, collection};
use crate::formats::table::{Row, listed, words};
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
        let mut ring = found.points[run.clone()].to_vec();
        if ring.first() != ring.last() {
            ring.push(ring[0]);
        }
        Shapes { polygons: vec![vec![ring]], ..Shapes::default() }.feature(properties(
            &found,
            &rows[run.start],
            &columns,
        ))
    };
    let mut source = Source { is_table: true, ..Source::of(collection(outlines.iter().map(feature).collect())) };

    let Positions { account, .. } = &found;
    source.notes.extend(account.notes.iter().filter(|note| note.kind != NoteKind::Repeated).cloned());
    let outlines = counted(outlines.len(), "outline");
    source.note(NoteKind::Reading, format!("The positions were joined in their order, as the corners of {outlines}."));
    source.notes.extend(account.warnings.iter().map(|doubt| Note::new(doubt.kind, &doubt.text)));
    source.notes.extend(doubts);
    if is_stated {
        source.json["units"] = found.unit.as_deref().unwrap_or("degrees").into();
    } else {
        source.guess_unit(&found.points);
    }
    Ok(source)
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
    let is_coordinate = |k: usize| found.columns.is_some_and(|columns| [columns.x, columns.y].contains(&k));
    let headings = &found.account.headings;
    let is_group = |&k: &usize| !is_coordinate(k) && words(&headings[k]).iter().any(|word| listed(GROUPS, word));
    let mut columns = Vec::new();
    let mut doubts = Vec::new();
    for k in (0..headings.len()).filter(is_group).take(MOST_TRIED) {
        columns.push(k);
        let outlines = runs(rows, &columns);
        let Some(short) = outlines.iter().find(|run| run.len() < FEWEST_CORNERS) else { continue };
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
    let headed = |name: &str| found.account.headings.iter().position(|heading| heading.eq_ignore_ascii_case(name));
    let role = headed("role").filter(|k| groups.contains(k));
    let name = groups.iter().copied().find(|&k| Some(k) != role);
    let columns = [("name", name), ("role", role), ("weight", role.and(headed("weight")))];
    columns.into_iter().filter_map(|(key, k)| Some((key.to_owned(), first.cell(k?).into()))).collect()
}
