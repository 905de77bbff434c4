//! Errors as exceptions.

use std::path::Path;

use orthoext::SolveError;
use orthoext_job::Error as JobError;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyValueError};
use pyo3::{PyErr, create_exception};

create_exception!(
    orthoext,
    Error,
    PyValueError,
    "A drawing, an option or an output that cannot be used. The message names the cure."
);

/// `input` is the file that the error is about, or empty.
pub(crate) fn exception(error: JobError, input: &Path) -> PyErr {
    let is_in_memory = input.as_os_str().is_empty();
    match &error {
        JobError::Io { path, cause, .. } => match cause.raw_os_error() {
            // Python picks the subclass by the number, and shows that itself.
            Some(number) => {
                let words = cause.to_string();
                let words = words.trim_end_matches(&format!(" (os error {number})"));
                PyOSError::new_err((number, words.to_owned(), path.clone().into_os_string()))
            }
            None => PyOSError::new_err(error.to_string()),
        },
        JobError::Solve(SolveError::Internal(_)) => PyRuntimeError::new_err(error.to_string()),
        JobError::Option(_) | JobError::File { .. } => Error::new_err(error.to_string()),
        // A line of a text that the caller has never seen would be no help.
        JobError::Read(cause) if is_in_memory => Error::new_err(cause.message().to_owned()),
        _ if is_in_memory => Error::new_err(error.to_string()),
        _ => Error::new_err(format!("{}: {error}", input.display())),
    }
}

/// [`exception`], where no input is to blame.
pub(crate) fn plain_exception(error: JobError) -> PyErr {
    exception(error, Path::new(""))
}
