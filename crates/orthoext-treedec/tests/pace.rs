//! Decompositions from PACE files and from a caller's bags.
#![cfg(test)]

use orthoext_treedec::petgraph::graph::UnGraph;
use orthoext_treedec::{
    Invalid, Options, TreeDecomposition, decompose, pace_decomposition, pace_graph,
    read_pace_decomposition, read_pace_graph,
};
use rand::{Rng, SeedableRng, rngs::StdRng, seq::SliceRandom};

fn random_graph(rng: &mut StdRng) -> UnGraph<(), ()> {
    let mut graph = UnGraph::default();
    let nodes: Vec<_> = (0..rng.gen_range(0..12))
        .map(|_| graph.add_node(()))
        .collect();
    for _ in 0..rng.gen_range(0..=2 * nodes.len()) {
        graph.add_edge(*nodes.choose(rng).unwrap(), *nodes.choose(rng).unwrap(), ());
    }
    graph
}

#[test]
fn what_is_written_is_read_back_in_any_order() {
    let rng = &mut StdRng::seed_from_u64(0);
    for _ in 0..200 {
        let graph = random_graph(rng);
        let text = pace_graph(&graph);
        assert_eq!(pace_graph(&read_pace_graph(&text).unwrap()), text);

        let text = pace_decomposition(&decompose(&graph, &Options::default()));
        let mut lines: Vec<&str> = text.lines().collect();
        lines[1..].shuffle(rng);
        let tree = read_pace_decomposition(&lines.join("\n")).unwrap();
        assert_eq!(pace_decomposition(&tree), text);
    }
}

#[test]
fn bags_in_any_order_have_a_nice_form() {
    let rng = &mut StdRng::seed_from_u64(1);
    for _ in 0..200 {
        let graph = random_graph(rng);
        let tree = decompose(&graph, &Options::default());
        let mut position_of: Vec<usize> = (0..tree.bags().len()).collect();
        position_of.shuffle(rng);
        let mut bags = vec![Vec::new(); position_of.len()];
        for (bag, &position) in tree.bags().zip(&position_of) {
            bags[position] = bag.iter().rev().copied().collect();
        }
        let edges: Vec<_> = tree
            .tree_edges()
            .map(|(a, b)| (position_of[a], position_of[b]))
            .collect();

        let own = TreeDecomposition::from_bags(&graph, bags, &edges).unwrap();
        assert_eq!(own.width(), tree.width());
        assert!(own.tree_edges().all(|(bag, parent)| bag < parent));
        assert_eq!(own.nice().validate(&graph), Ok(()));
    }
}

#[test]
fn bags_that_are_no_decomposition_are_refused() {
    let path = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2)]);
    let error = |second: &[usize], edges: &[(usize, usize)]| {
        TreeDecomposition::from_bags(&path, vec![vec![0, 1], second.to_vec()], edges).unwrap_err()
    };
    assert_eq!(error(&[1, 2], &[]), Invalid::DetachedBag(0));
    assert_eq!(error(&[1, 2], &[(0, 2)]), Invalid::UnknownBag(2));
    assert_eq!(error(&[1, 2], &[(0, 1), (1, 0)]), Invalid::Cycle(1, 0));
    assert_eq!(error(&[2], &[(0, 1)]), Invalid::EdgeInNoBag(1, 2));
    assert_eq!(
        error(&[1, 2, usize::MAX], &[(0, 1)]),
        Invalid::UnknownVertex(usize::MAX)
    );
}

#[test]
fn comments_marks_and_line_ends_change_nothing() {
    let plain = "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n";
    let untidy = "\u{feff}c a path\n\n s  td\t2 2 3 \nb 2 3 2\nc\n2 1\nb 1 1 2";
    for end in ["\n", "\r\n", "\r"] {
        let tree = read_pace_decomposition(&untidy.replace('\n', end)).unwrap();
        assert_eq!(pace_decomposition(&tree), plain);
        let broken = format!("{untidy}\n1 3").replace('\n', end);
        assert_eq!(read_pace_decomposition(&broken).unwrap_err().line(), 8);
    }
}

#[test]
fn a_bad_decomposition_names_its_line() {
    let cases = [
        ("", "line 1: there is no header"),
        ("c\np tw 2 1\n1 2", "line 2: this is not the header"),
        ("s td 1 1 -1", "line 1: \"-1\" is not a whole number"),
        ("s td 4000000000 1 1\nb 1 1", "line 1: bag 2 is missing"),
        (
            "s td 1 1 4000000000\nb 1 1",
            "line 1: vertex 2 is in no bag",
        ),
        (
            "s td 1 2 1\nb 1 1",
            "line 1: the header gives the size of the largest bag as 2",
        ),
        ("s td 1 1 1\nb", "line 2: the bag has no number"),
        ("s td 1 1 1\nb 1 0", "line 2: there is no vertex 0"),
        ("s td 1 1 1\nb 1 2", "line 2: vertex 2 is beyond"),
        (
            "s td 1 1 1\nb 1 1\nb 1 1",
            "line 3: bag 1 is on line 2 already",
        ),
        ("s td 1 1 1\nb 1 1\n1 1 1", "line 3: this is not an edge"),
        (
            "s td 2 1 1\nb 1 1\nb 2\n1 2\n1 2",
            "line 5: the edge 1 2 closes a cycle",
        ),
        (
            "s td 2 1 1\nb 1 1\nb 2",
            "line 2: bag 1 is not connected to bag 2",
        ),
        (
            "s td 3 1 1\nb 1 1\nb 2\nb 3 1\n1 2\n2 3",
            "line 2: the bags of vertex 1 are not connected",
        ),
    ];
    for (text, start) in cases {
        let message = read_pace_decomposition(text).unwrap_err().to_string();
        assert!(
            message.starts_with(start) && message.contains("; "),
            "{message}"
        );
    }
}

#[test]
fn a_bad_graph_names_its_line() {
    let cases = [
        ("1 2", "line 1: this is not the header"),
        (
            "p tw 2 4000000000\n1 2",
            "line 1: the header gives the number of edges as 4000000000",
        ),
        (
            "p tw 4000000000 1\n1 2",
            "line 1: 4000000000 vertices are too many",
        ),
        ("p tw 2 1\n1 3", "line 2: vertex 3 is beyond"),
    ];
    for (text, start) in cases {
        let message = read_pace_graph(text).unwrap_err().to_string();
        assert!(
            message.starts_with(start) && message.contains("; "),
            "{message}"
        );
    }
}
