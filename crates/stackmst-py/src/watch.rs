//! Work under the eyes of a `_job.Watcher`, which hears notes and progress, and may stop a solve.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};

use pyo3::prelude::*;
use stackmst::{Progress, SettingsBuilder};
use stackmst_job::{Job, Note};

use crate::amount::decimal;
use crate::worker::Worker;

/// What the work's threads tell the caller's.
enum Event {
    Progress(Progress),
    Note(Note),
}

/// The answer, and the exception that cut the work short, if one did.
pub(crate) type Outcome<T> = (T, Option<PyErr>);

pub(crate) struct Watch<'a, 'py> {
    watcher: &'a Bound<'py, PyAny>,
    events: Receiver<Event>,
    cancel: Arc<AtomicBool>,
}

impl<'a, 'py> Watch<'a, 'py> {
    /// Ties `job`, with these settings, to `watcher`.
    pub(crate) fn over(
        job: Job,
        settings: SettingsBuilder,
        watcher: &'a Bound<'py, PyAny>,
    ) -> (Job, Watch<'a, 'py>) {
        let ((sender, events), cancel) = (channel(), Arc::new(AtomicBool::new(false)));
        let progress = sender.clone();
        let settings =
            settings.on_progress(move |now| _ = progress.send(Event::Progress(now.clone())));
        let job = job.with_settings(settings.cancel(Arc::clone(&cancel)));
        let job = job.on_note(move |note| _ = sender.send(Event::Note(note.clone())));
        (job, Watch { watcher, events, cancel })
    }

    /// An exception of the watcher or of a signal's handler cancels the work, and is returned beside
    /// its answer. A second one ends the wait for that answer.
    pub(crate) fn follow<T: Send + 'static>(&self, mut worker: Worker<T>) -> PyResult<Outcome<T>> {
        let py = self.watcher.py();
        loop {
            let answer = worker.poll(py);
            match (py.check_signals().and_then(|()| self.tell()), answer) {
                (told, Some(answer)) => return Ok((answer?, told.err())),
                (Ok(stop), None) => _ = self.cancel.fetch_or(stop, Ordering::Relaxed),
                (Err(exception), None) => {
                    self.cancel.store(true, Ordering::Relaxed);
                    return Ok((worker.join(py)?, Some(exception)));
                }
            }
        }
    }

    /// Hands the waiting events to the watcher, and returns whether it wants a stop.
    pub(crate) fn tell(&self) -> PyResult<bool> {
        let (watcher, py) = (self.watcher, self.watcher.py());
        for event in self.events.try_iter() {
            match event {
                Event::Progress(now) => {
                    let (profit, bound) =
                        (decimal(py, now.profit())?, decimal(py, now.upper_bound)?);
                    let (seconds, phase) = (now.elapsed.as_secs_f64(), now.phase.to_string());
                    let point = (seconds, profit, bound, now.gap_percent(), phase, now.questions);
                    watcher.call_method1("record", point)?
                }
                Event::Note(note) => watcher.call_method1("note", (note.text, note.is_warning))?,
            };
        }
        watcher.call_method0("wake")?.extract()
    }
}
