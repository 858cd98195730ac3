//! A block: pieces that share one list. Its bound is the highest of those of some cases.
//!
//! Some best list keeps to few prices: the highest price of each edge, and those and the red costs
//! rounded down to the step or menu. Otherwise take the edges at the highest other price, and raise them
//! together to the next of those, or withdraw them if there is none. They pass no other edge, and a new
//! tie falls as is best for the leader. A *level* is the rank of such a price, from 1, and a red edge has
//! the highest level that beats it. An edge that nobody buys may as well be withdrawn.

use stackmst_graph::EdgeId;

use super::bound::bound_of_case;
use super::piece::{Customers, Piece};
use crate::block::Level;
use crate::bottlenecks::{Bottlenecks, Ends};
use crate::memory::Memory;
use crate::money::Money;
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};

/// The most binary places of a multiplier.
const MOST_SHIFT: u32 = 62;

/// What a case allows an offer: the levels from `low` to `high`, of which there may be none.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub(super) low: Level,
    pub(super) high: Level,
    pub(super) may_withdraw: bool,
}

/// A piece, by levels.
pub(super) struct Buyer {
    pub(super) weight: Money,
    pub(super) vertices: usize,
    pub(super) root: usize,
    /// The blue edges, then the red ones.
    pub(super) ends: Vec<Ends>,
    /// The offer of each blue edge, and the level of each red one.
    pub(super) offers: Vec<usize>,
    pub(super) levels: Vec<Level>,
}

impl Buyer {
    pub(super) fn red(&self) -> impl Iterator<Item = (Level, Ends)> {
        self.levels.iter().copied().zip(self.ends[self.offers.len()..].iter().copied())
    }
}

pub(super) struct Block {
    pub(super) prices: Vec<Money>,
    is_round: Vec<bool>,
    /// Of the *offers*, which are the blue edges by rising own cost and id.
    own_costs: Vec<Money>,
    pub(super) buyers: Vec<Buyer>,
    /// Multipliers count in 2^-`shift` units of weighted money.
    pub(super) shift: u32,
}

pub(super) fn check(
    customers: &Customers<'_>,
    pieces: Vec<Piece>,
    reader: &mut Reader<'_>,
    memory: &Memory,
) -> Checking<Money> {
    let (block, mut case) = Block::read(customers, &pieces, reader)?;
    let mut amounts = block.prices.iter().chain(&block.own_costs);
    let grain = amounts.try_fold(Money::ZERO, |gcd, amount| {
        amount.minus(customers.undercut).map(|amount| gcd.gcd(amount))
    })?;
    let grain = grain.product(pieces.iter().map(|own| own.weight).fold(Money::ZERO, Money::gcd))?;

    // For each split above the case: its offer, the range before it, and the side that is still to come.
    let mut splits: Vec<(usize, Range, Option<Range>)> = Vec::new();
    let (mut highest, mut claim) = (Money::ZERO, memory.claim(0)?);
    for step in 0u64.. {
        let at = |rejection: Rejection| rejection.at(format_args!("step {step}"));
        let bound = match reader.number().map_err(at)? {
            0 => block.profit(&case),
            1 => bound_of_case(&block, &case, grain, reader, memory),
            2 => {
                let (offer, [no, yes]) = block.read_split(&case, reader).map_err(at)?;
                if splits.len() == splits.capacity() {
                    claim.grow(size_of_val(&splits[..]))?;
                }
                splits.push((offer, std::mem::replace(&mut case[offer], no), Some(yes)));
                continue;
            }
            other => Err(Rejection::new(format_args!("there is no step of kind {other}"))),
        };
        highest = highest.max(bound.map_err(at)?);
        while let Some((offer, before, _)) = splits.pop_if(|split| split.2.is_none()) {
            case[offer] = before;
        }
        let Some((offer, _, yes)) = splits.last_mut() else { break };
        case[*offer] = yes.take().expect("the finished splits are gone");
    }
    Ok(highest)
}

