//! Solving one biconnected component of the instance again, after a change.
//!
//! Prices are set by cycles, so a change leaves the other components as they are. Within this one,
//! a block that presolve finds unchanged keeps its optimum. A changed block takes over the plan of
//! the block that it came from, and the joins that the change does not reach.

use stackmst_dp::JoinMemo;
use stackmst_graph::{Block, Color, Cost, EdgeId, Instance, Presolved, Units};
use stackmst_runtime::{Halt, Limits};
use stackmst_search::{Effort, Search, Standing};

use super::money::{ENDLESS, Money, Range};
use super::plan::SharedPlan;
use crate::budget;

/// A what-if.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    /// The blue edge is gone.
    Without(EdgeId),
    /// The red edge's cost is cut.
    Cut(EdgeId),
    /// All red costs are cut.
    CutAll,
}

/// A component with blue edges, and what the first solve found in it.
#[derive(Default)]
pub(super) struct Piece {
    /// Its blue edges, and its part of the red minimum spanning forest, by rising id.
    pub(super) edges: Vec<EdgeId>,
    /// The prices, by position in `edges`.
    pub(super) prices: Vec<(EdgeId, Cost)>,
    pub(super) optimum: Range,
    /// Of the block that took the most work.
    pub(super) effort: Effort,
}

impl Piece {
    /// The piece as a game of its own, in which edge i stands for `self.edges[i]`.
    fn instance(&self, whole: &Instance, money: Money, change: Option<Change>) -> Instance {
        let outsider = match change {
            Some(Change::Cut(id)) if self.edges.binary_search(&id).is_err() => Some(id),
            _ => None,
        };
        let edges = self.edges.iter().copied().chain(outsider).map(|id| {
            let mut edge = whole.edge(id);
            let is_cut = [Change::Cut(id), Change::CutAll].map(Some).contains(&change);
            match edge.color {
                Color::Red(cost) if is_cut => edge.color = Color::Red(money.cut(cost)),
                // A loop is never bought, and keeps the other edges' numbers.
                _ if change == Some(Change::Without(id)) => edge.v = edge.u,
                _ => {}
            }
            edge
        });
        let unit = money.unit_loop(whole.edge(self.edges[0]));
        whole.select(edges.chain([unit])).expect("a part has no more digits than the whole")
    }
}

/// A block of the unchanged piece.
struct Solved {
    block: Block,
    profit: Units,
    /// `None` where tables did not solve the piece.
    plan: Option<SharedPlan>,
}

/// A piece with a proven optimum, ready for changes.
pub(super) struct Resolver<'a> {
    whole: &'a Instance,
    money: Money,
    piece: &'a Piece,
    memo: &'a JoinMemo,
    blocks: Vec<Solved>,
    /// For each edge of the piece, the block that has it.
    homes: Vec<Option<usize>>,
}

