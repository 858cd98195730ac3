//! The Lagrangian bound on a case.
//!
//! Each piece buys a minimum spanning tree. Directed away from its root, it enters every other vertex
//! by one *arc*, at the level of its edge. It joins any two vertices at their *known* bottleneck or below:
//! that of the red edges and the offers that the case does not withdraw, at their highest levels.
//!
//! To the profit of a list, add each cut's slack times a multiplier of 0 or more. And for each piece,
//! edge and level take a *toll* of 0 or more: add it if the edge is on offer at that level, and take it
//! off if the piece buys it there. None of that lowers the sum. It is a constant, a value for each arc of
//! each tree, and a value for the level of each offer. So the constant and the best values are a bound.

use std::collections::BTreeMap;

use super::block::{Block, Buyer, Range};
use crate::block::Level;
use crate::bottlenecks::{Bottlenecks, Ends};
use crate::memory::{Claim, Memory};
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};

/// Building a cut takes a pass over its piece, so their number is limited: by this many for each
/// edge, and as many as for this many edges more. A solver needs less than a tenth of that.
const CUTS_PER_EDGE: usize = 100;
const SPARE_EDGES: usize = 100;
/// What one change of a value takes in a tree that may be half empty.
const BYTES_PER_CHANGE: usize = 64;

/// For each arc or offer: from this level on, this amount is added to its value.
struct Values<'a> {
    changes: Vec<BTreeMap<Level, Money>>,
    claim: Claim<'a>,
}

impl<'a> Values<'a> {
    fn new(count: usize, memory: &'a Memory) -> Checking<Values<'a>> {
        Ok(Values { changes: vec![BTreeMap::new(); count], claim: memory.claim(0)? })
    }

    /// Adds `amount` at the levels from `start` up to `end`, without `end`.
    fn add(&mut self, of: usize, [start, end]: [Level; 2], amount: Money) -> Checking<()> {
        let (changes, opposite) = (&mut self.changes[of], Money::ZERO.minus(amount)?);
        let before = changes.len();
        for (level, amount) in [(start, amount), (end, opposite)] {
            let change = changes.entry(level).or_default();
            *change = change.plus(amount)?;
        }
        self.claim.grow(BYTES_PER_CHANGE * (changes.len() - before))
    }

    /// The best of the value plus `gain`, which never falls, at the levels from `low` to `high`.
    fn best(
        &self,
        of: usize,
        [low, high]: [Level; 2],
        gain: impl Fn(Level) -> Checking<Money>,
    ) -> Checking<Option<Money>> {
        let (mut best, mut sum) = (None, Money::ZERO);
        let changes = self.changes[of].range(..=high).map(|(&level, &change)| (level, change));
        for (end, change) in changes.chain([(high + 1, Money::ZERO)]) {
            if end > low {
                best = best.max(Some(sum.plus(gain(end - 1)?)?));
            }
            sum = sum.plus(change)?;
        }
        Ok(best)
    }
}

/// The highest multiple of `grain` that a list of the case may earn; 0 if it has none.
pub(super) fn bound_of_case(
    block: &Block,
    case: &[Range],
    grain: Money,
    reader: &mut Reader<'_>,
    memory: &Memory,
) -> Checking<Money> {
    let (mut offers, mut total) = (Values::new(case.len(), memory)?, Some(Money::ZERO));
    let mut add = |best: Option<Money>| -> Checking<()> {
        total = total.zip(best).map(|(sum, best)| sum.plus(best)).transpose()?;
        Ok(())
    };
    for (position, buyer) in block.buyers.iter().enumerate() {
        let at = |rejection: Rejection| rejection.at(format_args!("piece {position}"));
        let mut tree = Tree::new(block, buyer, case, memory)?;
        tree.read(&mut offers, reader).map_err(at)?;
        add(tree.bound(case)?)?;
    }
    for (offer, range) in case.iter().enumerate() {
        let best = offers.best(offer, [range.low, range.high], |_| Ok(Money::ZERO))?;
        add(best.max(range.may_withdraw.then_some(Money::ZERO)))?;
    }
    let Some(total) = total.filter(|&total| total > Money::ZERO) else { return Ok(Money::ZERO) };
    total.shifted_down(block.shift).next_multiple_of(grain)?.minus(grain)
}

/// One piece's part of the sum. Arc 2e goes from the first end of edge e to the second, and 2e + 1 back.
struct Tree<'a> {
    block: &'a Block,
    buyer: &'a Buyer,
    known: Bottlenecks<Level>,
    /// The known bottleneck of each edge's ends, above which the tree does not have it.
    highest: Vec<Level>,
    constant: Money,
    arcs: Values<'a>,
}

