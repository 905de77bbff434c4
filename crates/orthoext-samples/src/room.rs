//! A polygon with anchors on its walls, and a planar graph to be drawn beside it.

use orthoext_model::{Drawing, Edge, Node, NodeId};
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use crate::polygon::{Corner, walled};

/// A point has this many ports.
const MAX_DEGREE: usize = 4;

/// In a graph of fewer vertices, every one on the rim gets an anchor.
const FEW_VERTICES: usize = 5;

/// A jagged room with `vertices` missing vertices, which stubs on the outer walls force into it.
pub fn room(seed: u64, vertices: usize) -> Drawing {
    around_polygon(seed, vertices, true)
}

/// The same without the stubs, so that both faces are open.
pub fn island(seed: u64, vertices: usize) -> Drawing {
    around_polygon(seed, vertices, false)
}

fn around_polygon(seed: u64, vertices: usize, has_stubs: bool) -> Drawing {
    let rng = &mut StdRng::seed_from_u64(seed);
    let width = vertices.isqrt().max(1);
    let rim = anchored_vertices(vertices, width, rng);
    let edges = planar_edges(vertices, width, &rim, rng);
    let corners = skyline(3 + rim.len() / 2, rng);
    let mut walls: Vec<usize> = (0..corners.len()).collect();
    walls.shuffle(rng);
    walls.truncate(rim.len());
    walls.sort_unstable();
    let (mut drawing, anchors) = walled(&corners, &walls, has_stubs);
    let missing: Vec<NodeId> = (0..vertices)
        .map(|index| drawing.add_node(Node::new(format!("v{index}"))))
        .collect();
    for [a, b] in edges {
        drawing.add_edge(Edge::new(missing[a], missing[b]));
    }
    for (vertex, anchor) in rim.into_iter().zip(anchors) {
        drawing.add_edge(Edge::new(missing[vertex], anchor));
    }
    drawing
}

/// The vertices on the rim of a grid of this width, in order, each once for every anchor that it gets.
fn anchored_vertices(vertices: usize, width: usize, rng: &mut StdRng) -> Vec<usize> {
    // Along the top, down the right side and up the left.
    let mut rim: Vec<usize> = (0..width.min(vertices)).collect();
    rim.extend((1..vertices / width).map(|row| row * width + width - 1));
    if width > 1 {
        rim.extend((1..vertices.div_ceil(width)).rev().map(|row| row * width));
    }
    let least_anchors = if vertices < FEW_VERTICES { 1 } else { 0 };
    let mut anchored = Vec::new();
    for vertex in rim {
        let anchors = least_anchors + rng.gen_range(0..2_usize);
        anchored.extend(std::iter::repeat_n(vertex, anchors));
    }
    if anchored.len() < 2 && vertices > 0 {
        anchored.push(0);
    }
    anchored
}

/// Part of a triangulated grid, which leaves each vertex the ports for its anchors.
fn planar_edges(
    vertices: usize,
    width: usize,
    anchored: &[usize],
    rng: &mut StdRng,
) -> Vec<[usize; 2]> {
    let mut candidates = Vec::new();
    for vertex in 0..vertices {
        let below = vertex + width;
        let ends_row = (vertex + 1).is_multiple_of(width);
        if ends_row {
            candidates.push([vertex, below]);
        } else {
            candidates.extend([[vertex, vertex + 1], [vertex, below], [vertex, below + 1]]);
        }
    }
    candidates.shuffle(rng);

    let mut degrees = vec![0; vertices];
    for &vertex in anchored {
        degrees[vertex] += 1;
    }
    let mut edges = Vec::new();
    for [a, b] in candidates {
        if b >= vertices || degrees[a].max(degrees[b]) >= MAX_DEGREE {
            continue;
        }
        let is_needed = degrees[a].min(degrees[b]) < 2;
        if is_needed || rng.gen_bool(0.7) {
            degrees[a] += 1;
            degrees[b] += 1;
            edges.push([a, b]);
        }
    }
    edges
}

/// Columns of random height and depth, side by side.
fn skyline(columns: usize, rng: &mut StdRng) -> Vec<Corner> {
    let mut corners = jagged_wall(columns, -1.0, rng);
    corners.extend(jagged_wall(columns, 1.0, rng).into_iter().rev());
    corners
}

/// One long side of a skyline, from left to right. No column is level with the one before.
fn jagged_wall(columns: usize, sign: f64, rng: &mut StdRng) -> Vec<Corner> {
    const LEVELS: i32 = 4;
    const LEVEL_HEIGHT: f64 = 4.0;
    const COLUMN_WIDTH: f64 = 8.0;
    let mut corners = Vec::new();
    let mut level = 0;
    for column in 0..columns {
        level = (level + rng.gen_range(1..LEVELS)) % LEVELS;
        let x = COLUMN_WIDTH * column as f64;
        let y = sign * LEVEL_HEIGHT * f64::from(level + 1);
        corners.extend([(x, y), (x + COLUMN_WIDTH, y)]);
    }
    corners
}
