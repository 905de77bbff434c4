//! Matching an answer with its instance: what is kept, and what is new.

use std::collections::VecDeque;

use orthoext_model::{Drawing, Edge, EdgeId, Element, FaultKind, Node, NodeId, Role};
use rustc_hash::FxHashMap;

use crate::checker::Checker;

impl Checker<'_> {
    pub(crate) fn compare_with(&mut self, instance: &Drawing) {
        let twins = self.compare_nodes(instance);
        self.compare_edges(instance, &twins);
        for (old, &twin) in instance.nodes().iter().zip(&twins) {
            if old.position.is_none()
                && let Some(twin) = twin
                && let Some(group) = old.group.and_then(|group| twins[group.index()])
            {
                self.declared_groups.insert(twin, group);
            }
        }
    }

    fn note_ports(&mut self, old: &Edge, twin: usize) {
        if old.route.is_none() && old.has_ports() {
            self.missing_twins.insert(EdgeId::new(twin), old.clone());
        }
    }

    /// Returns the answer's id for each node of the instance.
    fn compare_nodes(&mut self, instance: &Drawing) -> Vec<Option<NodeId>> {
        let nodes = self.drawing.nodes();
        let mut by_name = None;
        let mut changed = Vec::new();
        let mut is_old = vec![false; nodes.len()];
        let mut twins = Vec::with_capacity(instance.nodes().len());
        for (index, old) in instance.nodes().iter().enumerate() {
            let twin = match nodes.get(index) {
                Some(new) if new.name == old.name => Some(index),
                _ => find_moved(
                    old,
                    nodes,
                    by_name.get_or_insert_with(|| index_by_name(nodes)),
                ),
            };
            twins.push(twin.map(NodeId::new));
            if old.role == Role::Hidden {
                continue;
            }
            let Some(twin) = twin else {
                self.fault_in(
                    instance,
                    FaultKind::Dropped,
                    Element::Node(NodeId::new(index)),
                    None,
                    None,
                );
                continue;
            };
            is_old[twin] = old.position.is_some();
            let new = &nodes[twin];
            // A missing group's size is only a guess, as its members decide it.
            let has_a_size = old.size.is_some() && old.role != Role::Group;
            let is_resized = (is_old[twin] || has_a_size)
                && old.size != new.size
                && (old.is_box() || new.is_box());
            if is_resized || (is_old[twin] && old.position != new.position) {
                changed.push((NodeId::new(index), NodeId::new(twin)));
            }
        }
        self.judge_changes(instance, &changed);
        self.report.nodes = (0..nodes.len())
            .filter(|&index| !is_old[index])
            .map(NodeId::new)
            .collect();
        twins
    }

    fn compare_edges(&mut self, instance: &Drawing, twins: &[Option<NodeId>]) {
        let edges = self.drawing.edges();
        let ends = |old: &Edge| twins[old.source.index()].zip(twins[old.target.index()]);
        let mut is_taken = vec![false; edges.len()];
        let mut is_old = vec![false; edges.len()];
        let mut moved = Vec::new();
        for (index, old) in instance.edges().iter().enumerate() {
            match edges.get(index) {
                Some(new) if ends(old) == Some((new.source, new.target)) && keeps(old, new) => {
                    is_taken[index] = true;
                    self.note_ports(old, index);
                    is_old[index] = old.route.is_some();
                }
                _ => moved.push((index, old)),
            }
        }
        let mut spare: FxHashMap<(NodeId, NodeId), VecDeque<usize>> = FxHashMap::default();
        for (index, new) in edges
            .iter()
            .enumerate()
            .filter(|&(index, _)| !is_taken[index])
        {
            spare
                .entry((new.source, new.target))
                .or_default()
                .push_back(index);
        }
        // A missing edge matches any route, so the drawn ones choose first.
        moved.sort_by_key(|(_, old)| old.route.is_none());
        for (index, old) in moved {
            let choose = |list: &mut VecDeque<usize>| {
                let kept = list.iter().position(|&new| keeps(old, &edges[new]));
                list.remove(kept.unwrap_or(0))
            };
            let Some(twin) = ends(old)
                .and_then(|ends| spare.get_mut(&ends))
                .and_then(choose)
            else {
                self.fault_in(
                    instance,
                    FaultKind::Dropped,
                    Element::Edge(EdgeId::new(index)),
                    None,
                    None,
                );
                continue;
            };
            is_old[twin] = old.route.is_some();
            self.note_ports(old, twin);
            if !keeps(old, &edges[twin]) {
                self.fault(
                    FaultKind::Changed,
                    Element::Edge(EdgeId::new(twin)),
                    None,
                    None,
                );
            }
        }
        self.report.edges = (0..edges.len())
            .filter(|&index| !is_old[index])
            .map(EdgeId::new)
            .collect();
    }
}

fn index_by_name(nodes: &[Node]) -> FxHashMap<&str, usize> {
    nodes
        .iter()
        .map(|node| node.name.as_str())
        .zip(0..)
        .collect()
}

/// Finds a node that the answer has at another index.
fn find_moved(old: &Node, nodes: &[Node], by_name: &FxHashMap<&str, usize>) -> Option<usize> {
    if let Some(&index) = by_name.get(old.name.as_str()) {
        return Some(index);
    }
    if old.position.is_some() {
        return None;
    }
    // A format with ids of its own keeps an added node's name as its label.
    nodes
        .iter()
        .rposition(|new| new.label.as_ref() == Some(&old.name))
}

/// Whether a drawn edge keeps its route, or a missing one its pins.
fn keeps(old: &Edge, new: &Edge) -> bool {
    let pins = [
        (old.source_side, new.source_side),
        (old.target_side, new.target_side),
    ];
    match old.route {
        Some(_) => old.route == new.route,
        None => pins
            .into_iter()
            .all(|(old, new)| old.is_none() || old == new),
    }
}
