//! A plan as CSV, as GeoJSON and as an ns-2 movement file.

use super::table::write::{csv_line, spreadsheet_text};
use crate::base::error::{Result, refuse};
use crate::base::text::quoted;
use crate::problems::sensors::plan::Plan;
use crate::site::Site;
use crate::site::crs::crs;
use crate::site::unit::metres_in;
use serde_json::{Value, json};

/// A line between two places, cut in two where it crosses the antimeridian, as RFC 7946 asks.
fn path(from: [f64; 2], to: [f64; 2]) -> Value {
    if (to[0] - from[0]).abs() <= 180.0 {
        return json!({ "type": "LineString", "coordinates": [from, to] });
    }
    let edge = 180f64.copysign(from[0]);
    let share = Some((edge - from[0]) / (to[0] + 2.0 * edge - from[0])).filter(|share| share.is_finite());
    let latitude = from[1] + share.unwrap_or(0.0) * (to[1] - from[1]);
    json!({ "type": "MultiLineString", "coordinates": [[from, [edge, latitude]], [[-edge, latitude], to]] })
}

impl Site {
    pub(crate) fn check_geojson(&self) -> Result<()> {
        if !self.frame.degrees && self.ground.is_none() {
            refuse!("GeoJSON needs start positions in longitude and latitude; export this plan as CSV");
        }
        Ok(())
    }
}

impl Plan {
    /// For ns-2, and ns-3's `Ns2MobilityHelper`: each node sets off at time 0, at 1 m/s. Lengths are in metres where the unit is known.
    pub(crate) fn to_ns2(&self, site: &Site) -> String {
        let metres = site.length_unit().and_then(metres_in);
        let scale = metres.unwrap_or(1.0);
        let flat =
            |point: [f64; 2]| if site.frame.degrees { site.frame.to_field(point) } else { point.map(|x| scale * x) };
        let mut placed = String::new();
        let mut moves = String::new();
        for (i, &to) in self.positions.iter().enumerate() {
            let from = self.start.get(i).copied().unwrap_or(to);
            let [x, y] = flat(from);
            let [to_x, to_y] = flat(to);
            placed += &format!("$node_({i}) set X_ {x}\n$node_({i}) set Y_ {y}\n$node_({i}) set Z_ 0\n");
            if from != to {
                moves += &format!("$ns_ at 0.0 \"$node_({i}) setdest {to_x} {to_y} 1\"\n");
            }
        }
        let cut_off: Vec<String> = self.cut_off.iter().flatten().map(usize::to_string).collect();
        let warning = if cut_off.is_empty() {
            String::new()
        } else {
            format!("# This plan is not connected. Nodes cut off: {}\n", cut_off.join(" "))
        };
        let doubt = match site.length_unit() {
            Some(unit) if metres.is_none() => {
                format!(
                    "# The length of the unit {} is not known, so lengths were not converted to metres.\n",
                    quoted(unit)
                )
            }
            _ => String::new(),
        };
        warning + &doubt + &placed + &moves
    }

    pub(crate) fn to_csv(&self, site: &Site) -> String {
        let [x, y] = if site.frame.degrees { ["longitude", "latitude"] } else { ["x", "y"] };
        let radius = if site.ground.is_some() { ",radius" } else { "" };
        let connected = if self.cut_off.is_some() { ",connected" } else { "" };
        let mut text = format!("id,start_{x},start_{y},destination_{x},destination_{y},distance{radius}{connected}\n");
        for (i, to) in self.positions.iter().enumerate() {
            let from = self.start.get(i);
            let numbers = [
                from.map(|from| from[0]),
                from.map(|from| from[1]),
                Some(to[0]),
                Some(to[1]),
                self.distances.get(i).copied(),
            ];
            let mut cells = vec![spreadsheet_text(&site.id(i))];
            cells.extend(numbers.map(|number| number.map_or(String::new(), |number| number.to_string())));
            cells.extend(site.ground.is_some().then(|| site.radius_of(i).to_string()));
            cells.extend(self.is_linked(i).map(|linked| linked.to_string()));
            text += &csv_line(cells);
        }
        text
    }

    fn is_linked(&self, i: usize) -> Option<bool> {
        self.cut_off.as_ref().map(|cut_off| !cut_off.contains(&i))
    }

    /// One line from start to destination for each sensor, and a point for each new one.
    pub(crate) fn to_geojson(&self, site: &Site) -> Result<Value> {
        site.check_geojson()?;
        let feature = |(i, &to): (usize, _)| {
            let geometry = match self.start.get(i) {
                Some(&from) if site.frame.degrees => path(from, to),
                Some(from) => json!({ "type": "LineString", "coordinates": [from, to] }),
                None => json!({ "type": "Point", "coordinates": to }),
            };
            let mut properties =
                json!({ "id": site.id(i), "distance": self.distances.get(i), "radius": site.radius_of(i) });
            if let Some(linked) = self.is_linked(i) {
                properties["connected"] = linked.into();
            }
            json!({ "type": "Feature", "geometry": geometry, "properties": properties })
        };
        let features: Vec<_> = self.positions.iter().enumerate().map(feature).collect();
        let mut file = json!({ "type": "FeatureCollection", "features": features });
        if !site.frame.degrees {
            file["units"] = site.unit.as_deref().unwrap_or("units").into();
        }
        if let Some(system) = &site.system {
            file["crs"] = crs(system);
        }
        Ok(file)
    }
}
