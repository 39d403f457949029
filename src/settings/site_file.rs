//! The setting `site`: a GeoJSON file of zones, sensors and gateways. docs/formats.md gives its rules.

use super::kinds::{FARTHEST, Kind, MAX_ID_LENGTH, MAX_SENSORS, SWITCH, Written, text_of};
use crate::base::error::{Error, Result, quoted, refuse};
use crate::base::problem::IS_SLIM;
use crate::site::edges::Point;
use crate::site::geojson::{Feature, features, flat_unit, system};
use crate::site::ground::{Role, Zone};
use serde_json::Value;
use std::sync::Arc;

pub const LARGEST_FILE: usize = 10_000_000;
const MOST_VERTICES: usize = 20_000;
const MOST_GATEWAYS: usize = 100;
const MOST_WEIGHTS: usize = 50;

/// The text of a site's GeoJSON file, for [`Settings::site`](crate::Settings::site).
#[derive(Clone, Debug, PartialEq)]
pub struct SiteFile(Arc<Value>);

impl From<&str> for SiteFile {
    fn from(text: &str) -> Self {
        Self(Arc::new(text.into()))
    }
}

impl Written for SiteFile {
    fn json(&self) -> Value {
        Value::clone(&self.0)
    }

    fn text(&self) -> String {
        if IS_SLIM { String::new() } else { self.0.to_string() }
    }
}

pub struct Geojson;

impl Kind<SiteFile> for Geojson {
    fn allowed(&self) -> String {
        "a GeoJSON FeatureCollection".into()
    }

    fn read(&self, value: &Value) -> Option<SiteFile> {
        self.check("site", value).ok()
    }

    fn check(&self, name: &str, value: &Value) -> Result<SiteFile> {
        if IS_SLIM {
            refuse!("{name}: a site needs the full build");
        }
        let parse = |text: &str| {
            serde_json::from_str(text)
                .map_err(|fault| Error::new(format!("{name}: this is not a whole JSON file: {fault}")))
        };
        let file = SiteFile(Arc::new(value.as_str().map_or_else(|| Ok(value.clone()), parse)?));
        file.contents().map_err(|fault| fault.at(name))?;
        Ok(file)
    }
}

/// What one sensor has of its own.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    pub radius: Option<f64>,
    pub fixed: bool,
    pub reach: Option<f64>,
}

/// A property that may be absent, null or empty.
fn stated(value: &Value) -> Option<String> {
    Some(text_of(value).trim().to_lowercase()).filter(|text| !value.is_null() && !text.is_empty())
}

fn amount(name: &str, value: &Value, allowed: &str, fits: fn(f64) -> bool) -> Result<Option<f64>> {
    let read = |text: String| {
        text.parse()
            .ok()
            .filter(|&x: &f64| x.is_finite() && fits(x))
            .ok_or_else(|| Error::new(format!("its {name} is {}; use {allowed}", quoted(&text))))
    };
    stated(value).map(read).transpose()
}

impl Traits {
    pub fn read([radius, fixed, reach]: [&Value; 3]) -> Result<Self> {
        let fixed = match stated(fixed).as_deref() {
            None | Some("no" | "n" | "0.0") => false,
            Some("yes" | "y" | "1.0") => true,
            Some(text) => SWITCH
                .read(&text.into())
                .ok_or_else(|| Error::new(format!("fixed is {}; use true or false", quoted(text))))?,
        };
        let radius = amount("radius", radius, "a number above 0", |x| x > 0.0)?;
        Ok(Self { radius, fixed, reach: amount("reach", reach, "a number from 0 up", |x| x >= 0.0)? })
    }
}

/// A site in the file's own coordinates.
#[derive(Default)]
pub struct Contents {
    /// None for degrees.
    pub unit: Option<String>,
    /// The name of the coordinate system.
    pub system: Option<String>,
    /// Each with the number of its feature.
    pub zones: Vec<(usize, Zone)>,
    pub sensors: Vec<(Point, Option<String>, Traits)>,
    pub gateways: Vec<Point>,
    /// The radius, reach and link that hold unless the settings give them.
    pub defaults: [Option<f64>; 3],
    pub passed_over: usize,
}

fn point(value: &Value) -> Result<Point> {
    match [0, 1].map(|k| value[k].as_f64().filter(|x| x.abs() <= FARTHEST)) {
        [Some(x), Some(y)] => Ok([x, y]),
        _ => refuse!("{} is not a position; use two finite numbers", quoted(&text_of(value))),
    }
}

