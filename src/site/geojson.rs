//! What every GeoJSON file has, whether it holds positions or a whole site.

use crate::site::frame::EQUATOR_RADIUS;
use serde_json::{Value, json};

/// One geometry, with the feature that it belongs to.
pub struct Feature<'a> {
    /// The feature's place in the file, from 1.
    pub number: usize,
    /// The geometry's type; empty if it has none.
    pub kind: &'a str,
    pub coordinates: &'a Value,
    pub properties: &'a Value,
    pub id: &'a Value,
}

/// The geometries of a collection, a list of features, one feature or a bare geometry. Other JSON has none.
pub fn features(file: &Value) -> Vec<Feature<'_>> {
    fn add<'a>(found: &mut Vec<Feature<'a>>, number: usize, feature: &'a Value, geometry: &'a Value) {
        match geometry["geometries"].as_array() {
            Some(parts) => parts.iter().for_each(|part| add(found, number, feature, part)),
            None => {
                let (kind, coordinates) = (geometry["type"].as_str().unwrap_or(""), &geometry["coordinates"]);
                found.push(Feature {
                    number,
                    kind,
                    coordinates,
                    properties: &feature["properties"],
                    id: &feature["id"],
                });
            }
        }
    }
    let (list, mut found) = (file["features"].as_array().or(file.as_array()), Vec::new());
    for (number, feature) in (1..).zip(list.map_or(std::slice::from_ref(file), Vec::as_slice)) {
        let is_bare =
            feature["type"].is_string() && (feature["coordinates"].is_array() || feature["geometries"].is_array());
        if feature["type"] == "Feature" || feature["geometry"]["coordinates"].is_array() {
            add(&mut found, number, feature, &feature["geometry"]);
        } else if is_bare
            && ["Point", "Polygon", "String", "Collection"]
                .iter()
                .any(|end| feature["type"].as_str().is_some_and(|kind| kind.ends_with(end)))
        {
            add(&mut found, number, feature, feature);
        }
    }
    found
}

fn fits_degrees(coordinates: &Value) -> bool {
    match (coordinates[0].as_f64(), coordinates[1].as_f64()) {
        (Some(x), Some(y)) => x.abs() <= 180.0 && y.abs() <= 90.0,
        _ => coordinates.as_array().into_iter().flatten().all(fits_degrees),
    }
}

/// The name of the file's coordinate system, such as `urn:ogc:def:crs:EPSG::25832`.
pub fn system(file: &Value) -> Option<&str> {
    file["crs"]["properties"]["name"].as_str().filter(|name| name.len() <= 200)
}

/// The member `crs` for a system.
pub fn crs(system: &str) -> Value {
    json!({ "type": "name", "properties": { "name": system } })
}

fn code(system: &str) -> Option<u32> {
    system.rsplit([':', '/']).next()?.parse().ok()
}

/// How many of a system's units make a metre on the ground, at a northing, if it is Mercator's.
pub fn mercator_stretch(system: &str, northing: f64) -> Option<f64> {
    [3395, 3785, 3857, 102_100, 900_913].contains(&code(system)?).then(|| libm::cosh(northing / EQUATOR_RADIUS))
}

fn unit_of(system: &str) -> &'static str {
    let lines = include_str!("../../data/epsg/units.txt").lines().filter_map(|line| line.split_once(' '));
    let listed = code(system).filter(|&code| code < 32_768 && system.to_ascii_uppercase().contains("EPSG"));
    let line = lines.take_while(|(first, _)| first.parse().ok() <= listed).last();
    line.map_or(if system.contains("CRS8") { "degrees" } else { "m" }, |(_, unit)| unit)
}

/// The unit of a file whose coordinates are flat. They are degrees, as RFC 7946 says, unless the file has `units`,
/// or a `crs` that names a projected system, or they cannot be degrees.
pub fn flat_unit(file: &Value) -> Option<String> {
    if let Some(unit) = file["units"].as_str().or(file["unit"].as_str()) {
        return (!unit.to_ascii_lowercase().starts_with("deg")).then(|| unit.to_owned());
    }
    match system(file).map_or("degrees", unit_of) {
        "degrees" => (!features(file).iter().all(|feature| fits_degrees(feature.coordinates))).then(|| "m".into()),
        unit => Some(unit.into()),
    }
}
