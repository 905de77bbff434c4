//! Boxes, spacing, crossings and making room.

#![cfg(test)]

mod common;

use std::time::Duration;

use common::{optimum, options, proved};
use orthoext::{
    Answer, Drawing, Edge, Engine, Node, NodeId, Notice, Options, Role, SolveError, Spacing,
    Status, solve,
};
use orthoext_samples::{boxes, clutter, jumble};

fn with(spacing: f64, allow_crossings: bool) -> Options {
    let mut options = options(Engine::Auto);
    (options.spacing, options.allow_crossings) = (Spacing::AtLeast(spacing), allow_crossings);
    options.time_limit = Some(Duration::from_secs(10));
    options
}

/// The same nodes and edges in the opposite order, which sends every heuristic another way.
fn reversed(drawing: &Drawing) -> Drawing {
    let mut result = Drawing::new();
    drawing
        .nodes()
        .iter()
        .rev()
        .for_each(|node| _ = result.add_node(node.clone()));
    for mut edge in drawing.edges().iter().rev().cloned() {
        [edge.source, edge.target] = [edge.source, edge.target]
            .map(|end| NodeId::new(drawing.nodes().len() - 1 - end.index()));
        result.add_edge(edge);
    }
    result
}

fn cost(answer: &Answer) -> Option<(usize, usize)> {
    Some((answer.crossings.unwrap_or(0), answer.bends?))
}

/// Every drawing has passed the checker, so no proof may contradict one that obeys stricter rules.
#[test]
fn proofs_are_consistent() {
    let (mut proofs, mut runs) = (0, 0);
    for seed in 0..60 {
        let instance = if seed % 3 == 0 {
            jumble(seed, 4)
        } else {
            boxes(seed)
        };
        let spacing = if seed % 3 == 0 { 0.125 } else { 4.0 };
        let rules = [(0.0, true), (spacing, true), (spacing, false)]
            .map(|(spacing, crossings)| with(spacing, crossings));
        let run = |instance: &Drawing, options| {
            solve(instance, options).unwrap_or_else(|error| panic!("seed {seed}: {error}"))
        };
        let answers: Vec<[Answer; 2]> = rules
            .iter()
            .map(|options| [run(&instance, options), run(&reversed(&instance), options)])
            .collect();
        for (index, answer) in answers
            .iter()
            .enumerate()
            .flat_map(|(index, pair)| pair.iter().map(move |answer| (index, answer)))
        {
            let best = answers[index..].iter().flatten().filter_map(cost).min();
            let is_proved = matches!(answer.status, Status::Optimal | Status::Infeasible);
            assert!(
                !is_proved || cost(answer) == best,
                "seed {seed}, rules {index}"
            );
            assert_ne!(answer.status, Status::Unknown, "seed {seed}, rules {index}");
            (proofs, runs) = (proofs + usize::from(is_proved), runs + 1);
        }
    }
    assert!(10 * proofs > 9 * runs, "{proofs} of {runs}");
}

/// The solver checks its own drawings and bounds, so a fault shows as an error.
#[test]
fn clutter_gets_an_answer() {
    let mut drawn = 0;
    for (seed, (spacing, allow_crossings)) in (0..400).zip(
        [(0.0, false), (6.0, false), (2.0, true)]
            .into_iter()
            .cycle(),
    ) {
        let mut options = with(spacing, allow_crossings);
        (options.time_limit, options.make_room) = (Some(Duration::from_millis(30)), seed % 4 == 0);
        let answer =
            solve(&clutter(seed), &options).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        drawn += usize::from(answer.drawing.is_some());
    }
    assert!(drawn > 100, "{drawn}");
}

fn joined(nodes: Vec<Node>, edges: &[[usize; 2]]) -> Drawing {
    let mut drawing = Drawing::new();
    nodes
        .into_iter()
        .for_each(|node| _ = drawing.add_node(node));
    edges
        .iter()
        .for_each(|&[a, b]| _ = drawing.add_edge(Edge::new(NodeId::new(a), NodeId::new(b))));
    drawing
}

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
        solve(&drawing, &with(0.0, false))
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
        &with(6.0, false),
    )
    .unwrap();
    assert!(answer.lower_bound <= 2, "down by 6, left, and down by 4");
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
        solve(&lone, &with(1.0, false)),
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
    let mut options = with(1.0, false);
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
    assert_eq!(optimum(&drawing, &with(5.0, false)), Some(0));
}

