//! The red edges that matter, and what the rules make of them.
//!
//! Only their minimum spanning forest counts. A red edge outside it is the dearest on a red cycle, so
//! the follower never needs it and it caps no price. Several rules are changes to the red edges:
//!
//! | rule | change | why it keeps the optimum |
//! |---|---|---|
//! | a maximum price P | links at P join each component | that is the rule |
//! | an undercut in percent | each red cost is that much lower | that is the rule |
//! | an edge must be on offer, for p at most | a red *twin* beside it at p | unsold it is best at p, where it caps our other edges as a red one would; and if the follower takes the twin, the leader can sell the edge in its place at no loss |
//! | every edge between two red components has a cap | links above all costs and those caps join the components | no price can reach them |
//! | a step or a menu | each cost falls to the highest price that some edge may have | no edge has a price in between |
//!
//! Links are laid along existing edges, which keeps the treewidth. As in [`Gains`], every price counts
//! with the undercut added.

use crate::gains::{Gains, Terms};
use crate::{Attribute, Color, Cost, EdgeId, Instance, Level, RedEdge, UnionFind, Units};

/// Some blue edges join vertices that no red path joins, so their prices have no bound.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("revenue is unbounded: no red path joins the ends of {} blue edge(s)", edges.len())]
#[non_exhaustive]
pub struct Unbounded {
    /// All such edges, by rising id.
    pub edges: Vec<EdgeId>,
}

/// An edge of the red forest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rival {
    pub(crate) ends: [u32; 2],
    /// Index into the costs of [`Rivals::gains`].
    pub(crate) level: Level,
    /// A red edge, or the blue edge of a twin; `None` for a link.
    pub(crate) edge: Option<EdgeId>,
}

/// The red minimum spanning forest.
#[derive(Clone, Debug)]
pub(crate) struct Rivals {
    /// By rising cost before rounding.
    pub(crate) edges: Vec<Rival>,
    /// The distinct costs, and the terms of the instance's edges by id.
    pub(crate) gains: Gains,
    scale: u32,
    undercut: Units,
    /// Blue edges without a bound on their price, between two trees of the forest.
    unbounded: Vec<EdgeId>,
}

/// The rules of an instance in whole units.
struct Ruler<'a> {
    instance: &'a Instance,
    scale: u32,
    undercut: Units,
}

impl Ruler<'_> {
    fn units(&self, cost: Cost) -> Units {
        cost.to_units(self.scale).expect("the instance checked its precision") as Units
    }

    /// What a rival must cost for a sale at this price.
    fn rival_for(&self, price: Cost) -> Units {
        self.units(price) + self.undercut
    }

    fn terms(&self, edge: EdgeId) -> Terms {
        let Some(range) = self.instance.price_range(edge) else { return Terms::NEVER };
        let (own_cost, floor) = (self.instance.own_cost(edge), range.lowest);
        let has_floor = self.instance.amount(Attribute::Floor, edge).is_some()
            || self.instance.amount(Attribute::Contract, edge).is_some();
        Terms {
            own_cost: self.rival_for(own_cost),
            floor: if has_floor && floor > own_cost { self.rival_for(floor) } else { 0 },
            cap: range.highest.map_or(Units::MAX, |cap| self.rival_for(cap)),
        }
    }

    /// The highest price above 0 and up to `cost` that the step and the menu allow, or else 0.
    fn round(&self, cost: Units) -> Units {
        let most = u128::try_from(cost - self.undercut).ok();
        let most = most.map(|most| Cost::from_units(most, self.scale).expect("a checked amount"));
        let price = most.and_then(|most| self.instance.rules().round_down(most));
        price.filter(|&price| price > Cost::ZERO).map_or(0, |price| self.rival_for(price))
    }

    /// The gains on the levels of these costs. Rounding merges some, so it renumbers the `edges`.
    fn gains(&self, mut costs: Vec<Units>, edges: &mut [Rival]) -> Gains {
        let (instance, rules) = (self.instance, self.instance.rules());
        let all = instance.edges().take_while(|_| instance.maximizes_profit());
        let terms = all.map(|edge| self.terms(edge.id)).collect();
        if rules.price_step.is_none() && rules.price_menu.is_none() {
            return Gains::new(costs, Vec::new(), terms, Vec::new());
        }
        let contract = |(edge, _)| instance.amount(Attribute::Contract, edge);
        let contracts = instance.standing_offers().filter_map(contract);
        let mut agreed: Vec<Units> = contracts.map(|price| self.rival_for(price)).collect();
        agreed.sort_unstable();
        for cost in &mut costs {
            let below = agreed[..agreed.partition_point(|price| price <= cost)].last();
            *cost = self.round(*cost).max(below.copied().unwrap_or(0));
        }
        let mut merged = costs.clone();
        merged.dedup();
        for edge in edges {
            edge.level = merged.partition_point(|&own| own < costs[edge.level as usize]) as Level;
        }
        let round = merged.iter().map(|&cost| self.round(cost)).collect();
        Gains::new(merged, round, terms, Vec::new())
    }
}

