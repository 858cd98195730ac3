//! Drops the results of a join that an earlier result dominates.

mod thin;

use std::cmp::Reverse;

use rayon::slice::ParallelSliceMut;
use stackmst_graph::Units;

use super::Kernel;
use super::candidates::{Candidate, Candidates};
use super::index::ScoreIndex;
use crate::evaluate::{Meter, Origin};
use crate::{Halt, Limits};

/// Results from which an index of the survivors pays.
const INDEXED: usize = 400;
/// The results from which it takes its thresholds: a few for each of its buckets.
const SAMPLE: usize = 64;
/// Results from which threads share the search for dominating rows.
const PARALLEL: usize = 400;
/// Within a batch the results are compared on one thread. So it is this many times smaller than
/// what has been done, within these sizes.
const BATCH_DIVISOR: usize = 8;
const SMALLEST_BATCH: usize = 96;
const LARGEST_BATCH: usize = 8192;
/// The results that a thread takes at a time.
const RESULTS_AT_A_TIME: usize = 16;
/// The index reads this many scores of survivors in one unit of work.
const SCORES_PER_WORK: usize = 8192;
/// What a survivor's score takes, with its bits in the index and the slack of growing lists.
const SCORE_BYTES: usize = 12;

/// What became of a distinct result.
#[derive(Clone, Copy, Default)]
pub(super) struct Cover {
    /// The row of the new table that it is, or that dominates it.
    pub(super) row: u32,
    pub(super) is_kept: bool,
}

/// How a result compares with the survivors before its batch.
enum Verdict<P> {
    Unseen,
    Dominated(usize),
    /// With its probe and its scores.
    Passed(Box<(P, Vec<i32>)>),
}

/// A result's merit, origin and position.
type Ranked = (Reverse<(Units, i64)>, Origin, u32);

/// The results that nothing has dominated so far.
#[derive(Default)]
pub(super) struct Frontier<P> {
    order: Vec<Ranked>,
    /// So many of those have been compared.
    done: usize,
    /// The first `kept` are survivors; the others are kept for their memory.
    probes: Vec<P>,
    kept: usize,
    scores: Vec<i32>,
    index: Option<ScoreIndex>,
    /// By the position of the result.
    covers: Vec<Cover>,
    thinning: Option<thin::Thinning>,
}

fn is_shared<K: Kernel>(candidates: &Candidates, limits: &Limits) -> bool {
    candidates.len() >= PARALLEL && limits.is_worth_sharing(K::PROBE_WORK * candidates.len() as u64)
}

impl<P: Default + Send + Sync> Frontier<P> {
    /// Orders the results by falling merit.
    #[inline]
    pub(super) fn start<K: Kernel<Probe = P>>(
        &mut self,
        kernel: &K,
        candidates: &Candidates,
        limits: &Limits,
    ) -> Result<(), Halt> {
        let mut lease = limits.lease();
        lease.resize(candidates.len() * size_of::<Ranked>())?;
        let (order, width) = (&mut self.order, kernel.score_count());
        order.clear();
        order.extend(candidates.entries.iter().zip(0..).map(|(entry, at)| {
            (Reverse(kernel.merit(candidates.row(entry), entry.profit)), entry.origin, at)
        }));
        match is_shared::<K>(candidates, limits).then(|| limits.pool()).flatten() {
            Some(pool) => pool.install(|| order.par_sort_unstable()),
            None => order.sort_unstable(),
        }
        (self.done, self.kept, self.thinning) = (0, 0, None);
        self.covers.resize(order.len(), Cover::default());
        self.index = (order.len() >= INDEXED && width > 0).then(|| {
            let (mut sample, mut probe) = (vec![0; SAMPLE * width], P::default());
            for (step, scores) in sample.chunks_mut(width).enumerate() {
                let entry = &candidates.entries[order[step * order.len() / SAMPLE].2 as usize];
                kernel.probe(candidates.row(entry), entry.profit, &mut probe, scores);
            }
            ScoreIndex::new(&sample, width)
        });
        Ok(())
    }

    /// Its memory, if a result has `width` scores.
    pub(super) fn bytes(&self, width: usize) -> usize {
        let results = size_of_val(&self.order[..]) + size_of_val(&self.covers[..]);
        results + self.kept * (2 * size_of::<P>() + SCORE_BYTES * width)
    }

    /// Whether all results are compared, and the join has paused after that.
    pub(super) fn is_thinning(&self) -> bool {
        self.thinning.is_some()
    }

    /// What became of each result, once all are compared.
    pub(super) fn covers(&self) -> &[Cover] {
        &self.covers
    }

