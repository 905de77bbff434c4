//! Where a result goes, and in which format.

use std::path::Path;

use orthoext::Answer;
use orthoext_formats::{Document, Format};
use orthoext_render::Picture;

use crate::files;
use crate::input::Input;
use crate::messages::{Failure, note};

pub(crate) struct Target<'a> {
    /// `None` is standard output.
    path: Option<&'a Path>,
    kind: Kind,
}

enum Kind {
    /// In this format, or else in that of the input.
    Document(Option<Format>),
    Svg,
}

impl<'a> Target<'a> {
    /// Fails before any work is done if the extension means nothing.
    pub(crate) fn new(path: Option<&'a Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else { return Ok(Self::STANDARD_OUTPUT) };
        let extension = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        let kind = match (extension.as_deref(), Format::of_file_name(&path.to_string_lossy())) {
            (Some("svg"), _) => Kind::Svg,
            (None, format) | (_, format @ Some(_)) => Kind::Document(format),
            (Some(_), None) => return Err(Failure::in_file(path, "this extension names no format; use .json or .svg")),
        };
        Ok(Self { path: Some(path), kind })
    }

    const STANDARD_OUTPUT: Self = Self { path: None, kind: Kind::Document(None) };

    /// An answer without a drawing leaves a named document alone, and goes to standard output.
    pub(crate) fn write(&self, input: &Input, answer: Option<&Answer>) -> Result<(), Failure> {
        let is_drawn = answer.is_none_or(|answer| answer.drawing.is_some());
        if !is_drawn && self.path.is_some() {
            Self::STANDARD_OUTPUT.write(input, answer)?;
        }
        let drawing = answer.and_then(|answer| answer.drawing.as_ref()).unwrap_or(input.drawing());
        let bytes = match self.kind {
            Kind::Document(_) if !is_drawn && self.path.is_some() => return Ok(()),
            Kind::Document(format) => {
                let written = match format.filter(|&format| format != input.document.format()) {
                    Some(format) => Document::export(drawing, format, answer),
                    None => input.document.write(drawing, answer),
                };
                let written = written.map_err(|error| Failure(error.to_string()))?;
                note(written.notices);
                written.bytes
            }
            Kind::Svg => answer
                .map_or_else(|| Picture::of_drawing(drawing), |answer| Picture::of_answer(drawing, answer))
                .svg()
                .into(),
        };
        self.path.map_or_else(|| files::print(&bytes), |path| files::replace(path, &bytes))
    }
}
