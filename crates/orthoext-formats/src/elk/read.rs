//! Reading ELK JSON.

use std::borrow::Cow;

use orthoext_model::{Coord, Element, Node, NodeId, Rect, Role, Size};

use super::{Frame, Graph, Member, origin};
use crate::ReadError;
use crate::error::quoted;
use crate::import::{Import, cornered};
use crate::syntax::json::{Object, Value, What};

pub(super) fn graph<'a>(root: &Object<'a>) -> Result<Graph<'a>, ReadError> {
    let (shapes, edges) = (frame(root, "shapeCoords")?, frame(root, "edgeCoords")?);
    let mut graph = Graph {
        import: Import::new(),
        root_id: text(root, "id")?,
        shapes,
        edges,
    };
    let (mut open, mut edges) = (vec![(root.value, None)], Vec::new());
    while let Some((value, parent)) = open.pop() {
        let object = value.object(&|| "a node".to_owned())?;
        let own = if value.range() == root.value.range() {
            None
        } else {
            Some(graph.add_node(&object, parent)?)
        };
        object.reject_typos(&["children", "edges"], |value| value.is_array(), &|| {
            "a node".to_owned()
        })?;
        open.extend(
            list(&object, "children")?
                .into_iter()
                .rev()
                .map(|child| (child, own)),
        );
        edges.extend(list(&object, "edges")?.into_iter().map(|edge| (edge, own)));
    }
    edges
        .into_iter()
        .try_for_each(|(edge, parent)| graph.add_edge(edge, parent))?;
    Ok(graph)
}

pub(super) fn list<'a>(object: &Object<'a>, key: &str) -> Result<Vec<Value<'a>>, ReadError> {
    Ok(object
        .get(key)?
        .map(|list| list.items(&|| format!("\"{key}\"")))
        .transpose()?
        .into_iter()
        .flatten()
        .collect())
}

pub(super) fn text<'a>(object: &Object<'a>, key: &str) -> Result<Option<Cow<'a, str>>, ReadError> {
    Ok(object.get(key)?.and_then(|value| value.scalar()))
}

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
    Ok(object
        .pair(["x", "y"], what)?
        .map(|corner| origin + corner.into())
        .map(|corner| Rect::new(corner, corner + size)))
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
        let (corner, size) = (
            object.pair(["x", "y"], &what)?,
            object.pair(["width", "height"], &what)?,
        );
        let mut node = Node::new(id.as_ref());
        node.size = size.map(|[width, height]| Size { width, height });
        node = corner.into_iter().fold(node, |node, corner| {
            cornered(
                node,
                self.shape_origin(parent) + corner.into(),
                size.unwrap_or_default(),
            )
        });
        let labels = list(object, "labels")?
            .iter()
            .map(|label| label.object(&what))
            .collect::<Result<Vec<_>, _>>()?;
        node.label = labels
            .first()
            .map(|label| text(label, "text"))
            .transpose()?
            .flatten()
            .map(Cow::into_owned);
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
        let (sources, targets) = (
            self.ends(&edge, "sources", "source")?,
            self.ends(&edge, "targets", "target")?,
        );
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
        routes.extend(
            edge.get("sourcePoint")?
                .map(|_| points(&edge, ["sourcePoint", "targetPoint"], origin))
                .transpose()?,
        );
        if routes.is_empty() && sources.len() + targets.len() > 2 {
            return Err(
                value.error("an edge without sections has several sources or targets; split it into single edges")
            );
        }
        let (ends, offset, mut routes) = (
            [sources[0], targets[0]],
            value.range().start,
            routes.into_iter(),
        );
        let first = routes.next();
        let is_drawn = first.is_some();
        let added = self.import.add_edge(
            ends,
            first,
            [false, true],
            offset,
            Some(Member { value, parent }),
        );
        routes.for_each(|points| {
            _ = self
                .import
                .add_edge(ends, Some(points), [false; 2], offset, None)
        });
        if is_drawn {
            self.add_labels(&edge, Element::Edge(added), origin)
        } else {
            Ok(())
        }
    }
}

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
