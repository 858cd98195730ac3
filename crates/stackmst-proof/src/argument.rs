//! The proof of one block's bound.

use std::fmt;
use std::sync::Arc;

use stackmst_graph::{Game, Units};

use crate::numbers::Numbers;

/// The rule by which a block is bounded, with its number in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Savings = 1,
    FixedPrice = 2,
    LazyPrice = 3,
    Branching = 4,
    ThinnedLazyPrice = 5,
}

/// Why no forest of a game earns more than [`Argument::bound`]. A clone shares its data.
#[derive(Clone, PartialEq, Eq)]
pub struct Argument {
    pub(crate) rule: Rule,
    bound: Units,
    /// The edges of the game, and then what the rule needs.
    pub(crate) parts: Arc<[Numbers]>,
}

impl Argument {
    pub(crate) fn new(
        rule: Rule,
        game: &Game,
        bound: Units,
        body: impl IntoIterator<Item = Numbers>,
    ) -> Argument {
        let mut edges = Numbers::default();
        game.red().iter().for_each(|edge| edges.extend(&edge.ends));
        edges.push_count(game.blue().len());
        edges.extend(game.blue().as_flattened());
        Argument { rule, bound, parts: [edges].into_iter().chain(body).collect() }
    }

    /// The argument for [`Game::upper_bound`], which needs no search.
    pub fn savings(game: &Game) -> Argument {
        Argument::new(Rule::Savings, game, game.upper_bound(), [])
    }

    /// The bound on the profit that it is meant to show.
    pub fn bound(&self) -> Units {
        self.bound
    }

    /// Its size before compression.
    pub fn bytes(&self) -> usize {
        self.parts.iter().map(|part| part.0.len()).sum()
    }
}

impl fmt::Debug for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} argument for {} in {} bytes", self.rule, self.bound, self.bytes())
    }
}
