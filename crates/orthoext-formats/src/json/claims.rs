//! What an answer's `extension` says.

use orthoext_model::{Drawing, EdgeId, NodeId, Strip};
use rustc_hash::FxHashSet;

use super::Places;
use crate::syntax::json::{Object, Value};

/// What an answer says about itself. A checker should verify it, not trust it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Claims {
    /// The nodes that were added.
    pub nodes: Vec<NodeId>,
    /// The edges that were added.
    pub edges: Vec<EdgeId>,
    /// Their bends.
    pub bends: Option<usize>,
    /// Their crossings, if those were allowed.
    pub crossings: Option<usize>,
    /// The strips that were inserted into the instance.
    pub strips: Vec<Strip>,
}

/// `None` unless there is an `extension` with a status.
pub(crate) fn claims(text: &str, places: &Places, drawing: &Drawing) -> Option<Claims> {
    let (_, range) = places.members.iter().rfind(|(key, _)| key == "extension")?;
    let extension = Value::at(text, range.clone()).object(&String::new).ok()?;
    extension.get("status").ok()??;
    let list = |key: &str| {
        extension
            .get(key)
            .ok()
            .flatten()
            .and_then(|list| list.items(&String::new).ok())
            .into_iter()
            .flatten()
    };
    let count = |key: &str| extension.get(key).ok()??.raw.parse().ok();
    let names: FxHashSet<_> = list("nodes").filter_map(|id| id.scalar()).collect();
    let added = drawing
        .nodes()
        .iter()
        .enumerate()
        .filter(|(_, node)| names.contains(node.name.as_str()));
    Some(Claims {
        nodes: added.map(|(index, _)| NodeId::new(index)).collect(),
        edges: list("edges")
            .filter_map(|position| position.raw.parse().ok())
            .map(EdgeId::new)
            .collect(),
        bends: count("bends"),
        crossings: count("crossings"),
        strips: list("strips")
            .filter_map(|value| strip(&value.object(&String::new).ok()?))
            .collect(),
    })
}

fn strip(object: &Object) -> Option<Strip> {
    let number = |key: &str| object.get(key).ok()??.number(&String::new).ok();
    Some(Strip {
        is_vertical: number("x").is_some(),
        at: number("x").or(number("y"))?,
        width: number("width")?,
    })
}
