//! Lets only so many threads run at once: those that have done the least work.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::available_parallelism;

use super::locked;

const ASSUMED_CORES: usize = 2;

pub(super) struct Turns {
    queue: Mutex<Queue>,
    changed: Condvar,
}

struct Queue {
    idle_cores: usize,
    /// Counting the cores takes longer than a small problem, so two are assumed until a third is wanted.
    is_counted: bool,
    /// Each waiting thread's clock and ticket.
    waiting: BTreeSet<(u64, u64)>,
    tickets: u64,
}

/// The right to run.
pub(super) struct Turn<'a>(&'a Turns);

impl Turns {
    pub(super) fn new(cores: Option<NonZeroUsize>) -> Self {
        let queue = Queue {
            idle_cores: cores.map_or(ASSUMED_CORES, usize::from),
            is_counted: cores.is_some(),
            waiting: BTreeSet::new(),
            tickets: 0,
        };
        Self {
            queue: Mutex::new(queue),
            changed: Condvar::new(),
        }
    }

    pub(super) fn take(&self, clock: u64) -> Turn<'_> {
        self.wait(clock, 0);
        Turn(self)
    }

    fn wait(&self, clock: u64, released: usize) {
        let mut queue = locked(&self.queue);
        let entry = (clock, queue.tickets);
        queue.tickets += 1;
        queue.idle_cores += released;
        if queue.idle_cores == 0 && !std::mem::replace(&mut queue.is_counted, true) {
            queue.idle_cores = available_parallelism()
                .map_or(0, usize::from)
                .saturating_sub(ASSUMED_CORES);
        }
        queue.waiting.insert(entry);
        if queue.waiting.first() != Some(&entry) {
            self.changed.notify_all();
        }
        let must_wait =
            |queue: &mut Queue| queue.idle_cores == 0 || queue.waiting.first() != Some(&entry);
        let mut queue = self
            .changed
            .wait_while(queue, must_wait)
            .unwrap_or_else(PoisonError::into_inner);
        queue.waiting.remove(&entry);
        queue.idle_cores -= 1;
        if queue.idle_cores > 0 && !queue.waiting.is_empty() {
            self.changed.notify_all();
        }
    }
}

impl Turn<'_> {
    /// Lets a thread that is further behind run first.
    pub(super) fn pass(&self, clock: u64) {
        self.0.wait(clock, 1);
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        locked(&self.0.queue).idle_cores += 1;
        self.0.changed.notify_all();
    }
}
