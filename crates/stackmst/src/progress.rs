//! The running totals of a solve, and reports of them.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use stackmst_graph::{Cost, Units};
use stackmst_runtime::Instant;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// What a solve is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Dynamic programming.
    Tables,
    /// Looking for better prices.
    Heuristics,
    /// Tightening the bound.
    Bound,
    /// Branch and bound.
    Branching,
    /// The re-solves of [`explain`](crate::explain).
    WhatIf,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Phase::Tables => "tables",
            Phase::Heuristics => "heuristics",
            Phase::Bound => "bound",
            Phase::Branching => "branching",
            Phase::WhatIf => "what-if",
        })
    }
}

/// Where a solve stands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub phase: Phase,
    /// The best revenue so far, or under own costs, an undercut or price rules the best profit.
    pub revenue: Cost,
    /// No prices earn more than this.
    pub upper_bound: Cost,
    /// The time since it started.
    pub elapsed: Duration,
    /// In [`Phase::WhatIf`], the re-solves that are done and the number of all.
    pub questions: Option<(usize, usize)>,
}

impl Progress {
    /// The best profit so far, which is the figure in [`Progress::revenue`].
    pub fn profit(&self) -> Cost {
        self.revenue
    }

    /// (bound - revenue) / bound, in percent.
    pub fn gap_percent(&self) -> f64 {
        self.revenue.percent_below(self.upper_bound)
    }
}

struct Totals {
    phase: Phase,
    profit: Units,
    bound: Units,
    /// When the profit last rose.
    improved: Instant,
}

/// The sums over all blocks, shared among threads.
pub(crate) struct Tally {
    totals: Mutex<Totals>,
    started: Instant,
    scale: u32,
}

impl Tally {
    /// Money is in units with `scale` decimal places.
    pub(crate) fn new(profit: Units, bound: Units, scale: u32, started: Instant) -> Tally {
        let totals = Totals { phase: Phase::Tables, profit, bound, improved: Instant::now() };
        Tally { totals: Mutex::new(totals), started, scale }
    }

    fn lock(&self) -> MutexGuard<'_, Totals> {
        self.totals.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn set_phase(&self, phase: Phase) {
        self.lock().phase = phase;
    }

    pub(crate) fn add(&self, profit: Units, bound: Units) {
        let mut totals = self.lock();
        totals.profit += profit;
        totals.bound += bound;
        if profit > 0 {
            totals.improved = Instant::now();
        }
    }

    /// The seconds until the best profit so far was found.
    pub(crate) fn best_seconds(&self) -> f64 {
        self.lock().improved.saturating_duration_since(self.started).as_secs_f64()
    }

    pub(crate) fn progress(&self, now: Instant) -> Progress {
        let decimal = |units: Units| {
            let cost = u128::try_from(units).ok().and_then(|all| Cost::from_units(all, self.scale));
            cost.expect("a total lies between 0 and the cost of the red forest")
        };
        let totals = self.lock();
        Progress {
            phase: totals.phase,
            revenue: decimal(totals.profit),
            upper_bound: decimal(totals.bound),
            elapsed: now.saturating_duration_since(self.started),
            questions: None,
        }
    }

    /// Whether a positive `gap` is reached.
    pub(crate) fn is_within(&self, gap: f64) -> bool {
        gap > 0.0 && self.progress(self.started).gap_percent() <= gap
    }
}

pub(crate) type OnProgress = dyn Fn(&Progress) + Send + Sync;

/// Calls the user's hook at a steady pace, from whichever thread comes by.
pub(crate) struct Reporter {
    hook: Arc<OnProgress>,
    /// When the next report is due. A report holds this lock alone, so that it blocks no work.
    due: Mutex<Option<Instant>>,
}

impl Reporter {
    pub(crate) fn new(hook: Arc<OnProgress>) -> Reporter {
        Reporter { hook, due: Mutex::new(None) }
    }

    /// Reports if it is time to, and no other thread is at it.
    pub(crate) fn report(&self, now: Instant, progress: impl FnOnce() -> Progress) {
        if let Ok(mut due) = self.due.try_lock()
            && due.is_none_or(|due| now >= due)
        {
            (self.hook)(&progress());
            *due = Some(Instant::now() + REPORT_EVERY);
        }
    }
}
