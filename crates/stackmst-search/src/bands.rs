//! A bound from several games with few costs, for a game of low width with many.
//!
//! Revenue is a sum over levels: each step up in cost is paid once for every edge that sells at that
//! level or above. So if the steps are shared out among several games, and the own costs too, each
//! forest earns in those together what it earns in the whole, and the sum of their optima is a
//! bound. Moving a step to a lower level only raises that sum. This is Lagrangian decomposition.
//!
//! The levels are cut into bands, whose steps move to their lowest level, and the games take the
//! bands in turn. Each game then has few costs, and the fixed-price engine solves it fast. More games
//! make the bands narrower, and more bands per game make the games agree better.

use stackmst_dp::Tables;
use stackmst_graph::{Game, Units};
use stackmst_runtime::Halt;

use crate::context::{Context, Event};
use crate::subsolver::{Board, Subsolver, Turn};
use crate::tables::first_layout;
use crate::{Method, Standing, Tuning};

/// The games that are solved side by side. Their number is always a multiple of this.
const PAIR: usize = 2;

/// One way to share out the steps in cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Banding {
    pub(crate) games: usize,
    /// The bands of each game.
    pub(crate) costs: usize,
}

/// The result of one of the games.
pub(crate) struct Part {
    pub(crate) profit: Units,
    pub(crate) bought: Vec<u32>,
    work: u64,
}

impl Banding {
    /// The band of each step, with its height. Bands are even in the square roots of the heights,
    /// which loses the least if prices are spread like the red costs. A step belongs where it ends,
    /// so one that is taller than a band starts its own, and is not moved.
    fn steps(self, game: &Game) -> Vec<(usize, Units)> {
        let heights = || game.costs().windows(2).map(|pair| pair[1] - pair[0]);
        let total: f64 = heights().map(|height| (height as f64).sqrt()).sum();
        let (bands, mut below) = (self.games * self.costs, 0.0);
        let place = |height: Units| {
            below += (height as f64).sqrt();
            (((below / total * bands as f64) as usize).min(bands - 1), height)
        };
        heights().map(place).collect()
    }

    /// The cost of each level with only the steps of the chosen bands.
    fn costs(self, game: &Game, chosen: impl Fn(usize) -> bool) -> Vec<Units> {
        let (mut costs, mut cost) = (vec![0], 0);
        for band in self.steps(game).chunk_by(|a, b| a.0 == b.0) {
            cost += if chosen(band[0].0) { band.iter().map(|step| step.1).sum() } else { 0 };
            costs.resize(costs.len() + band.len(), cost);
        }
        costs
    }

    /// One game's part of each own cost. The parts of all games add up to the whole.
    fn own_costs(self, game: &Game, number: usize) -> Vec<Units> {
        let (games, number) = (self.games as Units, number as Units);
        let part = |own: Units| own / games + Units::from(number < own % games);
        (0..game.blue().len() as u32).map(|edge| part(game.own_cost(edge))).collect()
    }

    /// What moving the steps down adds to the revenue of a forest.
    fn excess(self, game: &Game, bought: &[u32]) -> f64 {
        let moved = self.costs(game, |_| true);
        let levels = game.price_levels(bought).expect("the incumbent is a forest");
        levels.iter().map(|&at| (moved[at as usize] - game.costs()[at as usize]) as f64).sum()
    }

    /// Solves one of the games within `budget`. Fails with [`Halt::TooLarge`] if its sums would not fit.
    pub(crate) fn solve(
        self,
        context: &Context<'_>,
        number: usize,
        budget: u64,
    ) -> Result<Part, Halt> {
        let Context { game, limits, tuning, .. } = context;
        let costs = self.costs(game, |band| band % self.games == number);
        let reduced =
            game.with_all_costs(&costs, &self.own_costs(game, number)).ok_or(Halt::TooLarge)?;
        let mut part = Part {
            profit: reduced.settled_profit,
            bought: reduced.settled.iter().map(|edge| edge.index() as u32).collect(),
            work: tuning.setup_work_per_edge * context.edge_count(),
        };
        for block in &reduced.blocks {
            let layout = first_layout(block.game(), None, limits, tuning)?;
            part.work += layout.effort();
            let left = budget.saturating_sub(part.work);
            let optimum = Tables::fixed_price(layout, limits)?.run(left)?;
            let origin = |&edge: &u32| block.origins()[edge as usize].index() as u32;
            part.bought.extend(optimum.bought.iter().map(origin));
            part.profit = part.profit.checked_add(optimum.profit).ok_or(Halt::TooLarge)?;
            part.work += optimum.work;
        }
        Ok(part)
    }
}

