//! Where a result goes, and in which format.

use std::path::Path;

use orthoext::Answer;
use orthoext_formats::Format;
use orthoext_render::Picture;

use crate::files;
use crate::input::Input;
use crate::messages::{Failure, note};

const KNOWN_EXTENSIONS: &str =
    ".json, .graphml, .gml, .drawio, .elk.json, .gv, .svg, .png, .tex, .tikz or .ipe";

pub(crate) struct Target<'a> {
    /// `None` is standard output.
    path: Option<&'a Path>,
    kind: Kind,
}

enum Kind {
    Document(Format),
    Picture(Medium),
}

/// A format for pictures.
#[derive(Clone, Copy)]
pub(crate) enum Medium {
    Svg,
    Png,
    Tikz,
    Ipe,
}

impl Medium {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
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

pub(crate) fn extension(path: &Path) -> Option<String> {
    path.extension()
        .map(|extension| extension.to_string_lossy().to_lowercase())
}

impl<'a> Target<'a> {
    /// The input's own format, unless the extension asks for another.
    pub(crate) fn new(path: Option<&'a Path>, input: &mut Input) -> Result<Self, Failure> {
        let own = input.document.format();
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            input.document.forget_json_encoding();
            return Ok(Self {
                path: None,
                kind: Kind::Document(own),
            });
        };
        if let Some(medium) = Medium::of(path) {
            return Ok(Self {
                path: Some(path),
                kind: Kind::Picture(medium),
            });
        }
        let format = |path: &Path| Format::of_file_name(&path.to_string_lossy());
        let kind = match (extension(path).as_deref(), format(path)) {
            // An edited file keeps its format, whatever its name says.
            _ if files::is_same(path, &input.path) => Kind::Document(own),
            (_, Some(Format::Json))
                if own == Format::Elk
                    && format(&input.path).is_none_or(|named| named == Format::Json) =>
            {
                Kind::Document(own)
            }
            (_, Some(format)) => Kind::Document(format),
            (None, _) => Kind::Document(own),
            (Some(other), _)
                if other == "xml" || Some(other) == extension(&input.path).as_deref() =>
            {
                Kind::Document(own)
            }
            (Some(_), None) => {
                return Err(Failure::in_file(
                    path,
                    format!("this extension names no format; use {KNOWN_EXTENSIONS}"),
                ));
            }
        };
        Ok(Self {
            path: Some(path),
            kind,
        })
    }

    /// An answer without a drawing leaves a named document alone, and goes to standard output.
    pub(crate) fn write(&self, input: &Input, answer: Option<&Answer>) -> Result<(), Failure> {
        let drawing = answer
            .and_then(|answer| answer.drawing.as_ref())
            .unwrap_or(input.drawing());
        let document = |format: Format| {
            let written = input
                .document
                .convert(drawing, format, answer)
                .map_err(|error| Failure(error.to_string()))?;
            note(written.notices);
            Ok(written.bytes)
        };
        let is_drawn = answer.is_none_or(|answer| answer.drawing.is_some());
        let picture = || {
            answer.map_or_else(
                || Picture::of_drawing(drawing),
                |answer| Picture::of_answer(drawing, answer),
            )
        };
        let bytes = match self.kind {
            Kind::Document(_) if !is_drawn => None,
            Kind::Document(format) => Some(document(format)?),
            Kind::Picture(medium) => Some(medium.bytes(&picture())?),
        };
        bytes
            .map(|bytes| files::write(self.path, &bytes))
            .transpose()?;
        if is_drawn {
            Ok(())
        } else {
            files::print(&document(input.document.format())?)
        }
    }
}
