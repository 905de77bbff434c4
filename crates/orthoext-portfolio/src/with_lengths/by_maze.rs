//! The maze router as a method: a bound, and a first drawing.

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
    let allows_crossings = fitting.task.options.allow_crossings;
    let maze = Labyrinth {
        instance: fitting.task.instance,
        sheet: fitting.sheet,
        spacing: fitting.spacing,
        unit: fitting.task.scale.unit,
        allows_crossings,
    };
    match Ending::of(maze.bound(Slants::Ignored, lane))? {
        Ending::Finished(Some(bound)) => fitting.raise(lane, bound.crossings, bound.bends),
        Ending::Finished(None) => lane.refute(),
        Ending::Stopped => {}
    }
    if fitting.has_covers()
        && !allows_crossings
        && Ending::of(maze.bound(Slants::Covered, lane))? == Ending::Finished(None)
    {
        fitting.note_blocked();
    }

    let mut work = SHARES_OF_WORK * fitting.share();
    for attempt in 0..maze.attempts() {
        // Among covers an attempt is slow, and no bound would show that another has paid.
        let is_good_enough = attempt > 0 && lane.best().is_some() && fitting.has_covers();
        if fitting.is_done(lane) || is_good_enough {
            break;
        }
        let mut ration = Ration::new(lane, work);
        let ending = Ending::of(maze.sketch(attempt, &mut ration))?;
        work = ration.work_left();
        if let Ending::Finished(Some(sketch)) = ending {
            fitting.offer(lane, sketch)?;
        }
    }
    Ok(())
}
