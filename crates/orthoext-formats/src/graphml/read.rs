//! The structure that both dialects share.

use orthoext_model::{Node, NodeId};

use super::{Graph, Keys, plain, yed};
use crate::ReadError;
use crate::syntax::xml::{Element, child, children};

/// Nested graphs hold groups' members, but what a `data` holds is not ours.
fn members<'a>(graph: Element<'a>, name: &'a str) -> Vec<Element<'a>> {
    let (mut found, mut graphs) = (Vec::new(), vec![graph]);
    while let Some(graph) = graphs.pop() {
        found.extend(children(graph, name));
        graphs.extend(children(graph, "node").flat_map(|node| children(node, "graph")));
    }
    found.sort_by_key(|element| element.range().start);
    found
}

pub(super) fn graph<'a>(keys: &Keys<'a>) -> Result<Graph<'a>, ReadError> {
    let at_root = |message: &str| ReadError::content(keys.root.range().start, message);
    if !keys.is_yed() && keys.ids("node", "NodeGeometry").next().is_some() {
        return Err(at_root(
            "this is yEd Live's GraphML, whose geometry is not read; open and save it in yEd for the desktop",
        ));
    }
    let top = child(keys.root, "graph")
        .ok_or_else(|| at_root("the file has no graph element; add one"))?;
    let mut graph = Graph::new();
    graph.notices.extend(
        children(keys.root, "graph")
            .nth(1)
            .map(|_| "the file has several graphs; only the first is read".to_owned()),
    );
    graph.notices.extend(
        members(top, "hyperedge")
            .first()
            .map(|_| "hyperedges are kept, but not read".to_owned()),
    );
    for element in members(top, "node") {
        let offset = element.range().start;
        let id = element
            .attribute("id")
            .ok_or_else(|| ReadError::content(offset, "a node has no id; give it one"))?;
        match yed::realizer(keys, element) {
            Some(realizer) => yed::add_node(&mut graph, id, element, realizer)?,
            None => {
                _ = graph.add_node(
                    id,
                    plain::node(keys, element, Node::new(id))?,
                    offset,
                    element,
                )?
            }
        }
    }
    for element in members(top, "edge") {
        let end = |name: &str| graph.find(element.attribute(name), name, element.range().start);
        let ends = [shown(&graph, end("source")?), shown(&graph, end("target")?)];
        let is_directed = element
            .attribute("directed")
            .map_or(top.attribute("edgedefault") == Some("directed"), |own| {
                own == "true"
            });
        match yed::realizer(keys, element) {
            Some(realizer) => yed::add_edge(&mut graph, ends, element, realizer)?,
            None => {
                let points = plain::points(keys, element, graph.centres(ends))?;
                graph.add_edge(
                    ends,
                    points,
                    [false, is_directed],
                    element.range().start,
                    Some(element),
                );
            }
        }
    }
    Ok(graph)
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
