//! Coordinate systems: their names and their units.

use crate::base::text::text_of;
use serde_json::{Value, json};
use std::ops::RangeInclusive;

/// Each line gives the first EPSG code of a range, and the unit of that range.
const UNITS: &str = include_str!("../../data/epsg/units.txt");
const EPSG_CODES: RangeInclusive<u32> = 2000..=32_767;
/// OGC's names for longitude and latitude.
const GEOGRAPHIC_NAMES: [&str; 6] = ["CRS84", "CRS83", "CRS27", "CRS:84", "CRS:83", "CRS:27"];
const LONGEST_NAME: usize = 200;

/// The name of the file's coordinate system, such as `urn:ogc:def:crs:EPSG::25832`.
pub fn system_of(file: &Value) -> Option<&str> {
    file["crs"]["properties"]["name"].as_str().filter(|name| name.len() <= LONGEST_NAME)
}

/// A system that is given in a less usual way: by its code, as old servers do, or on the first feature, as PostGIS does.
pub fn unusual_system_of(file: &Value) -> Option<String> {
    let first = &file["features"][0];
    [file, &file["geometry"], first, &first["geometry"]].into_iter().find_map(|owner| {
        let code = text_of(&owner["crs"]["properties"]["code"]).parse::<u32>().ok();
        system_of(owner).map(String::from).or(code.map(|code| format!("EPSG:{code}")))
    })
}

/// The member `crs` for a system.
pub fn crs(system: &str) -> Value {
    json!({ "type": "name", "properties": { "name": system } })
}

/// A compound name lists the horizontal system first, and then the one for heights.
pub fn code_of(system: &str) -> Option<u32> {
    system.split([',', '+', '&']).find_map(|part| part.rsplit([':', '/']).next()?.trim().parse().ok())
}

/// "degrees", or the name of a length. None for a system that the table does not have.
pub fn unit_of(system: &str) -> Option<&'static str> {
    let name = system.to_ascii_uppercase();
    if GEOGRAPHIC_NAMES.iter().any(|geographic| name.contains(geographic)) {
        return Some("degrees");
    }
    let code = code_of(system).filter(|code| name.contains("EPSG") && EPSG_CODES.contains(code))?;
    let ranges = UNITS.lines().filter_map(|line| line.split_once(' '));
    ranges.take_while(|(first_code, _)| first_code.parse().ok() <= Some(code)).last().map(|(_, unit)| unit)
}
