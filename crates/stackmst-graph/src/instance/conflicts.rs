//! Rules that cannot hold together, and prices that break a rule.

use super::{Attribute, Instance};
use crate::{Cost, EdgeId};

/// Rules that contradict each other, or a price that breaks one. It prints without the
/// [edge](RuleError::edge), which the caller names in its own way.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct RuleError {
    edge: Option<EdgeId>,
    cause: String,
}

impl RuleError {
    /// The edge at fault, if it is about one.
    pub fn edge(&self) -> Option<EdgeId> {
        self.edge
    }
}

impl Instance {
    /// Fails if the rules leave an edge no price that it must have, make it sell at a loss, or lack
    /// the amounts that they are about. No solve starts otherwise.
    pub fn check_rules(&self) -> Result<(), RuleError> {
        let lack = match (self.rules.budget.is_some(), self.has(Attribute::BuildCost)) {
            (true, false) => Some("a budget needs the build costs of the blue edges"),
            (false, true) => Some("build costs need a budget"),
            _ if self.rules.max_rise.is_some() && !self.has_today_prices() => {
                Some("a maximum rise needs today's prices")
            }
            _ => None,
        };
        match lack {
            Some(cause) => Err(RuleError { edge: None, cause: cause.to_owned() }),
            None => self.check_each(|edge| self.conflict(edge)),
        }
    }

    /// Fails if a price breaks a cap, a floor, the maximum rise, the step, the menu or a contract, or
    /// an edge that cannot be withdrawn has none. Undercuts and the budget are about what the follower
    /// buys, so they are not looked at, and nor are prices of edges that are not blue.
    pub fn check_prices(
        &self,
        prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ) -> Result<(), RuleError> {
        let mut listed = vec![None; self.edge_count()];
        for (edge, price) in prices {
            listed.get_mut(edge.index()).into_iter().for_each(|slot| *slot = Some(price));
        }
        self.check_each(|edge| match listed[edge.index()] {
            Some(price) => Some(format!("its price {price} {}", self.breach(edge, price)?)),
            None => self.must_offer(edge).then(|| "it must be on offer, and has no price".into()),
        })
    }

    fn check_each(&self, fault: impl Fn(EdgeId) -> Option<String>) -> Result<(), RuleError> {
        if !self.has_price_rules() {
            return Ok(());
        }
        let error = |edge: EdgeId| Some(RuleError { edge: Some(edge), cause: fault(edge)? });
        self.blue_edges().find_map(|edge| error(edge.id)).map_or(Ok(()), Err)
    }

    fn conflict(&self, edge: EdgeId) -> Option<String> {
        let [cap, floor, contract] = [Attribute::Cap, Attribute::Floor, Attribute::Contract]
            .map(|attribute| self.amount(attribute, edge));
        if let Some((floor, cap)) = floor.zip(cap).filter(|(floor, cap)| floor > cap) {
            return Some(format!("its floor {floor} is above its cap {cap}"));
        }
        if let Some((price, breach)) = contract.and_then(|own| Some((own, self.breach(edge, own)?)))
        {
            return Some(format!("its contract price {price} {breach}"));
        }
        if !self.must_offer(edge) {
            return None;
        }
        let (own_cost, build_cost) = (self.own_cost(edge), self.build_cost(edge));
        let fault = match self.standing_offer(edge) {
            _ if build_cost > Cost::ZERO => {
                format!("counts as built, but has the build cost {build_cost}")
            }
            None if self.cap(edge).is_none() => "needs a cap".to_owned(),
            None => "needs a price, but its rules allow none".to_owned(),
            Some(price) if price < own_cost => {
                format!("could sell for {price}, below its own cost of {own_cost}")
            }
            Some(_) => return None,
        };
        Some(format!("it must be on offer, so it {fault}"))
    }

    /// What is wrong with a price of an edge, as the end of a sentence about it.
    fn breach(&self, edge: EdgeId, price: Cost) -> Option<String> {
        let (amount, rules) = (|attribute| self.amount(attribute, edge), &self.rules);
        if let Some(cap) = amount(Attribute::Cap).filter(|&cap| price > cap) {
            Some(format!("is above its cap {cap}"))
        } else if let Some(floor) = amount(Attribute::Floor).filter(|&floor| price < floor) {
            Some(format!("is below its floor {floor}"))
        } else if let Some(agreed) = amount(Attribute::Contract) {
            (price != agreed).then(|| format!("is not its contract price {agreed}"))
        } else if let Some(most) = self.risen_price(edge).filter(|&most| price > most) {
            Some(format!("is above {most}, which the maximum rise allows"))
        } else if let Some(step) = rules.price_step.filter(|_| !rules.is_on_step(price)) {
            Some(format!("is no multiple of the step {step}"))
        } else {
            let menu = rules.price_menu.as_ref()?;
            menu.binary_search(&price).is_err().then(|| "is not on the menu".to_owned())
        }
    }
}
