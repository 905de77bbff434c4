//! An answer as the bytes of a document or a picture.

use orthoext::{Answer, Drawing};
use orthoext_formats::{WriteOptions, Written};
use orthoext_render::Picture;

use crate::error::Error;
use crate::job::Job;
use crate::kind::Kind;
use crate::medium::PlainPainter;

impl Job {
    /// The answer's drawing, or else the instance.
    pub fn drawing_of<'a>(&'a self, answer: Option<&'a Answer>) -> &'a Drawing {
        let drawn = answer.and_then(|answer| answer.drawing.as_ref());
        drawn.unwrap_or(self.drawing())
    }

    /// The bytes, and what the conversion has to say. `replaces` is the content of a file that embeds a diagram.
    pub fn write(
        &self,
        answer: Option<&Answer>,
        kind: Kind,
        replaces: Option<&[u8]>,
    ) -> Result<(Vec<u8>, Vec<String>), Error> {
        let drawing = self.drawing_of(answer);
        match kind {
            Kind::Document(format) => {
                let mut options = WriteOptions::default();
                options.format = Some(format);
                options.painter = Some(&PlainPainter);
                options.replaces = replaces;
                let Written { bytes, notices, .. } =
                    self.document.write_with(drawing, answer, &options)?;
                Ok((bytes, notices))
            }
            Kind::Picture(medium) => {
                let picture = match answer {
                    Some(answer) => Picture::of_answer(drawing, answer),
                    None => Picture::of_drawing(drawing),
                };
                Ok((medium.bytes(&picture)?, Vec::new()))
            }
        }
    }
}
