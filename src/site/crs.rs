//! Coordinate systems: what a file's coordinates are measured in, and how far its lengths are from those on the ground.

use super::description::Coordinates;
use super::frame::{EQUATOR_RADIUS, is_on_globe};
use super::geojson::features;
use serde_json::{Value, json};

/// Each line gives the first EPSG code of a range, and the unit of that range.
const UNITS: &str = include_str!("../../data/epsg/units.txt");
const HIGHEST_EPSG_CODE: u32 = 32_767;
const MERCATOR_CODES: [u32; 5] = [3395, 3785, 3857, 102_100, 900_913];
const LONGEST_NAME: usize = 200;

/// The name of the file's coordinate system, such as `urn:ogc:def:crs:EPSG::25832`.
pub fn system_of(file: &Value) -> Option<&str> {
    file["crs"]["properties"]["name"].as_str().filter(|name| name.len() <= LONGEST_NAME)
}

/// The member `crs` for a system.
pub fn crs(system: &str) -> Value {
    json!({ "type": "name", "properties": { "name": system } })
}

/// Coordinates are degrees, as RFC 7946 says, unless the file has `units`, or a `crs` that names a projected system,
/// or they cannot be degrees.
pub fn coordinates_of(file: &Value) -> Coordinates {
    if let Some(unit) = file["units"].as_str().or(file["unit"].as_str()) {
        let is_degrees = unit.to_ascii_lowercase().starts_with("deg");
        return if is_degrees { Coordinates::Degrees } else { Coordinates::Flat(unit.into()) };
    }
    match system_of(file).map_or("degrees", unit_of) {
        "degrees" if features(file).iter().all(|feature| fit_degrees(feature.coordinates)) => Coordinates::Degrees,
        "degrees" => Coordinates::Flat("m".into()),
        unit => Coordinates::Flat(unit.into()),
    }
}

/// How many of a system's units make a metre on the ground, at a northing, if it is Mercator's.
pub fn mercator_stretch(system: &str, northing: f64) -> Option<f64> {
    MERCATOR_CODES.contains(&code_of(system)?).then(|| libm::cosh(northing / EQUATOR_RADIUS))
}

fn code_of(system: &str) -> Option<u32> {
    system.rsplit([':', '/']).next()?.parse().ok()
}

fn unit_of(system: &str) -> &'static str {
    let is_epsg = system.to_ascii_uppercase().contains("EPSG");
    let code = code_of(system).filter(|&code| is_epsg && code <= HIGHEST_EPSG_CODE);
    let ranges = UNITS.lines().filter_map(|line| line.split_once(' '));
    match ranges.take_while(|(first_code, _)| first_code.parse().ok() <= code).last() {
        Some((_, unit)) => unit,
        None if system.contains("CRS8") => "degrees",
        None => "m",
    }
}

fn fit_degrees(coordinates: &Value) -> bool {
    match (coordinates[0].as_f64(), coordinates[1].as_f64()) {
        (Some(x), Some(y)) => is_on_globe([x, y]),
        _ => coordinates.as_array().into_iter().flatten().all(fit_degrees),
    }
}
