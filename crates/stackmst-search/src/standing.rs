//! What is known about one game: its best forest, and a proven bound.
//!
//! Every claim of every method passes through here, and is held against the others. A bound below
//! a profit that a forest earns is a bug, and ends in a panic rather than in a false proof.

use stackmst_dp::Optimum;
use stackmst_graph::{Game, Units};
use stackmst_proof::Argument;

use crate::Method;
use crate::history::History;

/// The work behind a [`Standing`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Effort {
    /// The method that last tightened the bound.
    pub method: Option<Method>,
    /// The width of the last plan; 0 if the game is so wide that none was made.
    pub width: u64,
    /// Whether the game is too wide for tables.
    pub too_wide: bool,
    /// The rows of all tables of the run that finished, if one did.
    pub rows: u64,
    /// The rows of the largest of those tables.
    pub largest_table: u64,
    /// The nodes of branch and bound.
    pub nodes: u64,
    /// The cuts that were added to the linear program.
    pub cuts: u64,
    /// Its bound before any branching, if it was solved.
    pub root_bound: Option<Units>,
    /// All work, in the unit of budgets.
    pub work: u64,
}

/// The best forest of a game so far, and a proven bound. Its profit only rises, and the bound only falls.
#[derive(Clone, Debug)]
pub struct Standing {
    bought: Vec<u32>,
    profit: Units,
    /// The own costs of the bought edges.
    outlay: Units,
    bound: Units,
    evidence: Option<Evidence>,
    pub(crate) effort: Effort,
}

/// What a proof of the bound can be written from.
#[derive(Clone, Debug)]
enum Evidence {
    Tables(Argument),
    Branching(History),
}

impl Standing {
    /// Nothing sold, and [`Game::upper_bound`].
    pub fn new(game: &Game) -> Standing {
        let bound = game.upper_bound();
        Standing {
            bought: Vec::new(),
            profit: 0,
            outlay: 0,
            bound,
            evidence: None,
            effort: Effort::default(),
        }
    }

    /// The best forest.
    pub fn bought(&self) -> &[u32] {
        &self.bought
    }

    /// Its profit and its own costs together, which is what the follower pays.
    pub fn revenue(&self) -> Units {
        self.profit + self.outlay
    }

    /// What it earns.
    pub fn profit(&self) -> Units {
        self.profit
    }

    /// No forest has a higher profit.
    pub fn bound(&self) -> Units {
        self.bound
    }

    /// Whether the forest is proven best.
    pub fn is_proven(&self) -> bool {
        self.profit == self.bound
    }

    /// The argument for the bound, after a [`Search::with_proof`](crate::Search::with_proof) or an
    /// engine that logs its run. It is `None` while the bound is [`Game::upper_bound`].
    pub fn proof(&self, game: &Game) -> Option<Argument> {
        Some(match self.evidence.as_ref()? {
            Evidence::Tables(argument) => argument.clone(),
            Evidence::Branching(history) => history.argument(game, self.bound),
        })
    }

    /// The work so far.
    pub fn effort(&self) -> &Effort {
        &self.effort
    }

    /// Counts work that has changed nothing.
    pub fn record_work(&mut self, work: u64) {
        self.effort.work += work;
    }

    /// Records what a search on this game has counted of its linear program.
    pub fn record_relaxation(&mut self, cuts: u64, root_bound: Option<Units>) {
        (self.effort.cuts, self.effort.root_bound) = (cuts, root_bound);
    }

    /// Prices these blue edges, and keeps them if they are a forest that earns more. This is for
    /// guesses; an algorithm's result goes to [`Standing::accept`].
    pub fn offer(&mut self, game: &Game, bought: &[u32]) {
        self.keep_if_better(game, bought);
    }

    /// Prices a forest, and keeps it if it earns more. Panics if the edges hold a cycle.
    pub fn accept(&mut self, game: &Game, forest: &[u32]) {
        self.keep_if_better(game, forest).expect("bug: a forest holds a cycle");
    }

    /// Withdraws the edges that sell at a loss first. Returns `None` if there is a cycle.
    fn keep_if_better(&mut self, game: &Game, edges: &[u32]) -> Option<()> {
        let forest = if game.is_plain() { edges.to_vec() } else { game.without_losses(edges)? };
        let profit = game.profit(&forest)?;
        if profit > self.profit {
            self.outlay = forest.iter().map(|&edge| game.own_cost(edge)).sum();
            (self.profit, self.bought) = (profit, forest);
            self.check();
        }
        Some(())
    }

    /// Offers what sells at the best single price, and what sells with every edge at its bottleneck.
    pub fn offer_quick(&mut self, game: &Game) {
        if !self.is_proven() {
            self.accept(game, &game.single_price_forest());
            self.accept(game, &crate::local::greedy(game));
        }
    }

    /// Takes the result of an exact engine on this game.
    pub fn settle(&mut self, optimum: Optimum) {
        assert!(
            (self.profit..=self.bound).contains(&optimum.profit),
            "bug: an optimum is out of bounds"
        );
        let effort = &mut self.effort;
        (effort.width, effort.rows, effort.largest_table) =
            (optimum.width, optimum.rows, optimum.largest_table);
        effort.work += optimum.work;
        self.evidence = optimum.proof.map(Evidence::Tables);
        self.outlay = optimum.revenue - optimum.profit;
        (self.profit, self.bound, self.bought) = (optimum.profit, optimum.profit, optimum.bought);
    }

    /// Takes a bound on all forests.
    pub(crate) fn bound_all(&mut self, bound: Units, method: Method, history: Option<&History>) {
        if bound < self.bound {
            (self.bound, self.effort.method) = (bound, Some(method));
            self.evidence = history.cloned().map(Evidence::Branching);
            self.check();
        }
    }

    /// Takes a bound on the forests that beat the best one; `None` if there is no such forest.
    pub(crate) fn bound_better(
        &mut self,
        bound: Option<Units>,
        method: Method,
        history: Option<&History>,
    ) {
        self.bound_all(bound.map_or(self.profit, |bound| bound.max(self.profit)), method, history);
    }

    /// Takes over what a `copy` of the standing `before` has gained.
    pub(crate) fn merge(&mut self, before: &Standing, copy: Standing) {
        let proves = copy.is_proven() && !self.is_proven();
        if copy.profit > self.profit || proves && copy.profit == self.profit {
            (self.profit, self.outlay, self.bought) = (copy.profit, copy.outlay, copy.bought);
        }
        if copy.bound < self.bound || proves && copy.bound == self.bound {
            (self.bound, self.evidence, self.effort.method) =
                (copy.bound, copy.evidence, copy.effort.method);
        }
        self.effort.nodes += copy.effort.nodes - before.effort.nodes;
        if copy.effort.rows != before.effort.rows {
            (self.effort.width, self.effort.rows, self.effort.largest_table) =
                (copy.effort.width, copy.effort.rows, copy.effort.largest_table);
        }
        self.check();
    }

    fn check(&self) {
        let Standing { profit, bound, .. } = self;
        assert!(profit <= bound, "bug: a forest earns {profit}, above the proven bound {bound}");
    }
}
