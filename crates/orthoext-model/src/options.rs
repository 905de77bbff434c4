//! What a caller may ask of any run.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// How far new parts keep from what they do not touch, along x or along y.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Spacing {
    /// Any distance above zero, as in the paper.
    #[default]
    None,
    /// At least this.
    AtLeast(f64),
    /// A distance that suits the drawing. It is tightened, with a notice, where it does not fit.
    Auto,
}

/// Whether a new edge may run together with others that end at the same box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trunks {
    /// Only if the diagram has such trunks already.
    #[default]
    Auto,
    /// Wherever that suggests no edge which is not there.
    Yes,
    /// Only where declared ports force it.
    No,
}

/// Stops a run from another thread. The run returns its best answer so far. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct CancelHandle(Arc<AtomicBool>);

impl CancelHandle {
    /// Stops every run that has this handle, now and later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A handle that is cancelled when this flag is set, as a signal handler can do.
impl From<Arc<AtomicBool>> for CancelHandle {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The bends of the best drawing so far.
    pub best: Option<usize>,
    /// No extension has fewer bends.
    pub lower_bound: usize,
    /// The time since the run began.
    pub elapsed: Duration,
}

/// Hears of a run's [`Progress`] about ten times a second, from any of its threads.
#[derive(Clone)]
pub struct Observer(Arc<dyn Fn(Progress) + Send + Sync>);

impl Observer {
    /// An observer that calls this function.
    pub fn new(listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(listener))
    }

    #[doc(hidden)]
    pub fn tell(&self, best: Option<usize>, lower_bound: usize, elapsed: Duration) {
        self.0(Progress {
            best,
            lower_bound,
            elapsed,
        });
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}
