//! What ends a computation early, and the threads that it may use.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder};
use stackmst_graph::Stop;

use crate::Instant;
use crate::system::{Quotas, UNASKED_BYTES, cpu_time, thread_time};

/// About a fifth of a millisecond.
const SHARED_WORK: u64 = 5_000;
/// Freeing this much, in small pieces, takes some 50 ms.
const SLOW_TO_FREE: usize = 64 << 20;

/// Why an engine returned no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// The run needs more work than it is allowed. That does not depend on timing or threads.
    #[error("the run needs more work than it is allowed")]
    Budget,
    /// The tables would not fit in memory.
    #[error("the tables would not fit in memory")]
    Memory,
    /// The plan is wider than the engine can take, whatever the memory.
    #[error("the plan is too wide for the engine")]
    TooWide,
    /// A count or a sum would pass the range of the engine's integers, whatever the memory.
    #[error("a count or a sum is too large for the engine")]
    TooLarge,
    /// Every method that could prove an optimum has given up, none of them for want of memory.
    #[error("no method is left that could prove an optimum")]
    NoMethod,
    /// No forest keeps to the given menus.
    #[error("no forest keeps to the menus")]
    Infeasible,
    /// A limit of the whole solve is reached or the cancel flag is set, so the whole solve ends.
    #[error("stopped: {0}")]
    Stop(Stop),
}

/// The deadline, cancel flag, memory and threads that all the work of one solve shares.
pub struct Limits {
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    stopped: OnceLock<Stop>,
    memory: OnceLock<u64>,
    find_memory: Box<dyn Fn() -> u64 + Send + Sync>,
    heartbeat: Option<Box<dyn Fn(Instant) + Send + Sync>>,
    in_use: AtomicU64,
    threads: OnceLock<usize>,
    pool: OnceLock<Option<ThreadPool>>,
}

/// One thread and no limit.
impl Default for Limits {
    fn default() -> Limits {
        Limits {
            deadline: None,
            cancel: None,
            stopped: OnceLock::new(),
            memory: OnceLock::new(),
            find_memory: Box::new(|| u64::MAX),
            heartbeat: None,
            in_use: AtomicU64::new(0),
            threads: 1.into(),
            pool: OnceLock::new(),
        }
    }
}

impl Limits {
    /// Stops at this time.
    pub fn with_deadline(self, deadline: Option<Instant>) -> Limits {
        Limits { deadline, ..self }
    }

    /// Stops once the flag is set.
    pub fn with_cancel(self, cancel: Option<Arc<AtomicBool>>) -> Limits {
        Limits { cancel, ..self }
    }

    /// Allows this many bytes for tables and searches.
    pub fn with_memory(self, memory: u64) -> Limits {
        Limits { memory: memory.into(), ..self }
    }

    /// Asks `find` for the bytes allowed, but not before several megabytes are in use.
    pub fn with_memory_from(self, find: impl Fn() -> u64 + Send + Sync + 'static) -> Limits {
        Limits { memory: OnceLock::new(), find_memory: Box::new(find), ..self }
    }

    /// Calls `heartbeat` with the time at every [`Limits::check`], on any thread.
    pub fn with_heartbeat(self, heartbeat: impl Fn(Instant) + Send + Sync + 'static) -> Limits {
        Limits { heartbeat: Some(Box::new(heartbeat)), ..self }
    }

    /// Allows this many threads. None is started until there is enough work for them.
    /// WebAssembly has only one.
    pub fn with_threads(self, threads: usize) -> Limits {
        let most = if cfg!(target_family = "wasm") { 1 } else { usize::MAX };
        Limits { threads: threads.clamp(1, most).into(), ..self }
    }

    /// Allows a thread for each core. The cores are not counted until there is work to share.
    pub fn with_all_cores(self) -> Limits {
        Limits { threads: OnceLock::new(), ..self }
    }

