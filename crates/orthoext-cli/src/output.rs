//! Where a result goes, and in which format.

use std::path::Path;

use orthoext::{Answer, Drawing};
use orthoext_formats::Format;
use orthoext_render::Picture;

use crate::args::Destination;
use crate::files::{self, extension};
use crate::input::Input;
use crate::medium::Medium;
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

impl<'a> Target<'a> {
    /// The input's own format, unless the extension asks for another.
    pub(crate) fn new(path: Option<&'a Path>, input: &mut Input) -> Result<Self, Failure> {
        let own = input.document.format();
        let Some(path) = files::named(path) else {
            input.document.forget_json_encoding();
            return Ok(Self {
                path: None,
                kind: Kind::Document(own),
            });
        };
        let kind = match Medium::of(path) {
            // An edited file keeps its format, whatever its name says.
            _ if files::is_same(path, &input.path) => Kind::Document(own),
            Some(medium) => Kind::Picture(medium),
            None => Kind::Document(document_format(path, input)?),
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
            Kind::Document(format) if is_drawn => {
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
        if !is_drawn {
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
        return Ok(destination.output.as_deref());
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

fn document_format(path: &Path, input: &Input) -> Result<Format, Failure> {
    let own = input.document.format();
    if let Some(asked) = format_named_by(path) {
        // ELK stays ELK under `.json`, unless the input's name shows that the user tells the two apart.
        let is_elk_called_json = own == Format::Elk
            && format_named_by(&input.path).is_none_or(|named| named == Format::Json);
        if asked == Format::Json && is_elk_called_json {
            return Ok(own);
        }
        return Ok(asked);
    }
    let Some(unknown) = extension(path) else {
        return Ok(own);
    };
    if unknown == "xml" || Some(unknown) == extension(&input.path) {
        return Ok(own);
    }
    Err(Failure::in_file(
        path,
        format!("this extension names no format; use {KNOWN_EXTENSIONS}"),
    ))
}

fn format_named_by(path: &Path) -> Option<Format> {
    Format::of_file_name(&path.to_string_lossy())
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
