//! Prices for a bought forest F (Cardinal et al., Lemma 1).
//!
//! An edge of F can cost as much as the cheapest red edge that could replace it in the follower's
//! tree, and no more. Ties go to the leader, so it may cost just as much, unless the instance asks
//! for an undercut. Price rules choose the best price that they allow up to that.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::forest::ForestBuilder;
use crate::rivals::{Rival, Rivals};
use crate::{Attribute, Color, Cost, EdgeId, Instance, PriceError, UnionFind};

/// Marks an edge that no rival can replace.
const NO_RIVAL: u32 = u32::MAX;

/// What keeps a price from being higher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Binding {
    /// A red edge, with the undercuts.
    Rival,
    /// The maximum price.
    MaxPrice,
    /// Another of the leader's edges, which must be on offer.
    OwnOffer,
    /// The edge's cap.
    Cap,
    /// The maximum rise over its price of today.
    MaxRise,
    /// Its contract.
    Contract,
    /// The next multiple of the step would not sell.
    Step,
    /// The menu has no higher price that would sell.
    Menu,
}

impl Binding {
    const ALL: [Binding; 8] = [
        Binding::Rival,
        Binding::MaxPrice,
        Binding::OwnOffer,
        Binding::Cap,
        Binding::MaxRise,
        Binding::Contract,
        Binding::Step,
        Binding::Menu,
    ];

    /// Its name in files, such as `max-rise`.
    pub fn name(self) -> &'static str {
        match self {
            Binding::Rival => "rival",
            Binding::MaxPrice => "max-price",
            Binding::OwnOffer => "own-offer",
            Binding::Cap => "cap",
            Binding::MaxRise => "max-rise",
            Binding::Contract => "contract",
            Binding::Step => "step",
            Binding::Menu => "menu",
        }
    }

    /// The rule of an edge that sets its highest price, whatever the rivals cost.
    pub(crate) fn of_rules(instance: &Instance, edge: EdgeId) -> Binding {
        match instance.cap(edge) {
            _ if instance.amount(Attribute::Contract, edge).is_some() => Binding::Contract,
            None => Binding::Menu,
            cap if cap == instance.amount(Attribute::Cap, edge) => Binding::Cap,
            Some(_) => Binding::MaxRise,
        }
    }
}

impl fmt::Display for Binding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that no [`Binding`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is no rule that binds a price")]
pub struct UnknownBinding(String);

impl FromStr for Binding {
    type Err = UnknownBinding;

    fn from_str(name: &str) -> Result<Binding, UnknownBinding> {
        let found = Binding::ALL.into_iter().find(|binding| binding.name() == name);
        found.ok_or_else(|| UnknownBinding(name.to_owned()))
    }
}

/// A bought edge at the highest price that the follower accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PricedEdge {
    /// The blue edge.
    pub edge: EdgeId,
    /// Its price.
    pub price: Cost,
    /// The edge that would replace it at a higher price: a red one, or one of the leader's that must
    /// be on offer. `None` if the maximum price would, or nothing that its own rules let it reach.
    pub rival: Option<EdgeId>,
    /// What keeps the price from being higher.
    pub binding: Binding,
}

/// Returns the highest prices at which the follower still buys all of `bought`, in its order, and
/// which keep to the instance's undercuts and price rules.
///
/// Takes O(m log m) time for m edges.
pub fn price_forest(instance: &Instance, bought: &[EdgeId]) -> Result<Vec<PricedEdge>, PriceError> {
    bought.iter().try_for_each(|&id| instance.require_blue(id))?;
    let rivals = Rivals::of(instance);
    let price = |(&edge, rival): (&EdgeId, &Rival)| price_against(instance, edge, rival);
    bought.iter().zip(rivals_of(instance, &rivals, bought)?).map(price).collect()
}

