//! The way through.

use orthoext_model::{
    Answer, Drawing, EdgeId, LARGEST_COORDINATE, Notice, SolveError, Spacing, Status,
};
use orthoext_plan::{Crowded, crowded_node};

use crate::conflict::{Drawability, refute};
use crate::host::Host;
use crate::limits::Limits;
use crate::options::{Engine, Options};
use crate::task::Task;
use crate::{by_order, with_lengths};

/// A point that nothing touches has a port in each direction.
const PORTS_OF_A_FREE_POINT: usize = 4;

/// Draws the missing nodes and edges with the fewest bends, and moves nothing.
pub fn solve(instance: &Drawing, options: &Options, host: &dyn Host) -> Result<Answer, SolveError> {
    let _span = tracing::debug_span!("solve").entered();
    let limits = Limits::new(options, host);
    instance.validate()?;
    if let Spacing::AtLeast(spacing) = options.spacing
        && !(0.0..=LARGEST_COORDINATE).contains(&spacing)
    {
        return Err(SolveError::BadSpacing);
    }
    let task = Task::new(instance, &limits)?;
    if options.engine == Engine::Dp && task.has_missing_boxes(&task.edges) {
        return Err(SolveError::BoxesNeedSearch);
    }

    let mut answer = Answer::about(instance);
    if let Some(crowded) = surely_crowded(&task, &task.edges) {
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

/// A node with more of these edges than ports, unless walls that the instance lacks may have taken some.
fn surely_crowded(task: &Task, edges: &[EdgeId]) -> Option<Crowded> {
    let crowded = crowded_node(task.instance, &task.canvas, edges)?;
    let is_sure = crowded.ports == PORTS_OF_A_FREE_POINT || !task.canvas.has_false_walls();
    is_sure.then_some(crowded)
}

fn refute_crowded(task: &Task, answer: &mut Answer, crowded: Crowded) -> Result<(), SolveError> {
    let node = &task.instance.nodes()[crowded.node.index()];
    let notice = Notice::crowded(node, crowded.edges.len(), crowded.ports);
    answer.notices.push(notice);
    let mut edges = crowded.edges;
    edges.dedup();
    refute(answer, task.options, edges, |edges| {
        if task.is_plain() {
            by_order::drawability(task, edges)
        } else if surely_crowded(task, edges).is_some() {
            Ok(Drawability::Infeasible)
        } else {
            Ok(Drawability::Drawable)
        }
    })
}
