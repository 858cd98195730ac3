//! The work on one block: first each piece alone, and then all of them under one list.

use stackmst::market::Run;
use stackmst::{Cost, EdgeId, Phase};
use stackmst_graph::market::{Block, Blocks, Offer};
use stackmst_graph::{Level, Presolved, Units};
use stackmst_proof::market::Argument;
use stackmst_runtime::{Halt, Limits};
use stackmst_search::Method;
use stackmst_search::market::{Search, Standing};

use crate::alone::Alone;

/// A step is this part of all before it, within these ends. A shorter one would mostly be the cost of
/// starting it, and the methods should hear from each other several times a second.
const STEP_GROWTH: u64 = 8;
const STEPS: [u64; 2] = [5_000, 3_000_000];
/// The pieces alone get this part of the work. The relaxation soon has a better bound than theirs, so
/// beyond the start they only tell what one list costs.
const ALONE_PARTS: u64 = 12;
/// About the least that a step of a piece alone takes.
const WORK_PER_EDGE: u64 = 300;

/// What is known of a block.
#[derive(Clone)]
pub(crate) struct State {
    pub(crate) standing: Standing,
    /// For each piece, [`Alone::range`] in units.
    pub(crate) alone: Vec<[Units; 2]>,
}

pub(crate) struct Work<'a> {
    blocks: &'a Blocks,
    block: &'a Block,
    limits: &'a Limits,
    alone: Vec<Alone<'a>>,
    /// The work of those, which the standing counts too; `None` before their first step.
    alone_work: Option<u64>,
    search: Search<'a>,
    /// Whether the search has run out of memory.
    is_cramped: bool,
    pub(crate) state: State,
}

impl<'a> Work<'a> {
    /// `games` has each piece alone.
    pub(crate) fn new(
        (blocks, block): (&'a Blocks, &'a Block),
        games: &'a [Presolved<'a>],
        run: &'a Run<'a>,
        is_proving: bool,
    ) -> Work<'a> {
        let (limits, tuning) = (run.limits(), run.tuning());
        let mut work = Work {
            blocks,
            block,
            limits,
            alone: games.iter().map(|game| Alone::new(game, limits, tuning, is_proving)).collect(),
            alone_work: None,
            search: Search::new(block, limits, tuning, is_proving),
            is_cramped: false,
            state: State { standing: Standing::new(block, Units::MAX), alone: Vec::new() },
        };
        work.take_ranges();
        work
    }

    /// Tries these prices, which are by rising edge.
    pub(crate) fn start_from(&mut self, prices: &[(EdgeId, Cost)]) {
        let level = |(position, offer): (usize, &Offer)| {
            let found = prices.binary_search_by_key(&offer.edge, |price| price.0).ok();
            self.level_of(position, found.map(|at| prices[at].1))
        };
        let list: Vec<Level> = self.block.offers.iter().enumerate().map(level).collect();
        self.state.standing.offer(self.block, &list);
    }

    fn level_of(&self, offer: usize, price: Option<Cost>) -> Level {
        let units = price.and_then(|price| self.blocks.units(price));
        units.map_or(Block::WITHDRAWN, |units| self.block.level_of(offer, units))
    }

    fn is_shared(&self) -> bool {
        self.block.pieces.len() > 1 && !self.is_cramped
    }

    /// Whether more steps can gain anything.
    pub(crate) fn is_open(&self) -> bool {
        let can_work =
            self.alone_work.is_none() || self.is_shared() || self.alone.iter().any(Alone::is_open);
        can_work && (self.alone_work.is_none() || !self.state.standing.is_proven())
    }

    pub(crate) fn phase(&self) -> Phase {
        match self.search.next_method() {
            _ if self.alone_work.is_none() || !self.is_shared() => Phase::Tables,
            Method::BranchAndBound => Phase::Branching,
            _ => Phase::Bound,
        }
    }

    /// A step of at most about `most` work. Fails only at a limit that ends the whole solve.
    pub(crate) fn step(&mut self, most: u64) -> Result<(), Halt> {
        let total = self.state.standing.work;
        let work = (total / STEP_GROWTH).clamp(STEPS[0], STEPS[1]).min(most);
        let Some(alone_work) = self.alone_work.filter(|_| self.is_shared()) else {
            return self.step_alone(most);
        };
        if alone_work * ALONE_PARTS < total && self.alone.iter().any(Alone::is_open) {
            return self.step_alone(work);
        }
        match self.search.step(&mut self.state.standing, work) {
            Err(stop @ Halt::Stop(_)) => return Err(stop),
            outcome => self.is_cramped = outcome.is_err(),
        }
        Ok(())
    }

    fn step_alone(&mut self, most: u64) -> Result<(), Halt> {
        let open: Vec<&mut Alone<'a>> = self.alone.iter_mut().filter(|own| own.is_open()).collect();
        let (most, edges) = (most.div_ceil(open.len().max(1) as u64), self.block.offers.len());
        let is_parallel = self.limits.is_worth_sharing((open.len() * edges) as u64 * WORK_PER_EDGE);
        let outcomes = self.limits.map(is_parallel, open, |own| own.step(most));
        let work = self.alone.iter().map(Alone::work).sum();
        self.state.standing.work += 1 + work - self.alone_work.replace(work).unwrap_or(0);
        self.offer_lowest_prices();
        outcomes.into_iter().collect()
    }

    /// Tries each edge at the lowest price that a piece alone gives it.
    pub(crate) fn offer_lowest_prices(&mut self) {
        let mut list = vec![Block::WITHDRAWN; self.block.offers.len()];
        for (at, piece) in self.block.pieces.iter().enumerate() {
            for (&offer, price) in piece.offers.iter().zip(self.alone[at].prices()) {
                list[offer as usize] =
                    list[offer as usize].min(self.level_of(offer as usize, price));
            }
        }
        self.state.standing.offer(self.block, &list);
        self.take_ranges();
    }

    fn take_ranges(&mut self) {
        let units = |cost| self.blocks.units(cost).expect("presolve checked the precision");
        self.state.alone = self.alone.iter().map(|own| own.range().map(units)).collect();
        let pieces = self.block.pieces.iter().zip(&self.state.alone);
        let bound = pieces.map(|(piece, [_, bound])| piece.weight * bound).sum();
        self.state.standing.lower(bound);
    }

    /// Why no list earns more than its bound.
    pub(crate) fn argument(&self) -> Argument {
        self.search.argument(self.state.standing.bound).unwrap_or_else(|| {
            let pieces = self.block.pieces.iter().zip(&self.alone);
            Argument::Alone(
                pieces.map(|(p, own)| (p.blue.len() > 1).then(|| own.proof())).collect(),
            )
        })
    }
}
