//! Progress on standard error: a bar on a terminal, and sparse lines elsewhere.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use stackmst::Progress;
use stackmst_job::text::percent;

use crate::terminal::to_stderr;

const SILENCE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);
const BAR_CELLS: usize = 12;
/// A line that wraps cannot be drawn over.
const LINE_WIDTH: usize = 79;

pub(crate) struct Meter {
    started: Instant,
    time_limit: Option<Duration>,
    /// "revenue" or "profit".
    objective: &'static str,
    state: Mutex<State>,
}

struct State {
    next: Duration,
    bar_shown: bool,
}

impl Meter {
    pub(crate) fn new(
        started: Instant,
        time_limit: Option<Duration>,
        objective: &'static str,
    ) -> Meter {
        Meter {
            started,
            time_limit,
            objective,
            state: Mutex::new(State { next: SILENCE, bar_shown: false }),
        }
    }

    pub(crate) fn show(&self, progress: &Progress) {
        let elapsed = self.started.elapsed();
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if elapsed < state.next {
            return;
        }
        let (seconds, gap) = (elapsed.as_secs_f64(), progress.gap_percent());
        let Progress { phase, upper_bound, questions, .. } = progress;
        // Without a time limit, the bar is the share of the re-solves, or of the bound that is earned.
        let (news, done) = match *questions {
            Some((done, all)) => (format!("{done} of {all} solved"), done as f64 / all as f64),
            None => {
                let (objective, best) = (self.objective, progress.profit());
                (
                    format!("gap {}, {objective} {best}, bound {upper_bound}", percent(gap)),
                    1.0 - gap / 100.0,
                )
            }
        };
        let line = format!("{seconds:.0} s, {phase}: {news}");
        if io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        {
            let share = self.time_limit.map_or(done, |limit| seconds / limit.as_secs_f64());
            let cells = "=".repeat(((share * BAR_CELLS as f64) as usize).min(BAR_CELLS));
            let line = format!("[{cells:BAR_CELLS$}] {line}");
            to_stderr(&format!("\r{line:LINE_WIDTH$.LINE_WIDTH$}"));
            state.bar_shown = true;
        } else {
            to_stderr(&(line + "\n"));
            state.next = elapsed + elapsed.min(LONGEST_PAUSE);
        }
    }

    /// Takes the bar away, so that a line can be written.
    pub(crate) fn clear(&self) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::take(&mut state.bar_shown) {
            to_stderr(&format!("\r{:LINE_WIDTH$}\r", ""));
        }
    }
}
