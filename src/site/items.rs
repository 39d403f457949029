//! A file's features as the things that each take one role. Lines that join into a ring are one such thing.

use super::geojson::{Feature, features};
use super::limits::FARTHEST;
use super::roles::{Geometry, role_name};
use crate::base::plane::Point;
use crate::base::text::{quoted, text_of};
use serde_json::Value;
use std::collections::BTreeMap;

/// The properties that may name a feature, the best first.
const NAMING_PROPERTIES: [&str; 4] = ["name", "title", "label", "id"];

pub struct Item<'a> {
    /// For lines that were joined, the first of them.
    pub feature: Feature<'a>,
    pub geometry: Geometry,
    /// A line's points. Polygons and points are read later, since a fault in one matters only if it is used.
    pub path: Vec<Point>,
}

impl Item<'_> {
    pub fn name(&self) -> Option<String> {
        let candidates = NAMING_PROPERTIES.iter().map(|name| self.feature.property(name)).chain([self.feature.id]);
        let texts = candidates.filter(|value| value.is_string() || value.is_number()).map(text_of);
        texts.into_iter().find(|text| !text.trim().is_empty())
    }

    /// The role that the file gives it, as the table of roles spells it.
    pub fn stated_role(&self) -> Option<String> {
        let role = self.feature.property("role");
        let text = text_of(role);
        (!role.is_null() && !text.trim().is_empty()).then(|| role_name(&text))
    }

    /// What a message calls it.
    pub fn label(&self) -> String {
        self.name().map_or_else(|| format!("feature {}", self.feature.number), |name| quoted(&name))
    }
}

pub fn position(value: &Value) -> Option<Point> {
    let coordinate = |axis: usize| value[axis].as_f64().filter(|x| x.abs() <= FARTHEST);
    Some([coordinate(0)?, coordinate(1)?])
}

/// In the order of the file.
pub fn items(file: &Value) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    for feature in features(file) {
        let item = |geometry, path| Item { feature, geometry, path };
        match feature.kind {
            "Polygon" | "MultiPolygon" if feature.coordinates.as_array().is_some_and(Vec::is_empty) => {
                items.push(item(Geometry::Empty, Vec::new()));
            }
            "Polygon" | "MultiPolygon" => items.push(item(Geometry::Polygon, Vec::new())),
            "Point" | "MultiPoint" => items.push(item(Geometry::Point, Vec::new())),
            _ => {
                let paths = paths_of(&feature);
                if paths.is_empty() || paths.contains(&None) {
                    items.push(item(Geometry::Empty, Vec::new()));
                }
                items.extend(paths.into_iter().flatten().map(|path| item(geometry_of(&path), path)));
            }
        }
    }
    with_rings_joined(items)
}

/// The parts of a line, with None for each that cannot be read.
fn paths_of(feature: &Feature) -> Vec<Option<Vec<Point>>> {
    let parts = match (feature.kind, feature.coordinates) {
        ("LineString", line) => std::slice::from_ref(line),
        ("MultiLineString", Value::Array(lines)) => lines,
        _ => &[],
    };
    let path = |part: &Value| part.as_array()?.iter().map(position).collect::<Option<Vec<Point>>>();
    parts.iter().map(|part| path(part).filter(|path| path.len() > 1)).collect()
}

fn geometry_of(path: &[Point]) -> Geometry {
    let edges = path.windows(2).filter(|ends| ends[0] != ends[1]).count();
    if edges >= 3 && path.first() == path.last() { Geometry::ClosedLine } else { Geometry::OpenLine }
}

/// The open lines that have an end at each place.
type Ends = BTreeMap<[u64; 2], Vec<usize>>;

fn key(place: Point) -> [u64; 2] {
    // Adding 0 turns −0 into 0.
    place.map(|x| (x + 0.0).to_bits())
}

fn with_rings_joined(mut items: Vec<Item>) -> Vec<Item> {
    let open: Vec<usize> = (0..items.len()).filter(|&i| items[i].geometry == Geometry::OpenLine).collect();
    let mut ends = Ends::new();
    for &i in &open {
        let path = &items[i].path;
        for end in [path[0], path[path.len() - 1]] {
            ends.entry(key(end)).or_default().push(i);
        }
    }
    let mut is_visited = vec![false; items.len()];
    let mut is_kept = vec![true; items.len()];
    for first in open {
        if is_visited[first] {
            continue;
        }
        let (path, followers) = follow(&items, first, &ends, &mut is_visited);
        if geometry_of(&path) == Geometry::ClosedLine {
            items[first] = Item { feature: items[first].feature, geometry: Geometry::ClosedLine, path };
            followers.into_iter().for_each(|i| is_kept[i] = false);
        }
    }
    items.into_iter().zip(is_kept).filter_map(|(item, is_kept)| is_kept.then_some(item)).collect()
}

/// The path that begins with one line, and goes on wherever exactly two ends meet that have one role; and the other lines in it.
fn follow(items: &[Item], first: usize, ends: &Ends, is_visited: &mut [bool]) -> (Vec<Point>, Vec<usize>) {
    let mut path = items[first].path.clone();
    let mut followers = Vec::new();
    is_visited[first] = true;
    loop {
        let end = path[path.len() - 1];
        let meeting = &ends[&key(end)];
        let follows = |&i: &usize| !is_visited[i] && items[i].stated_role() == items[first].stated_role();
        let next = if meeting.len() == 2 { meeting.iter().copied().find(follows) } else { None };
        let Some(next) = next else { return (path, followers) };
        is_visited[next] = true;
        followers.push(next);
        let line = &items[next].path;
        if line[0] == end { path.extend(&line[1..]) } else { path.extend(line.iter().rev().skip(1)) }
    }
}
