//! An optimiser that is typed as a rule, which says what one learner does on its turn. docs/rules.md defines the language.
//!
//! `syntax` reads the text, `compile` turns it into the steps of a `program`, `machine` works those steps, and
//! `turns` gives each learner its turn. The order of the steps is the order of the draws, and so is a stored format.

mod compile;
pub mod examples;
mod machine;
pub mod program;
mod syntax;
#[cfg(test)]
mod tests;
mod turns;

pub use compile::compile;
pub use turns::METHOD;
