//! What a run needs from the machine.

use std::time::Duration;

/// Supplies the time, the memory in use, and threads. None of them changes a proved answer.
pub trait Host: Sync {
    /// The time since any fixed moment. It must not run backwards.
    fn now(&self) -> Duration;

    /// The bytes that the process holds, if that can be known.
    fn memory_in_use(&self) -> Option<u64> {
        None
    }

    /// Whether threads may be started. Without them, all methods take turns on the caller's thread.
    fn has_threads(&self) -> bool {
        false
    }

    /// How many threads can run at once. It may be slow, and is asked only when a third thread wants to run.
    fn cores(&self) -> usize {
        1
    }
}
