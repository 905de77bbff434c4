//! Editing ELK JSON.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, Node, NodeId};

use super::read::{self, Frame, Graph, list, origin, text};
use crate::changes::{Changes, Ids, label};
use crate::error::WriteError;
use crate::import::text_size;
use crate::syntax::json::{self, Object, string};
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

const FONT_SIZE: f64 = 12.0;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    graph: Graph<'a>,
    ids: Ids,
    nodes: Vec<Listed>,
}

/// A node as the document lists it.
#[derive(Default)]
struct Listed {
    /// Its id, as JSON.
    id: String,
    parent: Option<NodeId>,
}

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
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
        nodes,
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

impl Writer<'_> {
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

    fn sections(&mut self, name: &str, edge: &Edge, parent: Option<NodeId>) -> Option<String> {
        let origin = origin(self.changes.new, parent);
        let mut points: Vec<String> = self
            .changes
            .new
            .polyline(edge)?
            .map(|at| point(at - origin))
            .collect();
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
                self.nodes.iter().any(|node| node.parent == Some(group))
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
        for (_, edge) in self.changes.added_edges() {
            let parent = self
                .ancestors(edge.source)
                .find(|&outer| self.ancestors(edge.target).any(|other| other == outer));
            let name = self.ids.numbered("e");
            let sections = self.sections(
                &name,
                edge,
                parent.filter(|_| self.graph.edges != Frame::Root),
            );
            let [sources, targets] = [edge.source, edge.target]
                .map(|end| Some(format!("[{}]", self.nodes[end.index()].id)));
            let container = parent.map(|parent| self.nodes[parent.index()].id.clone());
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
