//! Putting the sheets' sketches into one drawing. Those on blank sheets are shelved to the right of the rest.

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, NodeId};
use orthoext_plan::{Extent, Scenery, Sketch, SketchedNode, half_size};
use rustc_hash::FxHashSet;

use crate::scale::Scale;

/// The instance with every missing element drawn. A blank sheet's sketch comes with the node at its origin.
pub fn assemble(
    instance: &Drawing,
    sketches: Vec<(Option<NodeId>, Sketch)>,
    scenery: &Scenery,
    scale: &Scale,
) -> Drawing {
    let mut drawing = instance.clone();
    let mut loose = Vec::new();
    let mut taken = None;
    let with_root = |id: NodeId, mut sketch: Sketch| {
        let extent = Extent::around([0.0; 2], half_size(&instance.nodes()[id.index()]));
        sketch.nodes.push(SketchedNode {
            id,
            centre: [0.0; 2],
            extent,
        });
        sketch
    };
    for (root, sketch) in sketches {
        match root {
            Some(root) => loose.push(with_root(root, sketch)),
            None => {
                sketch.draw(&mut drawing, [0.0; 2]);
                taken = sketch.hull();
            }
        }
    }
    let on_sheets: FxHashSet<NodeId> = loose
        .iter()
        .flat_map(|sketch| &sketch.nodes)
        .map(|node| node.id)
        .collect();
    loose.extend(
        drawing
            .missing_nodes()
            .filter(|id| !on_sheets.contains(id))
            .map(|id| with_root(id, Sketch::default())),
    );
    if !loose.is_empty() {
        shelve(
            &loose,
            &mut drawing,
            scenery.hull().into_iter().chain(taken).reduce(Extent::hull),
            scale,
        );
    }
    drawing
}

/// Fills columns from the top, as tall as the drawing or as a square that holds them all.
fn shelve(sketches: &[Sketch], drawing: &mut Drawing, taken: Option<Extent>, scale: &Scale) {
    let hulls: Vec<Extent> = sketches.iter().filter_map(Sketch::hull).collect();
    let gap = 2.0 * scale.unit;
    let area: f64 = hulls
        .iter()
        .map(|hull| (hull.length(Axis::X) / gap + 1.0) * (hull.length(Axis::Y) / gap + 1.0))
        .sum();
    let height = taken
        .map_or(0.0, |taken| taken.length(Axis::Y))
        .max(gap * area.sqrt());
    let first = taken.map_or([0.0; 2], |taken| {
        [taken.hi[Axis::X] + gap, taken.lo[Axis::Y]]
    });
    let mut corner = first;
    let mut next_column = first[Axis::X];
    for (sketch, hull) in sketches.iter().zip(hulls) {
        if corner[Axis::Y] > first[Axis::Y]
            && corner[Axis::Y] + hull.length(Axis::Y) > first[Axis::Y] + height
        {
            corner = [next_column, first[Axis::Y]];
        }
        let shift = Axis::ALL.map(|axis| {
            let least = corner[axis] - hull.lo[axis];
            scale.round(axis, least, [least, f64::INFINITY], scale.unit)
        });
        sketch.draw(drawing, shift);
        corner[Axis::Y] = hull.hi[Axis::Y] + shift[Axis::Y] + gap;
        next_column = next_column.max(hull.hi[Axis::X] + shift[Axis::X] + gap);
    }
}
