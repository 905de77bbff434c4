//! `orthoext.check`.

use orthoext_job::{Question, Request};
use pyo3::prelude::*;
use serde_json::json;

use crate::error::{exception, plain_exception};
use crate::source::Source;
use crate::worker::interruptible;

/// The verdict, as JSON.
#[pyfunction]
pub(crate) fn check(
    instance: Option<&Bound<'_, PyAny>>,
    answer: &Bound<'_, PyAny>,
    options: &str,
) -> PyResult<String> {
    let py = answer.py();
    let request = Request::from_json(options, Question::Check).map_err(plain_exception)?;
    let instance = instance.map(Source::of).transpose()?;
    let answer = Source::of(answer)?;
    interruptible(py, move |_| {
        let instance = match instance {
            Some(source) => Some(source.read(&request, Question::Check)?),
            None => None,
        };
        let path = answer.path();
        let answer = answer.read(&request.without_edits(), Question::Check)?;
        let verdict = orthoext_job::check(instance.as_ref(), &answer, &request)
            .map_err(|error| exception(error, &path))?;
        let facts = json!({
            "valid": verdict.faults.is_empty(),
            "summary": verdict.summary,
            "faults": verdict.faults,
            "remarks": verdict.remarks,
            "bends": verdict.bends,
            "crossings": verdict.crossings,
        });
        Ok(facts.to_string())
    })
}
