//! An exact solver for the Stackelberg minimum spanning tree game.
//!
//! Red edges have a competitor's fixed costs. The leader prices the blue edges. A customer buys a
//! minimum spanning tree, blue winning ties. [`solve`] finds the prices that earn the most and
//! proves it, or stops at a limit with the best prices so far and a proven bound.
//!
//! ```
//! use stackmst::{Cost, InstanceBuilder, Settings, Status, solve};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", "12.5".parse()?)?;
//! builder.red("Bergen", "Tromsø", "4.1".parse()?)?;
//! builder.blue("Oslo", "Bergen")?;
//! builder.blue("Oslo", "Tromsø")?;
//!
//! let solution = solve(&builder.build()?, &Settings::default())?;
//! assert_eq!(solution.status, Status::Optimal);
//! assert_eq!(solution.revenue, "12.5".parse::<Cost>()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod auto;
mod budget;
mod checkpoint;
mod context;
mod engine;
mod error;
mod explain;
mod forced;
mod inspect;
#[doc(hidden)]
pub mod market;
mod memory;
mod progress;
mod proof;
mod settings;
mod solve;
mod width;

pub use budget::{BudgetCurve, CurvePoint, budget_curve};
pub use engine::{Engine, UnknownEngine};
pub use error::SolveError;
pub use explain::{
    AllCut, Burden, Explanation, Figure, Finding, Fragility, Reason, Rule, RuleCost, explain,
    fragility,
};
pub use inspect::{Inspection, inspect};
pub use memory::{SizeError, parse_bytes};
pub use progress::{Phase, Progress};
pub use proof::{Proof, check_proof, solve_with_proof};
pub use settings::{Settings, SettingsBuilder, SettingsError};
pub use solve::solve;
pub use stackmst_check::{Checked, Rejection as ProofRejection};
pub use stackmst_dp::WIDTH_LIMIT;
pub use stackmst_graph::{
    Attribute, Binding, Color, Cost, CostError, Edge, EdgeId, Instance, InstanceBuilder,
    InstanceError, Price, PriceError, PricedEdge, Profit, Reply, RuleError, Rules, RunSettings,
    SinglePrice, Solution, Stats, Status, Stop, Ties, Unbounded, UnknownBinding, Verdict, VertexId,
    best_single_price, follow, follow_after_fall, follow_at_true_costs, follow_today,
    follow_with_ties, price_forest, review,
};
pub use stackmst_runtime::{TooLarge, default_memory_limit, require_memory};
#[doc(hidden)]
pub use stackmst_search::Tuning;
pub use stackmst_treedec::{TreeDecomposition, Violation};

/// Runs the examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
