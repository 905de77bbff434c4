//! The model: a graph in which whatever has no geometry is missing.

use geo_types::{Coord, Rect};

use crate::caption::Caption;
use crate::port::{EdgeEnd, Port, Side};
use crate::size::Size;

/// A node's position in its [`Drawing`]'s list of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

/// An edge's position in its [`Drawing`]'s list of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(u32);

impl NodeId {
    /// The id of the node at this position.
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The position, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EdgeId {
    /// The id of the edge at this position.
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The position, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a node is to the things around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A vertex of the graph. New parts keep clear of it.
    #[default]
    Vertex,
    /// A group or lane. Edges pass freely; a new node lies clearly inside or outside it.
    ///
    /// One without a position is drawn round its members by `edit`, and refused by `solve`.
    Group,
    /// Free text, or the label of something else. New parts keep clear of it.
    Text,
    /// The loose end of an edge that ends at no node.
    LooseEnd,
    /// It is not shown, and is in nothing's way.
    Hidden,
}

/// What a new node looks like when it is written into a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Like {
    /// Another node.
    Node(NodeId),
    /// One of the kinds that the document's format has.
    Kind(&'static str),
}

/// A point or a box. Without a position it is missing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// What the document calls it; messages use this.
    pub name: String,
    /// The text shown in pictures.
    pub label: Option<String>,
    /// The point, or the centre of the box.
    pub position: Option<Coord>,
    /// Makes it a box.
    pub size: Option<Size>,
    /// Whether it is a vertex or something else.
    pub role: Role,
    /// What it is a label or a part of. A part lies within its owner and moves with it; a label is hidden when that is erased.
    pub owner: Option<Element>,
    /// The group that it must lie in, whenever it is placed.
    pub group: Option<NodeId>,
    /// Its text outside it, if it is missing. A drawn caption is a node of its own.
    pub caption: Option<Box<Caption>>,
    /// Its model. Without one, it looks like the usual node near it.
    #[doc(hidden)]
    pub like: Option<Box<Like>>,
    /// Where it was, if it is missing and has parts. They stay there until it is placed.
    #[doc(hidden)]
    pub erased_at: Option<Coord>,
}

impl Node {
    /// A missing point.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            label: None,
            position: None,
            size: None,
            role: Role::Vertex,
            owner: None,
            group: None,
            caption: None,
            like: None,
            erased_at: None,
        }
    }

    /// The same node, drawn at this position.
    #[must_use]
    pub fn at(self, x: f64, y: f64) -> Self {
        Self {
            position: Some(Coord { x, y }),
            ..self
        }
    }

    /// The same node as a box.
    #[must_use]
    pub fn sized(self, width: f64, height: f64) -> Self {
        Self {
            size: Some(Size { width, height }),
            ..self
        }
    }

    /// What a message calls it: its label, unless that is blank.
    pub(crate) fn title(&self) -> &str {
        self.label
            .as_deref()
            .filter(|label| !label.trim().is_empty())
            .unwrap_or(&self.name)
    }

    /// Whether it has an extent; a box of size 0 × 0 is a point.
    pub fn is_box(&self) -> bool {
        self.size
            .is_some_and(|size| size.width != 0.0 || size.height != 0.0)
    }

    /// The closed rectangle that it covers, if it is drawn. A point's is degenerate.
    pub fn extent(&self) -> Option<Rect> {
        let half = self.size.map_or(Coord::zero(), |size| Coord {
            x: size.width / 2.0,
            y: size.height / 2.0,
        });
        self.position
            .map(|centre| Rect::new(centre - half, centre + half))
    }

    /// What its [`caption`](Self::caption) covers, once it is placed.
    pub fn caption_extent(&self) -> Option<Rect> {
        Some(self.caption.as_ref()?.extent_at(self.position?))
    }
}

/// How an edge is drawn.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The points between the two ends, from source to target.
    pub bends: Vec<Coord>,
    /// Where it leaves its source, if that is not the source's position.
    pub start: Option<Coord>,
    /// Where it reaches its target, if that is not the target's position.
    pub end: Option<Coord>,
}

impl Route {
    /// A route from the source's position through these bends to the target's.
    pub fn through(bends: impl IntoIterator<Item = impl Into<Coord>>) -> Self {
        Self {
            bends: bends.into_iter().map(Into::into).collect(),
            start: None,
            end: None,
        }
    }
}

/// Text that an edge needs room for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgeLabel {
    /// What it says.
    pub text: String,
    /// The room that it takes.
    pub size: Size,
}

impl EdgeLabel {
    /// A text of this size.
    pub fn new(text: impl Into<String>, size: Size) -> Self {
        Self {
            text: text.into(),
            size,
        }
    }
}

/// An edge. Without a route it is missing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// Where the route begins.
    pub source: NodeId,
    /// Where the route ends.
    pub target: NodeId,
    /// The geometry.
    pub route: Option<Route>,
    /// Pins the side at which a missing edge leaves its source: the paper's port function.
    pub source_side: Option<Side>,
    /// Pins the side at which a missing edge reaches its target.
    pub target_side: Option<Side>,
    /// Whether pictures show an arrowhead at the source, and at the target.
    pub arrows: [bool; 2],
    /// Text that `edit` leaves room for, if the edge is missing. A drawn label is a node of its own.
    pub label: Option<Box<EdgeLabel>>,
    /// By end. Few edges have any, and a drawing may have millions of edges.
    ports: Option<Box<[Vec<Port>; 2]>>,
}

