//! Heuristics, bounds and search for the Stackelberg minimum spanning tree game.
//!
//! A [`Search`] works on one presolved game in steps. After each step its [`Standing`] holds a
//! forest and a proven bound, and given enough steps the two meet. Tables do that for games of low
//! width. Beside them run local search, a linear relaxation and branch and bound, which need no
//! low width, and a bound from games with fewer costs.
//!
//! All budgets are counted in work, so the steps are the same on any number of threads.
//!
//! ```
//! use stackmst_runtime::Limits;
//! use stackmst_search::{Search, Standing};
//!
//! # let game = &stackmst_testkit::small_games(1).next().unwrap();
//! let limits = Limits::default();
//! let (mut search, mut standing) = (Search::new(game, None, &limits), Standing::new(game));
//! while !standing.is_proven() {
//!     search.step(&mut standing)?;
//! }
//! assert_eq!(game.revenue(standing.bought()), Some(standing.bound()));
//! # Ok::<(), stackmst_runtime::Halt>(())
//! ```

mod bands;
mod branch;
mod context;
mod history;
mod local;
#[doc(hidden)]
pub mod market;
mod method;
mod path;
mod policy;
mod relax;
mod search;
mod standing;
mod subgame;
mod subsolver;
mod tables;
#[cfg(test)]
mod tests;
mod tuning;

pub use method::Method;
pub use search::Search;
pub use standing::{Effort, Standing};
pub use tables::plan_for;
pub use tuning::Tuning;