    /// Lowers the threads and the memory to what `ulimit -v` and `ulimit -d` leave, once the caller
    /// has started `other_threads` of its own. Each thread reserves much more than it uses.
    pub fn within_quotas(self, other_threads: usize) -> Limits {
        let Some(quotas) = Quotas::left() else { return self };
        let threads = self.threads().min(quotas.threads().saturating_sub(other_threads));
        // One thread is the caller's own, and more are a pool beside it.
        let pool = if threads > 1 { threads } else { 0 };
        let memory = self.memory().min(quotas.memory_limit(pool + other_threads));
        self.with_threads(threads).with_memory(memory)
    }

    /// The bytes allowed.
    pub fn memory(&self) -> u64 {
        *self.memory.get_or_init(&self.find_memory)
    }

    /// The threads that have been at work.
    pub fn threads_used(&self) -> usize {
        self.pool.get().and_then(Option::as_ref).map_or(1, ThreadPool::current_num_threads)
    }

    /// The processor time of the calling thread and of this solve's pool; take it twice and subtract.
    /// Other solves of the process do not count, except where only [`cpu_time`] is known. It waits
    /// for each thread of the pool to be free.
    pub fn cpu_time(&self) -> Option<Duration> {
        let Some(own) = thread_time() else { return cpu_time() };
        let Some(pool) = self.pool.get().and_then(Option::as_ref) else { return Some(own) };
        let caller = pool.current_thread_index().is_none().then_some(Some(own));
        pool.broadcast(|_| thread_time()).into_iter().chain(caller).sum()
    }

    /// Whether there may be more than one thread.
    #[doc(hidden)]
    pub fn may_share(&self) -> bool {
        self.threads.get() != Some(&1)
    }

    /// The threads allowed.
    pub fn threads(&self) -> usize {
        *self.threads.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    /// Whether this many bytes are allowed in all.
    pub fn allows(&self, bytes: u64) -> bool {
        let unasked = self.memory.get().is_none() && bytes <= UNASKED_BYTES;
        unasked || bytes <= self.memory()
    }

    /// Makes every later [`Limits::check`] fail. The first reason given stays.
    pub fn stop(&self, reason: Stop) -> Stop {
        *self.stopped.get_or_init(|| reason)
    }

    /// Fails once the solve must end. Reads the clock, which takes some 30 ns.
    pub fn check(&self) -> Result<(), Halt> {
        let now = Instant::now();
        self.heartbeat.iter().for_each(|heartbeat| heartbeat(now));
        let reason = if let Some(&reason) = self.stopped.get() {
            reason
        } else if self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            Stop::Interrupt
        } else if self.deadline.is_some_and(|deadline| now >= deadline) {
            Stop::TimeLimit
        } else {
            return Ok(());
        };
        Err(Halt::Stop(self.stop(reason)))
    }

    /// Whether the claims together have passed the limit, as [`Lease::insist`] lets them.
    #[doc(hidden)]
    pub fn is_overdrawn(&self) -> bool {
        !self.allows(self.in_use.load(Relaxed))
    }

