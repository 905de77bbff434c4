//! Which methods run on each problem, and when they start.

use std::time::Duration;

use orthoext_model::SolveError;
use orthoext_problem::{Monitor, Problem, Stopped, Verdict};

use crate::race::{Goal, Limits, MILLISECOND, Runner, Standing, race};
use crate::{Engine, Options};

type Finding = Result<Option<Verdict>, Stopped>;

/// Most problems are solved before this, and never need a drawing that is not optimal.
const START_OF_HEURISTICS: u64 = 30 * MILLISECOND;
/// Under a shorter time limit, the drafter gets as much of the processor as an engine.
const SHORT_TIME_LIMIT: Duration = Duration::from_secs(5);
/// The dynamic program alone settles most small problems, and the search is slow in large faces.
const HEAD_START: u64 = MILLISECOND;
const MOST_LINKS_FOR_HEAD_START: usize = 20;
const HEAD_START_PER_CORNER: u64 = 150;
/// How long a run that is stopped without a drawing may take to route one.
const GRACE: Duration = Duration::from_millis(200);

pub(crate) fn run(
    problems: &[&Problem],
    goal: Goal,
    limits: &Limits,
) -> Result<Vec<Standing>, SolveError> {
    let options = limits.options;
    let dp = |problem: &Problem, monitor: &mut dyn Monitor| {
        orthoext_dp::solve(problem, &options.dp, monitor).map(Some)
    };
    let planar_dp = |problem: &Problem, monitor: &mut dyn Monitor| match orthoext_search::exists(
        problem, monitor,
    )? {
        true => dp(problem, monitor),
        false => Ok(Some(Verdict::Infeasible)),
    };
    let faces = problems.iter().flat_map(|problem| {
        problem
            .pieces()
            .iter()
            .flat_map(|p| &p.faces)
            .map(|&face| &problem.faces()[face])
    });
    let corners = faces.map(|face| {
        face.walks()[0].corners().len() + face.walks().get(1).map_or(0, |hole| hole.corners().len())
    });
    let is_small = problems
        .iter()
        .all(|problem| problem.links().len() <= MOST_LINKS_FOR_HEAD_START);
    let head_start = if is_small { HEAD_START } else { 0 }
        + HEAD_START_PER_CORNER * corners.max().unwrap_or(0) as u64;
    let at_once = |method| Runner {
        method,
        start: 0,
        rate: 1,
        is_reserve: false,
    };
    let later = |method, rate, is_reserve| Runner {
        method,
        start: head_start + START_OF_HEURISTICS,
        rate,
        is_reserve,
    };
    // A reserve has no part in a proved answer, so the time limit may decide how much it gets.
    let is_hurried = options
        .time_limit
        .is_some_and(|limit| limit < SHORT_TIME_LIMIT);
    let drafter = later(&draft, if is_hurried { 1 } else { 4 }, true);
    let improver = later(&improve, 3, options.engine == Engine::Dp);
    let runners = match options.engine {
        _ if goal.is_content && options.max_bends.or(options.max_bends_per_edge).is_none() => {
            vec![at_once(&draft)]
        }
        Engine::Dp => vec![at_once(&planar_dp), drafter, improver],
        Engine::Search => vec![at_once(&search), drafter, improver],
        Engine::Auto => vec![
            at_once(&dp),
            Runner {
                start: head_start,
                ..at_once(&search)
            },
            drafter,
            improver,
        ],
    };
    let mut standings = race(problems, &runners, goal, limits)?;
    if limits.reached().is_some() && !goal.is_content {
        draft_the_rest(problems, &mut standings, options)?;
    }
    Ok(standings)
}

fn draft_the_rest(
    problems: &[&Problem],
    standings: &mut [Standing],
    options: &Options,
) -> Result<(), SolveError> {
    let (bare, standings): (Vec<&Problem>, Vec<_>) = problems
        .iter()
        .zip(standings)
        .filter(|(_, s)| s.layout.is_none())
        .unzip();
    let grace = Options {
        time_limit: Some(GRACE),
        threads: options.threads,
        ..Options::default()
    };
    let goal = Goal {
        hidden_bends: 0,
        max_bends: None,
        is_content: true,
    };
    let drafts = race(
        &bare,
        &[Runner {
            method: &draft,
            start: 0,
            rate: 1,
            is_reserve: true,
        }],
        goal,
        &Limits::new(&grace),
    )?;
    standings
        .into_iter()
        .zip(drafts)
        .for_each(|(standing, draft)| standing.layout = draft.layout);
    Ok(())
}

fn search(problem: &Problem, monitor: &mut dyn Monitor) -> Finding {
    orthoext_search::solve(problem, monitor).map(Some)
}

fn draft(problem: &Problem, monitor: &mut dyn Monitor) -> Finding {
    Ok((!orthoext_search::draft(problem, monitor)?).then_some(Verdict::Infeasible))
}

fn improve(problem: &Problem, monitor: &mut dyn Monitor) -> Finding {
    Ok((!orthoext_search::improve(problem, monitor)?).then_some(Verdict::Infeasible))
}
