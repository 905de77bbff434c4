//! Runs several methods on each problem at once, and gets the same answer however they are scheduled.
//!
//! Each runner has a clock that counts its work. A problem's answer is the optimal layout with the earliest time on
//! its finder's clock, so once the optimum is proved, the others run only until their clocks pass that time. Bounds
//! need no clock: any runner's bound may prove any runner's layout.

mod limits;
mod turns;

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, Scope};

use orthoext_model::{Interruption, SolveError};
use orthoext_problem::{Layout, Monitor, Problem, Stopped, Verdict};

pub use self::limits::Limits;
use self::turns::{Turn, Turns};

/// A millisecond of work, roughly.
pub(crate) const MILLISECOND: u64 = 100_000;
const BETWEEN_POLLS: u64 = MILLISECOND / 10;
const LENGTH_OF_A_TURN: u64 = 4 * MILLISECOND;
/// A problem that takes longer than this does not hold up those after it.
const PATIENCE: u64 = MILLISECOND / 2;

/// A heuristic makes most of its progress within this much work.
const STAMINA: u64 = 200 * MILLISECOND;

/// `None` means that it has no more to add.
pub(crate) type Method<'a> =
    &'a (dyn Fn(&Problem, &mut dyn Monitor) -> Result<Option<Verdict>, Stopped> + Sync);

pub(crate) struct Runner<'a> {
    pub(crate) method: Method<'a>,
    /// It starts when the first runner's clock shows this.
    pub(crate) start: u64,
    /// How fast its clock runs. A faster clock gets less of the processor, and still less after `STAMINA`.
    pub(crate) rate: u64,
    /// Whether it only supplies layouts to fall back on, and has no part in any proof.
    pub(crate) is_reserve: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// Bends that every drawing has besides those of the problems.
    pub(crate) hidden_bends: usize,
    pub(crate) max_bends: Option<usize>,
    /// Whether any drawing within the limits will do.
    pub(crate) is_content: bool,
}

/// What is known about one problem.
#[derive(Default)]
pub(crate) struct Standing {
    pub(crate) lower_bound: u32,
    pub(crate) is_infeasible: bool,
    /// The cost, the time and the finder of the best layout. A reserve's time is infinite.
    rank: Option<(u32, u64, usize)>,
    pub(crate) layout: Option<Layout>,
}

impl Standing {
    pub(crate) fn is_optimal(&self) -> bool {
        self.rank
            .is_some_and(|(cost, time, _)| cost <= self.lower_bound && time != u64::MAX)
    }
}

struct Board {
    standing: Mutex<Standing>,
    /// Runners stop when their clocks pass this.
    finish: AtomicU64,
}

struct Race<'a> {
    problems: &'a [&'a Problem],
    runners: &'a [Runner<'a>],
    goal: Goal,
    limits: &'a Limits<'a>,
    boards: Vec<Board>,
    next_problem: AtomicUsize,
    turns: Turns,
    broken: OnceLock<&'static str>,
    span: tracing::Span,
}

