//! Widths against arboretum-td's exact solver, and the checks against broken input.
#![cfg(test)]

use std::sync::Arc;

use arboretum_td::graph::{HashMapGraph, MutableGraph};
use arboretum_td::solver::Solver;
use orthoext_treedec::{
    Invalid, Options, Step, TreeDecomposition, decompose, pace_decomposition, pace_graph,
};
use petgraph::graph::UnGraph;
use rand::{Rng, SeedableRng, rngs::StdRng, seq::SliceRandom};

fn random_graph(seed: u64) -> UnGraph<(), ()> {
    let mut rng = StdRng::seed_from_u64(seed);
    let count = rng.gen_range(2..18u32);
    let edges = rng.gen_range(1..4 * count);
    UnGraph::from_edges((0..edges).map(|_| (rng.gen_range(0..count), rng.gen_range(0..count))))
}

fn grid(side: u32) -> UnGraph<(), ()> {
    let across = (0..side * side)
        .filter(|v| v % side + 1 < side)
        .map(|v| (v, v + 1));
    UnGraph::from_edges(across.chain((0..side * (side - 1)).map(|v| (v, v + side))))
}

#[test]
fn widths_are_exact() {
    for seed in 0..300 {
        let graph = random_graph(seed);
        let mut oracle = HashMapGraph::new();
        for vertex in graph.node_indices() {
            oracle.add_vertex(vertex.index());
        }
        for edge in graph.raw_edges() {
            if edge.source() != edge.target() {
                oracle.add_edge(edge.source().index(), edge.target().index());
            }
        }

        let tree = decompose(&graph, &Options::default());
        assert_eq!(tree.validate(&graph), Ok(()), "seed {seed}");
        assert!(tree.is_optimal(), "seed {seed}");
        // The oracle joins isolated vertices in bags of two.
        assert_eq!(
            (tree.width() + 1).max(2),
            Solver::default_exact().solve(&oracle).max_bag_size.max(2),
            "seed {seed}"
        );
    }
}

#[test]
fn every_order_and_root_gives_a_valid_nice_form() {
    for seed in 0..200 {
        let graph = random_graph(seed);
        let mut order: Vec<usize> = (0..graph.node_count()).collect();
        order.shuffle(&mut StdRng::seed_from_u64(seed));
        let tree = TreeDecomposition::from_elimination_order(&graph, &order).unwrap();
        assert_eq!(tree.nice().validate(&graph), Ok(()), "seed {seed}");
        let nice = tree.nice_ending_at(order[0]);
        assert_eq!(nice.validate(&graph), Ok(()), "seed {seed}");
        assert_eq!(nice.steps().last(), Some(&Step::Forget(order[0])));
    }
}

#[test]
fn the_exact_search_closes_the_gap_unless_it_is_cancelled() {
    let tree = decompose(&grid(5), &Options::default());
    assert_eq!((tree.width(), tree.is_optimal()), (5, true));

    let mut options = Options::default();
    options.cancel = Some(Arc::new(|| true));
    let tree = decompose(&grid(12), &options);
    assert_eq!(
        (tree.validate(&grid(12)), tree.is_optimal()),
        (Ok(()), false)
    );
}

#[test]
fn a_long_path_needs_no_join_and_no_deep_stack() {
    let path = UnGraph::<(), ()>::from_edges((0..100_000u32).map(|v| (v, v + 1)));
    let nice = decompose(&path, &Options::default()).nice_ending_at(0);
    assert_eq!(nice.width(), 1);
    assert!(!nice.steps().contains(&Step::Join));
}

#[test]
fn a_decomposition_of_another_graph_is_rejected() {
    let path = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    let tree = decompose(&path, &Options::default());
    assert_eq!(
        tree.validate(&UnGraph::<(), ()>::from_edges([(0, 2)])),
        Err(Invalid::EdgeInNoBag(0, 2))
    );
    assert_eq!(
        tree.validate(&UnGraph::<(), ()>::from_edges([(2, 3)])),
        Err(Invalid::VertexInNoBag(3))
    );
    assert_eq!(
        TreeDecomposition::from_elimination_order(&path, &[0, 1, 1]),
        Err(Invalid::Disconnected(1))
    );
}

#[test]
fn a_star_has_joins() {
    let star = UnGraph::<(), ()>::from_edges([(0, 1), (0, 2), (0, 3)]);
    let tree = decompose(&star, &Options::default());
    let steps = tree.nice_ending_at(3);
    insta::assert_snapshot!(format!(
        "{}{}{:?}",
        pace_graph(&star),
        pace_decomposition(&tree),
        steps.steps()
    ));
}
