//! The game as one customer sees it.
//!
//! An undercut cannot be kept by withdrawing the edges that come too close to a rival, since another
//! customer may buy them. So a market is *played* against red costs that are lower by the undercut,
//! in percent or in money. At the true costs each customer then buys at least the same blue edges.

use super::{Customer, Market, MarketError};
use crate::{Color, Cost, Edge, EdgeId, Instance, Rules};

/// One customer's own game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// The edges between its sites that are on offer to it, with the red ones at its discount.
    pub instance: Instance,
    /// The id that each of them has in the whole instance, rising.
    pub origins: Vec<EdgeId>,
}

impl View {
    /// The offers that this customer sees, by its own edge ids.
    pub fn offers(&self, all: impl IntoIterator<Item = (EdgeId, Cost)>) -> Vec<(EdgeId, Cost)> {
        let own = |(edge, price)| {
            Some((EdgeId::new(self.origins.binary_search(&edge).ok()? as u32), price))
        };
        all.into_iter().filter_map(own).collect()
    }
}

impl Market {
    /// The game of the customer at this position, or `None` if no edge is between its sites. Panics
    /// if there is no such customer.
    pub fn view(&self, instance: &Instance, customer: usize) -> Result<Option<View>, MarketError> {
        self.require_fit(instance)?;
        self.view_at(instance, customer, false)
    }

    /// Like [`Market::view`], with the undercut taken off the red costs and out of the rules.
    #[doc(hidden)]
    pub fn played(
        &self,
        instance: &Instance,
        customer: usize,
    ) -> Result<Option<View>, MarketError> {
        self.require_fit(instance)?;
        self.view_at(instance, customer, true)
    }

    pub(super) fn view_at(
        &self,
        instance: &Instance,
        customer: usize,
        is_played: bool,
    ) -> Result<Option<View>, MarketError> {
        let (edges, rules) = if is_played {
            (self.played_edges(instance, customer)?, played_rules(instance))
        } else {
            (self.edges(instance, customer)?, instance.rules().clone())
        };
        if edges.is_empty() {
            return Ok(None);
        }
        let origins = edges.iter().map(|edge| edge.id).collect();
        let mut instance = instance.select(edges)?;
        instance.set_rules(rules)?;
        Ok(Some(View { instance, origins }))
    }

    /// The sum over the customers of the edges in their views.
    #[doc(hidden)]
    pub fn edges_seen(&self, instance: &Instance) -> Result<u64, MarketError> {
        self.require_fit(instance)?;
        Ok(self.customers.iter().map(|own| self.seen_by(instance, own).count() as u64).sum())
    }

    fn seen_by<'a>(
        &'a self,
        instance: &'a Instance,
        customer: &'a Customer,
    ) -> impl Iterator<Item = Edge> {
        let mut is_site = vec![customer.sites.is_empty(); instance.vertex_count()];
        customer.sites.iter().for_each(|site| is_site[site.index()] = true);
        let all = self.public.iter().chain(&customer.red_edges).map(|&id| instance.edge(id));
        all.filter(move |edge| is_site[edge.u.index()] && is_site[edge.v.index()])
    }

    /// The edges of a customer by rising id, with the red ones at its discount.
    fn edges(&self, instance: &Instance, customer: usize) -> Result<Vec<Edge>, MarketError> {
        let customer = &self.customers[customer];
        let mut edges: Vec<Edge> = self.seen_by(instance, customer).collect();
        edges.sort_by_key(|edge| edge.id);
        for edge in edges.iter_mut().filter(|_| customer.discount > Cost::ZERO) {
            if let Color::Red(cost) = &mut edge.color {
                *cost = cost.less_percent(customer.discount).ok_or(MarketError::Precision)?;
            }
        }
        Ok(edges)
    }

    /// The same, at the red costs against which the market is played.
    pub(super) fn played_edges(
        &self,
        instance: &Instance,
        customer: usize,
    ) -> Result<Vec<Edge>, MarketError> {
        let mut edges = self.edges(instance, customer)?;
        let percent = instance.rules().undercut_percent;
        for edge in &mut edges {
            if let Color::Red(cost) = &mut edge.color {
                let lower = percent.map_or(Some(*cost), |percent| cost.less_percent(percent));
                *cost = lower.and_then(|c| undercut(instance, c)).ok_or(MarketError::Precision)?;
            }
        }
        Ok(edges)
    }
}

/// A rival's cost less the undercut in money, or `None` if that has too many digits. Nothing is
/// earned against a rival at 0, so one below 0 is no different.
fn undercut(instance: &Instance, cost: Cost) -> Option<Cost> {
    instance.undercut().map_or(Some(cost), |margin| cost.checked_sub(margin.min(cost)))
}

/// The rules that are left once the undercut is taken off the rivals.
pub(super) fn played_rules(instance: &Instance) -> Rules {
    let lower = |most| undercut(instance, most).expect("the instance checked its precision");
    let max_price = instance.max_price().map(lower);
    Rules { max_price, undercut: None, undercut_percent: None, ..instance.rules().clone() }
}
