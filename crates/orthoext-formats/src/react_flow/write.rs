//! Editing React Flow's JSON.

use super::edge::RemovedEdge;
use super::read;
use super::write_edges::EdgeWriter;
use super::write_nodes::NodeWriter;
use crate::changes::{Changes, Ids};
use crate::error::WriteError;
use crate::syntax::json::Object;
use crate::syntax::splice::Splices;

/// Returns notices of what React Flow may show otherwise than it was drawn.
pub(crate) fn write(
    changes: &Changes,
    removed: &[RemovedEdge],
    splices: &mut Splices,
) -> Result<Vec<String>, WriteError> {
    let root = Object::lenient_root(splices.text)?;
    let graph = read::graph(&root)?;

    let node_writer = NodeWriter::new(changes, &graph);
    node_writer.update(splices)?;
    let mut taken = Ids::new(graph.nodes.iter().map(|node| &*node.id));
    let mut ids: Vec<String> = changes
        .old
        .nodes()
        .iter()
        .map(|node| node.name.clone())
        .collect();
    let mut nodes = Vec::new();
    for (id, node) in changes.added_nodes() {
        let name = taken.like(&node.name);
        nodes.push(node_writer.added(id, &name));
        ids.push(name);
    }
    // At the end of the list they come after their parents, as React Flow demands.
    root.append("nodes", nodes, splices)?;

    let mut edge_writer = EdgeWriter::new(changes, &graph, &ids, removed);
    edge_writer.update(splices)?;
    let mut edges = Vec::new();
    for (id, _) in changes.added_edges() {
        edges.push(edge_writer.added(id)?);
    }
    root.append("edges", edges, splices)?;
    Ok(edge_writer.notices())
}
