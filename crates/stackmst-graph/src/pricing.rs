//! Prices for a bought forest F (Cardinal et al., Lemma 1), and the best single price.
//!
//! An edge of F can cost as much as the cheapest red edge that could replace it in the follower's
//! tree, and no more. Ties go to the leader, so there is no need to undercut.

use crate::forest::ForestBuilder;
use crate::rivals::Rivals;
use crate::{Cost, EdgeId, Instance, PriceError, Unbounded, UnionFind, Units};

/// Marks an edge that no rival can replace.
const NO_RIVAL: u32 = u32::MAX;

/// A bought edge at the highest price that the follower accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PricedEdge {
    /// The blue edge.
    pub edge: EdgeId,
    /// Its price.
    pub price: Cost,
    /// The red edge that would replace it at a higher price; `None` if the maximum price would.
    pub rival: Option<EdgeId>,
}

/// Returns the highest prices at which the follower still buys all of `bought`, in its order.
///
/// Takes O(m log m) time for m edges.
pub fn price_forest(instance: &Instance, bought: &[EdgeId]) -> Result<Vec<PricedEdge>, PriceError> {
    bought.iter().try_for_each(|&id| instance.require_blue(id))?;
    price_against(instance, &Rivals::of(instance), bought)
}

pub(crate) fn price_against(
    instance: &Instance,
    rivals: &Rivals,
    bought: &[EdgeId],
) -> Result<Vec<PricedEdge>, PriceError> {
    let ends = bought.iter().map(|&id| instance.edge(id)).map(|edge| [edge.u.0, edge.v.0]);
    let found = cheapest_rivals(instance.vertex_count(), ends, rivals.edges.iter().map(|r| r.ends))
        .map_err(|position| PriceError::Cycle(bought[position]))?;
    let price = |(&edge, rival): (&EdgeId, u32)| {
        let rival = rivals.edges.get(rival as usize).ok_or(PriceError::Unbounded(edge))?;
        Ok(PricedEdge { edge, price: rivals.decimal(rivals.units(rival.level)), rival: rival.edge })
    };
    bought.iter().zip(found).map(price).collect()
}

/// For each bought edge, the position of the first red edge that could replace it, or
/// [`NO_RIVAL`]. Red edges come by rising cost. Fails with the position of an edge that closes a
/// cycle of bought edges.
pub(crate) fn cheapest_rivals(
    vertex_count: usize,
    bought: impl ExactSizeIterator<Item = [u32; 2]> + Clone,
    red: impl Iterator<Item = [u32; 2]> + Clone,
) -> Result<Vec<u32>, usize> {
    let mut rivals = vec![NO_RIVAL; bought.len()];
    let mut sets = UnionFind::new(vertex_count);
    if let Some(position) = sets.unite(bought.clone()).iter().position(|&joins| !joins) {
        return Err(position);
    }
    let mut forest = ForestBuilder::new(vertex_count);
    (0..).zip(bought).for_each(|(position, ends)| forest.link(ends, position));
    let mut left_out: Vec<(u32, [u32; 2])> = Vec::with_capacity(rivals.len());
    for ((rival, ends), joins) in (0..).zip(red.clone()).zip(sets.unite(red)) {
        if joins {
            forest.link(ends, NO_RIVAL);
        } else {
            left_out.push((rival, ends));
        }
    }
    let tree = forest.root();
    left_out.iter_mut().for_each(|(_, ends)| *ends = tree.locate(*ends));

    // Each left-out red edge prices the unpriced edges on its tree path. Priced edges are
    // contracted, so each is walked once.
    let mut priced = UnionFind::new(vertex_count);
    for (rival, [u, v]) in left_out {
        let (mut low, mut high) = (priced.find(u), priced.find(v));
        while low != high {
            (low, high) = (low.max(high), low.min(high));
            let node = tree.nodes[low as usize];
            if let Some(slot) = rivals.get_mut(node.label as usize) {
                *slot = rival;
            }
            priced.attach(low, node.parent);
            low = priced.find(low);
        }
    }
    Ok(rivals)
}

/// The best price if all blue edges must cost the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SinglePrice {
    /// The lowest price that earns `revenue`.
    pub price: Cost,
    /// What it earns.
    pub revenue: Cost,
}

/// Finds the best single price in O(m log m) time.
pub fn best_single_price(instance: &Instance) -> Result<SinglePrice, Unbounded> {
    let rivals = Rivals::spanning(instance)?;
    let blue = instance.blue_edges().map(|edge| [edge.u.0, edge.v.0]);
    let red = rivals.edges.iter().map(|rival| (rival.ends, rivals.units(rival.level)));
    let (price, revenue) = single_price(&displaced(instance.vertex_count(), blue, red));
    Ok(SinglePrice { price: rivals.decimal(price), revenue: rivals.decimal(revenue) })
}

/// The costs, rising, of the edges of the red forest that the follower drops if blue is free.
pub(crate) fn displaced(
    vertex_count: usize,
    blue: impl Iterator<Item = [u32; 2]>,
    red: impl Iterator<Item = ([u32; 2], Units)> + Clone,
) -> Vec<Units> {
    let mut sets = UnionFind::new(vertex_count);
    sets.unite(blue);
    let joins = sets.unite(red.clone().map(|(ends, _)| ends));
    red.zip(joins).filter_map(|((_, cost), joins)| (!joins).then_some(cost)).collect()
}

/// At one price p, the follower buys a blue edge for each displaced red edge of cost p or more.
/// Returns the best p and its revenue.
pub(crate) fn single_price(displaced: &[Units]) -> (Units, Units) {
    let offers = displaced.iter().rev().zip(1..).map(|(&price, sold)| (price, price * sold));
    offers.max_by_key(|&(_, revenue)| revenue).unwrap_or((0, 0))
}
