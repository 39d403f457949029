//! A finished layout as a user takes it away: in their own coordinates, as data, CSV or GeoJSON.

use super::Site;
use super::field::points;
use super::geometry::area_coverage;
use super::model::Model;
use crate::error::{Result, refuse};
use crate::table::write::{csv_line, spreadsheet_text};
use serde::Serialize;
use serde_json::{Value, json};

/// Where the sensors go, and how well that does.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Plan {
    /// Each sensor's start, in the user's own coordinates.
    pub start: Vec<[f64; 2]>,
    /// Each sensor's destination, in the same coordinates.
    pub positions: Vec<[f64; 2]>,
    /// How far each sensor moves, in the field's units.
    pub distances: Vec<f64>,
    /// The share of grid points covered at least once.
    pub coverage: f64,
    /// The share of grid points covered at least twice.
    pub redundancy: f64,
    /// The mean of `distances`.
    pub movement: f64,
    /// The share of the field's true area that is covered.
    pub area_coverage: f64,
}

impl Plan {
    pub(crate) fn new(site: &Site, model: &Model, layout: &[f64]) -> Self {
        let (score, start) = (model.score(layout), site.own_start());
        let distances: Vec<f64> = points(layout).enumerate().map(|(i, point)| model.travel(i, point)).collect();
        // A sensor that stays keeps its coordinates to the last digit.
        let own = |(i, point)| if distances[i] == 0.0 { start[i] } else { site.frame.to_own(point) };
        Self {
            positions: points(layout).enumerate().map(own).collect(),
            start,
            distances,
            coverage: score.coverage,
            redundancy: score.redundancy,
            movement: score.movement,
            area_coverage: area_coverage(&model.field, layout),
        }
    }

    pub(crate) fn to_csv(&self, site: &Site) -> String {
        let [x, y] = if site.frame.degrees { ["longitude", "latitude"] } else { ["x", "y"] };
        let mut text = format!("id,start_{x},start_{y},destination_{x},destination_{y},distance\n");
        for (i, (from, to)) in self.start.iter().zip(&self.positions).enumerate() {
            let numbers = [from[0], from[1], to[0], to[1], self.distances[i]].map(|number| number.to_string());
            text += &csv_line([spreadsheet_text(&site.id(i))].into_iter().chain(numbers));
        }
        text
    }

    /// One line from start to destination for each sensor.
    pub(crate) fn to_geojson(&self, site: &Site) -> Result<Value> {
        if !site.frame.degrees {
            refuse!("GeoJSON needs start positions in longitude and latitude; export this plan as CSV");
        }
        let feature = |i: usize| {
            json!({
                "type": "Feature",
                "geometry": { "type": "LineString", "coordinates": [self.start[i], self.positions[i]] },
                "properties": { "id": site.id(i), "distance": self.distances[i], "radius": site.radius },
            })
        };
        let features: Vec<_> = (0..self.start.len()).map(feature).collect();
        Ok(json!({ "type": "FeatureCollection", "features": features }))
    }
}
