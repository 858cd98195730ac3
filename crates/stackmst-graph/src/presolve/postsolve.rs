//! From the prices of an instance to the forests of its blocks, and back.

use super::{Block, Presolved};
use crate::pricing::{price_against, rivals_of};
use crate::rivals::Rival;
use crate::{Binding, Cost, EdgeId, Price, PriceError, UnionFind, Units, follow};

impl Presolved<'_> {
    /// Maps any prices to one bought forest per block. With the settled edges, they earn at least
    /// as much as those prices, if those keep to the undercut and the price rules.
    pub fn forests(&self, prices: &[(EdgeId, Cost)]) -> Result<Vec<Vec<u32>>, PriceError> {
        let reply = follow(self.instance, prices.iter().copied())?;
        let is_bought = |edge: &EdgeId| reply.bought.binary_search(edge).is_ok();
        let paid = prices.iter().filter(|offer| offer.1 > Cost::ZERO).map(|offer| offer.0);
        Ok(self.forests_of(&paid.filter(is_bought).collect::<Vec<EdgeId>>()))
    }

    /// Maps edges of the instance to one forest per block, without those that do not pay. Panics if
    /// the instance lacks one.
    pub fn forests_of(&self, sold: &[EdgeId]) -> Vec<Vec<u32>> {
        let mut earns = vec![false; self.instance.edge_count()];
        sold.iter().for_each(|edge| earns[edge.index()] = true);
        let forest = |block: &Block| {
            let edges = block.origins.iter().copied().zip(0..).chain(block.twins.iter().copied());
            let mut bought: Vec<u32> =
                edges.filter_map(|(id, edge)| earns[id.index()].then_some(edge)).collect();
            // Prices that break a rule can sell a cycle of the block, whose red edges heed the rules.
            let mut sets = UnionFind::new(block.game.vertex_count());
            let mut joins =
                sets.unite(bought.iter().map(|&e| block.game.blue()[e as usize])).into_iter();
            bought.retain(|_| joins.next() == Some(true));
            block.game.without_losses(&bought).expect("the cycles are broken")
        };
        self.reduced.blocks.iter().map(forest).collect()
    }

    /// Maps one bought forest per block back to a price for every blue edge of the instance.
    ///
    /// The prices keep to the undercut and the price rules. An edge that would earn nothing is
    /// withdrawn if it may be, and the follower may buy an edge that must be on offer. So the profit
    /// can be above that of the forests, though not if they are optimal.
    ///
    /// Panics if a forest names an edge that its game lacks.
    pub fn prices<'f>(
        &self,
        forests: impl IntoIterator<Item = &'f [u32]>,
    ) -> Result<Vec<Price>, PriceError> {
        self.price_list(&self.sold(forests))
    }

    /// The edges of the instance for one forest per block, with the settled ones, by rising id.
    pub fn sold<'f>(&self, forests: impl IntoIterator<Item = &'f [u32]>) -> Vec<EdgeId> {
        let mut sold = vec![false; self.instance.edge_count()];
        self.reduced.settled.iter().for_each(|edge| sold[edge.index()] = true);
        for (block, forest) in self.reduced.blocks.iter().zip(forests) {
            let origins = self.best_origins(block, forest);
            origins.into_iter().for_each(|edge| sold[edge.index()] = true);
        }
        (0..).zip(sold).filter_map(|(id, is_sold)| is_sold.then_some(EdgeId(id))).collect()
    }

    /// Those of the `sold` blue edges that pay, each with its gain once the others are withdrawn.
    pub fn paying(&self, sold: &[EdgeId]) -> Result<Vec<(EdgeId, Units)>, PriceError> {
        let gain =
            |(&edge, rival): (&EdgeId, &Rival)| (edge, self.rivals.gains.gain(edge.0, rival.level));
        let sales = sold.iter().zip(rivals_of(self.instance, &self.rivals, sold)?).map(gain);
        let sales: Vec<(EdgeId, Units)> = sales.filter(|sale| sale.1 > 0).collect();
        if sales.len() == sold.len() {
            return Ok(sales);
        }
        // Withdrawing lowers no price, so all of the rest pay.
        self.paying(&sales.iter().map(|sale| sale.0).collect::<Vec<EdgeId>>())
    }

    /// Like [`Presolved::prices`], for a forest of the instance's blue edges by rising id.
    pub fn price_list(&self, sold: &[EdgeId]) -> Result<Vec<Price>, PriceError> {
        let (instance, rivals) = (self.instance, &self.rivals);
        let bought: Vec<EdgeId> = match instance.maximizes_profit() {
            true => self.paying(sold)?.into_iter().map(|sale| sale.0).collect(),
            false => sold.to_vec(),
        };
        let mut sales = bought.iter().zip(rivals_of(instance, rivals, &bought)?).peekable();
        let is_ruled = instance.has_price_rules();
        let mut prices = Vec::with_capacity(bought.len());
        for id in instance.blue_edges().map(|edge| edge.id) {
            prices.push(match sales.next_if(|sale| *sale.0 == id) {
                Some((_, rival)) if is_ruled => {
                    let sale = price_against(instance, id, rival)?;
                    Price { binding: Some(sale.binding), ..Price::new(id, Some(sale.price)) }
                }
                Some((_, rival)) => {
                    let cost = rivals.gains.costs[rival.level as usize];
                    Price::new(id, Some(rivals.decimal(cost - rivals.undercut())))
                }
                None => Price::new(id, None),
            });
        }
        self.add_standing_offers(&mut prices)?;
        Ok(prices)
    }

    /// The instance's edge for each of a forest: of parallel ones, that which gains most at its level.
    fn best_origins(&self, block: &Block, forest: &[u32]) -> Vec<EdgeId> {
        let has_choice = forest.iter().any(|&edge| block.game.terms(edge).len() > 1);
        let Some(levels) = has_choice.then(|| block.game.price_levels(forest)).flatten() else {
            return forest.iter().map(|&edge| block.origins[edge as usize]).collect();
        };
        let best = |(&edge, level): (&u32, u32)| {
            let twins = &block.twins[block.twins.partition_point(|twin| twin.1 < edge)..];
            let twins = twins.iter().take_while(|twin| twin.1 == edge).map(|twin| twin.0);
            let gain = |id: &EdgeId| block.game.gain_by(&self.rivals.gains.of(id.0)[0], level);
            let all = std::iter::once(block.origins[edge as usize]).chain(twins);
            all.min_by_key(|id| -gain(id)).expect("there is the origin")
        };
        forest.iter().zip(levels).map(best).collect()
    }

    /// Puts the unsold edges that must be on offer at the prices of their twins. The follower may take
    /// one in place of a red edge, or of a sold one at the same price that earns no more.
    fn add_standing_offers(&self, prices: &mut [Price]) -> Result<(), PriceError> {
        let instance = self.instance;
        if instance.standing_offers().next().is_none() {
            return Ok(());
        }
        for entry in prices.iter_mut().filter(|entry| entry.price.is_none()) {
            entry.price = instance.standing_offer(entry.edge);
            entry.binding = entry.price.map(|_| Binding::of_rules(instance, entry.edge));
        }
        let offers = prices.iter().filter_map(|entry| Some((entry.edge, entry.price?)));
        let bought = follow(instance, offers)?.bought;
        for entry in prices.iter_mut().filter(|entry| bought.binary_search(&entry.edge).is_err()) {
            *entry = match instance.standing_offer(entry.edge) {
                Some(_) => Price { lost: true, ..*entry },
                None => Price::new(entry.edge, None),
            };
        }
        Ok(())
    }
}
