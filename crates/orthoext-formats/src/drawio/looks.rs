//! Which of a page's styles are ordinary, and how much room each leaves for text.

use std::f64::consts::SQRT_2;

use orthoext_model::{EdgeEnd, EdgeId, NodeId, Role, Side, Size};
use rustc_hash::FxHashMap;

use super::cell::Cell;
use super::imitation::{self, SPACING_KEYS, caption_side, has_header};
use super::label;
use super::palette::PALETTE;
use super::{connection_points, shapes};
use crate::import::Import;
use crate::looks::{Connector, Inside, Kind, Look, Plainness, TextPlace};
use crate::syntax::xml;

type Graph<'a> = Import<Cell<'a>, Cell<'a>>;

/// Boxes that say nothing, by the start of their names.
const PLAIN_SHAPES: [&str; 5] = [
    "rectangle",
    "ext",
    "mxgraph.basic.rect",
    "mxgraph.bpmn.task",
    "mxgraph.flowchart.process",
];
/// Shapes that hold a name, and that a whole diagram may be made of. Any other is special.
const COMMON_SHAPES: [&str; 18] = [
    "card",
    "cloud",
    "component",
    "cube",
    "cylinder",
    "datastore",
    "document",
    "ellipse",
    "folder",
    "hexagon",
    "module",
    "parallelogram",
    "process",
    "step",
    "trapezoid",
    "umlState",
    "mxgraph.archimate3.application",
    "mxgraph.flowchart.terminator",
];
const PLAIN_ARROWS: [&str; 7] = [
    "none",
    "classic",
    "classicThin",
    "open",
    "openThin",
    "block",
    "blockThin",
];
/// Settings that draw.io writes or leaves out, to the same effect.
const IDLE_SETTINGS: [&str; 14] = [
    "html=1",
    "dashed=0",
    "shadow=0",
    "sketch=0",
    "glass=0",
    "comic=0",
    "strokeWidth=1",
    "fontFamily=Helvetica",
    "fontSize=12",
    "fontStyle=0",
    "align=center",
    "verticalAlign=middle",
    "endArrow=classic",
    "endFill=1",
];
/// draw.io's `spacing` on each side of a text.
const SPACING: f64 = 2.0;
/// What draw.io adds to that above a text that hangs from the top, and below one that stands on the bottom.
const HEADROOM: f64 = 5.0;
const FOOTROOM: f64 = 1.0;
/// Text should not look squeezed, and must still fit in a font that stands in for the right one.
const BREATHING_ROOM: f64 = 8.0;

// What a shape's own features take from its text, at their default sizes.
const SLANTED_SIDES: f64 = 40.0;
const LIDS: f64 = 40.0;
const WAVE_OR_EDGE: f64 = 20.0;
const FOLDING_BUTTON: f64 = 30.0;
/// A cloud is an ellipse that does not quite fill its box.
const CLOUD_STRETCH: f64 = 1.6;

/// Fills in the graph's looks.
pub(super) fn describe(graph: &mut Graph) {
    describe_vertices(graph);
    describe_edges(graph);
    graph.looks.kinds = kinds(usual_font_size(graph));
}

fn describe_vertices(graph: &mut Graph) {
    let mut vertices = Vec::new();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for (index, node) in graph.drawing.nodes().iter().enumerate() {
        let id = NodeId::new(index);
        let is_shape = node.role == Role::Vertex && node.owner.is_none();
        if is_shape && let Some(&cell) = graph.node_handle(id) {
            vertices.push((id, cell));
            *counts.entry(shapes::name(cell)).or_default() += 1;
        }
    }
    for &(id, cell) in &vertices {
        let mut look = look(cell);
        // Among circles of many colours, a circle is ordinary.
        let name = shapes::name(cell);
        let is_commonest = counts[name] > (vertices.len() / 2).max(1);
        if look.plainness == Plainness::Shaped && is_commonest && name != "rectangle" {
            look.plainness = Plainness::Plain;
        }
        graph.looks.nodes.insert(id, look);
        for end in EdgeEnd::BOTH {
            let ports = connection_points::ports(cell, graph.node(id), end);
            if !ports.is_empty() {
                graph.looks.connection_points.insert((id, end), ports);
            }
        }
    }
}

fn describe_edges(graph: &mut Graph) {
    let mut connectors = Vec::new();
    for (index, edge) in graph.drawing.edges().iter().enumerate() {
        let id = EdgeId::new(index);
        let is_remark = |end: NodeId| graph.node_handle(end).is_some_and(|&end| is_note(end));
        if let Some(&cell) = graph.edge_handle(id) {
            let plainness = if is_remark(edge.source) || is_remark(edge.target) {
                Plainness::Special
            } else {
                plainness_of_edge(cell)
            };
            let connector = Connector {
                key: imitation::copy_of_edge(cell).fingerprint(&IDLE_SETTINGS),
                plainness,
                font: label::font(cell),
            };
            connectors.push((id, connector));
        }
    }
    // Among dashed lines of many colours, a dashed line is ordinary.
    let is_shaped = |connector: &Connector| connector.plainness == Plainness::Shaped;
    let shaped = connectors.iter().filter(|(_, own)| is_shaped(own)).count();
    let are_commonest = shaped > (connectors.len() / 2).max(1);
    for (id, mut connector) in connectors {
        if are_commonest && is_shaped(&connector) {
            connector.plainness = Plainness::Plain;
        }
        graph.looks.edges.insert(id, connector);
    }
}

/// The median among the shapes that have text.
fn usual_font_size(graph: &Graph) -> Option<f64> {
    let mut sizes = Vec::new();
    for (&id, look) in &graph.looks.nodes {
        if graph.node_handle(id).is_some_and(Cell::has_text) {
            sizes.push(look.font.size());
        }
    }
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied()
}

