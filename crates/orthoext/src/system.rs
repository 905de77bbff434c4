//! The operating system as a run's host.

use std::sync::LazyLock;
use std::thread::available_parallelism;
use std::time::Duration;
#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
use std::time::Instant;

use orthoext_portfolio::Host;
// In a browser, the standard library has no clock.
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
use web_time::Instant;

pub(crate) struct System;

/// The time since it was first asked for.
pub fn now() -> Duration {
    static FIRST_READING: LazyLock<Instant> = LazyLock::new(Instant::now);
    FIRST_READING.elapsed()
}

impl Host for System {
    fn now(&self) -> Duration {
        now()
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn memory_in_use(&self) -> Option<u64> {
        memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
    }

    /// The most that was ever in use, since this memory does not shrink.
    #[cfg(target_arch = "wasm32")]
    fn memory_in_use(&self) -> Option<u64> {
        const PAGE_BYTES: u64 = 1 << 16;
        Some(std::arch::wasm32::memory_size::<0>() as u64 * PAGE_BYTES)
    }

    fn has_threads(&self) -> bool {
        cfg!(not(target_family = "wasm"))
    }

    fn cores(&self) -> usize {
        available_parallelism().map_or(1, usize::from)
    }
}
