//! One unit of money in which the costs are whole before and after the cut.

use stackmst_graph::{Color, Cost, Edge, EdgeId, Instance, Profit, Units};

use super::Figure;
use crate::SolveError;

/// Stands for a cost that no price reaches, and for no bound. It is above every sum of amounts.
pub(super) const ENDLESS: Units = Units::MAX / 8;

/// Proven ends of an amount, in units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Range {
    pub(super) low: Units,
    pub(super) high: Units,
}

#[derive(Clone, Copy)]
pub(super) struct Money {
    /// What is left of a cost of 1 after the cut.
    factor: Cost,
    scale: u32,
}

impl Money {
    /// Fails unless the sum of all amounts of the instance is a [`Cost`] in the new unit. Then no
    /// changed game and no figure has too many digits.
    pub(super) fn new(instance: &Instance, cut: Cost) -> Result<Money, SolveError> {
        let left = Cost::from(100).checked_sub(cut).ok_or(SolveError::CutRange)?;
        let money = || {
            let factor = left.checked_mul(Cost::from_units(1, 2)?)?;
            if instance.has_price_rules() {
                return Money::under_rules(instance, cut, factor);
            }
            let (mut scale, mut total) = (instance.scale(), Cost::ZERO);
            for edge in instance.edges() {
                total = total.checked_add(instance.own_cost(edge.id))?;
                if let Color::Red(cost) = edge.color {
                    scale = scale.max(cost.checked_mul(factor)?.scale());
                    total = total.checked_add(cost)?;
                }
            }
            for rule in instance.max_price().into_iter().chain(instance.undercut()) {
                total = total
                    .checked_add(rule.checked_mul((instance.vertex_count() as u64).into())?)?;
            }
            let has_room = total.to_units(scale)? < 10u128.pow(Cost::MAX_DIGITS) - 1;
            has_room.then_some(Money { factor, scale })
        };
        money().ok_or(SolveError::CutPrecision)
    }

    /// Price rules bring digits of their own, so the instance itself must say whether it has room.
    fn under_rules(instance: &Instance, cut: Cost, factor: Cost) -> Option<Money> {
        let cheaper = instance.with_cut(cut, |_| true).ok()?;
        let money = Money { factor, scale: instance.scale().max(cheaper.scale()) };
        let unit = money.unit_loop(instance.edge(EdgeId::new(0)));
        instance.select(instance.edges().chain([unit])).ok().map(|_| money)
    }

    /// A red loop of one unit at an end of an edge. It makes every changed game count in the same units.
    pub(super) fn unit_loop(self, mut edge: Edge) -> Edge {
        (edge.v, edge.color) = (edge.u, Color::Red(self.decimal(1)));
        edge
    }

    /// What an edge of the instance earns against a rival at `cost`, which may be [`ENDLESS`]. `None`
    /// if the price rules allow no price.
    pub(super) fn margin(self, instance: &Instance, edge: EdgeId, cost: Units) -> Option<Units> {
        Some(self.price(instance, edge, cost)? - self.units(instance.own_cost(edge)))
    }

    /// Its price then. Without price rules that may be below 0.
    pub(super) fn price(self, instance: &Instance, edge: EdgeId, cost: Units) -> Option<Units> {
        let most = cost - self.units(instance.undercut().unwrap_or_default());
        if !instance.has_price_rules() {
            return Some(most);
        }
        let most = match cost {
            ENDLESS => instance.highest_price(edge)?,
            _ => (most >= 0).then(|| self.decimal(most))?,
        };
        instance.best_price(edge, most).map(|price| self.units(price))
    }

    /// A red cost after the cut.
    pub(super) fn cut(self, cost: Cost) -> Cost {
        cost.checked_mul(self.factor).expect("every cut cost was checked")
    }

    pub(super) fn units(self, amount: Cost) -> Units {
        amount.to_units(self.scale).expect("the sum of all amounts was checked") as Units
    }

    /// Panics below 0.
    pub(super) fn decimal(self, units: Units) -> Cost {
        let amount = u128::try_from(units).ok().and_then(|all| Cost::from_units(all, self.scale));
        amount.expect("a figure lies between 0 and the sum of all amounts")
    }

    pub(super) fn signed(self, units: Units) -> Profit {
        let amount = Profit::from(self.decimal(units.abs()));
        if units < 0 { -amount } else { amount }
    }

    pub(super) fn figure(self, Range { low, high }: Range) -> Figure {
        assert!(low <= high, "bug: a figure of at least {low} is at most {high}");
        Figure { low: self.decimal(low), high: self.decimal(high) }
    }
}
