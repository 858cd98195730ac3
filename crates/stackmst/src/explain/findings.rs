//! What [`explain`](crate::explain) returns. All figures are profits.

use std::fmt;

use serde::{Deserialize, Serialize};
use stackmst_graph::{Cost, EdgeId, Profit, Solution, Stop};

use super::RuleCost;

/// The best prices, why they are so, and what would change them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The prices that are explained.
    pub solution: Solution,
    /// By how many percent a red cost falls in a what-if.
    pub cut: Cost,
    /// One finding for each edge of the instance, in order.
    pub edges: Vec<Finding>,
    /// What the prices earn if the follower takes red on ties.
    pub if_ties_lost: Profit,
    /// What is earned if all red costs fall.
    pub all_cut: AllCut,
    /// Why the solution or some figure is not proven, if one is not.
    pub stopped: Option<Stop>,
    /// Under price rules, what each rule costs.
    #[serde(default)]
    pub rules: Vec<RuleCost>,
    /// The edges that cannot be withdrawn and may lower the optimum, by rising id.
    #[serde(default)]
    pub burdens: Vec<Burden>,
}

impl Explanation {
    /// The edges whose what-if a limit has left unfinished, so that their figures are ranges. The low
    /// end of such a range says little: rank them by the high end, or name them apart.
    pub fn unfinished(&self) -> impl Iterator<Item = EdgeId> {
        let is_open = |figure: Figure| figure.exact().is_none();
        (0..).map(EdgeId::new).zip(&self.edges).filter_map(move |(edge, finding)| {
            let burden = self.burdens.binary_search_by_key(&edge, |burden| burden.edge).ok();
            let figures =
                [finding.worth(), finding.loss(), burden.and_then(|at| self.burdens[at].cost)];
            figures.into_iter().flatten().any(is_open).then_some(edge)
        })
    }
}

/// The negative worth of an edge that must be on offer, and undercuts the leader's others. Where this
/// is above 0, the worth in its [`Finding`] is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Burden {
    /// The edge.
    pub edge: EdgeId,
    /// The optimum without it, less the optimum. `None` if that has no bound, or a limit came before
    /// one was found.
    pub cost: Option<Figure>,
}

/// What is earned if all red costs fall by the cut. A maximum price stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AllCut {
    /// At the best prices for the new costs.
    pub repriced: Figure,
    /// At the solution's prices.
    pub kept: Profit,
}

/// An amount with proven ends, which are equal unless a limit came first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figure {
    /// It is at least this.
    pub low: Cost,
    /// It is at most this.
    pub high: Cost,
}

impl Figure {
    /// The amount, if it is proven.
    pub fn exact(self) -> Option<Cost> {
        (self.low == self.high).then_some(self.low)
    }
}

/// Prints `12`, or `10 to 14`.
impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.exact() {
            Some(amount) => f.pad(&amount.to_string()),
            None => f.pad(&format!("{} to {}", self.low, self.high)),
        }
    }
}

/// What is found of one edge. An edge is red, sold or unsold, so the enum is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Finding {
    /// A blue edge that the follower buys.
    Sold {
        /// Its price.
        price: Cost,
        /// The edge that caps the price, as in [`PricedEdge::rival`](crate::PricedEdge::rival).
        rival: Option<EdgeId>,
        /// The optimum, less the optimum without this edge.
        worth: Figure,
    },
    /// A blue edge that the follower does not buy.
    Unsold {
        /// Why not.
        reason: Reason,
        /// As for a sold edge. It is 0 if the solution is optimal.
        worth: Figure,
    },
    /// A red edge.
    Red {
        /// The optimum, less the optimum if this cost alone falls by the cut.
        loss: Figure,
    },
}

impl Finding {
    /// The worth of a blue edge.
    pub fn worth(&self) -> Option<Figure> {
        match *self {
            Finding::Sold { worth, .. } | Finding::Unsold { worth, .. } => Some(worth),
            Finding::Red { .. } => None,
        }
    }

    /// The loss by a cut of a red edge.
    pub fn loss(&self) -> Option<Figure> {
        if let Finding::Red { loss } = *self { Some(loss) } else { None }
    }
}

/// What would happen if an unsold edge were offered beside the sold ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Reason {
    /// Its ends are one vertex.
    Loop,
    /// Sold edges already join its ends, so it could only take the place of one.
    Covered,
    /// It could not sell for more than its own cost.
    NoMargin {
        /// The most that it could sell for, which an undercut can bring below 0.
        price: Profit,
        /// The red edge that caps that; `None` if the maximum price does.
        rival: Option<EdgeId>,
    },
    /// It would open a cheaper way around sold edges, whose prices would have to fall.
    Cannibalizes {
        /// The most that it could sell for.
        price: Cost,
        /// The red edge that caps that; `None` if the maximum price does.
        rival: Option<EdgeId>,
        /// By how much those prices would fall in all. That is at least what the edge would earn.
        others_lose: Cost,
    },
    /// A limit stopped the work before the edge was judged, or was found worth selling.
    Undecided,
    /// The price rules allow no price at which it would sell.
    Ruled {
        /// The most that it could sell for without them.
        price: Profit,
        /// The edge that caps that; `None` if the maximum price does, or nothing.
        rival: Option<EdgeId>,
    },
    /// It must be on offer, and is not bought.
    Offered {
        /// At this price.
        price: Cost,
    },
    /// What the sold edges leave of the budget would not build it.
    OverBudget,
    /// No customer has both its ends among its sites.
    NoCustomer,
}

impl Reason {
    /// Its name in files, such as `no-margin`.
    pub fn name(self) -> &'static str {
        match self {
            Reason::Loop => "loop",
            Reason::Covered => "covered",
            Reason::NoMargin { .. } => "no-margin",
            Reason::Cannibalizes { .. } => "cannibalizes",
            Reason::Undecided => "undecided",
            Reason::Ruled { .. } => "ruled-out",
            Reason::Offered { .. } => "offered",
            Reason::OverBudget => "over-budget",
            Reason::NoCustomer => "no-customer",
        }
    }

    /// What to do with the edge, and why, in a sentence.
    pub fn advice(self) -> String {
        match self {
            Reason::Offered { .. } => format!("Leave it: {self}."),
            Reason::OverBudget => format!("Do not build it: {self}."),
            _ => format!("Withdraw it: {self}."),
        }
    }
}

/// Prints a clause for people.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reason::Loop => f.write_str("it is a loop"),
            Reason::Covered => f.write_str("your sold edges already join its ends"),
            Reason::NoMargin { price, .. } => {
                write!(f, "at best it sells for {price}, which leaves no margin")
            }
            Reason::Cannibalizes { price, others_lose, .. } => {
                write!(f, "selling it for {price} takes {others_lose} off your other prices")
            }
            Reason::Ruled { price, .. } => {
                write!(f, "at best it sells for {price}, and its rules allow no price up to that")
            }
            Reason::Offered { price } => {
                write!(
                    f,
                    "it must be on offer, and does least harm at {price}, where it does not sell"
                )
            }
            Reason::OverBudget => f.write_str("the budget earns more on other edges"),
            Reason::NoCustomer => f.write_str("no customer has both its ends among its sites"),
            Reason::Undecided => f.write_str("a limit came before it was judged"),
        }
    }
}
