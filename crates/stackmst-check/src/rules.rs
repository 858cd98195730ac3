//! What the rules of an instance make of its edges.
//!
//! With the sold forest fixed, each price can be anything up to its price in the forest, whatever the
//! others are. So all rules about one edge come to its *gain* against a rival of some cost: the best
//! price that they allow up to that cost, less the own cost. Every price counts here with the undercut
//! added, and so does every own cost.
//!
//! | rule | what the checker does | reason |
//! |---|---|---|
//! | undercut in percent | lowers each red cost | That is the game. |
//! | cap, maximum rise, floor, contract | limits the gain | No other price is allowed. |
//! | an edge must be on offer | adds a red twin at its highest price | Unsold, the edge is on offer at that or less, and caps the others as a red edge does. Sold, it costs no more than the twin. |
//! | step, menu | rounds each gain down, and each red cost to the next price that some edge may have | A price that sells against the true cost is not above that. |
//! | budget | drops an edge whose build cost is above it | It cannot be sold. |

use std::cmp::Reverse;

use stackmst_graph::{Attribute, Color, Cost, Edge, EdgeId, Instance};

use crate::money::Money;
use crate::rejection::{Checking, Rejection};

/// The prices that one blue edge may have, and its own cost.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Terms {
    pub(crate) own_cost: Money,
    /// 0 where a floor rules out no price that pays.
    pub(crate) floor: Money,
    pub(crate) cap: Option<Money>,
}

impl Terms {
    /// Whether there is one price only. Other floors and caps are round prices.
    pub(crate) fn is_fixed(&self) -> bool {
        self.cap == Some(self.floor)
    }

    /// The gain against a rival at `cost`, up to which the highest round price is `round`. Below the
    /// floor it is 0 or less, so it never falls as the cost rises.
    #[inline]
    pub(crate) fn gain(&self, cost: Money, round: Money) -> Checking<Money> {
        let price =
            if cost < self.floor { round.min(self.own_cost) } else { round.max(self.floor) };
        self.cap.map_or(price, |cap| cap.min(price)).minus(self.own_cost)
    }

    /// Keeps those of parallel edges that can gain more than all others, by rising own cost, then
    /// falling cap, then rising floor.
    ///
    /// Terms gain no less than others with no lower own cost, no higher cap and no lower floor. But a
    /// fixed price need not be round, so only the same floor is sure to reach it.
    pub(crate) fn keep_best(all: &mut Vec<Terms>) {
        let height = |terms: &Terms| (terms.cap.is_none(), terms.cap);
        all.sort_by_key(|terms| (terms.own_cost, Reverse(height(terms)), terms.floor));
        for terms in std::mem::take(all) {
            let covers = |better: &Terms| {
                height(better) >= height(&terms)
                    && (better.floor == terms.floor
                        || better.floor < terms.floor && !terms.is_fixed())
            };
            if !all.iter().any(covers) {
                all.push(terms);
            }
        }
    }
}

/// The rules of an instance, in the proof's unit of money.
pub(crate) struct Rules<'a> {
    instance: &'a Instance,
    scale: u32,
    undercut: Money,
    step: Option<Money>,
    /// The prices of the menu that are multiples of the step, in rising order.
    menu: Option<Vec<Money>>,
    /// The contract prices with the undercut, in rising order.
    contracts: Vec<Money>,
}

fn exact(amount: Option<Cost>) -> Checking<Cost> {
    amount.ok_or_else(|| Rejection::new("a percentage has too many digits"))
}

