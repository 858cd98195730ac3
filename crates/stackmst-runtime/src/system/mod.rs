//! The memory that the system leaves to this process, and the processor time that it has used.
//!
//! Two kinds of limit end a process in two ways. The machine and the control groups count the
//! pages that are in use, and kill. Quotas (`ulimit -v`, `ulimit -d`) count what is merely reserved,
//! and make an allocation fail.

#[cfg(target_os = "linux")]
mod cgroup;
mod clock;
mod machine;
mod quota;

pub use clock::cpu_time;
pub(crate) use clock::thread_time;
pub(crate) use quota::Quotas;

/// Every machine has this much to spare, so a small solve does not ask.
pub(crate) const UNASKED_BYTES: u64 = 8 << 20;
/// Where the system tells nothing.
const FALLBACK_BYTES: u64 = 2 << 30;

/// What is free on the machine and in the process's control groups.
fn unused(machine: Option<u64>) -> Option<u64> {
    #[cfg(target_os = "linux")]
    let group = cgroup::room(&|path| std::fs::read_to_string(path).ok());
    #[cfg(not(target_os = "linux"))]
    let group = None;
    machine.into_iter().chain(group).min()
}

/// Three quarters of what is free on the machine and in the process's control groups, or less if
/// `ulimit -v` or `ulimit -d` says so.
pub fn default_memory_limit() -> u64 {
    let limit = unused(machine::free().map(|free| free.memory)).unwrap_or(FALLBACK_BYTES) / 4 * 3;
    Quotas::left().map_or(limit, |quotas| limit.min(quotas.memory_limit(0)))
}

/// The system has less memory left than is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it needs about {} MiB, and the system leaves {} MiB", needed >> 20, available >> 20)]
#[non_exhaustive]
pub struct TooLarge {
    /// The bytes that are needed beside those in use.
    pub needed: u64,
    /// The bytes that the machine, the control groups and `ulimit` leave.
    pub available: u64,
}

/// The most bytes that this process can still get from the machine, its control groups and
/// `ulimit`. `None` where the system tells nothing.
pub fn memory_left() -> Option<u64> {
    let unused = unused(machine::free().map(|free| free.memory + free.swap));
    unused.into_iter().chain(Quotas::left().map(|quotas| quotas.bytes_beside(0))).min()
}

/// Fails if this process cannot have `needed` more bytes. Asks the system only for large amounts.
pub fn require_memory(needed: u64) -> Result<(), TooLarge> {
    if needed <= UNASKED_BYTES {
        return Ok(());
    }
    match memory_left() {
        Some(available) if available < needed => Err(TooLarge { needed, available }),
        _ => Ok(()),
    }
}

/// The number after `key` in a file with one key and one number on each line.
fn figure(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next()? == key).then(|| words.next()?.parse().ok())?
    })
}
