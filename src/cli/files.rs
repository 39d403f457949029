//! Reading files, and naming them in errors.

use crate::Error;
use std::io::{self, Read};
use std::path::Path;

/// Hands a file to a reader. Only one byte past `largest` is loaded, which is enough for the reader to refuse.
pub fn read_file<T>(path: &Path, largest: usize, reader: impl FnOnce(&[u8]) -> Result<T, Error>) -> Result<T, Error> {
    let mut bytes = Vec::new();
    let loaded = std::fs::File::open(path).and_then(|file| file.take(largest as u64 + 1).read_to_end(&mut bytes));
    loaded
        .map_err(|fault| Error::new(fault.to_string()))
        .and_then(|_| reader(&bytes))
        .map_err(|fault| fault.at(path.display()))
}

/// Adds the path to a system error.
pub fn with_path(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |fault| io::Error::new(fault.kind(), format!("{}: {fault}", path.display()))
}
