//! The result of a solve.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Cost, EdgeId};

/// Why a solve ended without a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    TimeLimit,
    /// Going on would have passed the memory limit.
    MemoryLimit,
    /// The revenue came within the wanted gap of the bound.
    Gap,
    /// The cancel flag was set.
    Interrupt,
}

/// Prints the name that files use, such as `time-limit`.
impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Stop::TimeLimit => "time-limit",
            Stop::MemoryLimit => "memory-limit",
            Stop::Gap => "gap",
            Stop::Interrupt => "interrupt",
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
    /// The optimum lies between the revenue and the upper bound.
    Feasible(Stop),
}

/// The price of one blue edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Price {
    /// The blue edge.
    pub edge: EdgeId,
    /// What the follower pays for it; `None` if it is not sold.
    pub price: Option<Cost>,
}

impl Price {
    /// The price of `edge`.
    pub fn new(edge: EdgeId, price: Option<Cost>) -> Price {
        Price { edge, price }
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
    /// The threads that were at work.
    pub threads: u64,
    /// The wall time.
    pub seconds: f64,
}

/// Prices, what they earn, and how far that can be from the optimum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// Whether the revenue is proven best.
    pub status: Status,
    /// What the follower pays at these prices.
    pub revenue: Cost,
    /// No prices earn more than this.
    pub upper_bound: Cost,
    /// Every blue edge of the instance, in order.
    pub prices: Vec<Price>,
    /// How the solve went.
    pub stats: Stats,
}

impl Solution {
    /// A solution with empty statistics.
    pub fn new(status: Status, revenue: Cost, upper_bound: Cost, prices: Vec<Price>) -> Solution {
        Solution { status, revenue, upper_bound, prices, stats: Stats::default() }
    }

    /// The edges that are sold, with their prices.
    pub fn sold(&self) -> impl Iterator<Item = (EdgeId, Cost)> + Clone {
        self.prices.iter().filter_map(|entry| Some((entry.edge, entry.price?)))
    }

    /// (bound - revenue) / bound, in percent.
    pub fn gap_percent(&self) -> f64 {
        self.revenue.percent_below(self.upper_bound)
    }
}
