//! The geometry of one feature, as the readers of other formats gather it, and as GeoJSON.

use crate::base::plane::Point;
use serde::Serialize;
use serde_json::{Map, Value, json};

pub type Properties = Map<String, Value>;

/// However a file nests a feature's parts, they become at most three geometries.
#[derive(Default)]
pub struct Shapes {
    /// Each is an outline and then its cut-outs.
    pub polygons: Vec<Vec<Vec<Point>>>,
    pub lines: Vec<Vec<Point>>,
    pub points: Vec<Point>,
}

impl Shapes {
    pub fn is_empty(&self) -> bool {
        self.has_only_points() && self.points.is_empty()
    }

    pub fn has_only_points(&self) -> bool {
        self.polygons.is_empty() && self.lines.is_empty()
    }

    pub fn append(&mut self, other: &mut Self) {
        self.polygons.append(&mut other.polygons);
        self.lines.append(&mut other.lines);
        self.points.append(&mut other.points);
    }

    pub fn vertices(&self) -> impl Iterator<Item = Point> {
        self.polygons.iter().flatten().chain(&self.lines).flatten().chain(&self.points).copied()
    }

    pub fn feature(&self, properties: Properties) -> Value {
        let kinds =
            [geometry("Polygon", &self.polygons), geometry("LineString", &self.lines), geometry("Point", &self.points)];
        let mut geometries: Vec<Value> = kinds.into_iter().flatten().collect();
        let mut feature = json!({ "type": "Feature" });
        feature["properties"] = properties.into();
        feature["geometry"] = match geometries.len() {
            0 | 1 => geometries.pop().into(),
            _ => json!({ "type": "GeometryCollection", "geometries": geometries }),
        };
        feature
    }
}

fn geometry(kind: &str, parts: &[impl Serialize]) -> Option<Value> {
    match parts {
        [] => None,
        [part] => Some(json!({ "type": kind, "coordinates": part })),
        _ => Some(json!({ "type": format!("Multi{kind}"), "coordinates": parts })),
    }
}

pub fn collection(features: Vec<Value>) -> Value {
    let mut file = json!({ "type": "FeatureCollection" });
    file["features"] = features.into();
    file
}
