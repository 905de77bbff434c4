//! Reading GML.

use orthoext_model::{Coord, EdgeId, Element, Node, NodeId, Rect, Role, Size};
use orthoext_text::Font;
use rustc_hash::FxHashSet;

use super::labels::{self, shown_labels};
use super::looks;
use super::syntax::{Entry, parse};
use crate::error::ReadError;
use crate::import::{Import, Imported, both, edge_label};
use crate::outline::rounded;
use crate::{straight, yfiles};

/// A point within this many half sizes of a node's centre is a port, not a bend. Writers round, so it exceeds 1.
const PORT_REACH: f64 = 1.05;
/// The keys of an `edgeAnchor`, for each end. They give the port's offset from the centre, in half sizes.
pub(super) const ANCHOR_KEYS: [[&str; 2]; 2] = [["xSource", "ySource"], ["xTarget", "yTarget"]];

pub(super) type Graph<'a> = Import<&'a Entry<'a>, &'a Entry<'a>>;

pub(crate) fn read(text: &str, missing_groups: bool) -> Result<Imported, ReadError> {
    let file = parse(text)?;
    let mut graph = graph(&file, missing_groups)?;
    let mut nodes = file.all("graph").flat_map(|top| top.all("node"));
    if is_from_yed(&file) || nodes.any(|node| node.get("LabelGraphics").is_some()) {
        looks::describe(&mut graph);
        return graph.finish(Some(yfiles::USUAL_SIZE));
    }
    let mut imported = graph.finish(None)?;
    straight::note(&mut imported);
    Ok(imported)
}

pub(super) fn is_from_yed(file: &Entry) -> bool {
    file.text("Creator")
        .is_some_and(|creator| creator.contains("yFiles"))
}

pub(super) fn graph<'a>(file: &'a Entry<'a>, missing_groups: bool) -> Result<Graph<'a>, ReadError> {
    let top = file
        .get("graph")
        .filter(|top| top.raw.is_empty())
        .ok_or_else(|| ReadError::content(0, "the file has no graph; add one"))?;
    let mut graph = Graph::new();
    for entry in top.all("node") {
        add_node(&mut graph, entry)?;
    }
    if missing_groups {
        mark_missing_groups(&mut graph, top);
    }
    for entry in top.all("node") {
        let member = entry.text("id").and_then(|id| graph.get(&id));
        if let (Some(member), Some(gid)) = (member, entry.text("gid")) {
            match graph.get(&gid) {
                Some(group) => graph.put_in_group(member, group),
                None => graph.notice_no_group(member, &gid),
            }
        }
    }
    for entry in top.all("edge") {
        let end = |key: &str| graph.find(entry.text(key).as_deref(), key, entry.range.start);
        let ends = [end("source")?, end("target")?];
        let points = points(&graph, entry, ends, is_from_yed(file))?;
        let added = graph.add_edge(
            ends,
            points,
            arrows(entry, file),
            entry.range.start,
            Some(entry),
        );
        let label = match shown_labels(entry).into_iter().next() {
            Some((_, label)) => Some(label),
            None if entry
                .get("LabelGraphics")
                .is_some_and(|own| own.get("text").is_some()) =>
            {
                None
            }
            None => edge_label(
                &entry.text("label").unwrap_or_default(),
                None,
                Font::default(),
            ),
        };
        graph.set_edge_label(added, label);
        add_edge_labels(&mut graph, added, entry)?;
    }
    for cluster in clusters(file) {
        add_cluster(&mut graph, cluster)?;
    }
    Ok(graph)
}

fn pair(list: &Entry, keys: [&str; 2], node: &str) -> Result<Option<[f64; 2]>, ReadError> {
    both(
        [list.number(keys[0])?, list.number(keys[1])?],
        keys,
        node,
        list.range.start,
    )
}

