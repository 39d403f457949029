//! The area model: the paper's formula with exact areas, on a site of any shape. It is not in the paper.

pub mod basin;
mod cost;
pub mod cover;
mod descent;
pub mod failures;
mod hop;
mod instance;
mod lattice;
pub mod links;
mod matching;
mod measure;
mod model;
mod neighbours;
mod relays;
mod rim;
mod rprop;
mod sight;
mod sweep;
#[cfg(test)]
mod tests;

pub use model::AreaModel;
