//! The search for the optimum of one game.

mod standing;

use std::fmt;

use stackmst_dp::{Halt, Layout, Limits, fixed_price, lazy_price};
use stackmst_graph::Game;
pub use standing::{Effort, Standing};

/// A way to work on a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fixed-price engine.
    FixedPrice,
    /// The lazy-price engine.
    LazyPrice,
    /// Local search for better prices.
    LocalSearch,
    /// The Lagrangian bound.
    Relaxation,
    /// Branch and bound.
    BranchAndBound,
}

impl Method {
    /// What a search tries first.
    pub fn first_for(layout: &Layout) -> Method {
        if layout.game().top_level() > 12 { Method::LazyPrice } else { Method::FixedPrice }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Method::FixedPrice => "fixed-price",
            Method::LazyPrice => "lazy-price",
            Method::LocalSearch => "local-search",
            Method::Relaxation => "relaxation",
            Method::BranchAndBound => "branch-and-bound",
        })
    }
}

/// The work on one game.
pub struct Search<'a> {
    game: &'a Game,
    order: Option<Vec<u32>>,
    limits: &'a Limits,
}

impl<'a> Search<'a> {
    /// A search that uses the elimination `order` if there is one.
    pub fn new(game: &'a Game, order: Option<Vec<u32>>, limits: &'a Limits) -> Search<'a> {
        Search { game, order, limits }
    }

    /// What the next step does.
    pub fn next_method(&self) -> Method {
        Method::FixedPrice
    }

    /// Runs the table engine that suits the game.
    pub fn step(&mut self, standing: &mut Standing) -> Result<(), Halt> {
        self.limits.check()?;
        let given = self.order.as_ref().and_then(|order| Layout::from_order(self.game, order));
        let mut layout = given.or_else(|| Layout::greedy(self.game, 0)).ok_or(Halt::Memory)?;
        layout.polish(self.limits)?;
        let method = Method::first_for(&layout);
        let engine = if method == Method::FixedPrice { fixed_price } else { lazy_price };
        standing.settle(engine(layout.game(), layout.plan(), self.limits, u64::MAX)?);
        standing.effort.method = Some(method);
        Ok(())
    }
}
