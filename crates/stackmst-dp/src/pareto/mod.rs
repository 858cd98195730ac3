//! The join of both fast engines: try all pairs of rows, keep the best profit of each distinct
//! result, and drop the results that others dominate.
//!
//! An engine brings a [`Kernel`], which joins two rows and compares two results. The outcome is the
//! same on any number of threads, because ties go to the lowest pair of rows.

mod candidates;
mod frontier;
mod index;
mod log;
mod rows;

use stackmst_graph::Units;
use stackmst_proof::TableLog;

use crate::evaluate::{Meter, Origin};
use crate::{Halt, Lease};
use candidates::Candidates;
use frontier::Frontier;
pub(crate) use rows::Rows;

/// Pairs from which a join looks at the limits as it goes, and may be shared among threads.
const LARGE_JOIN: usize = 6_000;
/// The fixed cost of a join, in pairs.
const JOIN_WORK: u64 = 8;

/// The rules of one join.
pub(crate) trait Kernel: Sync {
    /// A result in the form in which it is compared.
    type Probe: Default + Send + Sync;

    /// The work of joining two rows, and of comparing a result with a few others.
    const PAIR_WORK: u64;
    const PROBE_WORK: u64;
    /// The rows from which it pays to look at their outcomes.
    const THINNED_ROWS: usize = usize::MAX;

    /// The number of rows of the two tables.
    fn sizes(&self) -> [usize; 2];

    /// Joins a row of the first table with every row of the second. Calls `emit` with the second
    /// row's position, the result and its profit for each pair that fits. `buffer` is scratch.
    fn join_row(&self, first: usize, buffer: &mut Vec<u32>, emit: impl FnMut(usize, &[u32], Units));

    /// A key that is never lower for a row than for one that it dominates. Lapses cost only speed.
    fn merit(&self, row: &[u32], profit: Units) -> (Units, i64);

    /// The number of scores of a result.
    fn score_count(&self) -> usize;

    /// Prepares a result for comparison. A result that dominates it has no lower score.
    fn probe(&self, row: &[u32], profit: Units, probe: &mut Self::Probe, scores: &mut [i32]);

    /// Whether `better` is as good as `worse` under every outside, given that it has no lower
    /// merit and no lower score. Adds to `work` what that took.
    fn dominates(&self, better: &Self::Probe, worse: &Self::Probe, work: &mut u64) -> bool;

    /// Whether a row of the new table has *outcomes*, and `holds` is true of each. They are weaker rows,
    /// and under any outside one of them is as good as the row itself. `buffer` is scratch.
    fn all_outcomes(
        &self,
        _row: &[u32],
        _profit: Units,
        _buffer: &mut Vec<u32>,
        _holds: impl FnMut(&[u32], Units) -> bool,
    ) -> bool {
        false
    }

    /// Tells a proof what those outcomes are.
    fn log_outcomes(&self, _row: &[u32], _log: &mut TableLog) {}

    /// Raises the scores of a result that stays, by as much as they can be off.
    fn widen(&self, _scores: &mut [i32]) {}

    /// Appends a result that stays to the new table.
    fn keep(&self, row: &[u32], profit: Units, probe: &Self::Probe, table: &mut Rows);
}

/// The buffers of one thread.
#[derive(Default)]
pub(crate) struct Workspace<P> {
    candidates: Candidates,
    frontier: Frontier<P>,
    buffer: Vec<u32>,
    spare: Vec<Rows>,
    /// The rows so far and the work of a join that has paused.
    paused: Option<(Rows, u64)>,
}

impl<P: Default + Send + Sync> Workspace<P> {
    /// An empty table.
    pub(crate) fn table(&mut self) -> Rows {
        self.spare.pop().unwrap_or_default()
    }

    /// Keeps the memory of small tables for the next ones.
    pub(crate) fn recycle(&mut self, tables: [Rows; 2]) {
        self.spare.extend(tables.into_iter().filter_map(Rows::emptied));
    }

