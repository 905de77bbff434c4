//! What a call hands back.

use orthoext::EdgeId;
use orthoext_formats::Format;
use orthoext_job::{Job, Kind, Outcome};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::formats;
use crate::options::{Refusal, camel_case};

/// A document, and a report on it.
#[wasm_bindgen]
pub struct Reply {
    document: Vec<u8>,
    report: Value,
    /// The document is JSON of some kind.
    #[wasm_bindgen(readonly, js_name = isJson)]
    pub is_json: bool,
    /// It is node-link JSON, which alone can say that there is no drawing.
    #[wasm_bindgen(readonly, js_name = isNodeLink)]
    pub is_node_link: bool,
    /// It is in another format than the input.
    #[wasm_bindgen(readonly, js_name = isConverted)]
    pub is_converted: bool,
}

#[wasm_bindgen]
impl Reply {
    /// An `Answer` of `index.d.ts` without its document, as JSON.
    pub fn report(&self) -> String {
        self.report.to_string()
    }

    /// The document. It frees the reply.
    #[wasm_bindgen(js_name = intoDocument)]
    pub fn into_document(self) -> Vec<u8> {
        self.document
    }
}

impl Reply {
    pub(crate) fn new(job: &Job, outcome: Option<&Outcome>, kind: Kind) -> Result<Self, Refusal> {
        let answer = outcome.map(|outcome| &outcome.answer);
        let (document, written_notices) = formats::write(job, answer, kind)?;
        let report = match outcome {
            Some(outcome) => report(job, outcome, &written_notices),
            None => json!({"notices": ([job.notices.as_slice(), &written_notices].concat())}),
        };
        Ok(Self {
            document,
            report,
            is_json: matches!(
                kind,
                Kind::Document(Format::Json | Format::ReactFlow | Format::Elk)
            ),
            is_node_link: kind == Kind::Document(Format::Json),
            is_converted: kind != Kind::Document(job.document.format()),
        })
    }

    /// With one more member in its report.
    pub(crate) fn with(mut self, key: &str, value: Value) -> Self {
        self.report[key] = value;
        self
    }
}

fn report(job: &Job, outcome: &Outcome, written_notices: &[String]) -> Value {
    let answer = &outcome.answer;
    let drawing = job.drawing_of(Some(answer));
    let nodes = answer.nodes.iter().filter_map(|&id| drawing.node(id));
    let names: Vec<&str> = nodes.map(|node| node.name.as_str()).collect();
    let mut hints = Vec::new();
    for hint in &outcome.hints {
        hints.push(format!("{} {}", camel_case(hint.option), hint.effect));
    }
    let notices = [&job.notices, written_notices, &outcome.notices].concat();
    json!({
        "status": answer.status.to_string(),
        "bends": answer.bends,
        "crossings": answer.crossings,
        "lowerBound": answer.lower_bound,
        "conflict": positions(&answer.conflict),
        "nodes": names,
        "edges": positions(&answer.edges),
        "summary": outcome.summary,
        "notices": notices,
        "hints": hints,
    })
}

fn positions(edges: &[EdgeId]) -> Vec<usize> {
    edges.iter().map(|edge| edge.index()).collect()
}