impl<'a> Rules<'a> {
    pub(crate) fn new(instance: &'a Instance, scale: u32) -> Checking<Rules<'a>> {
        let (given, money) = (instance.rules(), |cost: Cost| Money::from_cost(cost, scale));
        let undercut = money(given.undercut.unwrap_or_default())?;
        let step = given.price_step.map(money).transpose()?;
        let mut menu: Option<Vec<Money>> = None;
        if let Some(prices) = &given.price_menu {
            let menu = menu.insert(prices.iter().copied().map(money).collect::<Checking<_>>()?);
            menu.retain(|&price| step.is_none_or(|step| price.gcd(step) == step));
            menu.sort();
        }
        let agreed = instance.edges().filter_map(|e| instance.amount(Attribute::Contract, e.id));
        let mut contracts: Vec<Money> =
            agreed.map(|price| money(price)?.plus(undercut)).collect::<Checking<_>>()?;
        contracts.sort();
        Ok(Rules { instance, scale, undercut, step, menu, contracts })
    }

    pub(crate) fn money(&self, cost: Cost) -> Checking<Money> {
        Money::from_cost(cost, self.scale)
    }

    fn amount(&self, attribute: Attribute, edge: EdgeId) -> Checking<Option<Money>> {
        self.instance.amount(attribute, edge).map(|amount| self.money(amount)).transpose()
    }

    /// The highest price up to `most` that the step and the menu allow, without the undercut.
    fn round_down(&self, most: Money) -> Checking<Option<Money>> {
        Ok(match (&self.menu, self.step) {
            (Some(menu), _) => menu[..menu.partition_point(|&own| own <= most)].last().copied(),
            (None, Some(step)) => Some(most.next_multiple_of(step)?.minus(step)?),
            (None, None) => Some(most),
        })
    }

    /// The lowest one from `least` on.
    fn round_up(&self, least: Money) -> Checking<Option<Money>> {
        Ok(match (&self.menu, self.step) {
            (Some(menu), _) => menu.get(menu.partition_point(|&own| own < least)).copied(),
            (None, Some(step)) if least.gcd(step) != step => Some(least.next_multiple_of(step)?),
            _ => Some(least),
        })
    }

    fn rounds(&self) -> bool {
        self.step.is_some() || self.menu.is_some()
    }

    /// The highest round price up to a cost. Under a step or a menu it is 0 if none is above 0.
    pub(crate) fn round_price(&self, cost: Money) -> Checking<Money> {
        if !self.rounds() {
            return Ok(cost);
        }
        let price = self.round_down(cost.minus(self.undercut)?)?.filter(|&own| own > Money::ZERO);
        price.map_or(Ok(Money::ZERO), |price| price.plus(self.undercut))
    }

    /// The highest price up to a red cost that any edge may have.
    pub(crate) fn round_cost(&self, cost: Money) -> Checking<Money> {
        let agreed = self.contracts[..self.contracts.partition_point(|&own| own <= cost)].last();
        Ok(self.round_price(cost)?.max(agreed.copied().unwrap_or(Money::ZERO)))
    }

    /// The terms of a blue edge with `surcharge` added to its own cost; `None` if it has no price.
    pub(crate) fn terms(&self, edge: EdgeId, surcharge: Money) -> Checking<Option<Terms>> {
        let (floor, cap) = if let Some(price) = self.amount(Attribute::Contract, edge)? {
            (price, Some(price))
        } else {
            let floor = self.amount(Attribute::Floor, edge)?;
            let Some(lowest) = self.round_up(floor.unwrap_or_default())? else { return Ok(None) };
            let rise = self.instance.today_price(edge).zip(self.instance.rules().max_rise);
            let risen = rise.map(|(today, rise)| self.money(exact(today.plus_percent(rise))?));
            let cap =
                self.amount(Attribute::Cap, edge)?.into_iter().chain(risen.transpose()?).min();
            if cap.is_some_and(|cap| cap < lowest) {
                return Ok(None);
            }
            let cap = cap.map(|cap| self.round_down(cap)).transpose()?.flatten();
            (floor.map_or(Money::ZERO, |_| lowest), cap)
        };
        let own_cost = self.money(self.instance.own_cost(edge))?.plus(surcharge)?;
        Ok(Some(Terms {
            own_cost: own_cost.plus(self.undercut)?,
            floor: if floor > own_cost { floor.plus(self.undercut)? } else { Money::ZERO },
            cap: cap.map(|cap| cap.plus(self.undercut)).transpose()?,
        }))
    }

    /// A price that an edge with these terms cannot pass, if there is one.
    pub(crate) fn highest_price(&self, terms: Option<Terms>) -> Checking<Option<Money>> {
        let Some(terms) = terms else { return Ok(Some(self.undercut)) };
        let top = self.menu.as_ref().and_then(|menu| menu.last());
        Ok(terms.cap.or(top.map(|top| top.plus(self.undercut)).transpose()?))
    }

    /// What the follower can join the ends of an edge for, whatever the leader does.
    pub(crate) fn rival(&self, edge: Edge) -> Checking<Option<Money>> {
        let (instance, given) = (self.instance, self.instance.rules());
        let is_marked = |mark: Cost| mark != Cost::ZERO;
        let cost = match (edge.color, given.undercut_percent) {
            (Color::Red(cost), None) => Some(self.money(cost)?),
            (Color::Red(cost), Some(fall)) => Some(self.money(exact(cost.less_percent(fall))?)?),
            _ if instance.amount(Attribute::Contract, edge.id).is_some()
                || instance.amount(Attribute::MustOffer, edge.id).is_some_and(is_marked) =>
            {
                self.terms(edge.id, Money::ZERO)?.and_then(|terms| terms.cap)
            }
            _ => None,
        };
        Ok(cost.into_iter().chain(given.max_price.map(|most| self.money(most)).transpose()?).min())
    }
}
