//! The way through.

use orthoext_model::{Answer, Drawing, Notice, SolveError, Status};
use orthoext_plan::Crowded;

use crate::conflict::refute;
use crate::host::Host;
use crate::in_ticks::in_ticks;
use crate::limits::Limits;
use crate::options::{Engine, Options};
use crate::task::Task;
use crate::{by_order, with_lengths};

/// Solves an instance without parts, and ignores its captions.
pub(crate) fn solve_without_parts(
    instance: &Drawing,
    options: &Options,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    in_ticks(instance, options, |instance, options| {
        solve_wholes(instance, options, host)
    })
}

/// [`solve_without_parts`], for an instance whose lengths are exact.
pub(crate) fn solve_wholes(
    instance: &Drawing,
    options: &Options,
    host: &dyn Host,
) -> Result<Answer, SolveError> {
    let _span = tracing::debug_span!("solve").entered();
    let limits = Limits::new(options, host);
    instance.validate_with_drawn_groups()?;
    let task = Task::new(instance, &limits)?;
    if options.engine == Engine::Dp && task.has_missing_boxes(&task.edges) {
        return Err(SolveError::BoxesNeedSearch);
    }

    let mut answer = Answer::about(instance);
    if let Some(crowded) = task.surely_crowded(&task.edges) {
        refute_crowded(&task, &mut answer, crowded)?;
    } else if task.is_plain() {
        by_order::solve(&task, &mut answer)?;
    } else {
        with_lengths::solve(&task, &mut answer)?;
    }
    if matches!(answer.status, Status::Feasible | Status::Unknown) {
        answer.interruption = limits.reached();
    }
    Ok(answer)
}

pub(crate) fn refute_crowded(
    task: &Task,
    answer: &mut Answer,
    crowded: Crowded,
) -> Result<(), SolveError> {
    let node = &task.instance.nodes()[crowded.node.index()];
    let notice = Notice::crowded(node, crowded.edges.len(), crowded.ports);
    answer.notices.push(notice);
    let mut edges = crowded.edges;
    edges.dedup();
    refute(answer, task, edges, |edges| {
        if task.is_plain() {
            by_order::drawability(task, edges)
        } else {
            with_lengths::drawability(task, edges)
        }
    })
}
