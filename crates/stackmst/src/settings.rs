//! How to solve.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use stackmst_graph::{Cost, EdgeId, Instance, RunSettings, Solution};
use stackmst_runtime::{Instant, Limits, default_memory_limit};
use stackmst_search::Tuning;
use stackmst_treedec::TreeDecomposition;

use crate::progress::OnProgress;
use crate::{Engine, Progress, memory};

const MOST_THREADS: usize = 1024;

/// A function of the user's.
pub(crate) struct Hook<F: ?Sized>(pub(crate) Arc<F>);

type OnCheckpoint = dyn Fn(&Instance, &Solution) + Send + Sync;

impl<F: ?Sized> Clone for Hook<F> {
    fn clone(&self) -> Self {
        Hook(Arc::clone(&self.0))
    }
}

impl<F: ?Sized> fmt::Debug for Hook<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Hook")
    }
}

/// The settings of a solve. The default runs to a proven optimum on all cores.
///
/// ```
/// use std::time::Duration;
///
/// let settings = stackmst::Settings::builder().time_limit(Duration::from_secs(10)).gap(0.5).build()?;
/// # Ok::<(), stackmst::SettingsError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    pub(crate) engine: Engine,
    pub(crate) threads: Option<usize>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) work_limit: Option<u64>,
    pub(crate) origin: Option<Instant>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) gap: f64,
    pub(crate) decomposition: Option<TreeDecomposition>,
    pub(crate) start: Option<Vec<(EdgeId, Cost)>>,
    pub(crate) tuning: Option<Tuning>,
    /// Whether only bounds with a proof count.
    pub(crate) proving: bool,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) on_progress: Option<Hook<OnProgress>>,
    pub(crate) on_checkpoint: Option<Hook<OnCheckpoint>>,
}

impl Settings {
    /// Starts from the defaults.
    pub fn builder() -> SettingsBuilder {
        SettingsBuilder::default()
    }

    /// What a solution's statistics keep of them.
    pub(crate) fn record(&self) -> RunSettings {
        let mut record = RunSettings::default();
        record.engine = self.engine.to_string();
        record.threads = self.threads.map(|threads| threads as u64);
        record.time_limit = self.time_limit.map(|limit| limit.as_secs_f64());
        record.work_limit = self.work_limit;
        record.memory_limit = self.memory_limit;
        record.gap = self.gap;
        record.start = self.start.is_some();
        record.decomposition = self.decomposition.is_some();
        record.proof = self.proving;
        record
    }

    /// When a solve that began at `started` must end.
    pub(crate) fn deadline(&self, started: Instant) -> Option<Instant> {
        self.origin.unwrap_or(started).checked_add(self.time_limit?)
    }

    /// The limits of a solve of `instance` that began at `started`.
    pub(crate) fn limits(&self, instance: &Instance, started: Instant) -> Limits {
        let limits = match self.threads {
            Some(threads) => Limits::default().with_threads(threads),
            None => Limits::default().with_all_cores(),
        };
        let limits = match self.memory_limit {
            Some(limit) => limits.with_memory(memory::left_of(limit, instance)),
            None => limits.with_memory_from(default_memory_limit),
        };
        limits
            .with_deadline(self.deadline(started))
            .with_cancel(self.cancel.clone())
            .within_quotas(usize::from(self.on_checkpoint.is_some()))
    }
}

/// A setting that is out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingsError {
    /// No thread, or absurdly many.
    #[error("the number of threads must be from 1 to {MOST_THREADS}")]
    Threads,
    /// No memory.
    #[error("the memory limit must be above 0")]
    MemoryLimit,
    /// No percentage.
    #[error("the gap must be from 0 to 100 percent")]
    Gap,
}

/// Builds [`Settings`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SettingsBuilder(Settings);

impl SettingsBuilder {
    /// The engine. Default: [`Engine::Auto`].
    pub fn engine(mut self, engine: Engine) -> Self {
        self.0.engine = engine;
        self
    }

    /// The most threads to use. Default: one per core. A completed solve does not depend on it.
    /// Fewer are used where `ulimit -v` or `ulimit -d` has no room for them.
    pub fn threads(mut self, threads: usize) -> Self {
        self.0.threads = Some(threads);
        self
    }

    /// Stops this long after the solve starts. Default: never.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.0.time_limit = Some(limit);
        self
    }

    /// Counts the time limit from this moment, such as the start of the process. Default: the
    /// start of the solve.
    pub fn time_limit_from(mut self, origin: Instant) -> Self {
        self.0.origin = Some(origin);
        self
    }

    /// Stops once about this much work is counted, in the unit of [`Stats::work`](crate::Stats::work).
    /// The answer is then the same on any machine and any number of threads, unless another limit
    /// comes into play. Default: never.
    pub fn work_limit(mut self, work: u64) -> Self {
        self.0.work_limit = Some(work);
        self
    }

    /// The bytes that the instance and the solve may take together. Default:
    /// [`default_memory_limit`]. A lower `ulimit -v` or `ulimit -d` always holds.
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.0.memory_limit = Some(bytes);
        self
    }

    /// Stops once (bound - profit) / bound is at most this many percent. Default: 0.
    pub fn gap(mut self, percent: f64) -> Self {
        self.0.gap = percent;
        self
    }

    /// A tree decomposition of the instance's graph, over its vertex ids, to use in place of the
    /// solver's own.
    pub fn decomposition(mut self, decomposition: TreeDecomposition) -> Self {
        self.0.decomposition = Some(decomposition);
        self
    }

    /// Prices to start from. The result never earns less than they do, if they keep to the
    /// instance's undercut and price rules.
    pub fn start(mut self, prices: Vec<(EdgeId, Cost)>) -> Self {
        self.0.start = Some(prices);
        self
    }

    /// Other thresholds for the search of [`Engine::Auto`], as tests want them.
    #[doc(hidden)]
    pub fn tuning(mut self, tuning: Tuning) -> Self {
        self.0.tuning = Some(tuning);
        self
    }

    /// Stops soon after this flag is set.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.0.cancel = Some(flag);
        self
    }

    /// Called with the first bound, and then about ten times a second: from any of the solve's
    /// threads, but from one at a time. The others go on meanwhile.
    pub fn on_progress(mut self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.0.on_progress = Some(Hook(Arc::new(callback)));
        self
    }

    /// Called with the best answer so far: at the start, about a second at most after each
    /// improvement, and with the result. Until the result, an answer without a proof has the stop
    /// [`Stop::Interrupt`](crate::Stop::Interrupt). The calls come one at a time, and do not hold
    /// up the search where the system has a thread for them. Slow calls are made less often.
    pub fn on_checkpoint(
        mut self,
        callback: impl Fn(&Instance, &Solution) + Send + Sync + 'static,
    ) -> Self {
        self.0.on_checkpoint = Some(Hook(Arc::new(callback)));
        self
    }

    /// Checks the values.
    pub fn build(self) -> Result<Settings, SettingsError> {
        if self.0.threads.is_some_and(|threads| !(1..=MOST_THREADS).contains(&threads)) {
            Err(SettingsError::Threads)
        } else if self.0.memory_limit == Some(0) {
            Err(SettingsError::MemoryLimit)
        } else if !(0.0..=100.0).contains(&self.0.gap) {
            Err(SettingsError::Gap)
        } else {
            Ok(self.0)
        }
    }
}
