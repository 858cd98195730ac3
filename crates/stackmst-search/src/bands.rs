//! A bound from several games with few costs, for a game of low width with many.
//!
//! Revenue is a sum over levels: each step up in cost is paid once for every edge that sells at that
//! level or above. So if the steps are dealt out to several games, each forest earns in those
//! together what it earns in the whole, and the sum of their optima is a bound. Moving a step to a
//! lower level only raises that sum.
//!
//! The levels are cut into bands, whose steps move to their lowest level, and the bands are dealt
//! out in turn. Each game then has few costs, and the fixed-price engine solves it fast. More games
//! make the bands narrower, and more bands per game make the games agree better.

use stackmst_dp::{Halt, Limits, Tables};
use stackmst_graph::{Game, Units};

use crate::subgame::SETUP_WORK;
use crate::{Method, Standing, plan_for};

/// A game needs this many times more distinct costs than each of its smaller games has.
const LEAST_SAVING: usize = 4;
const FIRST_COSTS: usize = 6;
/// The first deal gets this many times less work than the search, and each later one half as much.
const FIRST_DIVISOR: u64 = 3;

/// One way to deal out the steps in cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deal {
    pub(crate) games: usize,
    /// The bands of each game.
    pub(crate) costs: usize,
}

impl Deal {
    /// The band of each step, with its height. Bands are even in the square roots of the heights,
    /// which loses the least if prices are spread like the red costs.
    fn steps(self, game: &Game) -> impl Iterator<Item = (usize, Units)> {
        let heights = || game.costs().windows(2).map(|pair| pair[1] - pair[0]);
        let total: f64 = heights().map(|height| (height as f64).sqrt()).sum();
        let (bands, mut below) = (self.games * self.costs, 0.0);
        heights().map(move |height| {
            let band = (below / total * bands as f64) as usize;
            below += (height as f64).sqrt();
            (band.min(bands - 1), height)
        })
    }

    /// The cost of each level with only the steps of the chosen bands.
    fn costs(self, game: &Game, chosen: impl Fn(usize) -> bool) -> Vec<Units> {
        let steps: Vec<(usize, Units)> = self.steps(game).collect();
        let (mut costs, mut cost) = (vec![0], 0);
        for band in steps.chunk_by(|a, b| a.0 == b.0) {
            cost += if chosen(band[0].0) { band.iter().map(|step| step.1).sum() } else { 0 };
            costs.resize(costs.len() + band.len(), cost);
        }
        costs
    }

    /// What a forest earns in all the games together.
    fn value(self, game: &Game, bought: &[u32]) -> Units {
        let (costs, levels) = (self.costs(game, |_| true), game.price_levels(bought));
        levels
            .into_iter()
            .flatten()
            .map(|level| costs[level as usize])
            .fold(0, Units::saturating_add)
    }

    /// The optimum of one of the games, its forest, and the work, if that is within `budget`.
    pub(crate) fn solve(
        self,
        game: &Game,
        number: usize,
        budget: u64,
        limits: &Limits,
    ) -> Result<(Units, Vec<u32>, u64), Halt> {
        let reduced = game.with_costs(&self.costs(game, |band| band % self.games == number));
        let mut bought: Vec<u32> = reduced.settled.iter().map(|edge| edge.index() as u32).collect();
        let mut revenue = reduced.settled_revenue;
        let mut work = SETUP_WORK * (game.blue().len() + game.red().len()) as u64;
        for block in &reduced.blocks {
            let layout = plan_for(block.game(), None, limits)?;
            work += layout.effort();
            let optimum = Tables::fixed_price(layout, limits)?.run(budget.saturating_sub(work))?;
            let origin = |&edge: &u32| block.origins()[edge as usize].index() as u32;
            bought.extend(optimum.bought.iter().map(origin));
            (revenue, work) = (revenue + optimum.revenue, work.saturating_add(optimum.work));
        }
        Ok((revenue, bought, work))
    }
}

/// Ever finer deals of one game.
pub(crate) struct Bands {
    deal: Deal,
    /// The games of the deal that are solved, and the sum of their optima.
    solved: usize,
    sum: Units,
    /// The work that may be spent, and what one game is expected to take.
    credit: i64,
    expected: u64,
    divisor: u64,
}

impl Bands {
    /// `expected` is the work of the tables if the game had five costs.
    pub(crate) fn new(expected: u64) -> Bands {
        let deal = Deal { games: 2, costs: FIRST_COSTS };
        Bands { deal, solved: 0, sum: 0, credit: 0, expected, divisor: FIRST_DIVISOR }
    }

    /// Takes its share of the `work` that the search has spent. It saves up until it can pay for
    /// two games, so it costs nothing where even those are out of reach.
    pub(crate) fn advance(
        &mut self,
        game: &Game,
        work: u64,
        standing: &mut Standing,
        limits: &Limits,
    ) -> Result<(), Halt> {
        self.credit += (work / self.divisor) as i64;
        while self.credit / 2 > self.expected.min(i64::MAX as u64) as i64
            && LEAST_SAVING * self.deal.costs <= game.top_level() as usize
            && !standing.is_proven()
        {
            if self.solved == 0 {
                self.narrow(game, standing);
            }
            let (deal, budget) = (self.deal, 4 * self.expected);
            let pair = vec![self.solved, self.solved + 1];
            let results = limits.map(true, pair, |number| deal.solve(game, number, budget, limits));
            let results: Vec<_> = match results.into_iter().collect() {
                Err(Halt::Budget) => {
                    (self.credit, self.expected) = (self.credit - 2 * budget as i64, budget);
                    continue;
                }
                results => results?,
            };
            for (revenue, bought, work) in results {
                standing.offer(game, &bought);
                (self.solved, self.sum) = (self.solved + 1, self.sum.saturating_add(revenue));
                self.credit -= work as i64;
                self.expected = self.expected.midpoint(work);
            }
            if self.solved == deal.games {
                self.finish(game, standing);
            }
        }
        Ok(())
    }

    /// Takes so many games that the bands add at most a third of the gap to the best forest.
    fn narrow(&mut self, game: &Game, standing: &Standing) {
        let most = standing.revenue() + (standing.bound() - standing.revenue()) / 3;
        while self.deal.value(game, standing.bought()) > most
            && self.deal.games < game.top_level() as usize
        {
            self.deal.games += self.deal.games.div_ceil(8) * 2;
        }
    }

    /// Takes the bound. If it is mostly due to games that disagree, the next deal has more costs.
    fn finish(&mut self, game: &Game, standing: &mut Standing) {
        let (sum, value) =
            (std::mem::take(&mut self.sum), self.deal.value(game, standing.bought()));
        standing.tighten(sum, Method::FixedPrice);
        if sum - value >= value - standing.revenue() {
            self.deal = Deal { games: 2, costs: self.deal.costs * 3 / 2 };
            self.expected *= 2;
        }
        (self.solved, self.divisor) = (0, 2 * self.divisor);
    }
}
