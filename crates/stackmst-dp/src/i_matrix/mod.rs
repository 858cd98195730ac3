//! Theorem 3: graphs of bounded treewidth, with matrices of (i, j) pairs as rows.
//!
//! [`TermGame`] has the five operators' rules as Section 4.2 states them. [`i_matrix()`] runs the same
//! recursion on a plan, where a join also does the work of the etas and permutations after it.
//! There each matrix is closed under bottleneck paths, together with a red edge between each two
//! boundary vertices at their bottleneck in the red tree. That changes no price and merges rows.
//!
//! Both depart from the join's fifth condition, which rejects forests. A bought star whose centre
//! has left the boundary has i = 0 between each two of its three leaves: a triangle in the paper's
//! graph H, but no cycle. With red edges 0-1, 1-2, 2-3 at cost 1 and blue edges 0-1, 0-2, 0-3, that
//! loses the optimum of 3. The test here is whether the two operands' partitions into blue-connected
//! parts close a cycle.

mod closed;
mod matrix;
mod operators;
mod term_game;

use stackmst_graph::Game;
use stackmst_terms::Plan;

use crate::{Halt, Limits, Optimum, pairs};
pub use matrix::LevelMatrix;
pub use term_game::{TermGame, TermGameError, TermOptimum};

/// Solves a game by Theorem 3, on a plan over [`Game::edges`].
///
/// A join takes k^O(w) w^O(w) time for k distinct costs and width w. Fails with [`Halt::TooWide`],
/// mostly before any table is filled, if the rows cannot fit.
pub fn i_matrix(game: &Game, plan: &Plan, limits: &Limits) -> Result<Optimum, Halt> {
    if plan.width() >= closed::MOST_VERTICES {
        return Err(Halt::TooWide);
    }
    pairs::solve(&closed::Closed { game, plan }, closed::ClosedMatrix::new(), game, plan, limits)
}
