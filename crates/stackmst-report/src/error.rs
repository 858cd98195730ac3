//! Why there is no report.

use stackmst_graph::market::MarketError;
use stackmst_graph::{Cost, PriceError, Profit, Unbounded};

/// The most vertices and edges of a report.
pub(crate) const MAX_VERTICES: usize = 20_000;
pub(crate) const MAX_EDGES: usize = 60_000;

/// Why there is no report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// Past [`Report::MAX_VERTICES`](crate::Report::MAX_VERTICES) or
    /// [`Report::MAX_EDGES`](crate::Report::MAX_EDGES).
    #[error(
        "a report draws at most {MAX_VERTICES} vertices and {MAX_EDGES} edges; this instance has {vertices} and {edges}"
    )]
    TooLarge {
        /// The instance's vertices.
        vertices: usize,
        /// The instance's edges.
        edges: usize,
    },
    /// Nothing caps some prices.
    #[error(transparent)]
    Unbounded(#[from] Unbounded),
    /// The prices do not fit the instance.
    #[error(transparent)]
    Prices(#[from] PriceError),
    /// The customers do not fit the instance or the prices.
    #[error(transparent)]
    Market(#[from] MarketError),
    /// The solution's revenue is not what its prices earn on this instance.
    #[error("the solution claims a revenue of {claimed}, but its prices earn {earned}")]
    WrongRevenue {
        /// The solution's revenue.
        claimed: Cost,
        /// What the follower pays.
        earned: Cost,
    },
    /// The solution's profit is not what its prices leave on this instance.
    #[error("the solution claims a profit of {claimed}, but its prices leave {earned}")]
    WrongProfit {
        /// The solution's profit, or its revenue if it has none.
        claimed: Profit,
        /// The revenue less the instance's own costs.
        earned: Profit,
    },
    /// The solution's bound contradicts its status, what it earns or the best single price.
    #[error("the solution's upper bound of {0} does not fit its status or what can be earned")]
    WrongBound(Cost),
    /// There is not one pair of finite coordinates for each vertex.
    #[error("each vertex needs two finite coordinates")]
    Coordinates,
}
