//! What a caller may ask of [`solve`](crate::solve).

use std::num::NonZeroUsize;
use std::time::Duration;

use orthoext_model::{CancelHandle, Observer, Ruler, Spacing};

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
    /// What the instance and the spacing were measured with.
    pub(crate) ruler: Ruler,
}
