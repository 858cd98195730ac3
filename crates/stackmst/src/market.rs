//! What `stackmst-market` needs of a solve's settings: its limits, progress and checkpoints.

mod what_ifs;

use std::sync::Arc;
use std::time::Duration;

use stackmst_graph::{Cost, EdgeId, Instance, Solution, Stats, Stop, Units};
use stackmst_runtime::{Instant, Limits};
use stackmst_search::Tuning;

use crate::checkpoint::Improvements;
use crate::progress::{Reporter, Tally};
use crate::settings::Hook;
use crate::{Engine, Phase, Progress, Settings, SolveError, memory};
pub use what_ifs::{WhatIfs, before_what_ifs, figure};

/// Fails if the instance or the settings do not suit a market with this many customers.
pub fn check(instance: &Instance, customers: usize, settings: &Settings) -> Result<(), SolveError> {
    instance.check_rules()?;
    memory::require_room_to_solve(instance)?;
    let reason = if settings.decomposition.is_some() {
        "each customer has a graph of its own, so no one tree decomposition fits"
    } else if customers > 1 && settings.engine != Engine::Auto {
        "only auto takes several customers"
    } else {
        return Ok(());
    };
    Err(SolveError::NotApplicable { engine: settings.engine, reason: reason.to_owned() })
}

/// The prices to start from, if there are any.
pub fn start(settings: &Settings) -> Option<&[(EdgeId, Cost)]> {
    settings.start.as_deref()
}

/// The settings for the game of a market's only customer, who has this `weight` and this `start`. If
/// checkpoints are wanted, `translator` makes the function that turns them into those of `instance`.
pub fn for_only_customer<T: Fn(&Solution) -> Solution + Send + Sync + 'static>(
    settings: &Settings,
    (weight, start): (Cost, Option<Vec<(EdgeId, Cost)>>),
    instance: &Instance,
    translator: impl FnOnce(Arc<Instance>) -> T,
) -> Settings {
    let mut own = Settings { start, ..settings.clone() };
    if let Some(Hook(report)) = settings.on_progress.clone() {
        own.on_progress = Some(Hook(Arc::new(move |progress: &Progress| {
            let weighted = [progress.revenue, progress.upper_bound].map(|c| c.checked_mul(weight));
            if let [Some(revenue), Some(upper_bound)] = weighted {
                report(&Progress { revenue, upper_bound, ..progress.clone() });
            }
        })));
    }
    if let Some(Hook(save)) = settings.on_checkpoint.clone() {
        let whole = Arc::new(instance.clone());
        let translate = translator(Arc::clone(&whole));
        let hook = move |_: &Instance, solution: &Solution| save(&whole, &translate(solution));
        own.on_checkpoint = Some(Hook(Arc::new(hook)));
    }
    own
}

/// One solve of a market.
pub struct Run<'a> {
    instance: &'a Instance,
    settings: &'a Settings,
    started: Instant,
    cpu_before: Option<Duration>,
    tally: Arc<Tally>,
    limits: Limits,
}

impl<'a> Run<'a> {
    /// Its totals start at 0, in units with `scale` decimal places.
    pub fn new(
        instance: &'a Instance,
        settings: &'a Settings,
        started: Instant,
        scale: u32,
    ) -> Self {
        let tally = Arc::new(Tally::new(0, 0, scale, started));
        let mut limits = settings.limits(instance, started);
        if let Some(hook) = settings.on_progress.clone() {
            let (reporter, tally) = (Reporter::new(hook.0), Arc::clone(&tally));
            limits = limits.with_heartbeat(move |now| reporter.report(now, || tally.progress(now)));
        }
        Run { instance, settings, started, cpu_before: limits.cpu_time(), tally, limits }
    }

    /// Its deadline, memory and threads. Progress is reported from the first look at them.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The thresholds of its searches.
    pub fn tuning(&self) -> Tuning {
        self.settings.tuning.unwrap_or_default()
    }

    /// Changes the totals that progress reports.
    pub fn add(&self, profit: Units, bound: Units) {
        self.tally.add(profit, bound);
    }

    /// Says what it is doing.
    pub fn set_phase(&self, phase: Phase) {
        self.tally.set_phase(phase);
    }

    /// The work that is left after this much, or why it must stop.
    pub fn work_left(&self, spent: u64) -> Result<u64, Stop> {
        if self.tally.is_within(self.settings.gap) {
            return Err(Stop::Gap);
        }
        let left = self.settings.work_limit.unwrap_or(u64::MAX).saturating_sub(spent);
        if left > 0 { Ok(left) } else { Err(Stop::WorkLimit) }
    }

    /// The statistics that its settings and clocks tell. They are for the thread that began the run.
    pub fn statistics(&self) -> Stats {
        let mut stats = Stats::default();
        stats.threads = self.limits.threads_used() as u64;
        stats.seconds = self.started.elapsed().as_secs_f64();
        stats.best_seconds = self.tally.best_seconds();
        let cpu = self.limits.cpu_time().zip(self.cpu_before);
        stats.cpu_seconds = cpu.map(|(now, before)| now.saturating_sub(before).as_secs_f64());
        stats.version = env!("CARGO_PKG_VERSION").to_owned();
        stats.settings = self.settings.record();
        stats
    }

    /// Runs `job`, which says after each step of a part what it has become, if that has changed. Hands out
    /// checkpoints meanwhile.
    pub fn with_checkpoints<T: Clone + Send, R>(
        &self,
        parts: &[T],
        solution_of: impl Fn(&[T]) -> Solution + Sync,
        job: impl FnOnce(&(dyn Fn(usize, Option<&T>) + Sync)) -> R,
    ) -> R {
        if self.settings.on_checkpoint.is_none() {
            return job(&|_, _| ());
        }
        let save = |parts: &[T]| self.checkpoint(&solution_of(parts));
        std::thread::scope(|scope| {
            let improvements = Improvements::watch(scope, parts, &save);
            job(&|index, part| match part {
                Some(part) => improvements.push(index, part),
                None => improvements.tick(),
            })
        })
    }

    /// Hands out a checkpoint, if they are wanted.
    pub fn checkpoint(&self, solution: &Solution) {
        self.settings.on_checkpoint.iter().for_each(|hook| hook.0(self.instance, solution));
    }
}
