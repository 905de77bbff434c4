//! Looking for a roomier shape with the same bends, where coordinates alone leave a drawing cramped.

use orthoext_model::SolveError;
use orthoext_plan::{Sheet, Sketch};
use orthoext_search::fitting::best;

use crate::measured::Measured;
use crate::options::Engine;
use crate::schedule::{Clock, Ending, MILLISECOND, Ration};
use crate::task::Task;

/// A gap below this share of the old drawing's shortest segment is cramped.
const CRAMPED: f64 = 0.15;
/// The shares that are asked for instead, in turn.
const WANTED: [f64; 2] = [0.5, 0.25];
const WORK: u64 = 2 * MILLISECOND;
/// With more, that work would not find a shape.
const MOST_EDGES: usize = 16;
const MOST_OBSTACLES: usize = 1000;

pub(super) fn roomier(task: &Task, sheet: &Sheet, sketch: Sketch) -> Result<Sketch, SolveError> {
    let is_small =
        sheet.edges.len() <= MOST_EDGES && sheet.canvas.scenery.obstacles.len() <= MOST_OBSTACLES;
    // A blank sheet has all the room it wants, and `Dp` promises to use no other engine.
    if !is_small || sheet.root.is_some() || task.options.engine == Engine::Dp {
        return Ok(sketch);
    }
    let least_gap = CRAMPED * task.scale.shortest;
    if task.cost(task.instance, &sketch, least_gap)?.is_some() {
        return Ok(sketch);
    }

    let _span = tracing::debug_span!("roomier").entered();
    let bends: usize = sketch.edges.iter().map(|(_, route)| route.len() - 2).sum();
    let measured = Measured::new(task, sheet, task.options.max_bends_per_edge)?;
    let too_many = (bends + 1).saturating_sub(measured.hidden_bends());
    let mut clock = Clock::new(task.limits);
    for share in WANTED {
        let spacing = share * task.scale.shortest;
        let surroundings = measured.surroundings(spacing, 0);
        let mut ration = Ration::new(&mut clock, WORK).until_bound(too_many);
        let ending = Ending::of(best(&measured.problem, &surroundings, &mut ration))?;
        let Ending::Finished(Some(fit)) = ending else {
            continue;
        };
        let other = task.tidy(sheet, measured.sketch(&fit), spacing)?;
        let cost = task.cost(task.instance, &other, least_gap)?;
        if cost.is_some_and(|cost| cost.bends == bends) {
            return Ok(other);
        }
    }
    Ok(sketch)
}
