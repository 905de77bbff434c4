//! Reading ELK JSON.

use orthoext_model::{Coord, Element, Node, NodeId, Role, Side, Size};

use super::graph::{Frame, Graph, Member};
use super::node_labels::{self, NodeLabels};
use super::options::option;
use super::port::{Constraints, ElkPort};
use super::ports::{Ports, Unheeded};
use super::shift::SHIFT_KEY;
use super::zeros::{self, Origins};
use crate::error::{ReadError, quoted};
use crate::import::{Import, Imported, cornered};
use crate::syntax::json::Object;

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

impl<'a> Graph<'a> {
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
            let origin = self.shape_origin(&self.import.drawing, parent);
            let corner = self.located(object.value, corner, origin);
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

    /// The graph's own labels are in the way like any text.
    fn add_root_labels(&mut self, root: &Object) -> Result<(), ReadError> {
        let what = || "a label".to_owned();
        for (index, label) in root.list("labels")?.into_iter().enumerate() {
            let label = label.object(&what)?;
            let text = label.text("text")?.filter(|text| !text.trim().is_empty());
            let extent = self.extent(&label, self.root_corner, &what)?;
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
}
