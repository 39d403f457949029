//! The two questions of covering: how few sensors, and how small a radius. An answer is the best found, not a proven
//! least.

mod answer;
mod effort;
mod fewest;
mod question;
mod reach;
mod shrinking;
mod shuffle;
mod sightings;
mod smallest;
mod sparing;
mod walk;
mod witnesses;

pub use answer::Answer;
pub use effort::Effort;
pub use fewest::Fewest;
pub use question::Question;
pub use shrinking::Shrinking;
pub use smallest::Smallest;
