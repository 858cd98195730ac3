//! Why no sum of an instance's amounts overflows.

use super::{Attribute, InstanceError, Rules};
use crate::Cost;

/// A sum, in units of the finest decimal place among its terms.
#[derive(Clone, Copy, Debug, Default)]
struct Total {
    units: u128,
    scale: u32,
}

impl Total {
    /// Counts in at least `scale` decimal places. `None` if the sum is then no [`Cost`].
    fn with(self, cost: Cost, times: usize, scale: u32) -> Option<Total> {
        let scale = self.scale.max(cost.scale()).max(scale);
        let before = self.units.checked_mul(10u128.checked_pow(scale - self.scale)?)?;
        let units = before.checked_add(cost.to_units(scale)?.checked_mul(times as u128)?)?;
        (units < const { 10u128.pow(Cost::MAX_DIGITS) } && scale <= Cost::MAX_DIGITS)
            .then_some(Total { units, scale })
    }

    fn plus(self, cost: Cost, times: usize) -> Result<Total, InstanceError> {
        self.with(cost, times, 0).ok_or(InstanceError::Precision(cost))
    }
}

/// How large and how fine the amounts of an instance are.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Digits {
    /// Of the red costs, own costs, caps, floors and contract prices.
    total: Total,
    /// The largest of those.
    highest: Cost,
    build_costs: Total,
    /// Today's prices count only under a maximum rise.
    highest_today: Cost,
    today_scale: u32,
}

/// The decimal places that a change by this many percent adds.
fn places_of(percent: Option<Cost>) -> u32 {
    let units = |percent: Cost| percent.to_units(percent.scale());
    let share = percent.and_then(|own| Cost::from_units(units(own)?, own.scale() + 2));
    share.map_or(percent.map_or(0, |_| Cost::MAX_DIGITS + 1), Cost::scale)
}

impl Digits {
    #[inline]
    pub(super) fn add_cost(&mut self, cost: Cost) -> Result<(), InstanceError> {
        self.total = self.total.plus(cost, 1)?;
        self.highest = self.highest.max(cost);
        Ok(())
    }

    pub(super) fn with_amount(
        mut self,
        attribute: Attribute,
        amount: Cost,
    ) -> Result<Digits, InstanceError> {
        match attribute {
            Attribute::Today => {
                self.highest_today = self.highest_today.max(amount);
                self.today_scale = self.today_scale.max(amount.scale());
            }
            Attribute::BuildCost => self.build_costs = self.build_costs.plus(amount, 1)?,
            Attribute::MustOffer => {}
            _ => self.add_cost(amount)?,
        }
        Ok(self)
    }

    /// The decimal places that make every cost and price of the game a whole number.
    pub(super) fn scale(&self, rules: &Rules) -> u32 {
        let amounts = [rules.max_price, rules.undercut, rules.price_step].into_iter().flatten();
        let amounts = amounts.chain(rules.price_menu.iter().flatten().copied());
        let lowered = self.total.scale + places_of(rules.undercut_percent);
        let raised = rules.max_rise.map_or(0, |rise| self.today_scale + places_of(Some(rise)));
        amounts.map(Cost::scale).fold(lowered.max(raised), u32::max)
    }

    /// Fails unless the total has room for a maximum price and an undercut on every edge of a tree.
    /// Under price rules an edge may have no rival, so each may also cost the highest amount.
    pub(super) fn require_room(
        &self,
        rules: &Rules,
        vertices: usize,
        is_ruled: bool,
    ) -> Result<(), InstanceError> {
        let mut amounts = rules.max_price.into_iter().chain(rules.undercut);
        let total = amounts.try_fold(self.total, |total, amount| total.plus(amount, vertices))?;
        if !is_ruled {
            return Ok(());
        }
        let today = self.highest_today;
        let risen = rules.max_rise.map(|rise| today.plus_percent(rise).ok_or(rise));
        let menu = rules.price_menu.iter().flatten().copied();
        let others = menu.chain(rules.price_step);
        let highest = others
            .chain(risen.transpose().map_err(InstanceError::Precision)?)
            .fold(self.highest, Cost::max);
        let cause = rules.undercut_percent.or(rules.max_rise).unwrap_or(highest);
        let total = total.with(highest, vertices, self.scale(rules));
        total.map(drop).ok_or(InstanceError::Precision(cause))
    }
}
