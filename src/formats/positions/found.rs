//! What the reader is told, what it finds in a file, and what it makes of that.

use crate::base::note::Note;
use crate::formats::table::Row;
use crate::formats::table::account::{Account, Doubt};
use crate::settings::values::Given;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What the user has decided. A column is a heading, or a number from 1.
#[derive(Default, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
pub struct PositionChoices {
    pub code_page: Option<u16>,
    pub x: Option<String>,
    pub y: Option<String>,
    /// "none" numbers the sensors in order.
    pub id: Option<String>,
    pub degrees: Option<bool>,
    pub unit: Option<String>,
    pub skip_incomplete: bool,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Columns {
    pub x: usize,
    pub y: usize,
    pub id: Option<usize>,
    pub degrees: bool,
}

impl Columns {
    /// Flat coordinates in the first two columns, and no id.
    pub const FIRST_TWO: Self = Self { x: 0, y: 1, id: None, degrees: false };
}

/// A file of any format, as a table.
#[derive(Default)]
pub struct Sheet {
    pub header: Option<Row>,
    pub data: Vec<Row>,
    /// The lines that are neither.
    pub skipped: Vec<usize>,
    /// None for a format that is not a delimited table.
    pub delimiter: Option<u8>,
    /// The format, to follow "Read 3 positions, ".
    pub source: String,
    /// Whether rows are counted as items of a list, and not by their lines.
    pub by_items: bool,
    /// The coordinates' columns, where the format says. The id is still open if none is given.
    pub known: Option<Columns>,
    /// Whether the format leaves open which of those two is the latitude.
    pub unordered: bool,
    /// Whether the file has parts of a site, which were skipped.
    pub has_shapes: bool,
    pub notes: Vec<Note>,
    pub warnings: Vec<Doubt>,
}

impl Sheet {
    /// A format's rows, with the coordinates in their first two columns.
    pub fn of(source: &str, headings: &[&str], data: Vec<Row>, degrees: bool) -> Self {
        let known = Some(Columns { degrees, ..Columns::FIRST_TWO });
        Self {
            header: Some(Row::new(0, headings.iter().map(|&heading| heading.into()))),
            data,
            source: format!("from {source}"),
            known,
            ..Self::default()
        }
    }

    /// The first row of the commonest length. The very first may be a title that holds numbers.
    pub fn usual_row(&self) -> &Row {
        let mut counts = BTreeMap::<usize, usize>::new();
        self.data.iter().for_each(|row| *counts.entry(row.cells.len()).or_default() += 1);
        self.data.iter().rev().max_by_key(|row| counts[&row.cells.len()]).unwrap_or(&self.data[0])
    }

    /// Where a row is, in words.
    pub fn place(&self, row: &Row) -> String {
        format!("{} {}", if self.by_items { "item" } else { "line" }, row.line)
    }
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Positions {
    pub account: Account,
    /// None if they could not be told.
    pub columns: Option<Columns>,
    pub unit: Option<String>,
    /// (x, y), or (longitude, latitude).
    pub points: Vec<[f64; 2]>,
    pub ids: Option<Vec<String>>,
    /// The cells under the headings radius, fixed and reach, if the file has any of them.
    pub traits: Option<Vec<[String; 3]>>,
}

impl Positions {
    pub fn degrees(&self) -> bool {
        self.columns.is_some_and(|columns| columns.degrees)
    }

    pub fn apply(&self, settings: &mut Given) {
        settings.start = Some(self.points.clone());
        settings.ids.clone_from(&self.ids);
        settings.unit.clone_from(&self.unit);
        settings.traits.clone_from(&self.traits);
        settings.degrees = self.degrees().then_some(true);
    }
}
