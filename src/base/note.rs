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
    /// A site's file does not settle its unit, so one was chosen.
    AssumedUnit,
    /// A site was read as degrees, and is so large that it may be in lengths.
    MaybeFlat,
    /// A feature of a site may have another role than the one that was assumed.
    AssumedRole,
    /// One sensor would cover the site many times over.
    OversizedRadius,
    /// A site's shapes were changed, as the user asked.
    Mended,
    /// A part of the input does not apply, and was not used.
    PassedOver,
    /// A part of a site that was probably meant to count does not.
    Lost,
    /// The site's lengths are not those on the ground.
    Distortion,
    /// Some sensors start where none may stand.
    Misplaced,
    /// Some sensors stood on walls, and were moved to one side.
    OnWall,
    /// How a file was read: its format, its columns, and what its values mean.
    Reading,
    /// Rows that could not be read were left out, as the user asked.
    IncompleteRows,
    /// An id, a position or a run occurs more than once.
    Repeated,
    /// The input can be read in several ways, and one was chosen.
    Guess,
    /// The input does not say whether its coordinates are degrees.
    MaybeDegrees,
    /// Some positions are far from all the others.
    Outlier,
    /// A formula has no value on a part of its box.
    NoValue,
    /// The algorithms of a report were not run or measured alike.
    UnevenComparison,
}

impl NoteKind {
    /// Whether a note on a site doubts that it is the one that the user meant.
    pub fn is_warning(self) -> bool {
        use NoteKind::*;
        matches!(
            self,
            AssumedUnit | MaybeFlat | AssumedRole | OversizedRadius | Distortion | OnWall | Guess | MaybeDegrees | Lost
        )
    }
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
