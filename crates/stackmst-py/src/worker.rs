//! Work without the GIL, from which a panic comes back as an exception.
//!
//! Python runs signal handlers only on its main thread, and only when asked. So long work gets a
//! thread of its own, and the caller's thread wakes often to ask. It also makes the user's callbacks:
//! the work never waits for Python, so nothing that a callback does can deadlock it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::prelude::*;

use crate::error::{of_panic, raised};
use crate::spare;

/// How long a signal or a report of progress may wait.
const WAKE_EVERY: Duration = Duration::from_millis(50);

/// The outcome of work, or its panic.
type Outcome<T> = std::thread::Result<stackmst_job::Result<T>>;

fn opened<T>(outcome: Outcome<T>) -> PyResult<T> {
    outcome.map_err(|payload| of_panic(&*payload))?.map_err(raised)
}

/// Does work on this thread that is short, or must not be left half done.
pub(crate) fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> stackmst_job::Result<T> + Send,
) -> PyResult<T> {
    opened(py.detach(|| catch_unwind(AssertUnwindSafe(work))))
}

/// Does long work, for which Ctrl-C does not wait.
pub(crate) fn apart<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> stackmst_job::Result<T> + Send + 'static,
) -> PyResult<T> {
    Worker::start(work)?.join(py)
}

/// Work on another thread. If this is dropped, the work runs to its end unseen.
pub(crate) struct Worker<T>(Receiver<Outcome<T>>);

impl<T: Send + 'static> Worker<T> {
    pub(crate) fn start(
        work: impl FnOnce() -> stackmst_job::Result<T> + Send + 'static,
    ) -> PyResult<Worker<T>> {
        let (sender, receiver) = channel();
        spare::spawn(Box::new(move || _ = sender.send(catch_unwind(AssertUnwindSafe(work)))))?;
        Ok(Worker(receiver))
    }

    /// Waits a moment for the outcome.
    pub(crate) fn poll(&mut self, py: Python<'_>) -> Option<PyResult<T>> {
        let receiver = &mut self.0;
        match py.detach(move || receiver.recv_timeout(WAKE_EVERY)) {
            Ok(outcome) => Some(opened(outcome)),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err(of_panic(&"a thread left no outcome"))),
        }
    }

    /// Waits for the outcome, unless a signal's handler raises first.
    pub(crate) fn join(mut self, py: Python<'_>) -> PyResult<T> {
        loop {
            match self.poll(py) {
                Some(outcome) => return outcome,
                None => py.check_signals()?,
            }
        }
    }
}
