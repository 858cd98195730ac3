//! The options of a job, and its ties to the door that runs it.

use std::fmt;
use std::sync::Arc;

use stackmst::SettingsBuilder;

use crate::options::Options;
use crate::text::harmless;

/// What a job assumed or left out, for the user to read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// One sentence, which is safe on any terminal.
    pub text: String,
    /// Something that was asked for has failed, so even a quiet door shows it.
    pub is_warning: bool,
}

/// How much work a solve or an explanation may add for an [`Assessment`](crate::Assessment).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// A moment, whatever the game. Figures that need more stay ranges.
    Quick,
    /// A few times the first solve, and what the limits allow for the curve of a budget.
    Full,
}

type OnNote = dyn Fn(&Note) + Send + Sync;

/// Options, ready to read, solve, explain, verify and write under.
#[derive(Clone)]
#[must_use]
pub struct Job {
    pub(crate) options: Options,
    pub(crate) settings: SettingsBuilder,
    pub(crate) keeps_proof: bool,
    pub(crate) depth: Option<Depth>,
    on_note: Option<Arc<OnNote>>,
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").field("options", &self.options).finish_non_exhaustive()
    }
}

impl Job {
    /// A job under these options, whose notes nobody hears.
    pub fn new(options: Options) -> Job {
        Job {
            options,
            settings: SettingsBuilder::default(),
            keeps_proof: false,
            depth: None,
            on_note: None,
        }
    }

    /// Calls `listen` with each note as it arises, during a solve from another thread.
    pub fn on_note(self, listen: impl Fn(&Note) + Send + Sync + 'static) -> Job {
        Job { on_note: Some(Arc::new(listen)), ..self }
    }

    /// The settings that the options are added to: a cancel flag, hooks, a start in memory.
    pub fn with_settings(self, settings: SettingsBuilder) -> Job {
        Job { settings, ..self }
    }

    /// Has a solve keep its proof in memory, as [`Solved::proof`](crate::Solved::proof).
    pub fn keeping_proof(self) -> Job {
        Job { keeps_proof: true, ..self }
    }

    /// Has each solve, explanation and verdict bring its [`Assessment`](crate::Assessment).
    pub fn assessing(self, depth: Depth) -> Job {
        Job { depth: Some(depth), ..self }
    }

    /// Its options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// How far it assesses: in full if it is to write the curve of a budget.
    pub(crate) fn depth(&self) -> Option<Depth> {
        self.options.path("curve").map(|_| Depth::Full).or(self.depth)
    }

    /// Whether a note that takes work to find would be heard.
    pub(crate) fn is_heard(&self) -> bool {
        self.on_note.is_some() && !self.options.is_on("quiet")
    }

    /// Tells the listener, unless the job is quiet.
    pub fn note(&self, text: impl fmt::Display) {
        if self.is_heard() {
            self.tell(&text, false);
        }
    }

    pub(crate) fn warn(&self, text: impl fmt::Display) {
        self.tell(&text, true);
    }

    fn tell(&self, text: &dyn fmt::Display, is_warning: bool) {
        if let Some(listen) = &self.on_note {
            listen(&Note { text: harmless(&text.to_string()).into_owned(), is_warning });
        }
    }
}
