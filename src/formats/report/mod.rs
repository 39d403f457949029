//! A report as text for a terminal, as CSV and as LaTeX.

pub mod blocking;
pub mod conditions;
mod csv;
mod latex;
mod plain;
mod tested;
