//! The built-in problems, and the solvers that are made for one of them.

pub mod area;
pub mod cec;
pub mod formula;
pub mod grid;
pub mod landscape;
pub mod sensors;
