//! Editing DOT.

use std::collections::BTreeMap;

use orthoext_model::{Coord, Edge, EdgeId, Node, NodeId, Rect, Role};

use super::INCH;
use super::read::{self, Graph};
use super::syntax::{Attributes, File, Item, parse};
use super::tokens::id;
use crate::WriteError;
use crate::changes::{Changes, Ids, label};
use crate::outline::Outline;
use crate::syntax::number::Number;
use crate::syntax::splice::Splices;

const ARROW_LENGTH: f64 = 10.0;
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
const EDGE_STYLE: [&str; 5] = ["style", "color", "penwidth", "arrowhead", "arrowtail"];

type Settings = Vec<(&'static str, String)>;

struct Writer<'a> {
    changes: &'a Changes<'a>,
    text: &'a str,
    file: &'a File,
    graph: Graph<'a>,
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
        graph: read::graph(&file)?,
        statements: BTreeMap::new(),
    };
    changes
        .moved_nodes()
        .for_each(|(id, node)| writer.move_node(id, node, top, splices));
    writer.reroute(splices);
    writer.add(top)?;
    for (&brace, statements) in &writer.statements {
        let (at, indent) = (
            splices.text[..brace].trim_end_matches([' ', '\t']).len(),
            splices.indent_at(brace),
        );
        let lines: String = statements
            .iter()
            .map(|statement| format!("{}\t{statement};\n", indent.unwrap_or_default()))
            .collect();
        splices.insert(
            at,
            if indent.is_some() {
                lines
            } else {
                format!("\n{lines}")
            },
        );
    }
    if let Some((old, value)) = read::bounding_box(&top.attributes)
        .ok()
        .flatten()
        .zip(top.attributes.get("bb"))
    {
        let whole = writer.corners().fold(old, |whole, at| {
            Rect::new(
                (whole.min().x.min(at.x), whole.min().y.min(at.y)),
                (whole.max().x.max(at.x), whole.max().y.max(at.y)),
            )
        });
        (whole != old).then(|| splices.replace(value.range.clone(), bounding_box(whole)));
    }
    Ok(())
}

fn point(at: Coord) -> String {
    format!("{},{}", Number(at.x), Number(-at.y))
}

fn bounding_box(extent: Rect) -> String {
    let (min, max) = (extent.min(), extent.max());
    format!(
        "\"{},{}\"",
        point(Coord { y: max.y, ..min }),
        point(Coord { y: min.y, ..max })
    )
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
    let mut settings = vec![(
        "pos",
        format!("\"{}\"", node.position.map_or(String::new(), point)),
    )];
    let size = node.size.filter(|_| node.is_box());
    settings.extend(
        size.into_iter()
            .flat_map(|size| [("width", size.width), ("height", size.height)])
            .map(|(key, points)| (key, format!("\"{}\"", Number(points / INCH)))),
    );
    settings
}

/// Replaces the values that are set already, and returns the others.
fn overwrite(attributes: &Attributes, mut settings: Settings, splices: &mut Splices) -> Settings {
    settings.retain(|(key, new)| {
        let old = attributes
            .own
            .iter()
            .rfind(|[own, _]| own.text == *key)
            .map(|[_, value]| value);
        old.filter(|old| old.text != new.trim_matches('"'))
            .inspect(|old| splices.replace(old.range.clone(), new));
        old.is_none()
    });
    settings
}

