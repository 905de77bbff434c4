//! Removing from GraphML. Coordinates are absolute, so a group's members only have to be unwrapped.

use orthoext_model::{EdgeId, NodeId};
use rustc_hash::FxHashSet;

use super::keys::Keys;
use super::read::{self, members};
use crate::error::WriteError;
use crate::import::has_missing_groups;
use crate::removal::Removal;
use crate::syntax::cuts::Cuts;
use crate::syntax::splice::Splices;
use crate::syntax::xml::{self, Element, children};

pub(crate) fn remove(removal: &mut Removal, splices: &mut Splices) -> Result<(), WriteError> {
    let tree = xml::parse(splices.text)?;
    let keys = Keys::of(tree.root_element())?;
    let graph = read::graph(&keys, has_missing_groups(removal.drawing))?;

    // A closed folder is one thing to the eye, so what it hides goes with it.
    let handles = removal.nodes.iter().filter_map(|&id| graph.node_handle(id));
    let folders: Vec<Element> = handles.copied().filter(is_closed_folder).collect();
    for id in (0..graph.drawing.nodes().len()).map(NodeId::new) {
        if let Some(element) = graph.node_handle(id)
            && element.ancestors().any(|outer| folders.contains(&outer))
        {
            removal.nodes.insert(id);
        }
    }

    let mut cuts = Cuts::default();
    let mut ids = FxHashSet::default();
    for &element in removal.nodes.iter().filter_map(|&id| graph.node_handle(id)) {
        ids.extend(element.attribute("id"));
        let inner = children(element, "graph").flat_map(|inner| inner.children());
        let inner: Vec<_> = inner.filter(is_member).map(|part| part.range()).collect();
        cuts.add_around(element.range(), &inner);
    }
    let names_gone =
        |element: Element, key: &str| element.attribute(key).is_some_and(|id| ids.contains(id));
    for id in (0..graph.drawing.edges().len()).map(EdgeId::new) {
        if let Some(&edge) = graph.edge_handle(id)
            && (removal.edges.contains(&id)
                || names_gone(edge, "source")
                || names_gone(edge, "target"))
        {
            removal.edges.insert(id);
            cuts.add(edge.range());
        }
    }
    removal.add_dependents();

    let top = xml::child(keys.root, "graph").ok_or(WriteError::NotAnEdit)?;
    for hyperedge in members(top, "hyperedge") {
        let (gone, kept): (Vec<_>, Vec<_>) =
            children(hyperedge, "endpoint").partition(|&end| names_gone(end, "node"));
        for end in gone {
            let piece = if kept.len() < 2 { hyperedge } else { end };
            cuts.add(piece.range());
        }
    }
    cuts.make(splices);
    Ok(())
}

fn is_closed_folder(node: &Element) -> bool {
    node.attribute("yfiles.foldertype") == Some("folder")
}

fn is_member(element: &Element) -> bool {
    matches!(element.tag_name().name(), "node" | "edge" | "hyperedge")
}
