//! Bytes to values and back: every file and link that users bring or take away. docs/formats.md gives the rules.

#[cfg(test)]
mod fuzz;
pub mod link;
pub mod plan;
pub mod positions;
pub mod report;
pub mod results;
pub mod rule;
pub mod saved;
pub mod site;
pub mod table;
mod xml;
