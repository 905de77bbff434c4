//! The instances that stand in for one with captions.

use std::collections::{BTreeMap, BTreeSet};

use orthoext_check::{Rules, check_parts};
use orthoext_model::{
    Caption, Drawing, EdgeEnd, Element, Node, NodeId, Port, Rect, Role, Side, Size,
};

/// What only grazes the outer share of a caption covers no letter.
const MARGIN_SHARE: f64 = 0.02;

/// An instance without parts, in which some missing nodes have captions.
pub(crate) struct Captioned<'a> {
    pub(super) instance: &'a Drawing,
    owners: Vec<NodeId>,
}

impl<'a> Captioned<'a> {
    pub(crate) fn of(instance: &'a Drawing) -> Option<Self> {
        let mut owners: Vec<NodeId> = instance.missing_nodes().collect();
        owners.retain(|id| {
            let node = &instance.nodes()[id.index()];
            node.caption.is_some() && node.role == Role::Vertex
        });
        if owners.is_empty() {
            return None;
        }
        Some(Self { instance, owners })
    }

    /// The nodes on whose captions anything lies in this extension.
    pub(super) fn covered(&self, drawing: &Drawing) -> BTreeSet<NodeId> {
        // The checker lets a new text lie anywhere, but not a new vertex.
        let probe = self.with_captions_as(Role::Vertex, drawing.clone());
        let first = drawing.nodes().len();
        let captions: Vec<NodeId> = (first..probe.nodes().len()).map(NodeId::new).collect();
        let owner_of = |element: Element| match element {
            Element::Node(id) => Some(self.owners[id.index().checked_sub(first)?]),
            Element::Edge(_) => None,
        };
        let mut covered = BTreeSet::new();
        let Ok(report) = check_parts(&probe, &captions, &[], &Rules::default()) else {
            return covered;
        };
        for fault in report.faults {
            let Some(other) = fault.other else { continue };
            for (caption, cover) in [(fault.element, other), (other, fault.element)] {
                if let Some(owner) = owner_of(caption)
                    && cover != Element::Node(owner)
                {
                    covered.insert(owner);
                }
            }
        }
        covered
    }

    /// The instance with boxes that take in their captions. They grow on both sides, so that centres still line up.
    pub(super) fn padded(&self) -> Drawing {
        // Boxes of one size get one padding, since it may be their sides that are lined up.
        let kind_of = |node: &Node| {
            node.size
                .map(|size| [size.width, size.height].map(f64::to_bits))
        };
        let mut sizes = BTreeMap::new();
        for &id in &self.owners {
            let node = &self.instance.nodes()[id.index()];
            if let Some(caption) = &node.caption {
                let size = sizes.entry(kind_of(node)).or_insert(node.size);
                *size = Some(grown_round(*size, caption));
            }
        }
        let mut padded = self.instance.clone();
        for &id in &self.owners {
            if let Some(node) = padded.node_mut(id) {
                node.size = sizes[&kind_of(node)];
                node.caption = None;
            }
        }
        for id in self.instance.missing_edges() {
            let Some(edge) = padded.edge_mut(id) else {
                continue;
            };
            for end in EdgeEnd::BOTH {
                let node = &self.instance.nodes()[edge.node_at(end).index()];
                let mut ports = edge.allowed_ports(end);
                if let Some(caption) = node.caption.as_ref().filter(|_| node.position.is_none())
                    && ports == Side::ALL.map(Port::on)
                {
                    ports.retain(|port| port.side != side_of(caption));
                    edge.set_ports(end, ports);
                }
            }
        }
        padded
    }

    /// An extension with the true boxes at its places, their captions as text, and the new edges missing again.
    pub(super) fn unrouted(&self, placed: &Drawing) -> Drawing {
        let mut unrouted = placed.clone();
        for &id in &self.owners {
            if let Some(node) = unrouted.node_mut(id) {
                *node = placed_like(&self.instance.nodes()[id.index()], node);
            }
        }
        for id in self.instance.missing_edges() {
            if let Some(edge) = unrouted.edge_mut(id) {
                edge.clone_from(&self.instance.edges()[id.index()]);
            }
        }
        self.with_captions_as(Role::Text, unrouted)
    }

    /// An extension of [`unrouted`](Self::unrouted), as one of the instance.
    pub(super) fn without_texts(&self, routed: &Drawing) -> Drawing {
        let mut drawing = Drawing::new();
        for node in &routed.nodes()[..self.instance.nodes().len()] {
            drawing.add_node(node.clone());
        }
        for edge in routed.edges() {
            drawing.add_edge(edge.clone());
        }
        drawing
    }

    /// Appends a node for each caption, in the order of the owners.
    fn with_captions_as(&self, role: Role, mut drawing: Drawing) -> Drawing {
        for &id in &self.owners {
            let owner = &drawing.nodes()[id.index()];
            let mut caption = Node::new(format!("caption of {}", owner.name));
            caption.role = role;
            if let Some(extent) = owner.caption_extent() {
                caption = spanning(caption, extent);
            }
            drawing.add_node(caption);
        }
        drawing
    }
}

fn placed_like(node: &Node, placed: &Node) -> Node {
    let mut node = node.clone();
    node.position = placed.position;
    node
}

fn spanning(node: Node, extent: Rect) -> Node {
    let margin = MARGIN_SHARE * extent.width().min(extent.height());
    node.at(extent.center().x, extent.center().y).sized(
        extent.width() - 2.0 * margin,
        extent.height() - 2.0 * margin,
    )
}

fn grown_round(size: Option<Size>, caption: &Caption) -> Size {
    let width = 2.0 * caption.offset.x.abs() + caption.size.width;
    let height = 2.0 * caption.offset.y.abs() + caption.size.height;
    Size {
        width: size.map_or(width, |own| own.width.max(width)),
        height: size.map_or(height, |own| own.height.max(height)),
    }
}

fn side_of(caption: &Caption) -> Side {
    let (x, y) = caption.offset.x_y();
    match (x.abs() > y.abs(), x < 0.0, y < 0.0) {
        (true, true, _) => Side::Left,
        (true, false, _) => Side::Right,
        (false, _, true) => Side::Top,
        (false, _, false) => Side::Bottom,
    }
}
