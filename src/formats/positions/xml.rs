//! Positions in XML: KML, GPX, and Cooja's simulations. No entity that a file defines is expanded.

use super::found::Sheet;
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::{Note, NoteKind};
use crate::base::text::{counted, quoted};
use crate::formats::table::Row;
use crate::formats::table::account::Doubt;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

const DEEPEST: usize = 64;
const MOST_ELEMENTS: usize = 500_000;
const MOST_ATTRIBUTES: usize = 50;

/// An attribute is held as one more child.
#[derive(Default)]
struct Element {
    name: String,
    line: usize,
    text: String,
    children: Vec<Element>,
}

impl Element {
    fn new(start: &BytesStart, line: usize) -> Self {
        let attributes = start.attributes().take(MOST_ATTRIBUTES).flatten().map(|attribute| Self {
            name: attribute.key.local_name().into_inner().into(),
            text: attribute.normalized_value(XmlVersion::default()).map_or(attribute.value.to_string(), String::from),
            ..Self::default()
        });
        Self { name: start.local_name().into_inner().into(), line, text: String::new(), children: attributes.collect() }
    }

    /// The outermost elements of this name, at any depth.
    fn all(&self, name: &str) -> Vec<&Self> {
        self.children.iter().flat_map(|child| if child.name == name { vec![child] } else { child.all(name) }).collect()
    }

    /// The text of the first child of this name, or else of the first such element deeper down.
    fn text_of(&self, name: &str) -> String {
        let child = self.children.iter().find(|child| child.name == name);
        child.or_else(|| self.all(name).first().copied()).map_or("", |found| found.text.trim()).into()
    }
}

fn parse(text: &str) -> Result<Element> {
    let mut reader = Reader::from_str(text);
    let mut open = vec![Element::default()];
    let mut line = 1;
    let mut counted_to = 0;
    let mut elements = 0;
    loop {
        let at = (reader.buffer_position() as usize).min(text.len());
        line += text.as_bytes()[counted_to..at].iter().filter(|&&byte| byte == b'\n').count();
        counted_to = at;
        let event = reader
            .read_event()
            .map_err(|fault| Error::new(format!("line {line}: the XML is incomplete or damaged: {fault}")))?;
        if let Event::Start(start) | Event::Empty(start) = &event {
            open.push(Element::new(start, line));
            elements += 1;
        }
        if open.len() > DEEPEST || elements > MOST_ELEMENTS {
            return Err(Error::new(format!(
                "line {line}: the XML is nested more than {DEEPEST} deep, or has more than {MOST_ELEMENTS} elements"
            ))
            .with_kind(ErrorKind::TooLarge));
        }
        let last = open.len() - 1;
        match event {
            Event::Text(text) => open[last].text += &text,
            Event::CData(text) => open[last].text += &text,
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(character)) => open[last].text.push(character),
                _ => open[last].text += escape::resolve_predefined_entity(&name).unwrap_or("?"),
            },
            Event::End(_) | Event::Empty(_) if last > 0 => {
                let closed = open.remove(last);
                open[last - 1].children.push(closed);
            }
            Event::Eof if last > 0 => refuse!("the XML ends before {} is closed", quoted(&open[last].name)),
            Event::Eof => {
                return open.remove(0).children.into_iter().next().ok_or_else(|| Error::new("the XML has no elements"));
            }
            _ => {}
        }
    }
}

fn kml(root: &Element) -> Sheet {
    let mut rows = Vec::new();
    let mut others = 0;
    for mark in root.all("Placemark") {
        let name = mark.children.iter().find(|child| child.name == "name").map_or("", |name| name.text.trim());
        let points = mark.all("Point");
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
    sheet.notes.extend((others > 0).then(|| {
        Note::new(
            NoteKind::PassedOver,
            format!("Items that are not points were skipped: {}.", counted(others, "placemark")),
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
    let opening = text.trim_start().chars().take(20).collect::<String>().to_ascii_lowercase();
    if opening.starts_with("<!doctype html") || opening.starts_with("<html") {
        refuse!("this is a web page; download the raw file, or copy the table and paste it");
    }
    let root = parse(text)?;
    Ok(match root.name.as_str() {
        "kml" | "Document" | "Folder" => kml(&root),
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
