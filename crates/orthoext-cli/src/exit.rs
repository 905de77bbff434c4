//! How the process ends.

use orthoext::{Answer, Status};

/// The exit codes.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Done = 0,
    /// No extension exists, or the drawing has a fault.
    Refuted = 1,
    /// Bad input or usage.
    Failed = 2,
    /// The run stopped with no drawing and no proof.
    Undecided = 3,
}

impl Exit {
    pub(crate) fn of(answer: &Answer) -> Self {
        match answer.status {
            Status::Optimal | Status::Feasible => Self::Done,
            Status::Infeasible => Self::Refuted,
            Status::Unknown => Self::Undecided,
        }
    }
}

/// The process is about to end, and freeing a million nodes one by one takes as long as reading them.
pub(crate) fn leave<T>(value: T) {
    std::mem::forget(value);
}
