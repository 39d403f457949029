//! Why a command did not finish.

use crate::Error;
use std::io;

pub enum Failure {
    /// The user's input was refused: status 2.
    Refused(Error),
    /// The system failed: status 1.
    System(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::System(error)
    }
}

pub type Done<T = ()> = Result<T, Failure>;
