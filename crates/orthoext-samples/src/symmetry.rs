//! Changes that keep the optimum.

use orthoext_model::{Coord, Drawing, NodeId, Side};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::SIDES;

/// A drawing of points, turned, mirrored and stretched unevenly, with its nodes and edges reordered and reversed.
pub fn disguised(drawing: &Drawing, seed: u64) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let [is_transposed, flips_x, flips_y] = [(); 3].map(|()| rng.gen_bool(0.5));
    let stretched =
        |value: f64, flips: bool| (value * value.abs() + 0.1) * if flips { -1.0 } else { 1.0 };
    let point = |Coord { x, y }: Coord| {
        let (x, y) = (stretched(x, flips_x), stretched(y, flips_y));
        if is_transposed {
            Coord { x: y, y: x }
        } else {
            Coord { x, y }
        }
    };
    let side = |side: Side| {
        let index = SIDES.iter().position(|&other| other == side).unwrap_or(0);
        SIDES[index
            ^ usize::from(if index < 2 { flips_x } else { flips_y })
            ^ (2 * usize::from(is_transposed))]
    };

    let (mut result, mut order) = (Drawing::new(), Vec::from_iter(0..drawing.nodes().len()));
    order.shuffle(rng);
    let mut renamed = vec![NodeId::new(0); order.len()];
    for index in order {
        let mut node = drawing.nodes()[index].clone();
        node.position = node.position.map(point);
        renamed[index] = result.add_node(node);
    }
    let mut edges = drawing.edges().to_vec();
    edges.shuffle(rng);
    for mut edge in edges {
        (edge.source, edge.target) = (renamed[edge.source.index()], renamed[edge.target.index()]);
        (edge.source_side, edge.target_side) =
            (edge.source_side.map(side), edge.target_side.map(side));
        edge.route
            .iter_mut()
            .flat_map(|route| &mut route.bends)
            .for_each(|bend| *bend = point(*bend));
        if rng.gen_bool(0.5) {
            std::mem::swap(&mut edge.source, &mut edge.target);
            std::mem::swap(&mut edge.source_side, &mut edge.target_side);
            edge.route
                .iter_mut()
                .for_each(|route| route.bends.reverse());
        }
        result.add_edge(edge);
    }
    result
}
