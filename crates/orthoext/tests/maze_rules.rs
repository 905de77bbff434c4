//! Declared ports and parents, and the corners of the rules, on inputs that the maze decides.

#![cfg(test)]

mod common;

use common::{joined, proved, rules};
use orthoext::{
    Coord, Drawing, Edge, EdgeEnd, EdgeId, Node, NodeId, Port, Role, Route, Side, Status,
};

fn boxed(name: &str, x: f64, y: f64) -> Node {
    Node::new(name).at(x, y).sized(100.0, 60.0)
}

fn with_role(mut node: Node, role: Role) -> Node {
    node.role = role;
    node
}

fn pinned(source: usize, from: Port, target: usize, to: Port) -> Edge {
    let mut edge = Edge::new(NodeId::new(source), NodeId::new(target));
    edge.set_ports(EdgeEnd::Source, vec![from]);
    edge.set_ports(EdgeEnd::Target, vec![to]);
    edge
}

fn drawn(source: usize, target: usize, points: &[[f64; 2]]) -> Edge {
    let last = points.len() - 1;
    let mut route = Route::through(points[1..last].iter().copied());
    route.start = Some(points[0].into());
    route.end = Some(points[last].into());
    let mut edge = Edge::new(NodeId::new(source), NodeId::new(target));
    edge.route = Some(route);
    edge
}

/// The optimal drawing at a spacing of 10, which must have so many bends.
fn best(instance: &Drawing, bends: usize) -> Drawing {
    let answer = proved(instance, &rules(10.0, false));
    assert_eq!(answer.bends, Some(bends));
    answer.drawing.unwrap()
}

fn points(drawing: &Drawing, edge: EdgeId) -> Vec<Coord> {
    drawing
        .polyline(drawing.edge(edge).unwrap())
        .unwrap()
        .collect()
}

#[test]
fn fixed_ports_cost_the_bends_that_they_need() {
    let mut instance = joined(vec![boxed("a", 0.0, 0.0), boxed("b", 300.0, 0.0)], &[]);
    let edge = instance.add_edge(pinned(
        0,
        Port::at(Side::Right, -10.0),
        1,
        Port::at(Side::Left, 15.0),
    ));
    let route = points(&best(&instance, 2), edge);
    assert_eq!(
        [route[0], route[3]],
        [(50.0, -10.0).into(), (250.0, 15.0).into()]
    );
}

#[test]
fn a_new_box_lines_its_port_up() {
    let mut instance = joined(
        vec![boxed("a", 0.0, 0.0), Node::new("new").sized(40.0, 40.0)],
        &[],
    );
    instance.add_edge(pinned(
        0,
        Port::at(Side::Right, -10.0),
        1,
        Port::at(Side::Left, 13.0),
    ));
    assert_eq!(best(&instance, 0).nodes()[1].position.unwrap().y, -23.0);
}

#[test]
fn mates_share_a_trunk() {
    let into_sink = |source| {
        pinned(
            source,
            Port::at(Side::Right, 0.0),
            2,
            Port::at(Side::Left, 0.0),
        )
    };
    let nodes = vec![
        boxed("a", 0.0, 0.0),
        boxed("b", 0.0, 140.0),
        boxed("sink", 300.0, 70.0),
    ];

    let mut both_new = joined(nodes.clone(), &[]);
    let edges = [0, 1].map(|source| both_new.add_edge(into_sink(source)));
    let drawing = best(&both_new, 4);
    assert_eq!(
        points(&drawing, edges[0])[2..],
        points(&drawing, edges[1])[2..]
    );

    let mut one_old = joined(nodes, &[]);
    one_old.add_edge(drawn(
        0,
        2,
        &[[50.0, 0.0], [123.0, 0.0], [123.0, 70.0], [250.0, 70.0]],
    ));
    let edge = one_old.add_edge(into_sink(1));
    assert_eq!(points(&best(&one_old, 2), edge)[2], (123.0, 70.0).into());
}

#[test]
fn a_member_lies_in_its_group_or_nowhere() {
    let instance = |width: f64, edges: &[[usize; 2]]| {
        let group = with_role(
            Node::new("group").at(300.0, 300.0).sized(width, 100.0),
            Role::Group,
        );
        let mut member = Node::new("member").sized(40.0, 40.0);
        member.group = Some(NodeId::new(1));
        joined(vec![boxed("a", 0.0, 0.0), group, member], edges)
    };
    for (edges, bends) in [(&[][..], 0), (&[[0, 2]][..], 1)] {
        assert_eq!(
            best(&instance(60.0, edges), bends).nodes()[2]
                .position
                .unwrap()
                .x,
            300.0
        );
        assert_eq!(
            proved(&instance(59.0, edges), &rules(10.0, false)).status,
            Status::Infeasible
        );
    }
}

#[test]
fn an_edge_may_be_crossed_close_to_the_group_that_it_ends_at() {
    let text = |x, y, width, height| {
        with_role(Node::new("text").at(x, y).sized(width, height), Role::Text)
    };
    let nodes = vec![
        with_role(
            Node::new("group").at(0.0, 0.0).sized(100.0, 100.0),
            Role::Group,
        ),
        Node::new("u").at(200.0, 0.0).sized(20.0, 20.0),
        Node::new("a").at(55.0, -80.0),
        Node::new("b").at(55.0, 100.0),
        text(40.0, -50.0, 10.0, 140.0),
        text(70.0, -50.0, 10.0, 140.0),
        text(55.0, -115.0, 40.0, 10.0),
    ];
    let mut instance = joined(nodes, &[[2, 3]]);
    instance.add_edge(drawn(0, 1, &[[50.0, 0.0], [190.0, 0.0]]));
    assert_eq!(proved(&instance, &rules(10.0, true)).bends, Some(0));
}

#[test]
fn a_second_edge_between_two_points_goes_round_the_first() {
    let nodes = vec![
        with_role(
            Node::new("group").at(1.0, 10.0).sized(20.0, 20.0),
            Role::Group,
        ),
        Node::new("a").at(12.0, 1.0),
        Node::new("b").at(6.0, 1.0),
        Node::new("new").sized(6.0, 2.0),
    ];
    let mut instance = joined(nodes, &[[3, 0], [2, 1]]);
    instance.add_edge(drawn(2, 1, &[[6.0, 1.0], [12.0, 1.0]]));
    assert_eq!(proved(&instance, &rules(0.0, false)).bends, Some(2));
}
