//! A game after its competitors, or some of them, have cut their prices.

use stackmst::{Cost, Edge};

use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::Job;
use crate::options::quantity::percentage;

/// By how many percent a competitor's cost falls in a what-if, unless an option says.
const USUAL_CUT: u64 = 10;
/// The most competitors that a message names.
const NAMED_OWNERS: usize = 12;

fn is_same(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

impl Job {
    pub(crate) fn cut(&self) -> Result<Cost> {
        Ok(self.options.parsed("cut", percentage)?.unwrap_or(USUAL_CUT.into()))
    }

    /// `game` with the costs of the option `cut-owner` cut, or without that option all red costs.
    pub(crate) fn after_cut(&self, game: &Game) -> Result<Game> {
        let names = self.options.texts("cut-owner");
        let known = Vec::from_iter(game.network.owners.iter().flat_map(|owners| owners.red()));
        if let Some(name) = names.iter().find(|name| !known.iter().any(|own| is_same(own, name))) {
            let advice = match &known[..known.len().min(NAMED_OWNERS)] {
                [] => "name the owners with --color-column, --blue and --red".to_owned(),
                shown => format!("the competitors are {}", shown.join(", ")),
            };
            return Err(Error::input(format_args!(
                "--cut-owner: {name:?} owns no red edge; {advice}"
            )));
        }
        let is_named = |owner: &str| names.iter().any(|name| is_same(name, owner));
        let falls = |edge: Edge| names.is_empty() || game.owner(edge.id).is_some_and(is_named);
        let cheaper = game.instance().with_cut(self.cut()?, falls);
        let mut after = game.clone();
        after.network.instance =
            cheaper.map_err(|error| Error::input(format_args!("--cut: {error}")))?;
        Ok(after)
    }
}
