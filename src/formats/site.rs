//! A site as the Plan page keeps and saves it: GeoJSON with one polygon or point a feature, and every role stated.

use super::table::decode::decode;
use crate::base::error::{Error, Result};
use crate::settings::Settings;
use crate::settings::kinds::Kind;
use crate::settings::site_file::{Contents, Geojson, LARGEST_FILE, SiteFile, Traits};
use crate::settings::tasks::ModelKind;
use crate::site::geojson::{Feature, crs, features};
use crate::site::ground::{Role, Zone};
use serde_json::{Value, json};

pub fn file(bytes: &[u8]) -> Result<SiteFile> {
    Geojson.check("site", &decode(bytes, None, LARGEST_FILE, |_| false)?.text.into())
}

/// None for a file that has no polygon and no role, and so holds only positions, if anything.
pub fn read(bytes: &[u8]) -> Result<Option<Value>> {
    let parsed = decode(bytes, None, LARGEST_FILE, |_| false)
        .ok()
        .and_then(|decoded| serde_json::from_str::<Value>(&decoded.text).ok());
    let is_site = |file: &Value| {
        features(file).iter().any(|feature| {
            feature.kind.ends_with("Polygon") || (feature.kind == "Point" && feature.properties["role"].is_string())
        })
    };
    let Some(file) = parsed.filter(is_site) else { return Ok(None) };
    let site = Geojson.check("site", &file)?.contents()?;
    let each = features(&file).iter().map(with_own_properties).collect::<Result<Vec<_>>>()?;
    Ok(Some(collection(&site, each.concat())))
}

/// A feature's parts in our form, with the names, numbers and switches of her own that it had.
fn with_own_properties(feature: &Feature) -> Result<Vec<Value>> {
    const OURS: [&str; 5] = ["role", "weight", "radius", "fixed", "reach"];
    let mut alone = Contents::default();
    alone.add(feature)?;
    let mut parts = features_of(&alone);
    // Each part gets a copy, so a long text on very many parts is left out.
    if parts.len().saturating_sub(1) * feature.properties.to_string().len() > 100_000 {
        return Ok(parts);
    }
    let is_hers = |(name, value): &(&String, &Value)| {
        let name = name.trim().to_lowercase();
        !(OURS.contains(&name.as_str()) || value.is_null() || value.is_object() || value.is_array())
            && (name != "id" || alone.sensors.is_empty())
    };
    for (name, value) in feature.properties.as_object().into_iter().flatten().filter(is_hers) {
        parts.iter_mut().for_each(|part| part["properties"][name] = value.clone());
    }
    Ok(parts)
}

/// The site that settings come to, with its rectangle and its starts spelt out, and the notes on what was assumed.
pub fn of_settings(settings: &Settings) -> Result<(Value, Vec<String>)> {
    let setup = settings
        .clone()
        .model(ModelKind::Area)
        .algorithm(crate::settings::algorithms::Algorithm::Basin)
        .evaluations(1)
        .resolve_any()?;
    let (site, model) = setup.site.zip(setup.area).ok_or_else(|| Error::new("problem: use wsn"))?;
    let values = setup.values;
    let mut contents = values.site.as_ref().map(SiteFile::contents).transpose()?.unwrap_or_default();
    if !contents.zones.iter().any(|(_, zone)| zone.role == Role::Field) {
        let (width, height) = (site.field.width, site.field.height);
        let ring = [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]].map(|corner| site.frame.to_own(corner));
        contents.zones.insert(0, (0, Zone { role: Role::Field, rings: vec![ring.into()] }));
    }
    let sensor = |(i, place)| {
        let sensor: &crate::problems::area::Sensor = &model.sensors[i];
        let reach = Some(sensor.reach).filter(|&reach| reach.is_finite() && Some(reach) != values.reach);
        (place, Some(site.id(i)), Traits { radius: sensor.radius, fixed: sensor.fixed, reach })
    };
    contents.sensors = site.own_start().into_iter().enumerate().map(sensor).collect();
    contents.unit = (!values.degrees).then(|| values.unit.unwrap_or("units".into()));
    contents.defaults = [Some(values.radius), values.reach, values.link];
    Ok((collection(&contents, features_of(&contents)), setup.notes))
}

fn features_of(site: &Contents) -> Vec<Value> {
    let feature = |kind: &str, coordinates: Value, mut properties: Value| {
        properties.as_object_mut().into_iter().for_each(|entries| entries.retain(|_, value| !value.is_null()));
        json!({ "type": "Feature", "properties": properties, "geometry": { "type": kind, "coordinates": coordinates } })
    };
    let zones = site.zones.iter().map(|(_, Zone { role, rings })| {
        let properties = match role {
            Role::Field => json!({ "role": "field" }),
            Role::Keepout => json!({ "role": "keepout" }),
            Role::Allowed => json!({ "role": "allowed" }),
            Role::Priority(weight) => json!({ "role": "priority", "weight": weight }),
        };
        feature("Polygon", rings.iter().map(|ring| json!([&ring[..], &ring[..1]].concat())).collect(), properties)
    });
    let sensors = site.sensors.iter().map(|(place, id, Traits { radius, fixed, reach })| {
        feature(
            "Point",
            json!(place),
            json!({ "role": "sensor", "id": id, "radius": radius, "fixed": fixed.then_some(true), "reach": reach }),
        )
    });
    let gateways = site.gateways.iter().map(|place| feature("Point", json!(place), json!({ "role": "gateway" })));
    zones.chain(sensors).chain(gateways).collect()
}

fn collection(site: &Contents, features: Vec<Value>) -> Value {
    let [radius, reach, link] = site.defaults;
    let mut file = json!({
        "type": "FeatureCollection",
        "units": site.unit.as_deref().unwrap_or("degrees"),
        "defaults": { "radius": radius, "reach": reach, "link": link },
        "features": features,
    });
    if let Some(system) = &site.system {
        file["crs"] = crs(system);
    }
    file
}