pub(crate) fn race(
    problems: &[&Problem],
    runners: &[Runner],
    goal: Goal,
    limits: &Limits,
) -> Result<Vec<Standing>, SolveError> {
    let boards = problems
        .iter()
        .map(|_| Board {
            standing: Mutex::default(),
            finish: AtomicU64::new(u64::MAX),
        })
        .collect();
    let (next_problem, turns, broken, span) = (
        AtomicUsize::new(0),
        Turns::new(limits.options.threads),
        OnceLock::new(),
        tracing::Span::current(),
    );
    let race = Race {
        problems,
        runners,
        goal,
        limits,
        boards,
        next_problem,
        turns,
        broken,
        span,
    };
    thread::scope(|scope| race.work(scope));
    match race.broken.get() {
        Some(reason) => Err(SolveError::Internal((*reason).to_owned())),
        None => Ok(race
            .boards
            .iter()
            .map(|board| std::mem::take(&mut *locked(&board.standing)))
            .collect()),
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'s> Race<'_> {
    /// Takes up problems until none is left.
    fn work(&'s self, scope: &'s Scope<'s, '_>) {
        loop {
            let problem = self.next_problem.fetch_add(1, Relaxed);
            if problem >= self.problems.len() {
                return;
            }
            self.run(scope, problem, 0);
        }
    }

    fn run(&'s self, scope: &'s Scope<'s, '_>, problem: usize, runner: usize) {
        let _span = self.span.enter();
        let clock = self.runners[runner].start;
        let turn = self.turns.take(clock);
        let started = if runner == 0 { 1 } else { self.runners.len() };
        let (next_poll, next_pass, is_patient) = (0, clock + LENGTH_OF_A_TURN, runner == 0);
        let mut lane = Lane {
            race: self,
            scope,
            problem,
            runner,
            clock,
            next_poll,
            next_pass,
            turn,
            started,
            is_patient,
        };
        match lane
            .spend(0)
            .and_then(|()| (self.runners[runner].method)(self.problems[problem], &mut lane))
        {
            Ok(Some(Verdict::Optimal(layout))) => {
                lane.offer(&layout);
                lane.raise_bound(layout.cost(self.problems[problem]));
            }
            Ok(Some(Verdict::Infeasible)) if !self.runners[runner].is_reserve => {
                self.update(problem, |standing| standing.is_infeasible = true)
            }
            Err(Stopped::Broken(reason)) => {
                self.broken.get_or_init(|| reason);
                self.finish_all();
            }
            Ok(_) | Err(_) => {}
        }
        tracing::debug!(problem, runner, clock = lane.clock, "a runner ends");
        // A runner that gave up leaves the problem to those that have not started yet.
        if self.limits.reached().is_none() {
            lane.start_runners(self.boards[problem].finish.load(Relaxed));
        }
    }

    fn update(&self, problem: usize, change: impl FnOnce(&mut Standing)) {
        let mut standing = locked(&self.boards[problem].standing);
        change(&mut standing);
        match standing.rank {
            Some(_) if self.goal.is_content && self.goal.max_bends.is_none() => {
                self.boards[problem].finish.store(0, Relaxed)
            }
            Some((_, time, _)) if standing.is_optimal() => {
                _ = self.boards[problem].finish.fetch_min(time + 1, Relaxed)
            }
            _ => {}
        }
        let is_infeasible = standing.is_infeasible;
        drop(standing);
        let is_decided = |most: usize| {
            let (best, lower_bound) = self.totals();
            lower_bound > most || (self.goal.is_content && best.is_some_and(|best| best <= most))
        };
        if is_infeasible || self.goal.max_bends.is_some_and(is_decided) {
            self.finish_all();
        }
    }

    fn finish_all(&self) {
        self.boards
            .iter()
            .for_each(|board| board.finish.store(0, Relaxed));
    }

    fn totals(&self) -> (Option<usize>, usize) {
        let hidden = self.goal.hidden_bends;
        self.boards
            .iter()
            .map(|board| locked(&board.standing))
            .fold((Some(hidden), hidden), |(best, bound), standing| {
                (
                    best.zip(standing.rank)
                        .map(|(sum, (cost, ..))| sum + cost as usize),
                    bound + standing.lower_bound as usize,
                )
            })
    }
}

/// One runner on one problem.
struct Lane<'s, 'e> {
    race: &'s Race<'s>,
    scope: &'s Scope<'s, 'e>,
    problem: usize,
    runner: usize,
    clock: u64,
    next_poll: u64,
    next_pass: u64,
    turn: Turn<'s>,
    /// How many of the problem's runners have been started.
    started: usize,
    is_patient: bool,
}

impl<'s> Lane<'s, '_> {
    fn start_runners(&mut self, before: u64) {
        let (race, scope, problem) = (self.race, self.scope, self.problem);
        while race
            .runners
            .get(self.started)
            .is_some_and(|runner| runner.start < before)
        {
            let runner = self.started;
            self.started += 1;
            self.spawn(move || race.run(scope, problem, runner));
        }
    }

    /// If the system has no thread to give, the others still get an answer.
    fn spawn(&self, work: impl FnOnce() + Send + 's) {
        _ = thread::Builder::new().spawn_scoped(self.scope, work);
    }

    fn poll(&mut self) -> Result<(), Stopped> {
        let (race, scope) = (self.race, self.scope);
        if race.limits.poll().is_some() {
            return Err(Stopped::Cancelled);
        }
        self.next_poll = self.clock + BETWEEN_POLLS;
        self.start_runners(self.clock + 1);
        if self.clock > PATIENCE
            && std::mem::take(&mut self.is_patient)
            && race.next_problem.load(Relaxed) < race.problems.len()
        {
            self.spawn(move || race.work(scope));
        }
        if self.clock >= self.next_pass {
            self.next_pass = self.clock + LENGTH_OF_A_TURN;
            self.turn.pass(self.clock);
            race.limits.report(|| race.totals());
        }
        Ok(())
    }
}

impl Monitor for Lane<'_, '_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        let Runner { start, rate, .. } = self.race.runners[self.runner];
        self.clock += work
            * if self.clock - start < rate * STAMINA {
                rate
            } else {
                rate * rate
            };
        if self.clock >= self.race.boards[self.problem].finish.load(Relaxed) {
            return Err(Stopped::Cancelled);
        }
        if self.clock >= self.next_poll {
            self.poll()
        } else {
            Ok(())
        }
    }

    fn raise_bound(&mut self, bends: u32) {
        self.race.update(self.problem, |standing| {
            standing.lower_bound = standing.lower_bound.max(bends)
        });
    }

    fn offer(&mut self, layout: &Layout) {
        let time = if self.race.runners[self.runner].is_reserve {
            u64::MAX
        } else {
            self.clock
        };
        let rank = (
            layout.cost(self.race.problems[self.problem]),
            time,
            self.runner,
        );
        self.race.update(self.problem, |standing| {
            if standing.rank.is_none_or(|best| rank < best) {
                (standing.rank, standing.layout) = (Some(rank), Some(layout.clone()));
            }
        });
    }

    /// A runner that would need more than half of the memory leaves the problem to the other engine, if there is one.
    fn reserve(&mut self, bytes: u64) -> Result<(), Stopped> {
        let limit = self.race.limits.options.memory_limit.unwrap_or(u64::MAX);
        let is_alone = self
            .race
            .runners
            .iter()
            .filter(|runner| !runner.is_reserve)
            .count()
            == 1;
        if is_alone && bytes > limit {
            self.race.limits.stop(Interruption::MemoryLimit);
        }
        if bytes > if is_alone { limit } else { limit / 2 } {
            Err(Stopped::Cancelled)
        } else {
            Ok(())
        }
    }
}
