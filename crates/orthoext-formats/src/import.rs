//! What the readers of editors' formats share: ids, labels as obstacles, and routes without their noise.

use orthoext_model::{Coord, Drawing, Edge, EdgeId, Element, Node, NodeId, Rect, Role, Size};
use rustc_hash::FxHashMap;

use crate::ReadError;
use crate::error::quoted;
use crate::outline::route;

/// Beyond this many pairs, missing nodes all take after one box, and no frames are looked for.
const MOST_PAIRS: usize = 50_000_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Imported {
    pub(crate) drawing: Drawing,
    pub(crate) notices: Vec<String>,
    pub(crate) usual_size: Option<Size>,
}

/// A drawing as it is being read. The file's own nodes and edges keep a handle to their text.
pub(crate) struct Import<N, E> {
    pub(crate) drawing: Drawing,
    pub(crate) notices: Vec<String>,
    ids: FxHashMap<String, NodeId>,
    nodes: Vec<(usize, Option<N>)>,
    edges: Vec<(usize, Option<E>)>,
}

impl<N, E> Import<N, E> {
    pub(crate) fn new() -> Self {
        Self {
            drawing: Drawing::new(),
            notices: Vec::new(),
            ids: FxHashMap::default(),
            nodes: Vec::new(),
            edges: Vec::new(),
        }
    }

    pub(crate) fn add_node(
        &mut self,
        id: &str,
        node: Node,
        offset: usize,
        handle: N,
    ) -> Result<NodeId, ReadError> {
        let added = self.drawing.add_node(node);
        self.nodes.push((offset, Some(handle)));
        match self.ids.insert(id.to_owned(), added) {
            Some(_) => Err(ReadError::content(
                offset,
                format!("two nodes have the id {}; rename one", quoted(id)),
            )),
            None => Ok(added),
        }
    }

    /// A label, a port or a loose end. It follows its owner, so it has no text of its own to edit.
    pub(crate) fn add_part(
        &mut self,
        name: String,
        role: Role,
        extent: Rect,
        label: Option<String>,
        owner: Option<Element>,
    ) -> NodeId {
        let mut node = with_extent(Node::new(name), extent);
        (node.role, node.label, node.owner) = (role, label, owner);
        self.nodes
            .push((self.nodes.last().map_or(0, |last| last.0), None));
        self.drawing.add_node(node)
    }

    /// A label is an obstacle of its own unless it is inside its vertex.
    pub(crate) fn add_label(&mut self, owner: Element, extent: Rect, text: &str) {
        let (name, host) = match owner {
            Element::Node(id) => (
                self.node(id).name.clone(),
                self.node(id)
                    .extent()
                    .filter(|_| self.node(id).role != Role::Group),
            ),
            Element::Edge(id) => (
                self.drawing.edge(id).map_or(String::new(), |e| {
                    format!("{}–{}", self.node(e.source).name, self.node(e.target).name)
                }),
                None,
            ),
        };
        if !text.trim().is_empty()
            && extent.width() > 0.0
            && extent.height() > 0.0
            && !host.is_some_and(|host| contains(host, extent))
        {
            let Coord { x, y } = extent.min();
            let label = matches!(owner, Element::Edge(_)).then(|| text.to_owned());
            self.add_part(
                format!("label of {name} at {x:.1}, {y:.1}"),
                Role::Text,
                extent,
                label,
                Some(owner),
            );
        }
    }

    /// Lets edges name a node by another id, such as a port's.
    pub(crate) fn alias(&mut self, id: &str, node: NodeId) {
        self.ids.entry(id.to_owned()).or_insert(node);
    }

    pub(crate) fn get(&self, id: &str) -> Option<NodeId> {
        self.ids.get(id).copied()
    }

    pub(crate) fn find(
        &self,
        id: Option<&str>,
        end: &str,
        offset: usize,
    ) -> Result<NodeId, ReadError> {
        let id = id.ok_or_else(|| {
            ReadError::content(offset, format!("an edge has no {end}; give a node's id"))
        })?;
        let unknown = || {
            format!(
                "an edge has the {end} {}, which is no node's id; add the node, or mend the id",
                quoted(id)
            )
        };
        self.get(id)
            .ok_or_else(|| ReadError::content(offset, unknown()))
    }

    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.drawing.nodes()[id.index()]
    }

    pub(crate) fn centres(&self, ends: [NodeId; 2]) -> Option<[Coord; 2]> {
        Some([self.node(ends[0]).position?, self.node(ends[1]).position?])
    }

    /// `points` has both ends, which may lie inside their nodes.
    pub(crate) fn add_edge(
        &mut self,
        ends: [NodeId; 2],
        points: Option<Vec<Coord>>,
        arrows: [bool; 2],
        offset: usize,
        handle: Option<E>,
    ) -> EdgeId {
        let mut edge = Edge::new(ends[0], ends[1]);
        (edge.route, edge.arrows) = (
            points.map(|points| route(points, ends.map(|end| self.node(end)))),
            arrows,
        );
        self.edges.push((offset, handle));
        self.drawing.add_edge(edge)
    }

    pub(crate) fn node_handle(&self, id: NodeId) -> Option<&N> {
        self.nodes.get(id.index())?.1.as_ref()
    }

    pub(crate) fn edge_handle(&self, id: EdgeId) -> Option<&E> {
        self.edges.get(id.index())?.1.as_ref()
    }

    pub(crate) fn finish(mut self, usual_size: Option<Size>) -> Result<Imported, ReadError> {
        self.drawing.validate().map_err(|invalid| {
            let offset = match invalid.element {
                Element::Node(id) => self.nodes[id.index()].0,
                Element::Edge(id) => self.edges[id.index()].0,
            };
            ReadError::content(offset, invalid.to_string())
        })?;
        mark_frames(&mut self.drawing);
        size_missing_nodes(&mut self.drawing, usual_size);
        Ok(Imported {
            drawing: self.drawing,
            notices: self.notices,
            usual_size,
        })
    }
}

