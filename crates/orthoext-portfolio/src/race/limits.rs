//! What ends a run early.

use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use orthoext_model::Interruption;

use super::locked;
use crate::Options;

const BETWEEN_MEMORY_READINGS: Duration = Duration::from_millis(10);
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

pub struct Limits<'a> {
    pub(crate) options: &'a Options,
    start: Instant,
    /// From the start.
    deadline: Option<Duration>,
    reached: OnceLock<Interruption>,
    next_reading: Mutex<Duration>,
    next_report: Mutex<Duration>,
}

impl<'a> Limits<'a> {
    pub fn new(options: &'a Options) -> Self {
        let (next_reading, next_report) = (
            Mutex::new(BETWEEN_MEMORY_READINGS),
            Mutex::new(BETWEEN_REPORTS),
        );
        Self {
            options,
            start: Instant::now(),
            deadline: options.time_limit,
            reached: OnceLock::new(),
            next_reading,
            next_report,
        }
    }

    /// The same limits with half of the time that is left.
    pub(crate) fn halved(&self) -> Self {
        let halfway = |deadline: Duration| deadline / 2 + self.start.elapsed().min(deadline) / 2;
        Self {
            start: self.start,
            deadline: self.deadline.map(halfway),
            ..Self::new(self.options)
        }
    }

    /// The limit that was reached, as of the last poll.
    pub(crate) fn reached(&self) -> Option<Interruption> {
        self.reached.get().copied()
    }

    pub(crate) fn poll(&self) -> Option<Interruption> {
        let elapsed = self.start.elapsed();
        let is_full = |limit: u64| {
            is_due(&self.next_reading, elapsed, BETWEEN_MEMORY_READINGS)
                && memory_stats::memory_stats()
                    .is_some_and(|usage| usage.physical_mem as u64 > limit)
        };
        if self.options.cancel.is_cancelled() {
            self.stop(Interruption::Cancelled);
        } else if self.deadline.is_some_and(|limit| elapsed >= limit) {
            self.stop(Interruption::TimeLimit);
        } else if self.options.memory_limit.is_some_and(is_full) {
            self.stop(Interruption::MemoryLimit);
        }
        self.reached()
    }

    pub(crate) fn stop(&self, reason: Interruption) {
        self.reached.get_or_init(|| reason);
    }

    /// Tells the observer the best bends and the lower bound, if it is time to.
    pub(crate) fn report(&self, standing: impl FnOnce() -> (Option<usize>, usize)) {
        let Some(observer) = &self.options.observer else {
            return;
        };
        let elapsed = self.start.elapsed();
        if is_due(&self.next_report, elapsed, BETWEEN_REPORTS) {
            let (best, lower_bound) = standing();
            observer.tell(best, lower_bound, elapsed);
        }
    }
}

fn is_due(next: &Mutex<Duration>, now: Duration, interval: Duration) -> bool {
    let mut next = locked(next);
    let is_due = now >= *next;
    if is_due {
        *next = now + interval;
    }
    is_due
}
