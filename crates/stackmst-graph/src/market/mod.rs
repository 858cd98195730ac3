//! Several customers who face one price list.

/// What one customer buys.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Bill {}
