//! Boxes, groups, spacing and crossings.

#![cfg(test)]

mod common;

use std::time::Duration;

use common::{joined, optimum, options, rules};
use orthoext::{Drawing, Edge, Engine, Node, NodeId, Role, SolveError, Status, solve};

fn with_role(mut node: Node, role: Role) -> Node {
    node.role = role;
    node
}

#[test]
fn a_point_that_faces_a_box_needs_no_bend() {
    for (x, y) in [(-30.0, 5.0), (30.0, 5.0), (5.0, -30.0), (5.0, 30.0)] {
        let drawing = joined(
            vec![
                Node::new("point").at(x, y),
                Node::new("box").at(0.0, 0.0).sized(20.0, 20.0),
            ],
            &[[0, 1]],
        );
        assert_eq!(
            [Engine::Dp, Engine::Search].map(|engine| optimum(&drawing, &options(engine))),
            [Some(0); 2]
        );
    }
}

#[test]
fn edges_do_not_meet_through_a_flat_box() {
    let nodes = vec![
        Node::new("above").at(0.0, -9.0),
        Node::new("bar").at(0.0, 0.0).sized(20.0, 0.0),
        Node::new("below").at(0.0, 9.0),
    ];
    assert_eq!(
        optimum(&joined(nodes, &[[0, 1], [2, 1]]), &options(Engine::Auto)),
        Some(1)
    );
}

#[test]
fn groups_that_overlap_can_be_joined() {
    let group =
        |name: &str, at: f64| with_role(Node::new(name).at(at, at).sized(20.0, 20.0), Role::Group);
    let mut options = options(Engine::Auto);
    options.time_limit = Some(Duration::ZERO);
    let drawing = joined(
        vec![group("a", 0.0), group("b", 5.0), Node::new("c")],
        &[[0, 2], [1, 2], [0, 1]],
    );
    assert_ne!(
        solve(&drawing, &options).unwrap().status,
        Status::Infeasible
    );
    assert!(
        solve(&drawing, &rules(0.0, false))
            .unwrap()
            .drawing
            .is_some()
    );
}

#[test]
fn an_edge_may_turn_close_to_its_group() {
    let wall = Node::new("wall").at(-5.0, -10.0).sized(30.0, 10.0);
    let group = with_role(
        Node::new("group").at(-20.0, 10.0).sized(10.0, 0.0),
        Role::Group,
    );
    let answer = solve(
        &joined(vec![Node::new("a").at(20.0, 0.0), wall, group], &[[0, 2]]),
        &rules(6.0, false),
    )
    .unwrap();
    // Down by 6, left, and down by 4 keeps the spacing, which does not apply to the edge's own group.
    assert!(answer.lower_bound <= 2, "{answer:?}");
    assert!(answer.drawing.is_some(), "{answer:?}");
    assert_eq!(answer.bends, Some(2), "{answer:?}");
}

#[test]
fn lengths_that_rounding_swallows_are_no_panic() {
    let far = |x: f64| Node::new("far").at(x, 0.0).sized(10.0, 10.0);
    let lone = joined(
        vec![
            far(1e19),
            Node::new("new").sized(10.0, 10.0),
            Node::new("next"),
        ],
        &[[1, 2]],
    );
    assert!(matches!(
        solve(&lone, &rules(1.0, false)),
        Err(SolveError::TooFine { axis: 'x', .. })
    ));
    let wide = joined(
        vec![
            Node::new("a").at(1e300, 0.0),
            Node::new("b").at(0.0, 0.0),
            Node::new("c"),
        ],
        &[],
    );
    assert_eq!(
        solve(&wide, &options(Engine::Auto)),
        Err(SolveError::OutOfRange)
    );
    let mut options = rules(1.0, false);
    options.time_limit = Some(Duration::from_millis(30));
    let outcome = solve(
        &joined(vec![far(1e19), Node::new("near").at(0.0, 0.0)], &[[1, 0]]),
        &options,
    );
    assert!(
        !matches!(outcome, Err(SolveError::Internal(_))),
        "{outcome:?}"
    );
}

