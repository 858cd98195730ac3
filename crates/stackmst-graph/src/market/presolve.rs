//! From a market to independent blocks, each with the few prices that matter.
//!
//! | rule | why it holds |
//! |---|---|
//! | an edge that must stay on offer gets a red twin at its standing price, and may be withdrawn | at that price it does to our other edges what the twin does, and earns no less |
//! | every price is above its own cost | withdrawing an edge lets no customer drop another |
//! | a customer's game lacks the edges that cannot pay against its red path | it never buys them |
//! | each game is split into biconnected *pieces*, as for one customer | whether an edge is bought depends only on the cycles through it |
//! | pieces that share a blue edge form a block | nothing else ties one customer to another |
//! | a price is some edge's highest price, or a red cost or a contract rounded down to the step or menu | see below |
//!
//! Take the edges at the highest price that is none of those. Raise them together to the next such
//! price, or withdraw them if there is none. They pass no red edge and no other blue one, and at a new
//! tie a customer takes what is best for the leader. So the list earns no less.

use std::sync::OnceLock;

use super::view::played_rules;
use super::{Block, Market, MarketError, Offer, Piece};
use crate::game::cluster_order;
use crate::presolve::market::{Biconnected, Rivalry};
use crate::range_max::RangeMax;
use crate::{Color, Cost, Edge, EdgeId, Instance, Level, RedEdge, UnionFind, Units, VertexId};

/// Taking a whole percentage off a cost adds this many decimal places.
const PERCENT_PLACES: u32 = 2;

/// A market reduced to independent blocks. Its optimum is the sum of theirs.
#[derive(Debug)]
pub struct Blocks {
    /// The blocks.
    pub all: Vec<Block>,
    /// The decimal places of a unit of price.
    pub price_scale: u32,
    /// Those of a unit of weight.
    pub weight_scale: u32,
}

/// A piece before its block is known.
struct Loose {
    customer: usize,
    part: Biconnected,
    /// Of its red edges, which rise; `None` stands for no rival.
    costs: Vec<Option<Cost>>,
}

impl Blocks {
    /// Takes O(m log m) time for each customer with m edges.
    pub fn new(instance: &Instance, market: &Market) -> Result<Blocks, MarketError> {
        market.require_fit(instance)?;
        if instance.rules().budget.is_some() {
            return Err(MarketError::Budget);
        }
        let mut loose = Vec::new();
        for customer in 0..market.customers.len() {
            loose.extend(pieces_of(instance, market, customer)?);
        }
        let discounts = market.customers.iter().map(|own| own.discount).filter(|&d| d > Cost::ZERO);
        let places = discounts.map(|discount| discount.scale() + PERCENT_PLACES).max();
        let price_scale = instance.scale() + places.unwrap_or(0);
        let weight_scale = market.customers.iter().map(|own| own.weight.scale()).fold(0, u32::max);
        let mut blocks = Blocks { all: Vec::new(), price_scale, weight_scale };

        let mut sets = UnionFind::new(instance.edge_count());
        for piece in &loose {
            piece
                .part
                .blue
                .iter()
                .for_each(|edge| _ = sets.union(piece.part.blue[0].1.0, edge.1.0));
        }
        let mut block_of = |piece: &Loose| sets.find(piece.part.blue[0].1.0);
        loose.sort_by_key(&mut block_of);
        let mut total = 0;
        for pieces in loose.chunk_by(|a, b| block_of(a) == block_of(b)) {
            let block = blocks.block(instance, market, pieces).ok_or(MarketError::Precision)?;
            total = most_of_any_sum(&block, total).ok_or(MarketError::Precision)?;
            blocks.all.push(block);
        }
        let fits = total < 10i128.pow(Cost::MAX_DIGITS) && blocks.scale() <= Cost::MAX_DIGITS;
        if fits { Ok(blocks) } else { Err(MarketError::Precision) }
    }

    /// The decimal places of a unit of weighted profit.
    pub fn scale(&self) -> u32 {
        self.price_scale + self.weight_scale
    }

    /// A weighted profit or a bound as a decimal. Panics if it is negative.
    pub fn decimal(&self, units: Units) -> Cost {
        Cost::from_units(units as u128, self.scale()).expect("presolve checked the precision")
    }

    /// The same for a price, or the profit of one purchase.
    pub fn price(&self, units: Units) -> Cost {
        Cost::from_units(units as u128, self.price_scale).expect("presolve checked the precision")
    }

    /// A price in units, rounded up; `None` if they are too many.
    pub fn units(&self, price: Cost) -> Option<Units> {
        let scale = self.price_scale.max(price.scale());
        price.to_units(scale)?.div_ceil(10u128.pow(scale - self.price_scale)).try_into().ok()
    }

