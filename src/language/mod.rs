//! The arithmetic that users type. Formulas and rules share it, and each adds names of its own.
//! Text is parsed and never run as code, since links carry it.

pub mod operators;
pub mod parser;
pub mod tokens;
