//! Why a command did not finish.

use crate::Error;
use std::fmt;
use std::io;

pub enum CommandError {
    /// The user's input was refused.
    Refused(Error),
    /// The system failed.
    System(io::Error),
}

impl From<Error> for CommandError {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<io::Error> for CommandError {
    fn from(error: io::Error) -> Self {
        Self::System(error)
    }
}

impl CommandError {
    /// The program's exit status.
    pub fn status(&self) -> u8 {
        match self {
            Self::System(_) => 1,
            Self::Refused(_) => 2,
        }
    }
}

impl fmt::Display for CommandError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(error) => error.fmt(f),
            Self::System(error) => error.fmt(f),
        }
    }
}

pub type CommandResult<T = ()> = Result<T, CommandError>;
