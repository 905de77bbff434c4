//! Reading ELK JSON.

use std::borrow::Cow;

use orthoext_model::{Coord, Drawing, Element, Node, NodeId, Rect, Role, Size};

use crate::error::{ReadError, quoted};
use crate::import::{Import, Imported, cornered};
use crate::syntax::json::{Object, Value, What};

/// The size of a new node that has no box to take after.
const USUAL_SIZE: Size = Size {
    width: 30.0,
    height: 30.0,
};

pub(crate) fn read(root: &Object) -> Result<Imported, ReadError> {
    graph(root)?.import.finish(Some(USUAL_SIZE))
}

pub(crate) fn is_elk(root: &Object) -> bool {
    let has = |key: &str| root.members().any(|(other, _)| other == key);
    !has("nodes") && (has("children") || (has("id") && (has("layoutOptions") || has("edges"))))
}

pub(super) struct Graph<'a> {
    pub(super) import: Import<Member<'a>, Member<'a>>,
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

/// The frame that a layout option of the root asks for. Its key may have any prefix.
fn frame(root: &Object, option: &str) -> Result<Frame, ReadError> {
    let lists = [root.get("layoutOptions")?, root.get("properties")?]
        .into_iter()
        .flatten()
        .filter(Value::is_object);
    let lists = lists
        .map(|list| list.object(&String::new))
        .collect::<Result<Vec<_>, _>>()?;
    let value = lists
        .iter()
        .flat_map(Object::members)
        .find(|(key, _)| key.ends_with(option))
        .and_then(|(_, value)| value.scalar());
    Ok(match value.map(|value| value.to_uppercase()).as_deref() {
        Some("ROOT") => Frame::Root,
        Some("PARENT") => Frame::Parent,
        _ => Frame::Container,
    })
}

/// A port's or a label's rectangle, if it has a place.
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
        for port in list(object, "ports")? {
            let port = port.object(&what)?;
            let name = text(&port, "id")?.unwrap_or_default();
            self.import.alias(&name, added);
            if let Some(extent) =
                extent(&port, self.shape_origin(Some(added)), &what)?.filter(|_| corner.is_some())
            {
                self.import.add_part(
                    format!("port {name}"),
                    Role::Text,
                    extent,
                    None,
                    Some(Element::Node(added)),
                );
            }
        }
        if corner.is_some() {
            self.add_labels(object, Element::Node(added), self.shape_origin(Some(added)))?;
        }
        Ok(added)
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
        for points in routes {
            self.import
                .add_edge(ends, Some(points), [false; 2], offset, None);
        }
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
