//! Edges that tangle among holes.

use orthoext_model::{Drawing, Edge, Node, NodeId};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

/// The side of the square that each hole has to itself.
const PLOT: i32 = 6;
const PLOTS_IN_A_ROW: i32 = 4;

/// Lone points and bars, of which many are in line, and this many missing edges between them.
pub fn scattered(seed: u64, edges: usize) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let mut drawing = Drawing::new();
    let mut ends: Vec<NodeId> = Vec::new();
    let plots = (edges as i32 + 2).max(rng.gen_range(4..12));
    for plot in 0..plots {
        let corner = [plot % PLOTS_IN_A_ROW, plot / PLOTS_IN_A_ROW].map(|index| index * PLOT);
        let mut point = corner.map(|start| start + rng.gen_range(0..PLOT / 2));
        let mut add = |drawing: &mut Drawing, [x, y]: [i32; 2]| {
            let node = Node::new(format!("h{}", drawing.nodes().len())).at(x.into(), y.into());
            let id = drawing.add_node(node);
            // So two missing edges may share an end, or one may be a loop.
            ends.extend([id, id]);
            id
        };
        let first = add(&mut drawing, point);
        if rng.gen_bool(0.7) {
            point[rng.gen_range(0..2_usize)] += PLOT / 2;
            let second = add(&mut drawing, point);
            drawing.add_edge(Edge::new(first, second).through(Vec::<(f64, f64)>::new()));
        }
    }
    ends.shuffle(rng);
    for pair in ends.chunks(2).take(edges) {
        drawing.add_edge(Edge::new(pair[0], pair[1]));
    }
    drawing
}
