//! From a description to GeoJSON in its tidy form: one polygon or point a feature, and every role stated.
//! The Plan page edits and saves that form.

use super::crs::crs;
use super::description::{Coordinates, DescribedSensor, Description};
use super::geojson::Feature;
use super::read::add_feature;
use super::zone::{Role, Zone};
use crate::base::error::Result;
use serde_json::{Value, json};

/// The properties that have a meaning here. All others are the user's own.
const OUR_PROPERTIES: [&str; 5] = ["role", "weight", "radius", "fixed", "reach"];
/// Each part of a feature gets a copy of its properties, unless the copies would be longer than this.
const MOST_COPIED_TEXT: usize = 100_000;

/// The file of a site that has these features.
pub fn collection(site: &Description, features: Vec<Value>) -> Value {
    let units = match &site.coordinates {
        Coordinates::Degrees => "degrees",
        Coordinates::Flat(unit) => unit,
    };
    let mut file = json!({
        "type": "FeatureCollection",
        "units": units,
        "defaults": { "radius": site.defaults.radius, "reach": site.defaults.reach, "link": site.defaults.link },
        "features": features,
    });
    if let Some(system) = &site.system {
        file["crs"] = crs(system);
    }
    file
}

pub fn features_of(site: &Description) -> Vec<Value> {
    let zones = site.zones.iter().map(|described| zone_feature(&described.zone));
    let sensors = site.sensors.iter().map(sensor_feature);
    let gateways = site.gateways.iter().map(|place| feature("Point", json!(place), json!({ "role": "gateway" })));
    zones.chain(sensors).chain(gateways).collect()
}

/// A feature of the user's file as tidy features. They keep its own names, numbers and switches.
pub fn tidied(original: &Feature) -> Result<Vec<Value>> {
    let mut alone = Description::default();
    add_feature(&mut alone, original)?;
    let mut parts = features_of(&alone);
    let copies = parts.len().saturating_sub(1);
    if copies.saturating_mul(original.properties.to_string().len()) > MOST_COPIED_TEXT {
        return Ok(parts);
    }
    for (name, value) in original.properties.as_object().into_iter().flatten() {
        let key = name.trim().to_lowercase();
        let is_ours = OUR_PROPERTIES.contains(&key.as_str()) || (key == "id" && !alone.sensors.is_empty());
        let is_simple = value.is_string() || value.is_number() || value.is_boolean();
        if is_simple && !is_ours {
            parts.iter_mut().for_each(|part| part["properties"][name] = value.clone());
        }
    }
    Ok(parts)
}

pub fn zone_feature(zone: &Zone) -> Value {
    let properties = match zone.role {
        Role::Field => json!({ "role": "field" }),
        Role::Keepout => json!({ "role": "keepout" }),
        Role::Allowed => json!({ "role": "allowed" }),
        Role::Priority(weight) => json!({ "role": "priority", "weight": weight }),
    };
    let closed_rings = zone.rings.iter().map(|ring| json!([&ring[..], &ring[..1]].concat()));
    feature("Polygon", closed_rings.collect(), properties)
}

fn sensor_feature(DescribedSensor { place, id, traits }: &DescribedSensor) -> Value {
    let properties = json!({
        "role": "sensor",
        "id": id,
        "radius": traits.radius,
        "fixed": traits.fixed.then_some(true),
        "reach": traits.reach,
    });
    feature("Point", json!(place), properties)
}

/// Properties that are null are left out.
fn feature(geometry: &str, coordinates: Value, mut properties: Value) -> Value {
    if let Some(entries) = properties.as_object_mut() {
        entries.retain(|_, value| !value.is_null());
    }
    json!({ "type": "Feature", "properties": properties, "geometry": { "type": geometry, "coordinates": coordinates } })
}
