//! Where a document comes from.

use std::path::PathBuf;

use orthoext_job::{Job, Question, Request, files};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::error::{exception, plain_exception};

/// It holds nothing of Python's, so a thread may keep it after the interpreter has gone.
pub(crate) enum Source {
    Content(Vec<u8>),
    File(PathBuf),
}

impl Source {
    /// `bytes` are a document's content, and anything else is its path.
    pub(crate) fn of(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(match object.cast::<PyBytes>() {
            Ok(bytes) => Self::Content(bytes.as_bytes().to_vec()),
            Err(_) => Self::File(object.extract()?),
        })
    }

    /// Empty if there is no file.
    pub(crate) fn path(&self) -> PathBuf {
        match self {
            Self::Content(_) => PathBuf::new(),
            Self::File(path) => path.clone(),
        }
    }

    pub(crate) fn read(self, request: &Request, question: Question) -> PyResult<Job> {
        let read = |bytes| Job::read(bytes, request, question);
        match self {
            Self::Content(bytes) => read(bytes).map_err(plain_exception),
            Self::File(path) => files::read(&path)
                .and_then(read)
                .map_err(|error| exception(error, &path)),
        }
    }
}

/// The name of each node, and for each edge the positions of its ends.
type Structure = (Vec<String>, Vec<[usize; 2]>);

/// The graph in a document, after the edits. Only the reader knows all the ways in which a format names a node.
#[pyfunction]
pub(crate) fn structure(source: &Bound<'_, PyAny>, options: &str) -> PyResult<Structure> {
    let py = source.py();
    let request = Request::from_json(options, Question::Check).map_err(plain_exception)?;
    let source = Source::of(source)?;
    let job = py.detach(|| source.read(&request, Question::Check))?;
    let drawing = job.drawing();
    let names = drawing.nodes().iter().map(|node| node.name.clone());
    let edges = drawing.edges().iter();
    let ends = edges.map(|edge| [edge.source.index(), edge.target.index()]);
    Ok((names.collect(), ends.collect()))
}
