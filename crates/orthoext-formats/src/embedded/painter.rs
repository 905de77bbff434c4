//! The caller's part in writing a picture, and why it may be needed.

use std::fmt;

use orthoext_model::Drawing;

/// Makes the picture of a `.drawio.svg` or a `.drawio.png`, where there is none that can be kept.
///
/// This crate makes no pictures of its own; `orthoext-render` does. An error is a message for the user.
pub trait Painter {
    /// The text of an SVG file that shows the drawing.
    fn svg(&self, drawing: &Drawing) -> Result<String, String>;

    /// The content of a PNG file that shows the drawing.
    fn png(&self, drawing: &Drawing) -> Result<Vec<u8>, String>;
}

/// Why a new picture is needed. It displays as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Repaint {
    NoPicture,
    Changed,
    Pixels,
    OtherPage,
    NoMatch,
    AlreadyOurs,
}

impl fmt::Display for Repaint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoPicture => "there was none to add to",
            Self::Changed => "old parts have moved, changed or gone",
            Self::Pixels => "nothing can be added to a PNG",
            Self::OtherPage => "the old one showed another page",
            Self::NoMatch => "the diagram's shapes were not found in the old one",
            Self::AlreadyOurs => "the old one was not draw.io's either",
        })
    }
}
