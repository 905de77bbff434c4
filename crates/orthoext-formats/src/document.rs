//! A text, and the drawing in it.

use orthoext::{Answer, Drawing};

use crate::syntax::encoding::Encoding;
use crate::syntax::splice::Splices;
use crate::{Format, LARGEST_DOCUMENT, ReadError, ReadErrorKind, WriteError, json};

/// How to read. Start from [`ReadOptions::default`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {}

/// A document as it was read.
#[derive(Clone, Debug)]
pub struct Document {
    text: String,
    encoding: Encoding,
    drawing: Drawing,
    places: json::Places,
    notices: Vec<String>,
}

/// A document as it is to be saved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The file's content.
    pub bytes: Vec<u8>,
    /// What was dropped or approximated.
    pub notices: Vec<String>,
}

impl Document {
    /// Reads a file's content. The format and the encoding are detected from it.
    pub fn read(bytes: Vec<u8>, _options: &ReadOptions) -> Result<Self, ReadError> {
        let _span = tracing::debug_span!("read", bytes = bytes.len()).entered();
        if bytes.len() > LARGEST_DOCUMENT {
            return Err(ReadError::new(ReadErrorKind::Limit, "the file is larger than 1 GiB; extend a part of it"));
        }
        let (text, encoding) = Encoding::decode(bytes)?;
        let mut notices = Vec::new();
        let (drawing, places) = json::read(&text, &mut notices).map_err(|error| error.located_in(&text))?;
        Ok(Self { text, encoding, drawing, places, notices })
    }

    /// A new document in this format with the drawing in it.
    pub fn export(drawing: &Drawing, _format: Format, answer: Option<&Answer>) -> Result<Written, WriteError> {
        Self::read("{\n \"nodes\": [],\n \"edges\": []\n}\n".into(), &ReadOptions::default())?.write(drawing, answer)
    }

    /// Its format.
    pub fn format(&self) -> Format {
        Format::Json
    }

    /// What it draws, and what it leaves missing.
    pub fn drawing(&self) -> &Drawing {
        &self.drawing
    }

    /// Where the reader had to guess.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The same text with this drawing in it, which has the document's own nodes and edges first.
    pub fn write(&self, drawing: &Drawing, answer: Option<&Answer>) -> Result<Written, WriteError> {
        let _span = tracing::debug_span!("write").entered();
        let mut splices = Splices::new(&self.text);
        json::write(&self.places, &self.drawing, drawing, answer, &mut splices)?;
        Ok(Written { bytes: self.encoding.encode(splices.apply()), notices: Vec::new() })
    }
}
