//! Where missing parts are shown: roughly where they belong.

use orthoext_model::{Coord, Drawing};

use crate::page::Page;
use crate::picture::Spot;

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
    let page = Page::of(drawing, std::iter::empty());
    let (centre, span) = (
        (page.least + page.greatest) / 2.0,
        page.greatest - page.least,
    );
    let radius = (span.x.max(span.y) / 2.0).max(120.0 / page.zoom);
    let angle = |turn: usize| 0.6 + std::f64::consts::TAU * turn as f64 / missing.len() as f64;
    let seats: Vec<Coord> = (0..missing.len())
        .map(|turn| {
            centre
                + Coord {
                    x: angle(turn).cos(),
                    y: angle(turn).sin(),
                } * radius
        })
        .collect();
    let mut neighbours: Vec<Vec<usize>> = vec![Vec::new(); missing.len()];
    for edge in drawing.missing_edges().filter_map(|id| drawing.edge(id)) {
        let ends = [edge.source.index(), edge.target.index()];
        for (own, other) in [(ends[0], ends[1]), (ends[1], ends[0])]
            .into_iter()
            .filter(|&(_, other)| other < positions.len())
        {
            missing
                .binary_search(&own)
                .into_iter()
                .for_each(|turn| neighbours[turn].push(other));
        }
    }
    missing
        .iter()
        .zip(&seats)
        .for_each(|(&node, &seat)| positions[node] = seat);
    for _ in 0..if missing.len() < positions.len() {
        20
    } else {
        0
    } {
        for ((&node, around), &seat) in missing.iter().zip(&neighbours).zip(&seats) {
            positions[node] = around
                .iter()
                .fold(seat * 0.4, |sum, &other| sum + positions[other])
                / (around.len() as f64 + 0.4);
        }
    }
    positions
}

/// A slight bow, which keeps clear of drawn edges between the same nodes; or a small loop.
pub(crate) fn route([x, y]: Spot, [far_x, far_y]: Spot) -> Vec<Spot> {
    if [x, y] == [far_x, far_y] {
        return vec![
            [x, y],
            [x - 22.0, y - 8.0],
            [x - 22.0, y - 22.0],
            [x - 8.0, y - 22.0],
            [x, y],
        ];
    }
    let (dx, dy) = (far_x - x, far_y - y);
    let bulge = (60.0 / dx.hypot(dy)).min(0.25);
    let along = |t: f64| {
        [
            x + t * dx - bulge * t * (1.0 - t) * dy,
            y + t * dy + bulge * t * (1.0 - t) * dx,
        ]
    };
    (0..=8).map(|step| along(f64::from(step) / 8.0)).collect()
}
