//! What an instance holds, and what it refuses.
#![cfg(test)]

use orthoext_plan::geometry::Axis;
use orthoext_plan::model::{Drawing, Edge, EdgeEnd, Element, Node, NodeId, Port, Role, Side};
use orthoext_plan::{Instance, Options, PlanError, Unsupported};

/// The box "a" and this node, joined by an edge that `finish` may change.
fn pair(other: Node, finish: impl Fn(Edge) -> Edge) -> Result<Instance, PlanError> {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(0.0, 0.0).sized(4.0, 4.0));
    let b = drawing.add_node(other);
    drawing.add_edge(finish(Edge::new(a, b)));
    Instance::new(&drawing, &Options::default())
}

fn assert_refused(result: Result<Instance, PlanError>, expected: Unsupported, start: &str) {
    let error = result.unwrap_err();
    assert!(
        matches!(error, PlanError::Unsupported { reason, .. } if reason == expected),
        "{error}"
    );
    assert!(error.to_string().starts_with(start), "{error}");
}

#[test]
fn what_is_outside_the_setting_is_named() {
    let drawn = || Node::new("b").at(10.0, 10.0);
    let mut group = drawn().sized(2.0, 2.0);
    group.role = Role::Group;
    let mut part = Node::new("b").at(1.0, 1.0).sized(1.0, 1.0);
    part.owner = Some(Element::Node(NodeId::new(0)));
    for (node, reason) in [
        (Node::new("b").sized(2.0, 2.0), Unsupported::MissingBox),
        (drawn().sized(2.0, 0.0), Unsupported::FlatBox),
        (drawn().sized(1e-30, 1e-30), Unsupported::FlatBox),
        (group, Unsupported::Group),
        (part, Unsupported::Part),
    ] {
        assert_refused(pair(node, |edge| edge), reason, "node \"b\"");
    }
    assert_refused(pair(drawn(), Edge::straight), Unsupported::Slanted, "edge");
    let with_port = |mut edge: Edge| {
        edge.set_ports(EdgeEnd::Source, vec![Port::on(Side::ALL[0])]);
        edge
    };
    assert_refused(pair(drawn(), with_port), Unsupported::DeclaredPorts, "edge");
}

#[test]
fn an_invalid_drawing_is_refused() {
    let not_a_number = pair(Node::new("b").at(f64::NAN, 0.0), |edge| edge);
    assert!(matches!(not_a_number, Err(PlanError::Invalid(_))));
    let dangling = pair(Node::new("b"), |edge| {
        Edge::new(edge.source, NodeId::new(7))
    });
    assert!(matches!(dangling, Err(PlanError::Invalid(_))));
}

#[test]
fn loops_hide_a_bend_each_until_the_node_is_crowded() {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(0.0, 0.0));
    let b = drawing.add_node(Node::new("b"));
    drawing.add_edge(Edge::new(a, b));
    drawing.add_edge(Edge::new(b, b));
    assert_eq!(
        Instance::new(&drawing, &Options::default())
            .unwrap()
            .hidden_bends(),
        1
    );

    drawing.add_edge(Edge::new(b, b));
    let error = Instance::new(&drawing, &Options::default()).unwrap_err();
    assert!(matches!(error, PlanError::Crowded { node, edges: 5, ports: 4, .. } if node == b));
}

#[test]
fn the_grid_has_the_callers_decimals() {
    let instance = pair(Node::new("b").at(10.1, 0.3).sized(0.4, 0.2), |edge| edge).unwrap();
    let grid = instance.grid(0).unwrap();
    assert_eq!(
        [2, 4, 6, 8].map(|slot| grid.line(Axis::X, slot)),
        [-2.0, 2.0, 9.9, 10.3]
    );
    assert!(instance.grid(1).is_none());
}
