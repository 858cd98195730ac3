//! Operator terms.

mod buckets;
mod plan;

pub use plan::{Node, Plan, Step};
