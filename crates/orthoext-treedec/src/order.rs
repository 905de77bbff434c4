//! Finding a good elimination order: reductions, heuristics, and the exact fallback.

use arboretum_td::graph::{HashMapGraph, MutableGraph};
use arboretum_td::heuristic_elimination_order::{MinDegreeDecomposer, MinFillDecomposer};
use arboretum_td::lowerbound::{LowerboundHeuristic, MinorMinWidth};
use arboretum_td::solver::AtomSolver;
use petgraph::visit::{IntoEdgeReferences, NodeIndexable};
use rustc_hash::FxHashSet;

use crate::decomposition::TreeDecomposition;
use crate::exact::{Budget, Search, order_within};
use crate::graph::{Adjacency, adjacency, edges};
use crate::options::Options;
use crate::reduce::{CORE_DEGREE, Reduced, reduce};

/// Min-fill and the lower bound take quadratic time, and cannot be cancelled.
const LARGEST_CORE_FOR_MIN_FILL: usize = 1000;

/// The narrowest decomposition that the options allow to be found, with a lower bound.
pub fn decompose<G: IntoEdgeReferences + NodeIndexable>(
    graph: G,
    options: &Options,
) -> TreeDecomposition {
    let graph = adjacency(graph);
    let Reduced {
        mut order,
        mut lower_bound,
        core,
        names,
    } = reduce(&graph);
    if !core.is_empty() {
        let (core_order, core_bound) = order_core(&core, options);
        order.extend(core_order.into_iter().map(|vertex| names[vertex]));
        lower_bound = lower_bound.max(core_bound);
    }
    TreeDecomposition {
        lower_bound,
        ..TreeDecomposition::eliminating(&graph, &order)
    }
}

/// The narrowest order that is found for a core, and a lower bound on its treewidth.
fn order_core(core: &Adjacency, options: &Options) -> (Vec<usize>, usize) {
    let mut graph = HashMapGraph::new();
    for [a, b] in edges(core) {
        graph.add_edge(a, b);
    }
    let width = |order: &Vec<usize>| TreeDecomposition::eliminating(core, order).width();

    let mut candidates = Vec::new();
    let mut lower_bound = CORE_DEGREE;
    if core.len() <= LARGEST_CORE_FOR_MIN_FILL {
        candidates.extend(MinFillDecomposer::with_graph(&graph).compute_order_and_decomposition());
        lower_bound = lower_bound.max(MinorMinWidth::with_graph(&graph).compute());
    }
    candidates.extend(MinDegreeDecomposer::with_graph(&graph).compute_order_and_decomposition());
    let mut best = candidates
        .into_iter()
        .map(|found| completed(found.permutation, core.len()))
        .min_by_key(width)
        .unwrap_or_else(|| (0..core.len()).collect());

    let mut budget = Budget::new(options);
    while lower_bound < width(&best) {
        match order_within(core, width(&best) - 1, &mut budget) {
            Search::Found(narrower) => best = narrower,
            Search::Impossible => lower_bound = width(&best),
            Search::OutOfBudget => break,
        }
    }
    (best, lower_bound)
}

/// The heuristics may leave out the last clique.
fn completed(mut order: Vec<usize>, vertices: usize) -> Vec<usize> {
    let mut seen = FxHashSet::default();
    order.extend(0..vertices);
    order.retain(|&vertex| seen.insert(vertex));
    order
}
