//! Matching an answer with its instance: what is kept, and what is new.

use std::collections::VecDeque;

use orthoext_model::{Drawing, Edge, EdgeId, Element, FaultKind, NodeId, Role};
use rustc_hash::FxHashMap;

use crate::Checker;

impl Checker<'_> {
    pub(crate) fn compare_with(&mut self, instance: &Drawing) {
        let twins = self.compare_nodes(instance);
        self.compare_edges(instance, &twins);
    }

    /// Returns the answer's id for each node of the instance.
    fn compare_nodes(&mut self, instance: &Drawing) -> Vec<Option<NodeId>> {
        let nodes = self.drawing.nodes();
        let mut by_name: Option<FxHashMap<&str, usize>> = None;
        let mut is_old = vec![false; nodes.len()];
        let mut twins = Vec::with_capacity(instance.nodes().len());
        for (index, old) in instance.nodes().iter().enumerate() {
            let twin = nodes
                .get(index)
                .filter(|new| new.name == old.name)
                .map(|_| index)
                .or_else(|| {
                    let all = || {
                        nodes
                            .iter()
                            .enumerate()
                            .map(|(i, node)| (node.name.as_str(), i))
                            .collect()
                    };
                    by_name
                        .get_or_insert_with(all)
                        .get(old.name.as_str())
                        .copied()
                        .or_else(|| {
                            // A format with ids of its own keeps an added node's name as its label.
                            nodes.iter().rposition(|new| {
                                old.position.is_none() && new.label.as_ref() == Some(&old.name)
                            })
                        })
                });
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
            let is_resized = (is_old[twin] || old.size.is_some())
                && old.size != new.size
                && (old.is_box() || new.is_box());
            if is_resized || (is_old[twin] && old.position != new.position) {
                self.fault(
                    FaultKind::Changed,
                    Element::Node(NodeId::new(twin)),
                    None,
                    None,
                );
            }
        }
        self.report.nodes = (0..nodes.len())
            .filter(|&index| !is_old[index])
            .map(NodeId::new)
            .collect();
        twins
    }

    fn compare_edges(&mut self, instance: &Drawing, twins: &[Option<NodeId>]) {
        let edges = self.drawing.edges();
        let ends = |old: &Edge| twins[old.source.index()].zip(twins[old.target.index()]);
        let (mut is_taken, mut is_old) = (vec![false; edges.len()], vec![false; edges.len()]);
        let mut moved = Vec::new();
        for (index, old) in instance.edges().iter().enumerate() {
            match edges.get(index) {
                Some(new) if ends(old) == Some((new.source, new.target)) && keeps(old, new) => {
                    (is_taken[index], is_old[index]) = (true, old.route.is_some());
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
                list.remove(
                    list.iter()
                        .position(|&i| keeps(old, &edges[i]))
                        .unwrap_or(0),
                )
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
