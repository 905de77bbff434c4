//! The formats, and telling them apart.

use std::fmt;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Node-link JSON, orthoext's own.
    Json,
}

impl Format {
    /// The format that a file name's extension asks for, in any case.
    pub fn of_file_name(name: &str) -> Option<Self> {
        name.to_lowercase().ends_with(".json").then_some(Self::Json)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Json => "node-link JSON",
        })
    }
}
