//! From a GeoJSON file to the site that it describes. docs/formats.md gives the rules.

use super::basis::Basis;
use super::description::{
    Defaults, DescribedGateway, DescribedSensor, DescribedWall, DescribedZone, Description, Traits,
};
use super::geojson::Feature;
use super::items::{Item, items, position};
use super::limits::{LONGEST_SIDE, MAX_ID_LENGTH};
use super::remarks::{assumed_roles, contents, missing_features, several_floors, unread_defaults};
use super::roles::{FIELD, Geometry, IGNORED, Meaning, NamedRole, SENSOR, WALL};
use super::zone::{Role, Zone};
use crate::base::error::{Error, Result, refuse};
use crate::base::plane::Point;
use crate::base::text::{quoted, text_of};
use serde_json::Value;

/// As much of a file as can be read.
pub struct Reading {
    pub description: Description,
    /// One for each item.
    pub verdicts: Vec<Verdict>,
    /// The first fault, with its place.
    pub fault: Option<Error>,
}

pub struct Verdict {
    /// None if it was given a role that it cannot have.
    pub role: Option<&'static NamedRole>,
    pub fault: Option<Error>,
}

pub fn describe(file: &Value) -> Result<Description> {
    let items = items(file);
    let is_empty_collection = file["features"].as_array().is_some_and(Vec::is_empty);
    if items.is_empty() && !is_empty_collection {
        refuse!("this is not GeoJSON; use a FeatureCollection of polygons and points");
    }
    let Reading { description, fault, .. } = read(file, &items, &[]);
    fault.map_or(Ok(description), Err)
}

/// `chosen` has the name of a role for each item whose own role it replaces.
pub fn read(file: &Value, items: &[Item], chosen: &[Option<String>]) -> Reading {
    let given = |(index, item)| given_role(item, chosen.get(index).and_then(Option::as_deref));
    let given: Vec<_> = items.iter().enumerate().map(given).collect();
    // The file alone decides this, so that changing one role changes no other.
    let lines_are_outlines = !items.iter().any(is_outline_by_file);
    let unstated = items.iter().zip(&given).filter(|(_, role)| matches!(role, Ok(None)));
    let unstated: Vec<&Item> = unstated.map(|(item, _)| item).collect();
    let mut description = Description {
        basis: Basis::of(file),
        contents: contents(items),
        lines_are_outlines,
        notes: assumed_roles(&unstated, lines_are_outlines),
        ..Description::default()
    };

    let mut verdicts = Vec::new();
    for (index, (item, given)) in items.iter().zip(given).enumerate() {
        let role = given.map(|given| given.unwrap_or(usual_role(item.geometry, lines_are_outlines)));
        let added = role.clone().and_then(|role| add_item(&mut description, index, item, role.meaning));
        verdicts.push(Verdict { role: role.ok(), fault: added.err() });
    }
    let used = items.iter().zip(&verdicts).filter(|(_, verdict)| verdict.role != Some(IGNORED));
    description.notes.extend(several_floors(used.map(|(item, _)| item)));
    description.notes.extend(missing_features(file));
    description.notes.extend(unread_defaults(file));
    let mut fault = items.iter().zip(&verdicts).find_map(|(item, verdict)| {
        verdict.fault.clone().map(|fault| fault.at(format_args!("feature {}", item.feature.number)))
    });
    match defaults(&file["defaults"]) {
        Ok(defaults) => description.defaults = defaults,
        Err(found) => fault = fault.or(Some(found.at("defaults"))),
    }
    Reading { description, verdicts, fault }
}

/// The role that the user or the file gives. A line's unknown role is not refused, since maps have roads with roles of their own.
fn given_role(item: &Item, chosen: Option<&str>) -> Result<Option<&'static NamedRole>> {
    let Some(name) = chosen.map(String::from).or_else(|| item.stated_role()) else { return Ok(None) };
    let role = item.geometry.roles().find(|role| role.name == name);
    if name == WALL.name && item.geometry == Geometry::Empty && item.feature.kind.ends_with("LineString") {
        refuse!("a wall needs two or more positions, each with two finite numbers");
    }
    if role.is_none() && matches!(item.geometry, Geometry::Polygon | Geometry::Point) {
        let names: Vec<&str> = item.geometry.roles().map(|role| role.name).collect();
        let noun = item.geometry.noun();
        refuse!("{} is not a role that a {noun} can have; use one of {}", quoted(&name), names.join(", "));
    }
    Ok(role)
}

fn is_outline_by_file(item: &Item) -> bool {
    given_role(item, None).is_ok_and(|role| role.unwrap_or(usual_role(item.geometry, false)) == FIELD)
}

fn usual_role(geometry: Geometry, lines_are_outlines: bool) -> &'static NamedRole {
    match geometry {
        Geometry::Polygon => FIELD,
        Geometry::ClosedLine if lines_are_outlines => FIELD,
        Geometry::Point => SENSOR,
        _ => IGNORED,
    }
}

