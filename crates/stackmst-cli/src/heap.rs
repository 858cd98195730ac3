//! Keeps what the allocator holds near to what is in use.
//!
//! The GNU C library keeps freed blocks of up to 32 MiB for each thread, which can be more than a low
//! memory limit. The setting holds for the whole process, so the command changes it and no library does.

#![allow(unsafe_code, reason = "the C library has the setting")]

use stackmst_job::Options;

/// Blocks of this part of the limit go back to the system when they are freed.
const RETURNED_PARTS: u64 = 512;

/// Suits the allocator to `--memory-limit`, if that is given.
pub(crate) fn suit_limit(options: &Options) {
    let limit = options.text("memory-limit").and_then(|text| stackmst::parse_bytes(text).ok());
    if let Some(bytes) = limit.and_then(|limit| i32::try_from(limit / RETURNED_PARTS).ok()) {
        return_blocks_from(bytes);
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn return_blocks_from(bytes: i32) {
    // SAFETY: the call takes no pointer, and a size that the allocator refuses changes nothing.
    unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, bytes) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn return_blocks_from(_bytes: i32) {}
