//! What the user is told about input that was accepted. Code that must tell notes apart reads their kind, never their words.

use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Note {
    pub kind: NoteKind,
    /// One or more whole sentences.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum NoteKind {
    /// The field's size or corner was chosen to hold the sensors.
    FittedField,
    /// No radius was given, so one was chosen.
    AssumedRadius,
    /// A part of the input does not apply, and was not used.
    PassedOver,
    /// The site's lengths are not those on the ground.
    Distortion,
    /// Some sensors start where none may stand.
    Misplaced,
}

impl Note {
    pub fn new(kind: NoteKind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
