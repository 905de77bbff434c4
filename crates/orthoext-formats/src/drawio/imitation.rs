//! The styles of new cells, which imitate those of their models.

use orthoext_model::{Edge, Node, Role, Side};

use super::cell::Cell;
use super::inline;
use super::label::{self, LabelPlace};
use super::palette::PALETTE;
use super::settings::Settings;
use super::shapes;
use crate::labels::tidy;
use crate::looks::Kind;

// In these lists, a key stands for all that start with it.

/// What says how an edge runs.
pub(super) const ROUTING_KEYS: [&str; 12] = [
    "edgeStyle",
    "noEdgeStyle",
    "elbow",
    "curved",
    "orthogonal",
    "jettySize",
    "sourceJettySize",
    "targetJettySize",
    "exit",
    "entry",
    "sourcePerimeter",
    "targetPerimeter",
];
/// What locks a cell, or hides or turns its text. No new cell takes these.
const HINDERING_KEYS: [&str; 14] = [
    "locked",
    "movable",
    "editable",
    "deletable",
    "connectable",
    "bendable",
    "part",
    "noLabel",
    "textOpacity",
    "textRotation",
    "labelWidth",
    "overflow",
    "horizontal",
    "rotation",
];
/// What a new edge does not take either. Its text lies on the line.
const OWN_EDGE_KEYS: [&str; 9] = [
    "shape",
    "sourcePortConstraint",
    "targetPortConstraint",
    "perimeterSpacing",
    "labelPosition",
    "verticalLabelPosition",
    "align",
    "verticalAlign",
    "spacing",
];
/// What says which sort of BPMN task a box is.
const MARKER_KEYS: [&str; 4] = ["taskMarker", "isLoop", "isAdHoc", "bpmnShapeType"];
pub(super) const SPACING_KEYS: [&str; 4] =
    ["spacingLeft", "spacingRight", "spacingTop", "spacingBottom"];

/// A point is a waypoint shape, whose edges run to its centre.
const POINT: &str =
    "shape=waypoint;size=6;pointerEvents=1;perimeter=centerPerimeter;verticalLabelPosition=top;";
const GROUP: &str = "container=1;collapsible=0;dashed=1;fillColor=none;verticalAlign=top;";
const TEXT: &str = "text;align=center;verticalAlign=middle;";
const EDGE: &str = "rounded=0;html=1;";
/// An edge whose style names no arrows has one at its target.
const USUAL_ARROWS: [bool; 2] = [false, true];
const WHITE: &str = "#FFFFFF";
/// That of a style which names none.
const FONT_SIZE: f64 = 12.0;
/// No word fits into a shape of this width.
const LARGEST_DOT: f64 = 30.0;

/// What lies behind a new cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Backdrop {
    Light,
    Dark,
}

/// The style of a new vertex: its model's, or else that of its kind.
pub(super) fn vertex(
    node: &Node,
    model: Option<Cell>,
    kind: Option<&Kind>,
    backdrop: Backdrop,
) -> Settings {
    let style = match (node.role, model) {
        _ if !node.is_box() => POINT,
        (Role::Group, _) => GROUP,
        (Role::Text, _) => TEXT,
        (_, Some(model)) => return vertex_like(node, model, backdrop),
        (_, None) => {
            let name = kind.map(|kind| kind.name);
            let entry = PALETTE.iter().find(|entry| Some(entry.name) == name);
            entry.unwrap_or(&PALETTE[0]).style
        }
    };
    let mut settings = Settings::parse(style);
    if let Some(kind) = kind.filter(|kind| kind.look.font.size() != FONT_SIZE) {
        settings.set("fontSize", tidy(kind.look.font.size()));
    }
    // Text that wraps lies on its shape's white fill, and so does that of a class.
    let is_on_white = settings.has("whiteSpace=wrap") || settings.has("swimlane");
    if backdrop == Backdrop::Dark && !is_on_white {
        settings.set("fontColor", WHITE);
    }
    if backdrop == Backdrop::Dark && !settings.has("whiteSpace=wrap") && node.role != Role::Text {
        settings.set("strokeColor", WHITE);
    }
    settings
}

fn vertex_like(node: &Node, model: Cell, backdrop: Backdrop) -> Settings {
    let mut settings = match node.like {
        Some(_) => copy_of_vertex(model),
        None => usual_copy_of_vertex(model),
    };
    // Nobody has seen whether the colour suits a text beside the shape.
    if caption_side(model).is_some() && !model.has_text() {
        settings.drop(&["fontColor"]);
        if backdrop == Backdrop::Dark {
            settings.set("fontColor", WHITE);
        }
    }
    settings
}

