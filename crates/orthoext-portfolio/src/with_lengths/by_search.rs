//! The search engine with lengths as a method, for one number of crossings after the other.

use orthoext_model::SolveError;
use orthoext_plan::Sketch;
use orthoext_search::fitting::{best, better, has_room_for_ends};

use super::fitting::{Ambition, Fitting};
use crate::measured::Measured;
use crate::options::Engine;
use crate::schedule::{Ending, Lane, Ration};

/// Among covers the search proves nothing, so it gets this many times less work.
const THRIFT_AMONG_COVERS: u64 = 4;
/// Most inputs have room for their ends, so the test of that gets this many times less work than a search.
const THRIFT_FOR_ENDS: u64 = 4;
/// Without a drawing, the first round tries this many crossings more than the bound. Each later one tries another.
const SPARE_CROSSINGS: usize = 2;

pub(super) fn by_search(fitting: &Fitting, lane: &mut Lane<Sketch>) -> Result<(), SolveError> {
    let task = fitting.task;
    if fitting.is_done(lane) || task.options.engine == Engine::Dp || task.limits.poll().is_some() {
        return Ok(());
    }
    let _span = tracing::debug_span!("search_with_lengths").entered();
    let measured = Measured::new(task, fitting.sheet, task.options.max_bends_per_edge)?;
    let mut work = fitting.share();
    if fitting.has_covers() {
        work /= THRIFT_AMONG_COVERS;
    }
    let mut are_ends_decided = false;
    loop {
        if lane.best().is_none() && !are_ends_decided {
            are_ends_decided = try_ends(fitting, lane, work / THRIFT_FOR_ENDS)?;
        }
        let least = lane.bound().crossings;
        for crossings in crossings_to_try(fitting, lane, work) {
            let may_improve = lane.best().is_none_or(|best| best.crossings >= crossings);
            if may_improve && !fitting.is_done(lane) {
                search(fitting, lane, &measured, crossings, work)?;
            }
        }
        if fitting.is_done(lane) || task.limits.poll().is_some() || work == u64::MAX {
            return Ok(());
        }
        if lane.best().is_none() && fitting.ambition == Ambition::BestAtAnyCost {
            work = work.saturating_mul(2);
        } else if lane.bound().crossings == least {
            return Ok(());
        }
    }
}

/// Refutes the sheet if the ends of its edges have no room, where a bound would climb for ever. Returns whether it
/// could tell.
fn try_ends(fitting: &Fitting, lane: &mut Lane<Sketch>, work: u64) -> Result<bool, SolveError> {
    let options = fitting.task.options;
    let mut bends_per_edge = options.max_bends_per_edge;
    let mut crossings = 0;
    if options.allow_crossings {
        crossings = 1;
        // Here no bound on the sum refutes anything, as more crossings may save bends. But no edge exceeds the sum.
        bends_per_edge = bends_per_edge.into_iter().chain(options.max_bends).min();
    }
    let measured = Measured::new(fitting.task, fitting.sheet, bends_per_edge)?;
    let surroundings = measured.surroundings(fitting.spacing, crossings);
    let mut ration = Ration::new(lane, work);
    let result = has_room_for_ends(&measured.problem, &surroundings, &mut ration);
    let Ending::Finished(has_room) = Ending::of(result)? else {
        return Ok(false);
    };
    if !has_room {
        if measured.is_faithful(fitting.spacing) {
            lane.refute();
        } else {
            fitting.note_blocked();
        }
    }
    Ok(true)
}

/// The bound and one more, where a proof may be had; and the most that would help, where a drawing is likeliest.
fn crossings_to_try(fitting: &Fitting, lane: &Lane<Sketch>, work: u64) -> Vec<usize> {
    let least = lane.bound().crossings;
    let most = match lane.best() {
        _ if !fitting.task.options.allow_crossings => 0,
        Some(best) => best.crossings,
        None => {
            let doublings = (work / fitting.share()).max(1).ilog2() as usize;
            least + SPARE_CROSSINGS + doublings
        }
    };
    let mut numbers: Vec<usize> = (least..=most.min(least + 1)).collect();
    if most > least + 1 {
        numbers.push(most);
    }
    numbers
}

/// Looks for the best drawing with at most this many crossings; if that takes too long, for any better one.
fn search(
    fitting: &Fitting,
    lane: &mut Lane<Sketch>,
    measured: &Measured,
    crossings: usize,
    work: u64,
) -> Result<(), SolveError> {
    let options = fitting.task.options;
    let surroundings = measured.surroundings(fitting.spacing, crossings);
    let useless = useless_bends(fitting, lane, crossings).saturating_sub(measured.hidden_bends());
    let mut ration = Ration::new(lane, work).until_bound(useless);
    let ending = Ending::of(best(&measured.problem, &surroundings, &mut ration))?;
    let proved = ration.proved_bends();
    let is_refuted = matches!(ending, Ending::Finished(None));

    let is_faithful = measured.is_faithful(fitting.spacing);
    if is_faithful && crossings == lane.bound().crossings {
        let bends = proved + measured.hidden_bends();
        fitting.raise(lane, crossings, bends);
        if is_refuted || (options.allow_crossings && !fitting.task.allows_bends(bends)) {
            fitting.raise(lane, crossings + 1, 0);
        }
    }
    if is_refuted && !is_faithful && !options.allow_crossings {
        fitting.note_blocked();
    }

    let mut fit = None;
    match ending {
        Ending::Finished(found) => fit = found,
        Ending::Stopped if proved < useless => {
            let mut ration = Ration::new(lane, work);
            let mut keep = |found| fit = Some(found);
            let result = better(&measured.problem, &surroundings, &mut ration, &mut keep);
            Ending::of(result)?;
        }
        Ending::Stopped => {}
    }
    match fit {
        Some(fit) => fitting.offer(lane, measured.sketch(&fit)),
        None => Ok(()),
    }
}

/// With this many crossings, a drawing with these bends or more would not be kept.
fn useless_bends(fitting: &Fitting, lane: &Lane<Sketch>, crossings: usize) -> usize {
    match (lane.best(), fitting.task.options.max_bends) {
        (Some(best), _) if best.crossings == crossings => best.bends,
        (_, Some(most)) => most.saturating_add(1),
        _ => usize::MAX,
    }
}
