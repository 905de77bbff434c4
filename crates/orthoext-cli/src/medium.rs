//! The formats for pictures.

use std::path::Path;

use orthoext::Drawing;
use orthoext_formats::Painter;
use orthoext_render::Picture;

use crate::files::extension;
use crate::messages::Failure;

/// A format for pictures.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Medium {
    Svg,
    Png,
    Tikz,
    Ipe,
}

impl Medium {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        Self::named(&extension(path)?)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "svg" => Some(Self::Svg),
            "png" => Some(Self::Png),
            "tex" | "tikz" => Some(Self::Tikz),
            "ipe" => Some(Self::Ipe),
            _ => None,
        }
    }

    pub(crate) fn bytes(self, picture: &Picture) -> Result<Vec<u8>, Failure> {
        Ok(match self {
            Self::Svg => picture.svg().into(),
            Self::Png => picture.png().map_err(|error| Failure(error.to_string()))?,
            Self::Tikz => picture.tikz().into(),
            Self::Ipe => picture.ipe().into(),
        })
    }
}

/// Makes the picture round an embedded diagram. It is the file's lasting face, so it does not mark what is new.
pub(crate) struct PlainPainter;

impl Painter for PlainPainter {
    fn svg(&self, drawing: &Drawing) -> Result<String, String> {
        Ok(Picture::of_drawing(drawing).svg())
    }

    fn png(&self, drawing: &Drawing) -> Result<Vec<u8>, String> {
        let pixels = Picture::of_drawing(drawing).png();
        pixels.map_err(|error| error.to_string())
    }
}
