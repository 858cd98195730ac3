//! The solver and the follower on a game, whoever its customers are.

use stackmst::{Cost, Profit, Settings, Solution, follow_after_fall, follow_today};

use crate::error::{Error, Result};
use crate::game::Game;

impl Game {
    pub(crate) fn solve(&self, settings: &Settings) -> Result<Solution> {
        let instance = self.instance();
        stackmst::solve(instance, settings).map_err(|error| Error::of_solve(instance, error))
    }

    /// What today's prices earn, whatever the rules for new ones.
    pub(crate) fn profit_today(&self) -> Result<Profit> {
        Ok(follow_today(self.instance()).map_err(Error::input)?.profit)
    }

    /// What a solution's prices earn once all true red costs have fallen by `percent`.
    pub(crate) fn profit_after_fall(&self, solution: &Solution, percent: Cost) -> Result<Profit> {
        let reply = follow_after_fall(self.instance(), solution.offers(), percent);
        Ok(reply.map_err(Error::input)?.profit)
    }
}
