//! The prices' side of the relaxation: what a node allows them, their columns, and their shares.

use stackmst_graph::Level;
use stackmst_graph::market::{Block, Offer};

use super::Buyer;

/// A smaller share of a price is not worth an offer cut.
const LEAST_OFFERED: f32 = 0.02;

/// What an offer may be: at the levels from `low` to `high`, of which there may be none, or withdrawn.
/// Both ends are levels that its rules allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) low: Level,
    pub(crate) high: Level,
    pub(crate) may_withdraw: bool,
}

impl Range {
    pub(super) fn of(offer: &Offer) -> Range {
        Range { low: offer.low, high: offer.high, may_withdraw: true }
    }

    /// Whether both answers are left to the question "at this level or below?".
    pub(crate) fn is_divided_by(self, level: Level) -> bool {
        self.low <= level && level < self.high + Level::from(self.may_withdraw)
    }

    /// Its highest choice, which is its only one if its lowest level does not divide it.
    pub(crate) fn last(self) -> Level {
        if self.may_withdraw { Block::WITHDRAWN } else { self.high }
    }

    pub(super) fn answered(self, block: &Block, offer: usize, level: Level, yes: bool) -> Range {
        assert!(self.is_divided_by(level), "bug: a question has one answer");
        if yes {
            return Range { high: level, may_withdraw: false, ..self };
        }
        let next = block.level_from(offer, level + 1).filter(|&next| next <= self.high);
        Range { low: next.unwrap_or(self.high + 1), ..self }
    }
}

/// Lists by offer, in one vector.
#[derive(Clone)]
pub(crate) struct ByOffer<T> {
    pub(in crate::relax) starts: Vec<usize>,
    pub(in crate::relax) all: Vec<T>,
}

impl<T> ByOffer<T> {
    pub(in crate::relax) fn new() -> ByOffer<T> {
        ByOffer { starts: vec![0], all: Vec::new() }
    }

    pub(in crate::relax) fn push(&mut self, own: impl IntoIterator<Item = T>) {
        self.all.extend(own);
        self.starts.push(self.all.len());
    }

    pub(crate) fn of(&self, offer: usize) -> &[T] {
        &self.all[self.starts[offer]..self.starts[offer + 1]]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.starts[..]) + size_of_val(&self.all[..])
    }
}

/// A fractional price list: each offer's shares by rising level, with that of withdrawal last.
pub(crate) type Prices = ByOffer<(Level, f32)>;

impl Prices {
    pub(super) fn highest(ranges: &[Range]) -> Prices {
        let mut prices = Prices::new();
        ranges.iter().for_each(|range| prices.push([(range.high, 1.0)]));
        prices
    }

    /// The prices that lie this `part` of the way to a list.
    pub(super) fn towards(&self, list: &[Level], part: f32) -> Prices {
        let mut mixed = Prices::new();
        for (offer, &level) in list.iter().enumerate() {
            let mut own: Vec<(Level, f32)> =
                self.of(offer).iter().map(|own| (own.0, (1.0 - part) * own.1)).collect();
            match own.binary_search_by_key(&level, |own| own.0) {
                Ok(at) => own[at].1 += part,
                Err(at) => own.insert(at, (level, part)),
            }
            mixed.push(own);
        }
        mixed
    }

    /// The level at which an offer's shares reach this sum, rounded down to one that it may have.
    pub(crate) fn rounded(&self, block: &Block, offer: usize, mut quantile: f32) -> Level {
        let reaches = |own: &&(Level, f32)| {
            quantile -= own.1;
            quantile <= 0.0
        };
        let found = self.of(offer).iter().find(reaches).or(self.of(offer).last());
        let level = found.map(|own| own.0).filter(|&level| level != Block::WITHDRAWN);
        level.and_then(|level| block.level_up_to(offer, level)).unwrap_or(Block::WITHDRAWN)
    }

    /// An offer's levels in use below `end`, each with the sum of the shares up to it.
    pub(super) fn offered(&self, offer: usize, end: Level) -> Vec<(Level, f32)> {
        let (mut sum, mut offered) = (0.0, Vec::new());
        for &(level, share) in self.of(offer).iter().take_while(|own| own.0 < end) {
            sum += share;
            offered.extend((share > LEAST_OFFERED).then_some((level, sum)));
        }
        offered
    }
}

/// The columns of the prices. Levels that no row tells apart share one, which is named by the highest.
pub(in crate::relax) type Menu = ByOffer<Level>;

impl Menu {
    pub(super) fn of_rows(block: &Block, ranges: &[Range], buyers: &[Buyer]) -> Menu {
        let mut cut: Vec<(u32, Level)> = Vec::new();
        for (buyer, piece) in buyers.iter().zip(&block.pieces) {
            cut.extend(buyer.offers().map(|(_, edge, level)| (piece.offers[edge as usize], level)));
        }
        cut.sort_unstable();
        let (mut menu, mut cut, mut levels) = (Menu::new(), cut.into_iter().peekable(), Vec::new());
        for ((position, offer), range) in (0..).zip(&block.offers).zip(ranges) {
            for &(piece, edge) in &offer.buyers {
                levels.extend(buyers[piece].tolls[edge as usize].ends.iter().map(|end| end - 1));
            }
            while let Some((_, level)) = cut.next_if(|own| own.0 == position) {
                levels.push(level);
            }
            levels.push(range.high);
            levels.retain(|level| (range.low..=range.high).contains(level));
            levels.extend(range.may_withdraw.then_some(Block::WITHDRAWN));
            levels.sort_unstable();
            levels.dedup();
            menu.push(levels.drain(..));
        }
        menu
    }

    /// The positions among an offer's columns of those from level `start` up to `end`, without `end`.
    pub(in crate::relax) fn span(&self, offer: usize, levels: [Level; 2]) -> [usize; 2] {
        levels.map(|level| self.of(offer).partition_point(|&own| own < level))
    }

    /// The sum of each offer's best value, and by how much each column falls short of that.
    pub(super) fn evaluate(&self, block: &Block, buyers: &[Buyer]) -> (i128, Vec<i128>) {
        // At first the change from each column to the next.
        let mut values = vec![0; self.all.len() + 1];
        let mut add = |offer: u32, levels: [Level; 2], amount: i128| {
            let [start, end] = self.span(offer as usize, levels);
            values[self.starts[offer as usize] + start] += amount;
            values[self.starts[offer as usize] + end] -= amount;
        };
        for (buyer, piece) in buyers.iter().zip(&block.pieces) {
            for (tolls, &offer) in buyer.tolls.iter().zip(&piece.offers) {
                tolls.intervals().filter(|own| own.1 != 0).for_each(|own| add(offer, own.0, own.1));
            }
            for (row, edge, level) in buyer.offers() {
                let multiplier = buyer.relaxation.rows[row].multiplier;
                add(piece.offers[edge as usize], [0, level + 1], -multiplier);
            }
        }
        (1..values.len()).for_each(|at| values[at] += values[at - 1]);
        let mut total = 0;
        for range in self.starts.windows(2) {
            let own = &mut values[range[0]..range[1]];
            let best = *own.iter().max().expect("an offer has a choice");
            own.iter_mut().for_each(|value| *value = best - *value);
            total += best;
        }
        (total, values)
    }
}
