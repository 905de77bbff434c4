//! Why a job has no outcome.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use orthoext::{InvalidDrawing, SolveError};
use orthoext_formats::{ReadError, RevisionError, WriteError};

/// Each says what is wrong and what to do about it.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// An option is unknown, or has a value that it cannot take.
    #[error("{0}")]
    Option(String),
    /// The document cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An edit cannot be made.
    #[error(transparent)]
    Revision(#[from] RevisionError),
    /// The drawing makes no sense.
    #[error(transparent)]
    Invalid(#[from] InvalidDrawing),
    /// The run has no answer.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The result cannot be put into this format.
    #[error(transparent)]
    Write(#[from] WriteError),
    /// The picture cannot be made.
    #[error("{0}")]
    Picture(String),
    /// A file cannot be used.
    #[error("{}: {cause}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// The system refuses a file.
    #[error("{}: cannot {verb} it: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// `read` or `write`.
        verb: &'static str,
        /// What the system says.
        cause: std::io::Error,
    },
}

impl Error {
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::File {
            path: path.to_owned(),
            cause: cause.to_string(),
        }
    }
}
