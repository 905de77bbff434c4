//! Reading ELK JSON.

use std::borrow::Cow;

use orthoext_model::{
    Coord, Drawing, EdgeEnd, EdgeLabel, Element, Node, NodeId, Rect, Role, Side, Size,
};
use orthoext_text::Font;

use super::containers::{self, End};
use super::node_labels::{self, NodeLabels};
use super::options::option;
use super::port::{Constraints, ElkPort, extend};
use super::ports::{PortId, Ports, Unheeded, User};
use super::zeros::{self, Origins};
use crate::error::{ReadError, quoted};
use crate::import::{Import, Imported, cornered, edge_label};
use crate::syntax::json::{Object, Value, What};

/// The member of the root that says how far all its content has been shifted, to keep it from being negative.
pub(super) const SHIFT_KEY: &str = "orthoext_shift";

pub(crate) fn read(root: &Object) -> Result<Imported, ReadError> {
    let Graph {
        mut import, ports, ..
    } = graph(root)?;
    for Unheeded { edge, notice } in ports.unheeded {
        if import.drawing.edges()[edge.index()].route.is_none() {
            import.notices.push(notice);
        }
    }
    import.notices.dedup();
    import.looks.kinds = vec![node_labels::kind()];
    let mut imported = import.finish(Some(node_labels::USUAL_SIZE))?;
    imported.flow = match option(root, "direction")?.as_deref() {
        Some("LEFT") => Some(Side::Left),
        Some("RIGHT") => Some(Side::Right),
        Some("UP") => Some(Side::Top),
        Some("DOWN") => Some(Side::Bottom),
        _ => None,
    };
    Ok(imported)
}

pub(crate) fn is_elk(root: &Object) -> bool {
    let has = |key: &str| root.members().any(|(other, _)| other == key);
    !has("nodes") && (has("children") || (has("id") && (has("layoutOptions") || has("edges"))))
}

pub(super) struct Graph<'a> {
    pub(super) import: Import<Member<'a>, Member<'a>>,
    pub(super) ports: Ports<'a>,
    pub(super) root_id: Option<Value<'a>>,
    /// Where the root's top left corner is in the drawing.
    pub(super) root_corner: Coord,
    /// The option `json.shapeCoords`.
    pub(super) shapes: Frame,
    /// The option `json.edgeCoords`.
    pub(super) edges: Frame,
}

/// A node or an edge, and the node that its coordinates are relative to. `None` is the root.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub(super) value: Value<'a>,
    pub(super) parent: Option<NodeId>,
    /// The node whose list has it.
    pub(super) lister: Option<NodeId>,
}

/// What coordinates are relative to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Frame {
    Container,
    Parent,
    Root,
}

pub(super) fn graph<'a>(root: &Object<'a>) -> Result<Graph<'a>, ReadError> {
    let shift = root.get(SHIFT_KEY)?;
    let shift = shift
        .map(|shift| shift.point(&|| quoted(SHIFT_KEY)))
        .transpose()?;
    let mut graph = Graph {
        import: Import::new(),
        ports: Ports::default(),
        shapes: frame(root, "shapeCoords")?,
        edges: frame(root, "edgeCoords")?,
        root_id: root.get("id")?,
        root_corner: Coord::zero() - shift.unwrap_or_default(),
    };
    let what = || "a node".to_owned();
    let mut open = vec![(root.value, None)];
    // The root is first, and is no node. Whether a node is drawn may depend on its edges, so all are gathered first.
    let mut nodes = Vec::new();
    let mut edges = Vec::new();
    while let Some((value, parent)) = open.pop() {
        let object = value.object(&what)?;
        let own = nodes.len().checked_sub(1);
        object.reject_typos(&["children", "edges"], |value| value.is_array(), &what)?;
        for child in object.list("children")?.into_iter().rev() {
            open.push((child, own));
        }
        for edge in object.list("edges")? {
            edges.push((edge.object(&|| "an edge".to_owned())?, own));
        }
        nodes.push((object, parent));
    }
    let mut origins = Origins::new(edges.iter().map(|(edge, _)| edge))?;
    // Labels are nodes of the drawing too, so a node's place in the list is not its id.
    let mut ids: Vec<NodeId> = Vec::new();
    for (object, parent) in &nodes[1..] {
        let parent = parent.map(|parent: usize| ids[parent]);
        ids.push(graph.add_node(object, parent, &mut origins)?);
    }
    for (edge, lister) in edges {
        graph.add_edge(&edge, lister.map(|lister| ids[lister]))?;
    }
    let notice = origins.verify(&graph.import.drawing)?;
    graph.import.notices.extend(notice);
    graph.add_root_labels(root)?;
    graph.ports.bind(&mut graph.import.drawing);
    graph.add_idle_ports();
    Ok(graph)
}

