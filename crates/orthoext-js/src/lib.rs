//! The WebAssembly inside the npm package. Its only caller is the JavaScript in `package/`.
//!
//! Documents cross as bytes, and options and reports as JSON. This crate must decide nothing about drawings.
#![doc(hidden)]

mod formats;
mod options;
mod reply;

use orthoext_job::{Control, Job, Kind, Outcome, Question, Request};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::formats::read;
use crate::options::{Output, Refusal};
use crate::reply::Reply;

/// Makes a panic say why in a quick build, where it would only trap. The small one has no messages.
#[wasm_bindgen(start)]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_str(&panic.to_string())
    }));
}

/// Draws what is missing with the fewest bends.
#[wasm_bindgen]
pub fn solve(document: Vec<u8>, options: &str, output: &str) -> Result<Reply, Refusal> {
    let call = Call::new(document, options, output, Question::Solve)?;
    let outcome = call.job.solve(&call.request, &call.control)?;
    call.reply(Some(&outcome))
}

/// Draws what is missing as the author would.
#[wasm_bindgen]
pub fn edit(document: Vec<u8>, options: &str, output: &str) -> Result<Reply, Refusal> {
    let call = Call::new(document, options, output, Question::Edit)?;
    let outcome = call.job.edit(&call.request, &call.control)?;
    call.reply(Some(&outcome))
}

/// Makes the edits, and draws nothing.
#[cfg(feature = "full")]
#[wasm_bindgen]
pub fn convert(document: Vec<u8>, options: &str, output: &str) -> Result<Reply, Refusal> {
    Call::new(document, options, output, Question::Convert)?.reply(None)
}

/// Solves, and goes through the paper's stages.
#[cfg(feature = "full")]
#[wasm_bindgen]
pub fn explain(document: Vec<u8>, options: &str, output: &str) -> Result<Reply, Refusal> {
    let call = Call::new(document, options, output, Question::Solve)?;
    let (outcome, explanation) = call.job.explain(&call.request, &call.control)?;
    let reply = call.reply(Some(&outcome))?;
    Ok(reply.with("faces", orthoext_render::faces(&explanation)))
}

/// The checker's verdict, as JSON.
#[wasm_bindgen]
pub fn check(
    document: Vec<u8>,
    options: &str,
    instance: Option<Vec<u8>>,
) -> Result<String, Refusal> {
    let request = options::request(options, Question::Check)?;
    let instance = match instance {
        Some(instance) => Some(read(instance, &request, Question::Check)?),
        None => None,
    };
    let answer = read(document, &request.without_edits(), Question::Check)?;
    let verdict = orthoext_job::check(instance.as_ref(), &answer, &request)?;
    let report = json!({
        "valid": verdict.faults.is_empty(),
        "summary": verdict.summary,
        "faults": verdict.faults,
        "remarks": verdict.remarks,
        "bends": verdict.bends,
        "crossings": verdict.crossings,
    });
    Ok(report.to_string())
}

/// A job, and what is asked of it.
struct Call {
    control: Control,
    request: Request,
    job: Job,
    kind: Kind,
    wants_scene: bool,
}

impl Call {
    fn new(
        document: Vec<u8>,
        options: &str,
        output: &str,
        question: Question,
    ) -> Result<Self, Refusal> {
        let control = Control::default();
        let request = options::request(options, question)?;
        let output = Output::from_json(output)?;
        let kind = output.to.as_deref().map(formats::kind).transpose()?;
        let mut job = read(document, &request, question)?;
        job.document.forget_json_encoding();
        Ok(Self {
            control,
            request,
            kind: kind.unwrap_or(Kind::Document(job.document.format())),
            wants_scene: output.scene,
            job,
        })
    }

    fn reply(&self, outcome: Option<&Outcome>) -> Result<Reply, Refusal> {
        let reply = Reply::new(&self.job, outcome, self.kind)?;
        if !(formats::IS_FULL && self.wants_scene) {
            return Ok(reply);
        }
        let answer = outcome.map(|outcome| &outcome.answer);
        let scene = orthoext_render::scene(self.job.drawing(), answer);
        let format = self.job.document.format().to_string();
        Ok(reply.with("scene", scene).with("format", format.into()))
    }
}
