//! Every customer replayed on one price list, by the follower's own plain Kruskal.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Market, MarketError, View};
use crate::{Binding, Color, Cost, EdgeId, Instance, Price, PriceError, Profit, Reply, Ties};

/// What one customer buys. Its amounts are for one purchase, whatever its weight.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bill {
    /// Its name.
    pub customer: String,
    /// Its weight.
    pub weight: Cost,
    /// What it pays the leader.
    pub revenue: Cost,
    /// That less the own costs of the edges.
    pub profit: Profit,
    /// The blue edges that it buys, by rising id.
    pub bought: Vec<EdgeId>,
    /// The red edges that complete its forest, by rising id.
    pub red: Vec<EdgeId>,
    /// What it pays the competitor for those, after its discount.
    pub red_cost: Cost,
    /// The profit from this customer under a list of its own, if a solve has looked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alone: Option<Alone>,
}

/// A profit under lists that serve one customer each. Its ends are proven, and equal unless the
/// solve ended first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alone {
    /// It is at least this.
    pub low: Cost,
    /// It is at most this.
    pub high: Cost,
}

impl Alone {
    /// The range from `low` to `high`.
    pub fn new(low: Cost, high: Cost) -> Alone {
        Alone { low, high }
    }
}

impl Bill {
    /// The weighted profit if every customer had a list of its own; `None` if a bill does not say.
    pub fn list_for_each(bills: &[Bill]) -> Option<Alone> {
        bills.iter().try_fold(Alone::default(), |sum, bill| {
            let add = |sum: Cost, own: Cost| sum.checked_add(own.checked_mul(bill.weight)?);
            let own = bill.alone?;
            Some(Alone { low: add(sum.low, own.low)?, high: add(sum.high, own.high)? })
        })
    }
}

/// What all customers do at given prices.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bills {
    /// The weighted sum of what they pay the leader.
    pub revenue: Cost,
    /// The weighted sum of the profits.
    pub profit: Profit,
    /// One for each customer, in order.
    pub customers: Vec<Bill>,
}

impl Bills {
    /// The blue edges that some customer buys, by rising id.
    pub fn bought(&self) -> Vec<EdgeId> {
        let mut all: Vec<EdgeId> = self.customers.iter().flat_map(|b| &b.bought).copied().collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The same as one reply: every edge of either colour that some customer buys, and the weighted sums.
    /// It has no build costs.
    pub fn reply(&self) -> Reply {
        let mut bought = self.bought();
        bought.extend(self.customers.iter().flat_map(|bill| &bill.red));
        bought.sort_unstable();
        bought.dedup();
        Reply { bought, revenue: self.revenue, profit: self.profit, spent: Cost::ZERO }
    }

    /// A price for every blue edge of the instance, if these are the bills of `offers`. One that
    /// nobody buys is withdrawn, or goes up to its standing price, which changes no bill.
    #[doc(hidden)]
    pub fn prices(&self, instance: &Instance, offers: &[(EdgeId, Cost)]) -> Vec<Price> {
        let (bought, offers) = (self.bought(), BTreeMap::from_iter(offers.iter().copied()));
        let price = |edge: EdgeId| {
            let sold = offers.get(&edge).copied().filter(|_| bought.binary_search(&edge).is_ok());
            let price = sold.or_else(|| instance.standing_offer(edge));
            let is_highest = price.is_some() && price == instance.highest_price(edge);
            let binding = is_highest.then(|| Binding::of_rules(instance, edge));
            Price { edge, price, lost: sold != price, binding }
        };
        instance.blue_edges().map(|edge| price(edge.id)).collect()
    }

    fn add(&mut self, bill: Bill) -> Option<()> {
        let size = Profit::from(bill.profit.abs().checked_mul(bill.weight)?);
        let profit = if bill.profit.is_negative() { -size } else { size };
        self.revenue = self.revenue.checked_add(bill.revenue.checked_mul(bill.weight)?)?;
        self.profit = self.profit.checked_add(profit)?;
        self.customers.push(bill);
        Some(())
    }
}

impl Market {
    /// Replays every customer. A blue edge that is not listed is not for sale.
    ///
    /// With [`Ties::Leader`] this is the game: the red costs are lower by the undercut, in percent or
    /// in money. [`Ties::Rival`] asks about the true costs.
    pub fn follow(
        &self,
        instance: &Instance,
        offers: impl IntoIterator<Item = (EdgeId, Cost)>,
        ties: Ties,
    ) -> Result<Bills, MarketError> {
        let offers = checked(instance, offers)?;
        self.replay(instance, ties == Ties::Leader, |view| {
            crate::follow_with_ties(&view.instance, view.offers(offers.iter().copied()), ties)
        })
    }

    /// Like [`follow_after_fall`](crate::follow_after_fall), for every customer.
    pub fn follow_after_fall(
        &self,
        instance: &Instance,
        offers: impl IntoIterator<Item = (EdgeId, Cost)>,
        percent: Cost,
    ) -> Result<Bills, MarketError> {
        let offers = checked(instance, offers)?;
        self.replay(instance, false, |view| {
            crate::follow_after_fall(&view.instance, view.offers(offers.iter().copied()), percent)
        })
    }

    /// Like [`follow_today`](crate::follow_today), for every customer.
    pub fn follow_today(&self, instance: &Instance) -> Result<Bills, MarketError> {
        self.replay(instance, false, |view| crate::follow_today(&view.instance))
    }

    fn replay(
        &self,
        instance: &Instance,
        is_played: bool,
        follow: impl Fn(&View) -> Result<Reply, PriceError>,
    ) -> Result<Bills, MarketError> {
        self.require_fit(instance)?;
        let mut bills = Bills::default();
        for (position, customer) in self.customers.iter().enumerate() {
            let mut bill = Bill {
                customer: customer.name.clone(),
                weight: customer.weight,
                revenue: Cost::ZERO,
                profit: Profit::ZERO,
                bought: Vec::new(),
                red: Vec::new(),
                red_cost: Cost::ZERO,
                alone: None,
            };
            if let Some(view) = self.view_at(instance, position, is_played)? {
                let reply = follow(&view)?;
                (bill.revenue, bill.profit) = (reply.revenue, reply.profit);
                for edge in reply.bought.iter().map(|own| instance.edge(view.origins[own.index()]))
                {
                    let Color::Red(cost) = edge.color else {
                        bill.bought.push(edge.id);
                        continue;
                    };
                    bill.red.push(edge.id);
                    bill.red_cost =
                        bill.red_cost.checked_add(cost).ok_or(MarketError::Precision)?;
                }
                bill.red_cost =
                    bill.red_cost.less_percent(customer.discount).ok_or(MarketError::Precision)?;
            }
            bills.add(bill).ok_or(MarketError::Precision)?;
        }
        Ok(bills)
    }
}

/// The offers, if each is for a blue edge of its own.
fn checked(
    instance: &Instance,
    offers: impl IntoIterator<Item = (EdgeId, Cost)>,
) -> Result<Vec<(EdgeId, Cost)>, PriceError> {
    let mut offers: Vec<(EdgeId, Cost)> = offers.into_iter().collect();
    offers.iter().try_for_each(|offer| instance.require_blue(offer.0))?;
    offers.sort_by_key(|offer| offer.0);
    match offers.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => Err(PriceError::Repeated(pair[0].0)),
        None => Ok(offers),
    }
}
