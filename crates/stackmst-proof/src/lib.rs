//! Writes proofs of upper bounds, in the format of the manual's page on proofs.
//!
//! A method that bounds the profit of a block hands over an [`Argument`]. [`write_proof`] puts those
//! together with what presolve did. The checker, `stackmst-check`, shares no code with this crate.
//!
//! ```
//! use stackmst_graph::{InstanceBuilder, Presolved};
//! use stackmst_proof::{Argument, write_proof};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("a", "b", 2.into())?;
//! builder.red("b", "c", 5.into())?;
//! for (u, v) in [("a", "b"), ("b", "c"), ("a", "c")] {
//!     builder.blue(u, v)?;
//! }
//! let instance = builder.build()?;
//! let presolved = Presolved::new(&instance)?;
//! let argument = Argument::savings(presolved.blocks()[0].game());
//! assert_eq!(argument.bound(), 7);
//! let mut file = Vec::new();
//! write_proof(&mut file, &presolved, [Some(&argument)])?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod argument;
mod branching;
mod components;
mod file;
pub mod market;
mod numbers;
mod tables;

pub use argument::Argument;
pub use branching::{Branching, Cut, Step};
pub use components::{ComponentRows, ComponentSet, Components};
pub use file::{BudgetStep, GameProof, write_budget_proof, write_proof};
pub use tables::{RowKind, TableLog};