impl Edge {
    /// A missing edge.
    pub fn new(source: NodeId, target: NodeId) -> Self {
        Self {
            source,
            target,
            route: None,
            source_side: None,
            target_side: None,
            arrows: [false; 2],
            label: None,
            ports: None,
        }
    }

    /// The node at one end.
    pub fn node_at(&self, end: EdgeEnd) -> NodeId {
        match end {
            EdgeEnd::Source => self.source,
            EdgeEnd::Target => self.target,
        }
    }

    /// The ports that are declared for one end. The edge must take one of them, if there are any.
    pub fn ports(&self, end: EdgeEnd) -> &[Port] {
        match &self.ports {
            Some(ports) => &ports[end as usize],
            None => &[],
        }
    }

    /// Declares the ports for one end. An empty list frees it.
    pub fn set_ports(&mut self, end: EdgeEnd, ports: Vec<Port>) {
        let mut both = self.ports.take().unwrap_or_default();
        both[end as usize] = ports;
        if both.iter().any(|ports| !ports.is_empty()) {
            self.ports = Some(both);
        }
    }

    /// Whether either end has declared ports.
    pub fn has_ports(&self) -> bool {
        self.ports.is_some()
    }

    /// All that one end may take, given both its pinned side and its declared ports. It is empty if they disagree.
    pub fn allowed_ports(&self, end: EdgeEnd) -> Vec<Port> {
        let mut ports = match self.ports(end) {
            [] => Side::ALL.map(Port::on).to_vec(),
            declared => declared.to_vec(),
        };
        let pinned = match end {
            EdgeEnd::Source => self.source_side,
            EdgeEnd::Target => self.target_side,
        };
        ports.retain(|port| pinned.is_none_or(|side| side == port.side));
        ports
    }

    /// The same edge, drawn through these bends.
    #[must_use]
    pub fn through(self, bends: impl IntoIterator<Item = impl Into<Coord>>) -> Self {
        Self {
            route: Some(Route::through(bends)),
            ..self
        }
    }

    /// The same edge, drawn without bends.
    #[must_use]
    pub fn straight(self) -> Self {
        Self {
            route: Some(Route::default()),
            ..self
        }
    }
}

/// A node or an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Element {
    /// A node.
    Node(NodeId),
    /// An edge.
    Edge(EdgeId),
}

impl Element {
    /// The element as messages name it.
    #[doc(hidden)]
    pub fn name_in(self, drawing: &Drawing) -> String {
        match self {
            Self::Node(id) => format!(
                "node \"{}\"",
                drawing
                    .node(id)
                    .map_or(String::new(), |node| brief(&node.name))
            ),
            Self::Edge(id) => drawing.describe(id),
        }
    }
}

/// A graph, partly or wholly drawn.
///
/// Building one never fails; [`Drawing::validate`] says whether it makes sense.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

impl Drawing {
    /// The empty drawing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a node.
    pub fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    /// Appends an edge.
    pub fn add_edge(&mut self, edge: Edge) -> EdgeId {
        self.edges.push(edge);
        EdgeId::new(self.edges.len() - 1)
    }

    /// All nodes, in the order of their ids.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// All edges, in the order of their ids.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The node with this id.
    pub fn node(&self, id: NodeId) -> Option<&Node> {
        self.nodes.get(id.index())
    }

    /// The edge with this id.
    pub fn edge(&self, id: EdgeId) -> Option<&Edge> {
        self.edges.get(id.index())
    }

    /// The node with this id, to change it.
    pub fn node_mut(&mut self, id: NodeId) -> Option<&mut Node> {
        self.nodes.get_mut(id.index())
    }

    /// The edge with this id, to change it.
    pub fn edge_mut(&mut self, id: EdgeId) -> Option<&mut Edge> {
        self.edges.get_mut(id.index())
    }

    pub(crate) fn edges_mut(&mut self) -> &mut [Edge] {
        &mut self.edges
    }

    /// The nodes without a position.
    pub fn missing_nodes(&self) -> impl Iterator<Item = NodeId> + '_ {
        self.nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.position.is_none())
            .map(|(i, _)| NodeId::new(i))
    }

    /// The edges without a route.
    pub fn missing_edges(&self) -> impl Iterator<Item = EdgeId> + '_ {
        self.edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| edge.route.is_none())
            .map(|(i, _)| EdgeId::new(i))
    }

    /// An edge as messages name it: its position and its ends.
    pub fn describe(&self, id: EdgeId) -> String {
        let name = |node: NodeId| self.node(node).map_or("?", Node::title);
        match self.edge(id) {
            Some(edge) => format!(
                "edge {} ({} – {})",
                id.index(),
                brief(name(edge.source)),
                brief(name(edge.target))
            ),
            None => format!("edge {}", id.index()),
        }
    }

    /// Every point of a drawn edge, both ends included.
    pub fn polyline<'a>(
        &self,
        edge: &'a Edge,
    ) -> Option<impl DoubleEndedIterator<Item = Coord> + Clone + use<'a>> {
        let route = edge.route.as_ref()?;
        let start = route.start.or_else(|| self.node(edge.source)?.position)?;
        let end = route.end.or_else(|| self.node(edge.target)?.position)?;
        Some(
            [start]
                .into_iter()
                .chain(route.bends.iter().copied())
                .chain([end]),
        )
    }
}

/// A name, shortened to fit into a one-line message.
pub fn brief(name: &str) -> String {
    const LONGEST: usize = 40;
    let mut characters = name.chars();
    let mut shown = String::new();
    for character in characters.by_ref().take(LONGEST) {
        shown.push(if character.is_control() {
            ' '
        } else {
            character
        });
    }
    if characters.next().is_some() {
        shown.push('…');
    }
    shown
}
