//! The last resort of an edit: `solve`, which finds ways through gaps that nobody would choose.

use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use orthoext_model::{Drawing, Spacing};

use crate::host::Host;
use crate::limits::Limits;
use crate::options::Options;
use crate::solve::solve_wholes;

/// Methods look at the time after about this much work.
const BETWEEN_READINGS: Duration = Duration::from_micros(100);
/// A small instance is decided well within this, and a large one would not be within far more.
const PATIENCE: Duration = Duration::from_millis(500);

/// The best drawing that `solve` finds with a fixed amount of work. The instance is in ticks.
pub(super) fn solved_exactly(instance: &Drawing, spacing: f64, limits: &Limits) -> Option<Drawing> {
    if limits.poll().is_some() {
        return None;
    }
    let options = Options {
        spacing: Spacing::AtLeast(spacing),
        make_room: false,
        time_limit: Some(PATIENCE),
        ..limits.options.clone()
    };
    let host = Counting {
        readings: AtomicU32::new(0),
        limits,
    };
    solve_wholes(instance, &options, &host).ok()?.drawing
}

/// A host without threads, whose time passes by being read. A run on it is repeatable even if it is cut short.
struct Counting<'a> {
    readings: AtomicU32,
    /// Those of the edit, on the real clock.
    limits: &'a Limits<'a>,
}

impl Host for Counting<'_> {
    fn now(&self) -> Duration {
        let counted = BETWEEN_READINGS * self.readings.fetch_add(1, Ordering::Relaxed);
        match self.limits.poll() {
            Some(_) => counted + PATIENCE,
            None => counted,
        }
    }
}
