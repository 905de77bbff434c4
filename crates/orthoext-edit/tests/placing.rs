//! Where missing boxes go.

use orthoext_edit::{Settings, Undrawn, draw};
use orthoext_model::{
    Drawing, Edge, EdgeEnd, EdgeLabel, Node, NodeId, Port, Role, Route, Side, Size,
};
use orthoext_plan::{Extent, Position};
use orthoext_problem::Unlimited;

const WIDTH: f64 = 100.0;
const HEIGHT: f64 = 60.0;

fn missing(drawing: &mut Drawing) -> NodeId {
    drawing.add_node(Node::new(drawing.nodes().len().to_string()).sized(WIDTH, HEIGHT))
}

fn drawn(drawing: &mut Drawing, x: f64, y: f64) -> NodeId {
    drawing.add_node(
        Node::new(drawing.nodes().len().to_string())
            .sized(WIDTH, HEIGHT)
            .at(x, y),
    )
}

/// Joined boxes from left to right, 160 apart, of which the first is at the origin.
fn row(count: usize) -> Drawing {
    let mut drawing = Drawing::new();
    for index in 0..count {
        let x = 160.0 * index as f64;
        let node = drawn(&mut drawing, x, 0.0);
        if index > 0 {
            let mut route = Route::default();
            route.start = Some((x - 110.0, 0.0).into());
            route.end = Some((x - 50.0, 0.0).into());
            let mut edge = Edge::new(NodeId::new(index - 1), node);
            edge.route = Some(route);
            drawing.add_edge(edge);
        }
    }
    drawing
}

fn successor(drawing: &mut Drawing, of: NodeId) -> NodeId {
    let node = missing(drawing);
    drawing.add_edge(Edge::new(of, node));
    node
}

/// The centres of the missing nodes, in their order. No two may touch.
#[cfg(test)]
fn centres(drawing: &Drawing, settings: &Settings) -> Vec<Position> {
    let sketch = draw(drawing, settings, &mut Unlimited).unwrap();
    let extents: Vec<Extent> = sketch.nodes.iter().map(|node| node.extent).collect();
    for (index, extent) in extents.iter().enumerate() {
        assert!(!extents[..index].iter().any(|other| other.meets(extent)));
    }
    extents.iter().map(Extent::centre).collect()
}

#[test]
fn a_chain_continues_its_row() {
    let mut drawing = row(3);
    let first = successor(&mut drawing, NodeId::new(2));
    successor(&mut drawing, first);
    assert_eq!(
        centres(&drawing, &Settings::default()),
        [[480.0, 0.0], [640.0, 0.0]]
    );
}

#[test]
fn a_branch_stands_beside_its_sibling_and_not_behind_it() {
    let mut drawing = row(3);
    successor(&mut drawing, NodeId::new(1));
    let [x, y] = centres(&drawing, &Settings::default())[0];
    assert_eq!(x, 320.0);
    assert!(y > HEIGHT);
}

#[test]
fn a_chain_between_two_boxes_is_spread_evenly() {
    let mut drawing = row(2);
    let end = drawn(&mut drawing, 640.0, 0.0);
    let first = successor(&mut drawing, NodeId::new(1));
    let second = successor(&mut drawing, first);
    drawing.add_edge(Edge::new(second, end));
    assert_eq!(
        centres(&drawing, &Settings::default()),
        [[320.0, 0.0], [480.0, 0.0]]
    );
}

#[test]
fn declared_ports_line_up() {
    let mut drawing = row(3);
    let node = missing(&mut drawing);
    let mut edge = Edge::new(NodeId::new(2), node);
    edge.set_ports(EdgeEnd::Source, vec![Port::at(Side::Right, 20.0)]);
    edge.set_ports(EdgeEnd::Target, vec![Port::at(Side::Left, -10.0)]);
    drawing.add_edge(edge);
    assert_eq!(centres(&drawing, &Settings::default()), [[480.0, 30.0]]);
}

#[test]
fn a_gap_holds_its_label() {
    let mut drawing = row(3);
    let node = missing(&mut drawing);
    let mut edge = Edge::new(NodeId::new(2), node);
    let size = Size {
        width: 180.0,
        height: 14.0,
    };
    edge.label = Some(Box::new(EdgeLabel::new("a long condition", size)));
    drawing.add_edge(edge);
    let [x, y] = centres(&drawing, &Settings::default())[0];
    assert!(x - 320.0 - WIDTH > size.width || y.abs() - HEIGHT > size.height);
}

#[test]
fn a_full_group_is_reported() {
    let mut drawing = row(1);
    let mut frame = Node::new("frame").sized(200.0, 100.0).at(0.0, 0.0);
    frame.role = Role::Group;
    let mut member = Node::new("member").sized(WIDTH, HEIGHT);
    member.group = Some(drawing.add_node(frame));
    let member = drawing.add_node(member);
    let result = draw(&drawing, &Settings::default(), &mut Unlimited);
    assert!(matches!(result, Err(Undrawn::NoPlace(node)) if node == member));
}

#[test]
fn a_tree_with_nothing_drawn_follows_the_flow_and_centres_its_root() {
    let mut drawing = Drawing::new();
    let root = missing(&mut drawing);
    successor(&mut drawing, root);
    successor(&mut drawing, root);
    let mut settings = Settings::default();
    settings.flow = Some(Side::Bottom);
    let found = centres(&drawing, &settings);
    assert_eq!(found, [[130.0, 30.0], [50.0, 150.0], [210.0, 150.0]]);
}

#[test]
fn many_nodes_without_edges_stay_together() {
    let mut drawing = Drawing::new();
    for _ in 0..100 {
        missing(&mut drawing);
    }
    let found = centres(&drawing, &Settings::default());
    let hull = found
        .into_iter()
        .map(Extent::at)
        .reduce(Extent::hull)
        .unwrap();
    assert!(hull.magnitude() < 30.0 * WIDTH, "{hull:?}");
}
