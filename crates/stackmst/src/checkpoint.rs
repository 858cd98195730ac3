//! Handing out the best answer so far while a solve goes on.
//!
//! A thread of its own prices the forests and calls the hook. So neither a slow disk nor an engine
//! that is deep in one table holds up the other. Where the system has no thread to give, as in a
//! browser, the solve calls the hook itself between its steps.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread::{Builder, Scope};
use std::time::Duration;

use stackmst_runtime::Instant;

/// The pause between two checkpoints is the time so far, up to this.
const USUAL_PAUSE: Duration = Duration::from_secs(1);
/// It is also at least this many times what the last checkpoint took, so large ones cost little.
const PAUSE_PER_COST: u32 = 10;

type Save<'a, T> = &'a (dyn Fn(&[T]) + Sync);

/// The latest state of each part of a solve, and when it may next be saved.
pub(crate) struct Saver<'a, T> {
    parts: Vec<T>,
    save: Save<'a, T>,
    started: Instant,
    due: Instant,
    is_saved: bool,
}

impl<'a, T> Saver<'a, T> {
    /// Saves at once.
    fn start(parts: Vec<T>, save: Save<'a, T>) -> Saver<'a, T> {
        let started = Instant::now();
        let mut saver = Saver { parts, save, started, due: started, is_saved: false };
        saver.save_if_due();
        saver
    }

    fn update(&mut self, index: usize, part: T) {
        (self.parts[index], self.is_saved) = (part, false);
    }

    fn save_if_due(&mut self) {
        let now = Instant::now();
        if !self.is_saved && now >= self.due {
            (self.save)(&self.parts);
            let pause = self.started.elapsed().min(USUAL_PAUSE).max(PAUSE_PER_COST * now.elapsed());
            (self.due, self.is_saved) = (Instant::now() + pause, true);
        }
    }

    /// Saves what comes, until the sender is dropped.
    fn serve(mut self, improvements: &Receiver<(usize, T)>) {
        loop {
            let next = match self.is_saved {
                true => improvements.recv().map_err(RecvTimeoutError::from),
                false => {
                    improvements.recv_timeout(self.due.saturating_duration_since(Instant::now()))
                }
            };
            match next {
                Ok((index, part)) => self.update(index, part),
                Err(RecvTimeoutError::Timeout) => self.save_if_due(),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }
}

/// The way to whoever writes checkpoints. A thread that does so ends when this is dropped.
pub(crate) enum Improvements<'a, T> {
    Threaded(Sender<(usize, T)>),
    Inline(Mutex<Saver<'a, T>>),
}

impl<'a, T: Clone + Send + 'a> Improvements<'a, T> {
    /// Calls `save` with these parts, and again whenever they improve.
    pub(crate) fn watch(scope: &'a Scope<'a, '_>, parts: &[T], save: Save<'a, T>) -> Self {
        let ((sender, receiver), copy) = (channel(), parts.to_vec());
        match Builder::new().spawn_scoped(scope, move || Saver::start(copy, save).serve(&receiver))
        {
            Ok(_) => Improvements::Threaded(sender),
            Err(_) => Improvements::inline(parts, save),
        }
    }

    fn inline(parts: &[T], save: Save<'a, T>) -> Self {
        Improvements::Inline(Mutex::new(Saver::start(parts.to_vec(), save)))
    }

    pub(crate) fn push(&self, index: usize, part: &T) {
        match self {
            // The thread is gone only if the hook has panicked, which its scope passes on.
            Improvements::Threaded(sender) => _ = sender.send((index, part.clone())),
            Improvements::Inline(saver) => {
                saver.lock().unwrap_or_else(PoisonError::into_inner).update(index, part.clone());
            }
        }
        self.tick();
    }

    /// Saves what has waited for the end of a pause. To be called after every step.
    pub(crate) fn tick(&self) {
        if let Improvements::Inline(saver) = self {
            saver.lock().unwrap_or_else(PoisonError::into_inner).save_if_due();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_a_thread_an_improvement_is_saved_once_its_pause_has_ended() {
        let saved = Mutex::new(Vec::new());
        let save = |parts: &[u8]| saved.lock().unwrap().push(parts.to_vec());
        let improvements = Improvements::inline(&[1, 2], &save);
        let Improvements::Inline(saver) = &improvements else { unreachable!() };
        saver.lock().unwrap().due += Duration::from_secs(3600);
        improvements.push(1, &3);
        assert_eq!(*saved.lock().unwrap(), [[1, 2]]);
        saver.lock().unwrap().due = Instant::now();
        improvements.tick();
        improvements.tick();
        assert_eq!(*saved.lock().unwrap(), [[1, 2], [1, 3]]);
    }
}
