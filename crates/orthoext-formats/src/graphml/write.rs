//! Editing GraphML.

use std::collections::BTreeMap;

use orthoext_model::{Edge, EdgeId, Node, NodeId, Role};

use super::yed::{self, Stylist};
use super::{Graph, Keys, plain, read};
use crate::WriteError;
use crate::changes::{Changes, Ids};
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
    let prefix = keys.root.lookup_prefix(yed::NAMESPACE);
    let used = tree
        .descendants()
        .find_map(|element| element.lookup_prefix(yed::NAMESPACE))
        .unwrap_or("y")
        .to_owned();
    let declaration = prefix.map_or(format!(" xmlns:{used}=\"{}\"", yed::NAMESPACE), |_| {
        String::new()
    });
    let ids = Ids::new(
        tree.descendants()
            .filter_map(|element| element.attribute("id")),
    );
    let (graph, stylist) = (
        read::graph(&keys)?,
        Stylist {
            prefix: used,
            declaration,
        },
    );
    let mut writer = Writer {
        changes,
        keys: &keys,
        graph,
        stylist,
        ids,
        new_keys: BTreeMap::new(),
    };
    changes
        .moved_nodes()
        .for_each(|(id, node)| writer.move_node(id, node, splices));
    changes
        .rerouted_edges()
        .for_each(|(id, edge)| writer.reroute(id, edge, splices));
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
        let model = self.changes.edge_model(id);
        let style =
            model.and_then(|model| yed::realizer(self.keys, *self.graph.edge_handle(model)?));
        let points = self
            .changes
            .points(edge, |node| self.realizer(node).map(yed::outline));
        let path = points.map(|points| self.stylist.path(self.changes, edge, &points));
        vec![(
            "edgegraphics",
            path.map(|path| self.stylist.edge(edge, path, style, model == Some(id))),
        )]
    }

    fn data(&mut self, domain: &'static str, name: &'static str, content: String) -> String {
        let declared = self.keys.ids(domain, name).map(|id| {
            (
                self.keys
                    .all
                    .iter()
                    .find(|key| key.attribute("id") == Some(id)),
                id,
            )
        });
        let is_whole = |key: Option<&Element>| {
            key.is_some_and(|key| matches!(key.attribute("attr.type"), Some("int" | "long")))
        };
        let fitting = declared
            .filter(|&(key, _)| !is_whole(key) || content.parse::<i32>().is_ok())
            .map(|(_, id)| id.to_owned())
            .next();
        let id = fitting.unwrap_or_else(|| {
            self.new_keys
                .entry((domain, name))
                .or_insert_with(|| self.ids.like(name))
                .clone()
        });
        let (element, key) = (self.name("data"), format!(" key=\"{}\"", escaped(&id)));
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
                (None, content) => {
                    added.extend(content.map(|content| self.data(domain, name, content)))
                }
            }
        }
        xml::append(owner, &added, splices);
    }

    fn move_node(&mut self, id: NodeId, node: &Node, splices: &mut Splices) {
        let Some(&element) = self.graph.node_handle(id) else {
            return;
        };
        match self
            .realizer(id)
            .map(|realizer| (realizer, child(realizer, "Geometry")))
        {
            Some((_, Some(geometry))) if node.position.is_some() => {
                yed::geometry(node)
                    .into_iter()
                    .for_each(|(name, value)| xml::set_number(geometry, name, value, splices));
            }
            Some((realizer, _)) => {
                let text = node.label.as_deref();
                xml::replace(
                    realizer,
                    &self.stylist.node(node, text, Some(realizer)),
                    splices,
                );
            }
            None => self.update(element, "node", self.node_data(id, node), splices),
        }
    }

    fn reroute(&mut self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(&element) = self.graph.edge_handle(id) else {
            return;
        };
        let path = yed::realizer(self.keys, element)
            .filter(|old| old.tag_name().name() == "PolyLineEdge")
            .and_then(|old| child(old, "Path"));
        match path.zip(
            self.changes
                .points(edge, |node| self.realizer(node).map(yed::outline)),
        ) {
            Some((old, points)) => xml::replace(
                old,
                &self.stylist.path(self.changes, edge, &points),
                splices,
            ),
            None => self.update(element, "edge", self.edge_data(id, edge), splices),
        }
    }

    fn element(&mut self, domain: &'static str, attributes: &str, data: Data) -> String {
        let data: Vec<String> = data
            .into_iter()
            .filter_map(|(name, content)| Some(self.data(domain, name, content?)))
            .collect();
        wrapped(&self.name(domain), attributes, data)
    }

    /// A node goes into the graph of the group that it lies in.
    fn add(&mut self, top: Element<'a>, splices: &mut Splices) {
        let mut names: Vec<String> = self
            .graph
            .drawing
            .nodes()
            .iter()
            .map(|node| node.name.clone())
            .collect();
        let mut by_graph: BTreeMap<usize, (Element, Vec<String>)> = BTreeMap::new();
        for (id, node) in self.changes.added_nodes() {
            names.push(self.ids.like(&node.name));
            let mut data = self.node_data(id, node);
            let wants_label = !self.keys.is_yed()
                && (node.label.is_some() || self.keys.ids("node", "label").next().is_some());
            data.extend(wants_label.then(|| ("label", Some(escaped(crate::changes::label(node))))));
            let kind = if node.role == Role::Group {
                " yfiles.foldertype=\"group\""
            } else {
                ""
            };
            let element = self.element(
                "node",
                &format!(" id=\"{}\"{kind}", escaped(&names[id.index()])),
                data,
            );
            let inner = |group: NodeId| child(*self.graph.node_handle(group)?, "graph");
            let graph = self
                .changes
                .container(id, |group| inner(group).is_some())
                .and_then(inner)
                .unwrap_or(top);
            by_graph
                .entry(graph.range().start)
                .or_insert((graph, Vec::new()))
                .1
                .push(element);
        }
        for (id, edge) in self.changes.added_edges() {
            let [source, target] =
                [edge.source, edge.target].map(|end| escaped(&names[end.index()]));
            let attributes = format!(
                " id=\"{}\" source=\"{source}\" target=\"{target}\"",
                self.ids.numbered("e")
            );
            let element = self.element("edge", &attributes, self.edge_data(id, edge));
            by_graph
                .entry(top.range().start)
                .or_insert((top, Vec::new()))
                .1
                .push(element);
        }
        by_graph
            .into_values()
            .for_each(|(graph, elements)| xml::append(graph, &elements, splices));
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
