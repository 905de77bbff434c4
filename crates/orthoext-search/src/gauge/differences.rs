//! Difference constraints in exact fixed point, each with the literal that causes it.

use orthoext_problem::bellman_ford::{Cycle, Relaxed, settle};
use orthoext_problem::{Monitor, Stopped};

use crate::learner::{Lit, Node};

/// The usual few passes are paid for in advance. Longer runs are counted in batches of so many steps.
const STEPS_PER_BATCH: u64 = 1 << 20;
const STEPS_PER_WORK: u64 = 2;

/// `to` is at least `length` after `from`, and a hair more if it is strict. Node `None` is the origin.
#[derive(Clone, Copy)]
pub(super) struct Constraint {
    pub(super) from: Option<Node>,
    pub(super) to: Option<Node>,
    pub(super) length: i128,
    pub(super) is_strict: bool,
    pub(super) cause: Lit,
}

impl Constraint {
    /// The two constraints that fix a distance for good.
    pub(super) fn exactly(from: Option<Node>, to: Node, length: i128) -> [Self; 2] {
        let forward = Self {
            from,
            to: Some(to),
            length,
            is_strict: false,
            cause: Lit::TRUE,
        };
        let back = Self {
            from: Some(to),
            to: from,
            length: -length,
            ..forward
        };
        [forward, back]
    }
}

pub(super) enum Solution {
    /// By node.
    Values(Vec<i128>),
    /// The clause against a cycle that is too long.
    TooLong(Vec<Lit>),
}

/// The greatest values up to `far` for this many nodes.
pub(super) fn solve(
    constraints: &[Constraint],
    count: usize,
    far: i128,
    hair: i128,
    monitor: &mut dyn Monitor,
) -> Result<Solution, Stopped> {
    let origin = count;
    let mut values = vec![far; count + 1];
    values[origin] = 0;
    let mut steps = 0;
    let mut permission = Ok(());
    let settled = settle(count + 1, constraints.len(), |index| {
        steps += 1;
        if steps % STEPS_PER_BATCH == 0 && permission.is_ok() {
            permission = monitor.spend(STEPS_PER_BATCH / STEPS_PER_WORK);
        }
        // A pass in which nothing moves is the last.
        if permission.is_err() {
            return Relaxed::Holds;
        }
        let constraint = &constraints[index];
        let from = constraint.from.map_or(origin, Node::index);
        let to = constraint.to.map_or(origin, Node::index);
        let margin = if constraint.is_strict { hair } else { 0 };
        let limit = values[to] - constraint.length - margin;
        if values[from] <= limit {
            return Relaxed::Holds;
        }
        values[from] = limit;
        Relaxed::Pushed {
            variable: from,
            by: Some(to),
        }
    });
    permission?;
    match settled {
        Ok(()) => {
            let from_origin = values[..count].iter().map(|value| value - values[origin]);
            Ok(Solution::Values(from_origin.collect()))
        }
        // Integers do not creep. As a clause, this would refute the whole problem.
        Err(Cycle(cycle)) if cycle.is_empty() => Err(Stopped::Broken(
            "exact lengths neither settle nor form a cycle",
        )),
        Err(Cycle(cycle)) => {
            let clause = cycle.iter().map(|&index| !constraints[index].cause);
            Ok(Solution::TooLong(clause.collect()))
        }
    }
}