impl<'a> Tree<'a> {
    fn new(
        block: &'a Block,
        buyer: &'a Buyer,
        case: &[Range],
        memory: &'a Memory,
    ) -> Checking<Tree<'a>> {
        let blue = buyer.offers.iter().map(|&offer| case[offer]).zip(&buyer.ends);
        let sure = blue.filter(|own| !own.0.may_withdraw).map(|(range, &ends)| (range.high, ends));
        let known = Bottlenecks::new(buyer.vertices, buyer.red().chain(sure));
        let highest =
            buyer.ends.iter().map(|&ends| known.between(ends).expect("it spans")).collect();
        let arcs = Values::new(2 * buyer.ends.len(), memory)?;
        Ok(Tree { block, buyer, known, highest, constant: Money::ZERO, arcs })
    }

    fn bottleneck(&self, ends: Ends) -> Level {
        self.known.between(ends).expect("the red edges span")
    }

    fn ends(&self, arc: usize) -> Ends {
        let [a, b] = self.buyer.ends[arc / 2];
        if arc.is_multiple_of(2) { [a, b] } else { [b, a] }
    }

    fn read_level(&self, reader: &mut Reader<'_>) -> Checking<Level> {
        Ok(reader.index(self.block.prices.len(), "level")? as Level)
    }

    fn take_from_edge(&mut self, edge: usize, levels: [Level; 2], amount: Money) -> Checking<()> {
        let opposite = Money::ZERO.minus(amount)?;
        (2 * edge..2 * edge + 2).try_for_each(|arc| self.arcs.add(arc, levels, opposite))
    }

    /// Reads the cuts, and then the tolls.
    fn read(&mut self, offers: &mut Values<'_>, reader: &mut Reader<'_>) -> Checking<()> {
        let most = CUTS_PER_EDGE * (SPARE_EDGES + self.buyer.ends.len());
        for cut in 0..reader.up_to(most.try_into().unwrap_or(u32::MAX), "the number of cuts")? {
            let multiplier = reader.money()?;
            match reader.number()? {
                0 => self.read_offer_cut(multiplier, offers, reader),
                1 => self.read_moats(multiplier, reader),
                other => Err(Rejection::new(format_args!("there is no kind {other}"))),
            }
            .map_err(|rejection| rejection.at(format_args!("cut {cut}")))?;
        }
        for (edge, &offer) in self.buyer.offers.iter().enumerate() {
            let mut start = 0;
            for _ in 0..reader.number()? {
                let (end, toll) = (self.read_level(reader)? + 1, reader.money()?);
                require!(start < end, "the tolls of edge {edge} are not by rising level");
                self.take_from_edge(edge, [start, end], toll)?;
                offers.add(offer, [std::mem::replace(&mut start, end), end], toll)?;
            }
        }
        Ok(())
    }

    /// Add some edges Z to the known ones, each at a level of its own, and let w be the bottleneck there.
    /// The edges of the tree above w, and the edges of Z that are on offer at their level or below,
    /// number |Z| at most.
    ///
    /// Those offers bound the tree's bottlenecks as red edges do. Let Y be the rest of Z, at level 0. Then
    /// the bottlenecks of the tree plus Y are at most w. An edge above w is the only highest one on a
    /// cycle of that graph, so its minimum spanning tree leaves it out. But that leaves out just |Y| edges.
    fn read_offer_cut(
        &mut self,
        multiplier: Money,
        offers: &mut Values<'_>,
        reader: &mut Reader<'_>,
    ) -> Checking<()> {
        let (buyer, mut added) = (self.buyer, self.known.forest.clone());
        let count = reader.up_to(buyer.ends.len() as u32, "the number of edges")?;
        for _ in 0..count {
            let (edge, level) = (reader.index(buyer.ends.len(), "edge")?, self.read_level(reader)?);
            added.push((level, buyer.ends[edge]));
            if let Some(&offer) = buyer.offers.get(edge) {
                offers.add(offer, [0, level + 1], Money::ZERO.minus(multiplier)?)?;
            }
        }
        self.constant = self.constant.plus(multiplier.times(count.into())?)?;
        let with_added = Bottlenecks::new(buyer.vertices, added.into_iter());
        for (edge, &ends) in buyer.ends.iter().enumerate() {
            let bottleneck = with_added.between(ends).expect("the red edges span");
            if bottleneck < self.highest[edge] {
                self.take_from_edge(edge, [bottleneck + 1, Level::MAX], multiplier)?;
            }
        }
        Ok(())
    }

    /// The moat cut of one customer: disjoint sets whose first members have known bottlenecks up to some
    /// level. The tree joins those by one subtree up to that level, whose top is in one set at most. So
    /// all others are entered by an arc at that level or below.
    fn read_moats(&mut self, multiplier: Money, reader: &mut Reader<'_>) -> Checking<()> {
        let (level, vertices) = (self.read_level(reader)?, self.buyer.vertices);
        let count = reader.up_to(vertices as u32, "the number of sets")?;
        let (mut set_of, mut anchor) = (vec![None; vertices], None);
        for set in 0..count {
            let size = reader.number()?;
            require!(size > 0, "set {set} is empty");
            for member in 0..size {
                let vertex = reader.index(vertices, "vertex")?;
                require!(set_of[vertex].replace(set).is_none(), "vertex {vertex} is listed twice");
                require!(
                    member > 0 || self.bottleneck([*anchor.get_or_insert(vertex), vertex]) <= level,
                    "the known edges up to level {level} do not join set {set} to set 0"
                );
            }
        }
        self.constant = self.constant.minus(multiplier.times(i64::from(count) - 1)?)?;
        for arc in 0..2 * self.buyer.ends.len() {
            let [tail, head] = self.ends(arc).map(|end| set_of[end]);
            if head.is_some() && head != tail {
                self.arcs.add(arc, [0, level + 1], multiplier)?;
            }
        }
        Ok(())
    }

    /// The constant and the best value into each vertex; `None` if one has no arc. An arc is on the path
    /// from the root to its head, so it is no higher than their bottleneck.
    fn bound(&self, case: &[Range]) -> Checking<Option<Money>> {
        let (block, buyer) = (self.block, self.buyer);
        let mut best = vec![None; buyer.vertices];
        for arc in 0..2 * buyer.ends.len() {
            let (edge, head) = (arc / 2, self.ends(arc)[1]);
            let offer = buyer.offers.get(edge).copied();
            let [low, high] = match offer {
                Some(offer) => [case[offer].low, case[offer].high],
                None => [buyer.levels[edge - buyer.offers.len()]; 2],
            };
            let high = high.min(self.highest[edge]).min(self.bottleneck([buyer.root, head]));
            let gain = |level| match offer {
                Some(offer) => {
                    buyer.weight.product(block.margin(offer, level)?)?.times(1 << block.shift)
                }
                None => Ok(Money::ZERO),
            };
            best[head] = best[head].max(self.arcs.best(arc, [low, high], gain)?);
        }
        best[buyer.root] = Some(self.constant);
        best.into_iter().collect::<Option<Vec<Money>>>().map(Money::sum).transpose()
    }
}
