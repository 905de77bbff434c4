//! Which methods run.

mod conflict;
mod engines;
mod fitting;
mod options;
mod race;
mod solve;
mod task;

pub use options::{Engine, Options};
pub use solve::solve;
#[doc(hidden)]
pub use {fitting::Effort, race::Limits, task::Task};
