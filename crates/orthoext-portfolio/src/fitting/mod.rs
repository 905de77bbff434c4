//! Real diagrams, in which lengths matter: boxes have sizes, things keep a spacing, and edges may slant or cross.
//!
//! Several methods supply drawings, and the checker decides which count. Bounds come only from relaxations. The answer
//! is optimal where the two meet.

mod effort;
mod exact;
mod fitter;
mod make_room;
mod roomier;

pub use self::effort::Effort;
use orthoext_model::{Answer, EdgeId, Notice, SolveError, Spacing, Status};
use orthoext_plan::sheets;

use self::fitter::{Ambition, Finding, Fitter};
pub(crate) use self::roomier::roomier;
use crate::task::Task;

pub(crate) fn solve(task: &Task, answer: &mut Answer) -> Result<(), SolveError> {
    let _span = tracing::debug_span!("fitting").entered();
    if !task.options.allow_crossings && is_tangled(task, &task.edges)? == Some(true) {
        return task.refute(answer, task.edges.clone(), |edges| is_tangled(task, edges));
    }
    let spacings = spacings(task);
    for (index, &spacing) in spacings.iter().enumerate() {
        let is_last_hope = index + 1 == spacings.len() && !task.options.make_room;
        let findings = attempt(
            task,
            &task.edges,
            spacing,
            if is_last_hope {
                Ambition::BestAtAnyCost
            } else {
                Ambition::Best
            },
        )?;
        if deliver(task, answer, &findings, spacing)? {
            answer
                .notices
                .extend((index > 0).then_some(Notice::tightened(spacings[0], spacing)));
            return Ok(());
        } else if index + 1 == spacings.len()
            && !(task.options.make_room && make_room::solve(task, answer, spacing)?)
        {
            return give_up(task, answer, &findings, spacing);
        }
    }
    Ok(())
}

/// The spacings to try, in order.
fn spacings(task: &Task) -> Vec<f64> {
    let suitable = task
        .scale
        .suitable_spacing(task.instance.nodes().iter().any(|node| node.is_box()));
    match task.options.spacing {
        Spacing::AtLeast(spacing) => vec![spacing],
        Spacing::Auto if task.options.make_room => vec![suitable],
        Spacing::Auto => vec![suitable, suitable / 2.0, suitable / 5.0, 0.0],
        _ => vec![0.0],
    }
}

/// Whether planarity alone forbids these edges. `None` if the run was stopped.
fn is_tangled(task: &Task, edges: &[EdgeId]) -> Result<Option<bool>, SolveError> {
    let sheets = sheets(task.instance, &task.canvas, edges)?;
    let verdicts = sheets
        .iter()
        .filter(|sheet| !sheet.canvas.has_false_walls())
        .map(|sheet| exact::is_planar(task, sheet));
    Ok(verdicts
        .collect::<Result<Option<Vec<bool>>, _>>()?
        .map(|are_planar| are_planar.contains(&false)))
}

fn attempt(
    task: &Task,
    edges: &[EdgeId],
    spacing: f64,
    ambition: Ambition,
) -> Result<Vec<Finding>, SolveError> {
    let sheets = sheets(task.instance, &task.canvas, edges)?;
    sheets
        .into_iter()
        .map(|sheet| Fitter::new(task, sheet, spacing, ambition).run(None))
        .collect()
}

/// Makes the findings the answer, if they are a drawing within the limits.
fn deliver(
    task: &Task,
    answer: &mut Answer,
    findings: &[Finding],
    spacing: f64,
) -> Result<bool, SolveError> {
    let Some(drawn) = findings
        .iter()
        .map(|finding| finding.best.as_ref())
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(false);
    };
    if task
        .options
        .max_bends
        .is_some_and(|most| drawn.iter().map(|(cost, _)| cost.bends).sum::<usize>() > most)
    {
        return Ok(false);
    }
    let sketches = findings
        .iter()
        .zip(&drawn)
        .map(|(finding, (_, sketch))| (finding.root, sketch.clone()));
    answer.lower_bound = findings.iter().map(Finding::least_bends).sum();
    let report = task.deliver(answer, sketches.collect(), spacing)?;
    if findings.iter().all(Finding::is_proved) && report.bends == answer.lower_bound {
        answer.status = Status::Optimal;
    }
    answer.notices.extend(
        (report.oblique_crossings > 0)
            .then_some(Notice::ObliqueCrossings(report.oblique_crossings)),
    );
    Ok(true)
}

fn is_refuted(task: &Task, findings: &[Finding]) -> bool {
    let least: usize = findings.iter().map(Finding::least_bends).sum();
    let is_over =
        !task.options.allow_crossings && task.options.max_bends.is_some_and(|most| least > most);
    is_over || findings.iter().any(|finding| finding.is_impossible)
}

fn give_up(
    task: &Task,
    answer: &mut Answer,
    findings: &[Finding],
    spacing: f64,
) -> Result<(), SolveError> {
    let has_proof = is_refuted(task, findings);
    let mut undrawn = findings.iter().filter(|finding| finding.best.is_none());
    if !has_proof && let Some(too_fine) = undrawn.find_map(|finding| finding.too_fine.clone()) {
        return Err(too_fine);
    }
    (answer.spacing, answer.lower_bound) =
        (spacing, findings.iter().map(Finding::least_bends).sum());
    match make_room::tightest_place(task, spacing)? {
        Some(fault) => answer.notices.push(Notice::NoRoom(fault)),
        None => answer.notices.extend(
            findings
                .iter()
                .any(|finding| finding.is_blocked)
                .then_some(Notice::Blocked),
        ),
    }
    // Other strips than those that were tried might help, so nothing that rests on a length is a proof.
    if task.options.make_room && (spacing > 0.0 || task.has_missing_boxes(&task.edges)) {
        answer.lower_bound = 0;
        return Ok(());
    }
    let is_infeasible = |edges: &[EdgeId]| {
        let findings = attempt(
            task,
            edges,
            spacing,
            if task.options.max_bends.is_some() {
                Ambition::Best
            } else {
                Ambition::Any
            },
        )?;
        let bends: Option<usize> = findings
            .iter()
            .map(|finding| Some(finding.best.as_ref()?.0.bends))
            .sum();
        let is_drawn =
            bends.is_some_and(|bends| task.options.max_bends.is_none_or(|most| bends <= most));
        Ok(is_refuted(task, &findings)
            .then_some(true)
            .or(is_drawn.then_some(false)))
    };
    if has_proof {
        task.refute(answer, task.edges.clone(), is_infeasible)
    } else {
        Ok(())
    }
}
