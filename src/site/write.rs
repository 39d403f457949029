//! From a description to GeoJSON in its tidy form: one polygon, wall or point a feature, and every role stated.
//! The Plan page edits and saves that form.

use super::crs::crs;
use super::description::{DescribedSensor, Description};
use super::items::Item;
use super::roles;
use super::zone::Zone;
use serde_json::{Value, json};

/// The members that are written anew, or that an edit would make untrue. All others are kept.
const OUR_MEMBERS: [&str; 7] = ["type", "features", "units", "unit", "crs", "defaults", "bbox"];
/// The properties that have a meaning here. All others are the user's own.
const OUR_PROPERTIES: [&str; 5] = ["role", "weight", "radius", "fixed", "reach"];
/// Each part of a feature gets a copy of its properties, unless the copies would be longer than this.
const MOST_COPIED_TEXT: usize = 100_000;

/// The file of a site that has these features.
pub fn collection(site: &Description, features: Vec<Value>) -> Value {
    let mut file = json!({
        "type": "FeatureCollection",
        "units": site.basis.coordinates.name(),
        "defaults": { "radius": site.defaults.radius, "reach": site.defaults.reach, "link": site.defaults.link },
        "features": features,
    });
    if let Some(enclosed) = site.defaults.enclosed {
        file["defaults"]["enclosed"] = enclosed.into();
    }
    if let Some(clearance) = site.defaults.clearance {
        file["defaults"]["clearance"] = clearance.into();
    }
    if let Some(system) = site.basis.fitting_system() {
        file["crs"] = crs(system);
    }
    file
}

pub fn features_of(site: &Description) -> Vec<Value> {
    features_with_items(site).map(|(_, feature)| feature).collect()
}

fn features_with_items(site: &Description) -> impl Iterator<Item = (Option<usize>, Value)> {
    let zones = site.zones.iter().map(|described| (Some(described.item), zone_feature(&described.zone)));
    let sensors = site.sensors.iter().map(|sensor| (sensor.item, sensor_feature(sensor)));
    let gateway = |place| feature("Point", json!(place), json!({ "role": "gateway" }));
    let wall = |corners| feature("LineString", json!(corners), json!({ "role": roles::WALL.name }));
    let walls = site.walls.iter().map(move |own| (Some(own.item), wall(&own.corners)));
    zones.chain(walls).chain(sensors).chain(site.gateways.iter().map(move |own| (Some(own.item), gateway(own.place))))
}

/// The tidy form of the file that a site was read from. It keeps the file's order, and the user's own members and properties.
pub fn tidy_file(original: &Value, items: &[Item], site: &Description) -> Value {
    let mut parts = vec![Vec::new(); items.len()];
    for (item, feature) in features_with_items(site) {
        if let Some(item) = item {
            parts[item].push(feature);
        }
    }
    for (item, parts) in items.iter().zip(&mut parts) {
        copy_properties(item.feature.properties, parts);
    }
    let mut file = collection(site, parts.into_iter().flatten().collect());
    let members = original.as_object().filter(|_| original["features"].is_array()).into_iter().flatten();
    for (name, value) in members.filter(|(name, _)| !OUR_MEMBERS.contains(&name.as_str())) {
        file[name] = value.clone();
    }
    file
}

/// Gives the parts of a feature its own names, numbers and switches.
fn copy_properties(properties: &Value, parts: &mut [Value]) {
    let Some(first) = parts.first() else { return };
    let is_sensor = first["properties"]["role"] == "sensor";
    if (parts.len() - 1).saturating_mul(properties.to_string().len()) > MOST_COPIED_TEXT {
        return;
    }
    for (name, value) in properties.as_object().into_iter().flatten() {
        let key = name.trim().to_lowercase();
        let is_ours = OUR_PROPERTIES.contains(&key.as_str()) || (key == "id" && is_sensor);
        let is_simple = value.is_string() || value.is_number() || value.is_boolean();
        if is_simple && !is_ours {
            parts.iter_mut().for_each(|part| part["properties"][name] = value.clone());
        }
    }
}

pub fn zone_feature(zone: &Zone) -> Value {
    let properties = json!({ "role": roles::of_zone(zone.role).name, "weight": zone.weight() });
    let closed_rings = zone.rings.iter().map(|ring| json!([&ring[..], &ring[..1]].concat()));
    feature("Polygon", closed_rings.collect(), properties)
}

fn sensor_feature(DescribedSensor { place, id, traits, .. }: &DescribedSensor) -> Value {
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
