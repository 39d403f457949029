//! What the grid model and the area model have in common.

pub mod matching;
pub mod piles;
pub mod plan;
pub mod score;
