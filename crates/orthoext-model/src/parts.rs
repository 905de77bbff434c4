//! Parts: nodes that lie within the node that owns them, as the rows of a table do.
//!
//! Methods and the checker see only the whole. An edge at a part is pinned to where the part's ends meet its border.
//!
//! ```text
//!    ┌─────────┐          ┌─────────┐
//!    ├─────────┤          │         │
//!    │   row   │    →     ●         ●
//!    └─────────┘          └─────────┘
//! ```

use std::borrow::Cow;
use std::collections::BTreeMap;

use geo_types::{Coord, Rect};

use crate::drawing::{Drawing, Edge, Element, Node, NodeId, Role};
use crate::port::{EdgeEnd, Port, Side};
use crate::validate::is_on_side;

/// A row is flush with its table, but their sides are sums that round differently. This share of a coordinate covers that.
const ROUNDING: f64 = 1e-12;
/// A longer chain of owners is taken for a circle.
const MOST_OWNERS: usize = 256;

#[doc(hidden)]
impl Drawing {
    /// The drawing that methods see: parts are hidden, and their edges end at the whole. All ids stay.
    pub fn without_parts(&self) -> Cow<'_, Self> {
        let wholes = self.wholes();
        if wholes.is_empty() {
            return Cow::Borrowed(self);
        }
        let mut plain = self.clone();
        for &part in wholes.keys() {
            if let Some(node) = plain.node_mut(part) {
                node.role = Role::Hidden;
            }
        }
        for edge in plain.edges_mut() {
            for end in EdgeEnd::BOTH {
                if let Some(&whole) = wholes.get(&edge.node_at(end)) {
                    self.move_end(edge, end, whole);
                }
            }
        }
        Cow::Owned(plain)
    }

    /// Puts this drawing's parts back into an extension of [`without_parts`](Self::without_parts).
    pub fn restore_parts(&self, extension: &mut Self) {
        let wholes = self.wholes();
        if wholes.is_empty() {
            return;
        }
        for (&part, &whole) in &wholes {
            let before = &self.nodes()[part.index()];
            let from = self.nodes()[whole.index()].erased_at;
            let to = extension.node(whole).and_then(|node| node.position);
            let Some(node) = extension.node_mut(part) else {
                continue;
            };
            node.role = before.role;
            if let (Some(from), Some(to)) = (from, to) {
                node.position = before.position.map(|centre| to + (centre - from));
                node.size = before.size;
            }
        }
        for &whole in wholes.values() {
            if let Some(node) = extension.node_mut(whole)
                && node.position.is_some()
            {
                node.erased_at = None;
            }
        }
        for (before, edge) in self.edges().iter().zip(extension.edges_mut()) {
            for end in EdgeEnd::BOTH {
                if wholes.contains_key(&before.node_at(end)) {
                    restore_end(before, edge, end);
                }
            }
        }
    }

    /// For each part, its outermost owner.
    pub fn wholes(&self) -> BTreeMap<NodeId, NodeId> {
        let mut wholes = BTreeMap::new();
        for (index, node) in self.nodes().iter().enumerate() {
            let id = NodeId::new(index);
            if node.owner.is_some()
                && let Some(whole) = self.whole_of(id)
            {
                wholes.insert(id, whole);
            }
        }
        wholes
    }

    /// The outermost owner of a node, if the node is a part.
    pub fn whole_of(&self, id: NodeId) -> Option<NodeId> {
        let mut whole = self.holder_of(id)?;
        for _ in 0..MOST_OWNERS {
            match self.holder_of(whole) {
                Some(outer) => whole = outer,
                None => return Some(whole),
            }
        }
        None
    }

    /// A node's owner, if the node lies within it. A group is not solid, so its title is an obstacle of its own.
    fn holder_of(&self, id: NodeId) -> Option<NodeId> {
        let node = self.node(id)?;
        let Some(Element::Node(holder)) = node.owner else {
            return None;
        };
        let owner = self.node(holder)?;
        let is_solid = owner.is_box() && matches!(owner.role, Role::Vertex | Role::Text);
        let is_part =
            is_solid && node.role != Role::Hidden && lies_within(node.extent()?, frame(owner)?);
        is_part.then_some(holder)
    }

    /// Moves one end of an edge from a part to its whole.
    fn move_end(&self, edge: &mut Edge, end: EdgeEnd, whole: NodeId) {
        let owner = &self.nodes()[whole.index()];
        let centre = self.nodes()[edge.node_at(end).index()].position;
        let (Some(centre), Some(middle)) = (centre, owner.position.or(owner.erased_at)) else {
            return;
        };
        let mut ports = edge.allowed_ports(end);
        // All four sides are left only if nothing is declared. Sides that disagree must go on doing so.
        if ports.is_empty() {
            ports = edge.ports(end).to_vec();
        } else if ports == Side::ALL.map(Port::on) {
            ports = vec![Port::on(Side::Left), Port::on(Side::Right)];
        }
        for port in &mut ports {
            *port = projected(*port, centre - middle, owner);
        }
        edge.set_ports(end, ports);
        match end {
            EdgeEnd::Source => edge.source = whole,
            EdgeEnd::Target => edge.target = whole,
        }
        if let Some(route) = &mut edge.route {
            match end {
                EdgeEnd::Source => route.start = route.start.or(Some(centre)),
                EdgeEnd::Target => route.end = route.end.or(Some(centre)),
            }
        }
    }
}

fn restore_end(before: &Edge, edge: &mut Edge, end: EdgeEnd) {
    edge.set_ports(end, before.ports(end).to_vec());
    match end {
        EdgeEnd::Source => edge.source = before.source,
        EdgeEnd::Target => edge.target = before.target,
    }
    if let (Some(old), Some(route)) = (&before.route, &mut edge.route) {
        match end {
            EdgeEnd::Source => route.start = old.start.and(route.start),
            EdgeEnd::Target => route.end = old.end.and(route.end),
        }
    }
}

/// A part's port, carried straight out to the border of the whole. `shift` leads from the whole's centre to the part's.
fn projected(port: Port, shift: Coord, whole: &Node) -> Port {
    let along = match port.side {
        Side::Left | Side::Right => shift.y,
        Side::Top | Side::Bottom => shift.x,
    };
    let pinned = Port::at(port.side, along + port.offset.unwrap_or(0.0));
    // A flat part, such as a divider, may end in a corner.
    if is_on_side(&pinned, whole) {
        pinned
    } else {
        Port::on(port.side)
    }
}

/// The rectangle in which a node's parts lie, even while it is erased.
fn frame(node: &Node) -> Option<Rect> {
    let centre = node.position.or(node.erased_at)?;
    let size = node.size?;
    let half = Coord::from((size.width, size.height)) / 2.0;
    Some(Rect::new(centre - half, centre + half))
}

fn lies_within(inner: Rect, outer: Rect) -> bool {
    let (min, max) = (outer.min(), outer.max());
    let slack_x = ROUNDING * min.x.abs().max(max.x.abs());
    let slack_y = ROUNDING * min.y.abs().max(max.y.abs());
    min.x - slack_x <= inner.min().x
        && min.y - slack_y <= inner.min().y
        && inner.max().x <= max.x + slack_x
        && inner.max().y <= max.y + slack_y
}
