//! Reading node-link JSON.

use std::borrow::Cow;

use orthoext_model::{Coord, Drawing, Edge, EdgeEnd, Element, Node, NodeId, Role, Side, Size};

use super::ids::{Directory, id_text};
use super::pins::End;
use super::places::{List, Places};
use super::vocabulary::{GROUP_KEY, ROLE_KEY, SIDES, role_named};
use crate::error::{ReadError, quoted};
use crate::format::Format;
use crate::import::Imported;
use crate::lettering::Lettering;
use crate::syntax::json::{Object, Value, What};

pub(crate) fn read(root: &Object, places: &mut Places) -> Result<Imported, ReadError> {
    let (nodes, edges) = lists(root)?;
    let is_directed = root
        .get("directed")?
        .is_some_and(|value| value.raw == "true");
    let mut reader = Reader {
        drawing: Drawing::new(),
        ids: Directory::default(),
        is_directed,
        members: Vec::new(),
        notices: Vec::new(),
    };
    let members = root
        .members()
        .map(|(key, value)| (key.to_owned(), value.range()))
        .collect();
    let nodes = each(Some(nodes), "\"nodes\"", |index, value| {
        reader.add_node(index, value)
    })?;
    reader.join_groups()?;
    // Without an edge to tell, it is as in d3.
    reader.ids.naming.has_indices = reader.ids.naming.lacks_ids;
    let lettering = Lettering::of(&reader.drawing, Format::Json);
    let edges = each(edges, "\"edges\"", |index, value| {
        reader.add_edge(index, value, lettering)
    })?;
    reader.drawing.validate().map_err(|invalid| {
        let place = match invalid.element {
            Element::Node(id) => nodes.item(id.index()),
            Element::Edge(id) => edges.item(id.index()),
        };
        ReadError::content(place.map_or(0, |range| range.start), invalid.to_string())
    })?;
    *places = Places {
        nodes,
        edges,
        members,
        naming: reader.ids.naming,
    };
    Ok(Imported {
        drawing: reader.drawing,
        notices: reader.notices,
        usual_size: None,
        ..Imported::default()
    })
}

/// The list of nodes, and that of edges if there is one.
fn lists<'a>(root: &Object<'a>) -> Result<(Value<'a>, Option<Value<'a>>), ReadError> {
    let edges = match (root.get("edges")?, root.get("links")?) {
        (Some(_), Some(links)) => {
            return Err(links.error("the document has both \"edges\" and \"links\"; keep one"));
        }
        (edges, links) => edges.or(links),
    };
    let wanted: &[&str] = if edges.is_some() {
        &["nodes"]
    } else {
        &["nodes", "edges", "links"]
    };
    root.reject_typos(wanted, |value| value.is_array(), &|| {
        "the document".to_owned()
    })?;
    let missing = || {
        root.value
            .error("the document has no \"nodes\"; give {\"nodes\": […], \"edges\": […]}")
    };
    Ok((root.get("nodes")?.ok_or_else(missing)?, edges))
}

/// Hands each item of a list to `add`, and notes where it is.
fn each<'a>(
    list: Option<Value<'a>>,
    name: &str,
    mut add: impl FnMut(usize, Value<'a>) -> Result<(), ReadError>,
) -> Result<List, ReadError> {
    let Some(list) = list else {
        return Ok(List::default());
    };
    let items = list.items(&|| name.to_owned())?;
    let mut ranges = Vec::with_capacity(items.len());
    for (index, item) in items.enumerate() {
        add(index, item)?;
        let range = item.range();
        ranges.push(range.start as u32..range.end as u32);
    }
    Ok(List {
        whole: Some(list.range()),
        items: ranges,
    })
}

struct Reader<'a> {
    drawing: Drawing,
    ids: Directory<'a>,
    is_directed: bool,
    /// The nodes that name a group, which may come later in the list.
    members: Vec<(NodeId, Value<'a>)>,
    notices: Vec<String>,
}

impl<'a> Reader<'a> {
    fn add_node(&mut self, index: usize, value: Value<'a>) -> Result<(), ReadError> {
        let numbered = || format!("node {index}");
        let object = value.object(&numbered)?;
        let name = self.ids.add(&object)?;
        let what = || format!("node {}", quoted(&name));
        let mut node = Node::new(name.as_ref());
        node.position = object.pair(["x", "y"], &what)?.map(Coord::from);
        node.size = object
            .pair(["width", "height"], &what)?
            .map(|[width, height]| Size { width, height });
        // Most nodes of a large file have nothing but "id", "x" and "y".
        let members_read = if node.position.is_some() { 3 } else { 1 };
        if object.members().count() > members_read || self.ids.naming.lacks_ids {
            self.read_extras(&object, &mut node, &what)?;
            if let Some(group) = object.get(GROUP_KEY)? {
                self.members.push((NodeId::new(index), group));
            }
        }
        self.drawing.add_node(node);
        Ok(())
    }

    fn read_extras(
        &mut self,
        object: &Object,
        node: &mut Node,
        what: What,
    ) -> Result<(), ReadError> {
        let is_number = |value: Value| {
            value
                .scalar()
                .is_some_and(|text| text.trim().parse::<f64>().is_ok())
        };
        object.reject_typos(&["x", "y", "width", "height"], is_number, what)?;
        node.label = object
            .get("label")?
            .and_then(|label| label.scalar())
            .map(Cow::into_owned);
        if let Some(role) = object.get(ROLE_KEY)? {
            let known = role.scalar().and_then(|name| role_named(&name));
            node.role = known.ok_or_else(|| {
                role.error(format!(
                    "{} has an unknown role; use group, text, loose_end or hidden",
                    what()
                ))
            })?;
        }
        if node.position.is_none() {
            self.notice_ignored(
                object,
                &["pos", "position", "coords", "coordinates", "xy"],
                "\"x\" and \"y\"",
                what,
            );
        }
        Ok(())
    }

