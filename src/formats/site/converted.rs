//! What the reader of each kind of site file gives.

use crate::base::note::{Note, NoteKind};
use crate::base::plane::Point;
use crate::formats::positions::could_be_degrees;
use crate::site::frame::is_on_globe;
use serde_json::Value;

pub struct Source {
    pub json: Value,
    /// What was guessed or left out on the way to GeoJSON.
    pub notes: Vec<Note>,
    /// Whether the file is a plain table of points, which were read as the corners of an outline. They may be sensors.
    pub is_table: bool,
}

impl Source {
    pub(super) fn of(json: Value) -> Self {
        Self { json, notes: Vec::new(), is_table: false }
    }

    pub(super) fn note(&mut self, kind: NoteKind, text: impl Into<String>) {
        self.notes.push(Note::new(kind, text));
    }

    /// For a format that, unlike GeoJSON, does not mean degrees when it says nothing.
    /// Values beyond the globe need no word here, since the site's reader says how it takes those.
    pub(super) fn guess_unit(&mut self, vertices: &[Point]) {
        if !vertices.iter().copied().all(is_on_globe) {
            return;
        }
        if could_be_degrees(vertices) {
            let text = "The file does not say what its coordinates are. They could be degrees, so they were read as longitude and latitude.";
            self.note(NoteKind::AssumedUnit, text);
        } else {
            self.json["units"] = "m".into();
            let text = "The file does not say what its coordinates are. They are whole numbers or begin near 0, so they were read as metres.";
            self.note(NoteKind::AssumedUnit, text);
        }
    }
}
