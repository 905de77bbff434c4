//! How an engine reports, and is told to stop.

use crate::Layout;

/// An engine's final word. Both kinds are proofs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// No layout costs less.
    Optimal(Layout),
    /// There is no layout.
    Infeasible,
}

/// Why an engine has no verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// Its [`Monitor`] said so.
    #[error("the engine was stopped")]
    Cancelled,
    /// It found one of its own invariants broken, and will not claim anything.
    #[error("internal error: {0}")]
    Broken(&'static str),
}

/// The caller's side of a running engine.
pub trait Monitor {
    /// Called often, with the work done since the last call. An error stops the engine.
    ///
    /// Work is counted, not timed, so it is the same on every run. A unit is roughly ten nanoseconds.
    fn spend(&mut self, work: u64) -> Result<(), Stopped>;

    /// No layout costs less than this.
    fn raise_bound(&mut self, _bends: u32) {}

    /// A valid layout, which may not be the cheapest.
    fn offer(&mut self, _layout: &Layout) {}

    /// Called before a large allocation, with the bytes that the engine will then hold. An error stops the engine.
    fn reserve(&mut self, _bytes: u64) -> Result<(), Stopped> {
        Ok(())
    }
}

/// Lets an engine run to its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unlimited;

impl Monitor for Unlimited {
    fn spend(&mut self, _work: u64) -> Result<(), Stopped> {
        Ok(())
    }
}
