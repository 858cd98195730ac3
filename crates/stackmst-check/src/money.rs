//! Whole amounts of money. They have no operators, so no sum can go unchecked.

use stackmst_graph::Cost;

use crate::rejection::{Checking, Rejection};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Money(i128);

#[inline]
fn checked(result: Option<i128>) -> Checking<Money> {
    result.map(Money).ok_or_else(|| Rejection::new("an amount needs more than 128 bits"))
}

impl Money {
    pub(crate) const ZERO: Money = Money(0);

    pub(crate) fn new(units: u128) -> Checking<Money> {
        checked(units.try_into().ok())
    }

    /// A cost in units with `scale` decimal places.
    pub(crate) fn from_cost(cost: Cost, scale: u32) -> Checking<Money> {
        Money::new(cost.to_units(scale).ok_or_else(|| {
            Rejection::new(format_args!(
                "the proof counts money with {scale} decimal places, which does not suit {cost}"
            ))
        })?)
    }

    pub(crate) fn to_cost(self, scale: u32) -> Checking<Cost> {
        let cost = self.0.try_into().ok().and_then(|units| Cost::from_units(units, scale));
        cost.ok_or_else(|| Rejection::new("the bound has too many digits"))
    }

    #[inline]
    pub(crate) fn plus(self, other: Money) -> Checking<Money> {
        checked(self.0.checked_add(other.0))
    }

    #[inline]
    pub(crate) fn minus(self, other: Money) -> Checking<Money> {
        checked(self.0.checked_sub(other.0))
    }

    #[inline]
    pub(crate) fn times(self, factor: i64) -> Checking<Money> {
        checked(self.0.checked_mul(factor.into()))
    }

    pub(crate) fn product(self, other: Money) -> Checking<Money> {
        checked(self.0.checked_mul(other.0))
    }

    /// This divided by 2^`bits`, and rounded down.
    pub(crate) fn shifted_down(self, bits: u32) -> Money {
        Money(self.0 >> bits)
    }

    pub(crate) fn sum(amounts: impl IntoIterator<Item = Money>) -> Checking<Money> {
        amounts.into_iter().try_fold(Money::ZERO, Money::plus)
    }

    /// The greatest common divisor of two amounts that are not negative.
    pub(crate) fn gcd(mut self, mut other: Money) -> Money {
        while let Some(rest) = self.0.checked_rem(other.0) {
            (self, other) = (other, Money(rest));
        }
        self
    }

    /// The least multiple of `grain` above this amount.
    pub(crate) fn next_multiple_of(self, grain: Money) -> Checking<Money> {
        self.minus(checked(self.0.checked_rem_euclid(grain.0))?)?.plus(grain)
    }
}
