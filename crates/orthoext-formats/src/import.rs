//! What the readers of editors' formats share: ids, labels as obstacles, and routes without their noise.

use orthoext_model::{
    Coord, Drawing, Edge, EdgeId, EdgeLabel, Element, Node, NodeId, Rect, Role, Side, Size,
};
use orthoext_text::Font;
use rustc_hash::FxHashMap;

use crate::error::{ReadError, quoted};
use crate::looks::Looks;
use crate::models::Models;
use crate::outline::route;

/// Beyond this many pairs, missing nodes all take after one box, and no frames are looked for.
const MOST_PAIRS: usize = 50_000_000;

/// A label as large as this is a slip, and is ignored.
const LARGEST_LETTERING: f64 = 1e9;

/// A page of a draw.io file, or a diagram of a BPMN file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Page {
    /// What its tab says. It may be empty.
    pub name: String,
    /// Whether the document's drawing is that of this page.
    pub is_read: bool,
}

/// What a reader found.
#[derive(Clone, Debug, Default)]
pub(crate) struct Imported {
    pub(crate) drawing: Drawing,
    pub(crate) notices: Vec<String>,
    pub(crate) usual_size: Option<Size>,
    pub(crate) looks: Looks,
    /// The ports that a node prescribes for any edge that is added to it.
    pub(crate) usual_ports: FxHashMap<NodeId, Vec<orthoext_model::Port>>,
    /// The groups that a person sees as holding what lies in them.
    pub(crate) containers: Vec<NodeId>,
    pub(crate) end_ports: Option<EndPorts>,
    /// The side towards which the file says that its edges run.
    pub(crate) flow: Option<Side>,
    pub(crate) pages: Vec<Page>,
    /// The missing edges that the file may mean to be straight.
    pub(crate) maybe_straight: Vec<EdgeId>,
    /// Each node that sits on the border of another, with that host.
    pub(crate) attachments: Vec<[NodeId; 2]>,
}

/// Where added edges must start and end, in a format whose nodes all have one place for each.
#[derive(Clone, Debug)]
pub(crate) struct EndPorts {
    /// By node, and then by end. A new node has those of its model.
    pub(crate) of_nodes: Vec<[orthoext_model::Port; 2]>,
    /// Those of a new node without a model.
    pub(crate) default: [orthoext_model::Port; 2],
}

/// A drawing as it is being read. The file's own nodes and edges keep a handle to their text.
pub(crate) struct Import<N, E> {
    pub(crate) drawing: Drawing,
    pub(crate) notices: Vec<String>,
    pub(crate) looks: Looks,
    ids: FxHashMap<String, NodeId>,
    nodes: Vec<Source<N>>,
    edges: Vec<Source<E>>,
}

/// Where in the text a node or an edge comes from.
struct Source<H> {
    /// The place that an error points to.
    offset: usize,
    /// `None` if it has no text of its own to edit.
    handle: Option<H>,
}

