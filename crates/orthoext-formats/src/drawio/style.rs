//! The styles of new and rerouted cells. A style is a list of names and settings, each ended by a semicolon.

use orthoext_model::{Edge, Node, Role};

use super::cell::Cell;

// Each of these stands for all keys that start with it.
const ROUTING_KEYS: [&str; 9] = [
    "edgeStyle",
    "elbow",
    "curved",
    "orthogonalLoop",
    "jettySize",
    "exit",
    "entry",
    "sourcePerimeter",
    "targetPerimeter",
];
/// What a new edge does not take from its model, beside the route.
const OWN_EDGE_KEYS: [&str; 4] = [
    "shape",
    "noLabel",
    "sourcePortConstraint",
    "targetPortConstraint",
];
const TURNING_KEYS: [&str; 3] = ["rotation", "direction", "flip"];
const LABEL_PLACING_KEYS: [&str; 5] = [
    "labelPosition",
    "verticalLabelPosition",
    "align",
    "verticalAlign",
    "spacing",
];

/// A point is a waypoint shape, whose edges run to its centre.
const POINT: &str =
    "shape=waypoint;size=6;pointerEvents=1;perimeter=centerPerimeter;verticalLabelPosition=top;";
const GROUP: &str = "container=1;collapsible=0;dashed=1;fillColor=none;verticalAlign=top;";
const TEXT: &str = "text;align=center;verticalAlign=middle;";
const BOX: &str = "whiteSpace=wrap;html=1;";
const EDGE: &str = "rounded=0;html=1;";
/// An edge whose style names no arrows has one at its target.
const USUAL_ARROWS: [bool; 2] = [false, true];

pub(super) fn of_vertex(node: &Node, model: Option<Cell>) -> String {
    let mut style = match (node.role, model) {
        _ if !node.is_box() => POINT.to_owned(),
        (Role::Group, _) => GROUP.to_owned(),
        (Role::Text, _) => TEXT.to_owned(),
        (_, Some(model)) => like(model),
        (_, None) => BOX.to_owned(),
    };
    if has_html_label(&style) && !style.contains("html=1") {
        style += "html=1;";
    }
    style
}

/// The model's style, upright and with the label in the middle. The label of a picture must stay beside it, though.
fn like(model: Cell) -> String {
    let mut dropped = TURNING_KEYS.to_vec();
    if matches!(model.get("verticalLabelPosition"), None | Some("middle")) {
        dropped.extend(LABEL_PLACING_KEYS);
    }
    without(model.style(), &dropped)
}

/// A text as the value of a cell with this style.
pub(super) fn value(text: &str, style: &str) -> String {
    if has_html_label(style) {
        html_escape::encode_text(text).replace('\n', "<br>")
    } else {
        text.to_owned()
    }
}

/// draw.io takes a label that wraps for HTML too.
fn has_html_label(style: &str) -> bool {
    style
        .split(';')
        .any(|part| part == "html=1" || part == "whiteSpace=wrap")
}

/// The model's look, with the edge's own arrows and nothing about a route.
pub(super) fn of_edge(edge: &Edge, model: Option<&Cell>) -> String {
    let mut style = match model {
        Some(model) => without(model.style(), &[&ROUTING_KEYS[..], &OWN_EDGE_KEYS].concat()),
        None => EDGE.to_owned(),
    };
    let inherited = model.map_or(USUAL_ARROWS, Cell::arrows);
    for (end, key) in ["startArrow", "endArrow"].into_iter().enumerate() {
        if inherited[end] != edge.arrows[end] {
            let kind = if edge.arrows[end] { "classic" } else { "none" };
            style = without(style.split_terminator(';'), &[key]);
            style += &format!("{key}={kind};");
        }
    }
    style
}

pub(super) fn without_routing(edge: Cell) -> String {
    without(edge.style(), &ROUTING_KEYS)
}

fn without<'a>(parts: impl Iterator<Item = &'a str>, keys: &[&str]) -> String {
    let mut style = String::new();
    for part in parts {
        let is_dropped = part.contains('=') && keys.iter().any(|key| part.starts_with(key));
        if !is_dropped {
            style += part;
            style.push(';');
        }
    }
    style
}