/// A copy for a node that did not ask for this model.
pub(super) fn usual_copy_of_vertex(model: Cell) -> Settings {
    let mut settings = copy_of_vertex(model);
    settings.drop(&MARKER_KEYS);
    settings
}

fn copy_of_vertex(model: Cell) -> Settings {
    let mut settings = copy(model);
    settings.set("html", 1);
    if has_header(model) {
        // A table is of no use without rows, but a list is. Its title stays on one line.
        settings.drop(&["whiteSpace"]);
        settings.set("shape", "swimlane");
        settings.set("childLayout", "stackLayout");
        settings.set("horizontalStack", 0);
    } else if let Some(side) = caption_side(model) {
        settings.drop(&["whiteSpace"]);
        centre_caption(&mut settings, model, side);
    } else {
        settings.set("whiteSpace", "wrap");
    }
    settings
}

fn copy(model: Cell) -> Settings {
    let mut settings = Settings::parse(model.inner.attribute("style").unwrap_or_default());
    settings.drop(&HINDERING_KEYS);
    if settings.has("fontColor=none") {
        settings.drop(&["fontColor"]);
    }
    inline::put_into(&mut settings, model);
    settings
}

/// Whether it is a class, a list or a table, with its name above its rows.
pub(super) fn has_header(cell: Cell) -> bool {
    matches!(shapes::name(cell), "swimlane" | "table") && cell.get("childLayout").is_some()
}

/// The side of its shape on which a label stands, unless it is inside.
pub(super) fn caption_side(cell: Cell) -> Option<Side> {
    let size = cell.size().ok().filter(|_| cell.geometry().is_some());
    let usual = PALETTE[0].size;
    match label::place(cell, size.unwrap_or([usual.width, usual.height])) {
        LabelPlace::Outside { side, .. } => Some(side),
        LabelPlace::Inside if is_dot(cell) => Some(Side::Top),
        LabelPlace::Inside => None,
    }
}

/// Whether it is a small shape without text, such as a commit or a station. A name inside would blow it up.
fn is_dot(cell: Cell) -> bool {
    let is_small = |size: [f64; 2]| size.iter().all(|&length| length <= LARGEST_DOT);
    cell.geometry().is_some() && cell.size().is_ok_and(is_small) && !cell.has_text()
}

/// Puts the text where it was given room. A model's may have been nudged to suit its own surroundings.
fn centre_caption(settings: &mut Settings, model: Cell, side: Side) {
    let values = match side {
        Side::Top => ["center", "top", "center", "bottom"],
        Side::Bottom => ["center", "bottom", "center", "top"],
        Side::Left => ["left", "middle", "right", "middle"],
        Side::Right => ["right", "middle", "left", "middle"],
    };
    let keys = [
        "labelPosition",
        "verticalLabelPosition",
        "align",
        "verticalAlign",
    ];
    for (key, value) in keys.into_iter().zip(values) {
        settings.set(key, value);
    }
    for key in SPACING_KEYS {
        if model.get(key).is_some() {
            settings.set(key, 0);
        }
    }
    if model.get("spacing").is_some() {
        settings.set("spacing", 2);
    }
}

/// The style of a new edge: its model's look, with its own arrows and nothing about a route.
pub(super) fn edge(edge: &Edge, model: Option<Cell>, backdrop: Backdrop) -> Settings {
    let mut settings = model.map_or_else(|| Settings::parse(EDGE), copy_of_edge);
    if model.is_none() && backdrop == Backdrop::Dark {
        settings.set("strokeColor", WHITE);
    }
    let inherited = model.as_ref().map_or(USUAL_ARROWS, Cell::arrows);
    for (end, [arrow, fill]) in [["startArrow", "startFill"], ["endArrow", "endFill"]]
        .into_iter()
        .enumerate()
    {
        if inherited[end] != edge.arrows[end] {
            settings.drop(&[fill]);
            settings.set(arrow, if edge.arrows[end] { "classic" } else { "none" });
        }
    }
    settings
}

pub(super) fn copy_of_edge(model: Cell) -> Settings {
    let mut settings = copy(model);
    settings.drop(&OWN_EDGE_KEYS);
    // Round corners are as close to a curve as an orthogonal route comes.
    if model.is_set("curved") {
        settings.set("rounded", 1);
    }
    settings.drop(&ROUTING_KEYS);
    settings
}
