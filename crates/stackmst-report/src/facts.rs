//! What a report shows, found by replaying the follower.

use stackmst::{AllCut, Figure, Reason};
use stackmst_graph::{
    Binding, Cost, Edge, EdgeId, Instance, PriceError, Profit, Reply, SinglePrice, Status, Ties,
    best_single_price, follow, follow_after_fall, follow_today, follow_with_ties, price_forest,
    review,
};

use crate::error::ReportError;
use crate::layout::lay_out;
use crate::money::Currency;
use crate::point::Point;

/// By how many percent all red costs fall, where a report shows how fragile its prices are.
pub const FALLS: [u64; 3] = [1, 5, 10];

/// What keeps a sold edge's price from being higher (Lemma 1).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cap {
    /// The edge that would take its place.
    pub(crate) rival: Option<EdgeId>,
    /// The highest price, which an undercut can bring below 0.
    pub(crate) most: Option<Profit>,
    pub(crate) binding: Binding,
}

impl Cap {
    /// Whether the price would follow its rival up, if only in steps.
    pub(crate) fn is_by_rival(self) -> bool {
        matches!(self.binding, Binding::Rival | Binding::Step | Binding::Menu)
    }
}

/// What the prices earn if all red costs fall.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fall {
    pub(crate) percent: Cost,
    pub(crate) kept: Profit,
    /// What the best prices for that margin earn, if that has been solved.
    pub(crate) best: Option<Figure>,
}

/// What became of one edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Fate {
    pub(crate) bought: bool,
    /// The leader's price, if the edge is blue and for sale.
    pub(crate) price: Option<Cost>,
    /// If the edge is blue and bought.
    pub(crate) cap: Option<Cap>,
    /// By how much the optimum falls without this blue edge, or if this red edge's cost is cut.
    pub(crate) stake: Option<Figure>,
    /// Why a blue edge is better not sold.
    pub(crate) reason: Option<Reason>,
}

/// The names of the two sides.
#[derive(Clone, Debug, Default)]
pub(crate) struct Owners {
    pub(crate) blue: Option<String>,
    pub(crate) red: Option<String>,
    /// By edge, where there are several competitors.
    pub(crate) of_edge: Vec<String>,
}

impl Owners {
    pub(crate) fn blue_label(&self) -> &str {
        self.blue.as_deref().unwrap_or("Ours")
    }

    pub(crate) fn red_label(&self) -> &str {
        self.red.as_deref().unwrap_or("Competitor")
    }

    /// The name of a red edge's owner, if it has one.
    pub(crate) fn of_red(&self, edge: EdgeId) -> Option<&str> {
        self.of_edge.get(edge.index()).or(self.red.as_ref()).map(String::as_str)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Facts<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) title: String,
    pub(crate) owners: Owners,
    pub(crate) currency: Currency,
    /// What the amounts are in, such as `£/month`, if that says more than the currency.
    pub(crate) unit: Option<String>,
    pub(crate) coordinates: Option<Vec<Point>>,
    /// By edge.
    pub(crate) fates: Vec<Fate>,
    pub(crate) revenue: Cost,
    /// The revenue, if there are no own costs.
    pub(crate) profit: Profit,
    /// The build costs of the sold edges.
    pub(crate) spent: Cost,
    pub(crate) profit_if_ties_lost: Profit,
    /// The follower's reply to today's prices.
    pub(crate) today: Option<Reply>,
    pub(crate) bound: Option<(Cost, Status)>,
    /// Under price rules it is no yardstick, since it ignores them.
    pub(crate) single: Option<SinglePrice>,
    pub(crate) falls: Vec<Fall>,
    /// By how many percent red costs fall in the what-ifs, and what is earned if all do. It is there
    /// exactly if the edges have stakes.
    pub(crate) cut: Option<(Cost, AllCut)>,
}

