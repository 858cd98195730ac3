//! What a sale earns at each level: the one mechanism behind own costs and all price rules.
//!
//! With the sold forest fixed, each price can be anything up to its Lemma 1 price, whatever the
//! others are. So a rule about one edge is a *gain* that never falls with the level: the best price
//! that the rules allow up to that level's cost, less the own cost. Where they allow none the gain
//! is 0 or less, like that of a sale at a loss. Withdrawing such an edge lowers no other price, so it
//! does not change the optimum that a forest may hold one.
//!
//! Amounts here are in terms of the rival's cost: a price counts with the undercut added.

use std::cmp::Reverse;

use crate::{Level, Units};

/// One way to sell between two vertices. Parallel blue edges bring one each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Terms {
    /// By how much the sale earns less than its price.
    pub own_cost: Units,
    /// The lowest price; 0 if every price that pays is allowed.
    pub floor: Units,
    /// The highest price; [`Units::MAX`] if there is none.
    pub cap: Units,
}

impl Terms {
    /// No own cost and no rule.
    const FREE: Terms = Terms::at_cost(0);
    /// No price at all.
    pub(crate) const NEVER: Terms = Terms { floor: Units::MAX, ..Terms::FREE };

    pub(crate) const fn at_cost(own_cost: Units) -> Terms {
        Terms { own_cost, floor: 0, cap: Units::MAX }
    }

    /// Whether they allow one price only, as a contract does.
    pub fn is_fixed(&self) -> bool {
        self.floor == self.cap
    }

    /// The price against a rival at `cost`, where the step and the menu allow `round`.
    ///
    /// Floors and caps are prices that those allow, unless they are equal.
    #[inline]
    pub(crate) fn price(&self, cost: Units, round: Units) -> Option<Units> {
        (cost >= self.floor).then(|| round.max(self.floor).min(self.cap))
    }

    #[inline]
    pub(crate) fn gain(&self, cost: Units, round: Units) -> Units {
        self.price(cost, round).unwrap_or(round.min(self.own_cost)) - self.own_cost
    }

    /// The least cost of a rival against which a sale can earn more than 0, if there is one. It does
    /// there, unless rounding takes the margin.
    fn threshold(&self) -> Units {
        if self.cap > self.own_cost { self.floor.max(self.own_cost + 1) } else { Units::MAX }
    }

    /// Whether these gain no less than `other` wherever those pay. A fixed price may lie between two
    /// round ones, so only terms with the same floor are sure to reach it.
    pub(crate) fn covers(&self, other: &Terms) -> bool {
        self.own_cost <= other.own_cost
            && self.cap >= other.cap
            && (self.floor == other.floor || self.floor < other.floor && !other.is_fixed())
    }

    /// An order in which terms come before all that they cover.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        (self.own_cost, Reverse(self.cap), self.floor)
    }
}

/// The costs of the levels, and the terms of each blue edge.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Gains {
    /// Never falling, from 0.
    pub(crate) costs: Vec<Units>,
    /// The highest price up to each cost that the step and the menu allow. Empty if that is the cost
    /// itself, as it is unless a contract is off their grid.
    round: Vec<Units>,
    /// Those of an edge are in the order of [`Terms::rank`]. Empty if all are [`Terms::FREE`].
    terms: Vec<Terms>,
    /// Where the terms of each edge start, and where the last end. Empty if each edge has one.
    starts: Vec<u32>,
}

impl Gains {
    /// `round` may be empty, and so may `starts` and `terms`, as in the fields.
    pub(crate) fn new(
        costs: Vec<Units>,
        mut round: Vec<Units>,
        mut terms: Vec<Terms>,
        mut starts: Vec<u32>,
    ) -> Gains {
        if round == costs {
            round = Vec::new();
        }
        if starts.len() == terms.len() + 1 {
            starts = Vec::new();
        }
        if terms.iter().all(|own| *own == Terms::FREE) {
            (terms, starts) = (Vec::new(), Vec::new());
        }
        Gains { costs, round, terms, starts }
    }

    /// The same terms on other levels.
    pub(crate) fn on_levels(&self, costs: Vec<Units>, round: Vec<Units>) -> Gains {
        Gains::new(costs, round, self.terms.clone(), self.starts.clone())
    }

    #[inline]
    pub(crate) fn round(&self) -> &[Units] {
        if self.round.is_empty() { &self.costs } else { &self.round }
    }

    #[inline]
    pub(crate) fn of(&self, edge: u32) -> &[Terms] {
        let edge = edge as usize;
        match self.starts.get(edge..edge + 2) {
            Some(range) => &self.terms[range[0] as usize..range[1] as usize],
            None => self.terms.get(edge..=edge).unwrap_or(&[Terms::FREE]),
        }
    }

    pub(crate) fn all_terms(&self) -> &[Terms] {
        &self.terms
    }

    /// Whether every gain is the cost of its level.
    #[inline]
    pub(crate) fn is_plain(&self) -> bool {
        self.terms.is_empty() && self.round.is_empty()
    }

    /// Whether every gain is the cost of its level, less one own cost for each edge.
    pub(crate) fn is_linear(&self) -> bool {
        self.round.is_empty() && self.terms.iter().all(|own| *own == Terms::at_cost(own.own_cost))
    }

    #[inline]
    pub(crate) fn gain_by(&self, terms: &Terms, level: Level) -> Units {
        terms.gain(self.costs[level as usize], self.round()[level as usize])
    }

    #[inline]
    pub(crate) fn gain(&self, edge: u32, level: Level) -> Units {
        if self.is_plain() {
            return self.costs[level as usize];
        }
        self.of(edge).iter().fold(Units::MIN, |best, terms| best.max(self.gain_by(terms, level)))
    }

    /// The lowest level at which these terms earn more than 0; one past the top if there is none.
    pub(crate) fn lowest_paying_by(&self, terms: &Terms) -> Level {
        let amounts = if terms.is_fixed() { &self.costs } else { self.round() };
        amounts.partition_point(|&amount| amount < terms.threshold()) as Level
    }

    #[inline]
    pub(crate) fn lowest_paying(&self, edge: u32) -> Level {
        let levels = self.of(edge).iter().map(|terms| self.lowest_paying_by(terms));
        levels.min().expect("every edge has terms")
    }

    /// The greatest common divisor of all amounts that a gain is made of.
    pub(crate) fn grain(&self) -> Units {
        let gcd = |mut a: Units, mut b: Units| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        let terms = self.terms.iter().flat_map(|own| [own.own_cost, own.floor, own.cap]);
        let levels = self.costs.iter().chain(&self.round).copied();
        levels.chain(terms.filter(|&amount| amount != Units::MAX)).fold(0, gcd)
    }
}
