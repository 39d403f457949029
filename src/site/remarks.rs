//! What the user is told about the roles that were assumed for a file's features.

use super::items::Item;
use super::roles::Geometry;
use crate::base::note::{Note, NoteKind};
use crate::base::text::counted;

const MOST_NAMED: usize = 5;

/// The first few labels of many.
pub fn listed(labels: impl IntoIterator<Item = String>) -> String {
    let mut labels: Vec<String> = labels.into_iter().take(MOST_NAMED + 1).collect();
    if let Some(extra) = labels.get_mut(MOST_NAMED) {
        *extra = "…".into();
    }
    labels.join(", ")
}

/// Such as "2 open lines, 1 point".
pub fn contents(items: &[Item]) -> String {
    let counts = Geometry::ALL.into_iter().filter_map(|geometry| {
        let count = items.iter().filter(|item| item.geometry == geometry).count();
        (count > 0).then(|| counted(count, geometry.noun()))
    });
    if items.is_empty() { "no features".into() } else { counts.collect::<Vec<_>>().join(", ") }
}

/// `unstated` are the items whose role neither the file nor the user gave.
pub fn assumed_roles(unstated: &[&Item], lines_are_outlines: bool) -> Vec<Note> {
    let closed_lines = if lines_are_outlines {
        (NoteKind::Reading, "No polygon is the outline, so it was taken from")
    } else {
        (NoteKind::AssumedRole, "The site leaves out")
    };
    let remarks = [
        (Geometry::ClosedLine, closed_lines),
        (Geometry::OpenLine, (NoteKind::PassedOver, "The site leaves out")),
        (Geometry::Empty, (NoteKind::PassedOver, "The site leaves out")),
        (Geometry::Point, (NoteKind::AssumedRole, "Points with no role were taken for sensors. This applies to")),
    ];
    let notes = remarks.into_iter().filter_map(|(geometry, (kind, opening))| {
        let items: Vec<_> = unstated.iter().filter(|item| item.geometry == geometry).collect();
        let count = counted(items.len(), geometry.noun());
        let labels = listed(items.iter().map(|item| item.label()));
        let is_unused_line =
            geometry == Geometry::OpenLine || (geometry == Geometry::ClosedLine && !lines_are_outlines);
        let advice = if is_unused_line { " A line blocks sensing if you give it the role wall." } else { "" };
        (!items.is_empty()).then(|| Note::new(kind, format!("{opening} {count} ({labels}).{advice}")))
    });
    notes.collect()
}
