//! Editing ELK JSON.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, EdgeEnd, EdgeId, Node, NodeId, Side};

use super::graph::{Frame, Graph};
use super::labels::Labeller;
use super::node_labels::{self, NodeLabels};
use super::port::{ElkPort, nearest_side};
use super::ports::User;
use super::read;
use super::{containers, idle_ports};
use crate::changes::{Changes, Ids};
use crate::error::WriteError;
use crate::labels::LabelPlacer;
use crate::place::{half_size, meant};
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    graph: Graph<'a>,
    ids: Ids,
    placer: LabelPlacer<'a>,
    nodes: Vec<Listed>,
    /// The routes of the edges at ports, which end at those ports' anchors.
    trimmed: BTreeMap<EdgeId, Vec<Coord>>,
}

/// A node as the document lists it.
#[derive(Default)]
struct Listed {
    /// Its id, as JSON.
    id: String,
    parent: Option<NodeId>,
}

/// Returns notices of what was drawn anew against its declaration.
pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<Vec<String>, WriteError> {
    let root = Object::lenient_root(splices.text)?;
    let graph = read::graph(&root)?;
    let count = graph.import.drawing.nodes().len();
    let nodes = (0..count)
        .map(|index| listed(&graph, NodeId::new(index)))
        .collect();
    let mut writer = Writer {
        changes,
        graph,
        ids: taken_ids(splices.text),
        placer: LabelPlacer::new(changes),
        nodes,
        trimmed: BTreeMap::new(),
    };
    writer.trimmed = writer.update_ports(splices)?;
    writer.update_nodes(splices)?;
    writer.update_edges(splices)?;
    for ((parent, key), items) in writer.additions() {
        let holder = parent
            .and_then(|parent| writer.graph.import.node_handle(parent))
            .map(|member| member.value.object(&String::new))
            .transpose()?;
        let holder = holder.as_ref().unwrap_or(&root);
        holder.append(key, items, splices)?;
    }
    Ok(writer.notices())
}

/// Nodes, ports, edges and labels share one set of ids, so the word after every `id` is taken.
fn taken_ids(text: &str) -> Ids {
    const QUOTES: [char; 2] = ['"', '\''];
    Ids::new(text.match_indices("id").filter_map(|(at, key)| {
        let rest = text[at + key.len()..]
            .trim_start_matches(QUOTES)
            .trim_start();
        let rest = rest.strip_prefix(':')?.trim_start();
        match rest.chars().next().filter(|first| QUOTES.contains(first)) {
            Some(quote) => rest[1..].split(quote).next(),
            None => rest.split([',', '}', ' ', '\r', '\n']).next(),
        }
    }))
}

/// A port or a label is not listed as a node, and gets the default.
fn listed(graph: &Graph, node: NodeId) -> Listed {
    let Some(member) = graph.import.node_handle(node) else {
        return Listed::default();
    };
    let mut id = String::new();
    if let Ok(object) = member.value.object(&String::new)
        && let Ok(Some(value)) = object.get("id")
    {
        id = value.raw.to_owned();
    }
    Listed {
        id,
        parent: member.parent,
    }
}

fn number(value: f64) -> Option<String> {
    Some(Number(value).to_string())
}

fn point(Coord { x, y }: Coord) -> String {
    json::object([("x", number(x)), ("y", number(y))])
}

impl<'a> Writer<'a> {
    fn labeller(&mut self, edge: EdgeId, parent: Option<NodeId>) -> Labeller<'_, 'a> {
        Labeller {
            origin: self.graph.origin(self.changes.new, parent),
            placer: &mut self.placer,
            edge,
        }
    }

    fn geometry(&self, node: &Node, parent: Option<NodeId>) -> [(&'static str, Option<f64>); 4] {
        let origin = self.graph.shape_origin(self.changes.new, parent);
        let corner = node.extent().map(|extent| extent.min() - origin);
        let width = Some(node.size.map_or(0.0, |size| size.width));
        let height = Some(node.size.map_or(0.0, |size| size.height));
        [
            ("x", corner.map(|at| at.x)),
            ("y", corner.map(|at| at.y)),
            ("width", width),
            ("height", height),
        ]
    }

    /// The reader has spoken of the edges that the document leaves missing.
    fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        for unheeded in &self.graph.ports.unheeded {
            let old = &self.graph.import.drawing.edges()[unheeded.edge.index()];
            let new = &self.changes.new.edges()[unheeded.edge.index()];
            if old.route.is_some() && old.route != new.route {
                notices.push(unheeded.notice.clone());
            }
        }
        notices.dedup();
        notices
    }

