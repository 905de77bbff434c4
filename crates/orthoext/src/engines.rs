//! Which methods run on each problem, and when they start.

use orthoext_problem::{Monitor, Problem};

use crate::Options;
use crate::race::{Goal, Runner};

pub(crate) fn with_runners<T>(options: &Options, _goal: Goal, run: impl FnOnce(&[Runner]) -> T) -> T {
    let dp = |problem: &Problem, monitor: &mut dyn Monitor| orthoext_dp::solve(problem, &options.dp, monitor).map(Some);
    run(&[Runner { method: &dp, start: 0, rate: 1, is_reserve: false }])
}
