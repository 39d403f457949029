//! The grid model: the paper's sensor problem, which counts the covered points of a grid on a rectangle.

pub mod anneal;
pub mod circles;
pub mod field;
mod instance;
mod kernel;
pub mod model;
pub mod spacing;
#[cfg(test)]
mod tests;
