//! Positions in JSON: GeoJSON, and lists of objects or of lists. The parser limits the nesting to 128.

use super::derived;
use super::found::{Columns, Sheet};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, exact};
use crate::formats::table::{MOST_COLUMNS, MOST_POSITION_ROWS, Row, Table};
use crate::site::basis::{Basis, Coordinates};
use crate::site::geojson::features;
use serde_json::Value;

const MOST_MEMBERS: usize = MOST_COLUMNS / 4;

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim().into(),
        Value::Number(number) if number.is_f64() => exact(number.as_f64().unwrap_or_default()),
        Value::Array(items) => format!("[{}]", items.iter().take(4).map(cell).collect::<Vec<_>>().join(", ")),
        other => other.to_string(),
    }
}

/// A table that grows a column for each new name.
#[derive(Default)]
struct Records {
    headings: Vec<String>,
    rows: Vec<Row>,
}

impl Records {
    /// Puts a value in the last row. An object's members go in under "name.member".
    fn put(&mut self, name: &str, value: &Value) -> Result<()> {
        if let Value::Object(members) = value {
            let dot = if name.is_empty() { "" } else { "." };
            return members.iter().try_for_each(|(key, member)| self.put(&format!("{name}{dot}{key}"), member));
        }
        let column = self.headings.iter().position(|heading| heading == name).unwrap_or(self.headings.len());
        if column == self.headings.len() {
            self.headings.push(name.into());
        }
        if column >= MOST_MEMBERS || self.rows.len() > MOST_POSITION_ROWS {
            return Err(Error::new(format!(
                "the list has more than {MOST_MEMBERS} different members or {MOST_POSITION_ROWS} items"
            ))
            .with_kind(ErrorKind::TooLarge));
        }
        if let Some(Row { cells, .. }) = self.rows.last_mut() {
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = cell(value);
        }
        Ok(())
    }
}

/// Whether a geometry's coordinates hold no value at all.
fn is_empty(coordinates: &Value) -> bool {
    coordinates.as_array().map_or(coordinates.is_null(), |items| items.iter().all(is_empty))
}

fn note_on_unplaced(numbers: &[usize]) -> Option<Note> {
    let first = numbers.first()?;
    let count = counted(numbers.len(), "feature");
    let text = format!("Features with no geometry, or an empty one, were skipped: {count}. The first is item {first}.");
    Some(Note::new(NoteKind::PassedOver, text))
}

/// Points count as they are. A line counts by its first point, if there is nothing else or if it is a move of our own plans.
fn from_geojson(file: &Value) -> Result<Sheet> {
    let mut all = features(file);
    let count = file["features"].as_array().map_or(all.last().map_or(0, |last| last.number), Vec::len);
    all.retain(|feature| !is_empty(feature.coordinates));
    if all.is_empty() {
        refuse!("no positions were found: no feature of this GeoJSON file has a geometry");
    }
    let is_placed = |number: &usize| all.binary_search_by_key(number, |feature| feature.number).is_ok();
    let unplaced: Vec<usize> = (1..=count).filter(|number| !is_placed(number)).collect();
    let has_points = all.iter().any(|feature| feature.kind.ends_with("Point"));
    let unit = match Basis::of(file).coordinates {
        Coordinates::Degrees => None,
        Coordinates::Flat(unit) => Some(unit),
    };
    let names = unit
        .as_ref()
        .map_or(["longitude".into(), "latitude".into()], |unit| ["x", "y"].map(|axis| format!("{axis} ({unit})")));
    let mut records = Records { headings: names.to_vec(), rows: Vec::new() };
    let mut others = 0;
    let mut has_moves = false;
    for feature in &all {
        let is_move = ["distance", "radius"].iter().all(|name| feature.properties[name].is_number());
        has_moves |= is_move && feature.kind.ends_with("LineString");
        let points = match (feature.kind, feature.coordinates) {
            (_, _) if feature.properties["role"] == "gateway" => Vec::new(),
            ("Point" | "", point) => vec![point],
            ("MultiPoint", points) => {
                points.as_array().into_iter().flatten().filter(|point| !is_empty(point)).collect()
            }
            ("LineString", line) if is_move || !has_points => vec![&line[0]],
            ("MultiLineString", lines) if is_move || !has_points => vec![&lines[0][0]],
            _ => Vec::new(),
        };
        others += usize::from(points.is_empty());
        for point in points {
            records.rows.push(Row::new(feature.number, [cell(&point[0]), cell(&point[1])]));
            let properties = feature.properties.as_object().into_iter().flatten();
            // A property may not overwrite a coordinate.
            let own = |name: &String| if names.contains(name) { format!("properties.{name}") } else { name.clone() };
            properties.into_iter().try_for_each(|(name, value)| records.put(&own(name), value))?;
            if !feature.id.is_null() && feature.properties["id"].is_null() {
                records.put("id", feature.id)?;
            }
        }
    }
    let headings: Vec<&str> = records.headings.iter().map(String::as_str).collect();
    let mut sheet = Sheet { by_items: true, ..Sheet::of("GeoJSON", &headings, records.rows, unit.is_none()) };
    sheet.notes.extend(
        (has_moves || !has_points)
            .then(|| Note::new(NoteKind::Reading, "Each line was read as a sensor at its first point.")),
    );
    sheet.has_shapes = others > 0;
    sheet.notes.extend(note_on_unplaced(&unplaced));
    sheet.notes.extend((others > 0).then(|| {
        Note::new(
            NoteKind::PassedOver,
            format!(
                "Features that are not sensors were skipped: {}. To read a site's shapes, use the Plan page or --site.",
                counted(others, "feature")
            ),
        )
    }));
    Ok(sheet)
}