#[test]
fn a_covered_point_and_a_hidden_node_take_no_edge() {
    let mut twins = joined(
        vec![
            Node::new("a").at(0.0, 0.0),
            Node::new("b").at(0.0, 0.0),
            Node::new("c"),
        ],
        &[[0, 2]],
    );
    twins.add_edge(Edge::new(NodeId::new(0), NodeId::new(1)).straight());
    assert_eq!(optimum(&twins, &options(Engine::Auto)), None);
    let hidden = joined(
        vec![
            with_role(Node::new("a").at(0.0, 0.0), Role::Hidden),
            Node::new("b"),
        ],
        &[[0, 1]],
    );
    assert_eq!(
        hidden.validate().unwrap_err().flaw,
        orthoext::Flaw::HiddenEnd
    );
}

/// Two boxes at different levels, and a missing box of this height between them.
fn between_levels(height: f64) -> Drawing {
    let mut drawing = Drawing::new();
    let [a, b] = [("a", 0.0, 0.0), ("b", 200.0, 100.0)]
        .map(|(name, x, y)| drawing.add_node(Node::new(name).at(x, y).sized(20.0, 20.0)));
    let new = drawing.add_node(Node::new("new").sized(20.0, height));
    for (end, side) in [(a, orthoext::Side::Right), (b, orthoext::Side::Left)] {
        let mut edge = Edge::new(end, new);
        edge.source_side = Some(side);
        drawing.add_edge(edge);
    }
    drawing
}

#[test]
fn a_tall_box_saves_a_bend() {
    assert_eq!(
        [80.0, 81.0].map(|height| optimum(&between_levels(height), &options(Engine::Auto))),
        [Some(1), Some(0)]
    );
    assert_eq!(
        solve(&between_levels(80.0), &options(Engine::Dp)),
        Err(SolveError::BoxesNeedSearch)
    );
}

#[test]
fn a_box_takes_any_number_of_edges() {
    let mut drawing = Drawing::new();
    let hub = drawing.add_node(Node::new("hub").sized(100.0, 20.0));
    for index in 0..7 {
        let spoke = drawing.add_node(Node::new(index.to_string()).at(10.0 * f64::from(index), 0.0));
        drawing.add_edge(Edge::new(spoke, hub));
    }
    assert_eq!(optimum(&drawing, &rules(5.0, false)), Some(0));
}

#[test]
fn crossings_come_before_bends() {
    let mut drawing = Drawing::new();
    let nodes: Vec<NodeId> = (0..5)
        .map(|index| drawing.add_node(Node::new(index.to_string())))
        .collect();
    for (index, &a) in nodes.iter().enumerate() {
        for &b in &nodes[..index] {
            drawing.add_edge(Edge::new(a, b));
        }
    }
    assert_eq!(optimum(&drawing, &rules(0.0, false)), None);
    assert_eq!(
        solve(&drawing, &rules(0.0, true)).unwrap().crossings,
        Some(1)
    );
}

#[test]
fn a_slanted_edge_is_in_the_way_and_a_group_is_not() {
    let mut drawing = Drawing::new();
    let points = [
        ("a", 0.0, 0.0),
        ("b", 40.0, 0.0),
        ("c", 10.0, -10.0),
        ("d", 30.0, 10.0),
    ];
    let [a, b, c, d] = points.map(|(name, x, y)| drawing.add_node(Node::new(name).at(x, y)));
    drawing.add_node(with_role(
        Node::new("group").at(20.0, 0.0).sized(30.0, 50.0),
        Role::Group,
    ));
    drawing.add_edge(Edge::new(a, b));
    assert_eq!(optimum(&drawing, &rules(0.0, false)), Some(0));

    drawing.add_edge(Edge::new(c, d).straight());
    let answer = solve(&drawing, &rules(0.0, false)).unwrap();
    assert_eq!(
        (answer.status, answer.bends),
        (Status::Feasible, Some(2)),
        "the bound ignores slanted edges"
    );
}
