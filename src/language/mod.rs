//! The arithmetic that users type. Formulas and rules share it, and each adds names of its own.
//! Text is parsed and never run as code, since links carry it.

pub mod doubts;
pub mod index;
pub mod operators;
pub mod origin;
pub mod parser;
mod pitfalls;
pub mod tokens;
