//! The text formats of the PACE treewidth challenges, which count from 1.

use petgraph::visit::{IntoEdgeReferences, NodeIndexable};

use crate::decomposition::TreeDecomposition;
use crate::graph::{adjacency, edges};

/// A graph as a `.gr` file.
pub fn pace_graph<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> String {
    let graph = adjacency(graph);
    let mut text = format!("p tw {} {}\n", graph.len(), edges(&graph).count());
    for [a, b] in edges(&graph) {
        text += &edge_line(a, b);
    }
    text
}

/// A decomposition as a `.td` file.
pub fn pace_decomposition(tree: &TreeDecomposition) -> String {
    let largest = tree.bags().map(<[usize]>::len).max().unwrap_or(0);
    let vertices = tree.bags().flatten().max().map_or(0, |last| last + 1);
    let mut text = format!("s td {} {largest} {vertices}\n", tree.bags().len());
    for (index, bag) in tree.bags().enumerate() {
        text += &format!("b {}", index + 1);
        for vertex in bag {
            text += &format!(" {}", vertex + 1);
        }
        text.push('\n');
    }
    for (bag, parent) in tree.tree_edges() {
        text += &edge_line(bag, parent);
    }
    text
}

fn edge_line(a: usize, b: usize) -> String {
    format!("{} {}\n", a + 1, b + 1)
}
