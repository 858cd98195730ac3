//! Solution files and price lists.

mod entries;
mod ids;
mod read;
mod verify;
mod write;

use stackmst_graph::{Cost, EdgeId, Instance, InstanceError, Profit, Status};

pub use verify::Rejection;
pub use write::{SolutionFormat, write_solution};

/// The `format` of a solution that is about revenue.
const REVENUE_FORMAT: u32 = 1;
/// The `format` of one that is about profit, and the last that this version reads.
const PROFIT_FORMAT: u32 = 2;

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
    /// What the reader assumed, one sentence each.
    pub notes: Vec<String>,
    /// A reason for a stop that the file gives beside the status `optimal`.
    stray_stop: Option<String>,
}

impl PriceList {
    /// Gives `instance` the maximum price, the undercut and the own costs that the file records,
    /// unless it has its own. Returns a note on each that matters to the user.
    pub fn adopt_rules(&self, instance: &mut Instance) -> Result<Vec<String>, InstanceError> {
        let mut notes = Vec::new();
        let mut choose = |flag: &str, given: Option<Cost>, recorded: Option<Cost>| {
            if let Some((given, recorded)) = given.zip(recorded).filter(|(a, b)| a != b) {
                let key = flag.replace('-', "_");
                notes.push(format!("--{flag} {given} replaces the solution's {key} of {recorded}"));
            }
            given.or(recorded)
        };
        instance.set_max_price(choose("max-price", instance.max_price(), self.max_price))?;
        instance.set_undercut(choose("undercut", instance.undercut(), self.undercut))?;
        match &self.own_costs {
            Some(costs) if !instance.has_own_costs() => {
                instance.set_own_costs(costs.iter().copied())?;
                notes.push("the own costs are the solution's; see --own-cost-column".into());
            }
            Some(costs) if costs.iter().any(|&(id, cost)| instance.own_cost(id) != cost) => {
                notes.push("the solution was found for other own costs than the instance's".into());
            }
            _ => {}
        }
        Ok(notes)
    }

    /// The same offer, without what the file claims about its outcome.
    pub fn without_claims(self) -> PriceList {
        let PriceList { prices, max_price, own_costs, notes, .. } = self;
        PriceList { prices, max_price, own_costs, notes, ..PriceList::default() }
    }
}
