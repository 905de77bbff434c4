//! Removing from ELK JSON.

use orthoext_model::{EdgeId, NodeId};
use rustc_hash::FxHashSet;

use super::graph::Graph;
use super::read;
use crate::error::{ReadError, WriteError, quoted};
use crate::removal::Removal;
use crate::syntax::json::{Object, Value};
use crate::syntax::splice::Splices;

pub(crate) fn remove(removal: &mut Removal, splices: &mut Splices) -> Result<(), WriteError> {
    let root = Object::lenient_root(splices.text)?;
    let graph = read::graph(&root)?;
    refuse_groups(removal, &graph)?;
    add_hyperedges(removal, &graph)?;
    removal.add_strands(&graph.import);

    let nodes = removal.nodes.iter().map(|&id| graph.import.node_handle(id));
    let edges = removal.edges.iter().map(|&id| graph.import.edge_handle(id));
    let members = nodes.chain(edges).flatten();
    let gone: FxHashSet<usize> = members.map(|member| member.value.range().start).collect();
    let is_gone = |item: &Value| gone.contains(&item.range().start);
    let mut open = vec![root.value];
    while let Some(value) = open.pop() {
        let node = value.object(&String::new)?;
        for key in ["children", "edges"] {
            if let Some(items) = node.get(key)? {
                items.remove_items(is_gone, splices)?;
            }
        }
        let children = node.list("children")?;
        open.extend(children.into_iter().filter(|child| !is_gone(child)));
    }
    Ok(())
}

/// A compound's options and coordinates govern all that is in it.
fn refuse_groups(removal: &Removal, graph: &Graph) -> Result<(), WriteError> {
    for id in (0..removal.drawing.nodes().len()).map(NodeId::new) {
        if let Some(member) = graph.import.node_handle(id)
            && let Some(parent) = member.parent
            && removal.nodes.contains(&parent)
            && !removal.nodes.contains(&id)
        {
            return Err(WriteError::Inexpressible(format!(
                "node {} holds {}, which ELK JSON cannot keep without it; remove its members too",
                quoted(&removal.node(parent).name),
                quoted(&removal.node(id).name)
            )));
        }
    }
    Ok(())
}

/// The drawing knows only the first source and the first target of a hyperedge.
fn add_hyperedges(removal: &mut Removal, graph: &Graph) -> Result<(), ReadError> {
    for id in (0..removal.drawing.edges().len()).map(EdgeId::new) {
        let Some(member) = graph.import.edge_handle(id) else {
            continue;
        };
        let edge = member.value.object(&String::new)?;
        for end in [edge.list("sources")?, edge.list("targets")?].concat() {
            let node = end.scalar().and_then(|name| graph.import.get(&name));
            if node.is_some_and(|node| removal.nodes.contains(&node)) {
                removal.edges.insert(id);
            }
        }
    }
    Ok(())
}