    /// Computes the table of a join that adds a red edge and forgets nothing. Its rows differ just
    /// as those of the other operand do, so they are not compared.
    pub(crate) fn extend<K: Kernel>(
        &mut self,
        kernel: &K,
        origins: &mut Vec<Origin>,
        meter: &mut Meter<'_>,
        log: Option<&mut TableLog>,
    ) -> Result<Rows, Halt> {
        let ([rows, partners], mut table) = (kernel.sizes(), self.table());
        meter.spend(JOIN_WORK + K::PAIR_WORK * (rows * partners) as u64)?;
        for first in 0..rows {
            kernel.join_row(first, &mut self.buffer, |second, row, profit| {
                table.push(row, profit);
                origins.push([first as u32, second as u32]);
            });
        }
        log.into_iter().for_each(|log| log::kept(kernel, origins, log));
        Ok(table)
    }

    /// Computes the table of a join, or goes on with the one that has paused.
    pub(crate) fn join<K: Kernel<Probe = P>>(
        &mut self,
        kernel: &K,
        origins: &mut Vec<Origin>,
        meter: &mut Meter<'_>,
        log: Option<&mut TableLog>,
    ) -> Result<Rows, Halt> {
        let (limits, [rows, partners]) = (meter.limits(), kernel.sizes());
        meter.spend(JOIN_WORK + K::PAIR_WORK * (rows * partners) as u64)?;
        let mut lease = limits.lease();
        let mut table = if let Some((table, work)) = self.paused.take() {
            meter.resume(work);
            lease.resize(self.candidates.bytes())?;
            table
        } else {
            self.candidates.clear();
            if rows * partners < LARGE_JOIN {
                (0..rows).for_each(|row| self.candidates.add_row(kernel, row, &mut self.buffer));
                self.candidates.require_room()?;
            } else {
                self.candidates = Candidates::collect(kernel, limits, &mut lease)?;
            }
            if self.candidates.len() == 0 {
                return Err(Halt::Infeasible);
            }
            self.frontier.start(kernel, &self.candidates, limits)?;
            self.table()
        };
        let outcome = self.sift(kernel, &mut table, origins, meter, &mut lease, log);
        if outcome == Err(Halt::Budget) {
            let bytes = self.candidates.bytes() + self.frontier.bytes(kernel.score_count());
            self.paused = Some((table, meter.pause(bytes)));
            return Err(Halt::Budget);
        }
        outcome?;
        if self.candidates.len() > LARGE_JOIN {
            (self.candidates, self.frontier) = Default::default();
        }
        Ok(table)
    }

    /// Fills the table with the results that are needed. After [`Halt::Budget`] it can go on.
    fn sift<K: Kernel<Probe = P>>(
        &mut self,
        kernel: &K,
        table: &mut Rows,
        origins: &mut Vec<Origin>,
        meter: &mut Meter<'_>,
        lease: &mut Lease<'_>,
        mut log: Option<&mut TableLog>,
    ) -> Result<(), Halt> {
        self.frontier.filter(kernel, &self.candidates, meter, |candidate, probe| {
            kernel.keep(self.candidates.row(candidate), candidate.profit, probe, table);
            origins.push(candidate.origin);
        })?;
        if let Some(log) = log.as_mut().filter(|_| !self.frontier.is_thinning()) {
            self.candidates.restore_index();
            lease.resize(self.candidates.bytes())?;
            log::kept(kernel, origins, log);
            log::covers(kernel, &self.candidates, self.frontier.covers(), meter.limits(), log)?;
        }
        if origins.len() >= K::THINNED_ROWS {
            let stays = self.frontier.thin(kernel, table, meter, log)?;
            table.retain(&stays);
            let mut stays = stays.into_iter();
            origins.retain(|_| stays.next() == Some(true));
        }
        Ok(())
    }
}
