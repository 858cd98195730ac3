//! Dynamic programming engines.

mod boundary;
mod evaluate;
mod fixed;
mod lazy;
mod pareto;
mod planner;
mod exhaustive;
mod limits;

pub use evaluate::Optimum;
pub use exhaustive::{EXHAUSTIVE_LIMIT, exhaustive};
pub use limits::{Halt, Lease, Limits};
pub use fixed::fixed_price;
pub use lazy::lazy_price;
pub use planner::Layout;
