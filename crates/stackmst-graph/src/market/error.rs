//! Why customers do not fit an instance.

use super::Market;
use crate::{Attribute, Cost, EdgeId, InstanceError, PriceError, Unbounded};

/// Why a market cannot be made, replayed or solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MarketError {
    /// There is no customer.
    #[error("there are no customers")]
    NoCustomers,
    /// Past [`Market::MAX_CUSTOMERS`].
    #[error("more than {} customers, which is the limit", Market::MAX_CUSTOMERS)]
    TooManyCustomers,
    /// Past [`Market::MAX_CIRCUITS`].
    #[error(
        "the customers have {0} pairs of sites, and the limit for circuits is {max}",
        max = Market::MAX_CIRCUITS
    )]
    TooManyCircuits(u64),
    /// What is said of one customer cannot be.
    #[error("customer {name:?}: {cause}")]
    Customer {
        /// Its position.
        customer: usize,
        /// Its name.
        name: String,
        /// What is wrong.
        cause: String,
    },
    /// One customer would pay any price for some blue edges.
    #[error(
        "revenue is unbounded: for customer {name:?}, no red path joins the ends of {} blue edge(s)",
        edges.len()
    )]
    Unbounded {
        /// Its position.
        customer: usize,
        /// Its name.
        name: String,
        /// All such edges, by rising id.
        edges: Vec<EdgeId>,
    },
    /// A budget is given with several customers.
    #[error("a budget works with one customer only")]
    Budget,
    /// Links have an attribute that says nothing of a circuit over several of them.
    #[error("a circuit takes only own costs from its links, and not {0}")]
    LinkAttribute(Attribute),
    /// No route joins two sites of a customer.
    #[error("there are no circuits: no route joins two sites of one customer")]
    NoCircuits,
    /// The market was made for another instance.
    #[error("the customers are those of another instance")]
    OtherInstance,
    /// A weighted sum is no [`Cost`].
    #[error(
        "with the weights and discounts, a sum needs more than {} digits; round them",
        Cost::MAX_DIGITS
    )]
    Precision,
    /// A customer's own game, or that of the circuits, is past a limit.
    #[error(transparent)]
    Instance(#[from] InstanceError),
    /// The prices do not fit the instance.
    #[error(transparent)]
    Prices(#[from] PriceError),
}

impl MarketError {
    /// The position of the customer at fault, if it is about one.
    pub fn customer(&self) -> Option<usize> {
        match self {
            MarketError::Customer { customer, .. } | MarketError::Unbounded { customer, .. } => {
                Some(*customer)
            }
            _ => None,
        }
    }

    /// The same fault as one customer's game would have it, if prices have no bound.
    pub fn unbounded(&self) -> Option<Unbounded> {
        matches!(self, MarketError::Unbounded { .. })
            .then(|| Unbounded { edges: self.edges().to_vec() })
    }

    /// The edges whose prices have no bound, if that is the fault.
    pub fn edges(&self) -> &[EdgeId] {
        if let MarketError::Unbounded { edges, .. } = self { edges } else { &[] }
    }
}
