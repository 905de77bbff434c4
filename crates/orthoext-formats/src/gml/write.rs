//! Editing GML.

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Role};

use super::syntax::{Entry, parse, real, string};
use super::{Graph, is_from_yed, read};
use crate::WriteError;
use crate::changes::{Changes, label};
use crate::outline::Outline;
use crate::syntax::splice::Splices;

const ARROW_KEYS: [&str; 3] = ["arrow", "sourceArrow", "targetArrow"];

struct Writer<'a> {
    changes: &'a Changes<'a>,
    file: &'a Entry<'a>,
    graph: Graph<'a>,
}

pub(crate) fn write(changes: &Changes, splices: &mut Splices) -> Result<(), WriteError> {
    let file = parse(splices.text)?;
    let writer = Writer {
        changes,
        file: &file,
        graph: read::graph(&file)?,
    };
    changes
        .moved_nodes()
        .for_each(|(id, node)| writer.move_node(id, node, splices));
    changes
        .rerouted_edges()
        .for_each(|(id, edge)| writer.reroute(id, edge, splices));
    writer.add(file.get("graph").ok_or(WriteError::NotAnEdit)?, splices);
    Ok(())
}

/// A list whose lines are indented from 0.
fn list(key: &str, lines: impl IntoIterator<Item = String>) -> String {
    let inner: String = lines
        .into_iter()
        .map(|line| format!("\n{line}").replace('\n', "\n\t"))
        .collect();
    format!("{key}\n[{inner}\n]")
}

fn copied(entry: &Entry) -> String {
    if entry.raw.is_empty() {
        list(entry.key, entry.entries.iter().map(copied))
    } else {
        format!("{}\t{}", entry.key, entry.on_one_line())
    }
}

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

/// Puts lines in an entry's place, or after it, indented like it.
fn put(at: &Entry, lines: &str, is_replaced: bool, splices: &mut Splices) {
    let separator = splices.separator_like(at.range.start, " ");
    let text = lines.replace('\n', &separator);
    if is_replaced {
        splices.replace(at.range.clone(), text)
    } else {
        splices.insert(at.range.end, separator + &text)
    }
}

fn set(list: &Entry, key: &str, lines: Option<String>, splices: &mut Splices) {
    match (list.get(key), list.entries.last(), lines) {
        (Some(old), _, lines) => put(old, &lines.unwrap_or_default(), true, splices),
        (None, Some(last), Some(lines)) => put(last, &lines, false, splices),
        (None, None, Some(lines)) => splices.insert(list.range.end - 1, format!(" {lines} ")),
        (None, _, None) => {}
    }
}

