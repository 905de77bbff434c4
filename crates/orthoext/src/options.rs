//! What a caller may ask of [`solve`](crate::solve).

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Which exact engine decides the faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Both. The answer is that of the one that needs less work, so it does not depend on the clock.
    #[default]
    Auto,
    /// The paper's dynamic program over sectors, alone.
    Dp,
    /// Clause learning over directions and the order of coordinates, alone.
    Search,
}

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
pub struct Observer(pub(crate) Arc<dyn Fn(Progress) + Send + Sync>);

impl Observer {
    /// An observer that calls this function.
    pub fn new(listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(listener))
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

/// Start from [`Options::default`], which sets no limit, and change what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The engine.
    pub engine: Engine,
    /// Switches for studying the dynamic program.
    pub dp: orthoext_dp::Options,
    /// The paper's decision problem: the answer is infeasible if more bends than this are needed.
    pub max_bends: Option<usize>,
    /// The most bends on each added edge.
    pub max_bends_per_edge: Option<usize>,
    /// The least distance between things.
    pub spacing: Spacing,
    /// Where the spacing or a new box has no room, insert strips into the drawing.
    pub make_room: bool,
    /// Let edges cross: as few times as possible, and then with the fewest bends.
    pub allow_crossings: bool,
    /// After this long the best answer so far is returned.
    pub time_limit: Option<Duration>,
    /// Once the process holds this many bytes, the best answer so far is returned.
    pub memory_limit: Option<u64>,
    /// How many threads may run at once; by default, one for each core. It never changes a proved answer.
    pub threads: Option<NonZeroUsize>,
    /// Stops the run early.
    pub cancel: CancelHandle,
    /// Hears of the run's progress.
    pub observer: Option<Observer>,
}
