//! Any petgraph graph as a simple undirected one.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

/// Sorted neighbours, by vertex.
pub(crate) type Adjacency = Vec<Vec<usize>>;

pub(crate) fn adjacency<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> Adjacency {
    let edges = graph
        .edge_references()
        .map(|edge| [graph.to_index(edge.source()), graph.to_index(edge.target())]);
    from_edges(graph.node_bound(), edges)
}

pub(crate) fn from_edges(vertices: usize, edges: impl Iterator<Item = [usize; 2]>) -> Adjacency {
    let mut neighbours: Adjacency = vec![Vec::new(); vertices];
    for [a, b] in edges.filter(|[a, b]| a != b) {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    neighbours
}

/// Each edge once, with the smaller end first.
pub(crate) fn edges(graph: &Adjacency) -> impl Iterator<Item = [usize; 2]> + '_ {
    graph
        .iter()
        .enumerate()
        .flat_map(|(a, list)| list.iter().filter(move |&&b| a < b).map(move |&b| [a, b]))
}
