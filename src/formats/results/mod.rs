//! `runs.csv`, one row a run, and other people's tables of results.

mod cells;
mod columns;
mod headed;
mod layout;
mod matrix;
mod means;
mod measures;
pub mod merge;
mod pooling;
mod read;
mod records;
mod write;

pub use columns::ResultChoices;
pub use read::{LARGEST_FILE, read};
pub use write::{Extras, HEADER, line, name_cell, written_cells};
