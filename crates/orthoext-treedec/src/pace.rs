//! The text formats of the PACE treewidth challenges, which count from 1.

use petgraph::visit::{IntoEdgeReferences, NodeIndexable};

use crate::TreeDecomposition;
use crate::graph::{adjacency, edges};

/// A graph as a `.gr` file.
pub fn pace_graph<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> String {
    let graph = adjacency(graph);
    let header = format!("p tw {} {}\n", graph.len(), edges(&graph).count());
    [header]
        .into_iter()
        .chain(edges(&graph).map(|[a, b]| format!("{} {}\n", a + 1, b + 1)))
        .collect()
}

/// A decomposition as a `.td` file.
pub fn pace_decomposition(tree: &TreeDecomposition) -> String {
    let largest = tree.bags().map(<[usize]>::len).max().unwrap_or(0);
    let vertices = tree.bags().flatten().max().map_or(0, |last| last + 1);
    let header = format!("s td {} {largest} {vertices}\n", tree.bags().len());
    let members = |bag: &[usize]| {
        bag.iter()
            .map(|vertex| format!(" {}", vertex + 1))
            .collect::<String>()
    };
    let bags = tree
        .bags()
        .zip(1..)
        .map(|(bag, number): (_, usize)| format!("b {number}{}\n", members(bag)));
    let edges = tree
        .tree_edges()
        .map(|(a, b)| format!("{} {}\n", a + 1, b + 1));
    [header].into_iter().chain(bags).chain(edges).collect()
}