/// Adds all of an item, or none of it.
fn add_item(site: &mut Description, index: usize, item: &Item, meaning: Meaning) -> Result<()> {
    let feature = &item.feature;
    let places = || parts(feature)?.iter().map(point).collect::<Result<Vec<_>>>();
    match meaning {
        Meaning::Zone(role) => {
            let role = weighted(role, feature)?;
            let label = item.label();
            let described = |rings| DescribedZone {
                item: index,
                feature: feature.number,
                label: label.clone(),
                zone: Zone { role, rings },
            };
            site.zones.extend(polygons(item)?.into_iter().filter(|rings| !rings.is_empty()).map(described));
        }
        Meaning::Wall => {
            site.walls.push(DescribedWall { item: index, label: item.label(), corners: item.path.clone() })
        }
        Meaning::Sensor => {
            let id = sensor_id(feature)?;
            let traits = traits(feature.property("radius"), feature.property("fixed"), feature.property("reach"))?;
            let described = |place| DescribedSensor { item: Some(index), place, id: id.clone(), traits };
            site.sensors.extend(places()?.into_iter().map(described));
        }
        Meaning::Gateway => {
            site.gateways.extend(places()?.into_iter().map(|place| DescribedGateway { item: index, place }));
        }
        Meaning::Nothing => {}
    }
    Ok(())
}

/// A priority zone may state its own weight.
fn weighted(role: Role, feature: &Feature) -> Result<Role> {
    let Role::Priority(usual) = role else { return Ok(role) };
    let allowed = "0, or a number from 0.000001 to 1000000";
    let fits = |weight| weight == 0.0 || (1e-6..=1e6).contains(&weight);
    Ok(Role::Priority(amount("weight", feature.property("weight"), allowed, fits)?.unwrap_or(usual)))
}

/// The rings of each polygon.
fn polygons(item: &Item) -> Result<Vec<Vec<Vec<Point>>>> {
    if item.geometry == Geometry::ClosedLine {
        return Ok(vec![vec![ring(item.path.clone())?]]);
    }
    let read_ring = |value| ring(list(value)?.iter().map(point).collect::<Result<_>>()?);
    parts(&item.feature)?.iter().map(|part| list(part)?.iter().map(read_ring).collect()).collect()
}

fn parts<'a>(feature: &Feature<'a>) -> Result<&'a [Value]> {
    if feature.kind.starts_with("Multi") {
        list(feature.coordinates)
    } else {
        Ok(std::slice::from_ref(feature.coordinates))
    }
}

fn sensor_id(feature: &Feature) -> Result<Option<String>> {
    let candidates = [feature.property("id"), feature.id, feature.property("name")];
    let id = candidates.into_iter().find(|id| id.is_string() || id.is_number()).map(text_of);
    if id.as_ref().is_some_and(|id| id.chars().count() > MAX_ID_LENGTH) {
        refuse!("its id is longer than {MAX_ID_LENGTH} characters");
    }
    Ok(id)
}

/// A sensor's own limits, from a feature's properties or from a table's cells.
pub(super) fn traits(radius: &Value, fixed: &Value, reach: &Value) -> Result<Traits> {
    let fixed = switch("fixed", fixed)?.unwrap_or(false);
    let radius = amount("radius", radius, "a number above 0", |x| x > 0.0)?;
    let reach = amount("reach", reach, "a number from 0 up", |x| x >= 0.0)?;
    Ok(Traits { radius, fixed, reach })
}

fn defaults(member: &Value) -> Result<Defaults> {
    Ok(Defaults {
        radius: amount("radius", &member["radius"], "a length", |x| x > 0.0)?,
        reach: amount("reach", &member["reach"], "a length", |x| x >= 0.0)?,
        link: amount("link", &member["link"], "a length", |x| x > 0.0)?,
        enclosed: switch("enclosed", &member["enclosed"])?,
        clearance: amount("clearance", &member["clearance"], "a length", |x| (0.0..=LONGEST_SIDE).contains(&x))?,
    })
}

/// A property that is true or false, if it is stated.
fn switch(name: &str, value: &Value) -> Result<Option<bool>> {
    Ok(match stated(value).as_deref() {
        None => None,
        Some("false" | "off" | "no" | "n" | "0" | "0.0") => Some(false),
        Some("true" | "on" | "yes" | "y" | "1" | "1.0") => Some(true),
        Some(text) => refuse!("{name} is {}; use true or false", quoted(text)),
    })
}

/// A property's text in lower case, unless it is absent, null or empty.
fn stated(value: &Value) -> Option<String> {
    let text = text_of(value).trim().to_lowercase();
    (!value.is_null() && !text.is_empty()).then_some(text)
}

/// A property that is a number, if it is stated.
fn amount(name: &str, value: &Value, allowed: &str, fits: fn(f64) -> bool) -> Result<Option<f64>> {
    let Some(text) = stated(value) else { return Ok(None) };
    match text.parse::<f64>() {
        Ok(number) if number.is_finite() && fits(number) => Ok(Some(number)),
        _ => refuse!("its {name} is {}; use {allowed}", quoted(&text)),
    }
}

fn point(value: &Value) -> Result<Point> {
    position(value)
        .ok_or_else(|| Error::new(format!("{} is not a position; use two finite numbers", quoted(&text_of(value)))))
}

fn list(value: &Value) -> Result<&[Value]> {
    value
        .as_array()
        .map(Vec::as_slice)
        .ok_or_else(|| Error::new("its coordinates do not have the nesting that its geometry type needs"))
}

/// A ring's corners, each once.
fn ring(mut corners: Vec<Point>) -> Result<Vec<Point>> {
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
    if corners.len() < 3 {
        refuse!("a ring has fewer than three corners");
    }
    Ok(corners)
}
