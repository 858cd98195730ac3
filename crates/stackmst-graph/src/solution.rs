//! The result of a solve.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Binding, Cost, EdgeId, Profit};

/// Why a solve ended without a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    TimeLimit,
    /// Going on would have passed the memory limit.
    MemoryLimit,
    /// The revenue, or the profit, came within the wanted gap of the bound.
    Gap,
    /// The cancel flag was set.
    Interrupt,
    /// The work limit was reached.
    WorkLimit,
}

/// Prints the name that files use, such as `time-limit`.
impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Stop::TimeLimit => "time-limit",
            Stop::MemoryLimit => "memory-limit",
            Stop::Gap => "gap",
            Stop::Interrupt => "interrupt",
            Stop::WorkLimit => "work-limit",
        })
    }
}

/// Whether a solution is proven best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// No prices earn more.
    Optimal,
    /// The optimum lies between [`Solution::objective`] and the upper bound.
    Feasible(Stop),
}

/// The price of one blue edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Price {
    /// The blue edge.
    pub edge: EdgeId,
    /// At what it is on offer; `None` if it is withdrawn. The follower buys it unless it is `lost`.
    pub price: Option<Cost>,
    /// Whether it is on offer and not bought.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub lost: bool,
    /// Under price rules, what keeps the price from being higher.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub binding: Option<Binding>,
}

impl Price {
    /// The price at which `edge` is sold, if it is.
    pub fn new(edge: EdgeId, price: Option<Cost>) -> Price {
        Price { edge, price, lost: false, binding: None }
    }

    /// Whether the follower buys it.
    pub fn bought(&self) -> bool {
        self.price.is_some() && !self.lost
    }
}

/// How a solve went. Only this part of a [`Solution`] may differ between two completed runs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Stats {
    /// The engine that finished the block with the most work.
    pub engine: String,
    /// The independent games that presolve left.
    pub blocks: u64,
    /// The largest width of a decomposition in use.
    pub width: u64,
    /// The table rows kept, over all tables.
    pub rows: u64,
    /// The rows of the largest table.
    pub largest_table: u64,
    /// The nodes of branch and bound.
    pub nodes: u64,
    /// The cuts that were added to linear programs.
    pub cuts: u64,
    /// The bound before any branching, if a linear program was solved.
    pub root_bound: Option<Cost>,
    /// The counted work, in the unit of a work limit.
    pub work: u64,
    /// The threads that were at work.
    pub threads: u64,
    /// The wall time.
    pub seconds: f64,
    /// The processor time of all its threads, where the system tells it.
    pub cpu_seconds: Option<f64>,
    /// The wall time until the best prices were found.
    pub best_seconds: f64,
    /// Whether a block was too wide for tables.
    pub too_wide: bool,
    /// The release of stackmst that solved.
    pub version: String,
    /// The settings that it ran under.
    pub settings: RunSettings,
}

/// The settings of a solve, as its [`Stats`] record them. `None` stands for the default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct RunSettings {
    /// The engine that was asked for.
    pub engine: String,
    /// The threads allowed.
    pub threads: Option<u64>,
    /// The time limit in seconds.
    pub time_limit: Option<f64>,
    /// The work limit.
    pub work_limit: Option<u64>,
    /// The memory limit in bytes.
    pub memory_limit: Option<u64>,
    /// The gap at which to stop, in percent.
    pub gap: f64,
    /// Whether there were prices to start from.
    pub start: bool,
    /// Whether a tree decomposition was given.
    pub decomposition: bool,
    /// Whether a proof was written.
    pub proof: bool,
}

/// Prices, what they earn, and how far that can be from the optimum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// Whether [`Solution::objective`] is proven best.
    pub status: Status,
    /// What the follower pays at these prices.
    pub revenue: Cost,
    /// The revenue less the own costs of the sold edges, if the instance has own costs, an
    /// undercut or price rules. The status, the bound and the gap are then about this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub profit: Option<Profit>,
    /// The build costs of the sold edges, if the instance has a budget.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub spent: Option<Cost>,
    /// No prices earn more than this.
    pub upper_bound: Cost,
    /// Every blue edge of the instance, in order.
    pub prices: Vec<Price>,
    /// Each customer's bill, if the prices are for a market.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub customers: Vec<crate::market::Bill>,
    /// How the solve went.
    pub stats: Stats,
}

impl Solution {
    /// A solution with empty statistics.
    pub fn new(status: Status, revenue: Cost, upper_bound: Cost, prices: Vec<Price>) -> Solution {
        let (customers, stats) = (Vec::new(), Stats::default());
        Solution {
            status,
            revenue,
            profit: None,
            spent: None,
            upper_bound,
            prices,
            customers,
            stats,
        }
    }

    /// The same with this [`Solution::profit`].
    pub fn with_profit(self, profit: Option<Profit>) -> Solution {
        Solution { profit, ..self }
    }

    /// What was maximised: the profit if there is one, or else the revenue.
    pub fn objective(&self) -> Profit {
        self.profit.unwrap_or(self.revenue.into())
    }

    /// The edges that are sold, with their prices.
    pub fn sold(&self) -> impl Iterator<Item = (EdgeId, Cost)> + Clone {
        let bought = self.prices.iter().filter(|entry| !entry.lost);
        bought.filter_map(|entry| Some((entry.edge, entry.price?)))
    }

    /// The price list: the edges that are sold, and those that are on offer and not bought.
    pub fn offers(&self) -> impl Iterator<Item = (EdgeId, Cost)> + Clone {
        self.prices.iter().filter_map(|entry| Some((entry.edge, entry.price?)))
    }

    /// (bound - objective) / bound, in percent.
    pub fn gap_percent(&self) -> f64 {
        self.objective().percent_below(self.upper_bound)
    }
}