    fn join_groups(&mut self) -> Result<(), ReadError> {
        for (id, value) in std::mem::take(&mut self.members) {
            let nodes = self.drawing.nodes();
            let name = id_text(value).unwrap_or(value.raw.into());
            let cause = match self.ids.find(&name, value.is_string()) {
                None => "is no node's id; add the group, or mend the id",
                Some(group) if group == id => "is itself; name another",
                Some(group) if nodes[group.index()].role != Role::Group => {
                    "is no group; give that \"orthoext_role\": \"group\""
                }
                group => {
                    if let Some(node) = self.drawing.node_mut(id) {
                        node.group = group;
                    }
                    continue;
                }
            };
            let node = &nodes[id.index()];
            let message = format!(
                "node {} has the {GROUP_KEY} {}, which {cause}",
                quoted(&node.name),
                quoted(&name)
            );
            if node.position.is_none() {
                return Err(value.error(message));
            }
            self.notice_once(GROUP_KEY, message);
        }
        Ok(())
    }

    /// What is drawn is not refused for a declaration that makes no sense, and one notice of the kind will do.
    fn notice_once(&mut self, key: &str, message: String) {
        if !self.notices.iter().any(|notice| notice.contains(key)) {
            self.notices.push(message);
        }
    }

    /// Says once that what looks like geometry is not read as such.
    fn notice_ignored(&mut self, object: &Object, keys: &[&str], instead: &str, what: What) {
        let found = object
            .members()
            .find(|(key, value)| keys.contains(key) && value.raw != "null");
        if let Some((key, _)) = found
            && !self.notices.iter().any(|notice| notice.contains(instead))
        {
            self.notices.push(format!(
                "{} counts as missing: its \"{key}\" is not read, only {instead}",
                what()
            ));
        }
    }

    fn add_edge(
        &mut self,
        index: usize,
        value: Value<'a>,
        lettering: Lettering,
    ) -> Result<(), ReadError> {
        let what = || format!("edge {index}");
        let object = value.object(&what)?;
        if index == 0 {
            self.ids.learn_from(&object)?;
        }
        let mut edge = Edge::new(
            self.ids.end(&object, "source", &what)?,
            self.ids.end(&object, "target", &what)?,
        );
        edge.arrows[1] = self.is_directed;
        if let Some(bends) = object.get("bends")? {
            let what = || format!("a bend of edge {index}");
            let points = bends
                .items(&|| format!("\"bends\" of edge {index}"))?
                .map(|bend| bend.point(&what));
            edge = edge.through(points.collect::<Result<Vec<Coord>, ReadError>>()?);
        }
        // Most edges have nothing but "source", "target" and "bends".
        let members_read = if edge.route.is_some() { 3 } else { 2 };
        if object.members().count() > members_read {
            self.read_ends(&object, &mut edge, &what)?;
            // A label that is given twice is kept like any unknown field.
            let text = object.get("label").ok().flatten();
            edge.label = text.and_then(|text| lettering.label(&text.scalar()?));
        }
        self.drawing.add_edge(edge);
        Ok(())
    }

    fn read_ends(&mut self, object: &Object, edge: &mut Edge, what: What) -> Result<(), ReadError> {
        object.reject_typos(&["bends", "start", "end"], |value| value.is_array(), what)?;
        object.reject_typos(
            &["source_side", "target_side"],
            |value| value.is_string(),
            what,
        )?;
        edge.source_side = side(object, "source_side", what)?;
        edge.target_side = side(object, "target_side", what)?;
        // In a temporal graph, a start or an end is a time.
        let start = object.get("start")?.filter(Value::is_array);
        let end = object.get("end")?.filter(Value::is_array);
        if let Some(route) = &mut edge.route {
            if let Some(start) = start {
                route.start = Some(start.point(&|| format!("the start of {}", what()))?);
            }
            if let Some(end) = end {
                route.end = Some(end.point(&|| format!("the end of {}", what()))?);
            }
        } else {
            let lookalikes = ["points", "waypoints", "bendPoints", "route"];
            self.notice_ignored(object, &lookalikes, "\"bends\"", what);
        }
        for end in EdgeEnd::BOTH {
            let node = &self.drawing.nodes()[edge.node_at(end).index()];
            let ports = End {
                edge,
                end,
                node,
                what,
            }
            .ports(object);
            match ports {
                Ok(ports) if ports.is_empty() => {}
                Ok(ports) => edge.set_ports(end, ports),
                Err(error) if edge.route.is_none() => return Err(error),
                Err(error) => self.notice_once("_port\"", error.message().to_owned()),
            }
        }
        Ok(())
    }
}

fn side(edge: &Object, key: &str, what: What) -> Result<Option<Side>, ReadError> {
    let Some(value) = edge.get(key)? else {
        return Ok(None);
    };
    let name = value.scalar().unwrap_or(value.raw.into());
    let known = SIDES.into_iter().find(|side| side.to_string() == name);
    known.map(Some).ok_or_else(|| {
        value.error(format!(
            "{} has the {key} {}; use left, right, top or bottom",
            what(),
            quoted(&name)
        ))
    })
}
