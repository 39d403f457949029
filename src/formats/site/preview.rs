//! A site's file as the Plan page previews it: every guess is shown, and the user's choices replace them.

use super::source::{Source, geojson_of};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::note::{Note, NoteKind};
use crate::base::plane::Point;
use crate::base::text::text_of;
use crate::site::basis::{Basis, Coordinates, Reason};
use crate::site::description::{Description, unit_named};
use crate::site::items::{Item, items, position};
use crate::site::read::{Reading, Verdict, read};
use crate::site::roles::{Geometry, IGNORED, ROLES, WALL};
use crate::site::settle::{Terms, settle};
use crate::site::shaped;
use crate::site::write::tidy_file;
use serde::{Deserialize, Serialize};
use serde_json::Value;

const LONGEST_NAME: usize = 60;
/// A feature is sketched on the small map with about this many points a ring, at most.
const MOST_POINTS_SKETCHED: usize = 200;

#[derive(Default, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default)]
pub struct SiteChoices {
    /// "degrees", or the name of a length.
    pub unit: Option<String>,
    /// The name of a role for each row that the user has changed.
    pub roles: Vec<Option<String>>,
    pub mend: bool,
    /// Whether a table of points has the corners of outlines, and not sensors.
    pub corners: bool,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct SitePreview {
    /// The tidy site. With a fault, it has as much as could be read.
    #[cfg_attr(feature = "web", tsify(type = "any"))]
    pub site: Value,
    /// The outline's size in words, if there is one that can be laid out.
    pub size: Option<String>,
    /// Why the file's unit was chosen, unless a warning says so or the user has chosen another.
    pub why: Option<String>,
    pub rows: Vec<FeatureRow>,
    pub roles: Vec<RoleOffer>,
    pub notes: Vec<Note>,
    pub warnings: Vec<Note>,
    pub fault: Option<SiteFault>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct FeatureRow {
    pub name: String,
    /// Its geometry in words, such as "closed line".
    pub kind: &'static str,
    /// None if the file gives a role that it cannot have.
    pub role: Option<&'static str>,
    /// Whether it adds anything to the site.
    pub used: bool,
    pub fault: Option<String>,
    /// Its rings or lines, thinned, in the site's coordinates. A point is a path of one.
    pub paths: Vec<Vec<[f64; 2]>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct RoleOffer {
    pub name: &'static str,
    pub label: &'static str,
    /// The kinds of row that can take it.
    pub kinds: Vec<&'static str>,
}

/// Why the site cannot be opened as it is read now.
#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct SiteFault {
    pub kind: ErrorKind,
    pub text: String,
}

/// None for a file that holds only positions, if anything.
pub fn preview(bytes: &[u8], choices: &SiteChoices) -> Result<Option<SitePreview>> {
    let Source { json: file, mut notes, .. } = match geojson_of(bytes) {
        Ok(source) if source.is_table && !choices.corners => return Ok(None),
        Ok(source) => source,
        Err(fault) if fault.parts().kind == ErrorKind::NotASite => return Ok(None),
        Err(fault) => return Err(fault),
    };
    let items = items(&file);
    let own_basis = Basis::of(&file);
    if !is_site(&file, &items, &own_basis) {
        return Ok(None);
    }
    let Reading { mut description, verdicts, mut fault } = read(&file, &items, &choices.roles);
    let chosen = choices.unit.as_deref().map(Coordinates::named);
    let is_chosen = chosen.as_ref().is_some_and(|chosen| *chosen != own_basis.coordinates);
    description.basis = chosen.map_or(own_basis.clone(), |chosen| own_basis.chosen(chosen));
    notes.extend(own_basis.doubt());
    let is_guessed = notes.iter().any(|note| note.kind == NoteKind::AssumedUnit);
    notes.retain(|note| !is_chosen || note.kind != NoteKind::AssumedUnit);
    notes.append(&mut description.notes);

    let basis = description.basis.clone();
    let unit = unit_named(basis.coordinates.name());
    let terms = Terms { degrees: basis.is_in_degrees(), unit: unit.as_deref(), mend: choices.mend, side: None };
    let place = |point| if terms.degrees { basis.on_globe(point) } else { point };
    let mut size = None;
    match settle(&description, terms, &mut notes) {
        Ok(settled) => {
            description = settled;
            let has_picture = file["backdrop"].is_object();
            match lay_out(&description, has_picture, &mut notes) {
                Ok(found) => size = found,
                Err(found) => fault = fault.or(Some(found)),
            }
        }
        Err(found) => {
            description = description.converted(place);
            fault = fault.or(Some(found));
        }
    }
    let (warnings, notes) = notes.into_iter().partition(|note| note.kind.is_warning());
    Ok(Some(SitePreview {
        site: tidy_file(&file, &items, &description),
        size,
        why: (!is_chosen && !is_guessed).then(|| basis.why()),
        rows: items.iter().zip(verdicts).map(|(item, verdict)| row(item, verdict, &place)).collect(),
        roles: role_offers(),
        notes,
        warnings,
        fault: fault.map(|fault| SiteFault { kind: fault.parts().kind, text: fault.parts().reason.clone() }),
    }))
}

/// Points with no roles are positions, unless their degrees need correcting. So are the moves of our own plans.
fn is_site(file: &Value, items: &[Item], basis: &Basis) -> bool {
    let is_of_site = |item: &Item| match item.geometry {
        Geometry::Polygon | Geometry::ClosedLine => true,
        Geometry::Point => item.feature.property("role").is_string(),
        Geometry::OpenLine => item.stated_role().is_some_and(|role| role == WALL.name),
        Geometry::Empty => false,
    };
    let is_position = |item: &Item| item.geometry == Geometry::Point || item.feature.properties["distance"].is_number();
    let is_geojson = file["features"].is_array() || !items.is_empty();
    let is_off_globe = matches!(basis.reason, Reason::WorldCopy | Reason::LatitudeFirst);
    is_geojson && (is_off_globe || items.iter().any(is_of_site) || !items.iter().any(is_position))
}

/// Checks the site as opening it will, and gives its size. Zones or walls alone may be a layer of another site.
fn lay_out(description: &Description, has_picture: bool, notes: &mut Vec<Note>) -> Result<Option<String>> {
    if description.is_empty() && !has_picture {
        return Err(description.nothing_to_cover());
    }
    if !description.has_outline() && description.sensors.is_empty() {
        notes.push(Note::new(NoteKind::Reading, "The file has no outline, and no sensors."));
        return Ok(None);
    }
    // The page has said what it assumed, and suggests a radius of its own.
    let mut found = Vec::new();
    let site = shaped::of_file_alone(description, &mut found)?;
    let is_told = |note: &Note| matches!(note.kind, NoteKind::AssumedUnit | NoteKind::AssumedRadius);
    let has_radius = description.defaults.radius.is_some();
    let applies = |note: &Note| has_radius || note.kind != NoteKind::OversizedRadius;
    notes.extend(found.into_iter().filter(|note| !is_told(note) && applies(note)));
    Ok(Some(site.size()))
}

fn row(item: &Item, Verdict { role, fault }: Verdict, place: &impl Fn(Point) -> Point) -> FeatureRow {
    let mut paths = Vec::new();
    if item.path.is_empty() {
        add_paths(item.feature.coordinates, item.geometry, &mut paths);
    } else {
        paths.push(item.path.clone());
    }
    let thinned = |path: Vec<Point>| {
        let step = path.len().div_ceil(MOST_POINTS_SKETCHED);
        let kept = (0..path.len()).filter(|i| i % step == 0 || i + 1 == path.len());
        kept.map(|i| place(path[i])).collect()
    };
    FeatureRow {
        name: name_of(item).chars().take(LONGEST_NAME).collect(),
        kind: item.geometry.noun(),
        role: role.map(|role| role.name),
        used: fault.is_none() && role != Some(IGNORED),
        fault: fault.as_ref().map(Error::to_string),
        paths: paths.into_iter().map(thinned).collect(),
    }
}

/// A feature with no name is known by its first text, such as "highway: bus_stop".
fn name_of(item: &Item) -> String {
    let mut properties = item.feature.properties.as_object().into_iter().flatten();
    let first_text = properties.find(|(name, value)| value.is_string() && *name != "role");
    let hint = first_text.map_or(String::new(), |(name, value)| format!(" ({name}: {})", text_of(value)));
    item.name().unwrap_or_else(|| format!("Feature {}{hint}", item.feature.number))
}

fn add_paths(coordinates: &Value, geometry: Geometry, paths: &mut Vec<Vec<Point>>) {
    let parts = coordinates.as_array().into_iter().flatten();
    if let Some(point) = position(coordinates) {
        paths.push(vec![point]);
    } else if geometry == Geometry::Polygon && position(&coordinates[0]).is_some() {
        paths.push(parts.filter_map(position).collect());
    } else {
        parts.for_each(|part| add_paths(part, geometry, paths));
    }
}

fn role_offers() -> Vec<RoleOffer> {
    let offers = ROLES.iter().map(|&role| {
        let geometries = Geometry::ALL.into_iter().filter(|geometry| geometry.roles().any(|own| own == role));
        RoleOffer { name: role.name, label: role.label, kinds: geometries.map(Geometry::noun).collect() }
    });
    offers.collect()
}
