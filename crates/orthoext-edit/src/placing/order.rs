//! The order in which missing nodes are placed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use orthoext_model::{NodeId, Role};

use super::subject::neighbours;
use crate::board::Board;

/// The missing nodes, in clusters that are joined among themselves. Those that hang on the drawing come first.
///
/// Within a cluster the next node is the one with most neighbours before it, since it has the least choice.
pub(super) fn clusters(board: &Board) -> Vec<Vec<NodeId>> {
    let nodes = board.drawing.nodes();
    let mut is_taken: Vec<bool> = nodes.iter().map(|node| node.position.is_some()).collect();
    let mut ties = vec![0; nodes.len()];
    let mut seeds: Vec<NodeId> = board.drawing.missing_nodes().collect();
    for &node in &seeds {
        ties[node.index()] = neighbours(board, node)
            .filter(|other| is_taken[other.index()])
            .count();
    }
    seeds.sort_by_key(|&node| {
        let edges = board.edges_at(node);
        let is_target = edges
            .iter()
            .any(|edge| board.drawing.edges()[edge.index()].target == node);
        (
            nodes[node.index()].role != Role::Group,
            Reverse(ties[node.index()]),
            edges.is_empty(),
            is_target,
        )
    });

    let mut clusters = Vec::new();
    for seed in seeds {
        let mut cluster = Vec::new();
        let mut queue = BinaryHeap::new();
        if !is_taken[seed.index()] {
            queue.push((0, Reverse(seed)));
        }
        while let Some((_, Reverse(node))) = queue.pop() {
            if is_taken[node.index()] {
                continue;
            }
            is_taken[node.index()] = true;
            cluster.push(node);
            for next in neighbours(board, node) {
                ties[next.index()] += 1;
                queue.push((ties[next.index()], Reverse(next)));
            }
        }
        if !cluster.is_empty() {
            clusters.push(cluster);
        }
    }
    clusters
}
