//! The relaxation of several customers under one price list.
//!
//! Each piece of a block has the relaxation of one customer, with all its cuts. Each blue edge has
//! a share p(e, l) for each level of its price, and one for being withdrawn, which add up to 1. Two kinds of
//! rows tie the trees to those:
//!
//! | Row | | Its multiplier |
//! |---|---|---|
//! | one price | a piece buys an edge within some levels no more than the edge is on offer there | is a *toll*, which the piece pays and the price earns |
//! | offer cut | a shortcut cut whose Z has levels: a member that is on offer at its level or below counts as a red edge there, and leaves no room for a sale | is taken from those prices |
//!
//! The exact bound is that of each piece under its tolls, plus the best value of each price.

mod paths;
mod prices;
#[cfg(test)]
mod tests;
mod tolls;

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use stackmst_graph::market::{Block, Piece};
use stackmst_graph::{Level, Units};
use stackmst_proof::market::Multipliers;
use stackmst_runtime::{Halt, Limits};

use super::columns::{Columns, Evaluation, Lagrangian};
use super::network::ArcId;
use super::solver::market::{Lockstep, Tied};
use super::{ENTRIES_PER_WORK, Network, Point, Relaxation, Witness};
use crate::Tuning;
use crate::context::Context;
pub(super) use prices::Menu;
pub(crate) use prices::{Prices, Range};
pub(super) use tolls::Tolls;

/// The part of the way to the best list at which the root looks for cuts.
const LEAN: f32 = 0.3;
/// Paths get this part of the work of the other separators.
const PATH_SHARE: f64 = 0.3;
/// A multiplier or toll above this, times their number, might make a sum overflow.
const MOST_OF_ALL: i128 = i128::MAX / 64;
/// What building and solving a program takes for each edge and toll of a piece, and for each term.
const WORKING_BYTES_PER_TOLL: usize = 400;
const WORKING_BYTES_PER_TERM: usize = 24;

/// The pieces of a block, with one fixed point.
pub(crate) struct Networks<'a> {
    pub(crate) block: &'a Block,
    pub(crate) limits: &'a Limits,
    pub(crate) all: Vec<Network<'a>>,
    pub(crate) shift: u32,
    grain: Units,
    /// The unit of the floats that are about prices, in fixed point: the pieces' mean spread.
    pub(super) unit: f64,
    vertex_count: usize,
}

impl<'a> Networks<'a> {
    pub(crate) fn new(block: &'a Block, limits: &'a Limits, tuning: Tuning) -> Networks<'a> {
        let network = |piece| Network::new(Context::new(block.game(piece), limits, tuning));
        let mut all: Vec<Network<'a>> = (0..block.pieces.len()).map(network).collect();
        let shift = all.iter().map(|own| own.shift).min().expect("a block has a piece");
        all.iter_mut().for_each(|own| own.shift = shift);
        let vertex_count = all.iter().map(Network::vertex_count).sum();
        let spreads = all.iter().map(|own| own.to_fixed(own.vertex_count() as f64) as f64);
        let unit = spreads.sum::<f64>() / vertex_count as f64;
        Networks { block, limits, all, shift, grain: block.grain(), unit, vertex_count }
    }

    /// The highest possible profit that is at most this much in fixed point.
    pub(crate) fn to_profit(&self, fixed: i128) -> Units {
        (fixed >> self.shift).div_euclid(self.grain) * self.grain
    }

    /// The least that a list earns if it beats `profit`, in fixed point.
    pub(crate) fn target(&self, profit: Units) -> i128 {
        (profit + self.grain) << self.shift
    }

    /// The cuts that have been added, at all nodes.
    pub(crate) fn cuts(&self) -> u64 {
        self.all.iter().map(|own| own.context.cuts.load(Relaxed)).sum()
    }

    /// Runs a job for each piece, side by side if there is this much work in all.
    pub(super) fn each<T: Send, R: Send>(
        &self,
        work: u64,
        items: impl IntoIterator<Item = T>,
        job: impl Fn(&Network<'a>, T) -> R + Sync + Send,
    ) -> Vec<R> {
        let items = self.all.iter().zip(items).collect();
        self.limits.map(self.limits.is_worth_sharing(work), items, |(own, item)| job(own, item))
    }
}

/// A list, and the tree that each piece then buys.
pub(crate) struct Centre {
    list: Vec<Level>,
    /// The arcs that lead away from the root, with their levels.
    trees: Vec<Vec<(ArcId, Level)>>,
}