/// The palette's shapes are read as cells, so that they are measured like any other.
fn kinds(font_size: Option<f64>) -> Vec<Kind> {
    let mut kinds = Vec::new();
    for entry in &PALETTE {
        let text = format!("<mxCell style=\"{}\" vertex=\"1\"/>", entry.style);
        if let Ok(tree) = xml::parse(&text)
            && let Some(cell) = Cell::of(tree.root_element())
        {
            let mut look = look(cell);
            if let Some(size) = font_size {
                look.font = look.font.sized(size);
            }
            kinds.push(Kind {
                name: entry.name,
                size: entry.size,
                look,
            });
        }
    }
    kinds
}

fn look(cell: Cell) -> Look {
    let mut style = imitation::usual_copy_of_vertex(cell);
    style.drop(&["points"]);
    if style.has("rounded=0") {
        style.drop(&["rounded"]);
    }
    Look {
        key: style.fingerprint(&IDLE_SETTINGS),
        plainness: plainness_of_vertex(cell),
        font: label::font(cell),
        text: text_place(cell),
    }
}

/// Where a text must wrap to stay in a shape that narrows, unless it is short. draw.io goes by the bounding box.
pub(super) fn label_width(look: &Look, text: &str, size: Size) -> Option<f64> {
    let TextPlace::Inside(inside) = look.text else {
        return None;
    };
    let room = size.width / inside.stretch - inside.padding.width;
    let must_wrap = inside.stretch > 1.0 && room > 0.0 && look.font.measure(text).width > room;
    must_wrap.then(|| (room + BREATHING_ROOM).ceil())
}

fn is_note(cell: Cell) -> bool {
    let name = shapes::name(cell);
    name.starts_with("note") || name == "callout" || name.contains("annotation")
}

fn plainness_of_vertex(cell: Cell) -> Plainness {
    let is_among = |names: &[&str]| {
        names
            .iter()
            .any(|name| shapes::name(cell).starts_with(name))
    };
    let is_unseen = ["fillColor", "strokeColor"]
        .iter()
        .all(|key| cell.get(key) == Some("none"));
    // A fork, a join or an activation.
    let is_bar = cell.get("perimeter") == Some("orthogonalPerimeter");
    let is_turned = cell
        .number("rotation")
        .is_some_and(|degrees| degrees != 0.0);
    if is_unseen || is_bar || is_turned || cell.get("image").is_some() {
        Plainness::Special
    } else if has_header(cell) && !cell.is("collapsed") {
        Plainness::Plain
    } else if is_among(&PLAIN_SHAPES) {
        if cell.is_set("dashed") || caption_side(cell).is_some() {
            Plainness::Shaped
        } else {
            Plainness::Plain
        }
    } else if is_among(&COMMON_SHAPES) {
        Plainness::Shaped
    } else {
        Plainness::Special
    }
}

fn plainness_of_edge(cell: Cell) -> Plainness {
    let is_line = matches!(cell.get("shape"), None | Some("connector"));
    if !is_line || cell.get("strokeColor") == Some("none") || cell.number("opacity") == Some(0.0) {
        return Plainness::Special;
    }
    let mut plainness = match cell.get("dashed") {
        Some("1") => Plainness::Shaped,
        _ => Plainness::Plain,
    };
    for [arrow, fill] in [["startArrow", "startFill"], ["endArrow", "endFill"]] {
        match cell.get(arrow).unwrap_or("none") {
            // A hollow triangle is inheritance.
            "block" | "blockThin" if cell.get(fill) == Some("0") => return Plainness::Special,
            "oval" => plainness = Plainness::Shaped,
            arrow if PLAIN_ARROWS.contains(&arrow) => {}
            _ => return Plainness::Special,
        }
    }
    plainness
}

fn text_place(cell: Cell) -> TextPlace {
    if let Some(side) = caption_side(cell).filter(|_| !has_header(cell)) {
        let extra = match side {
            Side::Bottom => HEADROOM,
            Side::Top => FOOTROOM,
            Side::Left | Side::Right => 0.0,
        };
        return TextPlace::Outside {
            side,
            gap: SPACING + extra,
            widest: None,
        };
    }
    let spacing = cell.number("spacing").unwrap_or(SPACING);
    let [left, right, top, bottom] =
        SPACING_KEYS.map(|key| (spacing + cell.number(key).unwrap_or(0.0)).abs());
    let mut padding = Size {
        width: left + right + BREATHING_ROOM,
        height: top + bottom,
    };
    if cell.get("verticalAlign") == Some("top") {
        padding.height += HEADROOM;
    }
    let mut stretch = 1.0;
    match shapes::name(cell) {
        "rhombus" | "triangle" | "mxgraph.flowchart.decision" => stretch = 2.0,
        "ellipse" | "doubleEllipse" => stretch = SQRT_2,
        "cloud" => stretch = CLOUD_STRETCH,
        "hexagon" | "parallelogram" | "trapezoid" | "step" | "process" => {
            padding.width += SLANTED_SIDES
        }
        "cylinder" | "cylinder2" | "cylinder3" | "datastore" => padding.height += LIDS,
        "document" | "cube" => padding.height += WAVE_OR_EDGE,
        "swimlane" | "table" => padding.width += FOLDING_BUTTON,
        _ => {}
    }
    // A copy is made to wrap. A cell that is yet to be placed keeps its own style.
    let may_wrap = cell.geometry().is_some() || cell.get("whiteSpace") == Some("wrap");
    TextPlace::Inside(Inside {
        padding,
        stretch,
        wraps: may_wrap && !has_header(cell),
        is_square: cell.get("aspect") == Some("fixed"),
    })
}
