//! A share of a clock's work, for one call of an engine.

use orthoext_model::SolveError;
use orthoext_problem::{Monitor, Stopped};

/// Stops an engine when its work is spent, or when it has proved enough.
pub(crate) struct Ration<'a> {
    clock: &'a mut dyn Monitor,
    work_left: u64,
    proved_bends: usize,
    enough_bends: usize,
}

impl<'a> Ration<'a> {
    pub(crate) fn new(clock: &'a mut dyn Monitor, work: u64) -> Self {
        Self {
            clock,
            work_left: work,
            proved_bends: 0,
            enough_bends: usize::MAX,
        }
    }

    /// The same ration, which also ends once the engine's bound reaches this.
    pub(crate) fn until_bound(self, enough_bends: usize) -> Self {
        Self {
            enough_bends,
            ..self
        }
    }

    pub(crate) fn work_left(&self) -> u64 {
        self.work_left
    }

    pub(crate) fn proved_bends(&self) -> usize {
        self.proved_bends
    }
}

impl Monitor for Ration<'_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.work_left = self.work_left.saturating_sub(work);
        self.clock.spend(work)?;
        if self.work_left == 0 || self.proved_bends >= self.enough_bends {
            return Err(Stopped::Cancelled);
        }
        Ok(())
    }

    fn raise_bound(&mut self, bends: u32) {
        self.proved_bends = self.proved_bends.max(bends as usize);
    }

    fn reserve(&mut self, bytes: u64) -> Result<(), Stopped> {
        self.clock.reserve(bytes)
    }
}

/// How a call of an engine ended, if its invariants held.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ending<T> {
    Finished(T),
    Stopped,
}

impl<T> Ending<T> {
    pub(crate) fn of(result: Result<T, Stopped>) -> Result<Self, SolveError> {
        match result {
            Ok(value) => Ok(Self::Finished(value)),
            Err(Stopped::Broken(reason)) => Err(SolveError::Internal(reason.to_owned())),
            Err(_) => Ok(Self::Stopped),
        }
    }
}
