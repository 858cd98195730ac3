//! The tables that follow a summary. Each shows at most its first `most` rows.

mod columns;
mod findings;
mod review;
mod sales;

pub(crate) use findings::findings;
pub(crate) use review::{losses, review};
pub(crate) use sales::sales;
