//! A setup as a job on a game, with the notes that arise.

use std::sync::{Arc, Mutex, PoisonError};

use stackmst::EdgeId;
use stackmst_formats::line_of_note;
use stackmst_job::{Error, ErrorKind, Game, Job, Options};

use crate::protocol::{Failure, NamedBytes, Remark, Setup};
use crate::{choices, what_if};

pub(crate) struct Work<'a> {
    pub(crate) setup: &'a Setup,
    pub(crate) job: Job,
    /// With the what-ifs.
    pub(crate) game: Game,
    /// For each of its edges, the number in the file.
    pub(crate) origins: Vec<EdgeId>,
    notes: Arc<Mutex<Vec<String>>>,
}

impl<'a> Work<'a> {
    /// Reads the game. A `proof` is one to check.
    pub(crate) fn on(setup: &'a Setup, proof: Option<&NamedBytes>) -> Result<Work<'a>, Failure> {
        let mut options = Options::default();
        for choice in choices::pairs(&setup.choices) {
            choices::set(&mut options, choice, &setup.files)?;
        }
        proof.iter().try_for_each(|proof| options.attach("proof", proof.source()))?;
        let notes = Arc::new(Mutex::new(Vec::new()));
        let heard = Arc::clone(&notes);
        let job = Job::new(options).on_note(move |note| {
            heard.lock().unwrap_or_else(PoisonError::into_inner).push(note.text.clone());
        });
        job.check()?;
        let mut game = job.read(&setup.network.source()).map_err(|error| located(error, setup))?;
        let origins = what_if::apply(&mut game, &setup.changes)?;
        Ok(Work { setup, job, game, origins, notes })
    }

    pub(crate) fn notes(&self) -> Vec<Remark> {
        let notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        notes.iter().map(|text| Remark { text: text.clone(), line: line_of_note(text) }).collect()
    }

    /// An error about some edges points at the row of the first.
    pub(crate) fn failure(&self, error: Error) -> Failure {
        let of_edge = error.edges().first().and_then(|&edge| self.game.network.line(edge));
        let mut failure = located(error, self.setup);
        failure.remark.line = failure.remark.line.or(of_edge);
        failure
    }
}

/// Keeps the line of an error, if that is a line of the network's file.
fn located(error: Error, setup: &Setup) -> Failure {
    let is_in_network = error.file().is_none_or(|file| file.as_os_str() == &*setup.network.name);
    let line = error.line().filter(|_| is_in_network);
    let mut failure = Failure::from(error);
    failure.remark.line = line;
    failure
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let kind = match error.kind() {
            ErrorKind::Rejected => "rejected",
            ErrorKind::Unbounded => "unbounded",
            ErrorKind::Memory => "memory",
            _ => "input",
        };
        Failure { kind, remark: Remark { text: error.to_string(), line: None } }
    }
}
