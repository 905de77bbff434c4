//! Where a result goes: into a file, or to standard output.

use std::io::{self, IsTerminal};
use std::path::Path;

use orthoext::Answer;
use orthoext_formats::Format;
use orthoext_job::{Job, Kind, Target};

use crate::args::Destination;
use crate::files;
use crate::messages::{Failure, note};

pub(crate) enum Sink<'a> {
    File(Target<'a>),
    StandardOutput(Kind),
}

impl<'a> Sink<'a> {
    /// The job's own format, unless `to` or else the extension asks for another.
    pub(crate) fn new(
        path: Option<&'a Path>,
        to: Option<Kind>,
        job: &mut Job,
        input: &Path,
    ) -> Result<Self, Failure> {
        if let Some(path) = files::named(path) {
            return Ok(Self::File(Target::new(path, to, job, input)?));
        }
        job.document.forget_json_encoding();
        let kind = to.unwrap_or(Kind::Document(job.document.format()));
        if kind.editable() == Some(Format::DrawIoPng) && io::stdout().is_terminal() {
            let cause = "a terminal cannot show a PNG; name a file with -o, or a format with --to";
            return Err(Failure(cause.to_owned()));
        }
        Ok(Self::StandardOutput(kind))
    }

    /// An answer without a drawing leaves a named document alone, and goes to standard output.
    pub(crate) fn write(&self, job: &Job, answer: Option<&Answer>) -> Result<(), Failure> {
        let target = match self {
            Self::StandardOutput(kind) => return print(job, answer, *kind),
            Self::File(target) => target,
        };
        note(target.save(job, answer)?);
        if answer.is_some_and(|answer| answer.drawing.is_none()) {
            let format = job.document.format().without_picture();
            print(job, answer, Kind::Document(format))?;
        }
        Ok(())
    }
}

fn print(job: &Job, answer: Option<&Answer>, kind: Kind) -> Result<(), Failure> {
    let (bytes, notices) = job.write(answer, kind, None)?;
    note(notices);
    files::print(&bytes)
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
