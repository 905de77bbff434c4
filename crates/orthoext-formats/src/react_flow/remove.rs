//! Removing from React Flow's JSON.

use orthoext_model::NodeId;
use rustc_hash::FxHashSet;

use super::edge::RemovedEdge;
use super::node::PARENT_KEYS;
use super::read::{self, Graph};
use super::write_nodes::{corner, set_position};
use crate::error::WriteError;
use crate::removal::Removal;
use crate::syntax::json::{Object, string};
use crate::syntax::splice::Splices;

pub(crate) fn remove(
    removal: &Removal,
    splices: &mut Splices,
) -> Result<Vec<RemovedEdge>, WriteError> {
    let root = Object::lenient_root(splices.text)?;
    let graph = read::graph(&root)?;
    let mut gone = FxHashSet::default();
    for (id, node) in graph.node_ids().zip(&graph.nodes) {
        if removal.nodes.contains(&id) {
            gone.insert(node.object.value.range());
        } else {
            adopt(removal, &graph, id, splices)?;
        }
    }
    for id in &removal.edges {
        gone.insert(graph.edges[id.index()].object.value.range());
    }
    for edge in &graph.unshown {
        let mut ends = edge
            .ends
            .iter()
            .filter_map(|end| graph.import.get(&end.node));
        if ends.any(|node| removal.nodes.contains(&node)) {
            gone.insert(edge.object.value.range());
        }
    }
    for key in ["nodes", "edges"] {
        if let Some(items) = root.get(key)? {
            items.remove_items(|item| gone.contains(&item.range()), splices)?;
        }
    }
    let edges = removal.edges.iter();
    Ok(edges.map(|id| graph.edges[id.index()].removed()).collect())
}

/// A node whose parent goes stays where it is, as a child of the nearest ancestor that is left.
fn adopt(
    removal: &Removal,
    graph: &Graph,
    id: NodeId,
    splices: &mut Splices,
) -> Result<(), WriteError> {
    let parent = graph.parents[id.index()];
    let mut ancestors = std::iter::successors(parent, |node| graph.parents[node.index()]);
    let heir = ancestors.find(|node| !removal.nodes.contains(node));
    if heir == parent {
        return Ok(());
    }
    let node = &graph.nodes[id.index()];
    if node.position.is_some() && removal.node(id).position.is_some() {
        set_position(
            node,
            removal.node(id),
            corner(removal.drawing, heir),
            splices,
        )?;
    }
    let Some(heir) = heir else {
        let keys = [PARENT_KEYS[0], PARENT_KEYS[1], "extent", "expandParent"];
        node.object.remove(&keys, splices);
        return Ok(());
    };
    for key in PARENT_KEYS {
        if node.object.get(key)?.is_some() {
            let name = string(&removal.node(heir).name);
            node.object.set(key, Some(name), splices);
        }
    }
    // Two corners count from the old parent.
    if !node.stays_in_parent() {
        node.object.remove(&["extent"], splices);
    }
    Ok(())
}
