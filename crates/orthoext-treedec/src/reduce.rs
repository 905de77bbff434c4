//! The exact reduction: eliminating the vertices of degree at most 2.

use rustc_hash::FxHashSet;

use crate::graph::{Adjacency, edges, from_edges};

/// The least degree in a core, and so a lower bound on its treewidth.
pub(crate) const CORE_DEGREE: usize = 3;

pub(crate) struct Reduced {
    /// The vertices that were eliminated.
    pub(crate) order: Vec<usize>,
    pub(crate) lower_bound: usize,
    /// A minor in which every degree is at least [`CORE_DEGREE`].
    pub(crate) core: Adjacency,
    /// For each vertex of the core, its index in the graph.
    pub(crate) names: Vec<usize>,
}

/// Eliminates a vertex of least degree while that is at most 2. What is left is always a minor.
pub(crate) fn reduce(graph: &Adjacency) -> Reduced {
    let mut neighbours = graph.clone();
    let mut degrees: Vec<usize> = graph.iter().map(Vec::len).collect();
    let mut fill: FxHashSet<[usize; 2]> = FxHashSet::default();
    let mut is_left = vec![true; graph.len()];
    // By degree. A vertex is listed again whenever its degree falls.
    let mut ready: [Vec<usize>; CORE_DEGREE] = Default::default();
    for vertex in (0..graph.len()).rev() {
        if degrees[vertex] < CORE_DEGREE {
            ready[degrees[vertex]].push(vertex);
        }
    }

    let mut order = Vec::with_capacity(graph.len());
    let mut lower_bound = 0;
    while let Some(vertex) = ready.iter_mut().find_map(Vec::pop) {
        if !is_left[vertex] {
            continue;
        }
        is_left[vertex] = false;
        order.push(vertex);
        let mut around = std::mem::take(&mut neighbours[vertex]);
        around.retain(|&other| is_left[other]);
        lower_bound = lower_bound.max(around.len());
        if let [a, b] = around[..]
            && graph[a].binary_search(&b).is_err()
            && fill.insert([a.min(b), a.max(b)])
        {
            // A new edge takes the place of the path, so both degrees stay.
            neighbours[a].push(b);
            neighbours[b].push(a);
            continue;
        }
        for other in around {
            degrees[other] -= 1;
            if degrees[other] < CORE_DEGREE {
                ready[degrees[other]].push(other);
            }
        }
    }

    let names: Vec<usize> = (0..graph.len()).filter(|&vertex| is_left[vertex]).collect();
    let in_core = |vertex: usize| names.binary_search(&vertex).ok();
    let core_edges = edges(&neighbours).filter_map(|[a, b]| Some([in_core(a)?, in_core(b)?]));
    let core = from_edges(names.len(), core_edges);
    Reduced {
        order,
        lower_bound,
        core,
        names,
    }
}
