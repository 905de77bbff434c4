//! Telling React Flow from node-link JSON. Both have `nodes` and `edges`.

use crate::syntax::json::Object;

/// Only node-link JSON has these: on the document, on a node, and on an edge.
const NODE_LINK_KEYS: [&str; 4] = ["extension", "links", "directed", "multigraph"];
const NODE_LINK_NODE_KEYS: [&str; 2] = ["orthoext_role", "orthoext_group"];
const NODE_LINK_EDGE_KEYS: [&str; 5] = [
    "bends",
    "source_side",
    "target_side",
    "orthoext_source_port",
    "orthoext_target_port",
];

/// How much a document looks like React Flow's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    None,
    /// It has a `viewport` and positions, but also a node with `x` or `y`.
    ButForCoordinates,
    Full,
}

pub(crate) fn likeness(root: &Object) -> Likeness {
    let has_viewport = inner_has(root, "viewport", &["zoom"]);
    let Ok(Some(nodes)) = root.get("nodes") else {
        return Likeness::None;
    };
    // The search spares a huge node-link file from being parsed twice.
    if has(root, &NODE_LINK_KEYS) || !(has_viewport || nodes.raw.contains("position")) {
        return Likeness::None;
    }
    let mut has_position = false;
    for node in objects(root, "nodes") {
        has_position |= inner_has(&node, "position", &["x", "y"]);
        if has(&node, &["x", "y"]) && has_viewport && has_position {
            return Likeness::ButForCoordinates;
        }
        if has(&node, &["x", "y"]) || has(&node, &NODE_LINK_NODE_KEYS) {
            return Likeness::None;
        }
    }
    let has_node_link_edge = objects(root, "edges").any(|edge| has(&edge, &NODE_LINK_EDGE_KEYS));
    if (has_position || has_viewport) && !has_node_link_edge {
        Likeness::Full
    } else {
        Likeness::None
    }
}

fn has(object: &Object, keys: &[&str]) -> bool {
    object.members().any(|(key, _)| keys.contains(&key))
}

fn inner_has(object: &Object, name: &str, keys: &[&str]) -> bool {
    matches!(object.inner(name), Ok(Some(inner)) if has(&inner, keys))
}

/// What is no list of objects is left for the reader to complain about.
fn objects<'a>(root: &Object<'a>, key: &str) -> impl Iterator<Item = Object<'a>> + use<'a> {
    let items = root.list(key).unwrap_or_default().into_iter();
    items.filter_map(|item| item.object(&String::new).ok())
}