fn items(value: &Value) -> Result<&[Value]> {
    value.as_array().map(Vec::as_slice).ok_or_else(|| Error::new("its coordinates are not nested as its type asks"))
}

fn ring(value: &Value) -> Result<Vec<Point>> {
    let mut points = items(value)?.iter().map(point).collect::<Result<Vec<_>>>()?;
    points.dedup();
    if points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    if points.len() < 3 {
        refuse!("a ring has fewer than three corners");
    }
    Ok(points)
}

impl Contents {
    pub fn add(&mut self, feature: &Feature) -> Result<()> {
        let property = |name: &str| {
            let mut entries = feature.properties.as_object().into_iter().flatten();
            entries.find(|(key, _)| key.trim().eq_ignore_ascii_case(name)).map_or(&Value::Null, |(_, value)| value)
        };
        let role = stated(property("role")).map(|role| role.replace(['-', '_', ' '], ""));
        let parts = if feature.kind.starts_with("Multi") {
            items(feature.coordinates)?
        } else {
            std::slice::from_ref(feature.coordinates)
        };
        match (feature.kind.trim_start_matches("Multi"), role.as_deref()) {
            ("Polygon", role) => {
                let weight = || {
                    amount("weight", property("weight"), "0, or a number from 0.000001 to 1000000", |x| {
                        x == 0.0 || (1e-6..=1e6).contains(&x)
                    })
                };
                let role = match role.unwrap_or("field") {
                    "field" => Role::Field,
                    "keepout" => Role::Keepout,
                    "allowed" => Role::Allowed,
                    "priority" => Role::Priority(weight()?.unwrap_or(2.0)),
                    other => {
                        refuse!("{} is no role for a polygon; use field, keepout, allowed or priority", quoted(other))
                    }
                };
                for part in parts {
                    let rings: Vec<_> = items(part)?.iter().map(ring).collect::<Result<_>>()?;
                    self.zones.extend((!rings.is_empty()).then_some((feature.number, Zone { role, rings })));
                }
            }
            ("Point", None | Some("sensor")) => {
                let id = [property("id"), feature.id, property("name")]
                    .into_iter()
                    .find(|id| id.is_string() || id.is_number())
                    .map(text_of);
                if id.as_ref().is_some_and(|id| id.chars().count() > MAX_ID_LENGTH) {
                    refuse!("its id is longer than {MAX_ID_LENGTH} characters");
                }
                let traits = Traits::read(["radius", "fixed", "reach"].map(property))?;
                for part in parts {
                    self.sensors.push((point(part)?, id.clone(), traits));
                }
            }
            ("Point", Some("gateway")) => self.gateways.extend(parts.iter().map(point).collect::<Result<Vec<_>>>()?),
            ("Point", Some(other)) => refuse!("{} is no role for a point; use sensor or gateway", quoted(other)),
            _ => self.passed_over += 1,
        }
        Ok(())
    }
}

impl SiteFile {
    pub(crate) fn contents(&self) -> Result<Contents> {
        let (file, found) = (&*self.0, features(&self.0));
        if found.is_empty() && !file["features"].as_array().is_some_and(Vec::is_empty) {
            refuse!("this is not GeoJSON; use a FeatureCollection of polygons and points");
        }
        let mut site =
            Contents { unit: flat_unit(file), system: system(file).map(String::from), ..Contents::default() };
        for feature in &found {
            site.add(feature).map_err(|fault| fault.at(format_args!("feature {}", feature.number)))?;
        }
        for (default, name) in site.defaults.iter_mut().zip(["radius", "reach", "link"]) {
            let fits: fn(f64) -> bool = if name == "reach" { |x| x >= 0.0 } else { |x| x > 0.0 };
            *default = amount(name, &file["defaults"][name], "a length", fits).map_err(|fault| fault.at("defaults"))?;
        }
        let roles: Vec<Role> =
            site.zones.iter().map(|(_, zone)| zone.role).filter(|role| matches!(role, Role::Priority(_))).collect();
        for (count, most, what) in [
            (site.zones.iter().flat_map(|(_, zone)| &zone.rings).map(Vec::len).sum(), MOST_VERTICES, "vertices"),
            (site.sensors.len(), MAX_SENSORS, "sensors"),
            (site.gateways.len(), MOST_GATEWAYS, "gateways"),
            (
                (0..roles.len().min(MOST_VERTICES)).filter(|&k| !roles[..k].contains(&roles[k])).count(),
                MOST_WEIGHTS,
                "different weights",
            ),
        ] {
            if count > most {
                refuse!("it has {count} {what}, and at most {most} are allowed");
            }
        }
        Ok(site)
    }
}
