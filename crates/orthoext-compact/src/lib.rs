//! Choosing coordinates. The shape stays; one axis at a time, lines move between the things that they see.
//!
//! In order of priority: the narrowest gaps are widened up to a normal length, edges meet boxes in the middle of a
//! side, edges are short and centred in their channels, and numbers are round.

mod arcs;
mod assemble;
mod compact;
mod room;
mod scale;
mod system;
mod variables;

use orthoext_geometry::Axis;
use orthoext_model::{Drawing, SolveError};
use orthoext_plan::{Canvas, Sketch};

use self::arcs::Demand;
pub use self::assemble::assemble;
pub use self::room::{spread, strips};
pub use self::scale::Scale;
use self::system::System;
use self::variables::Variables;

/// Beyond this many obstacles, each axis gets one pass.
const LARGE_DRAWING: usize = 20_000;
const MOST_PASSES: usize = 6;

/// What a sketch is drawn among.
pub struct Setting<'a> {
    pub drawing: &'a Drawing,
    pub canvas: &'a Canvas,
    pub scale: &'a Scale,
}

pub fn tidy(mut sketch: Sketch, setting: &Setting) -> Result<Sketch, SolveError> {
    let _span = tracing::debug_span!("coordinates").entered();
    let passes = if setting.canvas.scenery.obstacles.len() > LARGE_DRAWING {
        2
    } else {
        MOST_PASSES
    };
    let first = if sketch.is_ranked[Axis::Y] {
        Axis::Y
    } else {
        Axis::X
    };
    for (pass, axis) in [first, first.other()]
        .into_iter()
        .cycle()
        .take(passes)
        .enumerate()
    {
        match arrange(&mut sketch, setting, axis, Demand::Keep) {
            Ok(false) if pass > 0 => break,
            Err(near) if sketch.is_ranked[axis] => return Err(SolveError::too_fine(axis, near)),
            _ => {}
        }
    }
    Ok(sketch)
}

/// One pass. Returns whether anything moved, or else a coordinate near which there is no room.
fn arrange(
    sketch: &mut Sketch,
    setting: &Setting,
    axis: Axis,
    demand: Demand,
) -> Result<bool, f64> {
    let variables = Variables::new(sketch, setting, axis);
    let system = System::new(
        &variables,
        arcs::between(&variables, sketch, setting, demand),
        setting.scale,
    );
    Ok(variables.store(
        &system.solve(&variables, setting.scale)?,
        sketch,
        setting.drawing,
    ))
}
