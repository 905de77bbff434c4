//! What a document's nodes and edges look like, as far as that decides the look and the size of new ones.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use orthoext_model::{
    Caption, Coord, Drawing, EdgeEnd, EdgeId, Like, Node, NodeId, Port, Side, Size,
};
use orthoext_text::Font;
use rustc_hash::FxHashMap;

/// A box grows in these steps, so that a centre and two sides on a grid of 10 stay on it.
const GROWTH: f64 = 20.0;
/// A box whose text wraps grows wider by at most this many steps, and then taller.
const MOST_WIDENINGS: usize = 4;

/// What a reader says of the styles in its document. It is empty for a format that has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Looks {
    /// A drawn node without a look is no model. A missing node with one is sized by it, if the file gives no size.
    pub(crate) nodes: FxHashMap<NodeId, Look>,
    pub(crate) edges: FxHashMap<EdgeId, Connector>,
    /// What the format offers. The first is for a new node that has no model.
    pub(crate) kinds: Vec<Kind>,
    /// Where an edge's source or target is sure to touch a shape whose outline is unknown.
    pub(crate) connection_points: FxHashMap<(NodeId, EdgeEnd), Vec<Port>>,
    pub(crate) sizer: Option<Arc<dyn Sizer>>,
}

/// A format's own rule for the size of a new node. It comes before [`Look::fit`].
pub(crate) trait Sizer: Debug + Send + Sync + RefUnwindSafe {
    /// For a node with this text that takes after `model`, or else is of this `kind`.
    fn size(&self, model: Option<NodeId>, kind: Option<&Kind>, text: &str) -> Option<Size>;
}

/// How much a style says of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Plainness {
    /// Nothing: a box, a task, a simple arrow.
    Plain,
    /// Something, unless most of the diagram is drawn so: an ellipse, a cylinder, a dashed line.
    Shaped,
    /// Too much for a part that did not ask for it: a decision, a logo, an actor, an inheritance arrow.
    Special,
}

/// The style of a node.
#[derive(Clone, Debug)]
pub(crate) struct Look {
    /// It is equal for nodes that look alike, whatever their text and size.
    pub(crate) key: String,
    pub(crate) plainness: Plainness,
    pub(crate) font: Font,
    pub(crate) text: TextPlace,
}

/// The style of an edge.
#[derive(Clone, Debug)]
pub(crate) struct Connector {
    /// It is equal for edges that look alike, whatever their route and text.
    pub(crate) key: String,
    pub(crate) plainness: Plainness,
    pub(crate) font: Font,
}

/// A sort of node that needs no example in the document.
#[derive(Clone, Debug)]
pub(crate) struct Kind {
    pub(crate) name: &'static str,
    pub(crate) size: Size,
    pub(crate) look: Look,
}

/// Where a node shows its text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TextPlace {
    Inside(Inside),
    /// Centred on one side. It wraps at `widest`.
    Outside {
        side: Side,
        gap: f64,
        widest: Option<f64>,
    },
}

/// How much of a shape its text may fill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Inside {
    /// What the text needs round it, both sides together.
    pub(crate) padding: Size,
    /// The shape is this many times as large as the rectangle in it: √2 for an ellipse, and 2 for a rhombus.
    pub(crate) stretch: f64,
    pub(crate) wraps: bool,
    /// Whether it must stay as wide as it is tall.
    pub(crate) is_square: bool,
}

