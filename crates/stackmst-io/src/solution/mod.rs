//! Solution files and price lists.

mod read;
mod verify;
mod write;

use stackmst_graph::{Cost, EdgeId, Status};

pub use verify::Rejection;
pub use write::{SolutionFormat, write_solution};

/// The `format` number of the solution files that this version writes, and the last that it reads.
const FORMAT: u32 = 1;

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
    /// The claimed status; `None` also for `feasible` with no reason for the stop.
    pub status: Option<Status>,
    /// The claimed revenue.
    pub revenue: Option<Cost>,
    /// The claimed bound on all revenues.
    pub upper_bound: Option<Cost>,
    /// What the reader assumed, one sentence each.
    pub notes: Vec<String>,
    /// A reason for a stop that the file gives beside the status `optimal`.
    stray_stop: Option<String>,
}
