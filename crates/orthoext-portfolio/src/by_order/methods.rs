//! The two exact engines and the heuristics, as methods.

use orthoext_dp::Partner;
use orthoext_model::SolveError;
use orthoext_plan::Cost;
use orthoext_problem::{Layout, Monitor, Problem, Stopped, Verdict};

use crate::schedule::{Ending, Lane};

/// With so many links, the search draws what survives the bound sooner than the records can be set up.
const MANY_LINKS: usize = 80;

/// The dynamic program, which turns to the search with the shapes that its bound leaves.
pub(super) fn dp(problem: &Problem, lane: &mut Lane<Layout>) -> Result<(), SolveError> {
    let options = &lane.limits().options.dp;
    let partner = Partner {
        finisher: orthoext_search::finish,
        is_first_from: MANY_LINKS,
    };
    prove(problem, lane, |monitor| {
        orthoext_dp::solve_with(problem, options, Some(partner), monitor)
    })
}

/// Alone, the dynamic program would have to try every embedding to learn that there is none.
pub(super) fn planarity_then_dp(
    problem: &Problem,
    lane: &mut Lane<Layout>,
) -> Result<(), SolveError> {
    let options = &lane.limits().options.dp;
    prove(problem, lane, |monitor| {
        if !orthoext_search::exists(problem, monitor)? {
            return Ok(Verdict::Infeasible);
        }
        orthoext_dp::solve(problem, options, monitor)
    })
}

pub(super) fn search(problem: &Problem, lane: &mut Lane<Layout>) -> Result<(), SolveError> {
    prove(problem, lane, |monitor| {
        orthoext_search::solve(problem, &mut Weighted(monitor))
    })
}

pub(super) fn draft(problem: &Problem, lane: &mut Lane<Layout>) -> Result<(), SolveError> {
    guess(problem, lane, orthoext_search::draft)
}

pub(super) fn improve(problem: &Problem, lane: &mut Lane<Layout>) -> Result<(), SolveError> {
    guess(problem, lane, orthoext_search::improve)
}

pub(super) fn untangle(problem: &Problem, lane: &mut Lane<Layout>) -> Result<(), SolveError> {
    guess(problem, lane, orthoext_search::untangle)
}

fn prove(
    problem: &Problem,
    lane: &mut Lane<Layout>,
    engine: impl FnOnce(&mut dyn Monitor) -> Result<Verdict, Stopped>,
) -> Result<(), SolveError> {
    let mut monitor = EngineMonitor { problem, lane };
    match monitor.run(engine)? {
        Ending::Finished(Verdict::Optimal(layout)) => {
            monitor.offer(&layout);
            monitor.raise_bound(layout.cost(problem));
        }
        Ending::Finished(Verdict::Infeasible) => lane.refute(),
        Ending::Stopped => {}
    }
    Ok(())
}

/// A heuristic offers its layouts as it goes, and says at the end whether there can be any.
fn guess(
    problem: &Problem,
    lane: &mut Lane<Layout>,
    heuristic: fn(&Problem, &mut dyn Monitor) -> Result<bool, Stopped>,
) -> Result<(), SolveError> {
    let mut monitor = EngineMonitor { problem, lane };
    if monitor.run(|monitor| heuristic(problem, monitor))? == Ending::Finished(false) {
        lane.refute();
    }
    Ok(())
}

/// A lane, in the engines' terms.
struct EngineMonitor<'a, 'l> {
    problem: &'a Problem,
    lane: &'a mut Lane<'l, Layout>,
}

impl EngineMonitor<'_, '_> {
    fn run<T>(
        &mut self,
        engine: impl FnOnce(&mut dyn Monitor) -> Result<T, Stopped>,
    ) -> Result<Ending<T>, SolveError> {
        // An engine sets itself up before it first asks whether it may go on.
        if self.spend(0).is_err() {
            return Ok(Ending::Stopped);
        }
        Ending::of(engine(self))
    }
}

impl Monitor for EngineMonitor<'_, '_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.lane.spend(work)
    }

    fn raise_bound(&mut self, bends: u32) {
        self.lane.raise(cost_of(bends));
    }

    fn offer(&mut self, layout: &Layout) {
        let cost = cost_of(layout.cost(self.problem));
        self.lane.propose(cost, || layout.clone());
    }

    fn reserve(&mut self, bytes: u64) -> Result<(), Stopped> {
        self.lane.reserve(bytes)
    }
}

fn cost_of(bends: u32) -> Cost {
    Cost {
        bends: bends as usize,
        ..Cost::default()
    }
}

/// A unit of the search's work takes a third longer than one of the dynamic program's. Unless their clocks run alike,
/// the winner waits for the loser.
struct Weighted<'a>(&'a mut dyn Monitor);

impl Monitor for Weighted<'_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.0.spend(work + work / 3)
    }

    fn raise_bound(&mut self, bends: u32) {
        self.0.raise_bound(bends);
    }

    fn offer(&mut self, layout: &Layout) {
        self.0.offer(layout);
    }

    fn reserve(&mut self, bytes: u64) -> Result<(), Stopped> {
        self.0.reserve(bytes)
    }
}
