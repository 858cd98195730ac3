//! What a report shows, found by replaying the follower.

use stackmst::{AllCut, BudgetCurve, Burden, Figure, Reason, RuleCost};
use stackmst_graph::market::{Bill, Market};
use stackmst_graph::{
    Binding, Cost, Edge, EdgeId, Instance, PriceError, Profit, Reply, SinglePrice, Status, Ties,
    best_single_price, price_forest, review,
};

use crate::buyers::Buyers;
use crate::error::ReportError;
use crate::layout::{Care, lay_out};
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
    /// If the edge is blue and bought. In a market no one rival caps a price.
    pub(crate) cap: Option<Cap>,
    /// How many customers of a market buy this blue edge, and the first of them.
    pub(crate) customers: usize,
    pub(crate) first_customer: Option<usize>,
    /// By how much the optimum falls without this blue edge, or if this red edge's cost is cut.
    pub(crate) stake: Option<Figure>,
    /// If the edge must be on offer, and the leader may be better off without it.
    pub(crate) burden: Option<Burden>,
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
    /// The solve was interrupted, so somebody is waiting.
    pub(crate) is_hurried: bool,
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
    /// It is no yardstick under price rules or in a market, since it ignores those.
    pub(crate) single: Option<SinglePrice>,
    pub(crate) falls: Vec<Fall>,
    pub(crate) curve: Option<BudgetCurve>,
    /// Those of an explanation.
    pub(crate) rule_costs: Vec<RuleCost>,
    /// Those of a market; else none.
    pub(crate) bills: Vec<Bill>,
    /// By how many percent red costs fall in the what-ifs, and what is earned if all do. It is there
    /// exactly if the edges have stakes.
    pub(crate) cut: Option<(Cost, AllCut)>,
}

impl<'a> Facts<'a> {
    pub(crate) fn of(
        instance: &'a Instance,
        market: Option<&Market>,
        prices: &[(EdgeId, Cost)],
    ) -> Result<Facts<'a>, ReportError> {
        // This also refuses a game whose revenue is unbounded.
        let single = market.is_none().then(|| best_single_price(instance)).transpose()?;
        let buyers = Buyers { instance, market };
        let (reply, bills) = buyers.reply(prices, Ties::Leader)?;
        let mut fates = vec![Fate::default(); instance.edge_count()];
        prices.iter().for_each(|&(id, price)| fates[id.index()].price = Some(price));
        reply.bought.iter().for_each(|id| fates[id.index()].bought = true);
        for (customer, bill) in bills.iter().enumerate() {
            for edge in &bill.bought {
                fates[edge.index()].customers += 1;
                fates[edge.index()].first_customer.get_or_insert(customer);
            }
        }
        if market.is_none() {
            for (edge, cap) in caps(instance, prices, &reply)? {
                fates[edge.index()].cap = Some(cap);
            }
        }
        let today = instance.has_today_prices().then(|| buyers.reply_today());
        // Costs with all the digits that fit have none left for a percentage.
        let fall = |percent: Cost| {
            let kept = buyers.reply_after_fall(prices, percent).ok()?.profit;
            Some(Fall { percent, kept, best: None })
        };
        Ok(Facts {
            instance,
            title: "Stackelberg prices".to_owned(),
            owners: Owners::default(),
            currency: Currency::default(),
            unit: None,
            coordinates: None,
            is_hurried: false,
            fates,
            revenue: reply.revenue,
            profit: reply.profit,
            spent: reply.spent,
            profit_if_ties_lost: buyers.reply(prices, Ties::Rival)?.0.profit,
            today: today.transpose()?,
            bound: None,
            single: single.filter(|_| !instance.has_price_rules()),
            bills,
            curve: None,
            rule_costs: Vec::new(),
            falls: FALLS.into_iter().map(Cost::from).filter_map(fall).collect(),
            cut: None,
        })
    }

    /// The given coordinates, or else a layout.
    pub(crate) fn places(&self) -> Vec<Point> {
        let care = if self.is_hurried { Care::HURRIED } else { Care::FULL };
        self.coordinates.clone().unwrap_or_else(|| lay_out(self.instance, care))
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

    /// What each blue edge earns, by edge: its margin, times the weights of a market's customers who
    /// buy it.
    pub(crate) fn earnings(&self) -> Vec<Profit> {
        let margin = |edge: EdgeId| self.margin(edge).unwrap_or(Profit::ZERO);
        if self.bills.is_empty() {
            return self.instance.edges().map(|edge| margin(edge.id)).collect();
        }
        let mut earned = vec![Profit::ZERO; self.fates.len()];
        for bill in &self.bills {
            for &edge in &bill.bought {
                let size = margin(edge).abs().checked_mul(bill.weight).map(Profit::from);
                let part = size.map(|size| if margin(edge).is_negative() { -size } else { size });
                let sum = part.and_then(|part| earned[edge.index()].checked_add(part));
                // A sum past the digits of an amount is left out of the ranking.
                earned[edge.index()] = sum.unwrap_or(Profit::ZERO);
            }
        }
        earned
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