    fn rewritten_edges(&self) -> BTreeMap<EdgeId, &'a Edge> {
        self.changes
            .rewritten_edges(|id| self.graph.import.edge_handle(id)?.parent)
    }

    /// Places the ports that have to move, and returns the routes that end at ports.
    fn update_ports(
        &self,
        splices: &mut Splices,
    ) -> Result<BTreeMap<EdgeId, Vec<Coord>>, WriteError> {
        let new = self.changes.new;
        let rerouted = self.rewritten_edges();
        let mut trimmed = BTreeMap::new();
        let mut idle = Vec::new();
        let mut placed = Vec::new();
        for (port, users) in self.graph.ports.with_users() {
            let Some(extent) = self.changes.node(port.node).extent() else {
                continue;
            };
            let users: Vec<User> = users
                .iter()
                .copied()
                .filter(|user| rerouted.contains_key(&user.edge))
                .collect();
            let Some((side, corner)) = self.place_of(port, &users) else {
                if !self.changes.was_drawn(port.node) && port.corner.is_none() {
                    idle.push(port);
                }
                continue;
            };
            placed.push((port.node, extent.min() + corner + port.size / 2.0));
            let is_absolute = self.graph.shapes == Frame::Root;
            if port.corner != Some(corner) || (is_absolute && self.changes.has_moved(port.node)) {
                self.put_port(port, side, corner, splices)?;
            }
            for user in users {
                let Some(points) = new.polyline(rerouted[&user.edge]) else {
                    continue;
                };
                let points: &mut Vec<Coord> =
                    trimmed.entry(user.edge).or_insert_with(|| points.collect());
                if user.end == EdgeEnd::Target {
                    points.reverse();
                }
                port.trim(points, side, extent.min() + corner);
                if user.end == EdgeEnd::Target {
                    points.reverse();
                }
            }
        }
        for (port, side, corner) in idle_ports::places(new, &idle, &placed) {
            self.put_port(port, side, corner, splices)?;
        }
        Ok(trimmed)
    }

    /// Writes a port's place, which counts from its node's corner, and those of its labels.
    fn put_port(
        &self,
        port: &ElkPort,
        side: Side,
        corner: Coord,
        splices: &mut Splices,
    ) -> Result<(), WriteError> {
        let is_absolute = self.graph.shapes == Frame::Root;
        let corner = self.offset_of(port.node) + corner;
        let object = port.value.object(&String::new)?;
        let origin = if is_absolute { corner } else { Coord::zero() };
        node_labels::place_at_port(&object, port, side, origin, is_absolute, splices)?;
        object.set("x", number(corner.x), splices);
        object.set("y", number(corner.y), splices);
        Ok(())
    }

    /// A node's corner, in the coordinates of its ports and labels.
    fn offset_of(&self, node: NodeId) -> Coord {
        let new = self.changes.new;
        self.graph.origin(new, Some(node)) - self.graph.shape_origin(new, Some(node))
    }

    /// The node that ELK measures an edge from, whichever lists it.
    fn container(&self, edge: &Edge) -> Option<NodeId> {
        containers::proper([edge.source, edge.target], |node| {
            self.nodes[node.index()].parent
        })
    }

    /// A port's side, and its corner from that of its node. It stays if it can, and else follows a rerouted edge.
    fn place_of(&self, port: &ElkPort, users: &[User]) -> Option<(Side, Coord)> {
        let node = self.changes.node(port.node);
        let extent = node.extent()?;
        let old = self.graph.import.node(port.node);
        let given = port.side.zip(port.corner);
        if given.is_some() && old.size == node.size {
            return given;
        }
        let place = users.iter().find_map(|user| user.place(self.changes.new));
        if let Some(place) = place.filter(|_| node.is_box()) {
            let side = nearest_side(extent, place);
            let corner = port.corner_at(side, place - extent.min());
            let x = meant(corner.x, place.x.abs() + extent.width());
            let y = meant(corner.y, place.y.abs() + extent.height());
            return Some((side, Coord { x, y }));
        }
        // Its node was stretched, so it goes with its side.
        let (side, mut corner) = given?;
        let growth = (half_size(node) - half_size(old)) * 2.0;
        match side {
            Side::Right => corner.x += growth.x,
            Side::Bottom => corner.y += growth.y,
            Side::Left | Side::Top => {}
        }
        Some((side, corner))
    }

    fn sections(&mut self, name: &str, id: EdgeId, parent: Option<NodeId>) -> Option<String> {
        let new = self.changes.new;
        let points = match self.trimmed.remove(&id) {
            Some(points) => points,
            None => new.polyline(new.edge(id)?)?.collect(),
        };
        let origin = self.graph.origin(new, parent);
        let mut points: Vec<String> = points.into_iter().map(|at| point(at - origin)).collect();
        let end = points.pop();
        let start = points.remove(0);
        let bends = (!points.is_empty()).then(|| json::list(points));
        let id = string(&self.ids.like(&format!("{name}_s0")));
        Some(json::list([json::object([
            ("id", Some(id)),
            ("startPoint", Some(start)),
            ("endPoint", end),
            ("bendPoints", bends),
        ])]))
    }

    /// What has moved, and what has stayed while its parent moved.
    fn update_nodes(&self, splices: &mut Splices) -> Result<(), WriteError> {
        let has_moved =
            |node: Option<NodeId>| node.is_some_and(|node| self.changes.has_moved(node));
        for id in (0..self.nodes.len()).map(NodeId::new) {
            let Some(member) = self.graph.import.node_handle(id) else {
                continue;
            };
            if !self.changes.has_moved(id) && !has_moved(member.parent) {
                continue;
            }
            let object = member.value.object(&String::new)?;
            for (key, value) in self.geometry(self.changes.node(id), member.parent) {
                let old = match object.get(key)? {
                    Some(old) => Some(old.number(&String::new)?),
                    None => None,
                };
                if old != value {
                    object.set(key, value.and_then(number), splices);
                }
            }
            let is_absolute = self.graph.shapes == Frame::Root;
            let is_displaced = !self.changes.was_drawn(id) || is_absolute;
            if is_displaced && self.changes.node(id).position.is_some() {
                let old = self.graph.import.node(id);
                let labels = NodeLabels::read(&object, old, is_absolute, self.graph.root_corner)?;
                labels.place(self.changes.node(id), self.offset_of(id), splices)?;
            }
        }
        Ok(())
    }

    fn update_edges(&mut self, splices: &mut Splices) -> Result<(), WriteError> {
        let rewritten = self.rewritten_edges();
        let mut changed = rewritten.clone();
        changed.extend(self.changes.changed_edges());
        for id in changed.into_keys() {
            let Some(&member) = self.graph.import.edge_handle(id) else {
                continue;
            };
            let object = member.value.object(&String::new)?;
            let mut frame = member.parent;
            if let Some(edge) = rewritten.get(&id)
                && self.graph.edges == Frame::Container
            {
                frame = self.container(edge);
                let is_at_root = frame.or(member.parent).or(member.lister).is_none();
                let is_stated = frame == member.parent && object.get("container")?.is_some();
                if !is_at_root && !is_stated {
                    object.set("container", self.id_of(frame), splices);
                }
            }
            let new_label = self.changes.new_label(id);
            self.labeller(id, frame)
                .update(&object, new_label, splices)?;
            if !rewritten.contains_key(&id) {
                continue;
            }
            let sections = self.sections(&object.text("id")?.unwrap_or_default(), id, frame);
            object.set("sections", sections.or(Some("[]".to_owned())), splices);
            for stale in ["junctionPoints", "bendPoints", "sourcePoint", "targetPoint"] {
                object.set(stale, None, splices);
            }
        }
        Ok(())
    }

    /// The new items of each list. A node joins the group that it lies in, and an edge the last group with both ends.
    fn additions(&mut self) -> BTreeMap<(Option<NodeId>, &'static str), Vec<String>> {
        let mut lists: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for (id, node) in self.changes.added_nodes() {
            let parent = self.changes.container(id, |group| {
                node.group == Some(group)
                    || self.nodes.iter().any(|node| node.parent == Some(group))
            });
            let name = string(&self.ids.like(&node.name));
            let geometry = self
                .geometry(node, parent)
                .map(|(key, value)| (key, value.and_then(number)));
            let origin = match node.extent() {
                Some(extent) if self.graph.shapes == Frame::Root => {
                    extent.min() - self.graph.root_corner
                }
                _ => Coord::zero(),
            };
            let labels =
                node_labels::added(self.changes, id, origin).map(|label| json::list([label]));
            let mut members = vec![("id", Some(name.clone())), ("labels", labels)];
            members.extend(geometry);
            let children = lists.entry((parent, "children")).or_default();
            children.push(json::object(members));
            self.nodes.push(Listed { id: name, parent });
        }
        for (id, edge) in self.changes.added_edges() {
            let parent = self.container(edge);
            let name = self.ids.numbered("e");
            let frame = parent.filter(|_| self.graph.edges != Frame::Root);
            let sections = self.sections(&name, id, frame);
            let label = edge.label.as_ref();
            let labels = label.map(|label| json::list([self.labeller(id, frame).label(label)]));
            let [sources, targets] = [edge.source, edge.target]
                .map(|end| Some(format!("[{}]", self.nodes[end.index()].id)));
            let container = parent.map(|parent| self.nodes[parent.index()].id.clone());
            let members = [
                ("id", Some(string(&name))),
                ("sources", sources),
                ("targets", targets),
                ("labels", labels),
                ("sections", sections),
                ("container", container),
            ];
            lists
                .entry((parent, "edges"))
                .or_default()
                .push(json::object(members));
        }
        lists
    }

    /// The id of a node or of the root, as JSON.
    fn id_of(&self, node: Option<NodeId>) -> Option<String> {
        match node {
            Some(node) => Some(self.nodes[node.index()].id.clone()),
            None => self.graph.root_id.map(|id| id.raw.to_owned()),
        }
    }
}
