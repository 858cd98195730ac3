//! Tree decompositions of simple graphs: a near-linear [heuristic](decompose), an
//! [exact search](decompose_exact) for small widths, a validator that names the fault, and
//! the [PACE file formats](pace).
//!
//! ```
//! use stackmst_treedec::{Graph, TreeDecomposition, Violation, decompose};
//!
//! let square = Graph::new(4, [[0, 1], [1, 2], [2, 3], [3, 0]]);
//! let decomposition = decompose(&square);
//! assert_eq!(decomposition.width(), 2);
//! assert_eq!(decomposition.validate(&square), Ok(()));
//!
//! let path = TreeDecomposition::new([[0, 1], [1, 2], [2, 3]], [[0, 1], [1, 2]]);
//! assert_eq!(path.validate(&square), Err(Violation::UncoveredEdge([0, 3])));
//! ```

mod adjacency;
mod decomposition;
mod exact;
mod graph;
mod greedy;
mod heuristic;
mod interop;
pub mod pace;
mod validate;

pub use decomposition::TreeDecomposition;
pub use exact::{WidthBounds, decompose_exact};
pub use graph::Graph;
pub use greedy::{greedy_order, greedy_order_while};
pub use heuristic::decompose;
pub use validate::Violation;