fn add_node<'a>(graph: &mut Graph<'a>, entry: &'a Entry<'a>) -> Result<(), ReadError> {
    let id = entry
        .text("id")
        .ok_or_else(|| ReadError::content(entry.range.start, "a node has no id; give it one"))?;
    reject_typo(entry, "graphics")?;
    // networkx writes a node's attributes, x and y among them, straight into it.
    let place = entry.get("graphics").unwrap_or(entry);
    let mut node = Node::new(entry.text("orthoextId").unwrap_or(id.clone()));
    node.position = pair(place, ["x", "y"], &id)?.map(Coord::from);
    node.size = pair(place, ["w", "h"], &id)?.map(|[width, height]| Size { width, height });
    node.label = entry.text("label").filter(|label| !label.is_empty());
    if entry.text("isGroup").as_deref() == Some("1") && node.position.is_some() {
        node.role = Role::Group;
    }
    let added = graph.add_node(&id, node, entry.range.start, entry)?;
    for label in labels::visible(entry) {
        labels::node_label(label, graph.node(added))?.add_to(graph, added);
    }
    Ok(())
}

/// A group is missing if neither it nor anything in it has a position.
fn mark_missing_groups(graph: &mut Graph, top: &Entry) {
    let find = |graph: &Graph, entry: &Entry, key: &str| graph.get(&entry.text(key)?);
    let mut begun = FxHashSet::default();
    for entry in top.all("node") {
        let mut outer = find(graph, entry, "id").filter(|&id| graph.node(id).position.is_some());
        while let Some(id) = outer
            && begun.insert(id)
        {
            outer = graph
                .node_handle(id)
                .and_then(|entry| find(graph, entry, "gid"));
        }
    }
    for entry in top.all("node") {
        if entry.text("isGroup").as_deref() == Some("1")
            && let Some(id) = find(graph, entry, "id").filter(|id| !begun.contains(id))
            && let Some(node) = graph.drawing.node_mut(id)
        {
            node.role = Role::Group;
        }
    }
}

fn reject_typo(list: &Entry, key: &str) -> Result<(), ReadError> {
    let is_typo = |entry: &&Entry| {
        !entry.entries.is_empty()
            && strsim::osa_distance(&entry.key.to_lowercase(), &key.to_lowercase()) == 1
    };
    match list
        .entries
        .iter()
        .find(is_typo)
        .filter(|_| list.get(key).is_none())
    {
        Some(typo) => Err(ReadError::content(
            typo.range.start,
            format!(
                "\"{}\" is not read; rename it to \"{key}\" if that is meant",
                typo.key
            ),
        )),
        None => Ok(()),
    }
}

fn add_edge_labels(graph: &mut Graph, id: EdgeId, entry: &Entry) -> Result<(), ReadError> {
    for label in labels::visible(entry) {
        if let Some(extent) = labels::stored_extent(label)? {
            let text = label.text("text").unwrap_or_default();
            graph.add_label(Element::Edge(id), extent, &text);
        }
    }
    Ok(())
}

pub(super) fn root_cluster<'a>(file: &'a Entry<'a>) -> Option<&'a Entry<'a>> {
    file.get("rootcluster")
        .or_else(|| file.get("graph")?.get("rootcluster"))
}

/// The node that a cluster lists. Older files put a "v" before the id.
pub(super) fn vertex_id<'a>(vertex: &Entry<'a>) -> &'a str {
    vertex.raw.trim_matches('"').trim_start_matches('v')
}

/// OGDF's clusters, at any depth.
pub(super) fn clusters<'a>(file: &'a Entry<'a>) -> Vec<&'a Entry<'a>> {
    let mut open: Vec<&Entry> = root_cluster(file)
        .into_iter()
        .flat_map(|root| root.all("cluster"))
        .collect();
    let mut found = Vec::new();
    while let Some(cluster) = open.pop() {
        open.extend(cluster.all("cluster"));
        found.push(cluster);
    }
    found
}

