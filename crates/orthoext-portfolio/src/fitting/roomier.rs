//! Looking for a roomier shape with the same bends, where coordinates alone leave a drawing cramped.

use orthoext_model::SolveError;
use orthoext_plan::{Sheet, Sketch};
use orthoext_search::fitting::best;

use super::effort::{Effort, unless_stopped};
use super::exact::Exact;
use super::fitter::cost;
use crate::Engine;
use crate::race::MILLISECOND;
use crate::task::Task;

/// A gap below this share of the old drawing's shortest segment is cramped.
const CRAMPED: f64 = 0.15;
/// The shares that are asked for instead, in turn.
const WANTED: [f64; 2] = [0.5, 0.25];
const WORK: u64 = 2 * MILLISECOND;
/// With more, that work would not find a shape.
const MOST_EDGES: usize = 16;
const MOST_OBSTACLES: usize = 1000;

pub(crate) fn roomier(
    task: &Task,
    sheet: &Sheet,
    sketch: Sketch,
    is_optimal: bool,
) -> Result<Sketch, SolveError> {
    let is_small =
        sheet.edges.len() <= MOST_EDGES && sheet.canvas.scenery.obstacles.len() <= MOST_OBSTACLES;
    let priced = |sketch: &Sketch, share: f64| {
        cost(task, task.instance, sketch, share * task.scale.shortest)
    };
    if !is_small
        || !is_optimal
        || sheet.root.is_some()
        || task.options.engine == Engine::Dp
        || priced(&sketch, CRAMPED)?.is_some()
    {
        return Ok(sketch);
    }
    let _span = tracing::debug_span!("roomier").entered();
    let bends: usize = sketch.edges.iter().map(|(_, route)| route.len() - 2).sum();
    let exact = Exact::new(task, sheet, task.options.max_bends_per_edge)?;
    for share in WANTED {
        let (spacing, mut effort) = (share * task.scale.shortest, Effort::new(task.limits, WORK));
        effort.enough = (bends + 1).saturating_sub(exact.reduction.hidden_bends);
        if let Some(fit) = unless_stopped(best(
            &exact.problem,
            &exact.surroundings(spacing, 0),
            &mut effort,
        ))?
        .flatten()
        {
            let other = task.tidy(sheet, exact.sketch(&fit), spacing)?;
            if priced(&other, CRAMPED)?.is_some_and(|cost| cost.bends == bends) {
                return Ok(other);
            }
        }
    }
    Ok(sketch)
}
