//! Bytes to values and back: every file and link that users bring or take away. docs/formats.md gives the rules.

mod archive;
#[cfg(test)]
mod fuzz;
pub mod link;
pub mod plan;
mod plan_kml;
pub mod positions;
pub mod report;
pub mod results;
pub mod rule;
pub mod saved;
mod shapes;
pub mod site;
pub mod table;
mod wkt;
mod xml;
