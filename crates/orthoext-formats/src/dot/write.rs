//! Editing DOT.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Rect, Role};

use super::attributes::Attributes;
use super::read::{self, Graph, LabelKeys};
use super::spline;
use super::syntax::{self, EdgeStatement, File, parse};
use super::tokens::id;
use super::values::{INCH, bounding_box, written_bounding_box, written_point};
use crate::WriteError;
use crate::changes::{Changes, Ids, label};
use crate::labels::{LabelPlacer, tidy};
use crate::outline::Outline;
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

/// What a new node copies from its model.
const NODE_STYLE: [&str; 9] = [
    "shape",
    "style",
    "color",
    "fillcolor",
    "fontname",
    "fontsize",
    "fontcolor",
    "penwidth",
    "peripheries",
];
/// What a new edge copies from its model.
const EDGE_STYLE: [&str; 5] = ["style", "color", "penwidth", "arrowhead", "arrowtail"];

/// What Graphviz has worked out from an edge's route. It does so again if they are unset.
const DERIVED_FROM_ROUTE: [&str; 10] = [
    "lp", "xlp", "head_lp", "tail_lp", "_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_",
    "_tldraw_",
];

/// The value that unsets an attribute.
const UNSET: &str = "\"\"";

/// Keys, and values as they are to be written.
type Settings = Vec<(&'static str, String)>;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    text: &'a str,
    file: &'a File,
    graph: Graph<'a>,
    placer: LabelPlacer<'a>,
    /// The closing brace of the whole graph.
    last_brace: usize,
    /// New statements, by the closing brace that they go before.
    statements: BTreeMap<usize, Vec<String>>,
}

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
    let file = parse(splices.text)?;
    let top = file.graphs.last().ok_or(WriteError::NotAnEdit)?;
    let mut writer = Writer {
        changes,
        text: splices.text,
        file: &file,
        graph: read::graph(&file, changes.had_missing_groups())?,
        placer: LabelPlacer::new(changes),
        last_brace: top.closing_brace.ok_or(WriteError::NotAnEdit)?,
        statements: BTreeMap::new(),
    };
    for (id, node) in changes.moved_nodes() {
        writer.move_node(id, node, splices);
    }
    writer.reroute(splices);
    let names = writer.add_nodes();
    writer.add_edges(&names)?;
    for (&brace, statements) in &writer.statements {
        insert_before(brace, statements, splices);
    }
    writer.grow_bounding_box(&top.attributes, splices);
    Ok(())
}

/// Each statement gets a line, one step further in than the brace.
fn insert_before(brace: usize, statements: &[String], splices: &mut Splices) {
    let at = splices.text[..brace].trim_end_matches([' ', '\t']).len();
    let indent = splices.indent_at(brace);
    let mut lines = String::new();
    if indent.is_none() {
        lines.push('\n');
    }
    for statement in statements {
        lines += &format!("{}\t{statement};\n", indent.unwrap_or_default());
    }
    splices.insert(at, lines);
}

fn bracketed(settings: &Settings) -> String {
    let list: Vec<String> = settings
        .iter()
        .map(|(key, value)| format!("{key}={value}"))
        .collect();
    if list.is_empty() {
        String::new()
    } else {
        format!(" [{}]", list.join(", "))
    }
}

fn geometry(node: &Node) -> Settings {
    let position = node.position.map_or(String::new(), written_point);
    let mut settings = vec![("pos", format!("\"{position}\""))];
    if let Some(size) = node.size
        && node.is_box()
    {
        for (key, points) in [("width", size.width), ("height", size.height)] {
            settings.push((key, format!("\"{}\"", Number(points / INCH))));
        }
    }
    settings
}

/// Replaces the values that are set already, and returns the others.
fn overwrite(attributes: &Attributes, settings: Settings, splices: &mut Splices) -> Settings {
    let mut others = Vec::new();
    for (key, new) in settings {
        match attributes.get_own(key) {
            Some(old) if old.text == new.trim_matches('"') => {}
            Some(old) => splices.replace(old.range.clone(), new),
            None => others.push((key, new)),
        }
    }
    others
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('\n', "\\n")
}

