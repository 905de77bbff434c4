//! Making room for a sketch that ignores the spacing and the sizes of its boxes.

use orthoext_geometry::Axis;
use orthoext_model::{Strip, shift};
use orthoext_plan::{Kind, Sketch};
use orthoext_problem::bellman_ford::{Relaxed, settle};

use crate::arcs::{Arc, Demand, between};
use crate::setting::Setting;
use crate::tidy::arrange;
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
    loop {
        let (between, lack) = match first_deficit(&arcs, variables.at.len(), &strips, axis) {
            Room::Enough => return Some(strips),
            Room::Hopeless => return None,
            Room::Lacking { between, lack } => (between, lack),
        };
        strips.push(Strip {
            is_vertical: axis == Axis::X,
            at: cut_between(setting, axis, between)?,
            width: setting.scale.round_up(lack),
        });
        if strips.len() > arcs.len() {
            return None;
        }
    }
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
    arrange(sketch, setting, axis, demand(is_first)).is_ok()
}

/// Whether a shape fits between the fixed coordinates.
enum Room {
    Enough,
    /// Two fixed coordinates are too close.
    Lacking {
        between: [f64; 2],
        lack: f64,
    },
    /// No strip helps, as when a box is too small for its own ports.
    Hopeless,
}

/// A term's least value, and the fixed coordinate that pushes it there.
#[derive(Clone, Copy)]
struct Least {
    value: f64,
    origin: f64,
}

/// Pushes the variables up from the fixed coordinates, until one runs into another fixed coordinate.
fn first_deficit(arcs: &[Arc], count: usize, strips: &[Strip], axis: Axis) -> Room {
    let least_of = |least: &[Option<Least>], Term { variable, offset }: Term| match variable {
        Some(variable) => least[variable].map(|Least { value, origin }| Least {
            value: value + offset,
            origin,
        }),
        None => Some(Least {
            value: offset + shift(strips, axis == Axis::X, offset),
            origin: offset,
        }),
    };
    let mut least: Vec<Option<Least>> = vec![None; count];
    let mut deficit = None;
    let settled = settle(count, arcs.len(), |index| {
        if deficit.is_some() {
            return Relaxed::Holds;
        }
        let arc = &arcs[index];
        let Some(Least { value, origin }) = least_of(&least, arc.from) else {
            return Relaxed::Holds;
        };
        let needed = value + arc.least;
        let given = least_of(&least, arc.to).map_or(f64::NEG_INFINITY, |to| to.value);
        let lack = needed - given;
        if lack <= 0.0 {
            return Relaxed::Holds;
        }
        if let Some(variable) = arc.to.variable {
            least[variable] = Some(Least {
                value: needed - arc.to.offset,
                origin,
            });
            return Relaxed::Pushed {
                variable,
                by: arc.from.variable,
            };
        }
        deficit = Some(if origin < arc.to.offset {
            Room::Lacking {
                between: [origin, arc.to.offset],
                lack,
            }
        } else {
            Room::Hopeless
        });
        Relaxed::Holds
    });
    match (deficit, settled) {
        (Some(deficit), _) => deficit,
        (None, Ok(())) => Room::Enough,
        (None, Err(_)) => Room::Hopeless,
    }
}

/// The last line between two coordinates that cuts the fewest boxes.
fn cut_between(setting: &Setting, axis: Axis, [from, to]: [f64; 2]) -> Option<f64> {
    let grid = &setting.canvas.grid;
    let scenery = &setting.canvas.scenery;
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
