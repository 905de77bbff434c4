//! Changes that keep the optimum.

use orthoext_model::{Coord, Drawing, NodeId, Side};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

/// A drawing of points, turned, mirrored and stretched unevenly, with its nodes and edges reordered and reversed.
pub fn disguised(drawing: &Drawing, seed: u64) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let symmetry = Symmetry {
        transposes: rng.gen_bool(0.5),
        flips_x: rng.gen_bool(0.5),
        flips_y: rng.gen_bool(0.5),
    };
    let mut result = Drawing::new();
    let mut order: Vec<usize> = (0..drawing.nodes().len()).collect();
    order.shuffle(rng);
    let mut renamed = vec![NodeId::new(0); order.len()];
    for index in order {
        let mut node = drawing.nodes()[index].clone();
        node.position = node.position.map(|point| symmetry.point(point));
        renamed[index] = result.add_node(node);
    }
    let mut edges = drawing.edges().to_vec();
    edges.shuffle(rng);
    for mut edge in edges {
        edge.source = renamed[edge.source.index()];
        edge.target = renamed[edge.target.index()];
        edge.source_side = edge.source_side.map(|side| symmetry.side(side));
        edge.target_side = edge.target_side.map(|side| symmetry.side(side));
        if let Some(route) = &mut edge.route {
            for bend in &mut route.bends {
                *bend = symmetry.point(*bend);
            }
        }
        if rng.gen_bool(0.5) {
            std::mem::swap(&mut edge.source, &mut edge.target);
            std::mem::swap(&mut edge.source_side, &mut edge.target_side);
            if let Some(route) = &mut edge.route {
                route.bends.reverse();
            }
        }
        result.add_edge(edge);
    }
    result
}

/// It flips first, and then transposes.
struct Symmetry {
    transposes: bool,
    flips_x: bool,
    flips_y: bool,
}

impl Symmetry {
    fn point(&self, point: Coord) -> Coord {
        let x = stretched(point.x, self.flips_x);
        let y = stretched(point.y, self.flips_y);
        if self.transposes {
            Coord { x: y, y: x }
        } else {
            Coord { x, y }
        }
    }

    fn side(&self, side: Side) -> Side {
        let flipped = match side {
            Side::Left if self.flips_x => Side::Right,
            Side::Right if self.flips_x => Side::Left,
            Side::Top if self.flips_y => Side::Bottom,
            Side::Bottom if self.flips_y => Side::Top,
            _ => side,
        };
        if !self.transposes {
            return flipped;
        }
        match flipped {
            Side::Left => Side::Top,
            Side::Right => Side::Bottom,
            Side::Top => Side::Left,
            Side::Bottom => Side::Right,
        }
    }
}

/// Keeps or reverses the order of coordinates, but keeps neither their distances nor their being whole.
fn stretched(value: f64, flips: bool) -> f64 {
    let stretched = value * value.abs() + 0.1;
    if flips { -stretched } else { stretched }
}