/// The best price of an edge against its rival.
pub(crate) fn price_against(
    instance: &Instance,
    edge: EdgeId,
    rival: &Rival,
) -> Result<PricedEdge, PriceError> {
    let margin = instance.undercut().unwrap_or_default();
    let undercut = |cost: Cost| cost.checked_sub(margin).ok_or(PriceError::Undercut(edge));
    let rival = rival.edge;
    // An edge's own twin, and a link without a maximum price, only stand for the edge's own rules.
    let limit = match rival.map(|id| (id, instance.edge(id).color)) {
        Some((_, Color::Red(cost))) => Some((undercut(instance.rival_cost(cost))?, Binding::Rival)),
        Some((id, _)) if id == edge => None,
        Some((id, _)) => instance.standing_offer(id).map(|price| (price, Binding::OwnOffer)),
        None => instance.max_price().map(undercut).transpose()?.map(|p| (p, Binding::MaxPrice)),
    };
    let most = limit.map(|limit| limit.0).or_else(|| instance.highest_price(edge));
    let most = most.ok_or(PriceError::Unbounded(edge))?;
    let price = instance.best_price(edge, most).ok_or(PriceError::Ruled(edge))?;
    let is_ruled = instance.amount(Attribute::Contract, edge).is_some()
        || instance.cap(edge).is_some_and(|cap| cap < most);
    let binding = match limit.filter(|_| !is_ruled) {
        None => Binding::of_rules(instance, edge),
        Some((_, binding)) if price == most => binding,
        Some(_) if instance.rules().price_menu.is_some() => Binding::Menu,
        Some(_) => Binding::Step,
    };
    Ok(PricedEdge { edge, price, rival: rival.filter(|&id| id != edge), binding })
}

/// The rival of each of the `bought` edges.
pub(crate) fn rivals_of<'a>(
    instance: &Instance,
    rivals: &'a Rivals,
    bought: &[EdgeId],
) -> Result<Vec<&'a Rival>, PriceError> {
    let ends = bought.iter().map(|&id| instance.edge(id)).map(|edge| [edge.u.0, edge.v.0]);
    let found = cheapest_rivals(instance.vertex_count(), ends, rivals.edges.iter().map(|r| r.ends))
        .map_err(|position| PriceError::Cycle(bought[position]))?;
    let rival = |(&edge, position): (&EdgeId, u32)| {
        let rival = rivals.edges.get(position as usize).filter(|_| !rivals.is_unbounded(edge));
        rival.ok_or(PriceError::Unbounded(edge))
    };
    bought.iter().zip(found).map(rival).collect()
}

/// For each bought edge, the position of the first red edge that could replace it, or
/// [`NO_RIVAL`]. Red edges come by rising cost. Fails with the position of an edge that closes a
/// cycle of bought edges.
pub(crate) fn cheapest_rivals(
    vertex_count: usize,
    bought: impl ExactSizeIterator<Item = [u32; 2]> + Clone,
    red: impl Iterator<Item = [u32; 2]> + Clone,
) -> Result<Vec<u32>, usize> {
    let mut rivals = vec![NO_RIVAL; bought.len()];
    let mut sets = UnionFind::new(vertex_count);
    if let Some(position) = sets.unite(bought.clone()).iter().position(|&joins| !joins) {
        return Err(position);
    }
    let mut forest = ForestBuilder::new(vertex_count);
    (0..).zip(bought).for_each(|(position, ends)| forest.add_edge(ends, position));
    let mut left_out: Vec<(u32, [u32; 2])> = Vec::with_capacity(rivals.len());
    for ((rival, ends), joins) in (0..).zip(red.clone()).zip(sets.unite(red)) {
        if joins {
            forest.add_edge(ends, NO_RIVAL);
        } else {
            left_out.push((rival, ends));
        }
    }
    let tree = forest.root();
    left_out.iter_mut().for_each(|(_, ends)| *ends = tree.locate(*ends));

    // Each left-out red edge prices the unpriced edges on its tree path. Priced edges are
    // contracted, so each is walked once.
    let mut priced = UnionFind::new(vertex_count);
    for (rival, [u, v]) in left_out {
        let (mut low, mut high) = (priced.find(u), priced.find(v));
        while low != high {
            (low, high) = (low.max(high), low.min(high));
            let node = tree.nodes[low as usize];
            if let Some(slot) = rivals.get_mut(node.label as usize) {
                *slot = rival;
            }
            priced.attach(low, node.parent);
            low = priced.find(low);
        }
    }
    Ok(rivals)
}
