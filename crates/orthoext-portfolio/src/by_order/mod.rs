//! The paper's setting, in which only the order of coordinates matters.

mod decide;
mod line_up;
mod methods;
mod roomier;
mod solve;

pub(crate) use self::decide::{Decision, decide, drawability};
pub(crate) use self::solve::solve;
