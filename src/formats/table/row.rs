//! One row of a table, and what it looks like.

use super::keywords::{listed, words};
use super::number::{bare, is_blunder, is_number};
use crate::base::error::Error;

/// A row with something in it. Cells are trimmed, and empty ones at the end are dropped.
#[derive(Clone, Debug, serde::Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
    /// Whether empty cells were dropped from its end.
    pub padded: bool,
}

impl Row {
    pub fn new(line: usize, cells: impl IntoIterator<Item = String>) -> Self {
        Self { line, cells: cells.into_iter().collect(), padded: false }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }

    /// How many cells are numbers, with or without a unit or a compass letter.
    pub fn coordinates(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(bare(cell))).count()
    }

    pub fn is_comment(&self) -> bool {
        let first = self.cell(0);
        (["#", "//", "% ", "%%"].iter().any(|mark| first.starts_with(mark)) || first == "%") && !is_blunder(first)
    }

    /// Whether the row only draws a line, as one under a header may.
    pub fn is_ruler(&self) -> bool {
        self.cells.iter().all(|cell| cell.chars().all(|c| "-=_+:─".contains(c))) && self.cells.concat().len() > 2
    }

    /// Whether the row stands for others that a program did not print.
    pub fn is_ellipsis(&self) -> bool {
        self.cells.iter().all(|cell| ["..", "...", "…", "⋮", ":"].contains(&cell.as_str()))
    }

    /// Whether the row begins like a spreadsheet's closing line: "Mean", but not "Mean-shift PSO".
    pub fn is_summary(&self) -> bool {
        const LABELS: &str =
            "grand sum summe gesamt count mean mittelwert median avg min max minimum maximum std stdev end eof";
        const FILLERS: &str = "of all file data list rows value values";
        let label = self.cells.iter().find(|cell| !cell.is_empty()).map(|cell| words(cell)).unwrap_or_default();
        let Some((first, rest)) = label.split_first() else { return false };
        let total = |word: &str| listed("total totals average", word);
        total(first) || (listed(LABELS, first) && rest.iter().all(|word| total(word) || listed(FILLERS, word)))
    }

    /// Whether the row is one cell that another delimiter would have split into numbers.
    pub fn is_unsplit(&self) -> bool {
        self.cells.len() == 1
            && [';', ',', '\t'].iter().any(|&mark| self.cell(0).split(mark).filter(|cell| is_number(cell)).count() >= 2)
    }

    pub fn fault(&self, error: Error) -> Error {
        error.at(format_args!("line {}", self.line))
    }
}
