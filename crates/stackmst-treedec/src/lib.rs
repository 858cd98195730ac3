//! Tree decompositions.

mod adjacency;
mod graph;
mod greedy;

pub use graph::Graph;
pub use greedy::greedy_order;
