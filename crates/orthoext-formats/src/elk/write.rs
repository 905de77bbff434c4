//! Editing ELK JSON.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, EdgeEnd, EdgeId, Node, NodeId, Side};

use super::labels::Labeller;
use super::port::{ElkPort, nearest_side};
use super::ports::User;
use super::read::{self, Frame, Graph, list, origin, text};
use crate::changes::{Changes, Ids, label};
use crate::error::WriteError;
use crate::import::text_size;
use crate::labels::LabelPlacer;
use crate::place::{half_size, meant};
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

const FONT_SIZE: f64 = 12.0;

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
    let root = Object::root(splices.text)?;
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
    writer.update(splices)?;
    for ((parent, key), items) in writer.additions() {
        let holder = parent
            .and_then(|parent| writer.graph.import.node_handle(parent))
            .map(|member| member.value.object(&String::new))
            .transpose()?;
        let holder = holder.as_ref().unwrap_or(&root);
        match holder.get(key)? {
            Some(old) => old.append(
                list(holder, key)?.last().map(json::Value::range),
                &items,
                splices,
            ),
            None => holder.set(key, Some(json::list(items)), splices),
        }
    }
    Ok(writer.notices())
}

/// Nodes, ports, edges and labels share one set of ids, so the word after every `"id"` is taken.
fn taken_ids(text: &str) -> Ids {
    let after_keys = text.split("\"id\"").skip(1);
    Ids::new(after_keys.filter_map(|rest| {
        rest.split(['"', ',', '}'])
            .map(|word| word.trim_matches([':', ' ']))
            .find(|word| !word.is_empty())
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
            placer: &mut self.placer,
            edge,
            origin: origin(self.changes.new, parent),
        }
    }

    fn geometry(&self, node: &Node, parent: Option<NodeId>) -> [(&'static str, Option<f64>); 4] {
        let origin = origin(
            self.changes.new,
            parent.filter(|_| self.graph.shapes != Frame::Root),
        );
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
                continue;
            };
            let is_absolute = self.graph.shapes == Frame::Root;
            if port.corner != Some(corner) || (is_absolute && self.changes.has_moved(port.node)) {
                let origin = if is_absolute {
                    extent.min()
                } else {
                    Coord::zero()
                };
                let object = port.value.object(&String::new)?;
                object.set("x", number(origin.x + corner.x), splices);
                object.set("y", number(origin.y + corner.y), splices);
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
        Ok(trimmed)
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
        let origin = origin(new, parent);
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
    fn update(&mut self, splices: &mut Splices) -> Result<(), WriteError> {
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
        }
        let rewritten = self.rewritten_edges();
        let mut changed = rewritten.clone();
        changed.extend(self.changes.changed_edges());
        for id in changed.into_keys() {
            let Some(&member) = self.graph.import.edge_handle(id) else {
                continue;
            };
            let object = member.value.object(&String::new)?;
            let new_label = self.changes.new_label(id);
            self.labeller(id, member.parent)
                .update(&object, new_label, splices)?;
            if !rewritten.contains_key(&id) {
                continue;
            }
            let sections =
                self.sections(&text(&object, "id")?.unwrap_or_default(), id, member.parent);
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
            let labels = self.label(node).map(|label| json::list([label]));
            let mut members = vec![("id", Some(name.clone())), ("labels", labels)];
            members.extend(geometry);
            let children = lists.entry((parent, "children")).or_default();
            children.push(json::object(members));
            self.nodes.push(Listed { id: name, parent });
        }
        for (id, edge) in self.changes.added_edges() {
            let parent = self
                .ancestors(edge.source)
                .find(|&outer| self.ancestors(edge.target).any(|other| other == outer));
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

    /// The groups round a node, from the innermost.
    fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let parent = |node: &NodeId| self.nodes[node.index()].parent;
        std::iter::successors(parent(&node), parent)
    }

    /// In the middle of its box, and no larger.
    fn label(&self, node: &Node) -> Option<String> {
        let text = Some(label(node)).filter(|text| !text.is_empty())?;
        let room = node.size.map_or(Coord::zero(), |size| Coord {
            x: size.width,
            y: size.height,
        });
        let wanted = text_size(text, FONT_SIZE);
        let size = Coord {
            x: wanted.x.min(room.x).floor(),
            y: wanted.y.min(room.y).floor(),
        };
        let origin = match node.extent() {
            Some(extent) if self.graph.shapes == Frame::Root => extent.min(),
            _ => Coord::zero(),
        };
        let corner = (room - size) / 2.0 + origin;
        let place = [
            ("x", corner.x),
            ("y", corner.y),
            ("width", size.x),
            ("height", size.y),
        ]
        .map(|(key, value)| (key, number(value)));
        Some(json::object(
            [("text", Some(string(text)))].into_iter().chain(place),
        ))
    }
}