/// A square with a point in it, and a missing box that is joined to that.
fn cell(side: f64) -> Drawing {
    let mut drawing = Drawing::new();
    let corner = drawing.add_node(Node::new("corner").at(0.0, 0.0));
    drawing.add_edge(Edge::new(corner, corner).through([(side, 0.0), (side, side), (0.0, side)]));
    let inside = drawing.add_node(Node::new("inside").at(5.0, side / 2.0));
    let new = drawing.add_node(Node::new("new").sized(30.0, 10.0));
    drawing.add_edge(Edge::new(inside, new));
    drawing
}

#[test]
fn no_room_is_located_and_can_be_made() {
    let mut options = with(5.0, false);
    assert_eq!(optimum(&cell(45.0), &options), Some(0));
    let refused = proved(&cell(24.0), &options);
    assert!(
        matches!(&refused.notices[..], [Notice::NoRoom(fault)] if fault.at.is_some()),
        "{refused:?}"
    );

    options.make_room = true;
    let answer = proved(&cell(24.0), &options);
    assert_eq!(
        (
            answer.bends,
            answer.strips.iter().map(|strip| strip.width).sum::<f64>()
        ),
        (Some(0), 21.0)
    );
    assert_eq!(proved(&cell(45.0), &options).strips, []);
}

#[test]
fn room_is_made_round_two_corners() {
    let small = |name: &str, x: f64, y: f64| Node::new(name).at(x, y).sized(20.0, 20.0);
    let nodes = vec![
        small("a", 0.0, 0.0),
        small("b", 100.0, 100.0),
        small("c", -100.0, 0.0),
        small("d", 100.0, 200.0),
        Node::new("new"),
    ];
    let mut drawing = joined(nodes, &[[0, 4], [1, 4]]);
    for (index, side) in [orthoext::Side::Bottom, orthoext::Side::Left]
        .into_iter()
        .enumerate()
    {
        drawing
            .edge_mut(orthoext::EdgeId::new(index))
            .unwrap()
            .source_side = Some(side);
    }
    for (source, target, start, end) in [
        (0, 2, (-10.0, 0.0), (-90.0, 0.0)),
        (1, 3, (100.0, 110.0), (100.0, 190.0)),
    ] {
        let (mut edge, mut route) = (
            Edge::new(NodeId::new(source), NodeId::new(target)),
            orthoext::Route::default(),
        );
        (route.start, route.end) = (Some(start.into()), Some(end.into()));
        edge.route = Some(route);
        drawing.add_edge(edge);
    }
    let mut options = with(24.0, false);
    options.make_room = true;
    assert_eq!(optimum(&drawing, &with(24.0, false)), None);
    assert_eq!(optimum(&drawing, &options), Some(0));
}

#[test]
fn finding_no_strips_proves_nothing() {
    let (mut drawing, mut options) = (cell(24.0), with(40.0, false));
    drawing.add_edge(Edge::new(NodeId::new(2), NodeId::new(2)));
    assert_eq!(optimum(&drawing, &options), None);
    options.make_room = true;
    assert_eq!(solve(&drawing, &options).unwrap().status, Status::Unknown);
}

#[test]
fn crossings_come_before_bends() {
    let mut drawing = Drawing::new();
    let nodes: Vec<NodeId> = (0..5)
        .map(|index| drawing.add_node(Node::new(index.to_string())))
        .collect();
    (0..5)
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .for_each(|(a, b)| _ = drawing.add_edge(Edge::new(nodes[a], nodes[b])));
    assert_eq!(optimum(&drawing, &with(0.0, false)), None);
    assert_eq!(
        solve(&drawing, &with(0.0, true)).unwrap().crossings,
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
    assert_eq!(optimum(&drawing, &with(0.0, false)), Some(0));

    drawing.add_edge(Edge::new(c, d).straight());
    let answer = solve(&drawing, &with(0.0, false)).unwrap();
    assert_eq!(
        (answer.status, answer.bends),
        (Status::Feasible, Some(2)),
        "the bound ignores slanted edges"
    );
}
