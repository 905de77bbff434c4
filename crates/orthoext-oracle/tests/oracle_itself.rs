//! Brute force finds known optima, false claims are caught, and failures shrink.
#![cfg(test)]

use orthoext::{Answer, Drawing, Edge, EdgeEnd, EdgeId, Node, NodeId, Port, Role, Side, Status};
use orthoext_oracle::{Cost, FailureKind, Verdict, brute_force, judge, shrink};
use orthoext_samples::{Case, Disguise, tiny};

/// These nodes, with missing edges between those at these positions, and a spacing of 1.
fn joined(nodes: Vec<Node>, edges: &[[usize; 2]]) -> Case {
    let mut instance = Drawing::new();
    for node in nodes {
        instance.add_node(node);
    }
    for &[a, b] in edges {
        instance.add_edge(Edge::new(NodeId::new(a), NodeId::new(b)));
    }
    Case {
        instance,
        spacing: 1.0,
        ..Case::default()
    }
}

fn point(x: f64, y: f64) -> Node {
    Node::new(format!("{x},{y}")).at(x, y)
}

fn bends(case: &Case) -> Option<usize> {
    brute_force(case).map(|witness| witness.cost.bends)
}

#[test]
fn a_loop_needs_fewer_bends_at_a_box() {
    assert_eq!(bends(&joined(vec![point(0.0, 0.0)], &[[0, 0]])), Some(3));
    let node = point(0.0, 0.0).sized(4.0, 4.0);
    assert_eq!(bends(&joined(vec![node], &[[0, 0]])), Some(2));
}

#[test]
fn text_is_in_the_way_and_a_group_is_not() {
    for (role, expected) in [(Role::Text, 2), (Role::Group, 0)] {
        let mut between = point(4.0, 0.0).sized(2.0, 2.0);
        between.role = role;
        let case = joined(vec![point(0.0, 0.0), point(8.0, 0.0), between], &[[0, 1]]);
        assert_eq!(bends(&case), Some(expected));
    }
}

#[test]
fn a_node_lies_a_spacing_inside_its_parent() {
    let mut group = point(6.0, 6.0).sized(4.0, 4.0);
    group.role = Role::Group;
    let mut new = Node::new("new").sized(2.0, 2.0);
    new.group = Some(NodeId::new(0));
    let mut case = joined(vec![group, point(0.0, 0.0), new], &[[1, 2]]);
    assert_eq!(bends(&case), Some(1));
    case.spacing = 2.0;
    assert_eq!(bends(&case), None);
}

#[test]
fn only_edges_that_are_pinned_to_a_place_share_it() {
    let nodes = vec![
        point(0.0, 0.0).sized(2.0, 2.0),
        point(6.0, 4.0),
        point(6.0, -4.0),
    ];
    let mut case = joined(nodes, &[[0, 1], [0, 2]]);
    case.spacing = 2.0;
    for (port, expected) in [
        (Port::at(Side::Right, 0.0), Some(2)),
        (Port::on(Side::Right), None),
    ] {
        for index in 0..2 {
            let edge = case.instance.edge_mut(EdgeId::new(index)).unwrap();
            edge.set_ports(EdgeEnd::Source, vec![port]);
        }
        assert_eq!(bends(&case), expected);
    }
}

#[test]
fn edges_cross_only_if_they_may_and_must() {
    let nodes = vec![
        point(-2.0, 0.0),
        point(2.0, 0.0),
        point(0.0, -2.0),
        point(0.0, 2.0),
    ];
    let mut case = joined(nodes, &[[0, 1], [2, 3]]);
    case.max_bends = Some(0);
    assert_eq!(bends(&case), None);
    case.allow_crossings = true;
    assert_eq!(
        brute_force(&case).unwrap().cost,
        Cost {
            crossings: 1,
            bends: 0
        }
    );
    case.max_bends = None;
    assert_eq!(
        brute_force(&case).unwrap().cost,
        Cost {
            crossings: 0,
            bends: 2
        }
    );
}

