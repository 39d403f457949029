//! Every kind of site file, as GeoJSON. `site::read` then gives that its meaning.

use crate::base::error::{Error, ErrorKind, Result};
use crate::base::note::Note;
use crate::formats::table::decode::decode;
use crate::site::limits::LARGEST_FILE;
use serde_json::Value;

pub struct Source {
    pub json: Value,
    /// What was guessed or left out on the way to GeoJSON.
    pub notes: Vec<Note>,
    /// Whether the file is a plain table of points, which were read as the corners of an outline. They may be sensors.
    pub is_table: bool,
}

/// An error of the kind `NotASite` means that the file may still hold positions. Any other is about a site's file.
pub fn geojson_of(bytes: &[u8]) -> Result<Source> {
    let decoded = decode(bytes, None, LARGEST_FILE, |_| false).map_err(|fault| fault.with_kind(ErrorKind::NotASite))?;
    let json = serde_json::from_str(&decoded.text).map_err(|fault| {
        Error::new(format!("this JSON file is incomplete or damaged: {fault}")).with_kind(ErrorKind::NotASite)
    })?;
    Ok(Source { json, notes: Vec::new(), is_table: false })
}
