//! The model of the Stackelberg minimum spanning tree game.
//!
//! Red edges have fixed costs. The leader prices the blue edges. The follower then buys a minimum
//! spanning forest and prefers blue on ties.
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
mod game;
mod instance;
mod interop;
mod names;
mod presolve;
mod pricing;
mod range_max;
mod rivals;
mod solution;
mod union_find;

pub use cost::{Cost, CostError};
pub use follower::{PriceError, Reply, follow};
pub use game::{Game, Level, RedEdge, Units};
pub use instance::{Color, Edge, EdgeId, Instance, InstanceBuilder, InstanceError, VertexId};
pub use presolve::{Block, Presolved, Reduced};
pub use pricing::{PricedEdge, SinglePrice, best_single_price, price_forest};
pub use rivals::Unbounded;
pub use solution::{Price, Solution, Stats, Status, Stop};
#[doc(hidden)]
pub use union_find::UnionFind;
