//! Which methods run on each problem, and when they start.

use orthoext_problem::{Monitor, Problem, Stopped, Verdict};

use crate::race::{Goal, MILLISECOND, Runner};
use crate::{Engine, Options};

type Finding = Result<Option<Verdict>, Stopped>;

/// Most problems are solved before this, and never need a drawing that is not optimal.
const START_OF_IMPROVER: u64 = 20 * MILLISECOND;

pub(crate) fn with_runners<T>(options: &Options, goal: Goal, run: impl FnOnce(&[Runner]) -> T) -> T {
    let dp = |problem: &Problem, monitor: &mut dyn Monitor| orthoext_dp::solve(problem, &options.dp, monitor).map(Some);
    let planar_dp = |problem: &Problem, monitor: &mut dyn Monitor| match orthoext_search::exists(problem, monitor)? {
        true => dp(problem, monitor),
        false => Ok(Some(Verdict::Infeasible)),
    };
    let at_once = |method| Runner { method, start: 0, rate: 1, is_reserve: false };
    let improver =
        Runner { method: &improve, start: START_OF_IMPROVER, rate: 2, is_reserve: options.engine == Engine::Dp };
    let is_limited = options.max_bends.or(options.max_bends_per_edge).is_some();
    if std::env::var_os("ONLY_IMPROVE").is_some() {
        return run(&[at_once(&improve)]);
    }
    if std::env::var_os("ONLY_SEARCH").is_some() {
        return run(&[at_once(&search)]);
    }
    if std::env::var_os("ONLY_DP").is_some() {
        return run(&[at_once(&dp)]);
    }
    match options.engine {
        _ if goal.is_content && !is_limited => run(&[at_once(&improve)]),
        Engine::Dp => run(&[at_once(&planar_dp), improver]),
        Engine::Search => run(&[at_once(&search), improver]),
        Engine::Auto => run(&[at_once(&search), at_once(&dp), improver]),
    }
}

fn search(problem: &Problem, monitor: &mut dyn Monitor) -> Finding {
    orthoext_search::solve(problem, monitor).map(Some)
}

fn improve(problem: &Problem, monitor: &mut dyn Monitor) -> Finding {
    Ok((!orthoext_search::improve(problem, monitor)?).then_some(Verdict::Infeasible))
}