fn claim(case: &Case, status: Status, bends: Option<usize>, lower_bound: usize) -> Answer {
    let mut answer = Answer::about(&case.instance);
    answer.status = status;
    answer.bends = bends;
    answer.lower_bound = lower_bound;
    answer
}

#[test]
fn false_claims_are_caught() {
    let case = joined(vec![point(0.0, 0.0), point(4.0, 2.0)], &[[0, 1]]);
    let judged = |status, bends, bound| {
        judge(&case, &claim(&case, status, bends, bound)).map_err(|failure| failure.kind)
    };
    assert_eq!(judged(Status::Optimal, Some(1), 1), Ok(Verdict::OptimumMet));
    assert_eq!(judged(Status::Feasible, Some(2), 1), Ok(Verdict::Outdone));
    assert_eq!(
        judged(Status::Optimal, Some(2), 2),
        Err(FailureKind::FalseOptimum)
    );
    assert_eq!(
        judged(Status::Feasible, Some(3), 2),
        Err(FailureKind::FalseBound)
    );
    assert_eq!(
        judged(Status::Infeasible, None, 0),
        Err(FailureKind::FalseInfeasible)
    );
}

#[test]
fn false_conflicts_are_caught() {
    let nodes = vec![point(0.0, 0.0), point(4.0, 0.0), point(2.0, 4.0)];
    let mut case = joined(nodes, &[[0, 1], [0, 2]]);
    case.max_bends = Some(0);
    let judged = |conflict: &[usize]| {
        let mut answer = claim(&case, Status::Infeasible, None, 0);
        answer.conflict = conflict.iter().copied().map(EdgeId::new).collect();
        judge(&case, &answer).map_err(|failure| failure.kind)
    };
    assert_eq!(judged(&[1]), Ok(Verdict::NoDrawing));
    assert_eq!(judged(&[0]), Err(FailureKind::DrawableConflict));
    assert_eq!(judged(&[0, 1]), Err(FailureKind::ReducibleConflict));
}

#[test]
fn disguises_give_the_decimals_of_a_file() {
    let case = joined(vec![point(3.0, 7.0).sized(6.0, 2.0)], &[]);
    let scaled = case.disguised(Disguise::Scaled);
    assert_eq!(
        scaled.instance.nodes(),
        [Node::new("3,7").at(0.3, 0.7).sized(0.6, 0.2)]
    );
    assert_eq!(scaled.flags(), "--spacing 0.1");
    let moved = case.disguised(Disguise::Moved);
    assert_eq!(
        moved.instance.nodes(),
        [Node::new("3,7").at(3.01, 7.01).sized(6.0, 2.0)]
    );
    assert_eq!(moved.flags(), "--spacing 1");
}

/// The made-up fault needs a spacing, and a loop at a node that has a parent.
#[test]
fn a_failure_shrinks_to_what_it_needs() {
    let fails = |case: &Case| {
        assert_eq!(case.instance.validate(), Ok(()));
        let has_parent = |node: NodeId| case.instance.nodes()[node.index()].group.is_some();
        let mut edges = case.instance.edges().iter();
        case.spacing > 0.0
            && edges.any(|edge| edge.source == edge.target && has_parent(edge.source))
    };
    let failing: Vec<Case> = (0..1000).map(tiny).filter(fails).collect();
    assert!(failing.len() >= 5, "{}", failing.len());
    for case in failing {
        let small = shrink(&case, fails);
        let roles: Vec<Role> = small
            .instance
            .nodes()
            .iter()
            .map(|node| node.role)
            .collect();
        assert_eq!(roles, [Role::Group, Role::Vertex]);
        assert_eq!(
            small.instance.edges(),
            [Edge::new(NodeId::new(1), NodeId::new(1))]
        );
        assert_eq!(small.flags(), format!("--spacing {}", case.spacing));
    }
}
