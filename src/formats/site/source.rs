//! Every kind of site file, as GeoJSON. `site::read` then gives that its meaning.

pub use super::converted::Source;
use super::{corners, esri, gpx, kml, unread, wkt_table};
use crate::base::error::{Error, ErrorKind, Result, refuse};
use crate::base::note::NoteKind;
use crate::base::text::quoted;
use crate::formats::archive::{self, Archive};
use crate::formats::positions::has_east_asian_axes;
use crate::formats::shapes::collection;
use crate::formats::table::decode::decode;
use crate::formats::{wkt, xml};
use crate::site::geojson::features;
use crate::site::limits::LARGEST_FILE;
use serde_json::Value;

/// RFC 8142 puts this before each feature of a sequence.
const RECORD_SEPARATOR: char = '\x1e';

/// An error of the kind `NotASite` means that the file may still hold positions. Any other is about a site's file.
pub fn geojson_of(bytes: &[u8]) -> Result<Source> {
    unread::check(bytes)?;
    if archive::is_zip(bytes) {
        match archive::open(bytes)? {
            Archive::Kmz(documents) => return kml::read_kmz(&documents),
            Archive::Shapefile => return Err(unread::zipped_shapefile()),
            Archive::Other => {}
        }
    }
    let decoded = decode(bytes, None, LARGEST_FILE, has_east_asian_axes).map_err(not_a_site)?;
    let mut source = from_text(&decoded.text)?;
    if decoded.guessed {
        let encoding = decoded.encoding;
        source.note(NoteKind::Reading, format!("The file is not Unicode, so its names were read as {encoding}."));
    }
    Ok(source)
}

fn from_text(text: &str) -> Result<Source> {
    unread::check_text(text)?;
    if xml::is_xml(text) {
        return from_xml(text);
    }
    let text = assigned_geojson(text).or(fenced_json(text)).unwrap_or(text);
    if text.trim_start().starts_with(['{', '[', RECORD_SEPARATOR]) {
        if let Some(json) = from_json(text)? {
            return Ok(Source::of(json));
        }
    } else if wkt::has_shapes(text) {
        return wkt_table::read(text);
    }
    corners::read(text).map_err(|fault| {
        not_a_site(fault.at("this is not GeoJSON, KML or WKT, and it cannot be read as a table of corners"))
    })
}

/// The GeoJSON in a script such as `var parks = {…};`, which is how web maps and qgis2web keep a layer.
fn assigned_geojson(text: &str) -> Option<&str> {
    let (declaration, value) = text.split_once('=')?;
    let is_script = matches!(declaration.split_whitespace().next(), Some("var" | "let" | "const" | "export"));
    (is_script && value.contains("\"Feature")).then(|| value.trim_end().trim_end_matches(';'))
}

/// The JSON in a block of code that was copied from Markdown.
fn fenced_json(text: &str) -> Option<&str> {
    let block = text.trim().strip_prefix("```")?.strip_suffix("```")?;
    let (_language, code) = block.split_once('\n')?;
    code.trim_start().starts_with('{').then_some(code)
}

/// A file that is too large is so for positions too.
fn not_a_site(fault: Error) -> Error {
    if fault.parts().kind == ErrorKind::TooLarge { fault } else { fault.with_kind(ErrorKind::NotASite) }
}

fn from_xml(text: &str) -> Result<Source> {
    let root = xml::parse(text)?;
    match root.name.as_str() {
        _ if root.is_kml() => kml::read(&[root]),
        "gpx" => gpx::read(&root),
        "simconf" => Err(not_a_site(Error::new("this is a Cooja simulation, which has positions but no outline"))),
        "Workbook" => Err(not_a_site(Error::new("this is an Excel XML workbook; save the sheet as CSV"))),
        "svg" => refuse!("this is an SVG drawing; {}", unread::TRACE_IT),
        "osm" => refuse!("this is OpenStreetMap XML; export the outlines as GeoJSON or KML"),
        other => refuse!("this is XML of the kind {}, not KML or GPX; {}", quoted(other), unread::EXPORT_IT),
    }
}

/// None for JSON that is no map, such as a list of pairs.
fn from_json(text: &str) -> Result<Option<Value>> {
    let text = text.replace(RECORD_SEPARATOR, " ");
    let parsed: serde_json::Result<Vec<Value>> = serde_json::Deserializer::from_str(&text).into_iter().collect();
    let is_map = || ["\"Feature", "\"features\"", "\"coordinates\"", "\"rings\""].iter().any(|key| text.contains(key));
    let mut values = match parsed {
        Ok(values) => values,
        Err(fault) if is_map() => refuse!("this JSON file is incomplete or damaged: {fault}"),
        Err(_) => return Ok(None),
    };
    if values.len() > 1 && values.iter().any(|value| value["features"].is_array()) {
        refuse!("this file has several GeoJSON collections, one after another; put all the features into one");
    }
    let mut file = if values.len() == 1 { values.remove(0) } else { collection(values) };
    if file["type"] == "Topology" {
        refuse!("this is TopoJSON; {}", unread::EXPORT_IT);
    }
    let is_outline = |element: &Value| element["type"] == "way" || element["type"] == "relation";
    if file["elements"].as_array().is_some_and(|elements| elements.iter().any(is_outline)) {
        refuse!("this is OpenStreetMap's own JSON; export the outlines as GeoJSON or KML");
    }
    esri::convert(&mut file)?;
    let is_empty_collection = file["features"].as_array().is_some_and(Vec::is_empty);
    Ok((is_empty_collection || !features(&file).is_empty()).then_some(file))
}
