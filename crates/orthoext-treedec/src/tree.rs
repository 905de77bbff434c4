//! From the edges of a tree to an order in which each bag comes before its parent.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::unionfind::UnionFind;

use crate::graph::from_edges;
use crate::validate::Invalid;

/// Each of `count` bags with its parent, children first. The last bag is the root.
///
/// The least leaf is taken off again and again, so an order that is right already stays.
pub(crate) fn rooted(
    count: usize,
    edges: &[(usize, usize)],
) -> Result<Vec<(usize, Option<usize>)>, Invalid> {
    require_tree(count, edges)?;
    let Some(root) = count.checked_sub(1) else {
        return Ok(Vec::new());
    };
    let neighbours = from_edges(count, edges.iter().map(|&(a, b)| [a, b]));
    let mut degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    let mut leaves: BinaryHeap<_> = (0..root)
        .filter(|&bag| degrees[bag] == 1)
        .map(Reverse)
        .collect();
    let mut order = Vec::with_capacity(count);
    while let Some(Reverse(leaf)) = leaves.pop() {
        degrees[leaf] = 0;
        let parent = neighbours[leaf]
            .iter()
            .copied()
            .find(|&other| degrees[other] > 0);
        order.push((leaf, parent));
        if let Some(parent) = parent {
            degrees[parent] -= 1;
            if degrees[parent] == 1 && parent != root {
                leaves.push(Reverse(parent));
            }
        }
    }
    order.push((root, None));
    Ok(order)
}

fn require_tree(count: usize, edges: &[(usize, usize)]) -> Result<(), Invalid> {
    let mut classes = UnionFind::<usize>::new(count);
    for &(a, b) in edges {
        if a.max(b) >= count {
            return Err(Invalid::UnknownBag(a.max(b)));
        }
        if !classes.union(a, b) {
            return Err(Invalid::Cycle(a, b));
        }
    }
    match (0..count).find(|&bag| !classes.equiv(bag, count - 1)) {
        Some(bag) => Err(Invalid::DetachedBag(bag)),
        None => Ok(()),
    }
}
