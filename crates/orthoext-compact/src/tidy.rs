//! Passes over the two axes in turn.

use orthoext_geometry::Axis;
use orthoext_model::SolveError;
use orthoext_plan::Sketch;

use crate::arcs::{self, Demand};
use crate::compact::compacted;
use crate::setting::Setting;
use crate::system::{NoRoom, System};
use crate::variables::Variables;

/// Beyond this many obstacles, each axis gets one pass.
const LARGE_DRAWING: usize = 20_000;
/// A pass on one axis changes what lines see on the other, so passes need not come to rest.
const MOST_PASSES: usize = 6;

/// Gives a sketch good coordinates. Fails if floating-point numbers are too coarse to hold its shape.
pub fn tidy(mut sketch: Sketch, setting: &Setting) -> Result<Sketch, SolveError> {
    let _span = tracing::debug_span!("coordinates").entered();
    let is_large = setting.canvas.scenery.obstacles.len() > LARGE_DRAWING;
    let passes = if is_large {
        Axis::ALL.len()
    } else {
        MOST_PASSES
    };
    let mut axis = if sketch.is_ranked[Axis::Y] {
        Axis::Y
    } else {
        Axis::X
    };
    for pass in 0..passes {
        match arrange(&mut sketch, setting, axis, Demand::Keep) {
            Ok(has_moved) if !has_moved && pass > 0 => break,
            Err(NoRoom { near }) if sketch.is_ranked[axis] => {
                return Err(SolveError::too_fine(axis, near));
            }
            // An axis that has coordinates already can keep them.
            _ => {}
        }
        axis = axis.other();
    }
    Ok(sketch)
}

/// One pass. Returns whether anything moved.
pub(crate) fn arrange(
    sketch: &mut Sketch,
    setting: &Setting,
    axis: Axis,
    demand: Demand,
) -> Result<bool, NoRoom> {
    let variables = Variables::new(sketch, setting, axis);
    let arcs = arcs::between(&variables, sketch, setting, demand);
    let mut system = System::new(&variables, arcs, setting.scale);
    system.widen(&variables, setting.scale)?;
    let values = compacted(system, &variables, setting.scale).ok_or(NoRoom { near: 0.0 })?;
    Ok(variables.store(&values, sketch, setting.drawing))
}