/// The frame that a layout option of the root asks for.
fn frame(root: &Object, name: &str) -> Result<Frame, ReadError> {
    Ok(match option(root, name)?.as_deref() {
        Some("ROOT") => Frame::Root,
        Some("PARENT") => Frame::Parent,
        _ => Frame::Container,
    })
}

/// The labels of an edge that have text.
pub(super) fn edge_labels<'a>(
    edge: &Object<'a>,
) -> Result<Vec<(Object<'a>, EdgeLabel)>, ReadError> {
    let what = || "a label".to_owned();
    let mut labels = Vec::new();
    for value in edge.list("labels")?.into_iter().filter(Value::is_object) {
        let object = value.object(&what)?;
        let size = zeros::size(&object, &what).ok().flatten();
        if let Some(label) = edge_label(
            &object.text("text")?.unwrap_or_default(),
            size,
            Font::default(),
        ) {
            labels.push((object, label));
        }
    }
    Ok(labels)
}

/// A label's rectangle, if it has a place.
fn extent(object: &Object, origin: Coord, what: What) -> Result<Option<Rect>, ReadError> {
    let size = Coord::from(zeros::size(object, what)?.unwrap_or_default());
    let Some(corner) = zeros::corner(object, what)? else {
        return Ok(None);
    };
    let corner = origin + corner;
    Ok(Some(Rect::new(corner, corner + size)))
}

