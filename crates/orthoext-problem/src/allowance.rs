//! A limit on the work of a side question.

use crate::monitor::{Monitor, Stopped};

/// Passes work on, and stops an engine after so much. Its bounds say nothing of the whole, and are dropped.
pub struct Allowance<'a> {
    monitor: &'a mut dyn Monitor,
    left: u64,
}

impl<'a> Allowance<'a> {
    /// Allows so much work.
    pub fn new(monitor: &'a mut dyn Monitor, work: u64) -> Self {
        Self {
            monitor,
            left: work,
        }
    }

    /// The work that is still allowed. If there is some and the engine has stopped, the monitor stopped it.
    pub fn left(&self) -> u64 {
        self.left
    }
}

impl Monitor for Allowance<'_> {
    fn spend(&mut self, work: u64) -> Result<(), Stopped> {
        self.monitor.spend(work)?;
        self.left = self.left.saturating_sub(work);
        if self.left == 0 {
            Err(Stopped::Cancelled)
        } else {
            Ok(())
        }
    }

    fn reserve(&mut self, bytes: u64) -> Result<(), Stopped> {
        self.monitor.reserve(bytes)
    }
}
