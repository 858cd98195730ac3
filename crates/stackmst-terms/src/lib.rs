//! Graphs as terms over the operators of Abrahamson and Fellows, and their compiled form.
//!
//! A [`Term`] builds a graph with five operators on a few labelled boundary vertices. A graph of
//! treewidth w has a term with w + 1 labels. A [`Plan`] is a term with only its edges and joins
//! left, and is what dynamic programs run on. Nothing here recurses, so terms can be of any depth.
//!
//! ```
//! use stackmst_terms::Term;
//!
//! // Two edges in series, and a third in parallel with them.
//! let text = "labels 3  null edge(0) swap(1,3) edge(1) swap(1,2) eta swap(1,3) edge(2)";
//! let triangle: Term = text.parse()?;
//! let edges = triangle.edges();
//! assert_eq!(edges, [[0, 1], [2, 1], [0, 2]]);
//! assert_eq!(triangle.to_string().parse::<Term>()?, triangle);
//!
//! let plan = triangle.compile(&edges).expect("three edges");
//! assert_eq!(plan.width(), 2);
//! # Ok::<(), stackmst_terms::TermError>(())
//! ```

mod buckets;
mod labelling;
mod notation;
mod plan;
mod term;

pub use plan::{Node, Plan, Step};
pub use term::{Operator, Term, TermError};
