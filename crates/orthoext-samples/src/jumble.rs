//! Small instances with everything in them.

use orthoext_model::{Drawing, Edge, Node, NodeId};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::SIDES;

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
    cells
        .iter()
        .enumerate()
        .for_each(|(index, &(x, y))| _ = drawing.add_node(Node::new(format!("h{index}")).at(x, y)));
    for _ in 0..rng.gen_range(0..=cells.len()) {
        let [a, b] = [(); 2].map(|()| rng.gen_range(0..cells.len()));
        let (edge, level) = (
            Edge::new(NodeId::new(a), NodeId::new(b)),
            f64::from(rng.gen_range(0..2 * side)) / 2.0 - 0.5,
        );
        let ((ax, ay), (bx, by)) = (cells[a], cells[b]);
        match rng.gen_range(0..4) {
            _ if a == b => continue,
            _ if ax == bx || ay == by => drawing.add_edge(edge.straight()),
            0 if level != ay && level != by => {
                drawing.add_edge(edge.through([(ax, level), (bx, level)]))
            }
            1 if level != ax && level != bx => {
                drawing.add_edge(edge.through([(level, ay), (level, by)]))
            }
            _ => drawing.add_edge(edge.through([(ax, by)])),
        };
    }
    let missing = rng.gen_range(usize::from(cells.len() < 2)..=edges.div_ceil(2).max(1));
    (0..missing).for_each(|index| _ = drawing.add_node(Node::new(format!("v{index}"))));
    add_missing_edges(
        &mut drawing,
        rng.gen_range(edges.div_ceil(2)..=edges),
        cells.len(),
        rng,
    );
    drawing
}

fn add_missing_edges(drawing: &mut Drawing, count: usize, fixed: usize, rng: &mut StdRng) {
    let (nodes, pin_chance) = (
        drawing.nodes().len(),
        if rng.gen_bool(0.3) { 0.25 } else { 0.0 },
    );
    let degree = |drawing: &Drawing, node| {
        drawing
            .edges()
            .iter()
            .flat_map(|e| [e.source, e.target])
            .filter(|&end| end == node)
            .count()
    };
    for _ in 0..4 * count {
        let first = if fixed < nodes && rng.gen_bool(0.7) {
            fixed
        } else {
            0
        };
        let mut edge = Edge::new(
            NodeId::new(rng.gen_range(first..nodes)),
            NodeId::new(rng.gen_range(0..nodes)),
        );
        let is_odd = edge.source == edge.target
            || [edge.source, edge.target]
                .iter()
                .any(|&end| degree(drawing, end) >= 4);
        if drawing.missing_edges().count() < count && (!is_odd || rng.gen_bool(0.05)) {
            let mut pin = || {
                SIDES
                    .choose(rng)
                    .copied()
                    .filter(|_| rng.gen_bool(pin_chance))
            };
            (edge.source_side, edge.target_side) = (pin(), pin());
            drawing.add_edge(edge);
        }
    }
}
