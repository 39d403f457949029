//! Areas among walls. A `view` is what one sensor sees, and a `scan` measures the ground that many views hold.

mod curve;
mod scan;
mod strands;
#[cfg(test)]
mod tests;
mod view;

pub use scan::{Disks, Hole, Scan};
pub use view::{Side, View};