impl Centre {
    pub(crate) fn new(networks: &Networks<'_>, list: &[Level]) -> Centre {
        let tree = |(network, piece): (&Network<'_>, &Piece)| {
            let level = |edge: u32| piece.offers.get(edge as usize).map(|&own| list[own as usize]);
            let arcs = network.orient(&piece.bought(list)).into_iter();
            arcs.map(|(arc, own)| (arc, level(arc / 2).unwrap_or(own))).collect()
        };
        let trees = networks.all.iter().zip(&networks.block.pieces).map(tree).collect();
        Centre { list: list.to_vec(), trees }
    }
}

/// One piece's part of the relaxation.
#[derive(Clone)]
pub(super) struct Buyer {
    pub(super) relaxation: Relaxation,
    /// By blue edge.
    pub(super) tolls: Vec<Tolls>,
}

impl Buyer {
    /// The members of its offer cuts that may be on offer: their row, blue edge and level.
    pub(super) fn offers(&self) -> impl Iterator<Item = (usize, u32, Level)> {
        self.relaxation.rows.iter().enumerate().flat_map(|(row, own)| {
            let members = own.cut.witness.offers().iter().filter(|member| member.1 > 0);
            members.map(move |&(edge, level)| (row, edge, level))
        })
    }

    fn columns(&mut self, network: &Network<'_>) -> Columns {
        let Buyer { relaxation: Relaxation { domain, rows, .. }, tolls } = self;
        tolls.iter_mut().enumerate().for_each(|(edge, own)| own.clip(domain.window(edge)));
        let breaks = |edge: u32| tolls.get(edge as usize).map_or(&[][..], |own| &own.ends);
        Columns::with_breaks(network, domain, rows, breaks)
    }

    fn evaluate(&self, network: &Network<'_>, columns: &Columns) -> Evaluation {
        columns.evaluate_with(network, &self.relaxation.rows, |column| {
            let tolls = self.tolls.get(column.arc as usize / 2);
            tolls.map_or(0, |own| own.amounts[own.position(column.levels.high)])
        })
    }

    fn multipliers(&mut self) -> impl Iterator<Item = &mut i128> {
        let cuts = self.relaxation.rows.iter_mut().map(|row| &mut row.multiplier);
        cuts.chain(self.tolls.iter_mut().flat_map(|own| &mut own.amounts))
    }

    fn toll_count(&self) -> usize {
        self.tolls.iter().map(|own| own.ends.len()).sum()
    }
}

/// What the present multipliers prove.
struct Bound {
    total: i128,
    trees: Vec<Lagrangian>,
    /// By how much each column of the menu falls short of its offer's best.
    slacks: Vec<i128>,
}

/// The relaxation of the lists within some ranges.
#[derive(Clone)]
pub(crate) struct Joint {
    /// By offer.
    pub(crate) ranges: Vec<Range>,
    pub(crate) prices: Arc<Prices>,
    /// The lowest so far, in fixed point.
    pub(crate) bound: i128,
    /// Where the solver is heading, in fixed point.
    pub(crate) estimate: i128,
    /// In a run with a proof, what shows the bound.
    pub(crate) multipliers: Option<Arc<Multipliers>>,
    /// Whether the last round went without new rows, to let the bound catch up.
    pub(crate) is_closing: bool,
    buyers: Vec<Buyer>,
    is_proving: bool,
    work: u64,
    /// The work of one iteration of the last program.
    iteration_work: u64,
}

