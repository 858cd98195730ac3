//! Annealing a price list.
//!
//! A move takes one edge, and finds for each customer the edge that it would replace. Only the prices
//! of those can be best for it, so it draws among them and withdrawal. A *run* heats and cools a
//! region of the network, and is undone if it ends lower.

use rustc_hash::FxHashMap;
use stackmst_graph::market::Block;
use stackmst_graph::{Level, Units};
use stackmst_runtime::{Halt, Limits, Random};

use super::Standing;
use super::tree::{Key, Tree};
use crate::relax::market::Prices;

/// The edges looked at per unit of work, and what a move takes for each customer besides.
const STEPS_PER_WORK: usize = 12;
const STEPS_PER_BUYER: usize = 24;
/// The offers of a region. Small ones are seldom undone for a fault elsewhere, but some gains need
/// many prices to change.
const REGION_SIZES: [f32; 2] = [12.0, 150.0];
/// The passes over the region in a run, as it cools.
const SWEEPS: [f32; 2] = [6.0, 40.0];
/// The passes after that at most, which take only the best moves.
const COLD_SWEEPS: usize = 4;
/// The first temperature, as a part of what an offer of the region earns at its highest price.
const HEATS: [f32; 2] = [0.02, 0.25];
/// This part of the runs start from the relaxation's prices, and have this part of the heat.
const GUIDED_SHARE: f32 = 0.3;
const GUIDED_HEAT: f32 = 0.3;

/// What a customer does about the offer that is being moved.
#[derive(Clone, Copy)]
struct Bid {
    /// It buys up to this level.
    level: Level,
    weight: f64,
    /// What the leader then no longer earns from its rival.
    loss: f64,
}

pub(super) struct Annealer<'a> {
    block: &'a Block,
    trees: Vec<Tree>,
    list: Vec<Level>,
    profit: Units,
    /// The block's prices, own costs and weights, for choosing moves.
    prices: Vec<f64>,
    own_costs: Vec<f64>,
    weights: Vec<f64>,
    /// The ends of each offer, and the offers at each of those vertices.
    ends: Vec<[usize; 2]>,
    around: Vec<Vec<usize>>,
    is_in_region: Vec<bool>,
    /// Of the offer that is being moved, by buyer.
    rivals: Vec<u32>,
    bids: Vec<Bid>,
    random: Random,
    steps: usize,
}

