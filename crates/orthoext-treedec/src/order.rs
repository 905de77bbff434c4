//! Finding a good elimination order: reductions, heuristics, and the exact fallback.

use std::fmt;
use std::sync::Arc;

use arboretum_td::graph::{HashMapGraph, MutableGraph};
use arboretum_td::heuristic_elimination_order::{MinDegreeDecomposer, MinFillDecomposer};
use arboretum_td::lowerbound::{LowerboundHeuristic, MinorMinWidth};
use arboretum_td::solver::AtomSolver;
use petgraph::visit::{IntoEdgeReferences, NodeIndexable};
use rustc_hash::FxHashSet;

use crate::TreeDecomposition;
use crate::exact::{Budget, order_within};
use crate::graph::{Adjacency, adjacency, edges, from_edges};

/// Min-fill and the lower bound take quadratic time, and cannot be cancelled.
const LARGEST_CORE_FOR_MIN_FILL: usize = 1000;

/// Limits on the exact search. Start from [`Options::default`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// How much work it may do, in units of roughly ten nanoseconds. 0 keeps to the heuristics.
    pub exact_work: u64,
    /// Asked often; once it says true, the best decomposition so far is returned.
    pub cancel: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            exact_work: 100_000_000,
            cancel: None,
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("exact_work", &self.exact_work)
            .finish_non_exhaustive()
    }
}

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

struct Reduced {
    order: Vec<usize>,
    lower_bound: usize,
    /// A minor in which every degree is at least 3.
    core: Adjacency,
    names: Vec<usize>,
}

/// Eliminates a vertex of least degree while that is at most 2. What is left is always a minor.
fn reduce(graph: &Adjacency) -> Reduced {
    let mut neighbours = graph.clone();
    let mut degrees: Vec<usize> = graph.iter().map(Vec::len).collect();
    let mut fill: FxHashSet<[usize; 2]> = FxHashSet::default();
    let mut is_left = vec![true; graph.len()];
    let mut ready: [Vec<usize>; 3] = Default::default();
    (0..graph.len())
        .rev()
        .filter(|&v| degrees[v] < 3)
        .for_each(|v| ready[degrees[v]].push(v));
    let (mut order, mut lower_bound) = (Vec::with_capacity(graph.len()), 0);
    while let Some(vertex) = ready.iter_mut().find_map(Vec::pop) {
        if !std::mem::take(&mut is_left[vertex]) {
            continue;
        }
        order.push(vertex);
        let mut around = std::mem::take(&mut neighbours[vertex]);
        around.retain(|&other| is_left[other]);
        lower_bound = lower_bound.max(around.len());
        if let [a, b] = around[..]
            && graph[a].binary_search(&b).is_err()
            && fill.insert([a.min(b), a.max(b)])
        {
            neighbours[a].push(b);
            neighbours[b].push(a);
            continue;
        }
        for other in around {
            degrees[other] -= 1;
            ready
                .get_mut(degrees[other])
                .into_iter()
                .for_each(|list| list.push(other));
        }
    }
    let names: Vec<usize> = (0..graph.len()).filter(|&vertex| is_left[vertex]).collect();
    let renamed =
        |[a, b]: [usize; 2]| Some([names.binary_search(&a).ok()?, names.binary_search(&b).ok()?]);
    let core = from_edges(names.len(), edges(&neighbours).filter_map(renamed));
    Reduced {
        order,
        lower_bound,
        core,
        names,
    }
}

fn order_core(core: &Adjacency, options: &Options) -> (Vec<usize>, usize) {
    let mut graph = HashMapGraph::new();
    edges(core).for_each(|[a, b]| graph.add_edge(a, b));
    let is_small = core.len() <= LARGEST_CORE_FOR_MIN_FILL;
    let min_degree = MinDegreeDecomposer::with_graph(&graph).compute_order_and_decomposition();
    let min_fill =
        is_small.then(|| MinFillDecomposer::with_graph(&graph).compute_order_and_decomposition());
    let orders = min_fill
        .flatten()
        .into_iter()
        .chain(min_degree)
        .map(|found| completed(found.permutation, core.len()));
    let width = |order: &Vec<usize>| TreeDecomposition::eliminating(core, order).width();
    let mut best = orders
        .min_by_key(width)
        .unwrap_or_else(|| (0..core.len()).collect());

    let mut lower_bound = if is_small {
        MinorMinWidth::with_graph(&graph).compute().max(3)
    } else {
        3
    };
    let mut budget = Budget::new(options);
    while lower_bound < width(&best) {
        match order_within(core, width(&best) - 1, &mut budget) {
            Ok(Some(narrower)) => best = narrower,
            Ok(None) => lower_bound = width(&best),
            Err(_) => break,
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