    /// `None` if an amount has too many digits.
    fn block(&self, instance: &Instance, market: &Market, loose: &[Loose]) -> Option<Block> {
        let mut edges: Vec<EdgeId> = loose.iter().flat_map(|p| &p.part.blue).map(|e| e.1).collect();
        let order = |&edge: &EdgeId| (instance.own_cost(edge), edge);
        edges.sort_by_cached_key(order);
        edges.dedup();
        let prices = prices_of(instance, &edges, loose);
        let level_of = |cost: Option<Cost>| {
            prices.partition_point(|&price| cost.is_none_or(|cost| price <= cost)) as Level - 1
        };
        let mut offers = Vec::with_capacity(edges.len());
        for &edge in &edges {
            let low = prices.partition_point(|&price| !pays(instance, edge, Some(price))) as Level;
            let own_cost = self.units(instance.own_cost(edge))?;
            offers.push(Offer { edge, own_cost, low, high: low, buyers: Vec::new() });
        }
        let mut pieces = Vec::with_capacity(loose.len());
        for (position, Loose { customer, part, costs }) in loose.iter().enumerate() {
            let leveled = |(edge, &cost): (&RedEdge, _)| RedEdge { level: level_of(cost), ..*edge };
            let mut red: Vec<RedEdge> = part.red.iter().zip(costs).map(leveled).collect();
            let (places, gaps) = cluster_order(&red);
            let renumber = |ends: [u32; 2]| ends.map(|end| places[end as usize]);
            let rising = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
            red.iter_mut().for_each(|edge| edge.ends = rising(renumber(edge.ends)));
            let (mut vertices, mut blue) = (vec![VertexId(0); places.len()], Vec::new());
            for &(ends, id) in &part.blue {
                let ([a, b], edge) = (renumber(ends), instance.edge(id));
                (vertices[a as usize], vertices[b as usize]) = (edge.u, edge.v);
                let offer = edges.binary_search_by_key(&order(&id), order).expect("it is listed");
                blue.push(([a, b], offer as u32));
            }
            blue.sort_unstable_by_key(|&(ends, offer)| (rising(ends), offer));
            let bottlenecks = RangeMax::new(gaps.clone());
            for (own, &(ends, offer)) in (0..).zip(&blue) {
                let ([a, b], offer) = (rising(ends), &mut offers[offer as usize]);
                let rival = prices[bottlenecks.max(a as usize, b as usize) as usize];
                offer.high =
                    offer.high.max(level_of(Some(instance.best_price(offer.edge, rival)?)));
                offer.buyers.push((position, own));
            }
            let weight = market.customers[*customer].weight.to_units(self.weight_scale)?;
            let (blue, offers) = blue.into_iter().unzip();
            pieces.push(Piece {
                customer: *customer,
                weight: weight.try_into().ok()?,
                vertices,
                red,
                blue,
                offers,
                red_costs: costs.clone(),
                gaps,
                game: OnceLock::new(),
            });
        }
        let is_round = |&price: &Cost| instance.rules().round_down(price) == Some(price);
        Some(Block {
            is_round: prices.iter().map(is_round).collect(),
            prices: prices.into_iter().map(|price| self.units(price)).collect::<Option<_>>()?,
            offers,
            pieces,
        })
    }
}

/// Adds to `total` the weighted cost of every edge of a block at its highest price.
fn most_of_any_sum(block: &Block, total: Units) -> Option<Units> {
    block.pieces.iter().try_fold(total, |sum, piece| {
        let edges = (piece.red.len() + piece.blue.len()) as Units;
        sum.checked_add(block.prices.last()?.checked_mul(piece.weight)?.checked_mul(edges)?)
    })
}

/// Whether an edge can earn anything against a rival at this cost, or against none.
fn pays(instance: &Instance, edge: EdgeId, rival: Option<Cost>) -> bool {
    let price =
        rival.map_or_else(|| instance.highest_price(edge), |r| instance.best_price(edge, r));
    price.is_some_and(|price| price > instance.own_cost(edge))
}

/// 0 and the prices that matter, rising. A red cost that rounds down to nothing stands for itself.
fn prices_of(instance: &Instance, edges: &[EdgeId], pieces: &[Loose]) -> Vec<Cost> {
    let highest = || edges.iter().filter_map(|&edge| instance.highest_price(edge));
    let rivals = pieces.iter().flat_map(|piece| piece.costs.iter().flatten().copied());
    let round =
        |cost| instance.rules().round_down(cost).filter(|&c| c > Cost::ZERO).unwrap_or(cost);
    let mut prices: Vec<Cost> = rivals.chain(highest()).map(round).chain(highest()).collect();
    prices.push(Cost::ZERO);
    prices.sort_unstable();
    prices.dedup();
    prices
}

fn pieces_of(
    instance: &Instance,
    market: &Market,
    customer: usize,
) -> Result<Vec<Loose>, MarketError> {
    let (edges, max_price) =
        (market.played_edges(instance, customer)?, played_rules(instance).max_price);
    let rival = |edge: &Edge| {
        let own = match edge.color {
            Color::Red(cost) => Some(cost),
            Color::Blue => instance.standing_offer(edge.id),
        };
        Some((own.into_iter().chain(max_price).min()?, [edge.u, edge.v]))
    };
    let blue = || edges.iter().filter(|edge| edge.is_blue());
    let rivalry = Rivalry::new(edges.iter().filter_map(rival).collect(), blue());
    let is_unbounded = |edge: &&Edge| {
        rivalry.bottleneck(edge).is_none() && instance.highest_price(edge.id).is_none()
    };
    let unbounded: Vec<EdgeId> = blue().filter(is_unbounded).map(|edge| edge.id).collect();
    if !unbounded.is_empty() {
        let name = market.customers[customer].name.clone();
        return Err(MarketError::Unbounded { customer, name, edges: unbounded });
    }
    let parts = rivalry.split(blue().filter(|e| pays(instance, e.id, rivalry.bottleneck(e))));
    let loose = |part: Biconnected| {
        let costs = part.red.iter().map(|edge| rivalry.cost(edge.level)).collect();
        Loose { customer, part, costs }
    };
    Ok(parts.into_iter().map(loose).collect())
}