fn cluster_statement(node: &Node, extent: Rect) -> String {
    let name = format!("cluster{}", node.name.trim_start_matches("cluster"));
    format!(
        "subgraph {} {{ graph [bb={}, label=\"{}\"] }}",
        id(&name),
        written_bounding_box(extent),
        escaped(label(node))
    )
}

/// The value of `dir`.
fn direction(arrows: [bool; 2]) -> &'static str {
    match arrows {
        [false, false] => "none",
        [false, true] => "forward",
        [true, false] => "back",
        [true, true] => "both",
    }
}

/// An edge of the file, and its new attributes.
struct Reroute<'a> {
    edge: &'a syntax::Edge,
    settings: Settings,
}

impl Writer<'_> {
    fn add_statement(&mut self, brace: usize, statement: String) {
        self.statements.entry(brace).or_default().push(statement);
    }

    fn operator(&self) -> &'static str {
        if self.file.is_directed { "->" } else { "--" }
    }

    fn move_node(&mut self, node_id: NodeId, node: &Node, splices: &mut Splices) {
        let Some(&item) = self.graph.node_handle(node_id) else {
            return;
        };
        if let Some(brace) = item.closing_brace
            && let Some(extent) = node.extent()
        {
            let settings = vec![("bb", written_bounding_box(extent))];
            let unset = overwrite(&item.attributes, settings, splices);
            if !unset.is_empty() {
                self.add_statement(brace, format!("graph{}", bracketed(&unset)));
            }
            return;
        }
        if node.group != self.graph.node(node_id).group
            && let Some(cluster) = node.group.and_then(|group| self.graph.node_handle(group))
            && let Some(brace) = cluster.closing_brace
        {
            self.add_statement(brace, self.text[item.name.range.clone()].to_owned());
        }
        let mut settings = geometry(node);
        if !self.changes.was_drawn(node_id) && node.is_box() {
            settings.push(("fixedsize", "true".to_owned()));
        }
        if item.attributes.get_own("pos").is_some() {
            settings = overwrite(&item.attributes, settings, splices);
        }
        if !settings.is_empty() {
            let name = &self.text[item.name.range.clone()];
            self.add_statement(self.last_brace, format!("{name}{}", bracketed(&settings)));
        }
    }

    fn spline(&self, edge: &Edge) -> String {
        let outline = |node: NodeId| {
            let shape = self.graph.node_handle(node)?.attributes.text("shape");
            Some(Outline::named(shape.unwrap_or("ellipse")))
        };
        match self.changes.points(edge, outline) {
            Some(points) => spline::written(points, edge.arrows),
            None => UNSET.to_owned(),
        }
    }

    /// The text of an edge's label if that is new, and its place.
    fn label_settings(&mut self, id: EdgeId, edge: &Edge, keys: LabelKeys) -> Settings {
        let mut settings = Vec::new();
        if let Some(label) = self.changes.new_label(id) {
            settings.push((keys.text, format!("\"{}\"", escaped(&label.text))));
        }
        let old = self.changes.old.edge(id).and_then(|old| old.label.as_ref());
        if let Some(label) = edge.label.as_ref().or(old)
            && let Some(extent) = self.placer.place(id, &label.text, label.size)
        {
            let centre = Coord::from([extent.center().x, extent.center().y].map(tidy));
            settings.push((keys.place, format!("\"{}\"", written_point(centre))));
        }
        settings
    }

    fn changed_settings(&mut self, id: EdgeId, edge: &Edge, old: &Attributes) -> Settings {
        let mut settings = self.label_settings(id, edge, LabelKeys::of(old));
        if self.changes.is_rerouted(id) {
            settings.push(("pos", self.spline(edge)));
        }
        for key in DERIVED_FROM_ROUTE {
            if old.get(key).is_some() && settings.iter().all(|(other, _)| *other != key) {
                settings.push((key, UNSET.to_owned()));
            }
        }
        settings
    }

    fn reroute(&mut self, splices: &mut Splices) {
        let mut by_statement: BTreeMap<usize, Vec<Reroute>> = BTreeMap::new();
        for (id, new) in self.changes.changed_edges() {
            if let Some(&edge) = self.graph.edge_handle(id) {
                let old = &self.file.statements[edge.statement].attributes;
                let settings = self.changed_settings(id, new, old);
                let reroutes = by_statement.entry(edge.statement).or_default();
                reroutes.push(Reroute { edge, settings });
            }
        }
        let all = &self.file.edges;
        for (index, reroutes) in by_statement {
            let statement = &self.file.statements[index];
            let first = all.partition_point(|edge| edge.statement < index);
            let end = all.partition_point(|edge| edge.statement <= index);
            let edges = &all[first..end];
            if let ([_], [reroute]) = (edges, &reroutes[..]) {
                let rest = overwrite(&statement.attributes, reroute.settings.clone(), splices);
                splices.insert(statement.range.end, bracketed(&rest));
            } else {
                self.split(statement, edges, &reroutes, splices);
            }
        }
    }

    /// Gives each edge a statement, as each needs a `pos` of its own. The subgraphs go first.
    fn split(
        &self,
        statement: &EdgeStatement,
        edges: &[syntax::Edge],
        reroutes: &[Reroute],
        splices: &mut Splices,
    ) {
        let mut parts = Vec::new();
        for range in &statement.subgraphs {
            parts.push(self.text[range.clone()].to_owned());
        }
        let operator = self.operator();
        let shared = &self.text[statement.tail.clone()];
        for edge in edges {
            let reroute = reroutes.iter().find(|other| std::ptr::eq(other.edge, edge));
            let own = reroute.map_or(String::new(), |reroute| bracketed(&reroute.settings));
            let [source, target] = edge.written.clone().map(|range| &self.text[range]);
            parts.push(format!("{source} {operator} {target}{shared}{own}"));
        }
        let separator = format!(";{}", splices.separator_like(statement.range.start, " "));
        splices.replace(statement.range.clone(), parts.join(&separator));
    }

    /// Returns each node's name as it is written. That of an old cluster or a label is empty.
    fn add_nodes(&mut self) -> Vec<String> {
        let old = self.graph.drawing.nodes();
        let mut ids = Ids::new(old.iter().map(|node| node.name.as_str()));
        let mut names = Vec::new();
        for item in &self.file.nodes {
            names.push(self.text[item.name.range.clone()].to_owned());
        }
        names.resize(old.len(), String::new());
        for (node_id, node) in self.changes.added_nodes() {
            names.push(id(&ids.like(&node.name)));
            let brace_of = |group: NodeId| self.graph.node_handle(group)?.closing_brace;
            let cluster = self
                .changes
                .container(node_id, |group| brace_of(group).is_some());
            let brace = cluster.and_then(brace_of).unwrap_or(self.last_brace);
            let statement = match node.extent() {
                // No edge can end at a cluster.
                Some(extent) if node.role == Role::Group && !self.has_edges(node_id) => {
                    cluster_statement(node, extent)
                }
                _ => self.node_statement(node_id, node, &names[node_id.index()]),
            };
            self.add_statement(brace, statement);
        }
        names
    }

    fn has_edges(&self, node: NodeId) -> bool {
        let mut edges = self.changes.new.edges().iter();
        edges.any(|edge| edge.source == node || edge.target == node)
    }

    fn copied(&self, model: &Attributes, keys: &[&'static str]) -> Settings {
        let mut settings = Vec::new();
        for &key in keys {
            if let Some(value) = model.get(key) {
                settings.push((key, self.text[value.range.clone()].to_owned()));
            }
        }
        settings
    }

    fn node_statement(&self, node_id: NodeId, node: &Node, name: &str) -> String {
        let model = self.changes.model(node_id);
        let mut settings = match model.and_then(|model| self.graph.node_handle(model)) {
            Some(item) => self.copied(&item.attributes, &NODE_STYLE),
            None => Vec::new(),
        };
        if !node.is_box() || model.is_none() {
            let shape = if node.is_box() { "box" } else { "point" };
            settings.retain(|(key, _)| *key != "shape");
            settings.push(("shape", shape.to_owned()));
        }
        let mut text = escaped(label(node));
        // In a record, a label's bars and braces are structure.
        let is_record = settings
            .iter()
            .any(|(key, shape)| *key == "shape" && shape.contains("record"));
        if is_record {
            for c in "{}|<>".chars() {
                text = text.replace(c, &format!("\\{c}"));
            }
        }
        settings.push(("label", format!("\"{text}\"")));
        settings.extend(
            geometry(node)
                .into_iter()
                .filter(|(_, value)| value != UNSET),
        );
        if node.is_box() {
            settings.push(("fixedsize", "true".to_owned()));
        }
        format!("{name}{}", bracketed(&settings))
    }

    fn add_edges(&mut self, names: &[String]) -> Result<(), WriteError> {
        for (edge_id, edge) in self.changes.added_edges() {
            let refusal = |cause: &str| {
                let edge = self.changes.new.describe(edge_id);
                Err(WriteError::Inexpressible(format!("{edge} {cause}")))
            };
            if self.file.is_strict && self.has_earlier_twin(edge_id, edge) {
                return refusal(
                    "would be merged with its twin in a strict graph; remove the word strict",
                );
            }
            let source = &names[edge.source.index()];
            let target = &names[edge.target.index()];
            if source.is_empty() || target.is_empty() {
                return refusal(
                    "ends at a cluster or a label, which DOT cannot say; choose a node",
                );
            }
            let settings = bracketed(&self.edge_settings(edge_id, edge));
            let statement = format!("{source} {} {target}{settings}", self.operator());
            self.add_statement(self.last_brace, statement);
        }
        Ok(())
    }

    fn has_earlier_twin(&self, edge_id: EdgeId, edge: &Edge) -> bool {
        let earlier = &self.changes.new.edges()[..edge_id.index()];
        earlier.iter().any(|other| {
            let is_parallel = other.source == edge.source && other.target == edge.target;
            let is_opposite = other.source == edge.target && other.target == edge.source;
            is_parallel || (is_opposite && !self.file.is_directed)
        })
    }

    fn edge_settings(&mut self, edge_id: EdgeId, edge: &Edge) -> Settings {
        let model = self.changes.edge_model(edge_id);
        let mut settings = match model.and_then(|model| self.graph.edge_handle(model)) {
            Some(old) => self.copied(&self.file.statements[old.statement].attributes, &EDGE_STYLE),
            None => Vec::new(),
        };
        // The new edge and its arrowheads must show, even if the model's do not.
        settings.retain(|(_, value)| !["none", "invis"].contains(&value.trim_matches('"')));
        if edge.arrows != [false, self.file.is_directed] {
            settings.push(("dir", direction(edge.arrows).to_owned()));
        }
        settings.extend(self.label_settings(edge_id, edge, LabelKeys::USUAL));
        if edge.route.is_some() {
            settings.push(("pos", self.spline(edge)));
        }
        settings
    }

    /// Makes the graph's `bb`, if it has a sound one, hold everything that is new or has moved.
    fn grow_bounding_box(&self, graph: &Attributes, splices: &mut Splices) {
        let (Ok(Some(old)), Some(value)) = (bounding_box(graph), graph.get("bb")) else {
            return;
        };
        let mut whole = old;
        for at in self.changed_corners() {
            whole = Rect::new(
                (whole.min().x.min(at.x), whole.min().y.min(at.y)),
                (whole.max().x.max(at.x), whole.max().y.max(at.y)),
            );
        }
        if whole != old {
            splices.replace(value.range.clone(), written_bounding_box(whole));
        }
    }

    fn changed_corners(&self) -> Vec<Coord> {
        let changes = self.changes;
        let mut corners = Vec::new();
        for (_, node) in changes.moved_nodes().chain(changes.added_nodes()) {
            if let Some(extent) = node.extent() {
                corners.extend([extent.min(), extent.max()]);
            }
        }
        for (_, edge) in changes.rerouted_edges().chain(changes.added_edges()) {
            if let Some(points) = changes.new.polyline(edge) {
                corners.extend(points);
            }
        }
        for extent in &self.placer.placed {
            corners
                .extend([extent.min(), extent.max()].map(|at| Coord::from([at.x, at.y].map(tidy))));
        }
        corners
    }
}
