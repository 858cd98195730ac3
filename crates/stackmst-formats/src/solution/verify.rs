//! Checking what a solution file claims against the follower's reply.

use std::fmt;

use stackmst_graph::market::{Bills, Market};
use stackmst_graph::{
    Cost, Edge, EdgeId, Instance, PriceError, Profit, Reply, Status, Ties, UnionFind, follow,
};

use super::PriceList;
use crate::error::quote;

/// A claim of a [`PriceList`] that is false. It prints as the claim and the fact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    cause: String,
    depends_on_network: bool,
}

impl Rejection {
    /// Whether the claim is about the follower's reply, and so may have been true of another
    /// network. The others contradict each other.
    pub fn depends_on_network(&self) -> bool {
        self.depends_on_network
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Rejection {}

fn reject<T>(cause: String) -> Result<T, Rejection> {
    Err(Rejection { cause, depends_on_network: true })
}

impl PriceList {
    /// Replays the follower and checks the revenue, the profit, the bought flags, every rule, and
    /// that status and bound agree with them. It does not prove a bound, so it does not prove
    /// optimality.
    ///
    /// The game is that of `instance`: call [`PriceList::adopt_rules`] first, to replay the game
    /// that was solved. Takes O(m log m) time for m edges.
    pub fn verify(&self, instance: &Instance) -> Result<Reply, Rejection> {
        if self.has_customers() {
            return reject(
                "it is a solution for several customers; name them with --customers".into(),
            );
        }
        self.check_rules(instance)?;
        let mut reply = follow(instance, self.prices.iter().copied())
            .or_else(|error| reject(error.to_string()))?;
        let revenue = reply.revenue;
        self.check_revenue(revenue)?;
        if let Some(flag) = self.wrong_flag(&reply.bought) {
            reply = self
                .tied_reply(instance, &reply)
                .map_or_else(|| reject_flag(instance, flag), Ok)?;
        }
        self.check_profit(reply.profit)?;
        // Where an edge must be on offer, the follower has been replayed with the margin already.
        let can_withdraw =
            || instance.blue_edges().all(|edge| instance.standing_offer(edge.id).is_none());
        if let Some(margin) = instance.undercut().filter(|_| can_withdraw()) {
            self.check_undercut(instance, &reply, margin)?;
        }
        self.check_spent(instance, reply.spent)?;
        self.check_bound(revenue, || is_unbounded(instance)).map(|()| reply)
    }

    /// As [`PriceList::verify`], with every customer of a market, and what the file claims of each.
    pub fn verify_market(&self, instance: &Instance, market: &Market) -> Result<Bills, Rejection> {
        self.check_rules(instance)?;
        let bills = market
            .follow(instance, self.prices.iter().copied(), Ties::Leader)
            .or_else(|error| reject(error.to_string()))?;
        self.check_revenue(bills.revenue)?;
        self.wrong_flag(&bills.bought()).map_or(Ok(()), |flag| reject_flag(instance, flag))?;
        self.check_profit(bills.profit)?;
        for claim in &self.bills {
            let bill = bills.customers.iter().find(|bill| bill.customer == claim.customer);
            let unknown =
                || Some(format!("{} is not in the table of customers", quote(&claim.customer)));
            bill.map_or_else(unknown, |bill| claim.fault(bill)).map_or(Ok(()), reject)?;
        }
        let is_open = |customer| {
            market
                .view(instance, customer)
                .map_or(true, |view| view.is_some_and(|view| is_unbounded(&view.instance)))
        };
        self.check_bound(bills.revenue, || (0..market.customers().len()).any(is_open))
            .map(|()| bills)
    }

    fn check_revenue(&self, fact: Cost) -> Result<(), Rejection> {
        match self.revenue.filter(|&claim| claim != fact) {
            Some(claim) => reject(format!(
                "the file claims a revenue of {claim}, but the follower pays {fact}"
            )),
            None => Ok(()),
        }
    }

    fn check_profit(&self, fact: Profit) -> Result<(), Rejection> {
        match self.profit.filter(|&claim| claim != fact) {
            Some(claim) => {
                reject(format!("the file claims a profit of {claim}, but the prices earn {fact}"))
            }
            None => Ok(()),
        }
    }

    fn check_rules(&self, instance: &Instance) -> Result<(), Rejection> {
        let kept = instance
            .check_rules()
            .and_then(|()| instance.check_prices(self.prices.iter().copied()));
        kept.map_err(|error| {
            let edge = error.edge().map(|edge| format!("{}: ", describe(instance, edge)));
            Rejection {
                cause: format!("{}{error}", edge.unwrap_or_default()),
                depends_on_network: false,
            }
        })
    }

    fn check_spent(&self, instance: &Instance, spent: Cost) -> Result<(), Rejection> {
        match (instance.rules().budget, self.spent) {
            (Some(budget), _) if spent > budget => reject(format!(
                "the sold edges cost {spent} to build, which is above the budget of {budget}"
            )),
            (_, Some(claim)) if claim != spent => reject(format!(
                "the file claims to spend {claim}, but the sold edges cost {spent} to build"
            )),
            _ => Ok(()),
        }
    }

    /// Each sold edge is `margin` below its rival just if all of them still sell for that much more.
    fn check_undercut(
        &self,
        instance: &Instance,
        reply: &Reply,
        margin: Cost,
    ) -> Result<(), Rejection> {
        let sold = self.prices.iter().filter(|(id, _)| reply.bought.binary_search(id).is_ok());
        let raised: Option<Vec<_>> =
            sold.map(|&(id, price)| Some((id, price.checked_add(margin)?))).collect();
        let Some(raised) = raised else { return reject(PriceError::Precision.to_string()) };
        let dearer =
            follow(instance, raised.iter().copied()).or_else(|error| reject(error.to_string()))?;
        match raised.iter().find(|(id, _)| dearer.bought.binary_search(id).is_err()) {
            Some(&(id, _)) => {
                reject(format!("{} is not {margin} cheaper than its rival", describe(instance, id)))
            }
            None => Ok(()),
        }
    }

    fn check_bound(&self, revenue: Cost, is_unbounded: impl Fn() -> bool) -> Result<(), Rejection> {
        let reject = |cause: String| Err(Rejection { cause, depends_on_network: false });
        let (name, value) =
            self.profit.map_or(("revenue", revenue.into()), |profit| ("profit", profit));
        let optimal = self.status == Some(Status::Optimal);
        match (self.upper_bound.map(Profit::from), &self.stray_stop) {
            (Some(bound), _) if bound < value => {
                reject(format!("the upper bound {bound} is below the {name} {value}"))
            }
            (Some(bound), _) if optimal && bound != value => reject(format!(
                "the status is optimal, but the upper bound {bound} is above the {name} {value}"
            )),
            (_, Some(stop)) if optimal => {
                reject(format!("the status is optimal, but the run stopped: {stop}"))
            }
            (bound, _) if (optimal || bound.is_some()) && is_unbounded() => reject(
                "the file claims a bound, but revenue is unbounded without a maximum price".into(),
            ),
            _ => Ok(()),
        }
    }

    fn wrong_flag(&self, bought: &[EdgeId]) -> Option<(EdgeId, bool)> {
        self.bought.iter().copied().find(|(id, claim)| bought.binary_search(id).is_ok() != *claim)
    }

    /// The follower may choose freely among blue edges of one price. This is its reply if it
    /// chooses as the flags say, provided that it then buys the same red edges and pays the same.
    fn tied_reply(&self, instance: &Instance, reply: &Reply) -> Option<Reply> {
        let offers =
            self.prices.iter().filter(|(id, _)| self.bought.binary_search(&(*id, false)).is_err());
        let other = follow(instance, offers.copied()).ok()?;
        let is_red = |id: &&EdgeId| !instance.edge(**id).is_blue();
        let same = other.revenue == reply.revenue
            && other.bought.len() == reply.bought.len()
            && other.bought.iter().filter(is_red).eq(reply.bought.iter().filter(is_red));
        (same && self.wrong_flag(&other.bought).is_none()).then_some(other)
    }
}

fn reject_flag<T>(instance: &Instance, (id, claim): (EdgeId, bool)) -> Result<T, Rejection> {
    let (claim, fact) = if claim { ("bought", "does not buy") } else { ("not bought", "buys") };
    reject(format!("{} is marked {claim}, but the follower {fact} it", describe(instance, id)))
}

fn describe(instance: &Instance, id: EdgeId) -> String {
    if id.index() >= instance.edge_count() {
        return format!("edge {id}");
    }
    let edge = instance.edge(id);
    let label = instance.label(id).map(|label| format!("{}, ", quote(label))).unwrap_or_default();
    format!(
        "edge {id} ({label}{} - {})",
        quote(instance.name(edge.u)),
        quote(instance.name(edge.v))
    )
}

/// Whether some blue edge has neither a rival nor a rule that bounds its price.
fn is_unbounded(instance: &Instance) -> bool {
    let mut sets = UnionFind::new(instance.vertex_count());
    let mut join = |edge: Edge| sets.union(edge.u.index() as u32, edge.v.index() as u32);
    instance.max_price().is_none() && {
        let is_rival = |edge: &Edge| !edge.is_blue() || instance.standing_offer(edge.id).is_some();
        instance.edges().filter(is_rival).for_each(|edge| _ = join(edge));
        instance.blue_edges().filter(|edge| instance.highest_price(edge.id).is_none()).any(join)
    }
}
