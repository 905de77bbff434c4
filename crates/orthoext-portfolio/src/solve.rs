//! The way through: plan, race the engines, choose coordinates, check.

use orthoext_model::{
    Answer, Drawing, EdgeId, LARGEST_COORDINATE, Notice, SolveError, Spacing, Status,
};
use orthoext_plan::{Crowded, Sheet, Sketch, crowded_node};

use crate::race::Limits;
use crate::task::Task;
use crate::{Engine, Options, fitting};

/// Draws the missing nodes and edges with the fewest bends, and moves nothing.
pub fn solve(instance: &Drawing, options: &Options) -> Result<Answer, SolveError> {
    let _span = tracing::debug_span!("solve").entered();
    let limits = Limits::new(options);
    instance.validate()?;
    if matches!(options.spacing, Spacing::AtLeast(spacing) if !(0.0..=LARGEST_COORDINATE).contains(&spacing))
    {
        return Err(SolveError::BadSpacing);
    }
    let (task, mut answer) = (Task::new(instance, &limits)?, Answer::about(instance));
    if options.engine == Engine::Dp && task.has_missing_boxes(&answer.edges) {
        return Err(SolveError::BoxesNeedSearch);
    }
    let is_real = |crowded: &Crowded| crowded.ports == 4 || !task.canvas.has_false_walls();
    if let Some(crowded) = crowded_node(instance, &task.canvas, &answer.edges).filter(is_real) {
        answer.notices.push(Notice::crowded(
            &instance.nodes()[crowded.node.index()],
            crowded.edges.len(),
            crowded.ports,
        ));
        let mut edges = crowded.edges;
        edges.dedup();
        let is_crowded = |edges: &[EdgeId]| {
            Ok(Some(
                crowded_node(instance, &task.canvas, edges)
                    .filter(is_real)
                    .is_some(),
            ))
        };
        match task.is_plain() {
            true => task.refute(&mut answer, edges, |edges| task.is_infeasible(edges))?,
            false => task.refute(&mut answer, edges, is_crowded)?,
        }
    } else if task.is_plain() {
        solve_by_order(&task, &mut answer)?;
    } else {
        fitting::solve(&task, &mut answer)?;
    }
    if matches!(answer.status, Status::Feasible | Status::Unknown) {
        answer.interruption = limits.reached();
    }
    Ok(answer)
}

/// The paper's setting, in which only the order of coordinates matters.
fn solve_by_order(task: &Task, answer: &mut Answer) -> Result<(), SolveError> {
    let Some(outcome) = task.decide(&answer.edges, false, task.limits)? else {
        return task.refute(answer, answer.edges.clone(), |edges| {
            task.is_infeasible(edges)
        });
    };
    answer.lower_bound = outcome.lower_bound;
    let Some(sketches) = task.sketches(&outcome) else {
        return Ok(());
    };
    let tidied = |(sheet, sketch): (Sheet, Sketch)| {
        Ok((
            sheet.root,
            fitting::roomier(
                task,
                &sheet,
                task.tidy(&sheet, sketch, 0.0)?,
                outcome.is_proved(),
            )?,
        ))
    };
    task.deliver(
        answer,
        sketches
            .into_iter()
            .map(tidied)
            .collect::<Result<_, SolveError>>()?,
        0.0,
    )?;
    if outcome.is_proved() && answer.bends == Some(answer.lower_bound) {
        answer.status = Status::Optimal;
    }
    Ok(())
}
