//! Where a result goes, and in which format.

use std::io::{self, IsTerminal};
use std::path::Path;

use orthoext::{Answer, Drawing};
use orthoext_formats::{Format, WriteError, WriteOptions};
use orthoext_render::Picture;

use crate::args::Destination;
use crate::files;
use crate::input::Input;
use crate::kind::Kind;
use crate::medium::PlainPainter;
use crate::messages::{Failure, note};

pub(crate) struct Target<'a> {
    /// `None` is standard output.
    path: Option<&'a Path>,
    kind: Kind,
    /// The content of the file that is there now, if it embeds a diagram.
    replaced: Option<Vec<u8>>,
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
            return Self::standard_output(to.unwrap_or(Kind::Document(own)));
        };
        let is_edited = files::is_same(path, &input.path);
        let mut kind = match to {
            Some(kind) => kind,
            None if is_edited => Kind::Document(own),
            None => Kind::of_output(path, &input.path, own)?,
        };
        let replaced = files::with_embedded_diagram(path);
        if let Some(file) = &replaced {
            let format = embedding_format(kind, file, to.is_some());
            let refusal = || Failure::in_file(path, WriteError::WouldLoseDiagram);
            kind = Kind::Document(format.ok_or_else(refusal)?);
        }
        if is_edited && kind != Kind::Document(own) {
            let cause = format!("an edited file stays {own}; name another with -o");
            return Err(Failure::in_file(path, cause));
        }
        Ok(Self {
            path: Some(path),
            kind,
            replaced,
        })
    }

    fn standard_output(kind: Kind) -> Result<Self, Failure> {
        if kind.editable() == Some(Format::DrawIoPng) && io::stdout().is_terminal() {
            let cause = "a terminal cannot show a PNG; name a file with -o, or a format with --to";
            return Err(Failure(cause.to_owned()));
        }
        Ok(Self {
            path: None,
            kind,
            replaced: None,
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
                let replaced = self.replaced.as_deref();
                let bytes = document(input, drawing, answer, format, replaced)?;
                files::write(self.path, &bytes)?;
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
            let format = input.document.format().without_picture();
            files::print(&document(input, drawing, answer, format, None)?)?;
        }
        Ok(())
    }
}

/// The format in which an output of this kind may replace a file that embeds a diagram, if there is one.
fn embedding_format(kind: Kind, file: &[u8], is_named_by_flag: bool) -> Option<Format> {
    // Another editor could not open draw.io's diagram.
    let present = Format::of_editable_picture(file)?;
    if kind == Kind::Document(Format::DrawIo) && !is_named_by_flag {
        return Some(present);
    }
    kind.editable()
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
    answer: Option<&Answer>,
    format: Format,
    replaced: Option<&[u8]>,
) -> Result<Vec<u8>, Failure> {
    let mut options = WriteOptions::default();
    options.format = Some(format);
    options.painter = Some(&PlainPainter);
    options.replaces = replaced;
    let written = input
        .document
        .write_with(drawing, answer, &options)
        .map_err(|error| Failure(error.to_string()))?;
    note(written.notices);
    Ok(written.bytes)
}
