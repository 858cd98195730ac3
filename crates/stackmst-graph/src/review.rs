//! Any price list, edge by edge: what is won and lost, to whom, and at which price it would sell.

use crate::pricing::cheapest_rivals;
use crate::{Color, Cost, EdgeId, Instance, PriceError, Ties, follow_at_true_costs};

/// How one blue edge fares, at the true red costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The blue edge.
    pub edge: EdgeId,
    /// Its price in the list; `None` if it is not on offer.
    pub price: Option<Cost>,
    /// Whether the follower buys it.
    pub won: bool,
    /// If it is won, the edge that would replace it; otherwise the edge that it would have to replace.
    /// That may be one of the leader's own. `None` for the maximum price, a loop, or no rival at all.
    pub rival: Option<EdgeId>,
    /// What the rival costs, which is the most at which this edge sells while the other prices stay.
    /// `None` for a loop, and without a rival.
    pub limit: Option<Cost>,
    /// The best price under that limit that the undercuts and the price rules allow. `None` if there
    /// is none, or it would not cover the own cost.
    pub winning_price: Option<Cost>,
}

/// Something that the follower can buy.
#[derive(Clone, Copy)]
struct Offer {
    cost: Cost,
    /// `None` for a link at the maximum price.
    edge: Option<EdgeId>,
    ends: [u32; 2],
}

/// Judges every blue edge, in order, under a list of prices that need not keep to the rules.
///
/// Takes O(m log m) time for m edges.
///
/// ```
/// use stackmst_graph::{InstanceBuilder, Ties, review};
///
/// let mut builder = InstanceBuilder::new();
/// let rival = builder.red("a", "b", 90.into())?;
/// let link = builder.blue("a", "b")?;
/// let verdict = review(&builder.build()?, [(link, 100.into())], Ties::Leader)?[0];
/// assert_eq!((verdict.won, verdict.rival), (false, Some(rival)));
/// assert_eq!(verdict.winning_price, Some(90.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn review(
    instance: &Instance,
    prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ties: Ties,
) -> Result<Vec<Verdict>, PriceError> {
    let prices: Vec<(EdgeId, Cost)> = prices.into_iter().collect();
    let bought = follow_at_true_costs(instance, prices.iter().copied(), ties)?.bought;
    let mut listed = vec![None; instance.edge_count()];
    prices.iter().for_each(|&(edge, price)| listed[edge.index()] = Some(price));
    let is_won = |id: EdgeId| instance.edge(id).is_blue() && bought.binary_search(&id).is_ok();

    let mut offers: Vec<Offer> = Vec::new();
    for edge in instance.edges() {
        let ends = [edge.u.0, edge.v.0];
        let cost = if let Color::Red(cost) = edge.color { Some(cost) } else { None };
        let cost = cost.or(listed[edge.id.index()]);
        offers.extend(cost.map(|cost| Offer { cost, edge: Some(edge.id), ends }));
        offers.extend(instance.max_price().map(|cost| Offer { cost, edge: None, ends }));
    }
    // Among equals the follower's own choice comes first, so Kruskal's algorithm finds its tree.
    let is_left = |offer: &Offer| offer.edge.is_none_or(|id| bought.binary_search(&id).is_err());
    offers.sort_by_cached_key(|offer| (offer.cost, is_left(offer), offer.edge.is_none()));
    let tree = MergeTree::new(instance.vertex_count(), &offers);
    let (mut won, others): (Vec<Offer>, Vec<Offer>) =
        offers.iter().partition(|offer| offer.edge.is_some_and(is_won));
    won.sort_unstable_by_key(|offer| offer.edge);
    let [won_ends, other_ends] = [&won, &others].map(|all| all.iter().map(|offer| offer.ends));
    let mut replacements = cheapest_rivals(instance.vertex_count(), won_ends, other_ends)
        .expect("the follower buys no cycle")
        .into_iter();

    let verdicts = instance.blue_edges().map(|edge| {
        let won = is_won(edge.id);
        let rival = if won {
            replacements.next().and_then(|at| others.get(at as usize))
        } else {
            tree.dearest_between([edge.u.0, edge.v.0]).map(|at| &offers[at])
        };
        let winning_price = match rival {
            Some(rival) => winning_price(instance, edge.id, rival),
            None if edge.u == edge.v => None,
            None => instance.highest_price(edge.id).and_then(|p| instance.best_price(edge.id, p)),
        };
        Verdict {
            edge: edge.id,
            price: listed[edge.id.index()],
            won,
            rival: rival.and_then(|rival| rival.edge),
            limit: rival.map(|rival| rival.cost),
            winning_price: winning_price.filter(|&price| price >= instance.own_cost(edge.id)),
        }
    });
    Ok(verdicts.collect())
}

/// The undercuts are margins against the competitor, not against the leader's own edges.
fn winning_price(instance: &Instance, edge: EdgeId, rival: &Offer) -> Option<Cost> {
    let margin = instance.undercut().unwrap_or_default();
    let most = match rival.edge.map(|id| instance.edge(id).color) {
        Some(Color::Blue) => rival.cost,
        Some(Color::Red(cost)) => instance.rival_cost(cost).checked_sub(margin)?,
        None => rival.cost.checked_sub(margin)?,
    };
    instance.best_price(edge, most)
}

/// Kruskal's algorithm without path compression. The smaller set goes below the larger, so no path
/// is longer than log n.
struct MergeTree {
    /// For each vertex but a root: the position of the offer that merged it, and its parent.
    merges: Vec<Option<(usize, u32)>>,
}

impl MergeTree {
    fn new(vertex_count: usize, offers: &[Offer]) -> MergeTree {
        let (mut merges, mut sizes) = (vec![None; vertex_count], vec![1u32; vertex_count]);
        for (position, offer) in offers.iter().enumerate() {
            let mut roots = offer.ends.map(|mut end| {
                while let Some((_, parent)) = merges[end as usize] {
                    end = parent;
                }
                end
            });
            if roots[0] != roots[1] {
                roots.sort_by_key(|&root| sizes[root as usize]);
                merges[roots[0] as usize] = Some((position, roots[1]));
                sizes[roots[1] as usize] += sizes[roots[0] as usize];
            }
        }
        MergeTree { merges }
    }

    /// The position of the offer that joined two different vertices, if one did.
    fn dearest_between(&self, mut ends: [u32; 2]) -> Option<usize> {
        let mut last = None;
        while ends[0] != ends[1] {
            let merges = (0..2).filter_map(|side| Some((self.merges[ends[side] as usize]?, side)));
            let ((position, parent), side) = merges.min()?;
            (ends[side], last) = (parent, Some(position));
        }
        last
    }
}