impl Rivals {
    /// Takes O(m log m) time.
    pub(crate) fn of(instance: &Instance) -> Rivals {
        let mut ruler = Ruler { instance, scale: instance.scale(), undercut: 0 };
        ruler.undercut = ruler.units(instance.undercut().unwrap_or_default());
        let most = instance.max_price().map(|price| ruler.units(price));
        let red = instance.edges().filter_map(|edge| match edge.color {
            Color::Red(cost) => Some((ruler.units(instance.rival_cost(cost)), edge)),
            Color::Blue => None,
        });
        let twins = instance.standing_offers();
        let mut offers: Vec<(Units, EdgeId, [u32; 2])> = red
            .chain(twins.map(|(id, price)| (ruler.rival_for(price), instance.edge(id))))
            .filter(|offer| most.is_none_or(|most| offer.0 <= most))
            .map(|(cost, edge)| (cost, edge.id, [edge.u.0, edge.v.0]))
            .collect();
        offers.sort_unstable_by_key(|&(cost, id, _)| (cost, id));

        let mut sets = UnionFind::new(instance.vertex_count());
        let (mut edges, mut costs) = (Vec::with_capacity(offers.len()), vec![0]);
        let mut keep = |cost: Units, edge: Option<EdgeId>, ends: [u32; 2]| {
            if costs.last() != Some(&cost) {
                costs.push(cost);
            }
            edges.push(Rival { ends, level: costs.len() as u32 - 1, edge });
        };
        let joins = sets.unite(offers.iter().map(|offer| offer.2));
        let (mut dearest, mut joined) = (0, 0);
        for ((cost, id, ends), _) in offers.into_iter().zip(joins).filter(|&(_, joins)| joins) {
            keep(cost, Some(id), ends);
            (dearest, joined) = (cost, joined + 1);
        }
        let (mut links, mut unbounded) = (Vec::new(), Vec::new());
        let left = instance.edges().take_while(|_| joined + 1 < instance.vertex_count());
        for edge in left.filter(|edge| sets.find(edge.u.0) != sets.find(edge.v.0)) {
            match most.or_else(|| Some(ruler.rival_for(instance.highest_price(edge.id)?))) {
                Some(cost) => {
                    links.push([edge.u.0, edge.v.0]);
                    dearest = cost.max(dearest);
                }
                None => unbounded.push(edge.id),
            }
        }
        links.retain(|&[u, v]| sets.union(u, v));
        links.into_iter().for_each(|ends| keep(dearest, None, ends));
        let gains = ruler.gains(costs, &mut edges);
        Rivals { edges, gains, scale: ruler.scale, undercut: ruler.undercut, unbounded }
    }

    /// Like [`Rivals::of`], but every blue edge must have a bound on its price.
    pub(crate) fn spanning(instance: &Instance) -> Result<Rivals, Unbounded> {
        let rivals = Rivals::of(instance);
        if rivals.unbounded.is_empty() {
            Ok(rivals)
        } else {
            Err(Unbounded { edges: rivals.unbounded })
        }
    }

    /// Whether the price of this blue edge has no bound.
    pub(crate) fn is_unbounded(&self, edge: EdgeId) -> bool {
        self.unbounded.binary_search(&edge).is_ok()
    }

    /// The edges as presolve sees them.
    pub(crate) fn red(&self) -> impl Iterator<Item = RedEdge> {
        self.edges.iter().map(|rival| RedEdge { ends: rival.ends, level: rival.level })
    }

    pub(crate) fn undercut(&self) -> Units {
        self.undercut
    }

    /// Turns units, at most those of the whole forest, into a decimal.
    pub(crate) fn decimal(&self, units: Units) -> Cost {
        Cost::from_units(units as u128, self.scale).expect("the instance checked its precision")
    }
}
