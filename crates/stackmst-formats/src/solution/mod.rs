//! Solution files and price lists.

mod entries;
mod ids;
mod json;
mod market;
mod publish;
mod read;
mod rules;
mod sheets;
mod subject;
mod verify;
mod write;

use stackmst_graph::{Attribute, Cost, EdgeId, Profit, Rules, Status};

pub use verify::Rejection;
pub use write::{SolutionFormat, write_solution};

/// The `format` of a solution that is about revenue.
const REVENUE_FORMAT: u32 = 1;
/// The `format` of one that is about profit.
const PROFIT_FORMAT: u32 = 2;
/// The `format` of one under price rules, a budget or customers, and the last that this version reads.
const RULES_FORMAT: u32 = 3;

/// Prices from a file, with what the file claims about them.
///
/// Reading ties each price to a blue edge. [`PriceList::verify`] checks the claims.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PriceList {
    /// The edges on offer, by rising id. All others are not for sale.
    pub prices: Vec<(EdgeId, Cost)>,
    /// The edges that the file calls bought or not bought, by rising id.
    pub bought: Vec<(EdgeId, bool)>,
    /// The maximum price of the game that was solved.
    pub max_price: Option<Cost>,
    /// Its undercut.
    pub undercut: Option<Cost>,
    /// Its own costs, by rising id.
    pub own_costs: Option<Vec<(EdgeId, Cost)>>,
    /// The claimed status; `None` also for `feasible` with no reason for the stop.
    pub status: Option<Status>,
    /// The claimed revenue.
    pub revenue: Option<Cost>,
    /// The claimed profit. With it, the status and the bound are about profit.
    pub profit: Option<Profit>,
    /// The claimed bound on all revenues, or on all profits.
    pub upper_bound: Option<Cost>,
    /// The claimed sum of the build costs of the sold edges.
    pub spent: Option<Cost>,
    /// What the reader assumed, one sentence each.
    pub notes: Vec<String>,
    /// A reason for a stop that the file gives beside the status `optimal`.
    stray_stop: Option<String>,
    /// What it claims that each customer buys.
    bills: Vec<market::Claim>,
    /// The rules of the whole game, but for the two that have fields above.
    price_rules: Rules,
    /// The rules of single edges, by rising id.
    edge_rules: Vec<(Attribute, Vec<(EdgeId, Cost)>)>,
}

impl PriceList {
    /// Whether the file is a solution for several customers, which only
    /// [`PriceList::verify_market`] can check.
    pub fn has_customers(&self) -> bool {
        !self.bills.is_empty()
    }

    /// The same offer, without what the file claims about its outcome or its prices: the undercut
    /// and the price rules go too.
    pub fn without_claims(self) -> PriceList {
        let PriceList { prices, max_price, own_costs, notes, .. } = self;
        PriceList { prices, max_price, own_costs, notes, ..PriceList::default() }
    }
}