    /// An empty claim on the memory.
    #[doc(hidden)]
    pub fn lease(&self) -> Lease<'_> {
        Lease { limits: self, bytes: 0 }
    }

    /// Frees a `value` of this many `bytes`. Once the solve has stopped, a large one is freed on a
    /// thread of its own, so that the answer does not wait.
    #[doc(hidden)]
    pub fn discard(&self, value: impl Send + 'static, bytes: usize) {
        if bytes >= SLOW_TO_FREE && self.stopped.get().is_some() {
            // If no thread can start, the value is freed here.
            drop(std::thread::Builder::new().spawn(move || drop(value)));
        }
    }

    /// The thread pool, started on first use; `None` if there is only one thread.
    #[doc(hidden)]
    pub fn pool(&self) -> Option<&ThreadPool> {
        let start = || ThreadPoolBuilder::new().num_threads(self.threads()).build().ok();
        self.pool.get_or_init(|| (self.threads() > 1).then(start).flatten()).as_ref()
    }

    /// Whether this much work pays for sharing it. Starting the threads takes ten times as much.
    #[doc(hidden)]
    pub fn is_worth_sharing(&self, work: u64) -> bool {
        let least = if self.pool.get().is_some() { SHARED_WORK } else { 10 * SHARED_WORK };
        work >= least && self.threads() > 1
    }

    /// Runs a job on a thread of the pool, if that has started. Sharing work from there takes far less
    /// time, since no thread has to be put to sleep and woken.
    #[doc(hidden)]
    pub fn within_pool<R: Send>(&self, job: impl FnOnce() -> R + Send) -> R {
        match self.pool.get().and_then(Option::as_ref) {
            Some(pool) => pool.install(job),
            None => job(),
        }
    }

    /// Runs two jobs, side by side if `parallel` is set.
    #[doc(hidden)]
    pub fn both<A: Send, B: Send>(
        &self,
        parallel: bool,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match parallel.then(|| self.pool()).flatten() {
            Some(pool) => pool.join(first, second),
            None => (first(), second()),
        }
    }

    /// Maps `items` in order, on all threads if `parallel` is set.
    #[doc(hidden)]
    pub fn map<T: Send, R: Send>(
        &self,
        parallel: bool,
        items: Vec<T>,
        job: impl Fn(T) -> R + Sync + Send,
    ) -> Vec<R> {
        use rayon::prelude::*;
        match (parallel && items.len() > 1).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| items.into_par_iter().with_max_len(1).map(job).collect()),
            None => items.into_iter().map(job).collect(),
        }
    }
}

/// A claim on some of the allowed memory, given back when it is dropped.
#[doc(hidden)]
pub struct Lease<'a> {
    limits: &'a Limits,
    bytes: u64,
}

impl Lease<'_> {
    /// Changes the claim to `bytes`. Fails if all claims together would then pass the limit.
    #[inline]
    pub fn resize(&mut self, bytes: usize) -> Result<(), Halt> {
        let before = self.bytes;
        self.insist(bytes);
        if self.bytes > before && self.limits.is_overdrawn() {
            self.insist(before as usize);
            return Err(Halt::Memory);
        }
        Ok(())
    }

    /// Changes the claim to `bytes` in any case, so that the claims of others fail first.
    #[inline]
    pub fn insist(&mut self, bytes: usize) {
        // Small claims are rounded down to nothing, which spares small tables the shared counter.
        let bytes = bytes as u64 & !0xfff;
        if bytes != self.bytes {
            self.limits.in_use.fetch_add(bytes.wrapping_sub(self.bytes), Relaxed);
            self.bytes = bytes;
        }
    }
}

impl Drop for Lease<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.limits.in_use.fetch_sub(self.bytes, Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{Sender, channel};
    use std::thread::{ThreadId, current};

    use super::*;

    struct Tells(Sender<ThreadId>);

    impl Drop for Tells {
        fn drop(&mut self) {
            self.0.send(current().id()).unwrap();
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn processor_time_counts_the_pool_and_no_other_thread() {
        const WORK: Duration = Duration::from_millis(20);
        let work = || while thread_time().unwrap() < WORK {};
        let limits = Limits::default().with_threads(2);
        let before = limits.cpu_time().unwrap();
        std::thread::spawn(work).join().unwrap();
        assert!(limits.cpu_time().unwrap() - before < WORK);
        limits.pool().unwrap().broadcast(|_| work());
        assert!(limits.cpu_time().unwrap() - before >= 2 * WORK);
    }

    #[test]
    fn only_large_values_after_a_stop_are_freed_on_another_thread() {
        let limits = Limits::default();
        let is_freed_here = |bytes| {
            let (sender, receiver) = channel();
            limits.discard(Tells(sender), bytes);
            receiver.recv().unwrap() == current().id()
        };
        assert!(is_freed_here(SLOW_TO_FREE));
        limits.stop(Stop::TimeLimit);
        assert!(is_freed_here(SLOW_TO_FREE - 1));
        assert!(!is_freed_here(SLOW_TO_FREE));
    }
}
