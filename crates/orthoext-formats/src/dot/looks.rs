//! What DOT's nodes and edges offer as models, and how large a new node is.

use std::sync::Arc;

use orthoext_model::{EdgeId, NodeId, Role, Size};
use rustc_hash::FxHashMap;

use super::attributes::Attributes;
use super::body::{Body, Mould, PADDING, USUAL_SIZE};
use super::shown::Graph;
use super::style::{self, DEFAULT_KIND, EDGE_STYLE, NODE_STYLE, ROUNDED_KIND};
use super::syntax::File;
use super::typeface::Typeface;
use crate::looks::{Connector, Inside, Kind, Look, Looks, Plainness, Sizer, TextPlace};

const KINDS: [&str; 24] = [
    DEFAULT_KIND,
    ROUNDED_KIND,
    "box",
    "ellipse",
    "circle",
    "doublecircle",
    "square",
    "diamond",
    "triangle",
    "trapezium",
    "parallelogram",
    "house",
    "pentagon",
    "hexagon",
    "octagon",
    "star",
    "cylinder",
    "note",
    "tab",
    "folder",
    "box3d",
    "component",
    "record",
    "plaintext",
];

/// The shapes that say nothing.
const PLAIN_SHAPES: [&str; 5] = ["ellipse", "oval", "box", "rect", "rectangle"];

pub(super) fn of(file: &File, graph: &Graph) -> Looks {
    let mut looks = Looks::default();
    for id in (0..graph.drawing.edges().len()).map(EdgeId::new) {
        if let Some(edge) = graph.edge_handle(id) {
            looks.edges.insert(id, connector(&edge.attributes));
        }
    }

    let mut drawn = Vec::new();
    let mut shapes: FxHashMap<&str, usize> = FxHashMap::default();
    for (index, item) in file.nodes.iter().enumerate() {
        let node = graph.node(NodeId::new(index));
        if node.position.is_some() && node.role == Role::Vertex && !item.attributes.is_invisible() {
            drawn.push((NodeId::new(index), item));
            *shapes.entry(shape_name(&item.attributes)).or_default() += 1;
        }
    }
    let is_usual = |shape: &str| 2 * shapes.get(shape).unwrap_or(&0) > drawn.len();
    // Among points, a new node is a point.
    if is_usual("point") {
        return looks;
    }

    let mut moulds = Moulds::default();
    for &(id, item) in &drawn {
        let body = Body::new(&item.name.text, &item.attributes, &file.top().attributes);
        let shape = shape_name(&item.attributes);
        // A new node gets neither the table nor the image, and without them it would be bare text.
        let is_content = body.has_image() || (body.has_table() && body.shape.peripheries == 0.0);
        let plainness = if is_content {
            Plainness::Special
        } else if (is_usual(shape) || PLAIN_SHAPES.contains(&shape)) && is_solid(&item.attributes) {
            Plainness::Plain
        } else {
            Plainness::Shaped
        };
        let style = style::like_node(&item.attributes);
        let least = body.size_without_label(graph.node(id).size.unwrap_or(USUAL_SIZE));
        moulds.nodes.insert(id, Mould::new(&style, least));
        looks.nodes.insert(id, look(&style, plainness));
    }
    for name in KINDS {
        let style = style::of_kind(file, name);
        let mut defaults = file.last_defaults().of_nodes();
        defaults.overwrite(&style.own);
        let size = Body::new("", &defaults, &file.top().attributes).size();
        let size = size.unwrap_or(USUAL_SIZE);
        moulds.kinds.insert(name, Mould::new(&style, size));
        let look = look(&style, Plainness::Plain);
        looks.kinds.push(Kind { name, size, look });
    }
    looks.sizer = Some(Arc::new(moulds));
    looks
}

fn shape_name(attributes: &Attributes) -> &str {
    attributes.text("shape").unwrap_or("ellipse")
}

fn is_solid(attributes: &Attributes) -> bool {
    !attributes.has_style("dashed") && !attributes.has_style("dotted")
}

fn key(attributes: &Attributes, keys: &[&str]) -> String {
    let value = |key: &&str| attributes.text(key).unwrap_or_default();
    keys.iter().map(value).collect::<Vec<_>>().join("\n")
}

/// The size of a new node comes from its [`Mould`], and not from this.
fn look(style: &Attributes, plainness: Plainness) -> Look {
    Look {
        key: key(style, &NODE_STYLE),
        plainness,
        font: Typeface::of(style).font(),
        text: TextPlace::Inside(Inside {
            padding: PADDING,
            stretch: 1.0,
            wraps: false,
            is_square: false,
        }),
    }
}

fn connector(attributes: &Attributes) -> Connector {
    let has_usual_head = matches!(
        attributes.text("arrowhead"),
        None | Some("normal" | "vee" | "open" | "none")
    );
    let runs_forward = !matches!(attributes.text("dir"), Some("back" | "both"));
    Connector {
        key: key(attributes, &EDGE_STYLE) + attributes.text("dir").unwrap_or_default(),
        plainness: if is_solid(attributes) && has_usual_head && runs_forward {
            Plainness::Plain
        } else {
            Plainness::Shaped
        },
        font: Typeface::of(attributes).font(),
    }
}

#[derive(Debug, Default)]
struct Moulds {
    nodes: FxHashMap<NodeId, Mould>,
    kinds: FxHashMap<&'static str, Mould>,
}

impl Sizer for Moulds {
    fn size(&self, model: Option<NodeId>, kind: Option<&Kind>, text: &str) -> Option<Size> {
        let mould = match model {
            Some(model) => self.nodes.get(&model)?,
            None => self.kinds.get(kind?.name)?,
        };
        Some(mould.size(text))
    }
}
