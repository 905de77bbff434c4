//! Editing GraphML.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};

use super::keys::Keys;
use super::read::{self, Graph};
use super::stylist::{self, Stylist};
use super::{plain, yed};
use crate::WriteError;
use crate::changes::{Changes, Ids, label};
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, child, escaped, wrapped};

/// Data by its key's name: the content, if there is to be any.
type Data = Vec<(&'static str, Option<String>)>;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    keys: &'a Keys<'a>,
    graph: Graph<'a>,
    stylist: Stylist,
    ids: Ids,
    /// The keys to declare, by domain and name.
    new_keys: BTreeMap<(&'static str, &'static str), String>,
}

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
    let tree = xml::parse(splices.text)?;
    let keys = Keys::of(tree.root_element())?;
    let taken = tree
        .descendants()
        .filter_map(|element| element.attribute("id"));
    let mut writer = Writer {
        changes,
        keys: &keys,
        graph: read::graph(&keys)?,
        stylist: Stylist::of(&tree),
        ids: Ids::new(taken),
        new_keys: BTreeMap::new(),
    };
    for (id, node) in changes.moved_nodes() {
        writer.move_node(id, node, splices);
    }
    for (id, edge) in changes.rerouted_edges() {
        writer.reroute(id, edge, splices);
    }
    let top = child(keys.root, "graph").ok_or(WriteError::NotAnEdit)?;
    writer.add(top, splices);
    writer.declare_keys(top, splices);
    Ok(())
}

impl<'a> Writer<'a> {
    /// The name of an element in the document's own namespace.
    fn name(&self, local: &str) -> String {
        xml::written_name(self.keys.root).replace("graphml", local)
    }

