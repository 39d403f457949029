//! From a GeoJSON file to the site that it describes. docs/formats.md gives the rules.

use super::crs::{coordinates_of, system_of};
use super::description::{Defaults, DescribedSensor, DescribedZone, Description, Traits};
use super::geojson::{Feature, features};
use super::limits::{FARTHEST, MAX_ID_LENGTH};
use super::zone::{Role, Zone};
use crate::base::error::{Error, Result, refuse};
use crate::base::plane::Point;
use crate::base::text::{quoted, text_of};
use serde_json::Value;

/// The weight of a priority zone that states none.
const USUAL_WEIGHT: f64 = 2.0;

pub fn describe(file: &Value) -> Result<Description> {
    let found = features(file);
    let is_empty_collection = file["features"].as_array().is_some_and(Vec::is_empty);
    if found.is_empty() && !is_empty_collection {
        refuse!("this is not GeoJSON; use a FeatureCollection of polygons and points");
    }
    let mut site = Description {
        coordinates: coordinates_of(file),
        system: system_of(file).map(String::from),
        ..Description::default()
    };
    for feature in &found {
        add_feature(&mut site, feature).map_err(|fault| fault.at(format_args!("feature {}", feature.number)))?;
    }
    site.defaults = defaults(&file["defaults"]).map_err(|fault| fault.at("defaults"))?;
    site.check_limits()?;
    Ok(site)
}

pub(super) fn add_feature(site: &mut Description, feature: &Feature) -> Result<()> {
    let role = stated(feature.property("role")).map(|role| role.replace(['-', '_', ' '], ""));
    let (geometry, parts) = match feature.kind.strip_prefix("Multi") {
        Some(geometry) => (geometry, items(feature.coordinates)?),
        None => (feature.kind, std::slice::from_ref(feature.coordinates)),
    };
    match (geometry, role.as_deref()) {
        ("Polygon", role) => {
            let role = polygon_role(role.unwrap_or("field"), feature)?;
            for part in parts {
                let rings = items(part)?.iter().map(ring).collect::<Result<Vec<_>>>()?;
                if !rings.is_empty() {
                    site.zones.push(DescribedZone { feature: feature.number, zone: Zone { role, rings } });
                }
            }
        }
        ("Point", None | Some("sensor")) => {
            let id = sensor_id(feature)?;
            let traits = traits(feature.property("radius"), feature.property("fixed"), feature.property("reach"))?;
            for part in parts {
                site.sensors.push(DescribedSensor { place: point(part)?, id: id.clone(), traits });
            }
        }
        ("Point", Some("gateway")) => {
            for part in parts {
                site.gateways.push(point(part)?);
            }
        }
        ("Point", Some(other)) => {
            refuse!("{} is not a role that a point can have; use sensor or gateway", quoted(other))
        }
        _ => site.passed_over += 1,
    }
    Ok(())
}

fn polygon_role(name: &str, feature: &Feature) -> Result<Role> {
    Ok(match name {
        "field" => Role::Field,
        "keepout" => Role::Keepout,
        "allowed" => Role::Allowed,
        "priority" => {
            let allowed = "0, or a number from 0.000001 to 1000000";
            let fits = |weight| weight == 0.0 || (1e-6..=1e6).contains(&weight);
            Role::Priority(amount("weight", feature.property("weight"), allowed, fits)?.unwrap_or(USUAL_WEIGHT))
        }
        other => {
            refuse!("{} is not a role that a polygon can have; use field, keepout, allowed or priority", quoted(other))
        }
    })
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
    let fixed = match stated(fixed).as_deref() {
        None | Some("false" | "off" | "no" | "n" | "0" | "0.0") => false,
        Some("true" | "on" | "yes" | "y" | "1" | "1.0") => true,
        Some(text) => refuse!("fixed is {}; use true or false", quoted(text)),
    };
    let radius = amount("radius", radius, "a number above 0", |x| x > 0.0)?;
    let reach = amount("reach", reach, "a number from 0 up", |x| x >= 0.0)?;
    Ok(Traits { radius, fixed, reach })
}

fn defaults(member: &Value) -> Result<Defaults> {
    Ok(Defaults {
        radius: amount("radius", &member["radius"], "a length", |x| x > 0.0)?,
        reach: amount("reach", &member["reach"], "a length", |x| x >= 0.0)?,
        link: amount("link", &member["link"], "a length", |x| x > 0.0)?,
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
    let coordinate = |axis: usize| value[axis].as_f64().filter(|x| x.abs() <= FARTHEST);
    match (coordinate(0), coordinate(1)) {
        (Some(x), Some(y)) => Ok([x, y]),
        _ => refuse!("{} is not a position; use two finite numbers", quoted(&text_of(value))),
    }
}

fn items(value: &Value) -> Result<&[Value]> {
    value
        .as_array()
        .map(Vec::as_slice)
        .ok_or_else(|| Error::new("its coordinates do not have the nesting that its geometry type needs"))
}

/// A ring's corners, each once.
fn ring(value: &Value) -> Result<Vec<Point>> {
    let mut corners = items(value)?.iter().map(point).collect::<Result<Vec<_>>>()?;
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
    if corners.len() < 3 {
        refuse!("a ring has fewer than three corners");
    }
    Ok(corners)
}
