//! Small instances with everything in them.

use orthoext_model::{Drawing, Edge, Node, NodeId};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::pins::random_pin;

/// A point has this many ports.
const MAX_DEGREE: usize = 4;

/// Most edges that would spoil the instance are skipped, so there are more tries than edges.
const TRIES_PER_EDGE: usize = 4;

/// Points on a small grid, drawn edges that may cross and overlap, and up to `edges` missing ones.
///
/// Those may be loops, parallel, pinned or attached to nothing. Many such instances have no extension.
pub fn jumble(seed: u64, edges: usize) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut drawing = Drawing::new();
    let side: u32 = rng.gen_range(3..8);
    let mut cells: Vec<(f64, f64)> = (0..side * side)
        .map(|cell| ((cell % side).into(), (cell / side).into()))
        .collect();
    cells.shuffle(rng);
    cells.truncate(rng.gen_range(0..9));
    for (index, &(x, y)) in cells.iter().enumerate() {
        drawing.add_node(Node::new(format!("h{index}")).at(x, y));
    }
    for _ in 0..rng.gen_range(0..=cells.len()) {
        if let Some(edge) = drawn_edge(&cells, side, rng) {
            drawing.add_edge(edge);
        }
    }
    let half = edges.div_ceil(2);
    let least_missing = if cells.len() < 2 { 1 } else { 0 };
    for index in 0..rng.gen_range(least_missing..=half.max(1)) {
        drawing.add_node(Node::new(format!("v{index}")));
    }
    let count = rng.gen_range(half..=edges);
    add_missing_edges(&mut drawing, count, cells.len(), rng);
    drawing
}

/// An edge with up to two bends between two random points, unless those are the same.
fn drawn_edge(points: &[(f64, f64)], side: u32, rng: &mut StdRng) -> Option<Edge> {
    let a = rng.gen_range(0..points.len());
    let b = rng.gen_range(0..points.len());
    // A middle segment lies on a line of the grid, or halfway between two.
    let level = f64::from(rng.gen_range(0..2 * side)) / 2.0 - 0.5;
    let shape = rng.gen_range(0..4);
    if a == b {
        return None;
    }
    let edge = Edge::new(NodeId::new(a), NodeId::new(b));
    let (ax, ay) = points[a];
    let (bx, by) = points[b];
    if ax == bx || ay == by {
        return Some(edge.straight());
    }
    Some(match shape {
        0 if level != ay && level != by => edge.through([(ax, level), (bx, level)]),
        1 if level != ax && level != bx => edge.through([(level, ay), (level, by)]),
        _ => edge.through([(ax, by)]),
    })
}

fn add_missing_edges(drawing: &mut Drawing, count: usize, fixed: usize, rng: &mut StdRng) {
    let nodes = drawing.nodes().len();
    let pin_chance = if rng.gen_bool(0.3) { 0.25 } else { 0.0 };
    for _ in 0..TRIES_PER_EDGE * count {
        let starts_at_missing_node = fixed < nodes && rng.gen_bool(0.7);
        let first_source = if starts_at_missing_node { fixed } else { 0 };
        let source = NodeId::new(rng.gen_range(first_source..nodes));
        let target = NodeId::new(rng.gen_range(0..nodes));
        let is_odd = source == target || is_full(drawing, source) || is_full(drawing, target);
        if drawing.missing_edges().count() < count && (!is_odd || rng.gen_bool(0.05)) {
            let mut edge = Edge::new(source, target);
            edge.source_side = random_pin(pin_chance, rng);
            edge.target_side = random_pin(pin_chance, rng);
            drawing.add_edge(edge);
        }
    }
}

fn is_full(drawing: &Drawing, node: NodeId) -> bool {
    let ends = drawing
        .edges()
        .iter()
        .flat_map(|edge| [edge.source, edge.target]);
    ends.filter(|&end| end == node).count() >= MAX_DEGREE
}
