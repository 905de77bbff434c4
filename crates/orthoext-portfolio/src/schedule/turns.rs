//! Lets only so many threads run at once: those that have done the least work.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::clock::MILLISECOND;
use crate::host::Host;
use crate::limits::locked;

/// Counting the cores takes longer than a small problem, so two are assumed until a third is wanted.
const ASSUMED_CORES: usize = 2;
const LENGTH_OF_A_TURN: u64 = 4 * MILLISECOND;

pub(super) struct Turns<'a> {
    host: &'a dyn Host,
    queue: Mutex<Queue>,
    changed: Condvar,
}

struct Queue {
    idle_cores: usize,
    are_cores_counted: bool,
    waiting: BTreeSet<Waiter>,
    next_ticket: u64,
}

/// The least runs first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiter {
    clock: u64,
    ticket: u64,
}

/// The right to run.
pub(super) struct Turn<'a> {
    turns: &'a Turns<'a>,
    end: u64,
}

impl<'a> Turns<'a> {
    pub(super) fn new(cores: Option<NonZeroUsize>, host: &'a dyn Host) -> Self {
        let queue = Queue {
            idle_cores: cores.map_or(ASSUMED_CORES, usize::from),
            are_cores_counted: cores.is_some(),
            waiting: BTreeSet::new(),
            next_ticket: 0,
        };
        Self {
            host,
            queue: Mutex::new(queue),
            changed: Condvar::new(),
        }
    }

    pub(super) fn take(&self, clock: u64) -> Turn<'_> {
        self.wait(locked(&self.queue), clock);
        Turn {
            turns: self,
            end: clock + LENGTH_OF_A_TURN,
        }
    }

    fn wait(&self, mut queue: MutexGuard<'_, Queue>, clock: u64) {
        let waiter = Waiter {
            clock,
            ticket: queue.next_ticket,
        };
        queue.next_ticket += 1;
        if queue.idle_cores == 0 && !queue.are_cores_counted {
            queue.are_cores_counted = true;
            queue.idle_cores = self.host.cores().saturating_sub(ASSUMED_CORES);
        }
        queue.waiting.insert(waiter);
        if queue.waiting.first() != Some(&waiter) {
            self.changed.notify_all();
        }
        while queue.idle_cores == 0 || queue.waiting.first() != Some(&waiter) {
            queue = self
                .changed
                .wait(queue)
                .unwrap_or_else(PoisonError::into_inner);
        }
        queue.waiting.remove(&waiter);
        queue.idle_cores -= 1;
        if queue.idle_cores > 0 && !queue.waiting.is_empty() {
            self.changed.notify_all();
        }
    }
}

impl Turn<'_> {
    /// At the end of the turn, lets a thread that is further behind run first.
    pub(super) fn pass_if_over(&mut self, clock: u64) {
        if clock < self.end {
            return;
        }
        self.end = clock + LENGTH_OF_A_TURN;
        let mut queue = locked(&self.turns.queue);
        queue.idle_cores += 1;
        self.turns.wait(queue, clock);
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        locked(&self.turns.queue).idle_cores += 1;
        self.turns.changed.notify_all();
    }
}
