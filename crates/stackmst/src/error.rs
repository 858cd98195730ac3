//! Why a solve has no result. Reaching a limit is a result, not an error.

use stackmst_graph::{Cost, PriceError, RuleError, Unbounded};
use stackmst_runtime::TooLarge;
use stackmst_treedec::Violation;

use crate::Engine;

/// Why [`solve`](crate::solve), [`explain`](crate::explain) or [`inspect`](crate::inspect) failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// Some prices have no bound. See [`Instance::set_max_price`](crate::Instance::set_max_price).
    #[error(transparent)]
    Unbounded(#[from] Unbounded),
    /// The price rules cannot all hold.
    #[error("{}{}", .0.edge().map_or(String::new(), |edge| format!("edge {edge}: ")), .0)]
    Rules(#[from] RuleError),
    /// The chosen engine cannot solve this instance.
    #[error("the {engine} engine does not apply: {reason}")]
    NotApplicable {
        /// The engine.
        engine: Engine,
        /// Why not.
        reason: String,
    },
    /// The given decomposition is not one of the instance's graph.
    #[error("the tree decomposition does not fit the instance: {0}")]
    Decomposition(Violation),
    /// The given start does not fit the instance.
    #[error("the start does not fit the instance: {0}")]
    Start(PriceError),
    /// The system has no room for the instance's presolve, plans and answer.
    #[error("the instance does not fit in memory: {0}")]
    TooLarge(#[from] TooLarge),
    /// The cut given to [`explain`](crate::explain) is no percentage.
    #[error("the cut must be from 0 to 100 percent")]
    CutRange,
    /// The cut given to [`explain`](crate::explain) adds too many decimal places.
    #[error("after the cut, the sum of the costs needs more than {} digits", Cost::MAX_DIGITS)]
    CutPrecision,
}
