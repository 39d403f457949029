//! A site in GPX: the tracks and routes of a walk around it, and waypoints.

use super::converted::Source;
use crate::base::error::{Result, refuse};
use crate::base::plane::Point;
use crate::formats::shapes::{Properties, Shapes, collection};
use crate::formats::xml::Element;
use crate::site::frame::is_on_globe;

pub fn read(root: &Element) -> Result<Source> {
    let mut features = Vec::new();
    for element in &root.children {
        // A track's segments are parted only by a pause or a lost signal, so they make one line.
        let line_of = |name| element.all(name).into_iter().map(position).collect::<Result<Vec<_>>>();
        let mut shapes = match element.name.as_str() {
            "wpt" => Shapes { points: vec![position(element)?], ..Shapes::default() },
            "rte" => Shapes { lines: vec![line_of("rtept")?], ..Shapes::default() },
            "trk" => Shapes { lines: vec![line_of("trkpt")?], ..Shapes::default() },
            _ => continue,
        };
        shapes.lines.retain(|line| !line.is_empty());
        if !shapes.is_empty() {
            let name = element.child("name").map(|name| ("name".to_owned(), name.text.trim().into()));
            features.push(shapes.feature(Properties::from_iter(name)));
        }
    }
    if features.is_empty() {
        refuse!("this GPX file has no track, route or waypoint");
    }
    let mut source = Source::of(collection(features));
    source.json["units"] = "degrees".into();
    Ok(source)
}

fn position(point: &Element) -> Result<Point> {
    match ["lon", "lat"].map(|name| point.text_of(name).parse()) {
        [Ok(longitude), Ok(latitude)] if is_on_globe([longitude, latitude]) => Ok([longitude, latitude]),
        _ => refuse!("line {}: a point needs lon and lat, in degrees with decimal points", point.line),
    }
}