/// Ever finer bandings of one game.
pub(crate) struct Bands {
    banding: Banding,
    /// The games of the banding that are solved, and the sum of their optima.
    solved: usize,
    sum: Units,
    /// Work that was granted and not yet spent.
    savings: u64,
    /// What one game is expected to take.
    expected: Option<u64>,
    /// Whether the last bound was no better than that of the other methods.
    behind: bool,
}

impl Bands {
    pub(crate) fn new(tuning: &Tuning) -> Bands {
        let banding = Banding { games: PAIR, costs: tuning.first_band_costs };
        Bands { banding, solved: 0, sum: 0, savings: 0, expected: None, behind: false }
    }

    /// Whether the game has so many costs that bands save work. They have no proof rule, and price
    /// rules make a gain no sum of steps that all edges share.
    pub(crate) fn suits(context: &Context<'_>) -> bool {
        !context.proving
            && context.game.is_linear()
            && Bands::saves(context, context.tuning.first_band_costs)
    }

    fn saves(context: &Context<'_>, costs: usize) -> bool {
        context.tuning.least_band_saving * costs <= context.game.top_level() as usize
    }

    /// Takes so many games that the bands add only a part of the gap to the best forest.
    fn narrow(&mut self, context: &Context<'_>, standing: &Standing) {
        let Context { game, tuning, .. } = context;
        let most = tuning.band_excess_share * (standing.bound() - standing.profit()) as f64;
        while self.banding.excess(game, standing.bought()) > most
            && self.banding.games < game.top_level() as usize
        {
            let games = (self.banding.games as f64 * tuning.band_growth).ceil() as usize;
            self.banding.games = games.next_multiple_of(PAIR);
        }
    }

    /// Takes the bound. If it is mostly due to games that disagree, the next banding has more costs.
    fn finish(&mut self, context: &Context<'_>, standing: &mut Standing) {
        context.note(Event::BandsBound);
        let sum = std::mem::take(&mut self.sum);
        (self.solved, self.behind) = (0, sum >= standing.bound());
        standing.bound_all(sum, Method::FixedPrice, None);
        let excess = self.banding.excess(context.game, standing.bought());
        let disagreement = (sum - standing.profit()) as f64 - excess;
        if disagreement >= excess {
            context.note(Event::BandsRefined);
            let costs = (self.banding.costs as f64 * context.tuning.band_growth).ceil() as usize;
            self.banding = Banding { games: PAIR, costs };
        }
    }
}

impl Subsolver for Bands {
    /// Saves up until it can pay for a pair of games, so it costs nothing where those are out of reach.
    fn advance(
        &mut self,
        work: u64,
        context: &Context<'_>,
        board: &mut Board,
    ) -> Result<Turn, Halt> {
        let Board { standing, layout, .. } = board;
        let predicted = layout.as_ref().ok_or(Halt::TooWide)?.predicted_work() as u64;
        let mut expected = self.expected.unwrap_or(predicted).max(1);
        self.savings += work;
        let mut spent = 0;
        while self.savings.saturating_sub(spent) / PAIR as u64 >= expected
            && Bands::saves(context, self.banding.costs)
            && !standing.is_proven()
        {
            if self.solved == 0 {
                self.narrow(context, standing);
            }
            let (banding, budget) = (self.banding, context.tuning.band_overrun * expected);
            let pair = (self.solved..self.solved + PAIR).collect();
            let parts = context.limits.map(true, pair, |at| banding.solve(context, at, budget));
            let parts: Vec<Part> = match parts.into_iter().collect() {
                Err(Halt::Budget) => {
                    (spent, expected) = (spent + PAIR as u64 * budget, budget);
                    continue;
                }
                parts => parts?,
            };
            for part in parts {
                standing.accept(context.game, &part.bought);
                self.sum = self.sum.checked_add(part.profit).ok_or(Halt::TooLarge)?;
                (self.solved, spent) = (self.solved + 1, spent + part.work);
                expected = expected.midpoint(part.work).max(1);
            }
            if self.solved == banding.games {
                self.finish(context, standing);
            }
        }
        let overdraft = spent.saturating_sub(self.savings);
        (self.savings, self.expected) = (self.savings + overdraft - spent, Some(expected));
        Ok(Turn { work: work + overdraft, fruitless: self.behind })
    }
}