    /// Calls `keep` on each result that stays, in order. After [`Halt::Budget`] it can go on.
    pub(super) fn filter<K: Kernel<Probe = P>>(
        &mut self,
        kernel: &K,
        candidates: &Candidates,
        meter: &mut Meter<'_>,
        mut keep: impl FnMut(&Candidate, &P),
    ) -> Result<(), Halt> {
        let (limits, width) = (meter.limits(), kernel.score_count());
        let (large, parallel) = (candidates.len() >= PARALLEL, is_shared::<K>(candidates, limits));
        let mut lease = limits.lease();
        let prepare = |at: u32, probe: &mut P, scores: &mut [i32]| {
            let entry = &candidates.entries[at as usize];
            kernel.probe(candidates.row(entry), entry.profit, probe, scores);
        };
        while self.done < self.order.len() {
            meter.spend(0)?;
            lease.resize(self.bytes(width))?;
            let order = std::mem::take(&mut self.order);
            let rest = &order[self.done..];
            let size = (self.done / BATCH_DIVISOR).clamp(SMALLEST_BATCH, LARGEST_BATCH);
            let batch = &rest[..size.min(rest.len())];
            meter.charge(batch.len() as u64 * self.lookup_work::<K>(width))?;
            // Threads compare a batch with the survivors before it. What passes is then compared
            // with the survivors within the batch. One thread does the same, for the same work.
            let screen = |part: &[Ranked]| {
                let (mut probe, mut scores, mut work) = (P::default(), vec![0; width], 0);
                let verdict = |&(.., at): &Ranked| {
                    prepare(at, &mut probe, &mut scores);
                    let better = self.dominating(kernel, &probe, &scores, 0, |_| true, &mut work);
                    let passed =
                        || Verdict::Passed(Box::new((std::mem::take(&mut probe), scores.clone())));
                    (at, better.map_or_else(passed, Verdict::Dominated))
                };
                limits.check()?;
                Ok((part.iter().map(verdict).collect::<Vec<(u32, Verdict<P>)>>(), work))
            };
            let screened = (large && self.kept > 0)
                .then(|| limits.map(parallel, batch.chunks(RESULTS_AT_A_TIME).collect(), screen));
            let from = if screened.is_some() { self.kept } else { 0 };
            let mut admit = |(at, verdict): (u32, Verdict<P>)| {
                let (row, start, mut work) = (self.kept, self.kept * width, 0);
                let better = if let Verdict::Dominated(better) = verdict {
                    Some(better)
                } else {
                    if self.probes.len() == row {
                        self.probes.push(P::default());
                    }
                    self.scores.resize(start + width, 0);
                    if let Verdict::Passed(prepared) = verdict {
                        self.probes[row] = prepared.0;
                        self.scores[start..].copy_from_slice(&prepared.1);
                    } else {
                        prepare(at, &mut self.probes[row], &mut self.scores[start..]);
                    }
                    let (probe, scores) = (&self.probes[row], &self.scores[start..]);
                    self.dominating(kernel, probe, scores, from, |_| true, &mut work)
                };
                if better.is_none() {
                    keep(&candidates.entries[at as usize], &self.probes[row]);
                    kernel.widen(&mut self.scores[start..]);
                    self.index.iter_mut().for_each(|index| index.push(&self.scores[start..]));
                    self.kept += 1;
                }
                self.covers[at as usize] =
                    Cover { row: better.unwrap_or(row) as u32, is_kept: better.is_none() };
                work
            };
            match screened {
                Some(parts) => {
                    for part in parts {
                        let (verdicts, work): (Vec<_>, u64) = part?;
                        meter.charge(work + verdicts.into_iter().map(&mut admit).sum::<u64>())?;
                    }
                }
                None => batch
                    .iter()
                    .try_for_each(|item| meter.charge(admit((item.2, Verdict::Unseen))))?,
            }
            self.done += batch.len();
            self.order = order;
        }
        Ok(())
    }

    /// The work of preparing a result with `width` scores, and of finding the survivors to compare.
    fn lookup_work<K: Kernel>(&self, width: usize) -> u64 {
        K::PROBE_WORK + (self.kept * width / SCORES_PER_WORK) as u64
    }

    /// A survivor from position `from` on that is a rival, and dominates the probe.
    #[inline(always)]
    fn dominating<K: Kernel<Probe = P>>(
        &self,
        kernel: &K,
        probe: &P,
        scores: &[i32],
        from: usize,
        is_rival: impl Fn(usize) -> bool,
        work: &mut u64,
    ) -> Option<usize> {
        let mut beats = |row: usize| {
            let own = &self.scores[row * scores.len()..][..scores.len()];
            own.iter().zip(scores).fold(true, |all, (own, other)| all & (own >= other))
                && is_rival(row)
                && kernel.dominates(&self.probes[row], probe, work)
        };
        match &self.index {
            Some(index) => index.find(scores, from, beats),
            None => (from..self.kept).rev().find(|&row| beats(row)),
        }
    }
}
