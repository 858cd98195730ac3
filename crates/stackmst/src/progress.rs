//! The running totals of a solve, and reports of them.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use stackmst_graph::{Cost, Presolved, Units};

use crate::settings::Callback;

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
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Phase::Tables => "tables",
            Phase::Heuristics => "heuristics",
            Phase::Bound => "bound",
            Phase::Branching => "branching",
        })
    }
}

/// Where a solve stands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub phase: Phase,
    /// The best revenue so far.
    pub revenue: Cost,
    /// No prices earn more than this.
    pub upper_bound: Cost,
    /// The time since it started.
    pub elapsed: Duration,
}

impl Progress {
    /// (bound - revenue) / bound, in percent.
    pub fn gap_percent(&self) -> f64 {
        self.revenue.percent_below(self.upper_bound)
    }
}

struct Totals {
    phase: Phase,
    revenue: Units,
    bound: Units,
    reported: Instant,
}

/// The sums over all blocks, shared among threads.
pub(crate) struct Tally {
    totals: Mutex<Totals>,
    started: Instant,
    scale: u32,
}

impl Tally {
    pub(crate) fn new(presolved: &Presolved<'_>, started: Instant) -> Tally {
        let settled = presolved.settled_revenue();
        let totals =
            Totals { phase: Phase::Tables, revenue: settled, bound: settled, reported: started };
        Tally { totals: Mutex::new(totals), started, scale: presolved.scale() }
    }

    fn lock(&self) -> MutexGuard<'_, Totals> {
        self.totals.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn set_phase(&self, phase: Phase) {
        self.lock().phase = phase;
    }

    pub(crate) fn add(&self, revenue: Units, bound: Units) {
        let mut totals = self.lock();
        totals.revenue += revenue;
        totals.bound += bound;
    }

    fn progress(&self, totals: &Totals, now: Instant) -> Progress {
        let decimal =
            |units: Units| Cost::from_units(units as u128, self.scale).unwrap_or_default();
        Progress {
            phase: totals.phase,
            revenue: decimal(totals.revenue),
            upper_bound: decimal(totals.bound),
            elapsed: now.saturating_duration_since(self.started),
        }
    }

    /// Whether a positive `gap` is reached.
    pub(crate) fn is_within(&self, gap: f64) -> bool {
        gap > 0.0 && self.progress(&self.lock(), self.started).gap_percent() <= gap
    }

    /// Reports if it is time to, and no other thread is at it.
    pub(crate) fn report(&self, now: Instant, callback: &Callback) {
        if let Ok(mut totals) = self.totals.try_lock()
            && now >= totals.reported + REPORT_EVERY
        {
            totals.reported = now;
            callback.0(&self.progress(&totals, now));
        }
    }
}