    fn realizer(&self, id: NodeId) -> Option<Element<'a>> {
        yed::realizer(self.keys, *self.graph.node_handle(id)?)
    }

    fn points(&self, edge: &Edge) -> Option<Vec<Coord>> {
        let outline = |node| self.realizer(node).map(yed::outline);
        self.changes.points(edge, outline)
    }

    fn node_data(&self, id: NodeId, node: &Node) -> Data {
        if !self.keys.is_yed() {
            return plain::node_data(node);
        }
        let model = self
            .changes
            .model(id)
            .and_then(|model| self.realizer(model));
        vec![("nodegraphics", Some(self.stylist.node(node, None, model)))]
    }

    fn edge_data(&self, id: EdgeId, edge: &Edge) -> Data {
        if !self.keys.is_yed() {
            return vec![("bends", plain::bends(self.changes.new, edge))];
        }
        let Some(points) = self.points(edge) else {
            return vec![("edgegraphics", None)];
        };
        let model = self.changes.edge_model(id);
        let style =
            model.and_then(|model| yed::realizer(self.keys, *self.graph.edge_handle(model)?));
        let path = self.stylist.path(self.changes, edge, &points);
        let realizer = self.stylist.edge(edge, path, style, model == Some(id));
        vec![("edgegraphics", Some(realizer))]
    }

    /// The id of a key that fits. If the file has none, one is noted to be declared.
    fn key(&mut self, domain: &'static str, name: &'static str, content: &str) -> String {
        if let Some(id) = self.keys.id_for(domain, name, content) {
            return id.to_owned();
        }
        let new = self.new_keys.entry((domain, name));
        new.or_insert_with(|| self.ids.like(name)).clone()
    }

    fn data(&mut self, domain: &'static str, name: &'static str, content: String) -> String {
        let key = format!(" key=\"{}\"", escaped(&self.key(domain, name, &content)));
        let element = self.name("data");
        if content.starts_with('<') {
            wrapped(&element, &key, [content])
        } else {
            format!("<{element}{key}>{content}</{element}>")
        }
    }

    fn update(
        &mut self,
        owner: Element<'a>,
        domain: &'static str,
        data: Data,
        splices: &mut Splices,
    ) {
        let mut added = Vec::new();
        for (name, content) in data {
            match (self.keys.data(owner, name), content) {
                (Some(old), Some(content)) if old.text().map(str::trim) == Some(&content) => {}
                (Some(old), Some(content)) => {
                    xml::replace(old, &self.data(domain, name, content), splices)
                }
                (Some(old), None) => splices.replace(old.range(), ""),
                (None, Some(content)) => added.push(self.data(domain, name, content)),
                (None, None) => {}
            }
        }
        xml::append(owner, &added, splices);
    }

    fn move_node(&mut self, id: NodeId, node: &Node, splices: &mut Splices) {
        let Some(&element) = self.graph.node_handle(id) else {
            return;
        };
        let Some(realizer) = self.realizer(id) else {
            self.update(element, "node", self.node_data(id, node), splices);
            return;
        };
        if node.position.is_some()
            && let Some(geometry) = child(realizer, "Geometry")
        {
            for (name, value) in stylist::geometry(node) {
                xml::set_number(geometry, name, value, splices);
            }
        } else {
            let text = node.label.as_deref();
            let new = self.stylist.node(node, text, Some(realizer));
            xml::replace(realizer, &new, splices);
        }
    }

    /// A polyline needs only a new path. Any other edge has its data replaced.
    fn reroute(&mut self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(&element) = self.graph.edge_handle(id) else {
            return;
        };
        if let Some(realizer) = yed::realizer(self.keys, element)
            && realizer.tag_name().name() == "PolyLineEdge"
            && let Some(old) = child(realizer, "Path")
            && let Some(points) = self.points(edge)
        {
            let new = self.stylist.path(self.changes, edge, &points);
            xml::replace(old, &new, splices);
        } else {
            self.update(element, "edge", self.edge_data(id, edge), splices);
        }
    }

    fn element(&mut self, domain: &'static str, attributes: &str, data: Data) -> String {
        let mut parts = Vec::new();
        for (name, content) in data {
            if let Some(content) = content {
                parts.push(self.data(domain, name, content));
            }
        }
        wrapped(&self.name(domain), attributes, parts)
    }

    fn add(&mut self, top: Element<'a>, splices: &mut Splices) {
        let old = self.graph.drawing.nodes();
        let mut names: Vec<String> = old.iter().map(|node| node.name.clone()).collect();
        // The new elements by the graph that they go in, in the order of the file.
        let mut by_graph: BTreeMap<Element, Vec<String>> = BTreeMap::new();
        for (id, node) in self.changes.added_nodes() {
            names.push(self.ids.like(&node.name));
            let element = self.new_node(id, node, &names[id.index()]);
            let graph = self.graph_around(id).unwrap_or(top);
            by_graph.entry(graph).or_default().push(element);
        }
        for (id, edge) in self.changes.added_edges() {
            let own = self.ids.numbered("e");
            let source = escaped(&names[edge.source.index()]);
            let target = escaped(&names[edge.target.index()]);
            let attributes = format!(" id=\"{own}\" source=\"{source}\" target=\"{target}\"");
            let element = self.element("edge", &attributes, self.edge_data(id, edge));
            by_graph.entry(top).or_default().push(element);
        }
        for (graph, elements) in by_graph {
            xml::append(graph, &elements, splices);
        }
    }

    fn new_node(&mut self, id: NodeId, node: &Node, name: &str) -> String {
        let mut data = self.node_data(id, node);
        // In yEd's dialect, the realizer has the label.
        if !self.keys.is_yed() && (node.label.is_some() || self.keys.declares("node", "label")) {
            data.push(("label", Some(escaped(label(node)))));
        }
        let mut attributes = format!(" id=\"{}\"", escaped(name));
        if node.role == Role::Group {
            attributes += " yfiles.foldertype=\"group\"";
        }
        self.element("node", &attributes, data)
    }

    /// The graph of the group that a node lies in.
    fn graph_around(&self, id: NodeId) -> Option<Element<'a>> {
        let inner = |group: NodeId| child(*self.graph.node_handle(group)?, "graph");
        inner(self.changes.container(id, |group| inner(group).is_some())?)
    }

    fn declare_keys(&self, top: Element, splices: &mut Splices) {
        for (&(domain, name), id) in &self.new_keys {
            let kind = match name {
                "nodegraphics" | "edgegraphics" => format!("yfiles.type=\"{name}\""),
                "bends" | "label" => format!("attr.name=\"{name}\" attr.type=\"string\""),
                _ => format!("attr.name=\"{name}\" attr.type=\"double\""),
            };
            let separator = splices.separator_like(top.range().start, "");
            splices.insert(
                top.range().start,
                format!(
                    "<{} id=\"{id}\" for=\"{domain}\" {kind}/>{separator}",
                    self.name("key")
                ),
            );
        }
    }
}
