//! A budget of counted work for one method, within the run's limits.

use orthoext_model::SolveError;
use orthoext_problem::{Monitor, Stopped};

use crate::race::{Limits, MILLISECOND};

pub struct Effort<'a> {
    limits: &'a Limits<'a>,
    left: u64,
    since_poll: u64,
    /// The bends that the method has proved.
    pub(super) bound: usize,
    /// It stops once it has proved this many.
    pub(super) enough: usize,
    /// What an observer is told: the bends of the best drawing.
    pub(super) best: Option<usize>,
}

impl<'a> Effort<'a> {
    pub fn new(limits: &'a Limits<'a>, work: u64) -> Self {
        Self {
            limits,
            left: work,
            since_poll: 0,
            bound: 0,
            enough: usize::MAX,
            best: None,
        }
    }
}

impl Monitor for Effort<'_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        (self.left, self.since_poll) = (self.left.saturating_sub(work), self.since_poll + work);
        if self.since_poll > MILLISECOND / 10 {
            self.since_poll = 0;
            self.limits.poll();
            self.limits.report(|| (self.best, self.bound));
        }
        if self.left == 0 || self.bound >= self.enough || self.limits.reached().is_some() {
            Err(Stopped::Cancelled)
        } else {
            Ok(())
        }
    }

    fn raise_bound(&mut self, bends: u32) {
        self.bound = self.bound.max(bends as usize);
    }
}

/// `None` if the method was stopped.
pub(super) fn unless_stopped<T>(result: Result<T, Stopped>) -> Result<Option<T>, SolveError> {
    match result {
        Err(Stopped::Broken(reason)) => Err(SolveError::Internal(reason.to_owned())),
        other => Ok(other.ok()),
    }
}