impl<'a> Graph<'a> {
    pub(super) fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.import.node_handle(node)?.parent
    }

    /// This node if it is drawn, or else the nearest that is round it. `None` is the root.
    pub(super) fn drawn_ancestor(&self, drawing: &Drawing, node: Option<NodeId>) -> Option<NodeId> {
        let mut outwards = std::iter::successors(node, |&node| self.parent(node));
        outwards.find(|node| drawing.nodes()[node.index()].position.is_some())
    }

    /// The top left corner of a node, or of the root.
    pub(super) fn origin(&self, drawing: &Drawing, node: Option<NodeId>) -> Coord {
        let node = self.drawn_ancestor(drawing, node);
        let extent = node.and_then(|node| drawing.node(node)?.extent());
        extent.map_or(self.root_corner, |extent| extent.min())
    }

    /// What the children, the ports and the labels of a node count from.
    pub(super) fn shape_origin(&self, drawing: &Drawing, parent: Option<NodeId>) -> Coord {
        self.origin(drawing, parent.filter(|_| self.shapes != Frame::Root))
    }

    fn add_node(
        &mut self,
        object: &Object<'a>,
        parent: Option<NodeId>,
        origins: &mut Origins,
    ) -> Result<NodeId, ReadError> {
        let id = object.text("id")?.ok_or_else(|| {
            object
                .value
                .error("a node has no \"id\"; give it a string or an integer")
        })?;
        let what = || format!("node {}", quoted(&id));
        object.reject_typos(
            &["x", "y", "width", "height"],
            |value| value.scalar().is_some(),
            &what,
        )?;
        let own_id = NodeId::new(self.import.drawing.nodes().len());
        let corner = origins.corner(object, own_id, &what)?;
        let size = zeros::size(object, &what)?;
        let mut node = Node::new(id.as_ref());
        node.size = size.map(|[width, height]| Size { width, height });
        if let Some(corner) = corner {
            let corner = self.shape_origin(&self.import.drawing, parent) + corner;
            node = cornered(node, corner, size.unwrap_or_default());
        }
        if !object.list("children")?.is_empty() {
            node.role = Role::Group;
        }
        let labels = NodeLabels::read(object, &node, self.shapes == Frame::Root, self.root_corner)?;
        node.label = labels.text();
        node.caption = labels.caption(&node).map(Box::new);
        self.import.looks.nodes.insert(own_id, labels.look(&node));
        let added = self.import.add_node(
            &id,
            node,
            object.value.range().start,
            Member {
                value: object.value,
                parent,
                lister: parent,
            },
        )?;
        if let Some(parent) = parent {
            self.import.put_in_group(added, parent);
        }
        self.add_ports(object, added)?;
        if corner.is_some() {
            let origin = self.shape_origin(&self.import.drawing, Some(added));
            self.add_labels(object, Element::Node(added), origin)?;
        }
        Ok(added)
    }

    fn add_ports(&mut self, object: &Object<'a>, id: NodeId) -> Result<(), ReadError> {
        let ports = object.list("ports")?;
        if ports.is_empty() {
            return Ok(());
        }
        let constraints = Constraints::of(object)?;
        let drawing = &self.import.drawing;
        let corner = self.origin(drawing, Some(id)) - self.shape_origin(drawing, Some(id));
        for port in ports {
            let port = port.object(&|| "a port".to_owned())?;
            let port = ElkPort::read(&port, id, self.import.node(id), constraints, corner)?;
            self.import.alias(&port.id, id);
            self.ports.add(port);
        }
        Ok(())
    }

    /// A port that no edge uses is an obstacle.
    fn add_idle_ports(&mut self) {
        for (port, users) in self.ports.with_users() {
            if users.is_empty()
                && let Some(extent) = port.extent(self.import.node(port.node))
            {
                let name = format!("port {}", port.id);
                let owner = Some(Element::Node(port.node));
                self.import.add_part(name, Role::Text, extent, None, owner);
            }
        }
    }

    /// The port that an end of an edge names, in the newer form or in the older.
    fn port(&self, edge: &Object, end: EdgeEnd, node: NodeId) -> Result<Option<PortId>, ReadError> {
        let [plural, older, singular] = match end {
            EdgeEnd::Source => ["sources", "sourcePort", "source"],
            EdgeEnd::Target => ["targets", "targetPort", "target"],
        };
        let id = match edge.list(plural)?.first() {
            Some(id) => id.scalar(),
            None => edge.text(older)?.or(edge.text(singular)?),
        };
        Ok(id.and_then(|id| self.ports.find(node, &id)))
    }

    /// Leads a section's ends through their ports, to the borders of the nodes.
    fn extend_through(&self, ports: [Option<PortId>; 2], points: &mut Vec<Coord>) {
        // Each pass treats the front and turns the polyline round.
        for port in ports {
            if let Some(port) = port.map(|id| self.ports.get(id))
                && let node = self.import.node(port.node)
                && let (Some(extent), Some(side)) = (node.extent(), port.side)
                && port.fixed(node).is_some()
                && port.is_at(node, points[0])
            {
                extend(points, extent, side);
            }
            points.reverse();
        }
    }

    fn add_labels(
        &mut self,
        object: &Object,
        owner: Element,
        origin: Coord,
    ) -> Result<(), ReadError> {
        let what = || "a label".to_owned();
        for label in object.list("labels")? {
            let label = label.object(&what)?;
            if let Some(extent) = extent(&label, origin, &what)? {
                self.import
                    .add_label(owner, extent, &label.text("text")?.unwrap_or_default());
            }
        }
        Ok(())
    }

    /// The graph's own labels are in the way like any text.
    fn add_root_labels(&mut self, root: &Object) -> Result<(), ReadError> {
        let what = || "a label".to_owned();
        for (index, label) in root.list("labels")?.into_iter().enumerate() {
            let label = label.object(&what)?;
            let text = label.text("text")?.filter(|text| !text.trim().is_empty());
            let extent = extent(&label, self.root_corner, &what)?;
            if let (Some(text), Some(extent)) = (text, extent)
                && extent.width() > 0.0
            {
                let name = format!("label {} of the graph", index + 1);
                self.import
                    .add_part(name, Role::Text, extent, Some(text.into_owned()), None);
            }
        }
        Ok(())
    }

    /// The node that an edge's points count from. `route` is its first section.
    fn container(
        &self,
        edge: &Object,
        ends: [NodeId; 2],
        lister: Option<NodeId>,
        route: Option<&Vec<Coord>>,
    ) -> Result<Option<NodeId>, ReadError> {
        match (self.edges, edge.text("container")?) {
            (Frame::Root, _) => Ok(None),
            (Frame::Parent, _) => Ok(lister),
            (_, Some(id)) if self.root_id.and_then(|root| root.scalar()).as_ref() == Some(&id) => {
                Ok(None)
            }
            (_, Some(id)) => {
                let offset = edge.value.range().start;
                self.import.find(Some(&id), "container", offset).map(Some)
            }
            (_, None) => {
                let proper = containers::proper(ends, |node| self.parent(node));
                let Some([first, .., last]) = route.map(Vec::as_slice) else {
                    return Ok(proper);
                };
                let ends = [(ends[0], *first), (ends[1], *last)].map(|(node, point)| End {
                    extent: self.import.node(node).extent(),
                    point,
                });
                // Not every writer follows ELK in this, so the section itself decides.
                let miss = |node| containers::miss(&ends, self.origin(&self.import.drawing, node));
                Ok(if miss(lister) < miss(proper) {
                    lister
                } else {
                    proper
                })
            }
        }
    }

    /// The nodes that an edge lists, in the newer form or in the older.
    fn ends(&self, edge: &Object, plural: &str, singular: &str) -> Result<Vec<NodeId>, ReadError> {
        let mut ids: Vec<Option<Cow<str>>> = edge.list(plural)?.iter().map(Value::scalar).collect();
        if ids.is_empty() {
            ids.push(edge.text(singular)?);
        }
        ids.iter()
            .map(|id| {
                self.import
                    .find(id.as_deref(), singular, edge.value.range().start)
            })
            .collect()
    }

    /// Each further section of a hyperedge is an obstacle of its own.
    fn add_edge(&mut self, edge: &Object<'a>, lister: Option<NodeId>) -> Result<(), ReadError> {
        let what = || "an edge".to_owned();
        let value = edge.value;
        edge.reject_typos(&["sections"], |value| value.is_array(), &what)?;
        let sources = self.ends(edge, "sources", "source")?;
        let targets = self.ends(edge, "targets", "target")?;
        let mut routes = Vec::new();
        for section in edge.list("sections")? {
            routes.push(points(&section.object(&what)?, ["startPoint", "endPoint"])?);
        }
        // In the older form, an edge is its own only section.
        if edge.get("sourcePoint")?.is_some() {
            routes.push(points(edge, ["sourcePoint", "targetPoint"])?);
        }
        if routes.is_empty() && sources.len() + targets.len() > 2 {
            return Err(
                value.error("an edge without sections has several sources or targets; split it into single edges")
            );
        }
        let ends = [sources[0], targets[0]];
        let parent = self.container(edge, ends, lister, routes.first())?;
        let origin = self.origin(&self.import.drawing, parent);
        for point in routes.iter_mut().flatten() {
            *point = origin + *point;
        }
        let offset = value.range().start;
        let ports = [
            self.port(edge, EdgeEnd::Source, ends[0])?,
            self.port(edge, EdgeEnd::Target, ends[1])?,
        ];
        let is_simple = routes.len() <= 1 && sources.len() + targets.len() == 2;
        if is_simple && let Some(points) = routes.first_mut() {
            self.extend_through(ports, points);
        }
        let mut routes = routes.into_iter();
        let first = routes.next();
        let is_drawn = first.is_some();
        let added = self.import.add_edge(
            ends,
            first,
            [false, true],
            offset,
            Some(Member {
                value,
                parent,
                lister,
            }),
        );
        for (end, port) in EdgeEnd::BOTH.into_iter().zip(ports) {
            let Some(port) = port else { continue };
            if is_simple {
                self.ports.add_user(port, User { edge: added, end });
            } else {
                let port = quoted(&self.ports.get(port).id);
                self.ports.unheeded.push(Unheeded {
                    edge: added,
                    notice: format!("a hyperedge that is drawn anew may miss port {port}; split it into single edges"),
                });
            }
        }
        for points in routes {
            self.import
                .add_edge(ends, Some(points), [false; 2], offset, None);
        }
        let first_label = edge_labels(edge)?.into_iter().next();
        self.import
            .set_edge_label(added, first_label.map(|(_, label)| label));
        if is_drawn {
            self.add_labels(edge, Element::Edge(added), origin)?;
        }
        Ok(())
    }
}

/// A section's points. `ends` has the keys of its first and its last.
fn points(section: &Object, ends: [&str; 2]) -> Result<Vec<Coord>, ReadError> {
    let what = || "a point of an edge".to_owned();
    section.reject_typos(&["bendPoints"], |value| value.is_array(), &|| {
        "a section".to_owned()
    })?;
    let end = |key: &str| {
        section.get(key)?.ok_or_else(|| {
            section
                .value
                .error(format!("a section has no \"{key}\"; give both of its ends"))
        })
    };
    let values = [end(ends[0])?]
        .into_iter()
        .chain(section.list("bendPoints")?)
        .chain([end(ends[1])?]);
    values.map(|value| zeros::point(value, &what)).collect()
}
