//! Removing from GML. Coordinates are absolute, so a group's members only pass to the group round it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::read::{self, cluster_name, clusters, root_cluster, vertex_id};
use super::syntax::{Entry, parse};
use crate::error::WriteError;
use crate::import::has_missing_groups;
use crate::removal::Removal;
use crate::syntax::cuts::Cuts;
use crate::syntax::splice::Splices;

pub(crate) fn remove(removal: &Removal, splices: &mut Splices) -> Result<(), WriteError> {
    let file = parse(splices.text)?;
    let graph = read::graph(&file, has_missing_groups(removal.drawing))?;
    let mut cuts = Cuts::default();
    let mut gone = FxHashMap::default();
    let mut gone_clusters = FxHashSet::default();
    for &id in &removal.nodes {
        if let Some(&entry) = graph.node_handle(id) {
            cuts.add(entry.range.clone());
            gone.insert(entry.text("id").unwrap_or_default(), entry);
        } else {
            gone_clusters.insert(&removal.node(id).name);
        }
    }
    for entry in removal.edges.iter().filter_map(|&id| graph.edge_handle(id)) {
        cuts.add(entry.range.clone());
    }

    let top = file.get("graph").ok_or(WriteError::NotAnEdit)?;
    for node in top.all("node") {
        let Some(gid) = node.get("gid") else { continue };
        let group_of = |member: &&Entry| gone.get(&member.text("gid")?).copied();
        // Groups may name each other in a circle.
        let lost_groups = std::iter::successors(group_of(&node), group_of).take(gone.len());
        match lost_groups.last().map(|outermost| outermost.get("gid")) {
            Some(Some(heir)) => {
                splices.replace(gid.range.clone(), &splices.text[heir.range.clone()]);
            }
            Some(None) => cuts.add(gid.range.clone()),
            None => {}
        }
    }

    for cluster in clusters(&file).into_iter().chain(root_cluster(&file)) {
        for vertex in cluster.all("vertex") {
            if gone.contains_key(vertex_id(vertex)) {
                cuts.add(vertex.range.clone());
            }
        }
        if gone_clusters.contains(&cluster_name(cluster)) {
            unwrap_cluster(cluster, &mut cuts);
        }
    }
    cuts.make(splices);
    Ok(())
}

fn unwrap_cluster(cluster: &Entry, cuts: &mut Cuts) {
    let mut members = Vec::new();
    for entry in &cluster.entries {
        if matches!(entry.key.to_lowercase().as_str(), "vertex" | "cluster") {
            members.push(entry.range.clone());
        } else {
            cuts.add(entry.range.clone());
        }
    }
    cuts.add_around(cluster.range.clone(), &members);
}
