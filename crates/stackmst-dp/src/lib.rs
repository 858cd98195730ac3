//! Dynamic programming engines.

mod boundary;
mod evaluate;
mod exhaustive;
mod fixed;
mod lazy;
mod limits;
mod pareto;
mod planner;

pub use evaluate::Optimum;
pub use exhaustive::{EXHAUSTIVE_LIMIT, exhaustive};
pub use fixed::fixed_price;
pub use lazy::lazy_price;
pub use limits::{Halt, Lease, Limits};
pub use planner::Layout;
