//! The user's hold on a running solver: Ctrl-C, and a line of progress.

use std::io::{IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use orthoext::{CancelHandle, Observer, Progress};
use orthoext_job::Control;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

/// A run that ends sooner shows no progress.
const QUIET_START: Duration = Duration::from_millis(500);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Runs with Ctrl-C and, on a terminal, the line of progress.
pub(crate) fn watched<T>(control: &mut Control, run: impl FnOnce(&Control) -> T) -> T {
    control.cancel = cancel_on_ctrl_c();

    let is_shown = Arc::new(AtomicBool::new(false));
    if std::io::stderr().is_terminal() {
        let is_shown = is_shown.clone();
        control.observer = Some(Observer::new(move |progress| {
            if progress.elapsed >= QUIET_START {
                is_shown.store(true, Ordering::Relaxed);
                show(&line(progress));
            }
        }));
    }
    let result = run(control);
    if is_shown.load(Ordering::Relaxed) {
        show("");
    }
    result
}

/// Ctrl-C ends the run with its best answer. A second one ends the process.
pub(crate) fn cancel_on_ctrl_c() -> CancelHandle {
    let is_cancelled = Arc::new(AtomicBool::new(false));
    // Without the handlers, Ctrl-C just keeps its usual meaning.
    let _ = handle_ctrl_c(&is_cancelled);
    is_cancelled.into()
}

/// The order matters: the first handler must see the flag as the previous Ctrl-C left it.
fn handle_ctrl_c(is_cancelled: &Arc<AtomicBool>) -> std::io::Result<()> {
    flag::register_conditional_default(SIGINT, is_cancelled.clone())?;
    flag::register(SIGINT, is_cancelled.clone())?;
    Ok(())
}

fn line(progress: Progress) -> String {
    let best = progress
        .best
        .map_or("none yet".to_owned(), |bends| bends.to_string());
    format!(
        "best {best}, bound {}, {:.1} s (Ctrl-C keeps the best)",
        progress.lower_bound,
        progress.elapsed.as_secs_f64()
    )
}

fn show(text: &str) {
    let _ = std::io::stderr().write_all(format!("{CLEAR_LINE}{text}").as_bytes());
}
