//! Good forests without a proof.
//!
//! Runs of annealing start from the best forest, from the relaxation's rounded solution, or from a
//! random undercutting of the competitor. Tables then find the best mix of their results and the
//! best forest, so a run that is better in one region and worse in another still helps.

mod anneal;
mod starts;
mod tree;

use stackmst_dp::{Halt, Limits, Random};
use stackmst_graph::{Game, Level};

use crate::Standing;
use crate::relax::Point;
use crate::subgame::Subgame;
pub(crate) use anneal::{Schedule, anneal};
pub(crate) use starts::{greedy, round};

/// The work of a run per edge: at first, and once runs have doubled as far as they do.
const SHORTEST_RUN: u64 = 100;
const LONGEST_RUN: u64 = 1600;
/// No run is longer, which is a fraction of a second.
const MOST_WORK: u64 = 8_000_000;

pub(crate) struct Explorer<'a> {
    game: &'a Game,
    limits: &'a Limits,
    random: Random,
    rounds: u32,
}

impl<'a> Explorer<'a> {
    pub(crate) fn new(game: &'a Game, limits: &'a Limits) -> Explorer<'a> {
        Explorer { game, limits, random: Random::new(0), rounds: 0 }
    }

    /// Makes two runs side by side, and mixes them. Returns the work.
    pub(crate) fn explore(
        &mut self,
        point: Option<&Point>,
        standing: &mut Standing,
    ) -> Result<u64, Halt> {
        let game = self.game;
        let edges = (game.blue().len() + game.red().len()) as u64;
        let work =
            (edges * LONGEST_RUN.min(SHORTEST_RUN << (self.rounds / 3).min(8))).min(MOST_WORK);
        let fresh = match point {
            _ if self.rounds == 0 => greedy(game),
            Some(point) if self.rounds % 2 == 1 => round(game, point),
            _ => self.undercut(),
        };
        // Where a run is too short to settle, heat only does harm.
        let warmth = (work as f32 / (SHORTEST_RUN * edges) as f32).min(1.0);
        let mut schedule = |most: f32| Schedule {
            heat: most * warmth * self.random.fraction(),
            work,
            seed: self.random.bits(),
        };
        let runs = vec![(standing.bought().to_vec(), schedule(0.25)), (fresh, schedule(0.1))];
        let found = self
            .limits
            .map(true, runs, |(start, schedule)| anneal(game, &start, schedule, self.limits));
        self.rounds += 1;

        let (mut mix, mut spent) = (Subgame::new(game), 2 * work);
        mix.allow_forest(standing.bought());
        for forest in &found {
            mix.allow_forest(forest);
            standing.offer(game, forest);
        }
        self.limits.check()?;
        if let Some(mixed) = mix.solve(work / 2 + 100 * edges, &mut spent, self.limits)? {
            standing.offer(game, &mixed);
        }
        Ok(spent)
    }

    /// Offers the edges in a random order, at a random level or at their bottleneck if that is lower.
    fn undercut(&mut self) -> Vec<u32> {
        let (game, level) =
            (self.game, 1 + self.random.below(self.game.top_level() as usize) as Level);
        let offer = |(edge, &[a, b]): (u32, &[u32; 2])| (level.min(game.bottleneck(a, b)), edge);
        let mut offers: Vec<(Level, u32)> = (0..).zip(game.blue()).map(offer).collect();
        self.random.shuffle(&mut offers);
        starts::at_levels(game, offers)
    }
}
