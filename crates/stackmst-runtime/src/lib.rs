//! What all the work of one solve shares: a deadline, a cancel flag, memory and threads. Also the
//! seeded random numbers of its heuristics.
//!
//! ```
//! use stackmst_runtime::{Halt, Limits};
//!
//! let limits = Limits::default().with_memory(1 << 20);
//! let mut lease = limits.lease();
//! assert_eq!(lease.resize(1 << 19), Ok(()));
//! assert_eq!(lease.resize(1 << 21), Err(Halt::Memory));
//! ```

mod limits;
mod random;
mod system;

pub use limits::{Halt, Lease, Limits};
pub use random::Random;
pub use system::{TooLarge, cpu_time, default_memory_limit, memory_left, require_memory};
/// The standard library's `Instant`, except in a browser, where that one panics.
pub use web_time::Instant;
