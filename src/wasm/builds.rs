//! Which build holds what. This is the only file that knows that there are two.
//!
//! The slim build has the bindings in `page`, and poses only the paper's sensor problem. The linker leaves out
//! whatever cannot be reached from there: the other problems, their solvers, and the readers of files.

use crate::base::error::{Result, refuse_setting};
use crate::problems::cec::Benchmark;
use crate::settings::Settings;
use crate::settings::pose::{self, Posed, Poser};
use crate::settings::tasks::Task;
use crate::settings::values::{Given, Values};

const IS_FULL: bool = cfg!(feature = "web-full");

pub const POSE: Poser = if IS_FULL { pose::any_problem } else { only_sensors_on_grid };

fn only_sensors_on_grid(given: &Given, values: &mut Values) -> Result<Posed> {
    if given.task() != Task::Wsn || given.measures_area() {
        refuse_setting!("problem", "this one needs the full build");
    }
    pose::sensors_on_grid(given, values)
}

pub fn has_problem(task: Task) -> bool {
    IS_FULL || task == Task::Wsn
}

/// A problem's benchmark function, if it is one and this build has it.
pub fn benchmark(task: Task) -> Option<Benchmark> {
    if IS_FULL { task.benchmark() } else { None }
}

/// Checks the site's file at once, if this build has the reader.
pub fn read_site(settings: &mut Settings) -> Result<()> {
    if IS_FULL { settings.read_site() } else { Ok(()) }
}