impl<'a> Resolver<'a> {
    /// Prepares for about this many `changes`.
    pub(super) fn new(
        whole: &'a Instance,
        money: Money,
        piece: &'a Piece,
        changes: usize,
        memo: &'a JoinMemo,
        limits: &Limits,
    ) -> Resolver<'a> {
        let mut resolver =
            Resolver { whole, money, piece, memo, blocks: Vec::new(), homes: Vec::new() };
        if whole.rules().budget.is_some() {
            return resolver;
        }
        let instance = piece.instance(whole, money, None);
        let presolved = Presolved::new(&instance).expect("a component has the rivals of its edges");
        let forests = presolved.forests(&piece.prices).expect("the prices are of blue edges");
        let blue_edges = instance.blue_edges().count();
        let (mut blocks, mut homes) = (Vec::new(), vec![None; piece.edges.len()]);
        for (block, forest) in presolved.blocks().iter().zip(forests) {
            block.origins().iter().for_each(|edge| homes[edge.index()] = Some(blocks.len()));
            // The changes fall on the blocks by their size.
            let resolves = changes * block.origins().len() / blue_edges;
            blocks.push(Solved {
                block: block.clone(),
                profit: block.game().profit(&forest).expect("the follower buys no cycle"),
                plan: SharedPlan::find(block.game(), &piece.effort, resolves, limits),
            });
        }
        let profit =
            presolved.settled_profit() + blocks.iter().map(|own| own.profit).sum::<Units>();
        let profit = money.units(presolved.decimal(profit));
        assert_eq!(piece.optimum, Range { low: profit, high: profit }, "bug: blocks do not add up");
        (resolver.blocks, resolver.homes) = (blocks, homes);
        resolver
    }

    /// The optimum of the changed piece, and what kept it from a proof. Takes its work from `left`.
    pub(super) fn optimum(
        &self,
        change: Change,
        limits: &Limits,
        left: &mut u64,
    ) -> (Range, Result<(), Halt>) {
        let (instance, money) =
            (self.piece.instance(self.whole, self.money, Some(change)), self.money);
        let range =
            |low: Cost, high: Cost| Range { low: money.units(low), high: money.units(high) };
        // An edge that must be on offer may be the only rival of others.
        let unbounded = (Range { low: ENDLESS, high: ENDLESS }, Ok(()));
        if instance.rules().budget.is_some() {
            let found = budget::enclose(&instance, &self.piece.prices, limits, Some(*left));
            let Ok(found) = found else { return unbounded };
            *left = left.saturating_sub(found.work);
            let outcome = found.stop.map_or(Ok(()), |stop| Err(Halt::Stop(stop)));
            return (range(found.profit, found.bound), outcome);
        }
        let Ok(presolved) = Presolved::new(&instance) else { return unbounded };
        let settled = presolved.settled_profit();
        let (mut total, mut outcome) = (Range { low: settled, high: settled }, Ok(()));
        for block in presolved.blocks() {
            let source = self.source(block);
            let is_same = |old: &&Solved| {
                old.block.origins() == block.origins() && old.block.game() == block.game()
            };
            let (low, high) = match source.filter(is_same) {
                Some(old) => (old.profit, old.profit),
                None => {
                    let mut standing = Standing::new(block.game());
                    outcome = outcome.and(self.solve(block, source, &mut standing, limits, *left));
                    *left = left.saturating_sub(standing.effort().work);
                    (standing.profit(), standing.bound())
                }
            };
            total = Range { low: total.low + low, high: total.high + high };
        }
        (range(presolved.decimal(total.low), presolved.decimal(total.high)), outcome)
    }

    /// The largest old block that shares an edge with `block`.
    fn source(&self, block: &Block) -> Option<&Solved> {
        let homes = block.origins().iter().filter_map(|edge| self.homes[edge.index()]);
        homes.map(|home| &self.blocks[home]).max_by_key(|old| old.block.origins().len())
    }

    fn solve(
        &self,
        block: &Block,
        source: Option<&Solved>,
        standing: &mut Standing,
        limits: &Limits,
        most: u64,
    ) -> Result<(), Halt> {
        limits.check()?;
        let mut positions = vec![None; self.piece.edges.len()];
        (0..).zip(block.origins()).for_each(|(at, edge)| positions[edge.index()] = Some(at));
        let sold = self.piece.prices.iter().filter_map(|(edge, _)| positions[edge.index()]);
        standing.offer(block.game(), &sold.collect::<Vec<u32>>());
        if standing.is_proven() {
            return Ok(());
        }
        if let Some(Solved { block: old, plan: Some(plan), .. }) = source {
            let counterpart = |edge: u32| positions[old.origins()[edge as usize].index()];
            if let Some(optimum) = plan.solve(block.game(), counterpart, self.memo, limits) {
                standing.settle(optimum);
                return Ok(());
            }
        }
        let mut search = Search::new(block.game(), None, limits);
        while !standing.is_proven() {
            let left = most.checked_sub(standing.effort().work).filter(|&left| left > 0);
            search.step_within(standing, left.ok_or(Halt::Budget)?)?;
        }
        Ok(())
    }
}
