//! Claims that only the search with lengths can prove.

#![cfg(test)]

mod common;

use common::{joined, optimum, rules};
use orthoext::{Drawing, EdgeEnd, EdgeId, Node, NodeId, Port, Role, Side};

fn group(x: f64, y: f64, width: f64, height: f64) -> Node {
    let mut group = Node::new("group").at(x, y).sized(width, height);
    group.role = Role::Group;
    group
}

/// A missing box in the group that is the first node.
fn member(name: &str, size: f64) -> Node {
    let mut node = Node::new(name).sized(size, size);
    node.group = Some(NodeId::new(0));
    node
}

fn declare(drawing: &mut Drawing, edge: usize, end: EdgeEnd, ports: &[Port]) {
    let edge = drawing.edge_mut(EdgeId::new(edge)).unwrap();
    edge.set_ports(end, ports.to_vec());
}

fn bends(drawing: &Drawing, spacing: f64) -> Option<usize> {
    optimum(drawing, &rules(spacing, false))
}

/// a ── n ── b, with n's edges on opposite sides.
fn box_between_points(size: f64) -> Drawing {
    let nodes = vec![
        Node::new("a").at(0.0, 0.0),
        Node::new("b").at(200.0, 0.0),
        Node::new("n").sized(size, size),
    ];
    let mut drawing = joined(nodes, &[[0, 2], [1, 2]]);
    declare(&mut drawing, 0, EdgeEnd::Target, &[Port::on(Side::Left)]);
    declare(&mut drawing, 1, EdgeEnd::Target, &[Port::on(Side::Right)]);
    drawing
}

#[test]
fn fixed_places_on_a_new_box_cost_bends_unless_they_are_level() {
    let mut drawing = box_between_points(40.0);
    declare(
        &mut drawing,
        0,
        EdgeEnd::Target,
        &[Port::at(Side::Left, 5.0)],
    );
    let [high, level] = [-5.0, 5.0].map(|offset| Port::at(Side::Right, offset));
    declare(&mut drawing, 1, EdgeEnd::Target, &[high]);
    assert_eq!(bends(&drawing, 10.0), Some(1));
    declare(&mut drawing, 1, EdgeEnd::Target, &[high, level]);
    assert_eq!(bends(&drawing, 10.0), Some(0));
}

#[test]
fn a_loop_keeps_its_ports_on_an_old_box_a_new_one_and_a_root() {
    let old = Node::new("n").at(0.0, 0.0).sized(40.0, 40.0);
    let root = Node::new("n").sized(40.0, 40.0);
    for node in [old, root, member("n", 40.0)] {
        let mut drawing = joined(vec![group(0.0, 0.0, 200.0, 200.0), node], &[[1, 1]]);
        declare(
            &mut drawing,
            0,
            EdgeEnd::Source,
            &[Port::at(Side::Top, 5.0)],
        );
        for (port, expected) in [
            (Port::at(Side::Top, -5.0), Some(2)),
            (Port::at(Side::Left, 0.0), Some(3)),
            (Port::at(Side::Top, -4.0), None),
        ] {
            declare(&mut drawing, 0, EdgeEnd::Target, &[port]);
            assert_eq!(bends(&drawing, 10.0), expected, "{drawing:?}");
        }
    }
}

#[test]
fn members_fit_in_their_group_with_the_spacing_or_not_at_all() {
    for edges in [&[][..], &[[1, 2]]] {
        for (width, expected) in [(70.0, Some(0)), (68.0, None)] {
            let nodes = vec![
                group(0.0, 0.0, width, 40.0),
                member("a", 20.0),
                member("b", 20.0),
            ];
            assert_eq!(bends(&joined(nodes, edges), 10.0), expected);
        }
    }
}

#[test]
fn a_loop_may_bend_near_the_border_of_a_group() {
    let nodes = vec![group(0.0, 0.0, 44.0, 44.0), member("n", 20.0)];
    assert_eq!(bends(&joined(nodes, &[[1, 1]]), 10.0), Some(2));
}

#[test]
fn the_outline_of_a_group_with_an_edge_is_no_wall() {
    let nodes = vec![
        group(1.0, 10.0, 20.0, 20.0),
        Node::new("outside").at(12.0, 1.0),
        Node::new("inside").at(6.0, 1.0),
        Node::new("n").sized(6.0, 2.0),
    ];
    assert_eq!(
        bends(&joined(nodes, &[[2, 1], [3, 0], [2, 1]]), 0.0),
        Some(2)
    );
}

#[test]
fn ends_without_room_are_refuted_with_or_without_crossings() {
    for allow_crossings in [false, true] {
        let options = rules(20.0, allow_crossings);
        assert_eq!(optimum(&box_between_points(10.0), &options), None);
        assert_eq!(optimum(&box_between_points(20.0), &options), Some(0));
    }
}

#[test]
fn no_number_of_crossings_saves_the_bend_between_points_out_of_line() {
    let nodes = vec![Node::new("a").at(0.0, 0.0), Node::new("b").at(4.0, 2.0)];
    let drawing = joined(nodes, &[[0, 1]]);
    let mut options = rules(0.0, true);
    for (most, expected) in [(0, None), (1, Some(1))] {
        options.max_bends = Some(most);
        assert_eq!(optimum(&drawing, &options), expected);
    }
}
