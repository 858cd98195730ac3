//! How prices stand up to change: figures that take further solves.

use stackmst::{Cost, Fragility, Solution};
use stackmst_report::FALLS;

use crate::error::{Error, Result};
use crate::game::Game;
use crate::job::{Depth, Job};
use crate::options::quantity::count;

/// The work of about a quarter of a second: a summary should not keep its reader waiting.
const QUICK_WORK: u64 = 6_000_000;
/// A game with a margin may take this many times the work of the one that was solved.
const WORK_PER_FALL: u64 = 2;

/// What further solves say about a solution.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Assessment {
    /// The profit if all competitors' prices fall, beside that of the best list for that margin.
    pub fragility: Vec<Fragility>,
}

impl Job {
    /// Assesses `solution`, within the job's limits and the work that `depth` allows.
    pub fn assess(&self, game: &Game, solution: &Solution, depth: Depth) -> Result<Assessment> {
        let instance = game.instance();
        let more = solution.stats.work.saturating_mul(WORK_PER_FALL * FALLS.len() as u64);
        let work = QUICK_WORK.saturating_add(if depth == Depth::Full { more } else { 0 });
        let work = work.min(self.options.parsed("work-limit", count)?.unwrap_or(u64::MAX));
        let settings = self.further_limits()?.work_limit(work).build().map_err(Error::input)?;
        let falls = FALLS.map(Cost::from);
        // A fall adds decimal places. Costs with no room for them lose these figures, not the result.
        let fragility = stackmst::fragility(instance, solution.offers(), &settings, &falls);
        Ok(Assessment { fragility: fragility.unwrap_or_default() })
    }
}
