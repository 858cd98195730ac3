//! The follower, replayed with plain Kruskal.
//!
//! This is the independent checker. It shares no code with presolve, pricing or the engines, not
//! even their union-find. It confirms a revenue, not that the revenue is optimal.

use petgraph::unionfind::UnionFind;

use crate::{Color, Cost, EdgeId, Instance, Profit};

/// Who sells when a blue edge and a red edge cost the same. The game has these two players, so the
/// enum is closed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ties {
    /// The leader, as the game has it.
    #[default]
    Leader,
    /// The competitor.
    Rival,
}

/// What the follower does at given prices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// The edges of both colours that it buys, by rising id.
    pub bought: Vec<EdgeId>,
    /// What it pays the leader.
    pub revenue: Cost,
    /// The revenue less the own costs of the blue edges that it buys.
    pub profit: Profit,
    /// The build costs of those edges.
    pub spent: Cost,
}

/// Why a list of prices or of bought edges does not fit an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PriceError {
    /// The instance has no blue edge with this id.
    #[error("edge {0} is not a blue edge of the instance")]
    NotBlue(EdgeId),
    /// The edge is listed more than once.
    #[error("edge {0} is priced twice")]
    Repeated(EdgeId),
    /// The edge closes a cycle of bought edges.
    #[error("edge {0} closes a cycle of bought edges")]
    Cycle(EdgeId),
    /// Nothing caps the price of the edge.
    #[error("no red path joins the ends of edge {0}, so its price has no bound")]
    Unbounded(EdgeId),
    /// The edge's rival costs less than the undercut.
    #[error("edge {0} cannot undercut its rival by that much at any price")]
    Undercut(EdgeId),
    /// The price rules allow the edge no price up to what its rival costs.
    #[error("the rules leave edge {0} no price at which it sells")]
    Ruled(EdgeId),
    /// The red costs cannot fall by this many percent.
    #[error("the red costs cannot fall by {0}%")]
    Fall(Cost),
    /// The revenue is no [`Cost`].
    #[error("the sum of the prices needs more than {} digits", Cost::MAX_DIGITS)]
    Precision,
}

impl Instance {
    pub(crate) fn require_blue(&self, id: EdgeId) -> Result<(), PriceError> {
        let blue = id.index() < self.edge_count() && self.edge(id).is_blue();
        if blue { Ok(()) } else { Err(PriceError::NotBlue(id)) }
    }
}

/// Buys a minimum spanning forest. A blue edge that is not listed is not for sale.
///
/// On ties blue goes before red. Among blue edges of one price the lower own cost goes first, which is
/// best for the leader, and then the lower id. Nothing above the instance's maximum price is bought.
///
/// This is the instance's game, so the red costs are lower by its undercut in percent. Where some edge
/// must be on offer they are lower by its other undercut too: the leader cannot withdraw that edge, and
/// counts on its sale only if it has the margin.
///
/// Takes O(m log m) time for m edges.
pub fn follow(
    instance: &Instance,
    prices: impl IntoIterator<Item = (EdgeId, Cost)>,
) -> Result<Reply, PriceError> {
    let fall = instance.rules().undercut_percent;
    let margin = instance.undercut().filter(|_| instance.standing_offers().next().is_some());
    Market { fall, margin, ..Market::of(instance) }.reply(prices)
}

/// Like [`follow`], with a choice of who wins ties. The maximum price counts as the competitor's.
///
/// [`Ties::Rival`] asks whether sales rest on ties with the true red costs, so no undercut lowers them.
pub fn follow_with_ties(
    instance: &Instance,
    prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ties: Ties,
) -> Result<Reply, PriceError> {
    match ties {
        Ties::Leader => follow(instance, prices),
        Ties::Rival => follow_at_true_costs(instance, prices, ties),
    }
}

/// Like [`follow_with_ties`], but no undercut lowers the red costs, whoever wins ties.
pub fn follow_at_true_costs(
    instance: &Instance,
    prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    ties: Ties,
) -> Result<Reply, PriceError> {
    Market { ties, ..Market::of(instance) }.reply(prices)
}

