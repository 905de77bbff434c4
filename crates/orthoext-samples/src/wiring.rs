//! Large diagrams of boxes on a jittered grid.

use std::collections::BTreeSet;

use orthoext_model::{Drawing, Edge, Node, NodeId};
use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

const CELL_WIDTH: f64 = 160.0;
const CELL_HEIGHT: f64 = 120.0;
/// The share of edges that join any two boxes.
const FAR_SHARE: f64 = 0.1;
/// The share of edges that join boxes up to two cells apart. All others join a box to one of the eight round it.
const NEAR_SHARE: f64 = 0.15;

/// Boxes of mixed sizes, all placed, and edges between them, all missing. No pair is joined twice, so there are
/// fewer edges than asked for if the pairs run out.
pub fn wiring(seed: u64, boxes: usize, edges: usize) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let columns = (boxes as f64).sqrt().ceil() as usize;
    let mut drawing = Drawing::new();
    for index in 0..boxes {
        let (x, width) = span_in_cell(index % columns, CELL_WIDTH, rng);
        let (y, height) = span_in_cell(index / columns, CELL_HEIGHT, rng);
        drawing.add_node(Node::new(format!("b{index}")).at(x, y).sized(width, height));
    }
    let pairs = boxes * boxes.saturating_sub(1) / 2;
    let mut joined = BTreeSet::new();
    while joined.len() < edges.min(pairs) {
        let source = rng.gen_range(0..boxes);
        let reach = match rng.gen_range(0.0..1.0) {
            lot if lot < FAR_SHARE => columns,
            lot if lot < FAR_SHARE + NEAR_SHARE => 2,
            _ => 1,
        };
        let column = within(reach, source % columns, columns, rng);
        let row = within(reach, source / columns, columns, rng);
        let target = row * columns + column;
        let pair = (source.min(target), source.max(target));
        if target < boxes && target != source && joined.insert(pair) {
            drawing.add_edge(Edge::new(NodeId::new(source), NodeId::new(target)));
        }
    }
    drawing
}

/// A box's centre and length along one axis. Each side lies 20 to 50 inside the cell.
fn span_in_cell(cell: usize, pitch: f64, rng: &mut StdRng) -> (f64, f64) {
    let mut inset = || 2.0 * f64::from(rng.gen_range(10..=25));
    let low = pitch * cell as f64 + inset();
    let high = pitch * (cell + 1) as f64 - inset();
    (f64::midpoint(low, high), high - low)
}

/// One of `count` rows or columns, at most `reach` from the given one.
fn within(reach: usize, from: usize, count: usize, rng: &mut StdRng) -> usize {
    rng.gen_range(from.saturating_sub(reach)..count.min(from + reach + 1))
}
