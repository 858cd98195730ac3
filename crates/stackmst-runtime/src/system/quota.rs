//! `ulimit -v` and `ulimit -d`, which clusters use, and what threads take of them.

const STACK_BYTES: u64 = 2 << 20;
/// The GNU allocator reserves an arena of this size for each thread. All of it is address space at
/// once. It counts as data as it fills, and what is freed in it serves no other thread.
const ARENA_BYTES: u64 = if cfg!(target_env = "gnu") { 64 << 20 } else { 0 };
const THREAD_BYTES: u64 = STACK_BYTES + ARENA_BYTES;

/// What is left of the tighter quota of this process.
pub(crate) struct Quotas {
    bytes: u64,
}

impl Quotas {
    /// `None` without quotas, which takes two system calls to find out.
    pub(crate) fn left() -> Option<Quotas> {
        let [address_space, data] = limits();
        address_space.or(data)?;
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let left = |(limit, key): (Option<u64>, &str)| {
            Some(limit?.saturating_sub(super::figure(&status, key).unwrap_or(0) << 10))
        };
        let quotas = [(address_space, "VmSize:"), (data, "VmData:")];
        quotas.into_iter().filter_map(left).min().map(|bytes| Quotas { bytes })
    }

    /// The new threads that together take at most half.
    pub(crate) fn threads(&self) -> usize {
        (self.bytes / 2 / THREAD_BYTES).try_into().unwrap_or(usize::MAX)
    }

    /// The bytes that are left once this many threads have started.
    pub(crate) fn bytes_beside(&self, threads: usize) -> u64 {
        self.bytes.saturating_sub(threads as u64 * THREAD_BYTES)
    }

    /// What tables and searches may claim beside this many threads. A vector reserves up to twice
    /// what it fills, and a quarter is kept for what makes no claim.
    pub(crate) fn memory_limit(&self, threads: usize) -> u64 {
        self.bytes_beside(threads) / 2 / 4 * 3
    }
}

/// The limits on the address space and on data.
#[cfg(target_os = "linux")]
fn limits() -> [Option<u64>; 2] {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current)
}

/// WebAssembly's 32-bit addresses act as a quota does: an allocation past them fails.
#[cfg(not(target_os = "linux"))]
fn limits() -> [Option<u64>; 2] {
    [cfg!(target_arch = "wasm32").then_some(1 << 32), None]
}
