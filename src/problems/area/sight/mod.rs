//! Areas among walls. A `view` is what one sensor sees, and a `scan` measures the ground that many views hold.

mod curve;
mod scan;
mod strands;
#[cfg(test)]
mod tests;
mod view;

pub use scan::{Disks, Scan};
pub use view::View;
