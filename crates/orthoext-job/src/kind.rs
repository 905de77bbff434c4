//! What an output is, by the name of its format or of its file.

use std::path::Path;

use orthoext_formats::Format;

use crate::error::Error;
use crate::medium::{Medium, extension};

/// What `--to` takes. Any extension of a format is a name of it too.
pub const FORMAT_NAMES: &str = "json, graphml, gml, drawio, drawio.svg, drawio.png, bpmn, elk, react-flow, dot, svg, png, tikz or ipe";
const EXTENSIONS: &str = ".json, .graphml, .gml, .drawio, .drawio.svg, .drawio.png, .bpmn, .elk.json, .gv, .svg, .png, .tex, .tikz or .ipe";

/// What an output is.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// It can be read again.
    Document(Format),
    /// It can only be looked at.
    Picture(Medium),
}

impl Kind {
    /// The kind of this name. The error says which there are.
    pub fn named(name: &str) -> Result<Self, String> {
        let document = Format::named(name).map(Self::Document);
        let picture = Medium::named(name).map(Self::Picture);
        document
            .or(picture)
            .ok_or_else(|| format!("use {FORMAT_NAMES}"))
    }

    /// What a file's name asks for, where the `input` is in the format `own`.
    pub fn of_output(output: &Path, input: &Path, own: Format) -> Result<Self, Error> {
        let asked = Self::of_file_name(output);
        // ELK stays ELK under `.json`, and an editable picture editable under `.svg`, unless the input's name shows that
        // the user tells the two apart.
        let is_own_ending = Self::of_file_name(input).is_none_or(|named| Some(named) == asked);
        match (asked, extension(output)) {
            (Some(kind), _) if is_own_ending && kind.has_the_ending_of(own) => {
                Ok(Self::Document(own))
            }
            (Some(kind), _) => Ok(kind),
            (None, Some(other)) if other != "xml" && Some(&other) != extension(input).as_ref() => {
                let cause =
                    format!("this extension names no format; use {EXTENSIONS}, or name the format");
                Err(Error::in_file(output, cause))
            }
            (None, _) => Ok(Self::Document(own)),
        }
    }

    fn of_file_name(path: &Path) -> Option<Self> {
        let document = Format::of_file_name(&path.to_string_lossy()).map(Self::Document);
        document.or(Medium::of(path).map(Self::Picture))
    }

    /// Whether files in that format often have no more than this kind's extension.
    fn has_the_ending_of(self, format: Format) -> bool {
        match format {
            Format::Elk | Format::ReactFlow => self == Self::Document(Format::Json),
            Format::DrawIoSvg => self == Self::Picture(Medium::Svg),
            Format::DrawIoPng => self == Self::Picture(Medium::Png),
            _ => false,
        }
    }

    /// The same picture with the diagram in it, if it can have one.
    pub fn editable(self) -> Option<Format> {
        match self {
            Self::Picture(Medium::Svg) => Some(Format::DrawIoSvg),
            Self::Picture(Medium::Png) => Some(Format::DrawIoPng),
            Self::Picture(_) => None,
            Self::Document(format) => format.has_picture().then_some(format),
        }
    }
}
