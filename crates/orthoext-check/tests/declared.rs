//! Declared ports and groups are rules.
#![cfg(test)]

use orthoext_check::{FaultKind, Rules, check_extension};
use orthoext_model::{
    Drawing, Edge, EdgeEnd, EdgeId, Node, NodeId, Port, Role, Route, Side, Strip,
};

fn faults(instance: &Drawing, answer: &Drawing, rules: &Rules) -> Vec<FaultKind> {
    let report = check_extension(instance, answer, rules).unwrap();
    report.faults.iter().map(|fault| fault.kind).collect()
}

/// A hub with two missing edges, which may be pinned to a port on its right side.
fn fan(ports: [Option<f64>; 2]) -> Drawing {
    let mut drawing = Drawing::new();
    let hub = drawing.add_node(Node::new("hub").at(0.0, 0.0).sized(20.0, 20.0));
    for (name, y, offset) in [("up", -30.0, ports[0]), ("down", 30.0, ports[1])] {
        let leaf = drawing.add_node(Node::new(name).at(40.0, y));
        let mut edge = Edge::new(hub, leaf);
        if let Some(offset) = offset {
            edge.set_ports(EdgeEnd::Source, vec![Port::at(Side::Right, offset)]);
        }
        drawing.add_edge(edge);
    }
    drawing
}

/// The fan as a format would hold it that records no ports.
fn drawn_fan(heights: [f64; 2]) -> Drawing {
    let mut drawing = fan([None; 2]);
    for (index, y) in heights.into_iter().enumerate() {
        let mut route = Route::through([(40.0, y)]);
        route.start = Some((10.0, y).into());
        drawing.edge_mut(EdgeId::new(index)).unwrap().route = Some(route);
    }
    drawing
}

#[test]
fn an_edge_must_take_the_instances_port() {
    let instance = fan([Some(-5.0), Some(5.0)]);
    let rules = Rules::default();
    assert_eq!(faults(&instance, &drawn_fan([-5.0, 5.0]), &rules), []);
    let missed = faults(&instance, &drawn_fan([-5.0, 4.0]), &rules);
    assert_eq!(missed, [FaultKind::MissedPort]);
}

#[test]
fn only_pinned_edges_share_a_port_unless_trunks_are_allowed() {
    let trunk = drawn_fan([0.0; 2]);
    let mut rules = Rules::default();
    assert_eq!(faults(&fan([Some(0.0); 2]), &trunk, &rules), []);
    let half_pinned = fan([Some(0.0), None]);
    assert!(faults(&half_pinned, &trunk, &rules).contains(&FaultKind::Touches));
    rules.allow_trunks = true;
    assert_eq!(faults(&half_pinned, &trunk, &rules), []);
}

#[test]
fn a_node_must_lie_in_its_group() {
    let mut instance = Drawing::new();
    let mut group = Node::new("group").at(0.0, 0.0).sized(100.0, 100.0);
    group.role = Role::Group;
    let mut member = Node::new("member").sized(10.0, 10.0);
    member.group = Some(instance.add_node(group));
    let id: NodeId = instance.add_node(member);
    for (x, expected) in [(0.0, vec![]), (200.0, vec![FaultKind::OutsideGroup])] {
        let mut answer = instance.clone();
        *answer.node_mut(id).unwrap() = Node::new("member").at(x, 0.0).sized(10.0, 10.0);
        assert_eq!(faults(&instance, &answer, &Rules::default()), expected);
    }
}

#[test]
fn a_strip_through_a_box_moves_its_ports_with_their_edges() {
    let strips = [Strip {
        is_vertical: false,
        at: 0.0,
        width: 8.0,
    }];
    let instance = fan([Some(-5.0), Some(5.0)]).widened(&strips);
    let answer = drawn_fan([-5.0, 5.0]).widened(&strips);
    assert_eq!(faults(&instance, &answer, &Rules::default()), []);
}
