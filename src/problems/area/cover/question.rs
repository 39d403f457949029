//! What the two searches have in common, so that a caller can step either.

use super::answer::Answer;
use super::effort::Effort;
use crate::base::error::Result;

pub trait Question {
    /// Makes one descent, or a few. An error says why the target cannot be met.
    fn step(&mut self, effort: &mut Effort) -> Result<()>;

    /// The best so far that meets the target.
    fn answer(&self) -> Option<&Answer>;

    /// The layout that is being worked on.
    fn attempt(&self) -> Answer;

    /// Whether there can be no better answer.
    fn is_settled(&self) -> bool;
}
