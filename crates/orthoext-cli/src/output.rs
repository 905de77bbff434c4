//! Where a result goes, and in which format.

use std::path::Path;

use orthoext::{Answer, Drawing};
use orthoext_formats::Format;
use orthoext_render::Picture;

use crate::args::Destination;
use crate::files;
use crate::input::Input;
use crate::kind::Kind;
use crate::messages::{Failure, note};

pub(crate) struct Target<'a> {
    /// `None` is standard output.
    path: Option<&'a Path>,
    kind: Kind,
}

impl<'a> Target<'a> {
    /// The input's own format, unless `to` or else the extension asks for another.
    pub(crate) fn new(
        path: Option<&'a Path>,
        to: Option<Kind>,
        input: &mut Input,
    ) -> Result<Self, Failure> {
        let own = input.document.format();
        let Some(path) = files::named(path) else {
            input.document.forget_json_encoding();
            let kind = to.unwrap_or(Kind::Document(own));
            return Ok(Self { path: None, kind });
        };
        let is_edited = files::is_same(path, &input.path);
        let kind = match to {
            Some(kind) if is_edited && kind != Kind::Document(own) => {
                let cause = format!("an edited file stays {own}; name another with -o");
                return Err(Failure::in_file(path, cause));
            }
            Some(kind) => kind,
            None if is_edited => Kind::Document(own),
            None => Kind::of_output(path, &input.path, own)?,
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
        let is_drawn = answer.is_none_or(|answer| answer.drawing.is_some());
        match self.kind {
            Kind::Document(format) if is_drawn || self.path.is_none() => {
                files::write(self.path, &document(input, drawing, format, answer)?)?
            }
            Kind::Document(_) => {}
            Kind::Picture(medium) => {
                let picture = match answer {
                    Some(answer) => Picture::of_answer(drawing, answer),
                    None => Picture::of_drawing(drawing),
                };
                files::write(self.path, &medium.bytes(&picture)?)?;
            }
        }
        if !is_drawn && self.path.is_some() {
            files::print(&document(input, drawing, input.document.format(), answer)?)?;
        }
        Ok(())
    }
}

/// The file to write, if one is named.
pub(crate) fn output_path<'a>(
    destination: &'a Destination,
    input: &'a Path,
) -> Result<Option<&'a Path>, Failure> {
    if !destination.in_place {
        return Ok(destination.output.path.as_deref());
    }
    // A pipe with a name cannot be replaced either.
    let is_stream =
        input == Path::new("-") || (input.exists() && !input.is_file() && !input.is_dir());
    if is_stream {
        return Err(Failure::in_file(
            input,
            "--in-place needs a file to replace; name one, or use -o",
        ));
    }
    Ok(Some(input))
}

/// The bytes of a document. Whatever the conversion has to say goes to standard error.
fn document(
    input: &Input,
    drawing: &Drawing,
    format: Format,
    answer: Option<&Answer>,
) -> Result<Vec<u8>, Failure> {
    let written = input
        .document
        .convert(drawing, format, answer)
        .map_err(|error| Failure(error.to_string()))?;
    note(written.notices);
    Ok(written.bytes)
}
