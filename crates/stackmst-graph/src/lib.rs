//! The model of the Stackelberg minimum spanning tree game.
//!
//! Red edges have fixed costs. The leader prices the blue edges. The follower then buys a minimum
//! spanning forest and prefers blue on ties. The leader wants the most revenue or, if its edges have
//! own costs, the most profit.
//!
//! ```
//! use stackmst_graph::{Cost, InstanceBuilder, follow, price_forest};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", "12.5".parse()?)?;
//! let link = builder.blue("Oslo", "Bergen")?;
//! let instance = builder.build()?;
//!
//! // Lemma 1 gives the highest price at which the follower still buys the link.
//! let priced = price_forest(&instance, &[link])?;
//! let reply = follow(&instance, priced.iter().map(|p| (p.edge, p.price)))?;
//! assert_eq!(reply.revenue, "12.5".parse::<Cost>()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cost;
mod follower;
mod forest;
mod gains;
mod game;
mod instance;
mod interop;
pub mod market;
mod names;
mod presolve;
mod pricing;
mod profit;
mod range_max;
mod review;
mod rivals;
mod single_price;
mod solution;
mod union_find;

pub use cost::{Cost, CostError};
pub use follower::{
    PriceError, Reply, Ties, follow, follow_after_fall, follow_at_true_costs, follow_today,
    follow_with_ties,
};
pub use gains::Terms;
pub use game::{Game, Level, RedEdge, Units};
pub use instance::{
    Attribute, Color, Edge, EdgeId, Instance, InstanceBuilder, InstanceError, RuleError, Rules,
    VertexId,
};
pub use presolve::{Block, Presolved, Reduced};
pub use pricing::{Binding, PricedEdge, UnknownBinding, price_forest};
pub use profit::Profit;
pub use review::{Verdict, review};
pub use rivals::Unbounded;
pub use single_price::{SinglePrice, best_single_price};
pub use solution::{Price, RunSettings, Solution, Stats, Status, Stop};
#[doc(hidden)]
pub use union_find::UnionFind;