impl<N, E> Import<N, E> {
    pub(crate) fn new() -> Self {
        Self {
            drawing: Drawing::new(),
            notices: Vec::new(),
            looks: Looks::default(),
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
        self.nodes.push(Source {
            offset,
            handle: Some(handle),
        });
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
        node.role = role;
        node.label = label;
        node.owner = owner;
        let offset = self.nodes.last().map_or(0, |last| last.offset);
        self.nodes.push(Source {
            offset,
            handle: None,
        });
        self.drawing.add_node(node)
    }

    /// A label is an obstacle of its own unless it is inside its vertex.
    pub(crate) fn add_label(&mut self, owner: Element, extent: Rect, text: &str) {
        let has_area = extent.width() > 0.0 && extent.height() > 0.0;
        if text.trim().is_empty() || !has_area {
            return;
        }
        let (owner_name, label) = match owner {
            Element::Node(id) => {
                let node = self.node(id);
                let is_inside = node.extent().is_some_and(|host| contains(host, extent));
                if is_inside && node.role != Role::Group {
                    return;
                }
                // The node has its own label's text already, but not that of a second one.
                let letters = |text: &str| text.split_whitespace().collect::<String>();
                let own = letters(node.label.as_ref().unwrap_or(&node.name));
                let other = (!own.contains(&letters(text))).then(|| text.to_owned());
                (node.name.clone(), other)
            }
            Element::Edge(id) => (self.edge_name(id), Some(text.to_owned())),
        };
        let Coord { x, y } = extent.min();
        let name = format!("label of {owner_name} at {x:.1}, {y:.1}");
        self.add_part(name, Role::Text, extent, label, Some(owner));
    }

    /// A group's title. Its name says nothing of its place, which changes when the group grows.
    pub(crate) fn add_title(&mut self, group: NodeId, extent: Rect) {
        let owner = Some(Element::Node(group));
        let earlier = self.drawing.nodes().iter().rev();
        let name = match earlier.take_while(|node| node.owner == owner).count() {
            0 => format!("title of {}", self.node(group).name),
            count => format!("title {} of {}", count + 1, self.node(group).name),
        };
        self.add_part(name, Role::Text, extent, None, owner);
    }

    fn edge_name(&self, id: EdgeId) -> String {
        let Some(edge) = self.drawing.edge(id) else {
            return String::new();
        };
        let [source, target] = [edge.source, edge.target].map(|end| &self.node(end).name);
        format!("{source}–{target}")
    }

    /// Makes a node a member of the group that its file lists it in. One that has no outline can hold nothing.
    pub(crate) fn put_in_group(&mut self, member: NodeId, group: NodeId) {
        let outer = self.node(group);
        let gets_an_outline = outer.is_box() || outer.position.is_none();
        if member != group && outer.role == Role::Group && gets_an_outline {
            if let Some(node) = self.drawing.node_mut(member) {
                node.group = Some(group);
            }
        } else {
            self.notice_no_group(member, &outer.name.clone());
        }
    }

    pub(crate) fn notice_no_group(&mut self, member: NodeId, group: &str) {
        let node = self.node(member);
        if node.position.is_none() {
            self.notices.push(format!(
                "node {} is not kept inside {}, which is no open group with a position and a size",
                quoted(&node.name),
                quoted(group)
            ));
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
        edge.route = points.map(|points| route(points, ends.map(|end| self.node(end))));
        edge.arrows = arrows;
        self.edges.push(Source { offset, handle });
        self.drawing.add_edge(edge)
    }

    pub(crate) fn set_edge_label(&mut self, id: EdgeId, label: Option<EdgeLabel>) {
        if let Some(edge) = self.drawing.edge_mut(id) {
            edge.label = label.map(Box::new);
        }
    }

    pub(crate) fn node_handle(&self, id: NodeId) -> Option<&N> {
        self.nodes.get(id.index())?.handle.as_ref()
    }

    pub(crate) fn edge_handle(&self, id: EdgeId) -> Option<&E> {
        self.edges.get(id.index())?.handle.as_ref()
    }

    /// For a reader that must know the frames before [`finish`](Self::finish) finds them.
    pub(crate) fn mark_frames(&mut self) {
        mark_frames(&mut self.drawing);
    }

    pub(crate) fn finish(mut self, usual_size: Option<Size>) -> Result<Imported, ReadError> {
        self.drawing.validate().map_err(|invalid| {
            let offset = match invalid.element {
                Element::Node(id) => self.nodes[id.index()].offset,
                Element::Edge(id) => self.edges[id.index()].offset,
            };
            ReadError::content(offset, invalid.to_string())
        })?;
        mark_frames(&mut self.drawing);
        size_missing_nodes(&mut self.drawing, &self.looks, usual_size);
        Ok(Imported {
            drawing: self.drawing,
            notices: self.notices,
            usual_size,
            looks: self.looks,
            ..Imported::default()
        })
    }
}

/// A box round another is a frame, whatever its file calls it.
fn mark_frames(drawing: &mut Drawing) {
    struct Shown {
        id: NodeId,
        extent: Rect,
        role: Role,
    }

    let mut boxes = Vec::new();
    for (index, node) in drawing.nodes().iter().enumerate() {
        if node.owner.is_none()
            && matches!(node.role, Role::Vertex | Role::Text)
            && let Some(extent) = node.extent()
        {
            boxes.push(Shown {
                id: NodeId::new(index),
                extent,
                role: node.role,
            });
        }
    }
    let left = |shown: &Shown| shown.extent.min().x;
    boxes.sort_by(|a, b| left(a).total_cmp(&left(b)));

    let mut pairs_left = MOST_PAIRS;
    for outer in &boxes {
        // Only a box that begins between the left and the right side can be inside.
        let first = boxes.partition_point(|other| left(other) < left(outer));
        for inner in &boxes[first..] {
            if pairs_left == 0 {
                return;
            }
            pairs_left -= 1;
            if left(inner) >= outer.extent.max().x {
                break;
            }
            if inner.role == Role::Vertex
                && inner.extent != outer.extent
                && contains(outer.extent, inner.extent)
            {
                if let Some(frame) = drawing.node_mut(outer.id) {
                    frame.role = Role::Group;
                }
                break;
            }
        }
    }
}

fn size_missing_nodes(drawing: &mut Drawing, looks: &Looks, usual_size: Option<Size>) {
    let bare: Vec<NodeId> = drawing
        .missing_nodes()
        .filter(|id| drawing.nodes()[id.index()].size.is_none())
        .filter(|id| drawing.nodes()[id.index()].role == Role::Vertex)
        .collect();
    if bare.is_empty() {
        return;
    }
    let pairs = bare.len() * (drawing.nodes().len() + drawing.edges().len());
    let models = Models::new(looks, drawing, drawing);
    let mut dressed = Vec::new();
    let mut model = None;
    for (count, &id) in bare.iter().enumerate() {
        if count == 0 || pairs <= MOST_PAIRS {
            model = models.node(id);
        }
        dressed.push(models.dressed(id, model, usual_size));
    }
    for (id, dressed) in bare.into_iter().zip(dressed) {
        if let Some(node) = drawing.node_mut(id) {
            *node = dressed;
        }
    }
}

/// A file must be read again as it was at first, or the nodes would be numbered otherwise.
pub(crate) fn has_missing_groups(drawing: &Drawing) -> bool {
    let mut missing = drawing.missing_nodes();
    missing.any(|id| drawing.nodes()[id.index()].role == Role::Group)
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
    let (given, absent) = match pair {
        [Some(first), Some(second)] => return Ok(Some([first, second])),
        [None, None] => return Ok(None),
        [Some(_), None] => (keys[0], keys[1]),
        [None, Some(_)] => (keys[1], keys[0]),
    };
    let node = quoted(node);
    let message = format!("node {node} has \"{given}\" but no \"{absent}\"; give both or neither");
    Err(ReadError::content(offset, message))
}

/// An edge's text, unless it is blank. It is measured if the file stores no size.
pub(crate) fn edge_label(text: &str, stored: Option<[f64; 2]>, font: Font) -> Option<EdgeLabel> {
    if text.trim().is_empty() {
        return None;
    }
    let is_sound = |length: &f64| 0.0 < *length && *length < LARGEST_LETTERING;
    let measured = font.measure(text);
    let stored = stored.filter(|size| size.iter().all(is_sound));
    let [width, height] = stored.unwrap_or([measured.width, measured.height]);
    Some(EdgeLabel::new(text, Size { width, height }))
}
