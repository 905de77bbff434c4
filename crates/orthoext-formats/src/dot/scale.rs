//! The unit of `pos`. Layouts write points, but plain `neato` and `fdp` read inches, so people write those.

use orthoext_model::{Coord, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::File;
use super::values::INCH;
use crate::place::meant;

pub(super) const NOTICE: &str = "as points, the positions would make the boxes overlap, so they are read as inches, like \
    plain neato does; an edited file has them in points, with inputscale=72";

/// The points in a unit of `pos`, if that cannot be a point: nothing else is laid out, and the boxes would be a heap.
pub(super) fn points_per_unit(file: &File, nodes: &[Node]) -> Option<f64> {
    let has_route = (file.statements.iter()).any(|edges| edges.attributes.get("pos").is_some());
    let has_frame = (file.graphs.iter()).any(|graph| graph.attributes.get("bb").is_some());
    if has_route || has_frame {
        return None;
    }
    let factor = match file.top().attributes.decimal("inputscale") {
        Some(per_inch) if per_inch >= 1.0 => INCH / per_inch,
        _ => INCH,
    };
    (is_heap(nodes, 1.0) && !is_heap(nodes, factor)).then_some(factor)
}

/// Whether most boxes would have the centre of another deep inside them. Boxes at one place count once.
fn is_heap(nodes: &[Node], factor: f64) -> bool {
    let mut centres: Vec<Coord> = Vec::new();
    let mut seen = FxHashSet::default();
    let mut shortest_side = f64::INFINITY;
    for node in nodes.iter().filter(|node| node.is_box()) {
        if let (Some(centre), Some(size)) = (node.position, node.size)
            && seen.insert([centre.x, centre.y].map(f64::to_bits))
        {
            centres.push(centre * factor);
            shortest_side = shortest_side.min(size.width).min(size.height);
        }
    }
    // Centres in cells that touch are less than half a side apart.
    let pitch = shortest_side / 4.0;
    let cell = |centre: &Coord| [centre.x, centre.y].map(|at| (at / pitch).floor() as i64);
    let mut counts: FxHashMap<[i64; 2], usize> = FxHashMap::default();
    for centre in &centres {
        *counts.entry(cell(centre)).or_default() += 1;
    }
    let mut crowded = 0;
    for (&[x, y], count) in &counts {
        let mut near = 0;
        for column in x.saturating_sub(1)..=x.saturating_add(1) {
            for row in y.saturating_sub(1)..=y.saturating_add(1) {
                near += counts.get(&[column, row]).unwrap_or(&0);
            }
        }
        if near > 1 {
            crowded += count;
        }
    }
    2 * crowded > centres.len()
}

pub(super) fn in_points(at: Coord, factor: f64) -> Coord {
    Coord::from([at.x, at.y].map(|length| meant(length * factor, (length * factor).abs())))
}
