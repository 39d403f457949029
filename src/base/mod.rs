//! The lowest layer: errors, arithmetic, random draws, and the interface of a problem.

pub mod cells;
pub mod clock;
pub mod error;
pub mod math;
pub mod note;
pub mod plane;
pub mod problem;
pub mod random;
pub mod text;
pub mod vector;