/// A box round another is a frame, whatever its file calls it.
fn mark_frames(drawing: &mut Drawing) {
    let shown =
        drawing.nodes().iter().enumerate().filter(|(_, node)| {
            node.owner.is_none() && matches!(node.role, Role::Vertex | Role::Text)
        });
    let mut boxes: Vec<(Rect, usize, Role)> = shown
        .filter_map(|(index, node)| Some((node.extent()?, index, node.role)))
        .collect();
    boxes.sort_by(|a, b| a.0.min().x.total_cmp(&b.0.min().x));
    let mut pairs = 0..MOST_PAIRS;
    for &(outer, index, _) in &boxes {
        let abreast = boxes[boxes.partition_point(|other| other.0.min().x < outer.min().x)..]
            .iter()
            .zip(&mut pairs);
        let mut inner = abreast.take_while(|((other, ..), _)| other.min().x < outer.max().x);
        if inner.any(|(&(other, _, role), _)| {
            role == Role::Vertex && other != outer && contains(outer, other)
        }) {
            drawing
                .node_mut(NodeId::new(index))
                .into_iter()
                .for_each(|node| node.role = Role::Group);
        }
    }
}

fn size_missing_nodes(drawing: &mut Drawing, usual_size: Option<Size>) {
    let bare: Vec<NodeId> = drawing
        .missing_nodes()
        .filter(|id| drawing.nodes()[id.index()].size.is_none())
        .collect();
    let size_for = |id: &NodeId| {
        drawing
            .model_for(*id)
            .map_or(usual_size, |model| drawing.nodes()[model.index()].size)
    };
    let sizes: Vec<Option<Size>> =
        match bare.len() * (drawing.nodes().len() + drawing.edges().len()) > MOST_PAIRS {
            true => vec![bare.first().and_then(size_for); bare.len()],
            false => bare.iter().map(size_for).collect(),
        };
    bare.into_iter().zip(sizes).for_each(|(id, size)| {
        drawing
            .node_mut(id)
            .into_iter()
            .for_each(|node| node.size = size)
    });
}

pub(crate) fn contains(outer: Rect, inner: Rect) -> bool {
    outer.min().x <= inner.min().x
        && outer.min().y <= inner.min().y
        && inner.max().x <= outer.max().x
        && inner.max().y <= outer.max().y
}

pub(crate) fn with_extent(node: Node, extent: Rect) -> Node {
    node.at(extent.center().x, extent.center().y)
        .sized(extent.width(), extent.height())
}

/// A box by its top left corner. The size may be negative, which validation then reports.
pub(crate) fn cornered(node: Node, corner: Coord, [width, height]: [f64; 2]) -> Node {
    node.at(corner.x + width / 2.0, corner.y + height / 2.0)
        .sized(width, height)
}

/// Two numbers that go together, such as a position.
pub(crate) fn both(
    pair: [Option<f64>; 2],
    keys: [&str; 2],
    node: &str,
    offset: usize,
) -> Result<Option<[f64; 2]>, ReadError> {
    let given = usize::from(pair[0].is_none());
    match pair {
        [Some(first), Some(second)] => Ok(Some([first, second])),
        [None, None] => Ok(None),
        _ => Err(ReadError::content(
            offset,
            format!(
                "node {} has \"{}\" but no \"{}\"; give both or neither",
                quoted(node),
                keys[given],
                keys[1 - given]
            ),
        )),
    }
}

/// The extent of text whose font is not at hand.
pub(crate) fn text_size(text: &str, font_size: f64) -> Coord {
    let longest = text
        .lines()
        .map(|line| line.chars().count())
        .max()
        .unwrap_or(0);
    Coord {
        x: 0.5 * longest as f64,
        y: 1.2 * text.lines().count() as f64,
    } * font_size
}
