//! One spacing after the other, then strips, and at last the reason why there is no drawing.

use orthoext_model::{Answer, EdgeId, Node, NodeId, Notice, SolveError, Spacing};
use orthoext_search::fitting::is_planar_with_boxes;

use super::attempt::Attempt;
use super::fitting::Ambition;
use super::make_room;
use crate::conflict::{Drawability, refute};
use crate::measured::Measured;
use crate::schedule::{Clock, Ending};
use crate::task::Task;

/// An automatic spacing that does not fit is divided by these in turn, and then given up.
const TIGHTENINGS: [f64; 2] = [2.0, 5.0];

pub(crate) fn solve(task: &Task, answer: &mut Answer) -> Result<(), SolveError> {
    let _span = tracing::debug_span!("fitting").entered();
    if is_surely_tangled(task, &task.edges)? {
        return refute(answer, task, task.edges.clone(), |edges| {
            drawability(task, edges)
        });
    }
    let spacings = spacings(task);
    for (index, &spacing) in spacings.iter().enumerate() {
        let is_last = index + 1 == spacings.len();
        // Once time is up, only the loosest spacing may still give a drawing.
        if !is_last && task.limits.reached().is_some() {
            continue;
        }
        let ambition = if is_last && !task.options.make_room {
            Ambition::BestAtAnyCost
        } else {
            Ambition::Best
        };
        let attempt = Attempt::run(task, &task.edges, spacing, ambition, None)?;
        if attempt.drawability() == Drawability::Drawable {
            attempt.deliver(answer)?;
            if index > 0 {
                answer.notices.push(Notice::tightened(spacings[0], spacing));
            }
            return Ok(());
        }
        if is_last {
            if task.options.make_room {
                make_room::solve(task, answer, spacing)?;
            }
            if answer.drawing.is_none() {
                give_up(task, answer, &attempt, spacing)?;
            }
        }
    }
    Ok(())
}

/// The spacings to try, in order.
fn spacings(task: &Task) -> Vec<f64> {
    match task.options.spacing {
        Spacing::AtLeast(spacing) => vec![spacing],
        Spacing::Auto => {
            let has_boxes = task.instance.nodes().iter().any(Node::is_box);
            let suitable = task.scale.suitable_spacing(has_boxes);
            let mut spacings = vec![suitable];
            if !task.options.make_room {
                spacings.extend(TIGHTENINGS.map(|divisor| suitable / divisor));
                spacings.push(0.0);
            }
            spacings
        }
        _ => vec![0.0],
    }
}

/// What is known about some of the missing edges, under the loosest rules that the run would try.
pub(crate) fn drawability(task: &Task, edges: &[EdgeId]) -> Result<Drawability, SolveError> {
    if task.surely_crowded(edges).is_some() || is_surely_tangled(task, edges)? {
        return Ok(Drawability::Infeasible);
    }
    let spacing = spacings(task).pop().unwrap_or(0.0);
    // Under a limit on the sum, the sheets' first drawings may be too many bends together.
    let ambition = match task.options.max_bends {
        Some(_) => Ambition::Best,
        None => Ambition::Any,
    };
    match Attempt::run(task, edges, spacing, ambition, None)?.drawability() {
        Drawability::Infeasible if strips_may_help(task, spacing) => Ok(Drawability::Undecided),
        drawability => Ok(drawability),
    }
}

/// Other strips than those that were tried might help, so nothing that rests on a length is a proof.
fn strips_may_help(task: &Task, spacing: f64) -> bool {
    let is_box = |id: NodeId| task.instance.nodes()[id.index()].is_box();
    task.options.make_room && (spacing > 0.0 || task.instance.missing_nodes().any(is_box))
}

/// Whether planarity alone forbids these edges.
fn is_surely_tangled(task: &Task, edges: &[EdgeId]) -> Result<bool, SolveError> {
    if task.options.allow_crossings || !task.share_no_port(edges) {
        return Ok(false);
    }
    for sheet in task.sheets(edges)? {
        if sheet.canvas.has_false_walls() || !sheet.hangs_on_anchors(task.instance) {
            continue;
        }
        let measured = Measured::new(task, &sheet, None)?;
        let surroundings = measured.surroundings(0.0, 0);
        let mut clock = Clock::new(task.limits);
        let is_planar = is_planar_with_boxes(&measured.problem, &surroundings, &mut clock);
        if Ending::of(is_planar)? == Ending::Finished(false) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn give_up(
    task: &Task,
    answer: &mut Answer,
    attempt: &Attempt,
    spacing: f64,
) -> Result<(), SolveError> {
    let has_proof = attempt.drawability() == Drawability::Infeasible;
    if !has_proof && let Some(too_fine) = attempt.too_fine() {
        return Err(too_fine);
    }
    answer.spacing = spacing;
    answer.lower_bound = attempt.least_bends();
    if let Some(fault) = make_room::tightest_place(task, spacing)? {
        answer.notices.push(Notice::NoRoom(fault));
    } else if attempt.is_blocked() {
        answer.notices.push(Notice::Blocked);
    }
    if strips_may_help(task, spacing) {
        answer.lower_bound = 0;
    } else if has_proof {
        refute(answer, task, task.edges.clone(), |edges| {
            drawability(task, edges)
        })?;
    }
    Ok(())
}
