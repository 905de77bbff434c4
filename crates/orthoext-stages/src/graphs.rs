//! Graphs and their decompositions, as plain data.

use orthoext_model::SolveError;
use orthoext_treedec::{
    NiceDecomposition, Options, Step, TreeDecomposition, decompose, pace_decomposition, pace_graph,
};
use petgraph::graph::UnGraph;

use crate::explanation::{DecomposedGraph, NiceNode};

/// The exact width of the sector graph is only of interest, so it gets little work.
const WORK_FOR_EXACT_WIDTH: u64 = 2_000_000;

/// The sector graph, with a decomposition that is made only to be shown.
pub(crate) fn sector_graph<N>(graph: &UnGraph<N, ()>) -> DecomposedGraph {
    let mut options = Options::default();
    options.exact_work = WORK_FOR_EXACT_WIDTH;
    decomposed(graph, &decompose(graph, &options))
}

/// The row graph, with the decomposition that eliminates the rows in the order in which `nice` forgets them.
pub(crate) fn row_graph(
    graph: &UnGraph<(), ()>,
    nice: &NiceDecomposition,
) -> Result<DecomposedGraph, SolveError> {
    let mut order = Vec::new();
    for &step in nice.steps() {
        if let Step::Forget(row) = step {
            order.push(row);
        }
    }
    let tree = TreeDecomposition::from_elimination_order(graph, &order)
        .map_err(|error| SolveError::Internal(error.to_string()))?;
    Ok(decomposed(graph, &tree))
}

fn decomposed<N>(graph: &UnGraph<N, ()>, tree: &TreeDecomposition) -> DecomposedGraph {
    let edges = graph
        .raw_edges()
        .iter()
        .map(|edge| [edge.source().index(), edge.target().index()])
        .collect();
    DecomposedGraph {
        edges,
        width: tree.width(),
        pace_graph: pace_graph(graph),
        pace_decomposition: pace_decomposition(tree),
    }
}

/// Each step with its bag and its children.
pub(crate) fn nice_nodes(nice: &NiceDecomposition, records: &[usize]) -> Vec<NiceNode> {
    let mut nodes: Vec<NiceNode> = Vec::new();
    // The steps are in post-order, so a node's children are the last ones that have no parent yet.
    let mut without_parent: Vec<usize> = Vec::new();
    for (index, &step) in nice.steps().iter().enumerate() {
        let child_count = match step {
            Step::Leaf => 0,
            Step::Introduce(_) | Step::Forget(_) => 1,
            Step::Join => 2,
        };
        let children = without_parent.split_off(without_parent.len() - child_count);
        let mut bag = match children.first() {
            Some(&child) => nodes[child].bag.clone(),
            None => Vec::new(),
        };
        match step {
            Step::Introduce(row) => bag.push(row),
            Step::Forget(row) => bag.retain(|&other| other != row),
            Step::Leaf | Step::Join => {}
        }
        nodes.push(NiceNode {
            step,
            bag,
            children,
            records: records.get(index).copied().unwrap_or(0),
        });
        without_parent.push(index);
    }
    nodes
}