pub(super) fn cluster_name(cluster: &Entry) -> String {
    format!("cluster {}", cluster.text("id").unwrap_or_default())
}

fn add_cluster(graph: &mut Graph, cluster: &Entry) -> Result<(), ReadError> {
    let name = cluster_name(cluster);
    let mut group = None;
    if let Some(graphics) = cluster.get("graphics")
        && let Some([x, y]) = pair(graphics, ["x", "y"], &name)?
        && let Some([width, height]) = pair(graphics, ["width", "height"], &name)?
    {
        let extent = Rect::new((x, y), (x + width, y + height));
        group = Some(graph.add_part(
            name.clone(),
            Role::Group,
            extent,
            cluster.text("label"),
            None,
        ));
    }
    for vertex in cluster.all("vertex") {
        let Some(member) = graph.get(vertex_id(vertex)) else {
            continue;
        };
        match group {
            Some(group) => graph.put_in_group(member, group),
            None => graph.notice_no_group(member, &name),
        }
    }
    Ok(())
}

fn points(
    graph: &Graph,
    edge: &Entry,
    ends: [NodeId; 2],
    is_from_yed: bool,
) -> Result<Option<Vec<Coord>>, ReadError> {
    reject_typo(edge, "graphics")?;
    let Some(graphics) = edge.get("graphics") else {
        return Ok(None);
    };
    reject_typo(graphics, "Line")?;
    let mut points = Vec::new();
    for entry in graphics.all("Line").flat_map(|line| line.all("point")) {
        points.push(point(entry)?);
    }
    let Some(centres) = graph.centres(ends) else {
        return Ok((!points.is_empty()).then_some(points));
    };
    // Each pass treats the front and turns the polyline round.
    for (end, keys) in ANCHOR_KEYS.into_iter().enumerate() {
        let centre = centres[end];
        let half = match graph.node(ends[end]).size {
            Some(size) => Coord::from([size.width, size.height]) / 2.0,
            None => Coord::zero(),
        };
        let port = centre
            + Coord {
                x: anchor_share(edge, keys[0])? * half.x,
                y: anchor_share(edge, keys[1])? * half.y,
            };
        let is_on_node = |point: Coord| {
            (point.x - centre.x).abs() <= PORT_REACH * half.x
                && (point.y - centre.y).abs() <= PORT_REACH * half.y
        };
        // In the second pass, one point is the source's already.
        let is_listed = points.len() > end && is_on_node(points[0]);
        if !is_listed {
            points.insert(0, port);
        } else if is_from_yed || points[0] == centre {
            points[0] = port;
        }
        points.reverse();
    }
    if let Some("quadCurve" | "bezier") = graphics.text("type").as_deref() {
        points = rounded(points);
    }
    Ok(Some(points))
}

fn point(entry: &Entry) -> Result<Coord, ReadError> {
    match (entry.number("x")?, entry.number("y")?) {
        (Some(x), Some(y)) => Ok(Coord { x, y }),
        _ => Err(ReadError::content(
            entry.range.start,
            "a point lacks \"x\" or \"y\"; give both",
        )),
    }
}

fn anchor_share(edge: &Entry, key: &str) -> Result<f64, ReadError> {
    match edge.get("edgeAnchor") {
        Some(anchor) => Ok(anchor.number(key)?.unwrap_or(0.0)),
        None => Ok(0.0),
    }
}

/// Whether there is an arrowhead at the source, and at the target.
pub(super) fn arrows(edge: &Entry, file: &Entry) -> [bool; 2] {
    let Some(graphics) = edge.get("graphics") else {
        let directed = file.get("graph").and_then(|top| top.text("directed"));
        return [false, directed.as_deref() == Some("1")];
    };
    [("sourceArrow", "first"), ("targetArrow", "last")].map(|(key, end)| {
        graphics.text(key).is_some_and(|kind| kind != "none")
            || graphics
                .text("arrow")
                .is_some_and(|ends| ends == end || ends == "both")
    })
}
