//! Drops the rows that no single row dominates, but several do between them.

use smallvec::SmallVec;
use stackmst_proof::TableLog;

use super::{Frontier, RESULTS_AT_A_TIME};
use crate::Halt;
use crate::evaluate::Meter;
use crate::pareto::{Kernel, Rows};

/// Rows from which threads share the search.
const PARALLEL: usize = 150;
/// They take this part of the rows at a time. With more, the rows that they name would often be gone.
const BATCHES: usize = 8;
/// But no more rows than this, since a join can pause only between two batches.
const LARGEST_BATCH: usize = 512;

/// For each outcome of a row, a row that dominates it.
type Covers = SmallVec<[u32; 8]>;

/// How far a paused join has come.
pub(super) struct Thinning {
    stays: Vec<bool>,
    /// The first rows, which have not been looked at.
    left: usize,
}

/// The buffers and the work of one thread.
#[derive(Default)]
struct Searcher<P> {
    probe: P,
    scores: Vec<i32>,
    buffer: Vec<u32>,
    work: u64,
}

impl<P: Default + Send + Sync> Frontier<P> {
    /// Takes the rows of the finished `table` from the last, and drops each whose outcomes are all
    /// dominated by rows that are still there. So the best under any outside never gets worse.
    /// Returns which rows stay. After [`Halt::Budget`] it can go on.
    pub(in crate::pareto) fn thin<K: Kernel<Probe = P>>(
        &mut self,
        kernel: &K,
        table: &Rows,
        meter: &mut Meter<'_>,
        mut log: Option<&mut TableLog>,
    ) -> Result<Vec<bool>, Halt> {
        let (limits, large) = (meter.limits(), self.kept >= PARALLEL);
        let Thinning { mut stays, left } = (self.thinning.take())
            .unwrap_or_else(|| Thinning { stays: vec![true; self.kept], left: self.kept });
        let (order, mut searcher) = (Vec::from_iter((0..left).rev()), Searcher::default());
        let size = if large { LARGEST_BATCH.min(self.kept / BATCHES) } else { self.kept };
        for batch in order.chunks(size) {
            if let Err(halt) = meter.spend(0) {
                self.thinning = Some(Thinning { stays, left: batch[0] + 1 });
                return Err(halt);
            }
            let screen = |part: &[usize]| {
                let mut searcher = Searcher::default();
                let verdict = |&row: &usize| self.cover(kernel, table, row, &stays, &mut searcher);
                limits.check()?;
                Ok((part.iter().map(verdict).collect::<Vec<Option<Covers>>>(), searcher.work))
            };
            let mut screened = Vec::new();
            if large {
                let parallel = limits.is_worth_sharing(K::PROBE_WORK * self.kept as u64);
                for part in limits.map(parallel, batch.chunks(RESULTS_AT_A_TIME).collect(), screen)
                {
                    let (verdicts, work) = part?;
                    screened.extend(verdicts);
                    searcher.work += work;
                }
            }
            let mut screened = screened.into_iter();
            for &row in batch {
                let is_current = |verdict: &Option<Covers>| {
                    verdict.iter().flatten().all(|&other| stays[other as usize])
                };
                let verdict = screened.next().filter(is_current);
                let verdict = verdict
                    .unwrap_or_else(|| self.cover(kernel, table, row, &stays, &mut searcher));
                meter.charge(std::mem::take(&mut searcher.work))?;
                let Some(covers) = verdict else { continue };
                stays[row] = false;
                if let Some(log) = &mut log {
                    log.drop_row(row as u32);
                    kernel.log_outcomes(table.row(row), log);
                    covers.into_iter().for_each(|other| log.cover(other));
                }
            }
        }
        Ok(stays)
    }

    fn cover<K: Kernel<Probe = P>>(
        &self,
        kernel: &K,
        table: &Rows,
        row: usize,
        stays: &[bool],
        Searcher { probe, scores, buffer, work }: &mut Searcher<P>,
    ) -> Option<Covers> {
        scores.resize(kernel.score_count(), 0);
        let mut covers = Covers::new();
        let is_dominated = |words: &[u32], profit| {
            kernel.probe(words, profit, probe, scores);
            *work += self.lookup_work::<K>(scores.len());
            let is_rival = |other: usize| other != row && stays[other];
            let found = self.dominating(kernel, probe, scores, 0, is_rival, work);
            covers.extend(found.map(|other| other as u32));
            found.is_some()
        };
        kernel
            .all_outcomes(table.row(row), table.profits[row], buffer, is_dominated)
            .then_some(covers)
    }
}
