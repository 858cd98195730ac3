//! What is known about one game: its best forest, and a proven bound.

use stackmst_dp::Optimum;
use stackmst_graph::{Game, Units};

use crate::Method;

/// The work behind a [`Standing`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// The method that last tightened the bound.
    pub method: Option<Method>,
    /// The width of the last plan in use.
    pub width: u64,
    /// The rows of all tables of the run that finished, if one did.
    pub rows: u64,
    /// The rows of the largest of those tables.
    pub largest_table: u64,
    /// The nodes of branch and bound.
    pub nodes: u64,
    /// All work, in the unit of budgets.
    pub work: u64,
}

/// The best forest of a game so far, and a proven bound. The first only rises, the second only falls.
#[derive(Clone, Debug)]
pub struct Standing {
    bought: Vec<u32>,
    revenue: Units,
    bound: Units,
    pub(crate) effort: Effort,
}

impl Standing {
    /// Nothing sold, and [`Game::upper_bound`].
    pub fn new(game: &Game) -> Standing {
        Standing {
            bought: Vec::new(),
            revenue: 0,
            bound: game.upper_bound(),
            effort: Effort::default(),
        }
    }

    /// The best forest.
    pub fn bought(&self) -> &[u32] {
        &self.bought
    }

    /// What it earns.
    pub fn revenue(&self) -> Units {
        self.revenue
    }

    /// No forest earns more.
    pub fn bound(&self) -> Units {
        self.bound
    }

    /// Whether the forest is proven best.
    pub fn is_proven(&self) -> bool {
        self.revenue == self.bound
    }

    /// The work so far.
    pub fn effort(&self) -> &Effort {
        &self.effort
    }

    /// Prices these blue edges, and keeps them if they are a forest that earns more.
    pub fn offer(&mut self, game: &Game, bought: &[u32]) {
        if let Some(revenue) = game.revenue(bought).filter(|&revenue| revenue > self.revenue) {
            (self.revenue, self.bought) = (revenue, bought.to_vec());
        }
    }

    /// Offers what sells at the best single price, and what sells with every edge at its bottleneck.
    pub fn offer_quick(&mut self, game: &Game) {
        if !self.is_proven() {
            self.offer(game, &game.single_price_forest());
            self.offer(game, &crate::local::greedy(game));
        }
    }

    /// Takes the result of an exact engine on this game.
    pub fn settle(&mut self, optimum: Optimum) {
        assert!(
            (self.revenue..=self.bound).contains(&optimum.revenue),
            "bug: an optimum is out of bounds"
        );
        let effort = &mut self.effort;
        (effort.width, effort.rows, effort.largest_table) =
            (optimum.width, optimum.rows, optimum.largest_table);
        effort.work += optimum.work;
        (self.revenue, self.bound, self.bought) =
            (optimum.revenue, optimum.revenue, optimum.bought);
    }

    /// Takes a bound on the forests that beat the best one.
    pub(crate) fn tighten(&mut self, bound: Units, method: Method) {
        if bound.max(self.revenue) < self.bound {
            (self.bound, self.effort.method) = (bound.max(self.revenue), Some(method));
        }
    }
}
