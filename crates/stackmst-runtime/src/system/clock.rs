//! The processor time of this process.

use std::time::Duration;

/// The processor time that all threads of this process have used so far. `None` where the system
/// does not tell, as in a browser.
pub fn cpu_time() -> Option<Duration> {
    read()
}

/// That of the calling thread alone, where the system tells.
#[cfg(target_os = "linux")]
pub(crate) fn thread_time() -> Option<Duration> {
    rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime).try_into().ok()
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn thread_time() -> Option<Duration> {
    None
}

#[cfg(target_os = "linux")]
fn read() -> Option<Duration> {
    rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime).try_into().ok()
}

#[cfg(target_family = "wasm")]
fn read() -> Option<Duration> {
    None
}

#[cfg(not(any(target_os = "linux", target_family = "wasm")))]
fn read() -> Option<Duration> {
    use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

    let (id, mut system) = (sysinfo::get_current_pid().ok()?, System::new());
    let wanted = ProcessRefreshKind::nothing().with_cpu();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), false, wanted);
    Some(Duration::from_millis(system.process(id)?.accumulated_cpu_time()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_takes_processor_time() {
        let before = cpu_time().unwrap();
        assert!((0..10_000_000).any(|_| cpu_time().unwrap() > before));
    }
}
