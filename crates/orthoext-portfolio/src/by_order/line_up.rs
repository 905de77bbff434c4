//! Which methods run on each problem, and when they start.

use std::time::Duration;

use orthoext_model::SolveError;
use orthoext_problem::{Layout, Problem};

use super::methods::{dp, draft, improve, planarity_then_dp, search, untangle};
use crate::limits::{Limits, OVERTIME};
use crate::options::{Engine, Options};
use crate::schedule::{self, Entrant, Goal, MILLISECOND, Standing};

/// Most problems are solved before this, and never need a drawing that is not optimal.
const START_OF_HEURISTICS: u64 = 150 * MILLISECOND;
/// The heuristics leave most of the processor to the engines.
const SLOWNESS_OF_DRAFTER: u64 = 4;
const SLOWNESS_OF_IMPROVER: u64 = 3;
/// Under a shorter time limit, the drafter starts early and gets as much of the processor as an engine.
const SHORT_TIME_LIMIT: Duration = Duration::from_secs(5);
const EARLY_START_OF_DRAFTER: u64 = 30 * MILLISECOND;
/// The dynamic program alone settles most small problems, and the search is slow in large faces.
const HEAD_START: u64 = MILLISECOND;
const MOST_LINKS_FOR_HEAD_START: usize = 20;
const HEAD_START_PER_CORNER: u64 = 150;
/// A face's outline and its first hole tell enough about its size.
const WALKS_THAT_COUNT: usize = 2;

pub(super) fn run_engines(
    problems: &[&Problem],
    goal: Goal,
    limits: &Limits,
) -> Result<Vec<Standing<Layout>>, SolveError> {
    let heat = line_up(problems, goal, limits.options);
    let mut standings = schedule::run(problems, &[&heat], goal, limits)?;
    if limits.reached().is_some() && !goal.takes_any {
        draft_the_rest(problems, &mut standings, limits)?;
    }
    Ok(standings)
}

fn line_up(problems: &[&Problem], goal: Goal, options: &Options) -> Vec<Entrant<Problem, Layout>> {
    let limits_bends = options.max_bends.is_some() || options.max_bends_per_edge.is_some();
    if goal.takes_any && !limits_bends {
        return vec![Entrant::new(draft)];
    }
    let head_start = head_start(problems);
    let later = head_start + START_OF_HEURISTICS;

    // A reserve has no part in a proved answer, so the time limit may decide when it starts and how much it gets.
    let drafter = Entrant::new(draft).in_reserve();
    let drafter = if options
        .time_limit
        .is_some_and(|limit| limit < SHORT_TIME_LIMIT)
    {
        drafter.starting_at(head_start + EARLY_START_OF_DRAFTER)
    } else {
        drafter.starting_at(later).slowed_by(SLOWNESS_OF_DRAFTER)
    };
    let improver = Entrant::new(improve)
        .starting_at(later)
        .slowed_by(SLOWNESS_OF_IMPROVER);
    // It ends at once on most problems, and on the others it is the only hope of a good drawing.
    let untangler = Entrant::new(untangle).starting_at(later);
    match options.engine {
        Engine::Dp => vec![
            Entrant::new(planarity_then_dp),
            drafter,
            improver.in_reserve(),
            untangler.in_reserve(),
        ],
        Engine::Search => vec![Entrant::new(search), drafter, improver, untangler],
        Engine::Auto => vec![
            Entrant::new(dp),
            Entrant::new(search).starting_at(head_start),
            drafter,
            improver,
            untangler,
        ],
    }
}

fn head_start(problems: &[&Problem]) -> u64 {
    let mut most_corners = 0;
    for problem in problems {
        for &face in problem.pieces().iter().flat_map(|piece| &piece.faces) {
            let walks = problem.faces()[face].walks().iter().take(WALKS_THAT_COUNT);
            let corners: usize = walks.map(|walk| walk.corners().len()).sum();
            most_corners = most_corners.max(corners);
        }
    }
    let is_small = |problem: &&Problem| problem.links().len() <= MOST_LINKS_FOR_HEAD_START;
    let for_few_links = if problems.iter().all(is_small) {
        HEAD_START
    } else {
        0
    };
    for_few_links + HEAD_START_PER_CORNER * most_corners as u64
}

/// Gives the problems that have no layout a moment more, so that a stopped run has a drawing.
fn draft_the_rest(
    problems: &[&Problem],
    standings: &mut [Standing<Layout>],
    limits: &Limits,
) -> Result<(), SolveError> {
    let undrawn: Vec<usize> = (0..problems.len())
        .filter(|&index| standings[index].best.is_none())
        .collect();
    let subjects: Vec<&Problem> = undrawn.iter().map(|&index| problems[index]).collect();
    let options = Options {
        time_limit: Some(OVERTIME),
        threads: limits.options.threads,
        ..Options::default()
    };
    let goal = Goal {
        takes_any: true,
        ..Goal::default()
    };
    let heat = [Entrant::new(draft).in_reserve()];
    let grace = limits.side_task(&options);
    let drafts = schedule::run(&subjects, &[&heat], goal, &grace)?;
    for (index, drafted) in undrawn.into_iter().zip(drafts) {
        standings[index].best = drafted.best;
    }
    Ok(())
}
