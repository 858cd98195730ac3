//! One price list for several customers.
//!
//! Each customer buys a minimum spanning forest of the edges between its own sites. [`solve`] finds the
//! list that earns the most from all of them, by their weights. It takes the [`Settings`](stackmst::Settings)
//! of a solve for one customer, and gives the same kind of [`Solution`](stackmst::Solution), with a [`Bill`]
//! for each.
//!
//! ```
//! use stackmst::{InstanceBuilder, Settings};
//! use stackmst_market::{Bill, Customer, Market, solve};
//!
//! let mut builder = InstanceBuilder::new();
//! builder.red("Oslo", "Bergen", 100.into())?;
//! builder.blue("Oslo", "Bergen")?;
//! let instance = builder.build()?;
//! let (mut bank, shop) = (Customer::new("bank"), Customer::new("shop"));
//! bank.discount = 20.into();
//!
//! let solution = solve(&instance, &Market::new(&instance, vec![bank, shop])?, &Settings::default())?;
//! assert_eq!((solution.prices[0].price, solution.revenue), (Some(80.into()), 160.into()));
//! assert_eq!(Bill::list_for_each(&solution.customers).map(|each| each.low), Some(180.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alone;
mod answer;
mod block;
mod explain;
mod only;
mod proof;
mod solve;

use stackmst::SolveError;

pub use explain::explain;
pub use proof::Proof;
pub use solve::{solve, solve_with_proof};
pub use stackmst_check::market::{check as check_proof, check_within as check_proof_within};
pub use stackmst_graph::market::{
    Alone, Bill, Bills, Circuits, Customer, Market, MarketError, View,
};

/// Why a market has no result. Reaching a limit is a result, not an error.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The customers do not fit the instance, or one of them would pay any price.
    #[error(transparent)]
    Market(#[from] MarketError),
    /// The instance or the settings are at fault, as they might be for one customer.
    #[error(transparent)]
    Solve(#[from] SolveError),
}
