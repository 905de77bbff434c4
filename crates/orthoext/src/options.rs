//! What a caller may ask of [`solve`](crate::solve).

use std::time::Duration;

/// Which exact engine decides the faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever finishes first.
    #[default]
    Auto,
    /// The paper's dynamic program over sectors, alone.
    Dp,
}

/// Start from [`Options::default`] and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The engine.
    pub engine: Engine,
    /// After this long the best answer so far is returned.
    pub time_limit: Option<Duration>,
}
