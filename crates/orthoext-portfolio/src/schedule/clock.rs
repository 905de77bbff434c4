//! The clock of counted work.

use orthoext_problem::{Monitor, Stopped};

use crate::limits::Limits;

/// A millisecond of work, roughly.
pub(crate) const MILLISECOND: u64 = 100_000;
/// Reading the real time costs far less than this.
const BETWEEN_POLLS: u64 = MILLISECOND / 10;
/// A heuristic makes most of its progress within this much work.
const STAMINA: u64 = 200 * MILLISECOND;

/// Counts one method's work, and looks at the run's limits now and then.
pub struct Clock<'a> {
    limits: &'a Limits<'a>,
    start: u64,
    /// A faster clock gets less of the processor, and still less after [`STAMINA`].
    rate: u64,
    now: u64,
    next_poll: u64,
}

impl<'a> Clock<'a> {
    /// A clock for work that competes with nothing.
    pub fn new(limits: &'a Limits<'a>) -> Self {
        Self::paced(limits, 0, 1)
    }

    pub(super) fn paced(limits: &'a Limits<'a>, start: u64, rate: u64) -> Self {
        Self {
            limits,
            start,
            rate,
            now: start,
            next_poll: 0,
        }
    }

    pub(super) fn limits(&self) -> &'a Limits<'a> {
        self.limits
    }

    pub(super) fn now(&self) -> u64 {
        self.now
    }

    pub(super) fn advance(&mut self, work: u64) {
        let is_fresh = self.now - self.start < self.rate * STAMINA;
        let rate = if is_fresh {
            self.rate
        } else {
            self.rate * self.rate
        };
        self.now += work * rate;
    }

    pub(super) fn is_poll_due(&self) -> bool {
        self.now >= self.next_poll
    }

    /// Once a limit is reached, a poll stays due, and fails.
    pub(super) fn poll(&mut self) -> Result<(), Stopped> {
        if self.limits.poll().is_some() {
            return Err(Stopped::Cancelled);
        }
        self.next_poll = self.now + BETWEEN_POLLS;
        Ok(())
    }
}

impl Monitor for Clock<'_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.advance(work);
        if self.is_poll_due() {
            self.poll()?;
        }
        Ok(())
    }
}