impl Joint {
    /// It has no bound before it is first improved.
    pub(crate) fn new(networks: &Networks<'_>, is_proving: bool) -> Joint {
        let block = networks.block;
        let ranges: Vec<Range> = block.offers.iter().map(Range::of).collect();
        let buyers = networks.all.iter().zip(&block.pieces).map(|(network, piece)| {
            let mut relaxation = Relaxation::new(network);
            for (edge, &offer) in piece.offers.iter().enumerate() {
                let Range { low, high, .. } = ranges[offer as usize];
                relaxation.domain.narrow(edge, low, high);
            }
            Buyer { relaxation, tolls: vec![Tolls::free(); piece.offers.len()] }
        });
        Joint {
            buyers: buyers.collect(),
            prices: Arc::new(Prices::highest(&ranges)),
            ranges,
            bound: i128::MAX,
            estimate: i128::MAX,
            multipliers: None,
            is_closing: false,
            is_proving,
            work: 0,
            iteration_work: 0,
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let own = |buyer: &Buyer| {
            buyer.relaxation.bytes() + buyer.tolls.iter().map(Tolls::bytes).sum::<usize>()
        };
        self.buyers.iter().map(own).sum::<usize>()
            + size_of_val(&self.ranges[..])
            + self.prices.bytes()
    }

    /// The work since the last call.
    pub(crate) fn take_work(&mut self) -> u64 {
        let own: u64 = self.buyers.iter_mut().map(|buyer| buyer.relaxation.take_work()).sum();
        own + std::mem::take(&mut self.work)
    }

    /// Counts work that was done for it.
    pub(crate) fn charge(&mut self, work: u64) {
        self.work += work;
    }

    /// How much of an offer the customers buy, times their weights.
    pub(crate) fn demand(&self, block: &Block, offer: usize) -> f64 {
        let own = |&(piece, edge): &(usize, u32)| {
            let shares = self.buyers[piece].relaxation.point.of_edge(edge as usize);
            block.pieces[piece].weight as f64 * f64::from(super::from_level(shares, 0))
        };
        block.offers[offer].buyers.iter().map(own).sum()
    }

    /// Answers whether an offer is at `level` or below. If so, every customer has it as a red edge there.
    pub(crate) fn settle(
        &mut self,
        networks: &Networks<'_>,
        offer: usize,
        level: Level,
        yes: bool,
    ) {
        let range = self.ranges[offer].answered(networks.block, offer, level, yes);
        self.ranges[offer] = range;
        for &(piece, edge) in &networks.block.offers[offer].buyers {
            let (network, relaxation) = (&networks.all[piece], &mut self.buyers[piece].relaxation);
            relaxation.domain.narrow(edge as usize, range.low, range.high);
            let ends = network.ends[edge as usize];
            if yes && relaxation.domain.clusters.bottleneck(ends) > level {
                relaxation.settle_pair(network, (ends, level), true);
            }
        }
    }

    /// Starts the shares anew from a list, and keeps the multipliers. The solver otherwise mixes all lists
    /// that are equally good. From here it stays whole wherever that list is as good as any mix, so that
    /// questions go to the places that cause the gap.
    pub(crate) fn recentre(&mut self, centre: &Centre) {
        self.prices = Arc::new(self.prices.towards(&centre.list, 1.0));
        for (Buyer { relaxation, .. }, tree) in self.buyers.iter_mut().zip(&centre.trees) {
            let shares = tree.iter().map(|&(arc, level)| (arc, level, 1.0)).collect();
            relaxation.point = Arc::new(Point::new(relaxation.domain.windows.len(), shares));
        }
    }

    /// Drops the idle rows and adds violated ones. The search for cuts takes about as long as this many
    /// iterations. With a `centre`, it cuts off a point on the way to that list (Ben-Ameur and Neto).
    pub(crate) fn separate(
        &mut self,
        networks: &Networks<'_>,
        iterations: usize,
        centre: Option<&Centre>,
    ) -> Result<(), Halt> {
        let (work, prices) = (self.iteration_work * iterations as u64, &*self.prices);
        let leaning = centre.map(|centre| prices.towards(&centre.list, LEAN));
        let pieces = self.buyers.iter_mut().zip(&networks.block.pieces).enumerate();
        let outcomes = networks.each(work, pieces, |network, (at, (buyer, piece))| {
            let Buyer { relaxation, tolls } = buyer;
            for ((edge, tolls), &offer) in tolls.iter_mut().enumerate().zip(&piece.offers) {
                tolls.renew(relaxation.point.of_edge(edge), prices.of(offer as usize));
            }
            let mut point = match centre {
                Some(centre) => relaxation.point.towards(&centre.trees[at], LEAN),
                None => Point::clone(&relaxation.point),
            };
            let offered = |(edge, &offer): (usize, &u32)| {
                let end = relaxation.domain.window(edge).high;
                leaning.as_ref().unwrap_or(prices).offered(offer as usize, end)
            };
            point.offered = piece.offers.iter().enumerate().map(offered).collect();
            let share = network.vertex_count() as f64 / networks.vertex_count as f64;
            let own = std::mem::replace(&mut relaxation.point, Arc::new(point));
            let outcome = relaxation.renew_cuts(network, (share * work as f64) as u64);
            relaxation.add_path_cuts(network, (PATH_SHARE * share * work as f64) as u64);
            relaxation.point = own;
            outcome
        });
        outcomes.into_iter().collect()
    }

    /// Runs the solver for `iterations`, unless the bound is too low already to beat `incumbent`.
    pub(crate) fn improve(
        &mut self,
        networks: &Networks<'_>,
        incumbent: Units,
        iterations: usize,
    ) -> Result<(), Halt> {
        let tolls: usize = self.buyers.iter().map(Buyer::toll_count).sum();
        let terms: usize = self.buyers.iter().map(|own| own.relaxation.term_count()).sum();
        let mut lease = networks.limits.lease();
        lease.resize(WORKING_BYTES_PER_TOLL * tolls + WORKING_BYTES_PER_TERM * terms)?;
        let columns = networks.each(self.iteration_work, &mut self.buyers, |own, b| b.columns(own));
        let menu = Menu::of_rows(networks.block, &self.ranges, &self.buyers);
        let count: usize = columns.iter().map(|own| own.all.len()).sum();
        self.work += ((terms + count + 2 * tolls) / ENTRIES_PER_WORK) as u64;
        networks.limits.check()?;
        let before = self.evaluate(networks, &columns, &menu);
        if self.bound < networks.target(incumbent) {
            return Ok(());
        }
        let gap = (self.bound - (incumbent << networks.shift)) as f64;
        let pieces = (0..).zip(&self.buyers).zip(columns.iter().zip(&before.trees));
        let tied = networks.each(self.iteration_work, pieces, |own, ((at, buyer), (all, tree))| {
            let share = own.vertex_count() as f64 / networks.vertex_count as f64;
            let gaps = [share * gap, gap].map(|gap| (gap / own.to_fixed(1.0) as f64) as f32);
            Tied::new(networks, (at, buyer), (all, &tree.slacks), &menu, gaps)
        });
        let mut solver = Lockstep::new(networks, tied, (&menu, &before.slacks), &self.prices);
        solver.iterate(iterations)?;
        self.work += solver.work(iterations);
        self.iteration_work = solver.work(iterations) / iterations as u64;
        let (prices, fall) = solver.finish(iterations, &mut self.buyers);
        self.prices = Arc::new(prices);
        self.estimate = before.total.saturating_sub(fall as i128);
        let after = self.evaluate(networks, &columns, &menu);
        for (at, Buyer { relaxation, .. }) in self.buyers.iter_mut().enumerate() {
            let (before, after) = (&before.trees[at], &after.trees[at]);
            relaxation.update_reaches(&networks.all[at], &columns[at], before, after);
        }
        Ok(())
    }

    /// Lowers the bound to that of the present multipliers.
    fn evaluate(&mut self, networks: &Networks<'_>, columns: &[Columns], menu: &Menu) -> Bound {
        let count =
            |own: &Buyer| own.toll_count() + own.relaxation.term_count() + own.offers().count();
        let most = MOST_OF_ALL / (1 + self.buyers.iter().map(count).sum::<usize>()) as i128;
        // Any multipliers give a bound, and only a solver that has gone astray finds higher ones.
        let all = self.buyers.iter_mut().flat_map(Buyer::multipliers);
        all.filter(|own| **own > most).for_each(|own| *own = 0);
        let pieces = self.buyers.iter().zip(columns);
        let mut trees = Vec::with_capacity(columns.len());
        for own in networks.each(self.iteration_work, pieces, |n, (b, all)| b.evaluate(n, all)) {
            match own {
                Evaluation::Bound(tree) => trees.push(tree),
                Evaluation::Empty => unreachable!("bug: a list has no tree"),
                Evaluation::Overflow => break,
            }
        }
        let (prices, slacks) = menu.evaluate(networks.block, &self.buyers);
        let total = trees.iter().try_fold(prices, |sum, tree| sum.checked_add(tree.bound));
        let Some(total) = total.filter(|_| trees.len() == columns.len()) else {
            let all = self.buyers.iter_mut().flat_map(Buyer::multipliers);
            assert!(all.map(std::mem::take).max() > Some(0), "bug: the costs alone overflow");
            return self.evaluate(networks, columns, menu);
        };
        if total < self.bound {
            (self.bound, self.estimate) = (total, self.estimate.min(total));
            self.multipliers = self.is_proving.then(|| Arc::new(self.record()));
        }
        Bound { total, trees, slacks }
    }

    fn record(&self) -> Multipliers {
        let mut record = Multipliers::default();
        for Buyer { relaxation, tolls } in &self.buyers {
            let used = || relaxation.rows.iter().filter(|row| row.multiplier > 0);
            record.piece(used().count());
            for row in used() {
                match &*row.cut.witness {
                    Witness::Moats { level, sets } => record.moats(row.multiplier, *level, sets),
                    packing => record.offers(row.multiplier, packing.members()),
                }
            }
            for Tolls { ends, amounts } in tolls {
                record.tolls(ends.iter().zip(amounts).map(|(end, &toll)| (end - 1, toll)));
            }
        }
        record
    }
}
