//! Decide, choose coordinates, check.

use orthoext_model::{Answer, SolveError, Status};

use super::decide::{Decision, decide, drawability};
use super::roomier::roomier;
use crate::conflict::refute;
use crate::deliver::deliver;
use crate::task::Task;

pub(crate) fn solve(task: &Task, answer: &mut Answer) -> Result<(), SolveError> {
    let Decision::Open(outcome) = decide(task, &task.edges, false, task.limits)? else {
        return refute(answer, task, task.edges.clone(), |edges| {
            drawability(task, edges)
        });
    };
    answer.lower_bound = outcome.lower_bound;
    let Some(rough) = outcome.sketches(task) else {
        return Ok(());
    };
    let mut sketches = Vec::new();
    for (sheet, sketch) in rough {
        let mut sketch = task.tidy(sheet, sketch, 0.0)?;
        if outcome.is_proved() {
            sketch = roomier(task, sheet, sketch)?;
        }
        sketches.push((sheet.root, sketch));
    }
    let report = deliver(task, answer, sketches, 0.0)?;
    if outcome.is_proved() && report.bends == answer.lower_bound {
        answer.status = Status::Optimal;
    }
    Ok(())
}
