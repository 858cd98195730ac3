//! The threads that answer questions. Each takes whole questions, with its share of the memory.
//!
//! What a re-solve finds in the memo depends on the others. So under a work limit one thread takes all.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use stackmst_dp::JoinMemo;
use stackmst_graph::{Instance, Solution, Stop};
use stackmst_runtime::{Halt, Instant, Limits};

use super::money::{Money, Range};
use super::piece::Resolver;
use super::survey::{Question, Survey};
use crate::progress::Reporter;
use crate::{Phase, Progress, Settings, forced};

/// Finished joins may take this part of the memory, up to what the joins of any quick solve need.
const MEMO_PARTS: u64 = 4;
const MOST_MEMO_BYTES: u64 = 256 << 20;
/// A first solve takes about as long as this many re-solves.
const RESOLVES_PER_SOLVE: f64 = 4.0;

pub(super) struct Crew<'a> {
    pub(super) instance: &'a Instance,
    pub(super) money: Money,
    pub(super) settings: &'a Settings,
    pub(super) started: Instant,
    /// What is left of the work limit.
    pub(super) work_left: Option<u64>,
}

impl Crew<'_> {
    /// Closes the ranges in every piece with a proven optimum. Returns why one stays open.
    pub(super) fn answer(
        &self,
        survey: &Survey<'_>,
        questions: &mut [Question],
        solution: &Solution,
    ) -> Option<Stop> {
        let is_open = |range: Range| range.low < range.high;
        let mut open: Vec<&mut Question> = questions
            .iter_mut()
            .filter(|own| is_open(own.optimum) && !is_open(survey.pieces[own.piece].optimum))
            .collect();
        // If time runs out, the easy pieces are done, and in each piece the widest ranges.
        open.sort_by_key(|own| {
            let work = survey.pieces[own.piece].effort.work;
            (work, own.piece, Reverse(own.optimum.high - own.optimum.low))
        });
        let mut counts = vec![0; survey.pieces.len()];
        open.iter().for_each(|question| counts[question.piece] += 1);
        let (total, answered) = (open.len(), Arc::new(AtomicUsize::new(0)));
        if total == 0 {
            return None;
        }
        let watched = self.watcher(total, &answered, solution);
        let shared = watched(self.settings.limits(self.instance, self.started));
        let memo_bytes = (shared.memory() / MEMO_PARTS).min(MOST_MEMO_BYTES);
        let memo = JoinMemo::new(memo_bytes as usize);
        let threads = if self.work_left.is_some() { 1 } else { shared.threads().min(total) };
        let affordable = self.affordable(solution, threads);
        let resolvers =
            shared.map(true, survey.pieces.iter().zip(counts).collect(), |(piece, count)| {
                (count > 0 && shared.check().is_ok()).then(|| {
                    Resolver::new(
                        self.instance,
                        self.money,
                        piece,
                        affordable.min(count),
                        &memo,
                        &shared,
                    )
                })
            });

        let worker = |_| {
            let limits = Limits::default().with_deadline(self.settings.deadline(self.started));
            let memory = (shared.memory() - memo_bytes) / threads as u64;
            watched(limits.with_cancel(self.settings.cancel.clone()).with_memory(memory))
        };
        let queue = Mutex::new(open.into_iter());
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let stops = shared.map(true, (0..threads).map(worker).collect(), |limits| {
            let (mut stop, mut left) = (None, self.work_left.unwrap_or(u64::MAX));
            while let Some(question) = next() {
                if let Some(halt) = limits.check().err().or((left == 0).then_some(Halt::Budget)) {
                    return Some(forced::reason(halt));
                }
                let Some(resolver) = &resolvers[question.piece] else {
                    return shared.check().err().map(forced::reason);
                };
                let (found, outcome) = resolver.optimum(question.change, &limits, &mut left);
                let known = &mut question.optimum;
                *known = Range { low: known.low.max(found.low), high: known.high.min(found.high) };
                assert!(known.low <= known.high, "bug: a re-solve contradicts the first solve");
                stop = outcome.err().filter(|_| is_open(*known)).map(forced::reason).or(stop);
                answered.fetch_add(1, Relaxed);
            }
            stop
        });
        stops.into_iter().flatten().max_by_key(|&stop| stop != Stop::MemoryLimit)
    }

    /// Roughly how many re-solves the time limit has room for.
    fn affordable(&self, solution: &Solution, threads: usize) -> usize {
        let Some(deadline) = self.settings.deadline(self.started) else { return usize::MAX };
        let left = deadline.saturating_duration_since(Instant::now()).as_secs_f64();
        (RESOLVES_PER_SOLVE * threads as f64 * left / solution.stats.seconds) as usize
    }

    /// Has the limits of any thread report how many of `total` questions are `answered`.
    fn watcher(
        &self,
        total: usize,
        answered: &Arc<AtomicUsize>,
        solution: &Solution,
    ) -> impl Fn(Limits) -> Limits {
        let reporter =
            self.settings.on_progress.clone().map(|hook| Arc::new(Reporter::new(hook.0)));
        let profit = solution.objective().abs();
        let (upper_bound, started) = (solution.upper_bound, self.started);
        move |limits| {
            let Some(reporter) = reporter.clone() else { return limits };
            let answered = Arc::clone(answered);
            limits.with_heartbeat(move |now| {
                reporter.report(now, || Progress {
                    phase: Phase::WhatIf,
                    revenue: profit,
                    upper_bound,
                    elapsed: now.saturating_duration_since(started),
                    questions: Some((answered.load(Relaxed), total)),
                });
            })
        }
    }
}
