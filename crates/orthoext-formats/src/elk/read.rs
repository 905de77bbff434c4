//! Reading ELK JSON.

use std::borrow::Cow;

use orthoext_model::{
    Coord, Drawing, EdgeEnd, EdgeLabel, Element, Node, NodeId, Rect, Role, Side, Size,
};
use orthoext_text::Font;

use super::options::option;
use super::port::{Constraints, ElkPort, extend};
use super::ports::{PortId, Ports, Unheeded, User};
use crate::error::{ReadError, quoted};
use crate::import::{Import, Imported, cornered, edge_label};
use crate::syntax::json::{Object, Value, What};

/// The size of a new node that has no box to take after.
const USUAL_SIZE: Size = Size {
    width: 30.0,
    height: 30.0,
};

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
    let mut imported = import.finish(Some(USUAL_SIZE))?;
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
    root_id: Option<Cow<'a, str>>,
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
}

/// What coordinates are relative to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Frame {
    Container,
    Parent,
    Root,
}

pub(super) fn graph<'a>(root: &Object<'a>) -> Result<Graph<'a>, ReadError> {
    let mut graph = Graph {
        import: Import::new(),
        ports: Ports::default(),
        shapes: frame(root, "shapeCoords")?,
        edges: frame(root, "edgeCoords")?,
        root_id: text(root, "id")?,
    };
    let what = || "a node".to_owned();
    let mut open = vec![(root.value, None)];
    // An edge may name a node that comes later, so edges wait.
    let mut edges = Vec::new();
    while let Some((value, parent)) = open.pop() {
        let object = value.object(&what)?;
        let is_root = value.range() == root.value.range();
        let own = if is_root {
            None
        } else {
            Some(graph.add_node(&object, parent)?)
        };
        object.reject_typos(&["children", "edges"], |value| value.is_array(), &what)?;
        for child in list(&object, "children")?.into_iter().rev() {
            open.push((child, own));
        }
        for edge in list(&object, "edges")? {
            edges.push((edge, own));
        }
    }
    for (edge, lister) in edges {
        graph.add_edge(edge, lister)?;
    }
    graph.ports.bind(&mut graph.import.drawing);
    graph.add_idle_ports();
    Ok(graph)
}

/// The top left corner of a node, or of the root.
pub(super) fn origin(drawing: &Drawing, node: Option<NodeId>) -> Coord {
    let extent = node.and_then(|node| drawing.node(node)?.extent());
    extent.map_or(Coord::zero(), |extent| extent.min())
}

/// The items of a member. An absent one has none.
pub(super) fn list<'a>(object: &Object<'a>, key: &str) -> Result<Vec<Value<'a>>, ReadError> {
    match object.get(key)? {
        Some(list) => Ok(list.items(&|| format!("\"{key}\""))?.collect()),
        None => Ok(Vec::new()),
    }
}

