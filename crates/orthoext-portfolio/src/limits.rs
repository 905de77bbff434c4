//! What ends a run early.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use orthoext_model::Interruption;

use crate::host::Host;
use crate::options::Options;

const BETWEEN_MEMORY_READINGS: Duration = Duration::from_millis(10);
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);
/// A run that is stopped may take this much more in all, to route a drawing or to say where it has no room.
pub(crate) const OVERTIME: Duration = Duration::from_millis(200);

/// The time limit, the memory limit and the cancel handle of one run.
pub struct Limits<'a> {
    pub(crate) options: &'a Options,
    pub(crate) host: &'a dyn Host,
    start: Duration,
    /// Counted from the start.
    deadline: Option<Duration>,
    /// On the host's clock. All limits that derive from one run's share it.
    end_of_overtime: Arc<Mutex<Duration>>,
    reached: OnceLock<Interruption>,
    memory_readings: Interval,
    reports: Interval,
}

/// What an observer is told.
pub(crate) struct Totals {
    /// The bends of the best drawing.
    pub(crate) best: Option<usize>,
    pub(crate) lower_bound: usize,
}

impl<'a> Limits<'a> {
    /// The time starts now.
    pub fn new(options: &'a Options, host: &'a dyn Host) -> Self {
        let start = host.now();
        let time = options.time_limit.unwrap_or(Duration::MAX);
        let end_of_overtime = start.saturating_add(time).saturating_add(OVERTIME);
        Self {
            options,
            host,
            start,
            end_of_overtime: Arc::new(Mutex::new(end_of_overtime)),
            deadline: options.time_limit,
            reached: OnceLock::new(),
            memory_readings: Interval::new(BETWEEN_MEMORY_READINGS),
            reports: Interval::new(BETWEEN_REPORTS),
        }
    }

    /// The same limits with half of the time that is left.
    pub(crate) fn halved(&self) -> Self {
        let halfway = |deadline: Duration| deadline / 2 + self.elapsed().min(deadline) / 2;
        Self {
            start: self.start,
            deadline: self.deadline.map(halfway),
            end_of_overtime: Arc::clone(&self.end_of_overtime),
            ..Self::new(self.options, self.host)
        }
    }

    /// Limits for a side task with options of its own. It ends at its own time limit, or with the run's overtime.
    pub(crate) fn side_task<'b>(&self, options: &'b Options) -> Limits<'b>
    where
        'a: 'b,
    {
        let mut limits = Limits::new(options, self.host);
        limits.end_of_overtime = Arc::clone(&self.end_of_overtime);
        let left = locked(&self.end_of_overtime).saturating_sub(limits.start);
        limits.deadline = Some(limits.deadline.map_or(left, |own| own.min(left)));
        limits
    }

    fn elapsed(&self) -> Duration {
        self.host.now().saturating_sub(self.start)
    }

    /// The limit that was reached, as of the last poll.
    pub(crate) fn reached(&self) -> Option<Interruption> {
        self.reached.get().copied()
    }

    pub(crate) fn poll(&self) -> Option<Interruption> {
        let elapsed = self.elapsed();
        if self.options.cancel.is_cancelled() {
            self.stop(Interruption::Cancelled);
        } else if self.deadline.is_some_and(|deadline| elapsed >= deadline) {
            self.stop(Interruption::TimeLimit);
        } else if self.is_memory_full(elapsed) {
            self.stop(Interruption::MemoryLimit);
        }
        self.reached()
    }

    fn is_memory_full(&self, elapsed: Duration) -> bool {
        let Some(limit) = self.options.memory_limit else {
            return false;
        };
        self.memory_readings.is_due(elapsed)
            && self.host.memory_in_use().is_some_and(|used| used > limit)
    }

    /// The first reason stands.
    pub(crate) fn stop(&self, reason: Interruption) {
        // The end of a time limit is known beforehand, and may be that of a side task alone.
        if self.reached.set(reason).is_ok() && reason != Interruption::TimeLimit {
            let mut end = locked(&self.end_of_overtime);
            *end = self.host.now().saturating_add(OVERTIME).min(*end);
        }
    }

    /// Tells the observer, if it is time to.
    pub(crate) fn report(&self, totals: impl FnOnce() -> Totals) {
        let Some(observer) = &self.options.observer else {
            return;
        };
        let elapsed = self.elapsed();
        if self.reports.is_due(elapsed) {
            let Totals { best, lower_bound } = totals();
            observer.tell(best, lower_bound, elapsed);
        }
    }
}

/// Lets something happen only so often, whichever thread asks.
struct Interval {
    length: Duration,
    next: Mutex<Duration>,
}

impl Interval {
    fn new(length: Duration) -> Self {
        Self {
            length,
            next: Mutex::new(length),
        }
    }

    fn is_due(&self, now: Duration) -> bool {
        let mut next = locked(&self.next);
        if now < *next {
            return false;
        }
        *next = now + self.length;
        true
    }
}

/// Only an observer can panic while a lock is held, and that leaves the data whole.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
