//! How much memory tables and searches may take.

use stackmst_graph::Instance;
use sysinfo::{MemoryRefreshKind, RefreshKind, System};

/// The program itself, its threads' stacks and the allocator's slack.
const FIXED_BYTES: u64 = 6 << 20;
/// The instance, its presolved blocks, their plans, and the answer.
const BYTES_PER_EDGE: u64 = 220;
/// Where the system tells nothing.
const FALLBACK_BYTES: u64 = 2 << 30;

/// What is left of a limit on the whole solve. The allocator holds about a quarter more than is
/// claimed, in freed blocks that it cannot give back yet.
pub(crate) fn left_of(limit: u64, instance: &Instance) -> u64 {
    limit.saturating_sub(FIXED_BYTES + BYTES_PER_EDGE * instance.edge_count() as u64) / 5 * 4
}

/// Three quarters of what is free on the machine, in its container, and in the address space.
pub(crate) fn default_limit() -> u64 {
    let ram = RefreshKind::nothing().with_memory(MemoryRefreshKind::nothing().with_ram());
    let system = System::new_with_specifics(ram);
    let container =
        system.cgroup_limits().map(|limits| limits.total_memory.saturating_sub(limits.rss));
    let machine = Some(system.available_memory()).filter(|&bytes| bytes > 0);
    let least = [machine, container, address_space()].into_iter().flatten().min();
    least.unwrap_or(FALLBACK_BYTES) / 4 * 3
}

/// Half of `ulimit -v`, which clusters use. Vectors reserve up to twice what they fill.
fn address_space() -> Option<u64> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    let line = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? / 2)
}
