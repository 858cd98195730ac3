//! What can be read off a market's solution: rivals, reasons, and a range for each figure.
//!
//! Without a blue edge, the customers still buy all the others. And a red edge that gets cheaper takes
//! the place of one edge at most, for each customer that does not buy it yet, and that edge was no dearer.
//! So the same list earns at most that much less, and the optimum falls by at most that and the gap.

use stackmst::market::figure;
use stackmst::{
    Color, Cost, Edge, EdgeId, Finding, Instance, Reason, Solution, Ties, Verdict, review,
};
use stackmst_graph::market::{Market, MarketError};

/// How a blue edge fares with one customer, in the ids of the whole instance.
struct Fate {
    weight: Cost,
    verdict: Verdict,
}

fn exact(amount: Option<Cost>) -> Result<Cost, MarketError> {
    amount.ok_or(MarketError::Precision)
}

/// One finding for each edge.
pub(super) fn first(
    (instance, market): (&Instance, &Market),
    solution: &Solution,
) -> Result<Vec<Finding>, MarketError> {
    let mut fates: Vec<Vec<Fate>> = instance.edges().map(|_| Vec::new()).collect();
    // For each red edge, the weight of the customers who have it on offer and do not buy it.
    let mut tempted = vec![Cost::ZERO; instance.edge_count()];
    for (position, bill) in solution.customers.iter().enumerate() {
        let Some(view) = market.played(instance, position)? else { continue };
        for mut verdict in review(&view.instance, view.offers(solution.offers()), Ties::Leader)? {
            verdict.rival = verdict.rival.map(|rival| view.origins[rival.index()]);
            fates[view.origins[verdict.edge.index()].index()]
                .push(Fate { weight: bill.weight, verdict });
        }
        for edge in view.origins.iter().filter(|edge| bill.red.binary_search(edge).is_err()) {
            tempted[edge.index()] = exact(tempted[edge.index()].checked_add(bill.weight))?;
        }
    }
    let gap = exact(solution.upper_bound.checked_sub(solution.objective().abs()))?;
    let range = |amount: Cost, weight: Cost| {
        let high = amount.checked_mul(weight).and_then(|fall| fall.checked_add(gap));
        figure(Cost::ZERO, high.map_or(solution.upper_bound, |own| own.min(solution.upper_bound)))
    };
    let list = List { instance, solution };
    let finding = |(edge, fates): (Edge, &Vec<Fate>)| {
        if let Color::Red(cost) = edge.color {
            return Ok(Finding::Red { loss: range(cost, tempted[edge.id.index()]) });
        }
        let buyers = || fates.iter().filter(|fate| fate.verdict.won);
        let first = buyers().min_by_key(|fate| (fate.verdict.limit.is_none(), fate.verdict.limit));
        let (Some(first), Some(price)) = (first, list.price(edge.id)) else {
            let worth = range(Cost::ZERO, Cost::ZERO);
            return Ok(Finding::Unsold { reason: list.reason(edge, fates)?, worth });
        };
        let weight = exact(buyers().try_fold(Cost::ZERO, |sum, own| sum.checked_add(own.weight)))?;
        let worth = range(exact(price.checked_sub(instance.own_cost(edge.id)))?, weight);
        Ok(Finding::Sold { price, rival: first.verdict.rival, worth })
    };
    instance.edges().zip(&fates).map(finding).collect()
}

/// Why an edge is not sold that no customer has between its sites.
pub(super) fn unseen(instance: &Instance, edge: Edge) -> Reason {
    match instance.standing_offer(edge.id) {
        Some(price) => Reason::Offered { price },
        None if edge.u == edge.v => Reason::Loop,
        None => Reason::NoCustomer,
    }
}

struct List<'a> {
    instance: &'a Instance,
    solution: &'a Solution,
}

impl List<'_> {
    /// `None` for a red edge too.
    fn price(&self, edge: EdgeId) -> Option<Cost> {
        let prices = &self.solution.prices;
        prices[prices.binary_search_by_key(&edge, |own| own.edge).ok()?].price
    }

    /// What would happen if an unsold edge were offered at the most that it can win from the competitor.
    fn reason(&self, edge: Edge, fates: &[Fate]) -> Result<Reason, MarketError> {
        if fates.is_empty() || edge.u == edge.v || self.price(edge.id).is_some() {
            return Ok(unseen(self.instance, edge));
        }
        let is_ours = |rival: &EdgeId| self.instance.edge(*rival).is_blue();
        let against_red =
            fates.iter().map(|fate| fate.verdict).filter(|v| !v.rival.iter().any(is_ours));
        let Some(Verdict { rival, limit, winning_price, .. }) =
            against_red.max_by_key(|verdict| (verdict.winning_price, verdict.limit))
        else {
            return Ok(Reason::Covered);
        };
        let own_cost = self.instance.own_cost(edge.id);
        let Some(price) = winning_price.filter(|&price| price > own_cost) else {
            let most = limit.or(self.instance.highest_price(edge.id)).unwrap_or_default();
            let price = most.into();
            return Ok(if most > own_cost {
                Reason::Ruled { price, rival }
            } else {
                Reason::NoMargin { price, rival }
            });
        };
        let (mut earns, mut others_lose) = (Cost::ZERO, Cost::ZERO);
        for Fate { weight, verdict } in fates {
            let other =
                verdict.rival.and_then(|id| Some((self.price(id)?, self.instance.own_cost(id))));
            let is_beaten = other.is_some_and(|other| other < (price, own_cost));
            if verdict.limit.is_none_or(|limit| limit >= price) && !is_beaten {
                let add = |sum: Cost, (price, own_cost): (Cost, Cost)| {
                    sum.checked_add(price.checked_sub(own_cost)?.checked_mul(*weight)?)
                };
                earns = exact(add(earns, (price, own_cost)))?;
                others_lose = exact(add(others_lose, other.unwrap_or_default()))?;
            }
        }
        Ok(if earns > others_lose {
            Reason::Undecided
        } else {
            Reason::Cannibalizes { price, rival, others_lose }
        })
    }
}
