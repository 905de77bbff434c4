//! Reading DOT's nodes, clusters and edges.

use orthoext_model::{EdgeId, Element, Node, NodeId, Rect, Role, Side, Size};
use orthoext_text::Font;
use rustc_hash::FxHashSet;

use super::attributes::{Attribute, Attributes};
use super::syntax::{Edge, File, Item, parse};
use super::tokens::{Kind, Token};
use super::values::{FONT_SIZE, INCH, bounding_box, inches_to_points, number, point};
use super::{ports, spline};
use crate::ReadError;
use crate::error::quoted;
use crate::import::{Import, Imported, edge_label, text_size, with_extent};
use crate::syntax::html::plain_text;

pub(super) type Graph<'a> = Import<&'a Item, &'a Edge>;

/// Graphviz's default.
const USUAL_SIZE: Size = Size {
    width: 0.75 * INCH,
    height: 0.5 * INCH,
};

pub(crate) fn read(text: &str, missing_groups: bool) -> Result<Imported, ReadError> {
    let file = parse(text)?;
    let graph = graph(&file, missing_groups)?;
    let ids = (0..graph.drawing.edges().len()).map(EdgeId::new);
    let edges: Vec<(EdgeId, &Edge)> = ids
        .filter_map(|id| Some((id, *graph.edge_handle(id)?)))
        .collect();
    let mut imported = graph.finish(Some(USUAL_SIZE))?;
    ports::declare(&file, &edges, &mut imported);
    imported.flow = file.graphs.last().map(flow);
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

pub(super) fn graph(file: &File, missing_groups: bool) -> Result<Graph<'_>, ReadError> {
    let mut graph = Graph::new();
    for item in &file.nodes {
        graph.add_node(&item.name.text, node(item)?, item.name.range.start, item)?;
    }
    for subgraph in &file.graphs[..file.graphs.len() - 1] {
        if subgraph.is_cluster() {
            add_cluster(&mut graph, subgraph)?;
        }
    }
    if missing_groups {
        add_missing_clusters(&mut graph, file)?;
    }
    for node in (0..file.nodes.len()).map(NodeId::new) {
        join_cluster(&mut graph, file, node);
    }
    // A strict graph has only the first edge between two nodes.
    let mut joined = FxHashSet::default();
    for edge in &file.edges {
        let mut ends = edge.ends;
        if !file.is_directed {
            ends.sort_unstable();
        }
        if !file.is_strict || joined.insert(ends) {
            add_edge(&mut graph, file, edge)?;
        }
    }
    Ok(graph)
}

fn add_edge<'a>(graph: &mut Graph<'a>, file: &File, edge: &'a Edge) -> Result<(), ReadError> {
    let attributes = &file.statements[edge.statement].attributes;
    let ends = edge.ends.map(NodeId::new);
    let offset = edge.written[0].start;
    let polylines = match position(attributes)? {
        Some(value) => spline::polylines(value)?,
        None => Vec::new(),
    };
    let mut polylines = polylines.into_iter();
    let arrows = arrows(attributes, file.is_directed);
    let added = graph.add_edge(ends, polylines.next(), arrows, offset, Some(edge));
    // Further splines take up room too, so each becomes an edge.
    for points in polylines {
        graph.add_edge(ends, Some(points), [false; 2], offset, None);
    }
    let text = text_of(attributes, LabelKeys::of(attributes).text, "").unwrap_or_default();
    let font_size = number(attributes, "fontsize").ok().flatten();
    graph.set_edge_label(
        added,
        edge_label(&text, None, Font::new(font_size.unwrap_or(FONT_SIZE))),
    );
    add_label(graph, Element::Edge(added), attributes)
}

/// The attributes that hold an edge's label.
#[derive(Clone, Copy)]
pub(super) struct LabelKeys {
    pub(super) text: &'static str,
    pub(super) place: &'static str,
}

impl LabelKeys {
    pub(super) const USUAL: Self = Self {
        text: "label",
        place: "lp",
    };
    const EXTERNAL: Self = Self {
        text: "xlabel",
        place: "xlp",
    };

    /// With `splines=ortho`, Graphviz advises external labels.
    pub(super) fn of(attributes: &Attributes) -> Self {
        let has = |key: &str| attributes.text(key).is_some_and(|text| !text.is_empty());
        if has("xlabel") && !has("label") {
            Self::EXTERNAL
        } else {
            Self::USUAL
        }
    }
}

/// The value of `pos`. A misspelt key is refused, as the item would silently count as missing.
fn position(attributes: &Attributes) -> Result<Option<&Token>, ReadError> {
    if let Some(value) = attributes.get("pos") {
        return Ok(Some(value));
    }
    for Attribute { key, .. } in &attributes.own {
        let lowercase = key.text.to_lowercase();
        if key.text != "pos" && matches!(lowercase.as_str(), "pos" | "position" | "pso" | "poss") {
            let message = format!(
                "\"{}\" is not read; rename it to \"pos\" if that is meant",
                key.text
            );
            return Err(ReadError::content(key.range.start, message));
        }
    }
    Ok(None)
}

/// The label's plain text, unless that only repeats the name.
fn label(attributes: &Attributes, name: &str) -> Option<String> {
    text_of(attributes, "label", name)
}

fn text_of(attributes: &Attributes, key: &str, name: &str) -> Option<String> {
    let label = attributes.get(key)?;
    let text = match label.kind {
        Kind::Html => plain_text(&label.text),
        _ => unescaped(&label.text, name),
    };
    let text = text.trim();
    (text != name).then(|| text.to_owned())
}

