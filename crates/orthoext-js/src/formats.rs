//! Reading and writing. Without the feature `full`, nothing here leads to a picture or to a format other than JSON, so
//! the linker leaves those out.

use orthoext::Answer;
use orthoext_formats::{Format, ReadErrorKind, Written};
use orthoext_job::{Error, Job, Kind, Question, Request};

use crate::options::Refusal;

pub(crate) const IS_FULL: bool = cfg!(feature = "full");
const CURE: &str = r#"for other formats and for pictures, import from "orthoext/full""#;

pub(crate) fn read(bytes: Vec<u8>, request: &Request, question: Question) -> Result<Job, Refusal> {
    if IS_FULL {
        return Ok(Job::read(bytes, request, question)?);
    }
    Job::read_json(bytes, request, question).map_err(|error| match error {
        Error::Read(error) if error.kind() == ReadErrorKind::UnknownFormat => {
            Refusal(format!("{error}; {CURE}"))
        }
        other => other.into(),
    })
}

/// The value of the option `to`.
pub(crate) fn kind(name: &str) -> Result<Kind, Refusal> {
    let wrong = |cure: &str| Refusal(format!("the option to is wrong: {cure}"));
    match Kind::named(name).map_err(|cure| wrong(&cure))? {
        kind @ Kind::Document(Format::Json | Format::ReactFlow) => Ok(kind),
        kind if IS_FULL => Ok(kind),
        _ => Err(wrong(CURE)),
    }
}

/// The bytes, and what the conversion has to say.
pub(crate) fn write(
    job: &Job,
    answer: Option<&Answer>,
    kind: Kind,
) -> Result<(Vec<u8>, Vec<String>), Refusal> {
    if IS_FULL {
        return Ok(job.write(answer, kind, None)?);
    }
    let Kind::Document(format) = kind else {
        return Err(Refusal(CURE.to_owned()));
    };
    let converted = job.document.convert(job.drawing_of(answer), format, answer);
    let Written { bytes, notices, .. } = converted.map_err(Error::Write)?;
    Ok((bytes, notices))
}
