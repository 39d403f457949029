//! Positions in XML: KML, GPX, and Cooja's simulations.

use super::found::Sheet;
use crate::base::error::{Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::formats::table::Row;
use crate::formats::table::account::Doubt;
use crate::formats::xml::{Element, parse};

fn kml(root: &Element) -> Sheet {
    let mut rows = Vec::new();
    let mut others = 0;
    for mark in root.itself_or_all("Placemark") {
        let name = mark.child("name").map_or("", |name| name.text.trim());
        let is_gateway = |data: &&Element| data.text_of("name") == "role" && data.text_of("value") == "gateway";
        let points = if mark.all("Data").iter().any(is_gateway) { Vec::new() } else { mark.all("Point") };
        others += usize::from(points.is_empty());
        for point in points {
            let coordinates = point.text_of("coordinates");
            let mut parts = coordinates.split(',').map(|part| part.trim().to_owned());
            let x = parts.next().unwrap_or_default();
            let y = parts.next().unwrap_or_default();
            rows.push(Row::new(point.line, [x, y, name.into()]));
        }
    }
    let mut sheet = Sheet::of("KML", &["longitude", "latitude", "name"], rows, true);
    sheet.has_shapes = others > 0;
    sheet.notes.extend((others > 0).then(|| {
        Note::new(
            NoteKind::PassedOver,
            format!("Items that are not sensors were skipped: {}.", counted(others, "placemark")),
        )
    }));
    sheet
}

/// Waypoints, or where there are none the points of routes, or else of tracks.
fn gpx(root: &Element) -> Sheet {
    let (kind, points) = ["wpt", "rtept", "trkpt"]
        .map(|kind| (kind, root.all(kind)))
        .into_iter()
        .find(|(_, points)| !points.is_empty())
        .unwrap_or_default();
    let rows = points.iter().map(|point| Row::new(point.line, ["lon", "lat", "name"].map(|name| point.text_of(name))));
    let mut sheet = Sheet::of("GPX", &["longitude", "latitude", "name"], rows.collect(), true);
    if kind != "wpt" {
        let text = "The file has no waypoints, so each point of its routes or tracks was read as a sensor.".into();
        sheet.warnings.push(Doubt { kind: NoteKind::Guess, text, flags: "" });
    }
    sheet
}

/// A plug-in's settings also list motes, but with no place.
fn cooja(root: &Element) -> Sheet {
    let motes = root.all("mote").into_iter().filter(|mote| !mote.all("x").is_empty());
    let rows = motes.map(|mote| Row::new(mote.line, ["x", "y", "id"].map(|name| mote.text_of(name))));
    Sheet::of("a Cooja simulation", &["x (m)", "y (m)", "id"], rows.collect(), false)
}

pub fn sheet(text: &str) -> Result<Sheet> {
    let root = parse(text)?;
    Ok(match root.name.as_str() {
        _ if root.is_kml() => kml(&root),
        "gpx" => gpx(&root),
        "simconf" => cooja(&root),
        "osm" => refuse!("this is OpenStreetMap XML; export the nodes as GeoJSON, GPX or KML"),
        "Workbook" => refuse!("this is an Excel XML workbook; save the sheet as CSV"),
        other => refuse!(
            "this is XML of the kind {}, and only KML, GPX and Cooja's are read; export the points as CSV",
            quoted(other)
        ),
    })
}
