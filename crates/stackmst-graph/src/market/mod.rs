//! Several customers who read one price list.
//!
//! Each buys a minimum spanning forest of the edges between its own sites. A [`Market`] says who they
//! are, and goes with the [`Instance`] that it was made for.
//!
//! ```
//! use stackmst_graph::market::{Customer, Market};
//! use stackmst_graph::{InstanceBuilder, Ties};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", 100.into())?;
//! let link = builder.blue("Oslo", "Bergen")?;
//! let instance = builder.build()?;
//!
//! let (mut bank, shop) = (Customer::new("bank"), Customer::new("shop"));
//! bank.discount = 20.into();
//! let market = Market::new(&instance, vec![bank, shop])?;
//! assert_eq!(market.follow(&instance, [(link, 80.into())], Ties::Leader)?.revenue, 160.into());
//! assert_eq!(market.follow(&instance, [(link, 90.into())], Ties::Leader)?.revenue, 90.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bills;
mod block;
mod circuits;
mod error;
mod presolve;
#[cfg(test)]
mod tests;
mod view;

use std::collections::HashSet;

use crate::{Cost, EdgeId, Instance, VertexId};
pub use bills::{Alone, Bill, Bills};
#[doc(hidden)]
pub use block::{Block, Offer, Piece};
pub use circuits::Circuits;
pub use error::MarketError;
#[doc(hidden)]
pub use presolve::Blocks;
pub use view::View;

/// One buyer of a spanning forest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Customer {
    /// Its name, which no other has.
    pub name: String,
    /// How often it buys, or how likely it is. Above 0.
    pub weight: Cost,
    /// The percent that the competitor takes off every red cost. Below 100.
    pub discount: Cost,
    /// The vertices that it joins. With none listed, it has them all.
    pub sites: Vec<VertexId>,
    /// Red edges that are on offer only to the customers who list them.
    pub red_edges: Vec<EdgeId>,
}

impl Customer {
    /// A customer with all sites, weight 1 and no discount.
    pub fn new(name: impl Into<String>) -> Customer {
        Customer {
            name: name.into(),
            weight: 1.into(),
            discount: Cost::ZERO,
            sites: Vec::new(),
            red_edges: Vec::new(),
        }
    }
}

/// The customers of an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Market {
    /// Their sites and red edges rise, without repeats.
    customers: Vec<Customer>,
    /// The edges that no customer has to itself, rising.
    public: Vec<EdgeId>,
    /// The vertices and edges of its instance.
    size: [usize; 2],
}

impl Market {
    /// The most customers of a market.
    pub const MAX_CUSTOMERS: usize = 1000;
    /// The most pairs of sites of all customers together, for [`Market::circuits`].
    pub const MAX_CIRCUITS: usize = 500_000;

    /// Checks the customers against `instance`.
    pub fn new(instance: &Instance, mut customers: Vec<Customer>) -> Result<Market, MarketError> {
        if customers.is_empty() {
            return Err(MarketError::NoCustomers);
        }
        if customers.len() > Market::MAX_CUSTOMERS {
            return Err(MarketError::TooManyCustomers);
        }
        let (mut names, mut is_private) = (HashSet::new(), vec![false; instance.edge_count()]);
        for (position, customer) in customers.iter_mut().enumerate() {
            customer.sites.sort_unstable();
            customer.sites.dedup();
            customer.red_edges.sort_unstable();
            customer.red_edges.dedup();
            let is_twin = !names.insert(customer.name.clone());
            let twin = is_twin.then(|| "another customer has this name".to_owned());
            if let Some(cause) = twin.or_else(|| fault_of(customer, instance)) {
                let name = customer.name.clone();
                return Err(MarketError::Customer { customer: position, name, cause });
            }
            customer.red_edges.iter().for_each(|edge| is_private[edge.index()] = true);
        }
        let public = instance.edges().map(|edge| edge.id).filter(|id| !is_private[id.index()]);
        let size = [instance.vertex_count(), instance.edge_count()];
        Ok(Market { customers, public: public.collect(), size })
    }

    /// The customers, in the order given.
    pub fn customers(&self) -> &[Customer] {
        &self.customers
    }

    /// Fails if `instance` cannot be the one that this market was made for.
    fn require_fit(&self, instance: &Instance) -> Result<(), MarketError> {
        let private = || self.customers.iter().flat_map(|customer| &customer.red_edges);
        let fits = self.size == [instance.vertex_count(), instance.edge_count()]
            && !private().any(|&edge| instance.edge(edge).is_blue());
        if fits { Ok(()) } else { Err(MarketError::OtherInstance) }
    }
}

fn fault_of(customer: &Customer, instance: &Instance) -> Option<String> {
    let is_red = |id: EdgeId| id.index() < instance.edge_count() && !instance.edge(id).is_blue();
    if customer.weight == Cost::ZERO {
        Some("its weight must be above 0".to_owned())
    } else if customer.discount >= 100.into() {
        Some(format!("its discount must be below 100 percent, not {}", customer.discount))
    } else if let Some(site) =
        customer.sites.last().filter(|v| v.index() >= instance.vertex_count())
    {
        Some(format!("there is no vertex {site}"))
    } else {
        let edge = customer.red_edges.iter().find(|&&edge| !is_red(edge))?;
        Some(format!("edge {edge} is not a red edge, and only those can be on offer to it alone"))
    }
}