impl Writer<'_> {
    /// The corners of everything that is new or has moved.
    fn corners(&self) -> impl Iterator<Item = Coord> {
        let nodes = self
            .changes
            .moved_nodes()
            .chain(self.changes.added_nodes())
            .filter_map(|(_, node)| node.extent());
        let edges = self
            .changes
            .rerouted_edges()
            .chain(self.changes.added_edges())
            .filter_map(|(_, edge)| self.changes.new.polyline(edge));
        nodes
            .flat_map(|extent| [extent.min(), extent.max()])
            .chain(edges.flatten())
    }

    fn copied(&self, model: Option<&Attributes>, keys: &[&'static str]) -> Settings {
        keys.iter()
            .filter_map(|&key| Some((key, self.text[model?.get(key)?.range.clone()].to_owned())))
            .collect()
    }

    fn move_node(&mut self, node_id: NodeId, node: &Node, top: &Item, splices: &mut Splices) {
        let Some(&item) = self.graph.node_handle(node_id) else {
            return;
        };
        if let Some(extent) = node.extent().filter(|_| item.end > 0) {
            overwrite(
                &item.attributes,
                vec![("bb", bounding_box(extent))],
                splices,
            );
            return;
        }
        let mut settings = geometry(node);
        settings.extend(
            (!self.changes.was_drawn(node_id) && node.is_box())
                .then(|| ("fixedsize", "true".to_owned())),
        );
        if item.attributes.own.iter().any(|[key, _]| key.text == "pos") {
            settings = overwrite(&item.attributes, settings, splices);
        }
        if !settings.is_empty() {
            self.statements.entry(top.end).or_default().push(format!(
                "{}{}",
                &self.text[item.name.range.clone()],
                bracketed(&settings)
            ));
        }
    }

    /// Each segment is a straight curve. The spline stops short of an arrowhead's tip.
    fn spline(&self, edge: &Edge) -> String {
        let shape = |node: NodeId| {
            Some(Outline::named(
                self.graph
                    .node_handle(node)?
                    .attributes
                    .text("shape")
                    .unwrap_or("ellipse"),
            ))
        };
        let Some(mut points) = self.changes.points(edge, shape) else {
            return "\"\"".to_owned();
        };
        let mut words = Vec::new();
        for (mark, has_arrow) in ["s", "e"].into_iter().zip(edge.arrows) {
            let (tip, step) = (points[0], points[1] - points[0]);
            if has_arrow && step != Coord::zero() {
                words.push(format!("{mark},{}", point(tip)));
                points[0] = tip
                    + step / step.x.hypot(step.y) * ARROW_LENGTH.min(0.75 * step.x.hypot(step.y));
            }
            points.reverse();
        }
        words.push(point(points[0]));
        words.extend(
            points
                .windows(2)
                .flat_map(|ends| [ends[0], ends[1], ends[1]])
                .map(point),
        );
        format!("\"{}\"", words.join(" "))
    }

    fn operator(&self) -> &'static str {
        if self.file.is_directed { "->" } else { "--" }
    }

    /// A statement with several edges is split, as each needs a `pos` of its own.
    fn reroute(&self, splices: &mut Splices) {
        let routes = self
            .changes
            .rerouted_edges()
            .filter_map(|(id, edge)| Some((*self.graph.edge_handle(id)?, self.spline(edge))));
        let mut by_statement: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        routes.for_each(|(edge, spline)| {
            by_statement
                .entry(edge.statement)
                .or_default()
                .push((edge, vec![("pos", spline)]))
        });
        for (index, routes) in by_statement {
            let statement = &self.file.statements[index];
            let first = self
                .file
                .edges
                .partition_point(|edge| edge.statement < index);
            let edges: Vec<_> = self.file.edges[first..]
                .iter()
                .take_while(|edge| edge.statement == index)
                .collect();
            if let ([_], [(_, settings)]) = (&edges[..], &routes[..]) {
                let rest = overwrite(&statement.attributes, settings.clone(), splices);
                splices.insert(statement.range.end, bracketed(&rest));
                continue;
            }
            let single = |&edge: &&super::syntax::Edge| {
                let own = routes
                    .iter()
                    .find(|(other, _)| std::ptr::eq(*other, edge))
                    .map_or(String::new(), |(_, settings)| bracketed(settings));
                let [source, target] = edge.written.clone().map(|range| &self.text[range]);
                format!(
                    "{source} {} {target}{}{own}",
                    self.operator(),
                    &self.text[statement.tail.clone()]
                )
            };
            let parts: Vec<String> = statement
                .subgraphs
                .iter()
                .map(|range| self.text[range.clone()].to_owned())
                .chain(edges.iter().map(single))
                .collect();
            splices.replace(
                statement.range.clone(),
                parts.join(&format!(
                    ";{}",
                    splices.separator_like(statement.range.start, " ")
                )),
            );
        }
    }

    fn node(&self, node_id: NodeId, node: &Node, name: &str) -> String {
        let text = label(node)
            .replace('&', "&amp;")
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('\n', "\\n");
        if let Some(extent) = node.extent().filter(|_| {
            node.role == Role::Group
                && self
                    .changes
                    .new
                    .edges()
                    .iter()
                    .all(|e| ![e.source, e.target].contains(&node_id))
        }) {
            return format!(
                "subgraph {} {{ graph [bb={}, label=\"{text}\"] }}",
                id(&format!(
                    "cluster{}",
                    node.name.trim_start_matches("cluster")
                )),
                bounding_box(extent)
            );
        }
        let mut settings = self.copied(
            self.changes
                .model(node_id)
                .and_then(|model| Some(&self.graph.node_handle(model)?.attributes)),
            &NODE_STYLE,
        );
        if !node.is_box() || self.changes.model(node_id).is_none() {
            settings.retain(|(key, _)| *key != "shape");
            settings.push((
                "shape",
                if node.is_box() { "box" } else { "point" }.to_owned(),
            ));
        }
        // In a record, a label's bars and braces are structure.
        let is_record = settings
            .iter()
            .any(|(key, shape)| *key == "shape" && shape.contains("record"));
        let text = "{}|<>"
            .chars()
            .filter(|_| is_record)
            .fold(text, |text, c| text.replace(c, &format!("\\{c}")));
        settings.push(("label", format!("\"{text}\"")));
        settings.extend(
            geometry(node)
                .into_iter()
                .filter(|(_, value)| value != "\"\""),
        );
        settings.extend(node.is_box().then(|| ("fixedsize", "true".to_owned())));
        format!("{name}{}", bracketed(&settings))
    }

    fn edge(&self, edge_id: EdgeId, edge: &Edge, names: &[String]) -> String {
        let model = self
            .changes
            .edge_model(edge_id)
            .and_then(|model| self.graph.edge_handle(model));
        let mut settings = self.copied(
            model.map(|model| &self.file.statements[model.statement].attributes),
            &EDGE_STYLE,
        );
        settings.retain(|(_, value)| !["none", "invis"].contains(&value.trim_matches('"')));
        let direction = ["none", "forward", "back", "both"]
            [2 * usize::from(edge.arrows[0]) + usize::from(edge.arrows[1])];
        settings.extend(
            (edge.arrows != [false, self.file.is_directed]).then(|| ("dir", direction.to_owned())),
        );
        settings.extend(edge.route.as_ref().map(|_| ("pos", self.spline(edge))));
        format!(
            "{} {} {}{}",
            names[edge.source.index()],
            self.operator(),
            names[edge.target.index()],
            bracketed(&settings)
        )
    }

    fn add(&mut self, top: &Item) -> Result<(), WriteError> {
        let old = self.graph.drawing.nodes();
        let mut ids = Ids::new(old.iter().map(|node| node.name.as_str()));
        let written = |index: usize| {
            self.file.nodes.get(index).map_or(String::new(), |item| {
                self.text[item.name.range.clone()].to_owned()
            })
        };
        let mut names: Vec<String> = (0..old.len()).map(written).collect();
        for (node_id, node) in self.changes.added_nodes() {
            names.push(id(&ids.like(&node.name)));
            let brace =
                |group: NodeId| Some(self.graph.node_handle(group)?.end).filter(|&end| end > 0);
            let end = self
                .changes
                .container(node_id, |group| brace(group).is_some())
                .and_then(brace)
                .unwrap_or(top.end);
            let statement = self.node(node_id, node, &names[node_id.index()]);
            self.statements.entry(end).or_default().push(statement);
        }
        for (edge_id, edge) in self.changes.added_edges() {
            let is_twin = |other: &Edge| {
                [other.source, other.target] == [edge.source, edge.target]
                    || (!self.file.is_directed
                        && [other.target, other.source] == [edge.source, edge.target])
            };
            let refusal = |cause: &str| {
                Err(WriteError::Inexpressible(format!(
                    "{} {cause}",
                    self.changes.new.describe(edge_id)
                )))
            };
            if self.file.is_strict
                && self.changes.new.edges()[..edge_id.index()]
                    .iter()
                    .any(is_twin)
            {
                return refusal(
                    "would be merged with its twin in a strict graph; remove the word strict",
                );
            } else if [edge.source, edge.target]
                .iter()
                .any(|end| names[end.index()].is_empty())
            {
                return refusal(
                    "ends at a cluster or a label, which DOT cannot say; choose a node",
                );
            }
            let statement = self.edge(edge_id, edge, &names);
            self.statements.entry(top.end).or_default().push(statement);
        }
        Ok(())
    }
}
