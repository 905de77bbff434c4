//! Editing GraphML.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};

use super::keys::Keys;
use super::read;
use super::stylist::{self, Stylist};
use super::yed::Graph;
use super::{labels, plain, yed};
use crate::changes::{Changes, Ids, label};
use crate::labels::LabelPlacer;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, child, children, escaped, wrapped};
use crate::{WriteError, yfiles};

/// Data by its key's name: the content, if there is to be any.
type Data = Vec<(&'static str, Option<String>)>;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    keys: &'a Keys<'a>,
    graph: Graph<'a>,
    stylist: Stylist,
    ids: Ids,
    placer: LabelPlacer<'a>,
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
        graph: read::graph(&keys, changes.had_missing_groups())?,
        stylist: Stylist::of(&tree),
        ids: Ids::new(taken),
        placer: LabelPlacer::new(changes),
        new_keys: BTreeMap::new(),
    };
    for (id, node) in changes.moved_nodes() {
        writer.move_node(id, node, splices);
    }
    for (id, edge) in changes.changed_edges() {
        writer.update_edge(id, edge, splices);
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
        yfiles::points(self.changes, edge, |node| {
            self.realizer(node).map(yed::shape)
        })
    }

    fn node_data(&self, id: NodeId, node: &Node) -> Data {
        if !self.keys.is_yed() {
            return plain::node_data(node);
        }
        let model = self.changes.model(id).filter(|_| node.role != Role::Group);
        let realizer = match model.and_then(|model| self.realizer(model)) {
            Some(model) => self.stylist.node_like(node, model),
            None => {
                let kind = self.changes.kind(id);
                self.stylist
                    .node(node, kind.map_or("rectangle", |kind| kind.name))
            }
        };
        vec![("nodegraphics", Some(realizer))]
    }

    /// An edge's labels in yEd's dialect, each with the element that it replaces.
    fn edge_labels(&mut self, id: EdgeId, edge: &Edge) -> Vec<(Option<Element<'a>>, String)> {
        let own = self.graph.edge_handle(id);
        let realizer = own.and_then(|&own| yed::realizer(self.keys, own));
        let points = self.changes.new.polyline(edge);
        let start = points.into_iter().flatten().next().unwrap_or_default();
        let mut new = self.changes.new_label(id);
        let mut is_shown = false;
        let mut written = Vec::new();
        for element in realizer
            .into_iter()
            .flat_map(|own| children(own, "EdgeLabel"))
        {
            let text = match yed::shown_label(element) {
                Some(old) => {
                    is_shown = true;
                    let wanted = new.take().unwrap_or(&old);
                    labels::rewritten(element, wanted, id, start, &mut self.placer)
                }
                None => xml::unindented(element),
            };
            written.push((Some(element), text));
        }
        if !is_shown && let Some(label) = &edge.label {
            written.push((None, self.stylist.edge_label(&label.text)));
        }
        written
    }

    fn edge_data(&mut self, id: EdgeId, edge: &Edge) -> Data {
        if !self.keys.is_yed() {
            let mut data = Data::new();
            if self.graph.edge_handle(id).is_none() || self.changes.is_rerouted(id) {
                data.push(("bends", plain::bends(self.changes.new, edge)));
            }
            data.extend(self.changes.new_label(id).map(plain::label));
            return data;
        }
        let Some(points) = self.points(edge) else {
            // A missing edge has no realizer to hold its text.
            let mut data = vec![("edgegraphics", None)];
            data.extend(edge.label.as_deref().map(plain::label));
            return data;
        };
        let labels = self.edge_labels(id, edge).into_iter();
        let labels = labels.map(|(_, text)| text).collect();
        let model = self.changes.edge_model(id);
        let style =
            model.and_then(|model| yed::realizer(self.keys, *self.graph.edge_handle(model)?));
        let path = self.stylist.path(self.changes, edge, &points);
        let realizer = self.stylist.edge(edge, path, style, labels);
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
            xml::replace(
                realizer,
                &self.stylist.with_geometry(node, realizer),
                splices,
            );
        }
    }

    /// A polyline needs only a new path, and its labels. Any other edge that is rerouted has its data replaced.
    fn update_edge(&mut self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(&element) = self.graph.edge_handle(id) else {
            return;
        };
        match yed::realizer(self.keys, element) {
            Some(realizer) if !self.changes.is_rerouted(id) => {
                self.update_labels(id, edge, realizer, splices);
            }
            Some(realizer)
                if realizer.tag_name().name() == "PolyLineEdge"
                    && let Some(old) = child(realizer, "Path")
                    && let Some(points) = self.points(edge) =>
            {
                let new = self.stylist.path(self.changes, edge, &points);
                xml::replace(old, &new, splices);
                self.update_labels(id, edge, realizer, splices);
            }
            _ => {
                let data = self.edge_data(id, edge);
                self.update(element, "edge", data, splices);
            }
        }
    }

    fn update_labels(&mut self, id: EdgeId, edge: &Edge, realizer: Element, splices: &mut Splices) {
        for (old, new) in self.edge_labels(id, edge) {
            match old {
                Some(old) if xml::unindented(old) == new => {}
                Some(old) => xml::replace(old, &new, splices),
                None => xml::append(realizer, &[new], splices),
            }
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
            let data = self.edge_data(id, edge);
            let element = self.element("edge", &attributes, data);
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
