//! Tables on a part of a game: a few prices for some of the blue edges.
//!
//! Fewer edges make the width fall, and fewer prices make the tables small. With the prices of a
//! few good forests this finds the best mix of them. With all that the relaxation has not ruled out,
//! it is a proof.

use stackmst_dp::{Halt, Layout, Limits, Menu, Tables};
use stackmst_graph::{Block, Game, Level};

use crate::relax::{Domain, Point};

/// The work of presolving and planning, per edge.
pub(crate) const SETUP_WORK: u64 = 50;

/// One menu per blue edge of a game. An edge with no level is left out.
pub(crate) struct Subgame<'a> {
    game: &'a Game,
    menus: Vec<Menu>,
}

impl<'a> Subgame<'a> {
    pub(crate) fn new(game: &'a Game) -> Subgame<'a> {
        Subgame { game, menus: vec![Menu::default(); game.blue().len()] }
    }

    /// All that a domain allows, if that is little enough to be worth `budget`.
    pub(crate) fn allowed_by(game: &'a Game, domain: &Domain, budget: u64) -> Option<Subgame<'a>> {
        let levels =
            |edge: u32| domain.window(edge as usize).low..domain.window(edge as usize).high + 1;
        let left: usize = domain.live_edges().map(|edge| levels(edge).len()).sum();
        let all: usize = game.blue().iter().map(|&[a, b]| game.bottleneck(a, b) as usize).sum();
        (5 * left < 2 * all && 20 * (left as u64) < budget).then(|| {
            let mut subgame = Subgame::new(game);
            domain.live_edges().for_each(|edge| subgame.allow(edge, levels(edge)));
            domain.forced_edges().into_iter().for_each(|edge| subgame.force(edge));
            subgame
        })
    }

    /// The prices that a fractional tree makes much use of, and those of a forest.
    pub(crate) fn used_by(game: &'a Game, point: &Point, bought: &[u32]) -> Subgame<'a> {
        let mut subgame = Subgame::new(game);
        subgame.allow_forest(bought);
        for edge in 0..game.blue().len() {
            let used = point.of_edge(edge).iter().filter(|share| share.1 > 0.15);
            subgame.allow(edge as u32, used.map(|share| share.0));
        }
        subgame
    }

    fn allow(&mut self, edge: u32, levels: impl IntoIterator<Item = Level>) {
        self.menus[edge as usize].levels.extend(levels);
    }

    pub(crate) fn force(&mut self, edge: u32) {
        self.menus[edge as usize].forced = true;
    }

    /// Allows the edges of a forest at their prices.
    pub(crate) fn allow_forest(&mut self, bought: &[u32]) {
        let prices = self.game.price_levels(bought).unwrap_or_default();
        bought.iter().zip(prices).for_each(|(&edge, level)| self.allow(edge, [level]));
    }

    /// Returns a forest that earns no less than any whose Lemma 1 prices are on the menus. Adds its
    /// work to `spent`, and returns `None` if it does not fit `budget` or the memory.
    pub(crate) fn solve(
        &self,
        budget: u64,
        spent: &mut u64,
        limits: &Limits,
    ) -> Result<Option<Vec<u32>>, Halt> {
        match self.run_tables(budget, spent, limits) {
            Err(Halt::Infeasible) => Ok(Some(Vec::new())),
            Err(stop @ Halt::Stop(_)) => Err(stop),
            result => Ok(result.ok()),
        }
    }

    fn run_tables(&self, budget: u64, spent: &mut u64, limits: &Limits) -> Result<Vec<u32>, Halt> {
        let edges = (0..)
            .zip(&self.menus)
            .filter(|(_, menu)| !menu.levels.is_empty())
            .map(|(edge, _)| edge);
        let reduced = self.game.restricted_to(edges);
        let mut bought: Vec<u32> = reduced.settled.iter().map(|edge| edge.index() as u32).collect();
        let end = spent.saturating_add(budget);
        *spent += SETUP_WORK * self.menus.len() as u64;
        for block in &reduced.blocks {
            let left = end.saturating_sub(*spent);
            let mut layout = Layout::greedy(block.game(), limits)?;
            layout.improve(0.02, left / 8, limits)?;
            *spent += (left / 8).min((0.02 * layout.predicted_work()) as u64);
            let result = Tables::from_menus(layout, self.menus_of(block), limits)?.run(left);
            *spent += result.as_ref().map_or(left, |optimum| optimum.work);
            bought.extend(
                result?.bought.iter().map(|&edge| block.origins()[edge as usize].index() as u32),
            );
        }
        Ok(bought)
    }

    /// A block has only some of the levels, and each of its prices is among them. Other levels are
    /// rounded down.
    fn menus_of(&self, block: &Block) -> Vec<Menu> {
        let inner = block.game();
        let translate = |(origin, &[a, b]): (&stackmst_graph::EdgeId, &[u32; 2])| {
            let mut menu = self.menus[origin.index()].clone();
            for level in &mut menu.levels {
                let at_most = inner
                    .costs()
                    .partition_point(|&cost| cost <= self.game.costs()[*level as usize]);
                *level = (at_most as Level - 1).clamp(1, inner.bottleneck(a, b));
            }
            menu.levels.sort_unstable();
            menu.levels.dedup();
            menu
        };
        block.origins().iter().zip(inner.blue()).map(translate).collect()
    }
}
