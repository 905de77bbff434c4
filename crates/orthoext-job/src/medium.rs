//! The formats for pictures.

use std::path::Path;

use orthoext::Drawing;
use orthoext_formats::Painter;
use orthoext_render::Picture;

use crate::error::Error;

/// A format for pictures.
#[derive(Clone, Copy, PartialEq)]
#[expect(missing_docs)]
pub enum Medium {
    Svg,
    Png,
    Tikz,
    Ipe,
}

impl Medium {
    /// The one that a file's extension names.
    pub fn of(path: &Path) -> Option<Self> {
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

    /// The picture in this format.
    pub fn bytes(self, picture: &Picture) -> Result<Vec<u8>, Error> {
        Ok(match self {
            Self::Svg => picture.svg().into(),
            Self::Png => png(picture).map_err(Error::Picture)?,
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
        png(&Picture::of_drawing(drawing))
    }
}

#[cfg(feature = "png")]
fn png(picture: &Picture) -> Result<Vec<u8>, String> {
    picture.png().map_err(|error| error.to_string())
}

#[cfg(not(feature = "png"))]
fn png(_: &Picture) -> Result<Vec<u8>, String> {
    Err("this build makes no PNG; ask for SVG, or for the diagram's own format".to_owned())
}

/// In lower case.
pub fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}
