//! What the user is told about what was assumed for a file's features, and what was left out.

use super::items::Item;
use super::roles::Geometry;
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted, text_of};
use serde_json::Value;
use std::collections::BTreeSet;

const MOST_NAMED: usize = 5;
/// The properties in which indoor maps give a feature's floor.
const FLOOR_PROPERTIES: [&str; 3] = ["level", "level_id", "floor"];
/// The members of `defaults` that decide what blocks.
const WALL_DEFAULTS: [&str; 2] = ["enclosed", "clearance"];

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

/// `unstated` are the items for which neither the file nor the user gave a role that they can have.
pub fn assumed_roles(unstated: &[&Item], lines_are_outlines: bool) -> Vec<Note> {
    let mut notes = Vec::new();
    let mut remark = |geometry: Geometry, applies: fn(&Item) -> bool, kind, opening: &str, advice: &str| {
        let items: Vec<_> = unstated.iter().filter(|item| item.geometry == geometry && applies(item)).collect();
        if !items.is_empty() {
            let count = counted(items.len(), geometry.noun());
            let labels = listed(items.iter().map(|item| label_with_role(item)));
            notes.push(Note::new(kind, format!("{opening} {count} ({labels}).{advice}")));
        }
    };
    let always = |_: &Item| true;
    let leaves_out = "The site leaves out";
    let for_lines = " A line blocks sensing if you give it the role wall.";
    if lines_are_outlines {
        remark(Geometry::ClosedLine, always, NoteKind::Reading, "No polygon is the outline, so it was taken from", "");
    } else {
        remark(Geometry::ClosedLine, always, NoteKind::AssumedRole, leaves_out, for_lines);
    }
    remark(Geometry::OpenLine, always, NoteKind::AssumedRole, leaves_out, for_lines);
    remark(Geometry::Empty, always, NoteKind::Lost, leaves_out, " Such a feature has no geometry that can be read.");
    let as_sensors = "Points with no role were taken for sensors. This applies to";
    remark(Geometry::Point, always, NoteKind::AssumedRole, as_sensors, "");
    let as_ground =
        "Polygons with no role were taken for ground to cover, even if they are called walls. This applies to";
    let for_polygons = " A polygon blocks sensing if you give it the role wall.";
    remark(Geometry::Polygon, is_called_wall, NoteKind::AssumedRole, as_ground, for_polygons);
    notes
}

fn label_with_role(item: &Item) -> String {
    item.stated_role().map_or_else(|| item.label(), |role| format!("{} with the role {}", item.label(), quoted(&role)))
}

/// Indoor maps mark their walls in many ways, such as `"type": "Wall"` or `"Layer": "A-WALL"`.
fn is_called_wall(item: &Item) -> bool {
    let values = item.feature.properties.as_object().into_iter().flat_map(|properties| properties.values());
    let mut words = values.filter_map(Value::as_str).flat_map(|text| text.split(|c: char| !c.is_alphabetic()));
    words.any(|word| word.eq_ignore_ascii_case("wall") || word.eq_ignore_ascii_case("walls"))
}

/// An indoor map often holds a whole building.
pub fn several_floors<'a>(used: impl Iterator<Item = &'a Item<'a>> + Clone) -> Option<Note> {
    FLOOR_PROPERTIES.into_iter().find_map(|name| {
        let values = used.clone().map(|item| item.feature.property(name));
        let floors: BTreeSet<_> = values.filter(|value| value.is_string() || value.is_number()).map(text_of).collect();
        let text = format!(
            "The features differ in {} ({}), and were all put on one floor. If they are on several floors, keep only one.",
            quoted(name),
            listed(floors.iter().map(|floor| quoted(floor)))
        );
        (floors.len() > 1).then(|| Note::new(NoteKind::Guess, text))
    })
}

/// The features that a file lacks by its own account, and those that it holds where they are not read.
pub fn missing_features(file: &Value) -> impl Iterator<Item = Note> {
    let is_cut_short = [file, &file["properties"]].iter().any(|owner| owner["exceededTransferLimit"] == true);
    let cut_short = "The server sent only some of the features, as \"exceededTransferLimit\" says. Export the whole layer, or ask for a smaller area.";
    let members = file["features"].as_array().or(file.as_array());
    let has_inner_collection = members.into_iter().flatten().any(|member| member["features"].is_array());
    let inner_collection = "A collection inside the list of features was left out. Put all the features into one list.";
    let remarks = [(is_cut_short, cut_short), (has_inner_collection, inner_collection)];
    remarks.into_iter().filter(|&(applies, _)| applies).map(|(_, text)| Note::new(NoteKind::Lost, text))
}

/// A default for walls that stands outside `defaults`, or has capital letters.
pub fn unread_defaults(file: &Value) -> impl Iterator<Item = Note> {
    let has_member = |owner: &Value, name: &str| {
        owner.as_object().is_some_and(|members| members.keys().any(|key| key.eq_ignore_ascii_case(name)))
    };
    let is_unread = move |name: &&str| {
        let is_mentioned = [file, &file["properties"], &file["defaults"]].iter().any(|owner| has_member(owner, name));
        is_mentioned && file["defaults"].get(name).is_none()
    };
    WALL_DEFAULTS.into_iter().filter(is_unread).map(|name| {
        let text =
            format!("The file's \"{name}\" was not used. Write it in small letters, in the member \"defaults\".");
        Note::new(NoteKind::Lost, text)
    })
}
