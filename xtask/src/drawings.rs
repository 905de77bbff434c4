//! The hand-made instances of the docs.

use orthoext::{Drawing, Edge, Node, NodeId};

/// The README's example.
pub(crate) fn example() -> Drawing {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(0.0, 2.0));
    let b = drawing.add_node(Node::new("b").at(2.0, 0.0));
    let c = drawing.add_node(Node::new("c").at(10.0, 0.0));
    let d = drawing.add_node(Node::new("d").at(14.0, 6.0));
    let e = drawing.add_node(Node::new("e").at(8.0, 10.0));
    let f = drawing.add_node(Node::new("f").at(2.0, 8.0));
    drawing.add_edge(Edge::new(a, b).through([(0.0, 0.0)]));
    drawing.add_edge(Edge::new(b, c).through([(5.0, 0.0), (5.0, 3.0), (7.0, 3.0), (7.0, 0.0)]));
    drawing.add_edge(Edge::new(c, d).through([(14.0, 0.0)]));
    drawing.add_edge(Edge::new(d, e).through([(14.0, 10.0)]));
    drawing.add_edge(Edge::new(e, f).through([(4.0, 10.0), (4.0, 8.0)]));
    drawing.add_edge(Edge::new(f, a).through([(0.0, 8.0)]));
    let u = drawing.add_node(Node::new("u"));
    let v = drawing.add_node(Node::new("v"));
    add_missing_edges(&mut drawing, u, &[a, b, f, v]);
    add_missing_edges(&mut drawing, v, &[c, d, e]);
    drawing
}

/// The example of `docs/algorithm.md`: it has an alcove to prune, and corners that are not critical.
pub(crate) fn hall() -> Drawing {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(3.0, 0.0));
    let b = drawing.add_node(Node::new("b").at(16.0, 2.0));
    let c = drawing.add_node(Node::new("c").at(10.0, 12.0));
    drawing.add_edge(Edge::new(a, b).through([
        (6.0, 0.0),
        (6.0, 4.0),
        (8.0, 4.0),
        (8.0, 0.0),
        (16.0, 0.0),
    ]));
    drawing.add_edge(Edge::new(b, c).through([
        (16.0, 6.0),
        (14.0, 6.0),
        (14.0, 7.0),
        (13.0, 7.0),
        (13.0, 12.0),
    ]));
    drawing.add_edge(Edge::new(c, a).through([
        (7.0, 12.0),
        (7.0, 9.0),
        (5.0, 9.0),
        (5.0, 14.0),
        (-2.0, 14.0),
        (-2.0, 12.0),
        (2.0, 12.0),
        (2.0, 9.0),
        (0.0, 9.0),
        (0.0, 0.0),
    ]));
    let v = drawing.add_node(Node::new("v"));
    add_missing_edges(&mut drawing, v, &[a, b, c]);
    drawing
}

/// Three chords of a hexagon cross pairwise, and there are only two faces.
pub(crate) fn tangle() -> Drawing {
    let mut drawing = Drawing::new();
    let a = drawing.add_node(Node::new("a").at(2.0, 0.0));
    let b = drawing.add_node(Node::new("b").at(4.0, 0.0));
    let c = drawing.add_node(Node::new("c").at(6.0, 2.0));
    let d = drawing.add_node(Node::new("d").at(4.0, 4.0));
    let e = drawing.add_node(Node::new("e").at(2.0, 4.0));
    let f = drawing.add_node(Node::new("f").at(0.0, 2.0));
    drawing.add_edge(Edge::new(a, b).straight());
    drawing.add_edge(Edge::new(b, c).through([(6.0, 0.0)]));
    drawing.add_edge(Edge::new(c, d).through([(6.0, 4.0)]));
    drawing.add_edge(Edge::new(d, e).straight());
    drawing.add_edge(Edge::new(e, f).through([(0.0, 4.0)]));
    drawing.add_edge(Edge::new(f, a).through([(0.0, 0.0)]));
    for (source, target) in [(a, d), (b, e), (c, f)] {
        drawing.add_edge(Edge::new(source, target));
    }
    drawing
}

fn add_missing_edges(drawing: &mut Drawing, source: NodeId, targets: &[NodeId]) {
    for &target in targets {
        drawing.add_edge(Edge::new(source, target));
    }
}
