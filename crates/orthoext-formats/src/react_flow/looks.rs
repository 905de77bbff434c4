//! What makes nodes and edges look alike. A new one copies just these members from its model.

use orthoext_model::Size;
use orthoext_text::Font;

use super::edge::FlowEdge;
use super::node::{DEFAULT_SIZE, FONT_SIZE, FlowNode, PADDING};
use crate::looks::{Connector, Inside, Kind, Look, Plainness, TextPlace};
use crate::syntax::json::{Object, string};

pub(super) const NODE_KEYS: [&str; 4] = ["type", "className", "sourcePosition", "targetPosition"];
pub(super) const EDGE_KEYS: [&str; 9] = [
    "type",
    "className",
    "style",
    "animated",
    "pathOptions",
    "labelStyle",
    "labelShowBg",
    "labelBgStyle",
    "labelBgPadding",
];

pub(super) fn kinds() -> Vec<Kind> {
    let kind = |name: &'static str| Kind {
        name,
        size: DEFAULT_SIZE,
        look: boxed(name.to_owned(), Plainness::Plain, Font::new(FONT_SIZE)),
    };
    vec![kind("default"), kind("input"), kind("output")]
}

pub(super) fn look(node: &FlowNode) -> Look {
    let plainness = match &*node.kind {
        "default" => Plainness::Plain,
        // These lack a handle.
        "input" | "output" | "group" => Plainness::Special,
        // A new node has no data but its label, and this component shows something else.
        _ if node.label.is_none() => Plainness::Special,
        _ => Plainness::Shaped,
    };
    let key = key(&node.object, &NODE_KEYS) + &style_without_size(node).concat();
    boxed(key, plainness, node.font)
}

pub(super) fn connector(edge: &FlowEdge) -> Connector {
    let is_animated = matches!(edge.object.get("animated"), Ok(Some(flag)) if flag.raw == "true");
    Connector {
        key: key(&edge.object, &EDGE_KEYS) + &key(&edge.object, &["markerStart", "markerEnd"]),
        plainness: if is_animated {
            Plainness::Shaped
        } else {
            Plainness::Plain
        },
        font: edge.font,
    }
}

/// The members of a node's `style`, each as JSON with its key.
pub(super) fn style_without_size(node: &FlowNode) -> Vec<String> {
    let Ok(Some(style)) = node.object.inner("style") else {
        return Vec::new();
    };
    let members = style.members();
    members
        .filter(|(key, _)| !matches!(*key, "width" | "height"))
        .map(|(key, value)| format!("{}: {}", string(key), value.raw))
        .collect()
}

/// The members with these keys, as JSON.
pub(super) fn copied(
    object: &Object,
    keys: &[&'static str],
) -> Vec<(&'static str, Option<String>)> {
    let json = |key: &str| Some(object.get(key).ok()??.raw.to_owned());
    keys.iter().map(|&key| (key, json(key))).collect()
}

fn key(object: &Object, keys: &[&'static str]) -> String {
    let mut key = String::new();
    for (_, json) in copied(object, keys) {
        key.extend(json.unwrap_or_default().split_whitespace());
        key.push('|');
    }
    key
}

fn boxed(key: String, plainness: Plainness, font: Font) -> Look {
    let inside = Inside {
        padding: Size {
            width: PADDING,
            // A browser makes a line a little lower than `Font` does, so one line fits into 36.
            height: PADDING - 1.0,
        },
        stretch: 1.0,
        wraps: true,
        is_square: false,
    };
    Look {
        key,
        plainness,
        font,
        text: TextPlace::Inside(inside),
    }
}
