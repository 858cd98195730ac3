//! What an instance says of single edges: the amounts of the leader's business, and the user's ids.

use std::fmt;

use super::{Instance, InstanceBuilder, InstanceError};
use crate::{Cost, EdgeId};

/// An amount that a blue edge can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Attribute {
    /// What the leader pays if the edge is sold.
    OwnCost,
    /// Its present price. A solve depends on it only through a maximum rise.
    Today,
    /// The most that it may cost.
    Cap,
    /// The least that it may cost.
    Floor,
    /// Any amount but 0 says that it cannot be withdrawn.
    MustOffer,
    /// It is always on offer, at exactly this price.
    Contract,
    /// What selling it takes from the budget.
    BuildCost,
}

const COUNT: usize = Attribute::ALL.len();

impl Attribute {
    /// All attributes.
    pub const ALL: &[Attribute] = &[
        Attribute::OwnCost,
        Attribute::Today,
        Attribute::Cap,
        Attribute::Floor,
        Attribute::MustOffer,
        Attribute::Contract,
        Attribute::BuildCost,
    ];

    /// Its name in files, such as `own_cost`.
    pub fn name(self) -> &'static str {
        match self {
            Attribute::OwnCost => "own_cost",
            Attribute::Today => "today",
            Attribute::Cap => "cap",
            Attribute::Floor => "floor",
            Attribute::MustOffer => "must_offer",
            Attribute::Contract => "contract",
            Attribute::BuildCost => "build_cost",
        }
    }

    /// Whether it is a price rule, or serves the budget.
    pub(super) fn is_rule(self) -> bool {
        !matches!(self, Attribute::OwnCost | Attribute::Today)
    }
}

/// Prints its name for people, such as `own cost`.
impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Attribute::OwnCost => "own cost",
            Attribute::Today => "price today",
            Attribute::MustOffer => "must-offer",
            Attribute::Contract => "contract price",
            Attribute::BuildCost => "build cost",
            Attribute::Cap | Attribute::Floor => self.name(),
        })
    }
}

/// A list by edge id for each attribute that is given, and for the ids. A list may end early.
#[derive(Clone, Debug, Default)]
pub(super) struct Attributes {
    amounts: [Option<Vec<Cost>>; COUNT],
    labels: Option<Vec<Option<Box<str>>>>,
}

fn put<T: Clone>(list: &mut Option<Vec<T>>, edge: EdgeId, value: T, absent: T) {
    let list = list.get_or_insert_default();
    list.resize(list.len().max(edge.index() + 1), absent);
    list[edge.index()] = value;
}

impl Instance {
    /// Whether this attribute is given, if only as an empty list.
    #[inline]
    pub fn has(&self, attribute: Attribute) -> bool {
        self.attributes.amounts[attribute as usize].is_some()
    }

    /// The amount of an edge, if it has one.
    #[inline]
    pub fn amount(&self, attribute: Attribute, edge: EdgeId) -> Option<Cost> {
        let amount = self.attributes.amounts[attribute as usize].as_ref()?.get(edge.index())?;
        Some(*amount).filter(|&amount| amount != Cost::ABSENT)
    }

