//! Editing GML.

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};
use rustc_hash::FxHashSet;

use super::labels::shown_labels;
use super::looks::shape;
use super::read::{self, ANCHOR_KEYS, Graph, cluster_name, clusters, is_from_yed};
use super::syntax::{Entry, parse, real, string};
use crate::changes::{Changes, label};
use crate::error::WriteError;
use crate::labels::{LabelPlacer, tidy};
use crate::syntax::splice::Splices;
use crate::yfiles;

const ARROW_KEYS: [&str; 3] = ["arrow", "sourceArrow", "targetArrow"];

/// The entries that hold an edge's route.
struct RouteEntries {
    line: String,
    anchor: Option<String>,
}

struct Writer<'a> {
    changes: &'a Changes<'a>,
    file: &'a Entry<'a>,
    graph: Graph<'a>,
    /// Whether nodes have their geometry straight in them, as networkx writes it.
    is_bare: bool,
}

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
    let file = parse(splices.text)?;
    let top = file.get("graph").ok_or(WriteError::NotAnEdit)?;
    let writer = Writer {
        changes,
        file: &file,
        graph: read::graph(&file, changes.had_missing_groups())?,
        is_bare: top.all("node").any(|node| node.get("x").is_some())
            && top.all("node").all(|node| node.get("graphics").is_none()),
    };
    for (id, node) in changes.moved_nodes() {
        writer.move_node(id, node, splices);
    }
    let mut placer = LabelPlacer::new(changes);
    for (id, edge) in changes.changed_edges() {
        writer.update_labels(id, &mut placer, splices);
        if changes.is_rerouted(id) {
            writer.reroute(id, edge, splices);
        }
    }
    writer.add(top, splices);
    if !is_from_yed(&file) {
        declare_multigraph(changes, top, splices);
    }
    Ok(())
}

/// networkx refuses parallel edges unless the graph says that it has some.
fn declare_multigraph(changes: &Changes, top: &Entry, splices: &mut Splices) {
    let is_set = |key: &str| top.text(key).as_deref() == Some("1");
    let is_directed = is_set("directed");
    let pair = |edge: &Edge| {
        let mut ends = [edge.source, edge.target];
        if !is_directed {
            ends.sort_unstable();
        }
        ends
    };
    let mut pairs: FxHashSet<[NodeId; 2]> = changes.old.edges().iter().map(pair).collect();
    let mut added = changes.added_edges();
    if is_set("multigraph") || added.all(|(_, edge)| pairs.insert(pair(edge))) {
        return;
    }
    let line = "multigraph 1".to_owned();
    match top
        .entries
        .first()
        .filter(|_| top.get("multigraph").is_none())
    {
        Some(first) => {
            let separator = splices.separator_like(first.range.start, " ");
            splices.insert(first.range.start, line + &separator);
        }
        None => set(top, "multigraph", Some(line), splices),
    }
}

/// A list whose lines are indented from 0.
fn list(key: &str, lines: impl IntoIterator<Item = String>) -> String {
    let inner: String = lines
        .into_iter()
        .map(|line| format!("\n{line}").replace('\n', "\n\t"))
        .collect();
    format!("{key}\n[{inner}\n]")
}

/// An entry's text, with its lines indented from 0.
fn copied(entry: &Entry) -> String {
    if entry.raw.is_empty() {
        list(entry.key, entry.entries.iter().map(copied))
    } else {
        format!("{}\t{}", entry.key, entry.on_one_line())
    }
}

/// The text of a list's entries, except those with these keys.
fn copied_but<'a>(list: Option<&'a Entry>, keys: &'a [&str]) -> impl Iterator<Item = String> + 'a {
    list.into_iter()
        .flat_map(|list| &list.entries)
        .filter(|entry| !keys.iter().any(|key| entry.key.eq_ignore_ascii_case(key)))
        .map(copied)
}

fn numbers<'a>(values: impl IntoIterator<Item = (&'a str, f64)>) -> impl Iterator<Item = String> {
    values
        .into_iter()
        .map(|(key, value)| format!("{key}\t{}", real(value)))
}

