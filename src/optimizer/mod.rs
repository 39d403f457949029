//! The optimisers, one a file. They know only the problem's interface and the random generator.

pub mod classroom;
pub mod cmaes;
mod cstlbo;
pub mod explain;
pub mod gja;
pub mod gwo;
mod interface;
pub mod lbfgs;
pub mod lshade;
mod population;
pub mod pso;
mod recipe;
pub mod rule;
pub mod sboa;
mod search;
pub mod sslo;
#[cfg(test)]
mod tests;
pub mod vppso;

pub use interface::{Optimizer, PhaseCounts, Timestep};
pub use population::Population;
pub use recipe::{COST_OF_CSTLBO, Method, OwnSolver, Recipe};
pub use search::SearchState;
