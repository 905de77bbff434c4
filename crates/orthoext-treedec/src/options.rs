//! How long the search for a narrow decomposition may go on.

use std::fmt;
use std::sync::Arc;

/// About a second.
const DEFAULT_EXACT_WORK: u64 = 100_000_000;

/// Limits on the exact search. Start from [`Options::default`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// How much work it may do, in units of roughly ten nanoseconds. 0 keeps to the heuristics.
    pub exact_work: u64,
    /// Asked often; once it says true, the best decomposition so far is returned.
    pub cancel: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            exact_work: DEFAULT_EXACT_WORK,
            cancel: None,
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("exact_work", &self.exact_work)
            .finish_non_exhaustive()
    }
}
