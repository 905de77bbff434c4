//! The command's options, under the names of its flags.

use std::num::NonZeroUsize;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::error::Error;

const EDITS: &[&str] = &[
    "add_node",
    "add_edge",
    "insert",
    "remove_node",
    "remove_edge",
    "edge_label",
    "reroute",
    "reroute_faulty",
    "reroute_all",
    "redraw",
    "inside",
    "like",
    "page",
];
const RULES: &[&str] = &[
    "max_bends",
    "max_bends_per_edge",
    "spacing",
    "allow_crossings",
];
const EFFORT: &[&str] = &[
    "make_room",
    "engine",
    "time_limit",
    "memory_limit",
    "threads",
];
const STYLE: &[&str] = &[
    "flow",
    "trunks",
    "crossing_cost",
    "spacing",
    "make_room",
    "time_limit",
];
/// The playground's drags. It is no flag, so no message offers it.
const MOVES: &str = "_moves";
/// A name is taken for a slip of one that is this similar.
const SLIP_LIKENESS: f64 = 0.8;

/// What is asked of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The fewest bends. `explain` asks this too.
    Solve,
    /// What its author would draw.
    Edit,
    /// Whether it is valid.
    Check,
    /// Only its edits, and another format.
    Convert,
}

/// Each field is the flag of that name, and its default the flag's. `docs/usage.md` describes them.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
#[expect(missing_docs)]
pub struct Request {
    pub add_node: Vec<String>,
    pub add_edge: Vec<[String; 2]>,
    pub insert: Vec<[String; 3]>,
    pub remove_node: Vec<String>,
    pub remove_edge: Vec<[String; 2]>,
    pub edge_label: Vec<[String; 3]>,
    pub reroute: Vec<String>,
    pub reroute_faulty: bool,
    pub reroute_all: bool,
    pub redraw: Vec<String>,
    pub inside: Vec<[String; 2]>,
    pub like: Vec<[String; 2]>,
    pub page: Option<String>,
    #[serde(rename = "_moves")]
    pub moves: Vec<Move>,

    pub max_bends: Option<usize>,
    pub max_bends_per_edge: Option<usize>,
    pub spacing: Option<f64>,
    pub allow_crossings: bool,

    pub make_room: bool,
    pub engine: Engine,
    /// In seconds.
    pub time_limit: Option<f64>,
    /// In bytes.
    #[serde(deserialize_with = "crate::size::deserialize")]
    pub memory_limit: Option<u64>,
    pub threads: Option<NonZeroUsize>,

    pub flow: Option<Flow>,
    pub trunks: Trunks,
    pub crossing_cost: Option<f64>,
}

/// A vertex, and where its centre is to be. Its edges are drawn anew.
#[derive(Clone, Debug, Deserialize)]
#[expect(missing_docs)]
pub struct Move {
    pub node: String,
    pub x: f64,
    pub y: f64,
}

/// The values of `engine`.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs)]
pub enum Engine {
    #[default]
    Auto,
    Dp,
    Search,
}

/// The values of `flow`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs)]
pub enum Flow {
    Right,
    Left,
    Down,
    Up,
}

/// The values of `trunks`.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs)]
pub enum Trunks {
    #[default]
    Auto,
    Yes,
    No,
}

impl Request {
    /// Reads an object whose keys are options of this question. A `null` counts as absent.
    pub fn from_json(text: &str, question: Question) -> Result<Self, Error> {
        let mut options: Map<String, Value> = serde_json::from_str(text)
            .map_err(|error| Error::Option(format!("the options are no object: {error}")))?;
        options.retain(|_, value| !value.is_null());
        let known = question.options();
        for (name, value) in &options {
            if name != MOVES && !known.contains(&name.as_str()) {
                return Err(Error::Option(unknown(name, &known)));
            }
            // One at a time, so that the error can name it.
            Self::of(Map::from_iter([(name.clone(), value.clone())]))
                .map_err(|error| Error::Option(format!("the option {name} is wrong: {error}")))?;
        }
        Self::of(options).map_err(|error| Error::Option(error.to_string()))
    }

    fn of(options: Map<String, Value>) -> Result<Self, serde_json::Error> {
        serde_json::from_value(Value::Object(options))
    }

    /// The same page, with no edits.
    pub fn without_edits(&self) -> Self {
        Self {
            page: self.page.clone(),
            ..Self::default()
        }
    }
}

impl Question {
    fn options(self) -> Vec<&'static str> {
        match self {
            Self::Solve => [EDITS, RULES, EFFORT].concat(),
            Self::Edit => [EDITS, STYLE].concat(),
            Self::Check => [EDITS, RULES].concat(),
            Self::Convert => EDITS.to_vec(),
        }
    }
}

fn unknown(name: &str, known: &[&str]) -> String {
    let likeness = |other: &&&str| strsim::jaro_winkler(name, other);
    let nearest = known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    match nearest.filter(|other| likeness(other) > SLIP_LIKENESS) {
        Some(other) => format!("this call has no option {name}; did you mean {other}?"),
        None => format!(
            "this call has no option {name}; it takes {}",
            known.join(", ")
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(text: &str, question: Question) -> String {
        Request::from_json(text, question).unwrap_err().to_string()
    }

    #[test]
    fn a_wrong_option_is_named() {
        assert!(refusal(r#"{"add_nodes": []}"#, Question::Solve).ends_with("mean add_node?"));
        assert!(refusal(r#"{"flow": "up"}"#, Question::Solve).contains("no option flow"));
        assert!(refusal(r#"{"flow": "in"}"#, Question::Edit).starts_with("the option flow is"));
    }
}
