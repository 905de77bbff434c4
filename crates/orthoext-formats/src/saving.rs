//! A document with a drawing written into it, in its own format or in another.

use orthoext_model::{Answer, Drawing};

use crate::changes::Changes;
use crate::codecs::{AllCodecs, Codecs, Frame, ReadOptions};
use crate::document::Document;
use crate::embedded::{Painter, embeds_diagram};
use crate::error::WriteError;
use crate::format::Format;
use crate::{export, json};

/// How to write. Start from [`WriteOptions::default`].
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct WriteOptions<'a> {
    /// By default the document's own.
    pub format: Option<Format>,
    /// Makes the picture of a `.drawio.svg` or a `.drawio.png`, where no old one can show the drawing.
    pub painter: Option<&'a dyn Painter>,
    /// The content of the file that is to be overwritten, if there is one. If it [embeds a diagram](embeds_diagram), so
    /// must the result, which keeps its picture where it can.
    pub replaces: Option<&'a [u8]>,
}

/// A document as it is to be saved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// The file's content.
    pub bytes: Vec<u8>,
    /// What was dropped, or replaced by a stand-in.
    pub notices: Vec<String>,
}

impl Document {
    /// A new document in this format, with the drawing in it.
    ///
    /// For a format with a picture, export to draw.io, read that, and [`write_with`](Self::write_with) a painter.
    pub fn export(
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        Self::export_by(&AllCodecs, drawing, format, answer)
    }

    fn export_by(
        codecs: &'static dyn Codecs,
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        drawing.validate()?;
        if format.has_picture() {
            return Err(WriteError::NeedsPicture("it is new".to_owned()));
        }
        let (drawing, notices) = export::expressible(drawing, format);
        let blank = Self::read_by(
            codecs,
            export::blank(&drawing, format).into(),
            &ReadOptions::default(),
        )?;
        Ok(Written {
            notices,
            ..blank.write(&drawing, answer)?
        })
    }

    /// The same text with this drawing in it, which has the document's own nodes and edges first.
    ///
    /// Only node-link JSON records the answer. A `.drawio.svg` gets the new parts painted in. A picture that cannot be
    /// made to show the drawing is never returned: that is [`WriteError::NeedsPicture`].
    pub fn write(&self, drawing: &Drawing, answer: Option<&Answer>) -> Result<Written, WriteError> {
        self.write_with(drawing, answer, &WriteOptions::default())
    }

    /// [`write`](Self::write) or [`convert`](Self::convert), with all that it takes to save an editable picture.
    ///
    /// ```
    /// use orthoext::Drawing;
    /// use orthoext_formats::{Document, Format, Painter, ReadOptions, WriteOptions};
    ///
    /// struct Blank;
    ///
    /// impl Painter for Blank {
    ///     fn svg(&self, _: &Drawing) -> Result<String, String> {
    ///         Ok(r#"<svg xmlns="http://www.w3.org/2000/svg"/>"#.to_owned())
    ///     }
    ///     fn png(&self, _: &Drawing) -> Result<Vec<u8>, String> {
    ///         Err("this program makes no PNG".to_owned())
    ///     }
    /// }
    ///
    /// let document = Document::read("graph { a [pos=\"0,0\"] }".into(), &ReadOptions::default())?;
    /// let mut options = WriteOptions::default();
    /// options.format = Format::of_file_name("a.drawio.svg");
    /// options.painter = Some(&Blank);
    /// let written = document.write_with(document.drawing(), None, &options)?;
    /// assert_eq!(Format::of_editable_picture(&written.bytes), Some(Format::DrawIoSvg));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_with(
        &self,
        drawing: &Drawing,
        answer: Option<&Answer>,
        options: &WriteOptions,
    ) -> Result<Written, WriteError> {
        let format = options.format.unwrap_or(self.format());
        if !format.has_picture() && options.replaces.is_some_and(embeds_diagram) {
            return Err(WriteError::WouldLoseDiagram);
        }
        self.written(drawing, answer, format, options)
    }

    /// Apart from the look at the file that is replaced, which would link an XML parser into every program.
    fn written(
        &self,
        drawing: &Drawing,
        answer: Option<&Answer>,
        format: Format,
        options: &WriteOptions,
    ) -> Result<Written, WriteError> {
        let mut written = if format.without_picture() == self.source.format {
            self.spliced(drawing, answer)?
        } else {
            self.exported(drawing, format.without_picture(), answer)?
        };
        if format.has_picture() {
            let page = self.pages().iter().position(|page| page.is_read);
            let frame = Frame {
                format,
                page: page
                    .filter(|_| self.source.format == Format::DrawIo)
                    .unwrap_or(0),
                carrier: self.carrier.as_deref(),
                replaces: options.replaces,
                painter: options.painter,
            };
            written.bytes = self
                .codecs
                .embed(written.bytes, &frame, &mut written.notices)?;
        }
        Ok(written)
    }

    /// The diagram's own text with this drawing in it.
    fn spliced(&self, drawing: &Drawing, answer: Option<&Answer>) -> Result<Written, WriteError> {
        let _span = tracing::debug_span!("write").entered();
        let changes = Changes::new(self.drawing(), drawing, self.looks())?;
        let mut notices = Vec::new();
        let text = self
            .codecs
            .write(&self.source, &changes, answer, &mut notices)?;
        if self.source.format != Format::Json && text != self.source.text {
            let again = self.read_back(&text, drawing)?;
            notices.extend(changes.unrecorded_groups(&again));
        }
        Ok(Written {
            bytes: self.codecs.encode(text, self.encoding),
            notices,
        })
    }

    /// An edited file often replaces its original, so one that has lost anything must not be written.
    fn read_back(&self, text: &str, drawing: &Drawing) -> Result<Drawing, WriteError> {
        let cause =
            match self
                .codecs
                .parse(text, &self.source.options, &mut json::Places::default())
            {
                Ok((_, again)) if again.drawing.edges().len() >= drawing.edges().len() => {
                    return Ok(again.drawing);
                }
                Ok(_) => "an edge would not be shown".to_owned(),
                Err(error) => error.message().to_owned(),
            };
        Err(WriteError::Inexpressible(format!(
            "as {}, the result would be damaged ({cause}); save it as JSON",
            self.source.format
        )))
    }

    /// [`write`](Self::write) if the format is its own, and otherwise [`export`](Self::export) with a notice of all
    /// that stays behind. Between draw.io's formats, with a picture or without, nothing does.
    pub fn convert(
        &self,
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        self.written(drawing, answer, format, &WriteOptions::default())
    }

    fn exported(
        &self,
        drawing: &Drawing,
        format: Format,
        answer: Option<&Answer>,
    ) -> Result<Written, WriteError> {
        let mut written = Self::export_by(self.codecs, drawing, format, answer)?;
        let membership = if format == Format::Json {
            ""
        } else {
            ", group membership"
        };
        let extras = match self.source.format {
            Format::Json => "any fields that orthoext does not read".to_owned(),
            Format::DrawIo => format!("styles, shapes{membership} and other pages"),
            _ => format!("styles, shapes, comments{membership} and other attributes"),
        };
        written.notices.insert(
            0,
            format!("{format} gets the graph, its geometry and its labels; dropped: {extras}"),
        );
        Ok(written)
    }
}
