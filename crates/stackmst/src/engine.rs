//! The engines that a user can name.

use std::fmt;
use std::str::FromStr;

/// How each block is solved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Chooses per block, and changes course when a choice does not pay.
    #[default]
    Auto,
    /// Tables with prices fixed at the leaves: best with few distinct costs.
    FixedPrice,
    /// Tables with prices left open: best with many distinct costs.
    LazyPrice,
    /// The paper's Theorem 3.
    IMatrix,
    /// The paper's Theorem 2, for graphs of treewidth 2.
    SeriesParallel,
    /// Every forest of blue edges, for blocks with at most 25 of them.
    Exhaustive,
}

impl Engine {
    /// All engines.
    pub const ALL: &[Engine] = &[
        Engine::Auto,
        Engine::FixedPrice,
        Engine::LazyPrice,
        Engine::IMatrix,
        Engine::SeriesParallel,
        Engine::Exhaustive,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Auto => "auto",
            Engine::FixedPrice => "fixed-price",
            Engine::LazyPrice => "lazy-price",
            Engine::IMatrix => "i-matrix",
            Engine::SeriesParallel => "series-parallel",
            Engine::Exhaustive => "exhaustive",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Engine`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no engine {0:?}; the engines are {names}", names = names())]
pub struct UnknownEngine(String);

fn names() -> String {
    Engine::ALL.iter().map(|engine| engine.name()).collect::<Vec<_>>().join(", ")
}

impl FromStr for Engine {
    type Err = UnknownEngine;

    fn from_str(name: &str) -> Result<Engine, UnknownEngine> {
        let found = Engine::ALL.iter().find(|engine| engine.name() == name);
        found.copied().ok_or_else(|| UnknownEngine(name.to_owned()))
    }
}
