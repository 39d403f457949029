//! The program: the only code that knows files, threads and terminals. It is no part of the library's API.

mod compare;
mod cover;
mod error;
mod evaluate;
mod files;
mod flags;
mod folder;
mod origins;
mod outcome;
mod report;
mod run;
mod terminal;

use clap::Command;
use error::CommandError;
use std::io;
use std::process::ExitCode;
use terminal::tell;

pub fn main() -> ExitCode {
    let matches = Command::new("cstlbo")
        .version(env!("CARGO_PKG_VERSION"))
        .about("CSTLBO and its rivals, on sensor deployment and the CEC benchmarks")
        .subcommands([run::command(), cover::command(), evaluate::command(), compare::command(), report::command()])
        .arg_required_else_help(true)
        .get_matches();
    let done = match matches.subcommand() {
        Some(("run", matches)) => run::main(matches),
        Some(("cover", matches)) => cover::main(matches),
        Some(("compare", matches)) => compare::main(matches),
        Some(("report", matches)) => report::main(matches),
        _ => evaluate::main(),
    };
    match done {
        Ok(()) => ExitCode::SUCCESS,
        // The reader of the output has gone, as `head` does.
        Err(CommandError::System(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            tell(format_args!("error: {error}"));
            ExitCode::from(error.status())
        }
    }
}
