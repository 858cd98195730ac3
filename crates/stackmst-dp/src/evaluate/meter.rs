//! Counting work.
//!
//! The work of each join is a function of its input, and the count only grows. So whether a run
//! fits an allowance does not depend on the order in which threads take the joins.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Halt, Limits};

/// A thread reports to the shared counter, and looks at the clock, after this much work.
const BATCH: u64 = 2048;

/// One thread's view of the work of a run.
pub(crate) struct Meter<'a> {
    limits: &'a Limits,
    spent: &'a AtomicU64,
    /// The shared count at the last report.
    seen: u64,
    unreported: u64,
}

impl<'a> Meter<'a> {
    pub(super) fn new(limits: &'a Limits, spent: &'a AtomicU64) -> Meter<'a> {
        Meter { limits, spent, seen: spent.load(Relaxed), unreported: 0 }
    }

    /// Counts work. Fails if the solve must end.
    #[inline]
    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Halt> {
        self.unreported = self.unreported.saturating_add(work);
        if self.unreported >= BATCH {
            self.report();
            self.limits.check()?;
        }
        Ok(())
    }

    pub(super) fn report(&mut self) {
        let work = std::mem::take(&mut self.unreported).min(1 << 56);
        self.seen = self.spent.fetch_add(work, Relaxed).wrapping_add(work);
    }

    /// No more than the work of the run so far.
    pub(super) fn total(&self) -> u64 {
        self.seen.saturating_add(self.unreported)
    }

    /// For looking at the clock within a long join, for memory, and for threads.
    pub(crate) fn limits(&self) -> &'a Limits {
        self.limits
    }
}
