//! What goes to standard error.

use std::fmt::Display;
use std::io::Write;
use std::path::Path;

/// Bad input or usage.
pub(crate) struct Failure(pub(crate) String);

impl Failure {
    pub(crate) fn in_file(path: &Path, cause: impl Display) -> Self {
        if path == Path::new("-") {
            Self(format!("standard input: {cause}"))
        } else {
            Self(format!("{}: {cause}", path.display()))
        }
    }
}

impl From<orthoext_job::Error> for Failure {
    fn from(error: orthoext_job::Error) -> Self {
        Self(error.to_string())
    }
}

/// If standard error is closed, there is nobody left to tell.
pub(crate) fn say(message: impl Display) {
    let _ = std::io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub(crate) fn note(notices: impl IntoIterator<Item = impl Display>) {
    for notice in notices {
        say(format_args!("note: {notice}"));
    }
}