fn geometry(node: &Node) -> [(&'static str, Option<f64>); 4] {
    let (at, size) = (node.position, node.size);
    [
        ("x", at.map(|at| at.x)),
        ("y", at.map(|at| at.y)),
        ("w", size.map(|size| size.width)),
        ("h", size.map(|size| size.height)),
    ]
}

impl<'a> Writer<'a> {
    fn model(&self, id: NodeId) -> Option<&'a Entry<'a>> {
        self.graph.node_handle(self.changes.model(id)?).copied()
    }

    fn node_graphics(&self, id: NodeId, node: &Node) -> String {
        let own = numbers(
            geometry(node)
                .into_iter()
                .filter_map(|(key, value)| Some((key, value?))),
        );
        list(
            "graphics",
            own.chain(copied_but(
                self.model(id).and_then(|model| model.get("graphics")),
                &["x", "y", "w", "h"],
            )),
        )
    }

    fn move_node(&self, id: NodeId, node: &Node, splices: &mut Splices) {
        let Some(entry) = self.graph.node_handle(id) else {
            return;
        };
        let Some(place) = entry.get("graphics").or(entry.get("x").map(|_| *entry)) else {
            return set(
                entry,
                "graphics",
                Some(self.node_graphics(id, node)),
                splices,
            );
        };
        for (key, value) in geometry(node)
            .into_iter()
            .filter(|&(key, value)| place.number(key).ok() != Some(value))
        {
            set(
                place,
                key,
                numbers(value.map(|value| (key, value))).next(),
                splices,
            );
        }
    }

    /// The `Line` and the `edgeAnchor`.
    fn route(&self, edge: &Edge) -> Option<(String, Option<String>)> {
        let shape = |node: NodeId| self.graph.node_handle(node)?.get("graphics")?.text("type");
        let mut points = self
            .changes
            .points(edge, |node| Some(Outline::named(&shape(node)?)))?;
        let mut shares = Vec::new();
        for (end, keys) in [
            (edge.source, ["xSource", "ySource"]),
            (edge.target, ["xTarget", "yTarget"]),
        ] {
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
        Some((
            line,
            (is_for_yed && !shares.is_empty()).then(|| list("edgeAnchor", numbers(shares))),
        ))
    }

    fn edge_graphics(&self, id: EdgeId, edge: &Edge, line: String) -> String {
        let model = self
            .changes
            .edge_model(id)
            .and_then(|model| self.graph.edge_handle(model));
        let has_arrows = model.is_some_and(|model| read::arrows(model, self.file) == edge.arrows);
        let dropped: Vec<&str> = ["Line", "type", "arcHeight", "arcRatio", "arcType"]
            .into_iter()
            .chain(ARROW_KEYS.into_iter().filter(|_| !has_arrows))
            .collect();
        let ends = ["none", "last", "first", "both"]
            [2 * usize::from(edge.arrows[0]) + usize::from(edge.arrows[1])];
        let style = copied_but(model.and_then(|model| model.get("graphics")), &dropped);
        list(
            "graphics",
            style
                .chain((!has_arrows).then(|| format!("arrow\t\"{ends}\"")))
                .chain([line]),
        )
    }

    fn reroute(&self, id: EdgeId, edge: &Edge, splices: &mut Splices) {
        let Some(entry) = self.graph.edge_handle(id) else {
            return;
        };
        let (line, anchor) = self.route(edge).unzip();
        match entry
            .get("graphics")
            .filter(|old| old.text("type").is_none_or(|kind| kind == "line") && line.is_some())
        {
            Some(graphics) => set(graphics, "Line", line, splices),
            None => set(
                entry,
                "graphics",
                line.map(|line| self.edge_graphics(id, edge, line)),
                splices,
            ),
        }
        set(entry, "edgeAnchor", anchor.flatten(), splices);
    }

    /// Ids are integers, so a name goes into the label, and into a key of its own if the label is another.
    fn node(&self, id: NodeId, node: &Node, ids: &[String]) -> String {
        let mut lines = vec![
            format!("id\t{}", ids[id.index()]),
            format!("label\t{}", string(label(node))),
        ];
        lines.extend(
            (self.graph.drawing.nodes().is_empty() || label(node) != node.name)
                .then(|| format!("orthoextId\t{}", string(&node.name))),
        );
        lines.extend(
            (node.position.is_some() || node.size.is_some()).then(|| self.node_graphics(id, node)),
        );
        if let Some(font) = self.model(id).and_then(|model| model.get("LabelGraphics")) {
            let own = [
                format!("text\t{}", string(label(node))),
                "anchor\t\"c\"".to_owned(),
            ];
            lines.push(list(
                "LabelGraphics",
                own.into_iter().chain(copied_but(
                    Some(font),
                    &["text", "anchor", "model", "x", "y", "w", "h"],
                )),
            ));
        }
        let group = self.changes.container(id, |group| {
            self.graph
                .node_handle(group)
                .is_some_and(|entry| entry.get("isGroup").is_some())
        });
        lines.extend(group.map(|group| format!("gid\t{}", ids[group.index()])));
        lines.extend((node.role == Role::Group).then(|| "isGroup\t1".to_owned()));
        list("node", lines)
    }

    fn add(&self, top: &Entry, splices: &mut Splices) {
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
        ids.extend(
            (first..)
                .zip(self.changes.added_nodes())
                .map(|(id, _)| id.to_string()),
        );
        let edge = |(id, edge): (EdgeId, &Edge)| {
            let (line, anchor) = self.route(edge).unzip();
            let ends = [
                format!("source\t{}", ids[edge.source.index()]),
                format!("target\t{}", ids[edge.target.index()]),
            ];
            list(
                "edge",
                ends.into_iter()
                    .chain(line.map(|line| self.edge_graphics(id, edge, line)))
                    .chain(anchor.flatten()),
            )
        };
        let nodes: Vec<String> = self
            .changes
            .added_nodes()
            .map(|(id, node)| self.node(id, node, &ids))
            .collect();
        let edges: Vec<String> = self.changes.added_edges().map(edge).collect();
        for (added, after) in [(nodes, top.all("node").next_back()), (edges, None)] {
            for lines in added {
                match after.or(top.entries.last()) {
                    Some(last) => put(last, &lines, false, splices),
                    None => splices.insert(top.range.end - 1, lines + "\n"),
                }
            }
        }
    }
}
