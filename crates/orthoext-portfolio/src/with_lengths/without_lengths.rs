//! The two engines as one method. Ignoring lengths is a relaxation, and its best drawing often has room.

use orthoext_model::SolveError;
use orthoext_plan::Sketch;

use super::fitting::{Ambition, Fitting};
use crate::by_order::{Decision, decide};
use crate::schedule::Lane;

pub(super) fn without_lengths(
    fitting: &Fitting,
    lane: &mut Lane<Sketch>,
) -> Result<(), SolveError> {
    let task = fitting.task;
    let edges = &fitting.sheet.edges;
    // A point is no relaxation of a box, since a wide box saves bends.
    if fitting.is_done(lane) || lane.bound().crossings > 0 || task.has_missing_boxes(edges) {
        return Ok(());
    }
    if !fitting.sheet.hangs_on_anchors(task.instance) {
        return Ok(());
    }
    let halved = task.limits.halved();
    let limits = if task.has_no_lengths() {
        task.limits
    } else {
        &halved
    };
    let decision = decide(task, edges, fitting.ambition == Ambition::Any, limits)?;
    if !fitting.sheet.canvas.has_false_walls() && task.share_no_port(edges) {
        match &decision {
            Decision::Infeasible => fitting.raise(lane, 1, 0),
            Decision::Open(outcome) => fitting.raise(lane, 0, outcome.lower_bound),
        }
    }
    // The main sheet comes first, even if it is empty and this one is blank.
    if let Decision::Open(outcome) = &decision
        && let Some(mut sketches) = outcome.sketches(task)
        && let Some((_, sketch)) = sketches.pop()
    {
        fitting.offer(lane, sketch)?;
    }
    Ok(())
}
