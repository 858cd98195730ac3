//! Good forests without a proof.
//!
//! Runs of annealing start from the best forest, from the relaxation's rounded solution, from greedy
//! stars, or from a random undercutting of the competitor. Tables then recombine their results with
//! the best forest, so a run that is better in one region and worse in another still helps.

mod anneal;
mod exchange;
mod paths;
mod stars;
mod starts;
mod values;

use stackmst_graph::{Game, Level};
use stackmst_runtime::{Halt, Limits, Random};

use crate::context::{Context, Event};
use crate::subgame::Subgame;
use crate::subsolver::{Board, Subsolver, Turn};
use crate::{Standing, Tuning};
pub(crate) use anneal::{Schedule, anneal};
pub(crate) use paths::near;
pub(crate) use starts::{greedy, round};

pub(crate) struct LocalSearch {
    random: Random,
    rounds: u32,
}

impl LocalSearch {
    pub(crate) fn new() -> LocalSearch {
        LocalSearch { random: Random::new(0), rounds: 0 }
    }

    /// Makes two runs side by side, and recombines them. Returns the work.
    fn round(&mut self, context: &Context<'_>, board: &mut Board) -> Result<u64, Halt> {
        let (Context { game, limits, tuning, .. }, edges) = (context, context.edge_count());
        let doublings = (self.rounds / tuning.rounds_per_doubling).min(tuning.most_doublings);
        let work = ((edges * tuning.shortest_run_per_edge) << doublings).min(tuning.longest_run);
        let point = board.relaxed.as_ref().map(|relaxed| &*relaxed.point);
        let from_stars = self.rounds % tuning.rounds_per_star_start == 1;
        let fresh = match point {
            _ if self.rounds == 0 => greedy(game),
            _ if from_stars => self.best_stars(context),
            Some(point) if self.random.fraction() < tuning.guided_share => round(game, point),
            _ => self.undercut(game),
        };
        // Where a run is too short to settle, heat only does harm.
        let warmth = (work as f32 / (tuning.shortest_run_per_edge * edges) as f32).min(1.0);
        let mut schedule = |most: f32| Schedule {
            heat: most * warmth * self.random.fraction(),
            work,
            seed: self.random.bits(),
        };
        let standing = &mut board.standing;
        standing.accept(game, &fresh);
        let runs = vec![
            (standing.bought().to_vec(), schedule(tuning.incumbent_heat)),
            (fresh, schedule(tuning.fresh_heat)),
        ];
        let found = limits.map(true, runs, |(start, schedule)| anneal(context, &start, schedule));
        self.rounds += 1;

        let (mut mix, mut spent) = (Subgame::new(context), found.len() as u64 * work);
        spent += u64::from(from_stars) * tuning.star_tries * tuning.star_work_per_edge * edges;
        mix.allow_forest(standing.bought());
        for forest in &found {
            mix.allow_forest(forest);
            standing.accept(game, forest);
        }
        limits.check()?;
        let budget = work + tuning.setup_work_per_edge * edges;
        if let Some(mixed) = mix.solve(budget, &mut spent)? {
            context.note(Event::Recombination);
            standing.accept(game, &mixed);
        }
        Ok(spent)
    }

    /// The best of some starts from stars, each at a random level below the top.
    fn best_stars(&mut self, context: &Context<'_>) -> Vec<u32> {
        let (game, mut best) = (context.game, Standing::new(context.game));
        for _ in 0..context.tuning.star_tries {
            let level = 1 + self.random.below(game.top_level() as usize - 1) as Level;
            best.accept(game, &stars::stars(game, level, &mut self.random));
            if context.limits.check().is_err() {
                break;
            }
        }
        best.bought().to_vec()
    }

    /// Offers the edges in a random order, at a random level or at their bottleneck if that is lower.
    fn undercut(&mut self, game: &Game) -> Vec<u32> {
        let level = 1 + self.random.below(game.top_level() as usize) as Level;
        let offer = |(edge, &[a, b]): (u32, &[u32; 2])| (level.min(game.bottleneck(a, b)), edge);
        let mut offers: Vec<(Level, u32)> = (0..).zip(game.blue()).map(offer).collect();
        self.random.shuffle(&mut offers);
        starts::at_levels(game, offers)
    }
}

impl Standing {
    /// Looks for a better forest by local search alone, with about this much `work`.
    pub fn search_locally(&mut self, game: &Game, work: u64, limits: &Limits) -> Result<(), Halt> {
        let (context, mut board) =
            (Context::new(game, limits, Tuning::DEFAULT), Board::new(self.clone()));
        let turn = LocalSearch::new().advance(work, &context, &mut board);
        *self = board.standing;
        turn.map(|turn| self.record_work(turn.work))
    }
}

impl Subsolver for LocalSearch {
    fn advance(
        &mut self,
        work: u64,
        context: &Context<'_>,
        board: &mut Board,
    ) -> Result<Turn, Halt> {
        let (before, mut spent) = (board.standing.profit(), 0);
        while spent < work && !board.standing.is_proven() {
            spent += self.round(context, board)?;
        }
        Ok(Turn { work: spent, fruitless: board.standing.profit() == before })
    }
}