    /// Gives these blue edges amounts; the others keep theirs. Even after an empty list the instance
    /// [has](Instance::has) the attribute. An error leaves the edges before it changed.
    pub fn set_amounts(
        &mut self,
        attribute: Attribute,
        amounts: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<(), InstanceError> {
        let is_ruled = attribute.is_rule() || self.has_price_rules();
        self.digits.require_room(&self.rules, self.vertex_count(), is_ruled)?;
        self.attributes.amounts[attribute as usize].get_or_insert_default();
        for (edge, amount) in amounts {
            self.require_blue(edge).map_err(|_| InstanceError::NotBlue(edge))?;
            let digits = self.digits.with_amount(attribute, amount)?;
            digits
                .require_room(&self.rules, self.vertex_count(), is_ruled)
                .map_err(|_| InstanceError::Precision(amount))?;
            self.digits = digits;
            put(&mut self.attributes.amounts[attribute as usize], edge, amount, Cost::ABSENT);
        }
        Ok(())
    }

    /// Takes the attribute from one edge.
    pub fn unset(&mut self, attribute: Attribute, edge: EdgeId) {
        let list = self.attributes.amounts[attribute as usize].as_mut();
        if let Some(amount) = list.and_then(|list| list.get_mut(edge.index())) {
            *amount = Cost::ABSENT;
        }
    }

    /// Takes the attribute from the whole instance.
    pub fn remove(&mut self, attribute: Attribute) {
        self.attributes.amounts[attribute as usize] = None;
    }

    /// Whether the user's ids of the edges are given, if only as an empty list.
    pub fn has_labels(&self) -> bool {
        self.attributes.labels.is_some()
    }

    /// The user's own id of an edge of either colour.
    pub fn label(&self, edge: EdgeId) -> Option<&str> {
        self.attributes.labels.as_ref()?.get(edge.index())?.as_deref()
    }

    /// Gives these edges the user's ids; the others keep theirs. An error leaves the edges before it
    /// changed.
    pub fn set_labels(
        &mut self,
        labels: impl IntoIterator<Item = (EdgeId, impl Into<String>)>,
    ) -> Result<(), InstanceError> {
        self.attributes.labels.get_or_insert_default();
        for (edge, label) in labels {
            if edge.index() >= self.edge_count() {
                return Err(InstanceError::UnknownEdge(edge));
            }
            put(&mut self.attributes.labels, edge, Some(label.into().into()), None);
        }
        Ok(())
    }

    /// Whether own costs are given, if only 0.
    pub fn has_own_costs(&self) -> bool {
        self.has(Attribute::OwnCost)
    }

    /// What the leader pays if this edge is sold; 0 unless given. The undercut is no part of it.
    #[inline]
    pub fn own_cost(&self, edge: EdgeId) -> Cost {
        self.amount(Attribute::OwnCost, edge).unwrap_or(Cost::ZERO)
    }

    /// [`Instance::set_amounts`] for own costs. Even an empty list makes the instance one about profit.
    pub fn set_own_costs(
        &mut self,
        costs: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<(), InstanceError> {
        self.set_amounts(Attribute::OwnCost, costs)
    }

    /// What selling this edge takes from the budget; 0 unless given.
    #[inline]
    pub fn build_cost(&self, edge: EdgeId) -> Cost {
        self.amount(Attribute::BuildCost, edge).unwrap_or(Cost::ZERO)
    }

    /// Whether today's prices are given, if only as an empty list.
    pub fn has_today_prices(&self) -> bool {
        self.has(Attribute::Today)
    }

    /// The price that the leader asks for this edge today; `None` if it is not on offer.
    pub fn today_price(&self, edge: EdgeId) -> Option<Cost> {
        self.amount(Attribute::Today, edge)
    }

    /// The edges that are on offer today with their prices, as [`follow`](crate::follow) takes them.
    pub fn today_prices(&self) -> impl Iterator<Item = (EdgeId, Cost)> + Clone {
        self.blue_edges().filter_map(|edge| Some((edge.id, self.today_price(edge.id)?)))
    }

    /// [`Instance::set_amounts`] for today's prices.
    pub fn set_today_prices(
        &mut self,
        prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<(), InstanceError> {
        self.set_amounts(Attribute::Today, prices)
    }
}

impl InstanceBuilder {
    /// Sets an amount of a blue edge.
    pub fn amount(
        &mut self,
        attribute: Attribute,
        edge: EdgeId,
        amount: Cost,
    ) -> Result<(), InstanceError> {
        self.0.set_amounts(attribute, [(edge, amount)])
    }

    /// Sets the user's own id of an edge.
    pub fn label(&mut self, edge: EdgeId, label: &str) -> Result<(), InstanceError> {
        self.0.set_labels([(edge, label)])
    }

    /// Sets what the leader pays if this blue edge is sold. A solve then maximises profit.
    pub fn own_cost(&mut self, edge: EdgeId, cost: Cost) -> Result<(), InstanceError> {
        self.amount(Attribute::OwnCost, edge, cost)
    }

    /// Sets the price that the leader asks for this blue edge today.
    pub fn today_price(&mut self, edge: EdgeId, price: Cost) -> Result<(), InstanceError> {
        self.amount(Attribute::Today, edge, price)
    }
}
