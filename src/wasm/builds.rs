//! Which build holds what. This is the only file that knows that there are two.
//!
//! The slim build has the bindings in `page`, and poses only the paper's sensor problem. The linker leaves out
//! whatever cannot be reached from there: the other problems, their solvers, the large algorithms, and the readers of files.

use crate::base::error::{Error, ErrorKind, Result};
use crate::problems::cec::Benchmark;
use crate::settings::Settings;
use crate::settings::pose::{self, Posed};
use crate::settings::scope::{EVERYTHING, Scope};
use crate::settings::tasks::Task;
use crate::settings::values::{Given, Values};

const IS_FULL: bool = cfg!(feature = "web-full");

pub const SCOPE: Scope = if IS_FULL { EVERYTHING } else { SLIM };

const SLIM: Scope = Scope { pose: only_sensors_on_grid, large_algorithm: |_| Err(needs_full_build("algorithm")) };

fn only_sensors_on_grid(given: &Given, values: &mut Values) -> Result<Posed> {
    if given.task() != Task::Wsn || given.measures_area() {
        return Err(needs_full_build("problem"));
    }
    pose::sensors_on_grid(given, values)
}

fn needs_full_build(setting: &'static str) -> Error {
    Error::new("this one needs the full build").with_kind(ErrorKind::NeedsFullBuild).of(setting)
}

/// Whether this build has the problem and the algorithm that are given.
pub fn has(given: &Given) -> bool {
    let is_large = given.chosen_algorithm().is_some_and(|algorithm| algorithm.entry().method.is_none());
    IS_FULL || (given.task() == Task::Wsn && !is_large)
}

/// A problem's benchmark function, if it is one and this build has it.
pub fn benchmark(task: Task) -> Option<Benchmark> {
    if IS_FULL { task.benchmark() } else { None }
}

/// Checks the site's file at once, if this build has the reader.
pub fn read_site(settings: &mut Settings) -> Result<()> {
    if IS_FULL { settings.read_site() } else { Ok(()) }
}