/// Puts lines after an entry, indented like it.
fn insert_after(entry: &Entry, lines: &str, splices: &mut Splices) {
    let separator = splices.separator_like(entry.range.start, " ");
    let text = lines.replace('\n', &separator);
    splices.insert(entry.range.end, separator + &text);
}

/// Replaces or adds the entry with this key, or removes it if there are no lines.
fn set(list: &Entry, key: &str, lines: Option<String>, splices: &mut Splices) {
    if let Some(old) = list.get(key) {
        let separator = splices.separator_like(old.range.start, " ");
        let text = lines.unwrap_or_default().replace('\n', &separator);
        splices.replace(old.range.clone(), text);
    } else if let Some(lines) = lines {
        match list.entries.last() {
            Some(last) => insert_after(last, &lines, splices),
            None => splices.insert(list.range.end - 1, format!(" {lines} ")),
        }
    }
}

fn geometry(node: &Node) -> [(&'static str, Option<f64>); 4] {
    let at = node.position;
    let size = node.size;
    [
        ("x", at.map(|at| at.x)),
        ("y", at.map(|at| at.y)),
        ("w", size.map(|size| size.width)),
        ("h", size.map(|size| size.height)),
    ]
}

impl<'a> Writer<'a> {
    fn model(&self, id: NodeId) -> Option<&'a Entry<'a>> {
        let is_vertex = self.changes.node(id).role != Role::Group;
        let model = self.changes.model(id).filter(|_| is_vertex)?;
        self.graph.node_handle(model).copied()
    }

    /// The entries that place a node which has none of them.
    fn node_graphics(&self, id: NodeId, node: &Node) -> String {
        let values = geometry(node).into_iter();
        let mut lines: Vec<String> =
            numbers(values.filter_map(|(key, value)| Some((key, value?)))).collect();
        if self.is_bare {
            return lines.join("\n");
        }
        match self.model(id) {
            Some(model) => lines.extend(copied_but(model.get("graphics"), &["x", "y", "w", "h"])),
            None => {
                let kind = self.changes.kind(id);
                lines.extend(kind.map(|kind| format!("type\t{}", string(kind.name))));
            }
        }
        list("graphics", lines)
    }

    /// A node's label in the font and at the place of its model's, if that has any.
    fn label_graphics(&self, id: NodeId, node: &Node) -> Option<String> {
        let like = self.model(id)?.get("LabelGraphics")?;
        let [model, position] = yfiles::new_position(node);
        let mut lines = vec![format!("text\t{}", string(label(node)))];
        if node.caption.is_some() {
            lines.push(format!("model\t{}", string(model)));
        }
        lines.push(format!("anchor\t{}", string(position)));
        let dropped = ["text", "anchor", "model", "visible", "x", "y", "w", "h"];
        lines.extend(copied_but(Some(like), &dropped));
        Some(list("LabelGraphics", lines))
    }

    /// The labels of a node that have a place of their own go where it goes.
    fn move_labels(&self, id: NodeId, entry: &Entry, splices: &mut Splices) {
        let [Some(from), Some(to)] = [self.graph.node(id), self.changes.node(id)].map(Node::extent)
        else {
            return;
        };
        let shift = to.min() - from.min();
        for label in entry.all("LabelGraphics") {
            for (key, shift) in [("x", shift.x), ("y", shift.y)] {
                if let Ok(Some(old)) = label.number(key)
                    && shift != 0.0
                {
                    set(label, key, numbers([(key, old + shift)]).next(), splices);
                }
            }
        }
    }

    fn move_node(&self, id: NodeId, node: &Node, splices: &mut Splices) {
        let Some(entry) = self.graph.node_handle(id) else {
            return;
        };
        self.move_labels(id, entry, splices);
        let place = match entry.get("graphics") {
            Some(graphics) => graphics,
            None if self.is_bare || entry.get("x").is_some() => entry,
            None => {
                let mut lines = vec![self.node_graphics(id, node)];
                if entry.get("LabelGraphics").is_none() && node.label.is_some() {
                    lines.extend(self.label_graphics(id, node));
                }
                set(entry, "graphics", Some(lines.join("\n")), splices);
                return;
            }
        };
        for (key, value) in geometry(node) {
            if place.number(key) != Ok(value) {
                let line = value.map(|value| format!("{key}\t{}", real(value)));
                set(place, key, line, splices);
            }
        }
    }

    fn route(&self, edge: &Edge) -> Option<RouteEntries> {
        let shape = |node: NodeId| self.graph.node_handle(node)?.get("graphics").map(shape);
        let mut points = yfiles::points(self.changes, edge, shape)?;
        let mut shares = Vec::new();
        for (end, keys) in [edge.source, edge.target].into_iter().zip(ANCHOR_KEYS) {
            let extent = self.changes.node(end).extent()?;
            let Coord { x, y } = (points[0] - extent.center()) * 2.0;
            shares.extend(
                keys.into_iter()
                    .zip([x / extent.width(), y / extent.height()])
                    .filter(|&(_, share)| share.is_normal()),
            );
            if is_from_yed(self.file) {
                points[0] = self.changes.node(end).position?;
            }
            points.reverse();
        }
        let line = list(
            "Line",
            points
                .iter()
                .map(|point| format!("point [ x {} y {} ]", real(point.x), real(point.y))),
        );
        let is_for_yed = self
            .file
            .text("Creator")
            .is_none_or(|creator| !creator.contains("ogdf"));
        let has_anchor = is_for_yed && !shares.is_empty();
        let anchor = has_anchor.then(|| list("edgeAnchor", numbers(shares)));
        Some(RouteEntries { line, anchor })
    }

    fn edge_graphics(&self, id: EdgeId, edge: &Edge, line: String) -> String {
        let model = self
            .changes
            .edge_model(id)
            .and_then(|model| self.graph.edge_handle(model));
        let has_arrows = model.is_some_and(|model| read::arrows(model, self.file) == edge.arrows);
        let mut dropped = vec!["Line", "type", "arcHeight", "arcRatio", "arcType"];
        if !has_arrows {
            dropped.extend(ARROW_KEYS);
        }
        let style = model.and_then(|model| model.get("graphics"));
        let mut lines: Vec<String> = copied_but(style, &dropped).collect();
        if !has_arrows {
            let ends = match edge.arrows {
                [false, false] => "none",
                [false, true] => "last",
                [true, false] => "first",
                [true, true] => "both",
            };
            lines.push(format!("arrow\t\"{ends}\""));
        }
        lines.push(line);
        list("graphics", lines)
    }

    /// Gives an edge its new text, and moves the labels that have a place.
    fn update_labels(&self, id: EdgeId, placer: &mut LabelPlacer, splices: &mut Splices) {
        let Some(edge) = self.graph.edge_handle(id) else {
            return;
        };
        let mut new = self.changes.new_label(id);
        if let Some(label) = new {
            set(
                edge,
                "label",
                Some(format!("label\t{}", string(&label.text))),
                splices,
            );
        }
        for (entry, old) in shown_labels(edge) {
            let label = new.take().unwrap_or(&old);
            if label.text != old.text {
                set(
                    entry,
                    "text",
                    Some(format!("text\t{}", string(&label.text))),
                    splices,
                );
            }
            if entry.get("x").is_some()
                && let Some(extent) = placer.place(id, &label.text, label.size)
            {
                let Coord { x, y } = extent.min();
                for (key, value) in [
                    ("x", x),
                    ("y", y),
                    ("w", extent.width()),
                    ("h", extent.height()),
                ] {
                    if entry.number(key).ok().flatten().map(tidy) != Some(tidy(value)) {
                        set(entry, key, numbers([(key, tidy(value))]).next(), splices);
                    }
                }
            }
        }
    }

    fn reroute(&self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(entry) = self.graph.edge_handle(id) else {
            return;
        };
        let Some(RouteEntries { line, anchor }) = self.route(edge) else {
            set(entry, "graphics", None, splices);
            set(entry, "edgeAnchor", None, splices);
            return;
        };
        match entry.get("graphics") {
            Some(old) if old.text("type").is_none_or(|kind| kind == "line") => {
                set(old, "Line", Some(line), splices)
            }
            // A curve or an arc must become a polyline.
            _ => {
                let graphics = self.edge_graphics(id, edge, line);
                set(entry, "graphics", Some(graphics), splices);
            }
        }
        set(entry, "edgeAnchor", anchor, splices);
    }

    fn is_yed_group(&self, id: NodeId) -> bool {
        self.graph
            .node_handle(id)
            .is_some_and(|entry| entry.get("isGroup").is_some())
    }

    fn cluster(&self, id: NodeId) -> Option<&'a Entry<'a>> {
        let name = &self.changes.node(id).name;
        clusters(self.file)
            .into_iter()
            .find(|cluster| cluster_name(cluster) == *name)
    }

    /// Ids are integers, so a name goes into the label, and into a key of its own if the label is another.
    fn node(&self, id: NodeId, node: &Node, ids: &[String]) -> String {
        let text = string(label(node));
        let mut lines = vec![format!("id\t{}", ids[id.index()]), format!("label\t{text}")];
        if self.graph.drawing.nodes().is_empty() || label(node) != node.name {
            lines.push(format!("orthoextId\t{}", string(&node.name)));
        }
        if node.position.is_some() || node.size.is_some() {
            lines.push(self.node_graphics(id, node));
        }
        lines.extend(self.label_graphics(id, node));
        if let Some(group) = self.changes.container(id, |group| self.is_yed_group(group)) {
            lines.push(format!("gid\t{}", ids[group.index()]));
        }
        if node.role == Role::Group {
            lines.push("isGroup\t1".to_owned());
        }
        list("node", lines)
    }

    fn edge(&self, id: EdgeId, edge: &Edge, ids: &[String]) -> String {
        let mut lines = vec![
            format!("source\t{}", ids[edge.source.index()]),
            format!("target\t{}", ids[edge.target.index()]),
        ];
        if let Some(label) = &edge.label {
            lines.push(format!("label\t{}", string(&label.text)));
        }
        if let Some(RouteEntries { line, anchor }) = self.route(edge) {
            lines.push(self.edge_graphics(id, edge, line));
            lines.extend(anchor);
        }
        list("edge", lines)
    }

    /// Every node's id as text. New ones count on from the largest.
    fn ids(&self) -> Vec<String> {
        let own = |index: usize| {
            self.graph
                .node_handle(NodeId::new(index))
                .and_then(|entry| entry.get("id"))
                .map_or("-1".to_owned(), Entry::on_one_line)
        };
        let mut ids: Vec<String> = (0..self.graph.drawing.nodes().len()).map(own).collect();
        let first = ids
            .iter()
            .filter_map(|id| id.trim_matches('"').parse::<i64>().ok())
            .max()
            .map_or(0, |last| i128::from(last) + 1);
        for (id, _) in (first..).zip(self.changes.added_nodes()) {
            ids.push(id.to_string());
        }
        ids
    }

    /// New nodes follow the last node, and new edges the last entry. Nodes join their groups.
    fn add(&self, top: &Entry, splices: &mut Splices) {
        let ids = self.ids();
        let last_entry = top.entries.last();
        let last_node = top.all("node").next_back().or(last_entry);
        for (id, node) in self.changes.added_nodes() {
            add_entry(top, last_node, self.node(id, node, &ids), splices);
            let group = self
                .changes
                .container(id, |group| self.cluster(group).is_some());
            if let Some(cluster) = group.and_then(|group| self.cluster(group)) {
                let line = format!("vertex \"{}\"", ids[id.index()]);
                add_entry(cluster, cluster.entries.last(), line, splices);
            }
        }
        for (index, old) in self.graph.drawing.nodes().iter().enumerate() {
            let id = NodeId::new(index);
            if let Some(group) = self.changes.node(id).group
                && old.group != Some(group)
                && self.is_yed_group(group)
                && let Some(entry) = self.graph.node_handle(id)
            {
                set(
                    entry,
                    "gid",
                    Some(format!("gid\t{}", ids[group.index()])),
                    splices,
                );
            }
        }
        for (id, edge) in self.changes.added_edges() {
            add_entry(top, last_entry, self.edge(id, edge, &ids), splices);
        }
    }
}

/// Adds an entry to a list after another, or else as its first.
fn add_entry(top: &Entry, after: Option<&Entry>, lines: String, splices: &mut Splices) {
    match after {
        Some(entry) => insert_after(entry, &lines, splices),
        None => splices.insert(top.range.end - 1, lines + "\n"),
    }
}
