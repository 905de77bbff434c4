//! Reading DOT's nodes and edges.

use std::rc::Rc;

use orthoext_model::{EdgeId, Node, NodeId, Role, Side};

use super::body::{Body, NO_SIZE, USUAL_SIZE};
use super::label::Label;
use super::parser::parse;
use super::shown::{Graph, Shown, shown};
use super::style::arrows;
use super::syntax::{File, Item};
use super::values::{point, position};
use super::{clusters, looks, ports, scale, texts};
use crate::ReadError;
use crate::import::Imported;

/// A file's drawing.
pub(super) struct Reading<'a> {
    pub(super) graph: Graph<'a>,
    /// Whether the positions of its nodes are in another unit than points.
    pub(super) is_rescaled: bool,
}

pub(crate) fn read(text: &str, missing_groups: bool) -> Result<Imported, ReadError> {
    let file = parse(text)?;
    let mut graph = reading(&file, missing_groups)?.graph;
    graph.looks = looks::of(&file, &graph);
    let is_blank = graph.drawing.missing_nodes().count() == graph.drawing.nodes().len();
    if is_blank && !missing_groups && file.top().attributes.get("rankdir").is_some() {
        let notice = "nothing is drawn yet, and only `edit` follows \"rankdir\"";
        graph.notices.push(notice.to_owned());
    }
    let ids = (0..graph.drawing.edges().len()).map(EdgeId::new);
    let edges: Vec<(EdgeId, Rc<Shown>)> = ids
        .filter_map(|id| Some((id, Rc::clone(graph.edge_handle(id)?))))
        .collect();
    let mut imported = graph.finish(Some(USUAL_SIZE))?;
    ports::declare(&file, &edges, &mut imported);
    imported.flow = Some(flow(file.top()));
    Ok(imported)
}

/// The drawing's y points down, so its sides are those of the picture.
fn flow(graph: &Item) -> Side {
    match graph.attributes.text("rankdir") {
        Some("LR") => Side::Right,
        Some("RL") => Side::Left,
        Some("BT") => Side::Top,
        _ => Side::Bottom,
    }
}

/// The file's nodes come first in the drawing, in their order.
pub(super) fn reading(file: &File, missing_groups: bool) -> Result<Reading<'_>, ReadError> {
    let edges = shown(file)?;
    let mut has_edges = vec![false; file.nodes.len()];
    for end in edges.iter().flat_map(|edge| edge.first.ends) {
        has_edges[end] = true;
    }
    let mut nodes = Vec::new();
    for (item, has_edges) in file.nodes.iter().zip(has_edges) {
        let mut node = node(file, item)?;
        if item.attributes.is_invisible() && !has_edges {
            hide(&mut node);
        }
        nodes.push(node);
    }

    let mut graph = Graph::new();
    let factor = scale::points_per_unit(file, &nodes);
    if factor.is_some() {
        graph.notices.push(scale::NOTICE.to_owned());
    }
    for (item, mut node) in file.nodes.iter().zip(nodes) {
        if let Some(factor) = factor {
            node.position = node.position.map(|at| scale::in_points(at, factor));
        }
        graph.add_node(&item.name.text, node, item.name.range.start, item)?;
    }
    clusters::add(&mut graph, file, missing_groups)?;
    for edge in edges {
        add_edge(&mut graph, file, edge)?;
    }
    for (index, item) in file.nodes.iter().enumerate() {
        texts::add_caption(&mut graph, NodeId::new(index), item)?;
    }
    texts::add_heading(&mut graph, file.top())?;
    Ok(Reading {
        graph,
        is_rescaled: factor.is_some(),
    })
}

fn node(file: &File, item: &Item) -> Result<Node, ReadError> {
    let (name, attributes) = (item.name.text.as_str(), &item.attributes);
    let mut node = Node::new(name);
    if let Some(value) = position(attributes)? {
        node.position = Some(point(value, &value.text, "pos")?);
    }
    let label = Label::of(attributes, "label", name).map(Label::text);
    node.label = label.filter(|text| text != name);
    node.size = Some(Body::new(name, attributes, &file.top().attributes).size()?);
    Ok(node)
}

/// `neato -n2` draws nothing unless every node has a position, so one that has none is still placed, as a point.
fn hide(node: &mut Node) {
    if node.position.is_some() {
        node.role = Role::Hidden;
    } else {
        node.size = Some(NO_SIZE);
    }
}

fn add_edge<'a>(graph: &mut Graph<'a>, file: &File, edge: Shown<'a>) -> Result<(), ReadError> {
    let edge = Rc::new(edge);
    let ends = edge.first.ends.map(NodeId::new);
    let offset = edge.first.written[0].start;
    let mut polylines = edge.polylines().into_iter();
    let arrows = arrows(&edge.attributes, file.is_directed);
    let handle = Some(Rc::clone(&edge));
    let added = graph.add_edge(ends, polylines.next(), arrows, offset, handle);
    // Further splines take up room too, so each becomes an edge.
    for points in polylines {
        graph.add_edge(ends, Some(points), [false; 2], offset, None);
    }
    texts::add_edge_labels(graph, added, &edge.attributes)
}
