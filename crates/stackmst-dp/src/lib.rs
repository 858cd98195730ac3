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

mod i_matrix;
mod pairs;
mod series_parallel;

pub use i_matrix::{LevelMatrix, TermGame, TermGameError, TermOptimum, i_matrix};
pub use series_parallel::{NotSeriesParallel, series_parallel, series_parallel_plan};
