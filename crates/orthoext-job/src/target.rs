//! The file that a result goes to, and its format.

use std::path::Path;

use orthoext::Answer;
use orthoext_formats::{Format, WriteError};

use crate::error::Error;
use crate::files;
use crate::job::Job;
use crate::kind::Kind;

/// It is chosen before the run, so that a refusal costs no time.
pub struct Target<'a> {
    path: &'a Path,
    kind: Kind,
    /// The content of the file that is there now, if it embeds a diagram.
    replaced: Option<Vec<u8>>,
}

impl<'a> Target<'a> {
    /// The job's own format, unless `to` or else the extension asks for another. `input` is the job's file, or empty.
    pub fn new(path: &'a Path, to: Option<Kind>, job: &Job, input: &Path) -> Result<Self, Error> {
        let own = job.document.format();
        let is_edited = files::is_same(path, input);
        let mut kind = match to {
            Some(kind) => kind,
            None if is_edited => Kind::Document(own),
            None => Kind::of_output(path, input, own)?,
        };
        let replaced = files::with_embedded_diagram(path);
        if let Some(file) = &replaced {
            let format = embedding_format(kind, file, to.is_some());
            let refusal = || Error::in_file(path, WriteError::WouldLoseDiagram);
            kind = Kind::Document(format.ok_or_else(refusal)?);
        }
        if is_edited && kind != Kind::Document(own) {
            let cause = format!("an edited file stays {own}; write to another");
            return Err(Error::in_file(path, cause));
        }
        Ok(Self {
            path,
            kind,
            replaced,
        })
    }

    /// Whether it is a picture alone. Only that is written for an answer without a drawing.
    pub fn is_picture(&self) -> bool {
        matches!(self.kind, Kind::Picture(_))
    }

    /// Replaces the file, and returns the notices. An answer without a drawing leaves a document alone.
    pub fn save(&self, job: &Job, answer: Option<&Answer>) -> Result<Vec<String>, Error> {
        if !self.is_picture() && answer.is_some_and(|answer| answer.drawing.is_none()) {
            return Ok(Vec::new());
        }
        let (bytes, notices) = job.write(answer, self.kind, self.replaced.as_deref())?;
        files::replace(self.path, &bytes)?;
        Ok(notices)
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