impl<'a> Annealer<'a> {
    /// With every edge withdrawn.
    pub(super) fn new(block: &'a Block) -> Annealer<'a> {
        let (mut numbers, mut around, mut ends) = (FxHashMap::default(), Vec::new(), Vec::new());
        for (position, offer) in block.offers.iter().enumerate() {
            let (piece, edge) = (&block.pieces[offer.buyers[0].0], offer.buyers[0].1);
            ends.push(piece.blue[edge as usize].map(|end| {
                let number = *numbers.entry(piece.vertices[end as usize]).or_insert(around.len());
                around.resize(around.len().max(number + 1), Vec::new());
                around[number].push(position);
                number
            }));
        }
        Annealer {
            block,
            trees: block.pieces.iter().map(Tree::new).collect(),
            list: vec![Block::WITHDRAWN; block.offers.len()],
            profit: 0,
            prices: block.prices.iter().map(|&price| price as f64).collect(),
            own_costs: block.offers.iter().map(|offer| offer.own_cost as f64).collect(),
            weights: block.pieces.iter().map(|piece| piece.weight as f64).collect(),
            ends,
            around,
            is_in_region: vec![false; block.offers.len()],
            rivals: Vec::new(),
            bids: Vec::new(),
            random: Random::new(0),
            steps: 0,
        }
    }

    /// Makes runs from the best list for about `work`, and hands what they gain to `standing`.
    pub(super) fn improve(
        &mut self,
        standing: &mut Standing,
        guide: Option<&Prices>,
        work: u64,
        limits: &Limits,
    ) -> Result<(), Halt> {
        let mut outcome = Ok(());
        if standing.profit > self.profit {
            outcome = self.adopt(&standing.list, limits);
        }
        while outcome.is_ok() && self.profit < standing.bound {
            outcome = self.run(guide, limits);
            if (self.steps / STEPS_PER_WORK) as u64 >= work {
                break;
            }
        }
        standing.work += 1 + (std::mem::take(&mut self.steps) / STEPS_PER_WORK) as u64;
        if self.profit > standing.profit {
            standing.offer(self.block, &self.list);
            assert_eq!(standing.profit, self.profit, "bug: annealing has lost count");
        }
        outcome
    }

    /// Goes over to another list, and then takes the best move of each offer while that gains.
    fn adopt(&mut self, list: &[Level], limits: &Limits) -> Result<(), Halt> {
        for (offer, &level) in list.iter().enumerate() {
            limits.check()?;
            self.set(offer, level);
        }
        self.descend(&Vec::from_iter(0..list.len()), limits)
    }

    fn run(&mut self, guide: Option<&Prices>, limits: &Limits) -> Result<(), Halt> {
        let size = self.between(REGION_SIZES) as usize;
        let (mut region, before) = (self.region(size), self.profit);
        let old: Vec<(usize, Level)> = region.iter().map(|&own| (own, self.list[own])).collect();
        let stake =
            region.iter().map(|&offer| self.stake(offer)).sum::<f64>() / region.len() as f64;
        let mut heat = self.between(HEATS);
        if let Some(guide) = guide.filter(|_| self.random.fraction() <= GUIDED_SHARE) {
            let quantile = self.random.fraction();
            region.iter().for_each(|&own| self.set(own, guide.rounded(self.block, own, quantile)));
            heat *= GUIDED_HEAT;
        }
        let sweeps = self.between(SWEEPS) as usize;
        for sweep in (1..=sweeps).rev().take_while(|_| limits.check().is_ok()) {
            self.random.shuffle(&mut region);
            let heat = stake * f64::from(heat) * sweep as f64 / sweeps as f64;
            region.iter().for_each(|&offer| self.draw(offer, heat));
        }
        let outcome = self.descend(&region, limits);
        if self.profit < before {
            old.into_iter().for_each(|(offer, level)| self.set(offer, level));
        }
        outcome
    }

    fn descend(&mut self, offers: &[usize], limits: &Limits) -> Result<(), Halt> {
        for _ in 0..COLD_SWEEPS {
            let before = self.profit;
            for some in offers.chunks(REGION_SIZES[1] as usize) {
                limits.check()?;
                some.iter().for_each(|&offer| self.draw(offer, 0.0));
            }
            if self.profit <= before {
                break;
            }
        }
        Ok(())
    }

    /// A random number whose logarithm is uniform.
    fn between(&mut self, [least, most]: [f32; 2]) -> f32 {
        least * libm::powf(most / least, self.random.fraction())
    }

    /// About `size` offers, breadth first from a random one.
    fn region(&mut self, size: usize) -> Vec<usize> {
        let mut region = vec![self.random.below(self.list.len())];
        self.is_in_region[region[0]] = true;
        let mut at = 0;
        while let Some(&offer) = region.get(at) {
            for &next in self.ends[offer].iter().flat_map(|&end| &self.around[end]) {
                if region.len() < size && !std::mem::replace(&mut self.is_in_region[next], true) {
                    region.push(next);
                }
            }
            at = if region.len() < size { at + 1 } else { region.len() };
        }
        region.iter().for_each(|&offer| self.is_in_region[offer] = false);
        region
    }

    /// What an offer earns if everybody buys it at its highest price.
    fn stake(&self, offer: usize) -> f64 {
        let own = &self.block.offers[offer];
        let weight: f64 = own.buyers.iter().map(|buyer| self.weights[buyer.0]).sum();
        weight * (self.prices[own.high as usize] - self.own_costs[offer])
    }

    fn find_rivals(&mut self, offer: usize) {
        self.rivals.clear();
        for &(piece, edge) in &self.block.offers[offer].buyers {
            self.rivals.push(self.trees[piece].rival(edge));
            self.steps += STEPS_PER_BUYER + std::mem::take(&mut self.trees[piece].steps);
        }
    }

    fn set(&mut self, offer: usize, level: Level) {
        if level != self.list[offer] {
            self.find_rivals(offer);
            self.reprice(offer, level);
        }
    }

    /// Draws a level with a chance in proportion to exp(profit / `heat`), by Gumbel's trick.
    fn draw(&mut self, offer: usize, heat: f64) {
        self.find_rivals(offer);
        let (block, own_cost) = (self.block, self.own_costs[offer]);
        self.bids.clear();
        for (&(piece, _), &rival) in block.offers[offer].buyers.iter().zip(&self.rivals) {
            let (key, weight) = (self.trees[piece].key(rival), self.weights[piece]);
            let other = key.offer().map(|other| self.own_costs[other]);
            // Between equal own costs, it is all one who wins a tie.
            let most = key.level() - Level::from(other.is_some_and(|other| other < own_cost));
            let loss =
                other.map_or(0.0, |other| weight * (self.prices[key.level() as usize] - other));
            self.bids.extend(block.level_up_to(offer, most).map(|level| Bid {
                level,
                weight,
                loss,
            }));
        }
        self.bids.sort_by_key(|bid| std::cmp::Reverse(bid.level));
        let mut noise = || match heat {
            0.0 => 0.0,
            _ => -heat * f64::from(libm::logf(f32::EPSILON - libm::logf(self.random.fraction()))),
        };
        let (mut best, mut weight, mut loss) = ((noise(), Block::WITHDRAWN), 0.0, 0.0);
        for bids in self.bids.chunk_by(|a, b| a.level == b.level) {
            bids.iter().for_each(|bid| (weight, loss) = (weight + bid.weight, loss + bid.loss));
            let gain = weight * (self.prices[bids[0].level as usize] - own_cost) - loss + noise();
            best = if gain > best.0 { (gain, bids[0].level) } else { best };
        }
        if best.1 != self.list[offer] {
            self.reprice(offer, best.1);
        }
    }

    /// Changes the level of the offer whose rivals were last found, and the profit with it.
    fn reprice(&mut self, offer: usize, level: Level) {
        let block = self.block;
        let margin = |key: Key| key.offer().map_or(0, |own| block.margin(own, key.level()));
        for (&(piece, edge), &rival) in block.offers[offer].buyers.iter().zip(&self.rivals) {
            let tree = &mut self.trees[piece];
            let (old, new, other) =
                (tree.key(edge), Key::new(level, offer as u32), tree.key(rival));
            let [was, is] = tree.reprice(edge, new, rival);
            let change =
                margin(if is { new } else { other }) - margin(if was { old } else { other });
            self.profit += block.pieces[piece].weight * change;
        }
        self.list[offer] = level;
    }
}
