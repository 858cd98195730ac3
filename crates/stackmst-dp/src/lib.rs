//! Dynamic programming engines.
#![allow(dead_code, unused_imports)]

mod evaluate;
mod exhaustive;
mod limits;

pub use evaluate::Optimum;
pub use exhaustive::{EXHAUSTIVE_LIMIT, exhaustive};
pub use limits::{Halt, Lease, Limits};
