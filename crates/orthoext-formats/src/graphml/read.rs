//! The structure that both dialects share.

use orthoext_model::{NodeId, Role};
use orthoext_text::Font;
use roxmltree::Document;

use super::keys::Keys;
use super::yed::Graph;
use super::{looks, plain, yed};
use crate::ReadError;
use crate::error::quoted;
use crate::import::{Imported, edge_label};
use crate::syntax::xml::{Element, child, children};
use crate::{straight, yfiles};

pub(crate) fn read(tree: &Document, missing_groups: bool) -> Result<Imported, ReadError> {
    let keys = Keys::of(tree.root_element())?;
    let mut graph = graph(&keys, missing_groups)?;
    if keys.is_yed() {
        looks::describe(&mut graph, &keys);
        return graph.finish(Some(yfiles::USUAL_SIZE));
    }
    let mut imported = graph.finish(None)?;
    straight::note(&mut imported);
    Ok(imported)
}

pub(super) fn graph<'a>(keys: &Keys<'a>, missing_groups: bool) -> Result<Graph<'a>, ReadError> {
    let at_root = |message: &str| ReadError::content(keys.root.range().start, message);
    if !keys.is_yed() && keys.declares("node", "NodeGeometry") {
        return Err(at_root(
            "this is yEd Live's GraphML, whose geometry is not read; open and save it in yEd for the desktop",
        ));
    }
    let Some(top) = child(keys.root, "graph") else {
        return Err(at_root("the file has no graph element; add one"));
    };
    let mut graph = Graph::new();
    if children(keys.root, "graph").count() > 1 {
        let notice = "the file has several graphs; only the first is read";
        graph.notices.push(notice.to_owned());
    }
    if !members(top, "hyperedge").is_empty() {
        let notice = "hyperedges are kept, but not read";
        graph.notices.push(notice.to_owned());
    }
    for element in members(top, "node") {
        add_node(&mut graph, keys, element)?;
        if missing_groups {
            mark_missing_group(&mut graph, keys, element);
        }
        join_group(&mut graph, element);
    }
    for element in members(top, "edge") {
        let is_directed = match element.attribute("directed") {
            Some(own) => own == "true",
            None => top.attribute("edgedefault") == Some("directed"),
        };
        add_edge(&mut graph, keys, element, is_directed)?;
        notice_ports(&mut graph, element);
    }
    Ok(graph)
}

/// Nested graphs hold groups' members, but what a `data` holds is not ours.
pub(super) fn members<'a>(graph: Element<'a>, name: &'a str) -> Vec<Element<'a>> {
    let mut found = Vec::new();
    let mut graphs = vec![graph];
    while let Some(graph) = graphs.pop() {
        found.extend(children(graph, name));
        graphs.extend(children(graph, "node").flat_map(|node| children(node, "graph")));
    }
    found.sort_by_key(|element| element.range().start);
    found
}

fn add_node<'a>(
    graph: &mut Graph<'a>,
    keys: &Keys<'a>,
    element: Element<'a>,
) -> Result<(), ReadError> {
    let offset = element.range().start;
    let Some(id) = element.attribute("id") else {
        return Err(ReadError::content(offset, "a node has no id; give it one"));
    };
    if let Some(realizer) = yed::realizer(keys, element) {
        return yed::add_node(graph, id, element, realizer);
    }
    graph.add_node(id, plain::node(keys, element, id)?, offset, element)?;
    Ok(())
}

/// The node that was just added is a missing group if it has a graph, and neither it nor a member has a position.
fn mark_missing_group(graph: &mut Graph, keys: &Keys, element: Element) {
    let is_placed = |node: Element| match yed::realizer(keys, node) {
        Some(realizer) => {
            child(realizer, "Geometry").is_some_and(|geometry| geometry.has_attribute("x"))
        }
        None => keys
            .text(node, "x")
            .is_some_and(|(text, _)| !text.trim().is_empty()),
    };
    if let Some(nested) = child(element, "graph")
        && !is_placed(element)
        && !members(nested, "node").into_iter().any(is_placed)
        && let Some(id) = element.attribute("id").and_then(|id| graph.get(id))
        && let Some(node) = graph.drawing.node_mut(id)
    {
        node.role = Role::Group;
        node.position = None;
    }
}

/// A node is a member of the node whose graph it is in, which comes before it.
fn join_group(graph: &mut Graph, element: Element) {
    let find = |node: Element| graph.get(node.attribute("id")?);
    let outer = element
        .ancestors()
        .skip(1)
        .find(|outer| outer.tag_name().name() == "node");
    if let (Some(member), Some(group)) = (find(element), outer.and_then(find)) {
        graph.put_in_group(member, group);
    }
}

/// GraphML's ports are only names, so the edge that was just added cannot be held to one.
fn notice_ports(graph: &mut Graph, element: Element) {
    let is_missing = graph
        .drawing
        .edges()
        .last()
        .is_some_and(|edge| edge.route.is_none());
    for [port, node] in [["sourceport", "source"], ["targetport", "target"]] {
        if is_missing
            && let (Some(port), Some(node)) = (element.attribute(port), element.attribute(node))
        {
            graph.notices.push(format!(
                "port {} of node {} has no geometry that is read, so its edge may end anywhere on that node",
                quoted(port),
                quoted(node)
            ));
        }
    }
}

fn add_edge<'a>(
    graph: &mut Graph<'a>,
    keys: &Keys<'a>,
    element: Element<'a>,
    is_directed: bool,
) -> Result<(), ReadError> {
    let offset = element.range().start;
    let source = graph.find(element.attribute("source"), "source", offset)?;
    let target = graph.find(element.attribute("target"), "target", offset)?;
    let ends = [shown(graph, source), shown(graph, target)];
    if let Some(realizer) = yed::realizer(keys, element) {
        return yed::add_edge(graph, ends, element, realizer);
    }
    let points = plain::points(keys, element, graph.centres(ends))?;
    if points.is_none() {
        for end in ends {
            reveal_unplaced_group(graph, keys, end);
        }
    }
    let added = graph.add_edge(ends, points, [false, is_directed], offset, Some(element));
    let (text, _) = keys.text(element, "label").unwrap_or_default();
    graph.set_edge_label(added, edge_label(text, None, Font::default()));
    Ok(())
}

/// A nested graph without a position is not drawn. If a missing edge ends at it, a vertex stands for it.
fn reveal_unplaced_group<'a>(graph: &mut Graph<'a>, keys: &Keys<'a>, id: NodeId) {
    let handle = graph.node_handle(id);
    if handle.is_some_and(|&element| yed::realizer(keys, element).is_none())
        && let Some(node) = graph.drawing.node_mut(id)
        && node.role == Role::Hidden
    {
        node.role = Role::Vertex;
        node.position = None;
    }
}

/// The node itself, or the closed folder that hides it.
fn shown(graph: &Graph, node: NodeId) -> NodeId {
    let folder = graph
        .node_handle(node)
        .and_then(|&element| yed::closed_folder(element));
    folder
        .and_then(|folder| graph.get(folder.attribute("id")?))
        .unwrap_or(node)
}
