//! Esri's JSON, as ArcGIS and its web services write it.

use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::plane::{Point, along, cross, minus};
use crate::base::text::text_of;
use crate::formats::shapes::{Shapes, collection};
use crate::site::crs::crs;
use crate::site::unit::metres_in;
use serde_json::Value;

/// Esri's own codes begin above those of EPSG.
const HIGHEST_EPSG_CODE: u64 = 32_767;
/// In one polygon. Each cut-out is tried against each outline.
const MOST_CUT_OUTS: usize = 200;

/// Turns the features that are Esri's into GeoJSON. Any other file stays as it is.
pub fn convert(file: &mut Value) -> Result<()> {
    let has_paths = |geometry: &Value| geometry["rings"].is_array() || geometry["paths"].is_array();
    if has_paths(file) {
        *file = collection(vec![Value::from_iter([("geometry", file.take())])]);
    } else if has_paths(&file["geometry"]) {
        *file = collection(vec![file.take()]);
    } else if let Some(list) = file.as_array_mut().filter(|list| list.iter().any(|item| has_paths(&item["geometry"]))) {
        *file = collection(std::mem::take(list));
    }
    let mut reference = file["spatialReference"].clone();
    let is_quantized = file["transform"].is_object();
    let mut is_esri = false;
    let features = file.get_mut("features").and_then(Value::as_array_mut);
    for (number, feature) in (1..).zip(features.into_iter().flatten()) {
        let geometry = &feature["geometry"];
        let shapes = shapes_of(geometry).map_err(|fault| fault.at(format_args!("feature {number}")))?;
        if shapes.is_empty() {
            continue;
        }
        is_esri = true;
        if reference.is_null() {
            reference = geometry["spatialReference"].clone();
        }
        let properties = feature["attributes"].as_object().or(feature["properties"].as_object());
        *feature = shapes.feature(properties.cloned().unwrap_or_default());
    }
    if is_esri && is_quantized {
        refuse!("this is Esri's JSON with coordinates that were rounded for a screen; export the layer as GeoJSON");
    }
    if is_esri {
        state_system(file, &reference);
    }
    Ok(())
}

fn state_system(file: &mut Value, reference: &Value) {
    let code_in = |member: &str| text_of(&reference[member]).parse::<u64>().ok();
    if let Some(code) = code_in("latestWkid").or(code_in("wkid")) {
        let authority = if code <= HIGHEST_EPSG_CODE { "EPSG" } else { "ESRI" };
        file["crs"] = crs(&format!("{authority}:{code}"));
    } else if let Some(unit) = reference["wkt"].as_str().and_then(unit_of_system) {
        file["units"] = unit.into();
    }
}

/// The last unit that a system's description names is that of its coordinates.
fn unit_of_system(description: &str) -> Option<&'static str> {
    let horizontal = description.split("VERTCS[").next()?;
    let (_, rest) = horizontal.rsplit_once("UNIT[\"")?;
    let metres = metres_in(rest.split('"').next()?)?;
    // The survey foot is called a foot, as it is for the systems that have a code.
    ["m", "ft", "yd", "km"]
        .into_iter()
        .find(|unit| metres_in(unit).is_some_and(|own| (own / metres - 1.0).abs() < 1e-5))
}

fn shapes_of(geometry: &Value) -> Result<Shapes> {
    if !geometry["coordinates"].is_null() {
        return Ok(Shapes::default());
    }
    if geometry["curveRings"].is_array() || geometry["curvePaths"].is_array() {
        refuse!("this is Esri's JSON with arcs; export the layer as GeoJSON, which turns them into straight sides");
    }
    let paths = |name: &str| list(&geometry[name])?.iter().map(positions).collect::<Result<Vec<_>>>();
    let mut points = positions(&geometry["points"])?;
    points.extend(geometry["x"].as_f64().zip(geometry["y"].as_f64()).map(Point::from));
    Ok(Shapes { polygons: polygons(paths("rings")?)?, lines: paths("paths")?, points })
}

fn malformed() -> Error {
    Error::new("in Esri's JSON, each ring or path must be a list of positions, and each position two or more numbers")
}

fn list(value: &Value) -> Result<&[Value]> {
    if value.is_null() { Ok(&[]) } else { value.as_array().map(Vec::as_slice).ok_or_else(malformed) }
}

fn positions(path: &Value) -> Result<Vec<Point>> {
    let position = |value: &Value| value[0].as_f64().zip(value[1].as_f64()).map(Point::from).ok_or_else(malformed);
    list(path)?.iter().map(position).collect()
}

/// Outlines wind clockwise and cut-outs anticlockwise, in any order. A cut-out belongs to the smallest outline
/// around it. With none around it, it is an outline that was wound the wrong way.
fn polygons(rings: Vec<Vec<Point>>) -> Result<Vec<Vec<Vec<Point>>>> {
    let rings = rings.into_iter().filter(|ring| !ring.is_empty());
    let (cut_outs, outlines): (Vec<_>, Vec<_>) = rings.partition(|ring| signed_area(ring) > 0.0);
    if cut_outs.len() > MOST_CUT_OUTS && outlines.len() > 1 {
        let reason = format!("it has several outlines and more than {MOST_CUT_OUTS} cut-outs; export it as GeoJSON");
        return Err(Error::new(reason).with_kind(ErrorKind::TooLarge));
    }
    let areas: Vec<f64> = outlines.iter().map(|outline| -signed_area(outline)).collect();
    let mut polygons: Vec<_> = outlines.into_iter().map(|outline| vec![outline]).collect();
    let is_one_of_many = cut_outs.len() > MOST_CUT_OUTS;
    for cut_out in cut_outs {
        // A cut-out may touch its outline at a corner, but not along a side.
        let probe = along(cut_out[0], 0.5, minus(cut_out[1], cut_out[0]));
        let area = signed_area(&cut_out);
        let around =
            (0..areas.len()).filter(|&k| is_one_of_many || (areas[k] > area && encloses(&polygons[k][0], probe)));
        match around.min_by(|&a, &b| areas[a].total_cmp(&areas[b])) {
            Some(k) => polygons[k].push(cut_out),
            None => polygons.push(vec![cut_out]),
        }
    }
    Ok(polygons)
}

fn sides(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Positive for a ring that winds anticlockwise.
fn signed_area(ring: &[Point]) -> f64 {
    sides(ring).map(|(from, to)| cross(minus(from, ring[0]), minus(to, ring[0]))).sum::<f64>() / 2.0
}

/// Whether a ray from the point to the east crosses the ring an odd number of times.
fn encloses(ring: &[Point], point: Point) -> bool {
    let is_crossed = |&(from, to): &(Point, Point)| {
        let rises = to[1] > point[1];
        (from[1] > point[1]) != rises && (cross(minus(to, from), minus(point, from)) > 0.0) == rises
    };
    sides(ring).filter(is_crossed).count() % 2 == 1
}
