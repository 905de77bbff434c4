//! Putting the sheets' sketches into one drawing. Those on blank sheets are shelved to the right of the rest.

use orthoext_geometry::Axis;

use crate::coordinates::{Scale, Sketch, SketchedNode};
use crate::scenery::{Extent, half_size};
use crate::{Drawing, NodeId};

/// The instance with every missing element drawn. Each loose sketch comes with the node at its origin.
pub(crate) fn assemble(
    instance: &Drawing,
    main: &Sketch,
    loose: &[(NodeId, Sketch)],
    fixed: Option<Extent>,
    scale: &Scale,
) -> Drawing {
    let mut drawing = instance.clone();
    main.draw(&mut drawing, [0.0; 2]);
    let with_root = |id: NodeId, mut sketch: Sketch| {
        let extent = Extent::around([0.0; 2], half_size(&instance.nodes()[id.index()]));
        sketch.nodes.push(SketchedNode { id, centre: [0.0; 2], extent });
        sketch
    };
    let mut is_drawn = vec![false; instance.nodes().len()];
    let mut sketches: Vec<Sketch> = loose.iter().map(|(root, sketch)| with_root(*root, sketch.clone())).collect();
    sketches.iter().flat_map(|sketch| &sketch.nodes).for_each(|node| is_drawn[node.id.index()] = true);
    sketches
        .extend(drawing.missing_nodes().filter(|id| !is_drawn[id.index()]).map(|id| with_root(id, Sketch::default())));
    shelve(&sketches, &mut drawing, fixed.into_iter().chain(main.hull()).reduce(Extent::hull), scale);
    drawing
}

/// Fills columns from the top, as tall as the drawing or as a square that holds them all.
fn shelve(sketches: &[Sketch], drawing: &mut Drawing, taken: Option<Extent>, scale: &Scale) {
    let hulls: Vec<Extent> = sketches.iter().filter_map(Sketch::hull).collect();
    let gap = 2.0 * scale.unit;
    let area: f64 =
        hulls.iter().map(|hull| (hull.length(Axis::X) / gap + 1.0) * (hull.length(Axis::Y) / gap + 1.0)).sum();
    let height = taken.map_or(0.0, |taken| taken.length(Axis::Y)).max(gap * area.sqrt());
    let first = taken.map_or([0.0; 2], |taken| [taken.hi[Axis::X] + gap, taken.lo[Axis::Y]]);
    let (mut corner, mut next_column) = (first, first[Axis::X]);
    for (sketch, hull) in sketches.iter().zip(hulls) {
        if corner[Axis::Y] > first[Axis::Y] && corner[Axis::Y] + hull.length(Axis::Y) > first[Axis::Y] + height {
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
