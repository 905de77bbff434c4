//! Passes work and bounds from a subproblem up to the monitor.

use orthoext_problem::{Allowance, Monitor, Stopped};

/// The bound of something that cannot be drawn. Sums of bounds saturate at it.
pub(crate) const IMPOSSIBLE: u32 = u32::MAX;

/// The monitor, as a subproblem sees it: a bound for the part becomes one for the whole.
pub(crate) struct Meter<'a> {
    monitor: &'a mut dyn Monitor,
    /// What the rest of the current branch costs at least.
    pub(crate) elsewhere: u32,
    /// What the best other branch costs at least.
    pub(crate) rival: u32,
    /// All work so far.
    pub(crate) spent: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(monitor: &'a mut dyn Monitor) -> Self {
        Self {
            monitor,
            elsewhere: 0,
            rival: IMPOSSIBLE,
            spent: 0,
        }
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.spent += work as u64;
        self.monitor.spend(work as u64)
    }

    pub(crate) fn reserve(&mut self, bytes: usize) -> Result<(), Stopped> {
        self.monitor.reserve(bytes as u64)
    }

    /// Lets another engine do so much work. `None` if that was not enough.
    pub(crate) fn lend<T>(
        &mut self,
        work: u64,
        engine: impl FnOnce(&mut dyn Monitor) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let mut allowance = Allowance::new(self.monitor, work);
        let result = engine(&mut allowance);
        let left = allowance.left();
        self.spent += work - left;
        match result {
            Err(Stopped::Cancelled) if left == 0 => Ok(None),
            result => result.map(Some),
        }
    }

    /// The current subproblem costs at least this.
    pub(crate) fn raise_bound(&mut self, bends: u32) {
        let bound = self.elsewhere.saturating_add(bends).min(self.rival);
        if bound != IMPOSSIBLE {
            self.monitor.raise_bound(bound);
        }
    }

    /// Beyond this cost of the subproblem, another branch is more promising.
    pub(crate) fn limit(&self) -> u32 {
        self.rival
            .saturating_sub(self.elsewhere)
            .min(IMPOSSIBLE - 1)
    }
}
