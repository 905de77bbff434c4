//! What can go wrong, and where.

use std::fmt;

/// The kind of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The text is empty, or in none of the formats.
    UnknownFormat,
    /// The bytes are no text in a known encoding.
    Encoding,
    /// The text breaks its format's grammar, or is cut off.
    Syntax,
    /// An element makes no sense, or could mean two things.
    Content,
    /// The document is too large or too deep.
    Limit,
}

/// Why a document cannot be read. It displays as the place, the cause and the cure.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    kind: ReadErrorKind,
    message: String,
    offset: Option<usize>,
    place: Option<(usize, usize)>,
}

impl ReadError {
    /// Its kind.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// The line and the column, counted from 1, where they are known.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }

    /// The cause and the cure.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            offset: None,
            place: None,
        }
    }

    pub(crate) fn content(offset: usize, message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Content, message).at(offset)
    }

    pub(crate) fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Syntax, message).at(offset)
    }

    pub(crate) fn cut_off(offset: usize, language: &str) -> Self {
        Self::syntax(
            offset,
            format!("the {language} ends in the middle; the file may be cut off, so save it again"),
        )
    }

    pub(crate) fn too_deep(offset: usize) -> Self {
        let message = format!(
            "this is nested more than {} levels deep; flatten it",
            crate::limits::DEEPEST_NESTING
        );
        Self::new(ReadErrorKind::Limit, message).at(offset)
    }

    pub(crate) fn at(self, offset: usize) -> Self {
        Self {
            offset: Some(offset),
            ..self
        }
    }

    /// Turns the offset into a line and a column of this text.
    pub(crate) fn located_in(mut self, text: &str) -> Self {
        if let Some(offset) = self.offset.take() {
            let before = &text[..text.floor_char_boundary(offset)];
            let line_start = before.rfind('\n').map_or(0, |index| index + 1);
            self.place = Some((
                before.matches('\n').count() + 1,
                before[line_start..].chars().count() + 1,
            ));
        }
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some((line, column)) => write!(f, "line {line}, column {column}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

/// Why a drawing cannot be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The drawing makes no sense.
    #[error(transparent)]
    Invalid(#[from] orthoext_model::InvalidDrawing),
    /// The drawing does not begin with the document's nodes and edges.
    #[error(
        "the drawing does not begin with the document's nodes and edges; only append to them, or export it"
    )]
    NotAnEdit,
    /// The format cannot say this.
    #[error("{0}")]
    Inexpressible(String),
    /// A `.drawio.svg` or a `.drawio.png` needs a new picture, for the reason given, and there is no
    /// [`Painter`](crate::Painter).
    #[error(
        "the file needs a new picture, since {0}; write it with a painter, or convert it to plain draw.io"
    )]
    NeedsPicture(String),
    /// The file that is to be replaced embeds a diagram, and the new one would not.
    #[error(
        "the file embeds an editable diagram, which this output would not; choose another name, or delete the file first"
    )]
    WouldLoseDiagram,
}

impl From<ReadError> for WriteError {
    fn from(error: ReadError) -> Self {
        Self::Inexpressible(error.message)
    }
}

/// A piece of the input, quoted and short enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", orthoext_model::brief(text))
}