pub(super) fn text<'a>(object: &Object<'a>, key: &str) -> Result<Option<Cow<'a, str>>, ReadError> {
    Ok(object.get(key)?.and_then(|value| value.scalar()))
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
    for value in list(edge, "labels")?.into_iter().filter(Value::is_object) {
        let object = value.object(&what)?;
        let size = object.pair(["width", "height"], &what).ok().flatten();
        if let Some(label) = edge_label(
            &text(&object, "text")?.unwrap_or_default(),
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
    let size = Coord::from(object.pair(["width", "height"], what)?.unwrap_or_default());
    let Some(corner) = object.pair(["x", "y"], what)? else {
        return Ok(None);
    };
    let corner = origin + corner.into();
    Ok(Some(Rect::new(corner, corner + size)))
}

impl<'a> Graph<'a> {
    fn shape_origin(&self, parent: Option<NodeId>) -> Coord {
        origin(
            &self.import.drawing,
            parent.filter(|_| self.shapes != Frame::Root),
        )
    }

    fn add_node(
        &mut self,
        object: &Object<'a>,
        parent: Option<NodeId>,
    ) -> Result<NodeId, ReadError> {
        let id = text(object, "id")?.ok_or_else(|| {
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
        let corner = object.pair(["x", "y"], &what)?;
        let size = object.pair(["width", "height"], &what)?;
        let mut node = Node::new(id.as_ref());
        node.size = size.map(|[width, height]| Size { width, height });
        if let Some(corner) = corner {
            let corner = self.shape_origin(parent) + corner.into();
            node = cornered(node, corner, size.unwrap_or_default());
        }
        let labels = list(object, "labels")?
            .iter()
            .map(|label| label.object(&what))
            .collect::<Result<Vec<_>, _>>()?;
        if let Some(label) = labels.first() {
            node.label = text(label, "text")?.map(Cow::into_owned);
        }
        if !list(object, "children")?.is_empty() {
            node.role = Role::Group;
        }
        let added = self.import.add_node(
            &id,
            node,
            object.value.range().start,
            Member {
                value: object.value,
                parent,
            },
        )?;
        if let Some(parent) = parent {
            self.import.put_in_group(added, parent);
        }
        self.add_ports(object, added)?;
        if corner.is_some() {
            self.add_labels(object, Element::Node(added), self.shape_origin(Some(added)))?;
        }
        Ok(added)
    }

    fn add_ports(&mut self, object: &Object<'a>, id: NodeId) -> Result<(), ReadError> {
        let ports = list(object, "ports")?;
        if ports.is_empty() {
            return Ok(());
        }
        let constraints = Constraints::of(object)?;
        let corner = origin(&self.import.drawing, Some(id)) - self.shape_origin(Some(id));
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
        let id = match list(edge, plural)?.first() {
            Some(id) => id.scalar(),
            None => text(edge, older)?.or(text(edge, singular)?),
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
        for label in list(object, "labels")? {
            let label = label.object(&what)?;
            if let Some(extent) = extent(&label, origin, &what)? {
                self.import
                    .add_label(owner, extent, &text(&label, "text")?.unwrap_or_default());
            }
        }
        Ok(())
    }

    /// The nodes that an edge lists, in the newer form or in the older.
    fn ends(&self, edge: &Object, plural: &str, singular: &str) -> Result<Vec<NodeId>, ReadError> {
        let mut ids: Vec<Option<Cow<str>>> =
            list(edge, plural)?.iter().map(Value::scalar).collect();
        if ids.is_empty() {
            ids.push(text(edge, singular)?);
        }
        ids.iter()
            .map(|id| {
                self.import
                    .find(id.as_deref(), singular, edge.value.range().start)
            })
            .collect()
    }

    /// Each further section of a hyperedge is an obstacle of its own.
    fn add_edge(&mut self, value: Value<'a>, lister: Option<NodeId>) -> Result<(), ReadError> {
        let what = || "an edge".to_owned();
        let edge = value.object(&what)?;
        edge.reject_typos(&["sections"], |value| value.is_array(), &what)?;
        let sources = self.ends(&edge, "sources", "source")?;
        let targets = self.ends(&edge, "targets", "target")?;
        let parent = match (self.edges, text(&edge, "container")?) {
            (Frame::Root, _) => None,
            (Frame::Container, container @ Some(_)) if container == self.root_id => None,
            (Frame::Container, Some(id)) => Some(self.import.find(
                Some(&id),
                "container",
                value.range().start,
            )?),
            _ => lister,
        };
        let origin = origin(&self.import.drawing, parent);
        let mut routes = Vec::new();
        for section in list(&edge, "sections")? {
            routes.push(points(
                &section.object(&what)?,
                ["startPoint", "endPoint"],
                origin,
            )?);
        }
        // In the older form, an edge is its own only section.
        if edge.get("sourcePoint")?.is_some() {
            routes.push(points(&edge, ["sourcePoint", "targetPoint"], origin)?);
        }
        if routes.is_empty() && sources.len() + targets.len() > 2 {
            return Err(
                value.error("an edge without sections has several sources or targets; split it into single edges")
            );
        }
        let ends = [sources[0], targets[0]];
        let offset = value.range().start;
        let ports = [
            self.port(&edge, EdgeEnd::Source, ends[0])?,
            self.port(&edge, EdgeEnd::Target, ends[1])?,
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
            Some(Member { value, parent }),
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
        let first_label = edge_labels(&edge)?.into_iter().next();
        self.import
            .set_edge_label(added, first_label.map(|(_, label)| label));
        if is_drawn {
            self.add_labels(&edge, Element::Edge(added), origin)?;
        }
        Ok(())
    }
}

/// A section's points. `ends` has the keys of its first and its last.
fn points(section: &Object, ends: [&str; 2], origin: Coord) -> Result<Vec<Coord>, ReadError> {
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
        .chain(list(section, "bendPoints")?)
        .chain([end(ends[1])?]);
    values
        .map(|value| Ok(origin + value.point(&what)?))
        .collect()
}
