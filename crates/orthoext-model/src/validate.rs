//! Whether a [`Drawing`] makes sense.

use geo_types::Coord;

use crate::caption::Caption;
use crate::drawing::{Drawing, Edge, EdgeId, Element, Node, NodeId, Role};
use crate::port::{EdgeEnd, Port, Side};
use crate::size::Size;

/// Sums and differences of coordinates stay finite below this.
pub const LARGEST_COORDINATE: f64 = 1e300;

/// What is wrong with an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// A coordinate or size is not finite, or beyond [`LARGEST_COORDINATE`].
    #[error("has a number out of range; keep coordinates and sizes within ±1e300")]
    OutOfRange,
    /// A width or height is below zero.
    #[error("has a negative size; give a width and a height of 0 or more")]
    NegativeSize,
    /// An edge's end is no node of the drawing.
    #[error("ends at a node that does not exist; add the node first")]
    UnknownEnd,
    /// A drawn edge ends at a missing node.
    #[error(
        "is drawn, but ends at a node without a position; place the node, or remove the edge's route"
    )]
    UnplacedEnd,
    /// A missing edge ends at a node that is not shown.
    #[error("ends at a hidden node; show that node, or end the edge at another")]
    HiddenEnd,
    /// A text or loose end has no position.
    #[error("is no vertex and has no position; only vertices can be placed")]
    UnplacedDecoration,
    /// A group has no position, and the run is one that draws no groups.
    #[error("is a group without a position; `edit` draws such groups, and `solve` does not")]
    UnplacedGroup,
    /// A group without a position lies in itself.
    #[error("is a group that lies in itself; take it out of one of its members")]
    GroupInItself,
    /// A missing node's group is no group of the drawing.
    #[error("is to lie in something that is no group; name a group, a lane or a container")]
    NoSuchGroup,
    /// A missing edge's declared port is on no side of its node.
    #[error(
        "is pinned to a place that is on no side of its node; move the port between two corners"
    )]
    PortOffSide,
}

/// Why a drawing makes no sense.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name} {flaw}")]
#[non_exhaustive]
pub struct InvalidDrawing {
    /// The first element at fault.
    pub element: Element,
    /// What is wrong with it.
    pub flaw: Flaw,
    name: String,
}

impl Drawing {
    /// Checks numbers and references. Drawn parts may cross, overlap and slant: they are just obstacles.
    pub fn validate(&self) -> Result<(), InvalidDrawing> {
        let invalid = |element: Element, flaw: Flaw| InvalidDrawing {
            element,
            flaw,
            name: element.name_in(self),
        };
        for (index, node) in self.nodes().iter().enumerate() {
            if let Some(flaw) = node_flaw(node).or_else(|| self.group_flaw(node)) {
                return Err(invalid(Element::Node(NodeId::new(index)), flaw));
            }
        }
        for (index, edge) in self.edges().iter().enumerate() {
            if let Some(flaw) = self.edge_flaw(edge) {
                return Err(invalid(Element::Edge(EdgeId::new(index)), flaw));
            }
        }
        Ok(())
    }

    /// [`validate`](Self::validate), for runs that draw no groups.
    #[doc(hidden)]
    pub fn validate_with_drawn_groups(&self) -> Result<(), InvalidDrawing> {
        self.validate()?;
        let mut missing = self.missing_nodes();
        match missing.find(|id| self.nodes()[id.index()].role == Role::Group) {
            Some(group) => Err(InvalidDrawing {
                element: Element::Node(group),
                flaw: Flaw::UnplacedGroup,
                name: Element::Node(group).name_in(self),
            }),
            None => Ok(()),
        }
    }

    /// Whether the groups round a missing group never end.
    fn is_nested_endlessly(&self, node: &Node) -> bool {
        let outwards = std::iter::successors(Some(node), |inner| self.node(inner.group?));
        let mut missing = outwards.take_while(|group| group.position.is_none());
        node.role == Role::Group && missing.nth(self.nodes().len()).is_some()
    }

    fn group_flaw(&self, node: &Node) -> Option<Flaw> {
        match self.node(node.group?) {
            None => Some(Flaw::NoSuchGroup),
            Some(group) if node.position.is_none() && group.role != Role::Group => {
                Some(Flaw::NoSuchGroup)
            }
            Some(_) if self.is_nested_endlessly(node) => Some(Flaw::GroupInItself),
            Some(_) => None,
        }
    }

    fn edge_flaw(&self, edge: &Edge) -> Option<Flaw> {
        let (Some(source), Some(target)) = (self.node(edge.source), self.node(edge.target)) else {
            return Some(Flaw::UnknownEnd);
        };
        let Some(route) = &edge.route else {
            if [source.role, target.role].contains(&Role::Hidden) {
                return Some(Flaw::HiddenEnd);
            }
            if let Some(flaw) = edge.label.as_ref().and_then(|label| size_flaw(label.size)) {
                return Some(flaw);
            }
            for (end, node) in [(EdgeEnd::Source, source), (EdgeEnd::Target, target)] {
                if !edge.ports(end).iter().all(|port| is_on_side(port, node)) {
                    return Some(Flaw::PortOffSide);
                }
            }
            return None;
        };
        if source.position.is_none() || target.position.is_none() {
            return Some(Flaw::UnplacedEnd);
        }
        let mut points = route.bends.iter().chain(&route.start).chain(&route.end);
        if points.all(is_in_range) {
            None
        } else {
            Some(Flaw::OutOfRange)
        }
    }
}

fn node_flaw(node: &Node) -> Option<Flaw> {
    if !node.position.iter().all(is_in_range) {
        Some(Flaw::OutOfRange)
    } else if let Some(flaw) = node.size.and_then(size_flaw) {
        Some(flaw)
    } else if let Some(flaw) = node.caption.as_deref().and_then(caption_flaw) {
        Some(flaw)
    } else if node.position.is_none() && !matches!(node.role, Role::Vertex | Role::Group) {
        Some(Flaw::UnplacedDecoration)
    } else {
        None
    }
}

fn caption_flaw(caption: &Caption) -> Option<Flaw> {
    if is_in_range(&caption.offset) {
        size_flaw(caption.size)
    } else {
        Some(Flaw::OutOfRange)
    }
}

fn size_flaw(size: Size) -> Option<Flaw> {
    if !is_in_range(&(size.width, size.height).into()) {
        Some(Flaw::OutOfRange)
    } else if size.width < 0.0 || size.height < 0.0 {
        Some(Flaw::NegativeSize)
    } else {
        None
    }
}

/// A box's corners are on no side. A point has only the middle of each.
pub(crate) fn is_on_side(port: &Port, node: &Node) -> bool {
    let Some(offset) = port.offset else {
        return true;
    };
    let length = match (node.size, port.side) {
        (Some(size), Side::Left | Side::Right) => size.height,
        (Some(size), Side::Top | Side::Bottom) => size.width,
        (None, _) => 0.0,
    };
    offset.abs() < length / 2.0 || (offset == 0.0 && !node.is_box())
}

fn is_in_range(point: &Coord) -> bool {
    point.x.abs() <= LARGEST_COORDINATE && point.y.abs() <= LARGEST_COORDINATE
}
