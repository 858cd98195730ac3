//! Seeded instances of the Stackelberg minimum spanning tree game.
//!
//! [`generate`] draws a graph of a [`Family`] and makes a random spanning tree of it red.
//! [`streets()`] draws a city, with lengths as costs.
//! [`CoverGame`] is the reduction that proves the game NP-hard on planar graphs (Cardinal et al.,
//! Theorem 1). A seed gives the same instance on every platform.
//!
//! ```
//! use stackmst_gen::{CoverGame, Family, PlaneGraph, generate};
//!
//! let grid = generate(Family::Grid { rows: 4, columns: 5 }, 3, 1)?;
//! assert_eq!((grid.vertex_count(), grid.blue_edges().count()), (20, 12));
//!
//! // The smallest connected vertex cover of the cube has six vertices.
//! let game = CoverGame::new(&PlaneGraph::cube())?;
//! assert_eq!(game.revenue_of_cover(6), 21.into());
//! # Ok::<(), stackmst_gen::GenerateError>(())
//! ```

mod cover;
mod error;
mod family;
mod plane;
mod random;
mod streets;
mod topology;

pub use cover::CoverGame;
pub use error::GenerateError;
pub use family::{Family, generate, generate_with_costs};
pub use plane::PlaneGraph;
pub use streets::{Owners, streets};
