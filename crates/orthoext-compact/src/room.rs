//! Making room for a sketch that ignores the spacing and the sizes of its boxes.

use orthoext_geometry::Axis;
use orthoext_model::{Strip, shift};
use orthoext_plan::{Kind, Sketch};

use crate::Setting;
use crate::arcs::{Arc, Demand, between};
use crate::variables::{Term, Variables};

fn demand(is_first: bool) -> Demand {
    if is_first {
        Demand::SpaceAbreast
    } else {
        Demand::SpaceAll
    }
}

/// The narrowest strips on one axis that give this shape its sizes and its spacing. `None` if none do.
pub fn strips(
    sketch: &Sketch,
    setting: &Setting,
    axis: Axis,
    is_first: bool,
) -> Option<Vec<Strip>> {
    let variables = Variables::new(sketch, setting, axis);
    let arcs = between(&variables, sketch, setting, demand(is_first));
    let mut strips: Vec<Strip> = Vec::new();
    while let Some(([from, to], deficit)) = first_deficit(&arcs, variables.at.len(), &strips, axis)?
    {
        let width = setting.scale.round_up(deficit);
        strips.push(Strip {
            is_vertical: axis == Axis::X,
            at: cut_between(setting, axis, [from, to])?,
            width,
        });
        if strips.len() > arcs.len() {
            return None;
        }
    }
    Some(strips)
}

/// Moves the sketch into a setting that has those strips, and spreads it out. Returns whether that worked.
pub fn spread(
    sketch: &mut Sketch,
    strips: &[Strip],
    setting: &Setting,
    axis: Axis,
    is_first: bool,
) -> bool {
    let corners = sketch
        .nodes
        .iter_mut()
        .flat_map(|node| [&mut node.centre, &mut node.extent.lo, &mut node.extent.hi]);
    for point in corners.chain(sketch.edges.iter_mut().flat_map(|(_, route)| route)) {
        point[axis] += shift(strips, axis == Axis::X, point[axis]);
    }
    crate::arrange(sketch, setting, axis, demand(is_first)).is_ok()
}

/// The first two fixed coordinates with too little room between them, and how much they lack.
///
/// The outer `None` means that a box is too small for its own ports.
fn first_deficit(
    arcs: &[Arc],
    count: usize,
    strips: &[Strip],
    axis: Axis,
) -> Option<Option<([f64; 2], f64)>> {
    // Each variable's least value, and the fixed coordinate that pushes it there.
    let mut least: Vec<Option<(f64, f64)>> = vec![None; count];
    let value = |least: &[Option<(f64, f64)>], Term { variable, offset }: Term| match variable {
        Some(variable) => least[variable].map(|(value, origin)| (value + offset, origin)),
        None => Some((offset + shift(strips, axis == Axis::X, offset), offset)),
    };
    for _ in 0..=count {
        let mut is_pushed = false;
        for arc in arcs {
            let Some((from, origin)) = value(&least, arc.from) else {
                continue;
            };
            let (needed, given) = (
                from + arc.least,
                value(&least, arc.to).map_or(f64::NEG_INFINITY, |(value, _)| value),
            );
            match arc.to.variable {
                _ if needed - given <= 1e-12 * (arc.least + needed.abs()) => {}
                Some(variable) => {
                    (least[variable], is_pushed) = (Some((needed - arc.to.offset, origin)), true)
                }
                None => {
                    return (origin < arc.to.offset)
                        .then_some(Some(([origin, arc.to.offset], needed - given)));
                }
            }
        }
        if !is_pushed {
            return Some(None);
        }
    }
    None
}

/// The last line between two coordinates that cuts the fewest boxes.
fn cut_between(setting: &Setting, axis: Axis, [from, to]: [f64; 2]) -> Option<f64> {
    let (grid, scenery) = (&setting.canvas.grid, &setting.canvas.scenery);
    let strips = (grid.slot(axis, from) + 1..grid.slot(axis, to))
        .rev()
        .step_by(2);
    let boxes: Vec<_> = scenery
        .obstacles
        .iter()
        .filter(|o| o.kind == Kind::Solid && o.extent.lo[axis] < o.extent.hi[axis])
        .collect();
    let cuts = |at: &f64| {
        boxes
            .iter()
            .filter(|solid| solid.extent.lo[axis] < *at && *at < solid.extent.hi[axis])
            .count()
    };
    strips
        .map(|slot| grid.line(axis, slot).midpoint(grid.line(axis, slot + 1)))
        .min_by_key(cuts)
}
