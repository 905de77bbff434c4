//! The maze router as methods: a bound, and drawings.

use orthoext_model::SolveError;
use orthoext_plan::Sketch;
use orthoext_route::{Labyrinth, Slants};

use super::fitting::Fitting;
use crate::schedule::{Ending, Lane, Ration};

/// Often no other method finds a drawing at all.
const SHARES_OF_WORK: u64 = 10;

pub(super) fn by_maze(fitting: &Fitting, lane: &mut Lane<Sketch>) -> Result<(), SolveError> {
    if fitting.is_done(lane) {
        return Ok(());
    }
    let _span = tracing::debug_span!("maze").entered();
    let maze = labyrinth(fitting);
    match Ending::of(maze.bound(Slants::Ignored, lane))? {
        Ending::Finished(Some(bound)) => fitting.raise(lane, bound.crossings, bound.bends),
        Ending::Finished(None) => lane.refute(),
        Ending::Stopped => {}
    }
    if fitting.has_covers()
        && !maze.allows_crossings
        && lane.best().is_none()
        && Ending::of(maze.bound(Slants::Covered, lane))? == Ending::Finished(None)
    {
        fitting.note_blocked();
    }

    let mut work = SHARES_OF_WORK * fitting.share();
    for attempt in 0..maze.attempts() {
        // Among covers an attempt is slow, so the other methods go first once there is any drawing.
        if fitting.is_done(lane) || (fitting.has_covers() && lane.best().is_some()) {
            break;
        }
        work = draw(fitting, lane, attempt, work)?;
    }
    Ok(())
}

/// One short attempt among covers, for a drawing that no other method has brought down to the bound.
pub(super) fn by_maze_at_last(
    fitting: &Fitting,
    lane: &mut Lane<Sketch>,
) -> Result<(), SolveError> {
    if fitting.has_covers() && lane.best().is_some() && !fitting.is_done(lane) {
        let _span = tracing::debug_span!("maze").entered();
        draw(fitting, lane, 0, fitting.share())?;
    }
    Ok(())
}

/// Returns the work that is left.
fn draw(
    fitting: &Fitting,
    lane: &mut Lane<Sketch>,
    attempt: usize,
    work: u64,
) -> Result<u64, SolveError> {
    let mut ration = Ration::new(lane, work);
    let ending = Ending::of(labyrinth(fitting).sketch(attempt, &mut ration))?;
    let work_left = ration.work_left();
    if let Ending::Finished(Some(sketch)) = ending {
        fitting.offer(lane, sketch)?;
    }
    Ok(work_left)
}

fn labyrinth<'a>(fitting: &'a Fitting) -> Labyrinth<'a> {
    Labyrinth {
        instance: fitting.task.instance,
        sheet: fitting.sheet,
        spacing: fitting.spacing,
        unit: fitting.task.scale.unit,
        allows_crossings: fitting.task.options.allow_crossings,
    }
}
