//! The rules of the whole game, and the prices that all rules together leave to an edge.

use serde::{Deserialize, Serialize};

use super::{Attribute, Instance, InstanceError};
use crate::{Cost, EdgeId};

/// The rules that are about no single edge. The default has none.
///
/// ```
/// use stackmst_graph::{InstanceBuilder, Rules};
///
/// let mut builder = InstanceBuilder::new();
/// builder.red("a", "b", 130.into())?;
/// let link = builder.blue("a", "b")?;
/// let mut instance = builder.build()?;
///
/// let mut rules = Rules::default();
/// (rules.undercut_percent, rules.price_step) = (Some(10.into()), Some(25.into()));
/// instance.set_rules(rules)?;
/// assert_eq!(instance.best_price(link, instance.rival_cost(130.into())), Some(100.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Rules {
    /// The follower can join any two vertices of a component at this cost.
    pub max_price: Option<Cost>,
    /// Every sold edge is at least this much cheaper than its rival.
    pub undercut: Option<Cost>,
    /// The game is played against red costs that are this many percent lower.
    pub undercut_percent: Option<Cost>,
    /// No price is more than this many percent above that of today. Contracts are exempt.
    pub max_rise: Option<Cost>,
    /// Every price is a multiple of this. Contracts are exempt.
    pub price_step: Option<Cost>,
    /// Every price is one of these. Contracts are exempt. An instance keeps them in rising order.
    pub price_menu: Option<Vec<Cost>>,
    /// The build costs of the sold edges add up to this at most.
    pub budget: Option<Cost>,
}

impl Rules {
    /// Whether there is one besides the maximum price and the undercut by an amount.
    fn has_price_rules(&self) -> bool {
        let amounts = [self.undercut_percent, self.max_rise, self.price_step, self.budget];
        amounts.iter().any(Option::is_some) || self.price_menu.is_some()
    }

    /// Whether the step lets this price pass.
    pub(crate) fn is_on_step(&self, price: Cost) -> bool {
        self.price_step.is_none_or(|step| price.floor_to(step) == Some(price))
    }

    /// The highest price up to `most` that the step and the menu allow.
    pub fn round_down(&self, most: Cost) -> Option<Cost> {
        match (&self.price_menu, self.price_step) {
            (Some(menu), _) => {
                let low = &menu[..menu.partition_point(|&price| price <= most)];
                low.iter().copied().rfind(|&price| self.is_on_step(price))
            }
            (None, Some(step)) => most.floor_to(step),
            (None, None) => Some(most),
        }
    }

    /// The lowest price from `least` on that they allow.
    fn round_up(&self, least: Cost) -> Option<Cost> {
        match (&self.price_menu, self.price_step) {
            (Some(menu), _) => {
                let high = &menu[menu.partition_point(|&price| price < least)..];
                high.iter().copied().find(|&price| self.is_on_step(price))
            }
            (None, Some(step)) if !self.is_on_step(least) => {
                least.floor_to(step)?.checked_add(step)
            }
            _ => Some(least),
        }
    }
}

/// The ends of the prices that an edge may have. Both are such prices.
#[derive(Clone, Copy)]
pub(crate) struct PriceRange {
    pub(crate) lowest: Cost,
    /// `None` without a cap, a maximum rise or a contract.
    pub(crate) highest: Option<Cost>,
}

impl Instance {
    /// The rules of the whole game.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// Replaces them. Whether they suit the edges is for [`Instance::check_rules`] to say.
    pub fn set_rules(&mut self, mut rules: Rules) -> Result<(), InstanceError> {
        if let Some(percent) = rules.undercut_percent.filter(|&own| own >= Cost::from(100)) {
            return Err(InstanceError::Percent(percent));
        }
        if rules.price_step == Some(Cost::ZERO) {
            return Err(InstanceError::ZeroStep);
        }
        if let Some(menu) = &mut rules.price_menu {
            menu.sort_unstable();
            menu.dedup();
        }
        let is_ruled = rules.has_price_rules() || self.has_edge_rules();
        self.digits.require_room(&rules, self.vertex_count(), is_ruled)?;
        if rules.round_up(Cost::ZERO).is_none() {
            return Err(InstanceError::EmptyMenu);
        }
        self.rules = rules;
        Ok(())
    }

    fn has_edge_rules(&self) -> bool {
        Attribute::ALL.iter().any(|&attribute| attribute.is_rule() && self.has(attribute))
    }

    /// Whether there is a budget, or any rule besides a maximum price, own costs and an undercut by
    /// an amount. An attribute counts even if no edge has it.
    pub fn has_price_rules(&self) -> bool {
        self.rules.has_price_rules() || self.has_edge_rules()
    }

