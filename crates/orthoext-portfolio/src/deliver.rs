//! From the sheets' sketches to an answer's checked drawing.

use orthoext_check::{Report, check_extension};
use orthoext_compact::assemble;
use orthoext_geometry::Axis;
use orthoext_model::{Answer, Drawing, Fault, NodeId, SolveError, Status};
use orthoext_plan::{Extent, Sketch, half_size};

use crate::task::Task;

/// A length below this share of its coordinates has few digits left for the gaps within it.
const FINEST_SHARE: f64 = 1e-7;

/// Puts the sketches together, checks the drawing, and makes it the answer's. A blank sheet's comes with its root.
pub(crate) fn deliver(
    task: &Task,
    answer: &mut Answer,
    sketches: Vec<(Option<NodeId>, Sketch)>,
    spacing: f64,
) -> Result<Report, SolveError> {
    let scale = task.scale.with_spacing(spacing);
    let drawing = assemble(task.instance, sketches, &task.canvas.scenery, &scale);
    let report = check_extension(task.instance, &drawing, &task.rules(spacing))
        .map_err(|_| SolveError::OutOfRange)?;
    if let Some(fault) = report.faults.first() {
        return Err(blame(task, &drawing, fault, spacing));
    }
    if report.bends < answer.lower_bound && report.crossings == 0 {
        let reason = "a drawing beats the lower bound";
        return Err(SolveError::Internal(reason.to_owned()));
    }
    answer.status = Status::Feasible;
    answer.spacing = spacing;
    answer.drawing = Some(drawing);
    answer.bends = Some(report.bends);
    answer.has_trunks = report.has_trunks;
    answer.crossings = task.options.allow_crossings.then_some(report.crossings);
    Ok(report)
}

/// A sheet that is valid at the origin may not be where it is shelved, if its lengths are lost to rounding there.
fn blame(task: &Task, drawing: &Drawing, fault: &Fault, spacing: f64) -> SolveError {
    let new_nodes = || {
        let missing = task.instance.missing_nodes();
        missing.filter_map(|id| drawing.node(id))
    };
    let shortest = new_nodes()
        .flat_map(half_size)
        .chain([spacing])
        .filter(|&length| length > 0.0)
        .fold(task.scale.unit, f64::min);
    match new_nodes().filter_map(Extent::of).reduce(Extent::hull) {
        Some(hull) if hull.magnitude() * FINEST_SHARE > shortest => {
            let farthest_x = hull.lo[Axis::X].abs().max(hull.hi[Axis::X].abs());
            let axis = if farthest_x == hull.magnitude() {
                Axis::X
            } else {
                Axis::Y
            };
            SolveError::too_fine(axis, hull.centre()[axis])
        }
        _ => SolveError::Internal(fault.to_string()),
    }
}
