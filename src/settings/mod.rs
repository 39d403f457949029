//! Settings as a user gives them, and their resolution into everything that a run needs.
//!
//! `table` lists the settings, `kinds` reads each value, `values` holds them, and `builder` is what users call.
//! `pose` makes the problem that they ask for, and `setup` checks the whole.

pub mod algorithms;
mod builder;
pub mod kinds;
mod load;
pub mod pose;
pub mod scope;
mod setup;
mod table;
pub mod tasks;
pub mod values;
mod written;

pub use builder::Settings;
pub use setup::{Setup, check_fit};
