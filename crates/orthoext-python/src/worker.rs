//! Long work, without the interpreter's lock and within reach of Ctrl-C.
//!
//! Python handles a signal only on its main thread, and only when asked. So the work gets a thread of its own, and the
//! caller's thread keeps asking.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use orthoext_job::Control;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// Too short to be felt after Ctrl-C, and too long to slow other threads down.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// That of a process's main thread, on which the command works.
const STACK_SIZE: usize = 8 << 20;

/// The result of the work, or the exception that a signal's handler raises.
///
/// In that case the work is cancelled but not waited for, since not all of it looks up often.
pub(crate) fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Control) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let mut control = Control::default();
    let usage = memory_stats::memory_stats();
    control.memory_before = usage.map_or(0, |usage| usage.physical_mem as u64);
    let cancel = control.cancel.clone();

    let (sender, receiver) = channel();
    thread::Builder::new()
        .name("orthoext".to_owned())
        .stack_size(STACK_SIZE)
        .spawn(move || sender.send(work(&control)).is_ok())?;

    py.detach(move || {
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => {
                    let message = "internal error: a panic; please report it, with the input";
                    return Err(PyRuntimeError::new_err(message));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            // A daemon thread may still be here while the interpreter shuts down.
            let signals = Python::try_attach(|py| py.check_signals());
            if let Some(Err(exception)) = signals {
                cancel.cancel();
                return Err(exception);
            }
        }
    })
}
