//! The free memory of the whole machine.

/// In bytes.
#[derive(Debug, PartialEq)]
pub(super) struct Free {
    pub(super) memory: u64,
    pub(super) swap: u64,
}

#[cfg(target_os = "linux")]
pub(super) fn free() -> Option<Free> {
    Some(free_by(&std::fs::read_to_string("/proc/meminfo").unwrap_or_default()))
}

#[cfg(target_os = "linux")]
fn free_by(meminfo: &str) -> Free {
    let bytes = |key: &str| super::figure(meminfo, key).map(|kibibytes| kibibytes << 10);
    if let Some(memory) = bytes("MemAvailable:") {
        return Free { memory, swap: bytes("SwapFree:").unwrap_or(0) };
    }
    // The system call counts the file cache as used, so take half of the rest to be such.
    let info = rustix::system::sysinfo();
    #[allow(clippy::useless_conversion, reason = "the fields have 32 bits on some targets")]
    let [total, unused, swap] = [info.totalram, info.freeram, info.freeswap]
        .map(|blocks| u64::from(blocks) * u64::from(info.mem_unit));
    Free { memory: total.midpoint(unused), swap }
}

/// A browser tells nothing.
#[cfg(target_family = "wasm")]
pub(super) fn free() -> Option<Free> {
    None
}

#[cfg(not(any(target_os = "linux", target_family = "wasm")))]
pub(super) fn free() -> Option<Free> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let memory = system.available_memory();
    (memory > 0).then(|| Free { memory, swap: system.free_swap() })
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn the_kernel_is_asked_where_meminfo_is_missing() {
        let meminfo = "MemTotal: 9000 kB\nMemAvailable:   4096 kB\nSwapFree: 1024 kB\n";
        assert_eq!(free_by(meminfo), Free { memory: 4 << 20, swap: 1 << 20 });
        assert!((64 << 20..1 << 50).contains(&free_by("").memory));
    }
}