/// The reply once all true red costs have fallen by `percent`. The maximum price stays.
pub fn follow_after_fall(
    instance: &Instance,
    prices: impl IntoIterator<Item = (EdgeId, Cost)>,
    percent: Cost,
) -> Result<Reply, PriceError> {
    Market { fall: Some(percent), ..Market::of(instance) }.reply(prices)
}

/// The reply to today's prices, at the true red costs. The maximum price is a rule for new prices, so
/// it does not hold here.
pub fn follow_today(instance: &Instance) -> Result<Reply, PriceError> {
    Market { max_price: None, ..Market::of(instance) }.reply(instance.today_prices())
}

/// What the follower faces besides the leader's prices.
struct Market<'a> {
    instance: &'a Instance,
    ties: Ties,
    /// By how many percent the red costs are lower.
    fall: Option<Cost>,
    /// By how much a blue edge must beat them.
    margin: Option<Cost>,
    max_price: Option<Cost>,
}

impl Market<'_> {
    fn of(instance: &Instance) -> Market<'_> {
        let max_price = instance.max_price();
        Market { instance, ties: Ties::Leader, fall: None, margin: None, max_price }
    }

    fn reply(&self, prices: impl IntoIterator<Item = (EdgeId, Cost)>) -> Result<Reply, PriceError> {
        let instance = self.instance;
        let sum = |a: Cost, b: Cost| a.checked_add(b).ok_or(PriceError::Precision);
        // Of two offers at one cost, the one with `false` comes first.
        let (blue, red) = (self.ties == Ties::Rival, self.ties == Ties::Leader);
        let mut offers: Vec<(Cost, bool, EdgeId, [u32; 2])> =
            Vec::with_capacity(instance.edge_count());
        let mut listed = vec![false; instance.edge_count()];
        for (id, price) in prices {
            instance.require_blue(id)?;
            if std::mem::replace(&mut listed[id.index()], true) {
                return Err(PriceError::Repeated(id));
            }
            let (edge, cost) =
                (instance.edge(id), self.margin.map_or(Ok(price), |m| sum(price, m)));
            offers.push((cost?, blue, id, [edge.u.0, edge.v.0]));
        }
        for edge in instance.edges() {
            if let Color::Red(cost) = edge.color {
                let lowered = |fall: Cost| cost.less_percent(fall).ok_or(PriceError::Fall(fall));
                offers.push((
                    self.fall.map_or(Ok(cost), lowered)?,
                    red,
                    edge.id,
                    [edge.u.0, edge.v.0],
                ));
            }
        }
        offers.retain(|offer| self.max_price.is_none_or(|most| (offer.0, offer.1) <= (most, red)));
        offers.sort_unstable_by_key(|&(cost, side, id, _)| (cost, side, id));
        if instance.has_own_costs() {
            for equals in offers.chunk_by_mut(|a, b| (a.0, a.1) == (b.0, b.1)) {
                equals.sort_by_key(|offer| instance.own_cost(offer.2));
            }
        }

        let mut components: UnionFind<u32> = UnionFind::new(instance.vertex_count());
        let mut in_tree = vec![false; instance.edge_count()];
        let [mut revenue, mut own_costs, mut spent] = [Cost::ZERO; 3];
        for (cost, side, id, [u, v]) in offers {
            if components.union(u, v) {
                in_tree[id.index()] = true;
                if side == blue {
                    let price = self.margin.and_then(|margin| cost.checked_sub(margin));
                    revenue = sum(revenue, price.unwrap_or(cost))?;
                    own_costs = sum(own_costs, instance.own_cost(id))?;
                    spent = sum(spent, instance.build_cost(id))?;
                }
            }
        }
        let bought =
            (0..).zip(in_tree).filter_map(|(id, taken)| taken.then_some(EdgeId(id))).collect();
        let profit =
            Profit::from(revenue).checked_sub(own_costs.into()).ok_or(PriceError::Precision)?;
        Ok(Reply { bought, revenue, profit, spent })
    }
}
