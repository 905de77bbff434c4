//! Strips that are opened where a diagram has no room.
#![cfg(test)]

mod common;

use common::{joined, optimum, proved, rules};
use orthoext::{Drawing, Edge, EdgeId, Node, NodeId, Notice, Route, Side, Status, solve};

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
    let mut options = rules(5.0, false);
    assert_eq!(optimum(&cell(45.0), &options), Some(0));
    let refused = proved(&cell(24.0), &options);
    assert!(
        matches!(&refused.notices[..], [Notice::NoRoom(fault)] if fault.at.is_some()),
        "{refused:?}"
    );

    options.make_room = true;
    let answer = proved(&cell(24.0), &options);
    assert_eq!(answer.bends, Some(0));
    let opened: f64 = answer.strips.iter().map(|strip| strip.width).sum();
    assert_eq!(opened, 21.0);
    assert_eq!(proved(&cell(45.0), &options).strips, []);
}

fn straight([source, target]: [usize; 2], start: (f64, f64), end: (f64, f64)) -> Edge {
    let mut route = Route::default();
    route.start = Some(start.into());
    route.end = Some(end.into());
    let mut edge = Edge::new(NodeId::new(source), NodeId::new(target));
    edge.route = Some(route);
    edge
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
    drawing.edge_mut(EdgeId::new(0)).unwrap().source_side = Some(Side::Bottom);
    drawing.edge_mut(EdgeId::new(1)).unwrap().source_side = Some(Side::Left);
    drawing.add_edge(straight([0, 2], (-10.0, 0.0), (-90.0, 0.0)));
    drawing.add_edge(straight([1, 3], (100.0, 110.0), (100.0, 190.0)));
    let mut options = rules(24.0, false);
    options.make_room = true;
    assert_eq!(optimum(&drawing, &rules(24.0, false)), None);
    assert_eq!(optimum(&drawing, &options), Some(0));
}

#[test]
fn finding_no_strips_proves_nothing() {
    let mut drawing = cell(24.0);
    let mut options = rules(40.0, false);
    drawing.add_edge(Edge::new(NodeId::new(2), NodeId::new(2)));
    assert_eq!(optimum(&drawing, &options), None);
    options.make_room = true;
    assert_eq!(solve(&drawing, &options).unwrap().status, Status::Unknown);
}
