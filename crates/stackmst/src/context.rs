//! What the engines of one solve share, and how its blocks go to the threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use stackmst_graph::Presolved;
use stackmst_runtime::Limits;
use stackmst_search::Standing;

use crate::Settings;
use crate::checkpoint::Improvements;
use crate::progress::Tally;

/// Blocks are handed to threads in batches of about this many blue edges.
const BATCH_EDGES: usize = 400;

pub(crate) struct Context<'a> {
    pub(crate) presolved: &'a Presolved<'a>,
    pub(crate) limits: &'a Limits,
    pub(crate) tally: Arc<Tally>,
    pub(crate) settings: &'a Settings,
    /// Where better standings go, if checkpoints are wanted.
    pub(crate) improvements: Option<Improvements<'a, Standing>>,
    /// The largest width of a block that its standing may not record.
    pub(crate) width: AtomicUsize,
}

impl Context<'_> {
    /// Runs `job` on each block and its standing, on all threads if there is enough to share.
    pub(crate) fn each_block<R: Send>(
        &self,
        standings: &mut [Standing],
        job: impl Fn(usize, &mut Standing) -> R + Sync + Send,
    ) -> Vec<R> {
        let mut batches: Vec<Vec<(usize, &mut Standing)>> = Vec::new();
        let (mut filled, mut total, mut largest) = (BATCH_EDGES, 0, 0);
        for (index, standing) in standings.iter_mut().enumerate() {
            let edges = self.presolved.blocks()[index].game().blue().len();
            if filled + edges > BATCH_EDGES {
                batches.push(Vec::new());
                filled = 0;
            }
            (filled, total, largest) = (filled + edges, total + edges, largest.max(edges));
            batches.last_mut().expect("a batch is open").push((index, standing));
        }
        let run = |batch: Vec<(usize, &mut Standing)>| {
            let one =
                |(index, standing)| self.track(index, standing, |standing| job(index, standing));
            batch.into_iter().map(one).collect::<Vec<R>>()
        };
        self.limits.map(total - largest > BATCH_EDGES, batches, run).into_iter().flatten().collect()
    }

    /// Passes on what `job` gains on the block at `index`.
    pub(crate) fn track<R>(
        &self,
        index: usize,
        standing: &mut Standing,
        job: impl FnOnce(&mut Standing) -> R,
    ) -> R {
        let before = (standing.profit(), standing.bound());
        let result = job(standing);
        if before != (standing.profit(), standing.bound()) {
            self.tally.add(standing.profit() - before.0, standing.bound() - before.1);
            self.improvements.iter().for_each(|queue| queue.push(index, standing));
        }
        self.improvements.iter().for_each(Improvements::tick);
        result
    }

    /// Whether the totals have come within the gap at which the solve may stop.
    pub(crate) fn is_within_gap(&self) -> bool {
        self.tally.is_within(self.settings.gap)
    }

    /// What each of `blocks` may take of the work limit once this much is `spent`; `None` if the limit
    /// is reached.
    pub(crate) fn share_of_work(&self, spent: u64, blocks: usize) -> Option<u64> {
        let Some(limit) = self.settings.work_limit else { return Some(u64::MAX) };
        (spent < limit).then(|| (limit - spent).div_ceil(blocks.max(1) as u64))
    }

    pub(crate) fn record_width(&self, width: usize) {
        self.width.fetch_max(width, Relaxed);
    }
}