/// The longest list of objects or lists in the file, or else an object of them with their keys.
fn items(value: &Value) -> Vec<(Option<&str>, &Value)> {
    let nested = |item: &Value| item.is_object() || item.is_array();
    match value {
        Value::Array(list) if list.first().is_some_and(nested) => list.iter().map(|item| (None, item)).collect(),
        Value::Object(members) => {
            let inner = members.values().map(items).max_by_key(Vec::len).unwrap_or_default();
            let keyed = members.iter().map(|(key, item)| (Some(key.as_str()), item));
            if members.values().all(nested) && members.len() > inner.len() { keyed.collect() } else { inner }
        }
        _ => Vec::new(),
    }
}

/// `{"x": […], "y": […]}` as a list of objects.
fn by_columns(file: &Value) -> Option<Value> {
    let members = file.as_object().filter(|members| members.keys().any(|key| super::headings::names_an_axis(key)))?;
    let lists: Vec<(&String, &Vec<Value>)> =
        members.iter().map(|(key, list)| Some((key, list.as_array()?))).collect::<Option<_>>()?;
    let count = Some(lists.first()?.1.len()).filter(|&count| lists.iter().all(|(_, list)| list.len() == count))?;
    Some(
        (0..count)
            .map(|i| lists.iter().map(|&(key, list)| (key.clone(), list[i].clone())).collect::<Value>())
            .collect(),
    )
}

pub fn sheet(text: &str) -> Result<Sheet> {
    let values =
        serde_json::Deserializer::from_str(text).into_iter::<Value>().collect::<std::result::Result<Vec<_>, _>>();
    let mut values = values.map_err(|fault| Error::new(format!("this JSON file is incomplete or damaged: {fault}")))?;
    // Several values are a list with one to a line.
    let file = if values.len() == 1 { values.remove(0) } else { values.into() };
    if file["format"] == "cstlbo-run" {
        refuse!("this is a saved run, not a list of positions; open it with --open, or on the page");
    }
    if file["type"] == "Topology" {
        refuse!("this is TopoJSON; convert it to GeoJSON");
    }
    if !features(&file).is_empty() {
        return from_geojson(&file);
    }
    from_list(&by_columns(&file).unwrap_or(file))
}

fn from_list(file: &Value) -> Result<Sheet> {
    let mut records = Records::default();
    for (number, (key, item)) in (1..).zip(items(file)) {
        let plain = item.as_array().filter(|_| key.is_none());
        records.rows.push(Row::new(number, plain.into_iter().flatten().take(MOST_COLUMNS).map(cell)));
        if let Some(key) = key {
            records.put("key", &key.into())?;
        }
        match item.as_array() {
            Some(point) if key.is_some() => {
                ["x", "y"].iter().zip(point).try_for_each(|(axis, value)| records.put(axis, value))?
            }
            Some(_) => {}
            None => records.put("", item)?,
        }
    }
    let headed = !records.headings.is_empty();
    let header = headed.then(|| Row::new(0, records.headings));
    let mut table = Table { delimiter: b',', rows: header.into_iter().chain(records.rows).collect() };
    let derived::Derived { columns: known, unordered, warnings } = derived::expand(&mut table);
    let header = headed.then(|| table.rows.remove(0));
    let mut sheet = Sheet {
        header,
        data: table.rows,
        source: "from a JSON list".into(),
        by_items: true,
        known,
        unordered,
        warnings,
        ..Sheet::default()
    };
    if !headed && sheet.data.iter().all(|row| row.cells.len() == 2) {
        sheet.known = Some(Columns::FIRST_TWO);
    }
    Ok(sheet)
}
