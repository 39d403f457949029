//! The geometries in a GeoJSON file, whether it holds positions or a whole site.

use serde_json::Value;

/// One geometry, with the feature that it belongs to.
#[derive(Clone, Copy)]
pub struct Feature<'a> {
    /// The feature's place in the file, from 1.
    pub number: usize,
    /// The geometry's type; empty if it has none.
    pub kind: &'a str,
    pub coordinates: &'a Value,
    pub properties: &'a Value,
    pub id: &'a Value,
}

impl Feature<'_> {
    /// A property, whatever the case of its name; null if there is none.
    pub fn property(&self, name: &str) -> &Value {
        let mut entries = self.properties.as_object().into_iter().flatten();
        entries.find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map_or(&Value::Null, |(_, value)| value)
    }
}

/// The geometries of a collection, a list of features, one feature or a bare geometry. Other JSON has none.
pub fn features(file: &Value) -> Vec<Feature<'_>> {
    let list = file["features"].as_array().or(file.as_array());
    let members = list.map_or(std::slice::from_ref(file), Vec::as_slice);
    let mut found = Vec::new();
    for (number, member) in (1..).zip(members) {
        if member["type"] == "Feature" || member["geometry"]["coordinates"].is_array() {
            add_geometry(&mut found, number, member, &member["geometry"]);
        } else if is_bare_geometry(member) {
            add_geometry(&mut found, number, member, member);
        }
    }
    found
}

fn is_bare_geometry(value: &Value) -> bool {
    let kind = value["type"].as_str().unwrap_or_default();
    let is_geometry = ["Point", "Polygon", "String", "Collection"].iter().any(|ending| kind.ends_with(ending));
    is_geometry && (value["coordinates"].is_array() || value["geometries"].is_array())
}

fn add_geometry<'a>(found: &mut Vec<Feature<'a>>, number: usize, feature: &'a Value, geometry: &'a Value) {
    match geometry["geometries"].as_array() {
        Some(parts) => parts.iter().for_each(|part| add_geometry(found, number, feature, part)),
        None => found.push(Feature {
            number,
            kind: geometry["type"].as_str().unwrap_or_default(),
            coordinates: &geometry["coordinates"],
            properties: &feature["properties"],
            id: &feature["id"],
        }),
    }
}