    /// Whether a solve is about profit, not revenue: own costs, an undercut or price rules are given,
    /// if only 0.
    pub fn maximizes_profit(&self) -> bool {
        self.has_own_costs() || self.rules.undercut.is_some() || self.has_price_rules()
    }

    /// The cost at which the follower can join any two vertices of a component, if there is one.
    pub fn max_price(&self) -> Option<Cost> {
        self.rules.max_price
    }

    /// Lets the follower join any two vertices of a component at cost `price`. That bounds the
    /// revenue where red edges do not span.
    pub fn set_max_price(&mut self, price: Option<Cost>) -> Result<(), InstanceError> {
        self.set_rules(Rules { max_price: price, ..self.rules.clone() })
    }

    /// By how much every sold edge must be cheaper than its rival, if there is such a rule.
    pub fn undercut(&self) -> Option<Cost> {
        self.rules.undercut
    }

    /// Requires every sold edge to be at least `margin` cheaper than its rival, so that no sale
    /// rests on a tie.
    pub fn set_undercut(&mut self, margin: Option<Cost>) -> Result<(), InstanceError> {
        self.set_rules(Rules { undercut: margin, ..self.rules.clone() })
    }

    /// What a red edge of this cost counts for in the game: less the undercut in percent.
    ///
    /// Panics if that has too many digits, which no cost of this instance does.
    #[inline]
    pub fn rival_cost(&self, cost: Cost) -> Cost {
        let lowered = |percent| cost.less_percent(percent).expect("the digits were checked");
        self.rules.undercut_percent.map_or(cost, lowered)
    }

    /// The cap that the maximum rise puts on an edge.
    pub(crate) fn risen_price(&self, edge: EdgeId) -> Option<Cost> {
        let risen = self.today_price(edge)?.plus_percent(self.rules.max_rise?);
        Some(risen.expect("the digits were checked"))
    }

    /// The lower of an edge's cap and that of the maximum rise.
    pub(crate) fn cap(&self, edge: EdgeId) -> Option<Cost> {
        self.amount(Attribute::Cap, edge).into_iter().chain(self.risen_price(edge)).min()
    }

    /// `None` if the rules leave the edge no price, or the budget cannot pay for it.
    pub(crate) fn price_range(&self, edge: EdgeId) -> Option<PriceRange> {
        if let Some(price) = self.amount(Attribute::Contract, edge) {
            return Some(PriceRange { lowest: price, highest: Some(price) });
        }
        if self.rules.budget.is_some_and(|budget| self.build_cost(edge) > budget) {
            return None;
        }
        let lowest =
            self.rules.round_up(self.amount(Attribute::Floor, edge).unwrap_or_default())?;
        match self.cap(edge) {
            Some(cap) if cap < lowest => None,
            cap => Some(PriceRange { lowest, highest: cap.and_then(|c| self.rules.round_down(c)) }),
        }
    }

    /// The highest price up to `most` that the rules allow a blue edge; `None` if there is none. It
    /// never falls as `most` rises. The undercuts are for the caller to take from `most`.
    pub fn best_price(&self, edge: EdgeId, most: Cost) -> Option<Cost> {
        match self.price_range(edge).filter(|range| range.lowest <= most)?.highest {
            Some(highest) if highest <= most => Some(highest),
            _ => self.rules.round_down(most),
        }
    }

    /// A price above which the rules allow a blue edge none, if there is one. Such an edge needs no
    /// red rival.
    pub fn highest_price(&self, edge: EdgeId) -> Option<Cost> {
        let Some(range) = self.price_range(edge) else { return Some(Cost::ZERO) };
        let top = || self.rules.round_down(*self.rules.price_menu.as_ref()?.last()?);
        range.highest.or_else(top)
    }

    /// Whether an edge cannot be withdrawn: it is marked so, or has a contract.
    pub(crate) fn must_offer(&self, edge: EdgeId) -> bool {
        self.amount(Attribute::MustOffer, edge).is_some_and(|mark| mark != Cost::ZERO)
            || self.amount(Attribute::Contract, edge).is_some()
    }

    /// For an edge that cannot be withdrawn, the highest price that it may have. That is its price
    /// unless the leader sells it for less.
    pub fn standing_offer(&self, edge: EdgeId) -> Option<Cost> {
        self.must_offer(edge).then(|| self.price_range(edge)?.highest)?
    }

    /// All of [`Instance::standing_offer`].
    pub(crate) fn standing_offers(&self) -> impl Iterator<Item = (EdgeId, Cost)> {
        let any = self.has(Attribute::MustOffer) || self.has(Attribute::Contract);
        let edges = self.edges().take_while(move |_| any);
        edges.filter_map(|edge| Some((edge.id, self.standing_offer(edge.id)?)))
    }
}