impl Block {
    /// Returns the first case too.
    fn read(
        customers: &Customers<'_>,
        pieces: &[Piece],
        reader: &mut Reader<'_>,
    ) -> Checking<(Block, Vec<Range>)> {
        require!(!pieces.is_empty(), "it has no piece");
        let terms_of = |id: EdgeId| {
            customers
                .terms(id)?
                .ok_or_else(|| Rejection::new(format_args!("edge {id} has no price")))
        };
        let order = |id: EdgeId| Ok((terms_of(id)?.own_cost, id));
        let all = pieces.iter().flat_map(|piece| &piece.blue);
        let mut offers: Vec<(Money, EdgeId)> = all.map(|e| order(e.0)).collect::<Checking<_>>()?;
        offers.sort();
        offers.dedup();

        let mut prices = vec![customers.undercut];
        for &(_, id) in &offers {
            prices.extend(customers.rules.highest_price(Some(terms_of(id)?))?);
        }
        let red = pieces.iter().flat_map(|piece| &piece.red).filter_map(|edge| edge.0);
        for cost in red.chain(prices.clone()) {
            let round = customers.rules.round_price(cost)?;
            prices.push(if round > Money::ZERO { round } else { cost });
        }
        prices.sort();
        prices.dedup();
        let level_of = |cost: Option<Money>| {
            prices.partition_point(|&price| cost.is_none_or(|cost| price <= cost)) as Level - 1
        };

        let shift = reader.up_to(MOST_SHIFT, "the shift")?;
        let mut case = vec![Range { low: 0, high: 0, may_withdraw: true }; offers.len()];
        let mut buyers = Vec::new();
        for Piece { weight, blue, red, .. } in pieces {
            // An edge without a cost comes after all others.
            let by_cost = red.iter().map(|&(cost, ends)| ((cost.is_none(), cost), ends));
            let rivals = Bottlenecks::new(red.len() + 1, by_cost);
            let mut own = Vec::new();
            for &(id, ends) in blue {
                let (terms, (_, rival)) = (terms_of(id)?, rivals.between(ends).expect("they span"));
                let (offer, gain) =
                    (offers.binary_search(&order(id)?), customers.gain(terms, rival)?);
                require!(gain > Money::ZERO, "edge {id} cannot pay");
                let offer = offer.expect("every blue edge is an offer");
                case[offer].high = case[offer].high.max(level_of(Some(gain.plus(terms.own_cost)?)));
                own.push(offer);
            }
            buyers.push(Buyer {
                weight: *weight,
                vertices: red.len() + 1,
                root: reader.index(red.len() + 1, "vertex")?,
                ends: blue.iter().map(|edge| edge.1).chain(red.iter().map(|edge| edge.1)).collect(),
                offers: own,
                levels: red.iter().map(|edge| level_of(edge.0)).collect(),
            });
        }
        for (range, &(_, id)) in case.iter_mut().zip(&offers) {
            let (terms, mut pays) = (terms_of(id)?, range.high);
            while range.low < pays {
                let middle = range.low.midpoint(pays);
                match customers.gain(terms, Some(prices[middle as usize]))? > Money::ZERO {
                    true => pays = middle,
                    false => range.low = middle + 1,
                }
            }
        }
        let is_round = |&price: &Money| Ok(customers.rules.round_price(price)? == price);
        let is_round = prices.iter().map(is_round).collect::<Checking<_>>()?;
        let own_costs = offers.into_iter().map(|offer| offer.0).collect();
        Ok((Block { prices, is_round, own_costs, buyers, shift }, case))
    }

    /// What one sale of an offer earns.
    pub(super) fn margin(&self, offer: usize, level: Level) -> Checking<Money> {
        self.prices[level as usize].minus(self.own_costs[offer])
    }

    /// Reads the question "is this edge on offer at this level or below?". Returns the offer, and its
    /// ranges for "no" and "yes". An edge with more than one level has no contract, so its price is round.
    fn read_split(&self, case: &[Range], reader: &mut Reader<'_>) -> Checking<(usize, [Range; 2])> {
        let offer = reader.index(case.len(), "offer")?;
        let (range, level) = (case[offer], reader.index(self.prices.len(), "level")? as Level);
        let divides = range.low <= level && level < range.high + Level::from(range.may_withdraw);
        require!(divides, "level {level} does not divide the prices of offer {offer}");
        let next = (level + 1..=range.high).find(|&level| self.is_round[level as usize]);
        let no = Range { low: next.unwrap_or(range.high + 1), ..range };
        Ok((offer, [no, Range { high: level, may_withdraw: false, ..range }]))
    }

    /// What the one list of a case earns, by Kruskal's algorithm.
    fn profit(&self, case: &[Range]) -> Checking<Money> {
        let is_decided = |own: &Range| own.low + Level::from(!own.may_withdraw) > own.high;
        require!(case.iter().all(is_decided), "the case holds several lists");
        let mut total = Money::ZERO;
        for buyer in &self.buyers {
            let blue =
                buyer.offers.iter().zip(&buyer.ends).filter(|own| !case[*own.0].may_withdraw);
            let blue = blue.map(|(&offer, &ends)| ((case[offer].high, offer), ends));
            let red = buyer.red().map(|(level, ends)| ((level, case.len()), ends));
            let tree = Bottlenecks::new(buyer.vertices, blue.chain(red)).forest;
            for ((level, offer), _) in tree.into_iter().filter(|edge| edge.0.1 < case.len()) {
                total = total.plus(buyer.weight.product(self.margin(offer, level)?)?)?;
            }
        }
        Ok(total)
    }
}
