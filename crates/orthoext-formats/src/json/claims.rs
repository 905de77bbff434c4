//! What an answer's `extension` says.

use orthoext_model::{Drawing, EdgeId, NodeId, Strip};
use rustc_hash::FxHashSet;

use super::ids::id_text;
use super::places::Places;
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
    /// Whether an added edge runs together with another that ends at the same box.
    pub has_trunks: bool,
    /// How many added edges pass through text.
    pub edges_through_text: usize,
    /// The groups that were enlarged, or drawn round their members.
    pub groups: Vec<NodeId>,
}

/// `None` unless there is an `extension` with a status.
pub(crate) fn claims(text: &str, places: &Places, drawing: &Drawing) -> Option<Claims> {
    let range = places.member("extension")?;
    let extension = Value::at(text, range).object(&String::new).ok()?;
    member(&extension, "status")?;
    let list = |key: &str| items(&extension, key).into_iter();
    let count = |key: &str| member(&extension, key)?.raw.parse().ok();
    Some(Claims {
        nodes: nodes_named(drawing, list("nodes")),
        groups: nodes_named(drawing, list("groups")),
        has_trunks: member(&extension, "trunks").is_some_and(|value| value.raw == "true"),
        edges_through_text: count("edges_through_text").unwrap_or(0),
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

fn nodes_named<'a>(drawing: &Drawing, ids: impl Iterator<Item = Value<'a>>) -> Vec<NodeId> {
    let names: FxHashSet<_> = ids.filter_map(id_text).collect();
    let nodes = drawing.nodes().iter().enumerate();
    nodes
        .filter(|(_, node)| names.contains(node.name.as_str()))
        .map(|(index, _)| NodeId::new(index))
        .collect()
}

/// A member that is given twice claims nothing.
fn member<'a>(object: &Object<'a>, key: &str) -> Option<Value<'a>> {
    object.get(key).ok().flatten()
}

/// A member that is no list has no items.
fn items<'a>(object: &Object<'a>, key: &str) -> Vec<Value<'a>> {
    match member(object, key).map(|list| list.items(&String::new)) {
        Some(Ok(items)) => items.collect(),
        _ => Vec::new(),
    }
}

fn strip(object: &Object) -> Option<Strip> {
    let number = |key: &str| member(object, key)?.number(&String::new).ok();
    Some(Strip {
        is_vertical: number("x").is_some(),
        at: number("x").or(number("y"))?,
        width: number("width")?,
    })
}
