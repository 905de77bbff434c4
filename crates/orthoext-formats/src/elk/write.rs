//! Editing ELK JSON.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, Node, NodeId};

use super::read::{self, list, text};
use super::{Frame, Graph, origin};
use crate::WriteError;
use crate::changes::{Changes, Ids, label};
use crate::import::text_size;
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

const FONT_SIZE: f64 = 12.0;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    graph: Graph<'a>,
    ids: Ids,
    /// Every node's id as JSON, and its parent.
    nodes: Vec<(String, Option<NodeId>)>,
}

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
    let root = Object::root(splices.text)?;
    let graph = read::graph(&root)?;
    // Nodes, ports, edges and labels share one set of ids.
    let ids = Ids::new(splices.text.split("\"id\"").skip(1).filter_map(|rest| {
        rest.split(['"', ',', '}'])
            .map(|s| s.trim_matches([':', ' ']))
            .find(|s| !s.is_empty())
    }));
    let known = |index: usize| {
        let member = graph.import.node_handle(NodeId::new(index));
        let id =
            member.and_then(|member| member.value.object(&String::new).ok()?.get("id").ok()?);
        (
            id.map_or(String::new(), |id| id.raw.to_owned()),
            member.and_then(|member| member.parent),
        )
    };
    let mut writer = Writer {
        changes,
        nodes: (0..graph.import.drawing.nodes().len()).map(known).collect(),
        graph,
        ids,
    };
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
    Ok(())
}

fn number(value: f64) -> Option<String> {
    Some(Number(value).to_string())
}

fn point(Coord { x, y }: Coord) -> String {
    json::object([("x", number(x)), ("y", number(y))])
}

impl Writer<'_> {
    fn geometry(&self, node: &Node, parent: Option<NodeId>) -> [(&'static str, Option<f64>); 4] {
        let origin = origin(
            self.changes.new,
            parent.filter(|_| self.graph.shapes != Frame::Root),
        );
        let (corner, size) = (node.extent().map(|extent| extent.min() - origin), node.size);
        let (width, height) = (
            Some(size.map_or(0.0, |size| size.width)),
            Some(size.map_or(0.0, |size| size.height)),
        );
        [
            ("x", corner.map(|at| at.x)),
            ("y", corner.map(|at| at.y)),
            ("width", width),
            ("height", height),
        ]
    }

    fn sections(&mut self, name: &str, edge: &Edge, parent: Option<NodeId>) -> Option<String> {
        let origin = origin(self.changes.new, parent);
        let mut points: Vec<String> = self
            .changes
            .new
            .polyline(edge)?
            .map(|at| point(at - origin))
            .collect();
        let (end, start) = (points.pop(), points.remove(0));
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
        for (id, node) in (0..self.nodes.len())
            .map(NodeId::new)
            .map(|id| (id, self.changes.node(id)))
        {
            let Some(member) = self
                .graph
                .import
                .node_handle(id)
                .filter(|member| has_moved(Some(id)) || has_moved(member.parent))
            else {
                continue;
            };
            let object = member.value.object(&String::new)?;
            for (key, value) in self.geometry(node, member.parent) {
                if object
                    .get(key)?
                    .map(|old| old.number(&String::new))
                    .transpose()?
                    != value
                {
                    object.set(key, value.and_then(number), splices);
                }
            }
        }
        for (id, edge) in self.changes.rerouted_edges() {
            let Some(&member) = self.graph.import.edge_handle(id) else {
                continue;
            };
            let object = member.value.object(&String::new)?;
            let sections = self.sections(
                &text(&object, "id")?.unwrap_or_default(),
                edge,
                member.parent,
            );
            object.set("sections", sections.or(Some("[]".to_owned())), splices);
            ["junctionPoints", "bendPoints", "sourcePoint", "targetPoint"]
                .into_iter()
                .for_each(|key| object.set(key, None, splices));
        }
        Ok(())
    }

    /// The new items of each list. A node joins the group that it lies in, and an edge the last group with both ends.
    fn additions(&mut self) -> BTreeMap<(Option<NodeId>, &'static str), Vec<String>> {
        let mut lists: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for (id, node) in self.changes.added_nodes() {
            let parent = self.changes.container(id, |group| {
                self.nodes.iter().any(|(_, parent)| *parent == Some(group))
            });
            let name = string(&self.ids.like(&node.name));
            let geometry = self
                .geometry(node, parent)
                .map(|(key, value)| (key, value.and_then(number)));
            let labels = ("labels", self.label(node).map(|label| json::list([label])));
            lists
                .entry((parent, "children"))
                .or_default()
                .push(json::object(
                    [("id", Some(name.clone())), labels]
                        .into_iter()
                        .chain(geometry),
                ));
            self.nodes.push((name, parent));
        }
        for (_, edge) in self.changes.added_edges() {
            let ancestors = |node: NodeId| {
                std::iter::successors(self.nodes[node.index()].1, |node| {
                    self.nodes[node.index()].1
                })
            };
            let parent = ancestors(edge.source)
                .find(|&outer| ancestors(edge.target).any(|other| other == outer));
            let name = self.ids.numbered("e");
            let sections = self.sections(
                &name,
                edge,
                parent.filter(|_| self.graph.edges != Frame::Root),
            );
            let [sources, targets] = [edge.source, edge.target]
                .map(|end| Some(format!("[{}]", self.nodes[end.index()].0)));
            let container = parent.map(|parent| self.nodes[parent.index()].0.clone());
            let members = [
                ("id", Some(string(&name))),
                ("sources", sources),
                ("targets", targets),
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
        let corner = (room - size) / 2.0
            + node
                .extent()
                .filter(|_| self.graph.shapes == Frame::Root)
                .map_or(Coord::zero(), |extent| extent.min());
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
