//! How to solve.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use stackmst_graph::{Cost, EdgeId};
use stackmst_treedec::TreeDecomposition;

use crate::{Engine, Progress};

const MOST_THREADS: usize = 1024;

#[derive(Clone)]
pub(crate) struct Callback(pub(crate) Arc<dyn Fn(&Progress) + Send + Sync>);

impl fmt::Debug for Callback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Callback")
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
    pub(crate) memory_limit: Option<u64>,
    pub(crate) gap: f64,
    pub(crate) decomposition: Option<TreeDecomposition>,
    pub(crate) start: Option<Vec<(EdgeId, Cost)>>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) on_progress: Option<Callback>,
}

impl Settings {
    /// Starts from the defaults.
    pub fn builder() -> SettingsBuilder {
        SettingsBuilder::default()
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
    pub fn threads(mut self, threads: usize) -> Self {
        self.0.threads = Some(threads);
        self
    }

    /// Stops this long after the solve starts. Default: never.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.0.time_limit = Some(limit);
        self
    }

    /// The bytes that the instance and the solve may take together. Default: three quarters of what
    /// the machine, or its container, has free.
    pub fn memory_limit(mut self, bytes: u64) -> Self {
        self.0.memory_limit = Some(bytes);
        self
    }

    /// Stops once (bound - revenue) / bound is at most this many percent. Default: 0.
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

    /// Prices to start from. The result never earns less than they do.
    pub fn start(mut self, prices: Vec<(EdgeId, Cost)>) -> Self {
        self.0.start = Some(prices);
        self
    }

    /// Stops soon after this flag is set.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.0.cancel = Some(flag);
        self
    }

    /// Called about ten times a second, from any of the solve's threads, but from one at a time.
    pub fn on_progress(mut self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.0.on_progress = Some(Callback(Arc::new(callback)));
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
