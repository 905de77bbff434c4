//! ELK JSON. A position is a top left corner, relative to the parent; an edge's points are relative to its container.

mod read;
mod write;

use std::borrow::Cow;

use orthoext_model::{Coord, NodeId, Size};

pub(crate) use self::write::write;
use crate::ReadError;
use crate::import::{Import, Imported};
use crate::syntax::json::{Object, Value};

pub(crate) fn is_elk(root: &Object) -> bool {
    let has = |key: &str| root.members().any(|(other, _)| other == key);
    !has("nodes") && (has("children") || (has("id") && (has("layoutOptions") || has("edges"))))
}

pub(crate) fn read(root: &Object) -> Result<Imported, ReadError> {
    read::graph(root)?.import.finish(Some(Size {
        width: 30.0,
        height: 30.0,
    }))
}

struct Graph<'a> {
    import: Import<Member<'a>, Member<'a>>,
    root_id: Option<Cow<'a, str>>,
    /// The options `json.shapeCoords` and `json.edgeCoords`.
    shapes: Frame,
    edges: Frame,
}

/// A node or an edge, and the node that its coordinates are relative to. `None` is the root.
#[derive(Clone, Copy)]
struct Member<'a> {
    value: Value<'a>,
    parent: Option<NodeId>,
}

#[derive(Clone, Copy, PartialEq)]
enum Frame {
    Container,
    Parent,
    Root,
}

fn origin(drawing: &orthoext_model::Drawing, node: Option<NodeId>) -> Coord {
    node.and_then(|node| drawing.node(node)?.extent())
        .map_or(Coord::zero(), |extent| extent.min())
}
