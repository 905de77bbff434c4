//! Files, and the standard streams in their place.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use orthoext_job::files;

use crate::messages::Failure;

/// `-` is standard input.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    if path != Path::new("-") {
        return Ok(files::read(path)?);
    }
    files::read_within_limit(io::stdin(), 0)
        .map_err(|error| Failure::in_file(path, format_args!("cannot read it: {error}")))
}

/// The output file, unless it is `-`, which is standard output.
pub(crate) fn named(output: Option<&Path>) -> Option<&Path> {
    output.filter(|&path| path != Path::new("-"))
}

/// `None` is standard output.
pub(crate) fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    match path {
        Some(path) => Ok(files::replace(path, bytes)?),
        None => print(bytes),
    }
}

/// A reader that has gone away has all that it wants.
pub(crate) fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}
