//! Counting work against a budget.
//!
//! The work of each join is a function of its input, and the count only grows. So a run passes its
//! budget or not whatever the order in which threads take the joins.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Halt, Limits};

/// A thread reports to the shared counter, and looks at the clock, after this much work.
const BATCH: u64 = 2048;

/// The work of one run.
pub(super) struct Budget<'a> {
    pub(super) limits: &'a Limits,
    allowed: u64,
    spent: AtomicU64,
}

impl<'a> Budget<'a> {
    pub(super) fn new(limits: &'a Limits, allowed: u64) -> Budget<'a> {
        Budget { limits, allowed, spent: AtomicU64::new(0) }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    pub(super) fn meter(&'a self) -> Meter<'a> {
        Meter { budget: self, unreported: 0 }
    }
}

/// One thread's view of the budget.
pub(crate) struct Meter<'a> {
    budget: &'a Budget<'a>,
    unreported: u64,
}

impl<'a> Meter<'a> {
    /// Counts work, best before it is done. Fails if the run must end.
    #[inline]
    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Halt> {
        self.unreported = self.unreported.saturating_add(work);
        if self.unreported >= BATCH { self.report() } else { Ok(()) }
    }

    pub(super) fn report(&mut self) -> Result<(), Halt> {
        self.budget.limits.check()?;
        let work = std::mem::take(&mut self.unreported).min(1 << 56);
        let spent = self.budget.spent.fetch_add(work, Relaxed) + work;
        if spent > self.budget.allowed { Err(Halt::Budget) } else { Ok(()) }
    }

    /// For looking at the clock within a long join, for memory, and for threads.
    pub(crate) fn limits(&self) -> &'a Limits {
        self.budget.limits
    }
}