/// `\N` is the name; `\n`, `\l` and `\r` end a line; `\\` is a backslash, which starts none of these.
fn unescaped(label: &str, name: &str) -> String {
    let mut parts = Vec::new();
    for part in label.split("\\\\") {
        let mut part = part.replace("\\N", name);
        for line_end in ["\\n", "\\l", "\\r"] {
            part = part.replace(line_end, "\n");
        }
        parts.push(part);
    }
    html_escape::decode_html_entities(&parts.join("\\")).into_owned()
}

fn node(item: &Item) -> Result<Node, ReadError> {
    let attributes = &item.attributes;
    let mut node = Node::new(item.name.text.as_str());
    if let Some(value) = position(attributes)? {
        node.position = Some(point(value, &value.text, "pos")?);
    }
    node.label = label(attributes, &node.name);
    let width = number(attributes, "width")?.map(inches_to_points);
    let height = number(attributes, "height")?.map(inches_to_points);
    if attributes.text("shape") == Some("point") {
        return Ok(node.sized(0.0, 0.0));
    }
    if node.position.is_none() && width.is_none() && height.is_none() {
        return Ok(node);
    }
    Ok(node.sized(
        width.unwrap_or(USUAL_SIZE.width),
        height.unwrap_or(USUAL_SIZE.height),
    ))
}

/// A cluster may have a node's name, so its id is set apart.
fn cluster_id(cluster: &Item) -> String {
    format!("{} {{", cluster.name.text)
}

/// The clusters without a `bb` that hold only missing nodes.
fn add_missing_clusters<'a>(graph: &mut Graph<'a>, file: &'a File) -> Result<(), ReadError> {
    let clusters_of = |node: NodeId| {
        let indices = file.clusters.get(&node.index()).into_iter().flatten();
        indices.map(|&index| &file.graphs[index])
    };
    let (missing, drawn): (Vec<NodeId>, Vec<NodeId>) = (0..file.nodes.len())
        .map(NodeId::new)
        .partition(|&id| graph.node(id).position.is_none());
    let begun: FxHashSet<String> = drawn
        .into_iter()
        .flat_map(clusters_of)
        .map(cluster_id)
        .collect();
    for member in missing {
        let mut inner: Option<NodeId> = None;
        for cluster in clusters_of(member) {
            let id = cluster_id(cluster);
            if graph.get(&id).is_none() && !begun.contains(&id) {
                let mut node = Node::new(cluster.name.text.as_str());
                node.role = Role::Group;
                node.label = label(&cluster.attributes, "");
                let title = text_size(node.label.as_deref().unwrap_or_default(), FONT_SIZE);
                node = node.sized(title.x + FONT_SIZE, title.y);
                graph.add_node(&id, node, cluster.name.range.start, cluster)?;
            }
            let Some(outer) = graph.get(&id) else {
                continue;
            };
            if let Some(inner) = inner.filter(|&inner| graph.node(inner).group.is_none()) {
                graph.put_in_group(inner, outer);
            }
            inner = Some(outer);
        }
    }
    Ok(())
}

/// A node's group is the innermost of its clusters that has a `bb`, or is to get one.
fn join_cluster(graph: &mut Graph, file: &File, id: NodeId) {
    for &index in file.clusters.get(&id.index()).into_iter().flatten() {
        let cluster = &file.graphs[index];
        if let Some(group) = graph.get(&cluster_id(cluster)) {
            if let Some(node) = graph.drawing.node_mut(id) {
                node.group = Some(group);
            }
            return;
        }
        if graph.node(id).position.is_none() {
            let notice = format!(
                "{} has no \"bb\", so its missing nodes are not kept in it; give it one",
                quoted(&cluster.name.text)
            );
            if graph.notices.last() != Some(&notice) {
                graph.notices.push(notice);
            }
        }
    }
}

/// A cluster may be opened more than once.
fn add_cluster<'a>(graph: &mut Graph<'a>, cluster: &'a Item) -> Result<(), ReadError> {
    let id = cluster_id(cluster);
    let Some(extent) = bounding_box(&cluster.attributes)? else {
        return Ok(());
    };
    if graph.get(&id).is_some() {
        return Ok(());
    }
    let mut node = with_extent(Node::new(cluster.name.text.as_str()), extent);
    node.role = Role::Group;
    node.label = label(&cluster.attributes, "");
    let added = graph.add_node(&id, node, cluster.name.range.start, cluster)?;
    add_label(graph, Element::Node(added), &cluster.attributes)
}

fn add_label(graph: &mut Graph, owner: Element, attributes: &Attributes) -> Result<(), ReadError> {
    if let Some((value, text)) = attributes.get("lp").zip(label(attributes, "")) {
        let centre = point(value, &value.text, "lp")?;
        let font_size = number(attributes, "fontsize")?.unwrap_or(FONT_SIZE);
        let half = text_size(&text, font_size) / 2.0;
        graph.add_label(owner, Rect::new(centre - half, centre + half), &text);
    }
    Ok(())
}

fn arrows(attributes: &Attributes, is_directed: bool) -> [bool; 2] {
    let direction = attributes
        .text("dir")
        .unwrap_or(if is_directed { "forward" } else { "none" });
    [("back", "arrowtail"), ("forward", "arrowhead")].map(|(way, key)| {
        [way, "both"].contains(&direction) && attributes.text(key) != Some("none")
    })
}
