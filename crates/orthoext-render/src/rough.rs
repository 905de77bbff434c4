//! Where missing parts are shown: roughly where they belong.

use std::f64::consts::TAU;

use orthoext_model::{Coord, Drawing};

use crate::page::Page;
use crate::picture::Spot;

/// The least radius of the circle, in pixels.
const LEAST_RADIUS: f64 = 120.0;
/// Off the axes, along which the drawn edges run.
const FIRST_ANGLE: f64 = 0.6;
/// How hard its start pulls at a node, where a neighbour pulls with 1. It keeps nodes with the same neighbours apart.
const PULL_OF_START: f64 = 0.4;
const ROUNDS: usize = 20;
/// A loop, in pixels from its node.
const LOOP: [Spot; 5] = [
    [0.0, 0.0],
    [-22.0, -8.0],
    [-22.0, -22.0],
    [-8.0, -22.0],
    [0.0, 0.0],
];
/// A bow leaves the straight line by a quarter of its bulge, which is at most so many pixels and this share of its length.
const LARGEST_BULGE: f64 = 60.0;
const LARGEST_BULGE_SHARE: f64 = 0.25;
const SEGMENTS_PER_BOW: u8 = 8;

/// Missing nodes start on a circle and are drawn towards their neighbours.
pub(crate) fn positions(drawing: &Drawing) -> Vec<Coord> {
    let mut positions: Vec<Coord> = drawing
        .nodes()
        .iter()
        .map(|node| node.position.unwrap_or_default())
        .collect();
    let missing: Vec<usize> = drawing.missing_nodes().map(|id| id.index()).collect();
    if missing.is_empty() {
        return positions;
    }
    let starts = circle(drawing, missing.len());
    for (&node, &start) in missing.iter().zip(&starts) {
        positions[node] = start;
    }
    // With no drawn node to hold them, they would only huddle together.
    if missing.len() == positions.len() {
        return positions;
    }
    let neighbours = neighbours(drawing, &missing);
    for _ in 0..ROUNDS {
        for (rank, &node) in missing.iter().enumerate() {
            let mut sum = starts[rank] * PULL_OF_START;
            for &other in &neighbours[rank] {
                sum = sum + positions[other];
            }
            positions[node] = sum / (neighbours[rank].len() as f64 + PULL_OF_START);
        }
    }
    positions
}

/// So many points, evenly spread round the drawing.
fn circle(drawing: &Drawing, count: usize) -> Vec<Coord> {
    let page = Page::of(drawing, std::iter::empty());
    let centre = (page.least + page.greatest) / 2.0;
    let span = page.greatest - page.least;
    let radius = (span.x.max(span.y) / 2.0).max(LEAST_RADIUS / page.zoom);
    let mut points = Vec::new();
    for turn in 0..count {
        let angle = FIRST_ANGLE + TAU * turn as f64 / count as f64;
        let direction = Coord {
            x: angle.cos(),
            y: angle.sin(),
        };
        points.push(centre + direction * radius);
    }
    points
}

/// The neighbours of each of the missing nodes, which are sorted.
fn neighbours(drawing: &Drawing, missing: &[usize]) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); missing.len()];
    for edge in drawing.missing_edges().filter_map(|id| drawing.edge(id)) {
        for (own, other) in [(edge.source, edge.target), (edge.target, edge.source)] {
            // An invalid drawing gets a picture too, so the other end may not exist.
            if let Ok(rank) = missing.binary_search(&own.index())
                && drawing.node(other).is_some()
            {
                neighbours[rank].push(other.index());
            }
        }
    }
    neighbours
}

/// A slight bow, which keeps clear of drawn edges between the same nodes; or a small loop.
pub(crate) fn route([x, y]: Spot, [far_x, far_y]: Spot) -> Vec<Spot> {
    if [x, y] == [far_x, far_y] {
        return LOOP.map(|[dx, dy]| [x + dx, y + dy]).to_vec();
    }
    let dx = far_x - x;
    let dy = far_y - y;
    let bulge = (LARGEST_BULGE / dx.hypot(dy)).min(LARGEST_BULGE_SHARE);
    let along = |t: f64| {
        [
            x + t * dx - bulge * t * (1.0 - t) * dy,
            y + t * dy + bulge * t * (1.0 - t) * dx,
        ]
    };
    (0..=SEGMENTS_PER_BOW)
        .map(|step| along(f64::from(step) / f64::from(SEGMENTS_PER_BOW)))
        .collect()
}
