//! Conflicts and bounds on diagrams say no more than is true.
#![cfg(test)]

use orthoext::{Drawing, Edge, Node, NodeId, Notice, Options, Role, Side, Spacing, Status, solve};

fn two_points(edges: usize) -> Drawing {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
    let b = drawing.add_node(Node::new("b").at(4.0, 2.0));
    for _ in 0..edges {
        drawing.add_edge(Edge::new(a, b));
    }
    drawing
}

fn spaced(spacing: f64) -> Options {
    let mut options = Options::default();
    options.spacing = Spacing::AtLeast(spacing);
    options
}

fn conflict_size(instance: &Drawing, options: &Options) -> usize {
    let answer = solve(instance, options).unwrap();
    assert_eq!(answer.status, Status::Infeasible);
    assert!(!answer.notices.contains(&Notice::ConflictMayBeReducible));
    answer.conflict.len()
}

#[test]
fn a_crowded_node_is_not_the_conflict_if_one_edge_is() {
    let mut options = spaced(1.0);
    assert_eq!(conflict_size(&two_points(5), &options), 5);
    options.max_bends = Some(0);
    assert_eq!(conflict_size(&two_points(5), &options), 1);
}

/// The two chords of a square would cross, but a text leaves no room for either.
#[test]
fn crossing_chords_are_not_the_conflict_if_one_has_no_room() {
    let mut drawing = Drawing::new();
    let places = [(20.0, 0.0), (40.0, 20.0), (20.0, 40.0), (0.0, 20.0)];
    let corners = [(40.0, 0.0), (40.0, 40.0), (0.0, 40.0), (0.0, 0.0)];
    for (name, (x, y)) in ["a", "b", "c", "d"].into_iter().zip(places) {
        drawing.add_node(Node::new(name).at(x, y));
    }
    for (index, corner) in corners.into_iter().enumerate() {
        let edge = Edge::new(NodeId::new(index), NodeId::new((index + 1) % 4));
        drawing.add_edge(edge.through([corner]));
    }
    let mut text = Node::new("text").at(20.0, 20.0).sized(30.0, 2.0);
    text.role = Role::Text;
    drawing.add_node(text);
    for (source, target, side) in [(0, 2, Side::Bottom), (3, 1, Side::Right)] {
        let mut edge = Edge::new(NodeId::new(source), NodeId::new(target));
        edge.source_side = Some(side);
        drawing.add_edge(edge);
    }
    assert_eq!(conflict_size(&drawing, &spaced(4.0)), 1);
}

#[test]
fn no_number_of_crossings_makes_up_for_a_missing_bend() {
    let mut options = Options::default();
    options.allow_crossings = true;
    options.max_bends = Some(0);
    assert_eq!(conflict_size(&two_points(1), &options), 1);
}

#[test]
fn a_full_group_is_infeasible_without_any_edge() {
    let mut drawing = Drawing::new();
    let mut group = Node::new("group").at(0.0, 0.0).sized(30.0, 30.0);
    group.role = Role::Group;
    let mut member = Node::new("member").sized(20.0, 20.0);
    member.group = Some(drawing.add_node(group));
    let member = drawing.add_node(member);
    let far = drawing.add_node(Node::new("far").at(100.0, 0.0));
    drawing.add_edge(Edge::new(far, member));
    assert_eq!(solve(&drawing, &spaced(5.0)).unwrap().bends, Some(0));
    assert_eq!(conflict_size(&drawing, &spaced(6.0)), 0);
}