impl<'a> Facts<'a> {
    pub(crate) fn of(
        instance: &'a Instance,
        prices: &[(EdgeId, Cost)],
    ) -> Result<Facts<'a>, ReportError> {
        // This also refuses a game whose revenue is unbounded.
        let single = Some(best_single_price(instance)?).filter(|_| !instance.has_price_rules());
        let reply = follow(instance, prices.iter().copied())?;
        let mut fates = vec![Fate::default(); instance.edge_count()];
        prices.iter().for_each(|&(id, price)| fates[id.index()].price = Some(price));
        reply.bought.iter().for_each(|id| fates[id.index()].bought = true);
        for (edge, cap) in caps(instance, prices, &reply)? {
            fates[edge.index()].cap = Some(cap);
        }
        let today = instance.has_today_prices().then(|| follow_today(instance));
        // Costs with all the digits that fit have none left for a percentage.
        let fall = |percent: Cost| {
            let kept = follow_after_fall(instance, prices.iter().copied(), percent).ok()?.profit;
            Some(Fall { percent, kept, best: None })
        };
        Ok(Facts {
            instance,
            title: "Stackelberg prices".to_owned(),
            owners: Owners::default(),
            currency: Currency::default(),
            unit: None,
            coordinates: None,
            fates,
            revenue: reply.revenue,
            profit: reply.profit,
            spent: reply.spent,
            profit_if_ties_lost: follow_with_ties(instance, prices.iter().copied(), Ties::Rival)?
                .profit,
            today: today.transpose()?,
            bound: None,
            single,
            falls: FALLS.into_iter().map(Cost::from).filter_map(fall).collect(),
            cut: None,
        })
    }

    /// The given coordinates, or else a layout.
    pub(crate) fn places(&self) -> Vec<Point> {
        self.coordinates.clone().unwrap_or_else(|| lay_out(self.instance))
    }

    pub(crate) fn fate(&self, edge: EdgeId) -> &Fate {
        &self.fates[edge.index()]
    }

    /// The edges that are sold, with their prices.
    pub(crate) fn sales(&self) -> impl Iterator<Item = (EdgeId, Cost)> {
        let bought = self.instance.blue_edges().filter(|edge| self.fate(edge.id).bought);
        bought.filter_map(|edge| Some((edge.id, self.fate(edge.id).price?)))
    }

    /// What a sold edge's price leaves of its own cost.
    pub(crate) fn margin(&self, edge: EdgeId) -> Option<Profit> {
        let price = self.fate(edge).price.filter(|_| self.fate(edge).bought)?;
        Profit::from(price).checked_sub(self.instance.own_cost(edge).into())
    }

    /// By how much an edge's price is above that of today.
    pub(crate) fn change(&self, edge: EdgeId) -> Option<Profit> {
        Profit::from(self.fate(edge).price?).checked_sub(self.instance.today_price(edge)?.into())
    }

    /// What the prices are meant to raise.
    pub(crate) fn objective(&self) -> &'static str {
        if self.instance.has_own_costs() { "Profit" } else { "Revenue" }
    }

    pub(crate) fn ends(&self, edge: EdgeId) -> [&'a str; 2] {
        let Edge { u, v, .. } = self.instance.edge(edge);
        [u, v].map(|end| self.instance.name(end))
    }
}

/// The caps of the sold edges.
fn caps(
    instance: &Instance,
    prices: &[(EdgeId, Cost)],
    reply: &Reply,
) -> Result<Vec<(EdgeId, Cap)>, PriceError> {
    let sold: Vec<EdgeId> =
        reply.bought.iter().copied().filter(|&id| instance.edge(id).is_blue()).collect();
    if let Ok(priced) = price_forest(instance, &sold) {
        let caps = priced.into_iter().map(|own| {
            (own.edge, Cap { rival: own.rival, most: Some(own.price.into()), binding: own.binding })
        });
        return Ok(caps.collect());
    }
    // A list of the user's own may sell an edge to which the rules leave no price. It has a rival.
    let undercut = Profit::from(instance.undercut().unwrap_or_default());
    let won =
        review(instance, prices.iter().copied(), Ties::Leader)?.into_iter().filter(|own| own.won);
    let caps = won.map(|own| {
        let limit = own.limit.filter(|_| !instance.has_price_rules());
        let most = limit.and_then(|limit| Profit::from(limit).checked_sub(undercut));
        let binding = if own.rival.is_some() { Binding::Rival } else { Binding::MaxPrice };
        (own.edge, Cap { rival: own.rival, most, binding })
    });
    Ok(caps.collect())
}
