//! Clusters as groups.

use orthoext_model::{Node, NodeId, Role};
use rustc_hash::FxHashSet;

use super::body::PADDING;
use super::label::Label;
use super::shown::Graph;
use super::syntax::{File, Item};
use super::texts;
use super::values::bounding_box;
use crate::ReadError;
use crate::error::quoted;
use crate::import::with_extent;

pub(super) fn add<'a>(
    graph: &mut Graph<'a>,
    file: &'a File,
    missing_groups: bool,
) -> Result<(), ReadError> {
    // The last opening of a subgraph has all its attributes.
    let mut last_openings = Vec::new();
    let mut seen = FxHashSet::default();
    for subgraph in file.subgraphs().iter().rev() {
        if subgraph.is_cluster() && seen.insert(subgraph.subgraph_id()) {
            last_openings.push(subgraph);
        }
    }
    for cluster in last_openings.into_iter().rev() {
        add_drawn(graph, cluster)?;
    }
    if missing_groups {
        add_missing(graph, file)?;
    }
    for node in (0..file.nodes.len()).map(NodeId::new) {
        join(graph, file, node);
    }
    Ok(())
}

fn group(cluster: &Item) -> Node {
    let name = if cluster.is_anonymous() {
        "cluster"
    } else {
        &cluster.name.text
    };
    let mut node = Node::new(name);
    node.role = Role::Group;
    // A title that is only inherited is shown, but is no name for it.
    if cluster.attributes.get_own("label").is_some() {
        let text = Label::of(&cluster.attributes, "label", name).map(Label::text);
        node.label = text.filter(|text| !text.is_empty());
    }
    node
}

fn add_drawn<'a>(graph: &mut Graph<'a>, cluster: &'a Item) -> Result<(), ReadError> {
    let Some(extent) = bounding_box(&cluster.attributes)? else {
        return Ok(());
    };
    let node = with_extent(group(cluster), extent);
    let id = cluster.subgraph_id();
    let added = graph.add_node(&id, node, cluster.name.range.start, cluster)?;
    texts::add_title(graph, added, cluster, extent)
}

/// The clusters without a `bb` that hold only missing nodes.
fn add_missing<'a>(graph: &mut Graph<'a>, file: &'a File) -> Result<(), ReadError> {
    let (missing, drawn): (Vec<usize>, Vec<usize>) =
        (0..file.nodes.len()).partition(|&index| graph.node(NodeId::new(index)).position.is_none());
    let begun: FxHashSet<String> = drawn
        .into_iter()
        .flat_map(|node| file.clusters_of(node))
        .map(Item::subgraph_id)
        .collect();
    for member in missing {
        let mut inner: Option<NodeId> = None;
        for cluster in file.clusters_of(member) {
            let id = cluster.subgraph_id();
            if graph.get(&id).is_none() && !begun.contains(&id) {
                let title = texts::title_size(cluster);
                let node = group(cluster).sized(title.width + PADDING.width, title.height);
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
fn join(graph: &mut Graph, file: &File, id: NodeId) {
    for cluster in file.clusters_of(id.index()) {
        if let Some(group) = graph.get(&cluster.subgraph_id()) {
            if let Some(node) = graph.drawing.node_mut(id) {
                node.group = Some(group);
            }
            return;
        }
        if graph.node(id).position.is_none() {
            let notice = format!(
                "{} has no \"bb\", so its missing nodes are not kept in it; give it one, or let `edit` draw all of it",
                quoted(&group(cluster).name)
            );
            if !graph.notices.contains(&notice) {
                graph.notices.push(notice);
            }
        }
    }
}
