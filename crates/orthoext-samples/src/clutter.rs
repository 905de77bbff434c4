//! Small diagrams in which anything may overlap anything.

use orthoext_model::{Drawing, Edge, Node, NodeId, Role};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use crate::pins::random_pin;

/// The lengths of the sides of boxes. Some are flat, and the middling ones are twice as likely.
const LENGTHS: [f64; 6] = [0.0, 10.0, 10.0, 20.0, 20.0, 40.0];

/// Points, flat boxes, groups and text on a coarse grid, with slanted edges, and missing edges at any of them.
pub fn clutter(seed: u64) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut drawing = Drawing::new();
    let fixed = rng.gen_range(1..7);
    for index in 0..fixed {
        let (x, y) = point(rng);
        let mut node = perhaps_sized(Node::new(format!("h{index}")).at(x, y), rng);
        node.role = match rng.gen_range(0..12_usize) {
            0 | 1 => Role::Group,
            2 => Role::Text,
            _ => Role::default(),
        };
        drawing.add_node(node);
    }
    for _ in 0..rng.gen_range(0..4) {
        let edge = edge_among(fixed, rng);
        let bends = rng.gen_range(0..3);
        drawing.add_edge(edge.through((0..bends).map(|_| point(rng))));
    }
    for index in 0..rng.gen_range(0..3) {
        drawing.add_node(perhaps_sized(Node::new(format!("v{index}")), rng));
    }
    add_missing_edges(&mut drawing, rng.gen_range(1..4), rng);
    drawing
}

/// The same with only what both engines take: fixed points and boxes, and missing points.
pub fn furnished(seed: u64) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut drawing = Drawing::new();
    let fixed = rng.gen_range(2..7);
    for index in 0..fixed {
        let (x, y) = point(rng);
        let mut node = perhaps_sized(Node::new(format!("h{index}")).at(x, y), rng);
        node.size = node.size.filter(|size| size.width * size.height > 0.0);
        drawing.add_node(node);
    }
    for _ in 0..rng.gen_range(0..4) {
        let edge = edge_among(fixed, rng);
        let [a, b] = [edge.source, edge.target]
            .map(|end| drawing.nodes()[end.index()].position.unwrap_or_default());
        drawing.add_edge(edge.through([(a.x, b.y)]));
    }
    for index in 0..rng.gen_range(0..4) {
        drawing.add_node(Node::new(format!("v{index}")));
    }
    add_missing_edges(&mut drawing, rng.gen_range(1..7), rng);
    drawing
}

fn add_missing_edges(drawing: &mut Drawing, count: usize, rng: &mut StdRng) {
    for _ in 0..count {
        let mut edge = edge_among(drawing.nodes().len(), rng);
        edge.source_side = random_pin(0.1, rng);
        drawing.add_edge(edge);
    }
}

fn point(rng: &mut StdRng) -> (f64, f64) {
    let x = f64::from(rng.gen_range(0..7)) * 10.0;
    let y = f64::from(rng.gen_range(0..7)) * 10.0;
    (x, y)
}

fn perhaps_sized(node: Node, rng: &mut StdRng) -> Node {
    let width = LENGTHS[rng.gen_range(0..LENGTHS.len())];
    let height = LENGTHS[rng.gen_range(0..LENGTHS.len())];
    if rng.gen_bool(0.6) {
        node.sized(width, height)
    } else {
        node
    }
}

fn edge_among(nodes: usize, rng: &mut StdRng) -> Edge {
    Edge::new(
        NodeId::new(rng.gen_range(0..nodes)),
        NodeId::new(rng.gen_range(0..nodes)),
    )
}