impl Looks {
    /// Limits the free ends of missing edges to their shapes' connection points: to the vacant ones, if those leave a choice.
    pub(crate) fn pin_to_connection_points(&self, drawing: &mut Drawing) {
        if self.connection_points.is_empty() {
            return;
        }
        let mut taken: FxHashMap<NodeId, Vec<Coord>> = FxHashMap::default();
        let mut missing: FxHashMap<NodeId, Vec<(EdgeId, EdgeEnd)>> = FxHashMap::default();
        for (index, edge) in drawing.edges().iter().enumerate() {
            if let Some(route) = &edge.route {
                taken.entry(edge.source).or_default().extend(route.start);
                taken.entry(edge.target).or_default().extend(route.end);
                continue;
            }
            for end in EdgeEnd::BOTH
                .into_iter()
                .filter(|&end| edge.ports(end).is_empty())
            {
                missing
                    .entry(edge.node_at(end))
                    .or_default()
                    .push((EdgeId::new(index), end));
            }
        }
        for (id, ends) in missing {
            let node = &drawing.nodes()[id.index()];
            let extent = node.extent();
            let shape = match node.like.as_deref() {
                Some(&Like::Node(model)) if drawing.nodes()[model.index()].size == node.size => {
                    model
                }
                _ => id,
            };
            let taken = taken.remove(&id).unwrap_or_default();
            let is_vacant = |port: &Port| {
                let place = extent.and_then(|extent| port.place_on(extent));
                place.is_none_or(|place| !taken.contains(&place))
            };
            for &(edge, end) in &ends {
                let all = self.connection_points.get(&(shape, end));
                if let (Some(all), Some(edge)) = (all, drawing.edge_mut(edge)) {
                    let vacant: Vec<Port> = all.iter().copied().filter(is_vacant).collect();
                    let has_choice = vacant.len() > ends.len();
                    edge.set_ports(end, if has_choice { vacant } else { all.clone() });
                }
            }
        }
    }

    pub(crate) fn kind(&self, name: &str) -> Option<&Kind> {
        let mut kinds = self.kinds.iter();
        kinds.find(|kind| kind.name.eq_ignore_ascii_case(name))
    }
}

impl Look {
    /// Gives a missing node this size, or a larger one that holds its text, or a caption.
    pub(crate) fn fit(&self, node: &mut Node, size: Size) {
        let text = node.label.as_ref().unwrap_or(&node.name);
        match self.text {
            TextPlace::Inside(inside) => node.size = Some(inside.fitted(size, text, self.font)),
            TextPlace::Outside { side, gap, widest } => {
                let lines = self.font.wrapped(text, widest.unwrap_or(f64::INFINITY));
                let room = whole(self.font.measure(&lines));
                if !text.trim().is_empty() {
                    node.caption = Some(Box::new(Caption::beside(size, side, gap, room)));
                }
                node.size = Some(size);
            }
        }
    }
}

impl Inside {
    /// The size itself if the text fits, and otherwise one that is a few steps larger.
    pub(crate) fn fitted(self, size: Size, text: &str, font: Font) -> Size {
        let mut fitted = size;
        for _ in 0..MOST_WIDENINGS {
            let needed = self.needed(fitted.width, text, font);
            if !self.wraps || needed.height <= size.height {
                break;
            }
            fitted.width += GROWTH;
        }
        // Widening was in vain if the text needs as many lines as before.
        let height_at = |width: f64| self.needed(width, text, font).height;
        if height_at(fitted.width) == height_at(size.width) {
            fitted.width = size.width;
        }
        fitted.width = grown(fitted.width, self.needed(fitted.width, text, font).width);
        fitted.height = grown(fitted.height, height_at(fitted.width));
        if self.is_square && fitted != size {
            fitted.width = fitted.width.max(fitted.height);
            fitted.height = fitted.width;
        }
        fitted
    }

    /// The size of the shape round the text, as that wraps in a shape of this width.
    fn needed(self, width: f64, text: &str, font: Font) -> Size {
        let extent = if self.wraps {
            font.measure(&font.wrapped(text, width / self.stretch - self.padding.width))
        } else {
            font.measure(text)
        };
        Size {
            width: (extent.width + self.padding.width) * self.stretch,
            height: (extent.height + self.padding.height) * self.stretch,
        }
    }
}

fn grown(length: f64, needed: f64) -> f64 {
    length + GROWTH * ((needed - length) / GROWTH).ceil().max(0.0)
}

/// Rounded up to even numbers, so that the sides of a caption are whole where its centre is.
fn whole(size: Size) -> Size {
    let even = |length: f64| 2.0 * (length / 2.0).ceil();
    Size {
        width: even(size.width),
        height: even(size.height),
    }
}
