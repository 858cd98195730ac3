//! Who answers the prices: the one follower, or each customer of a market.

use stackmst_graph::market::{Bill, Market};
use stackmst_graph::{
    Cost, EdgeId, Instance, Reply, Ties, follow_after_fall, follow_today, follow_with_ties,
};

use crate::error::ReportError;

/// A market's reply has every edge that some customer buys, and the weighted sums.
#[derive(Clone, Copy)]
pub(crate) struct Buyers<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) market: Option<&'a Market>,
}

impl Buyers<'_> {
    /// The bills are those of a market's customers.
    pub(crate) fn reply(
        self,
        prices: &[(EdgeId, Cost)],
        ties: Ties,
    ) -> Result<(Reply, Vec<Bill>), ReportError> {
        let (instance, prices) = (self.instance, prices.iter().copied());
        let Some(market) = self.market else {
            return Ok((follow_with_ties(instance, prices, ties)?, Vec::new()));
        };
        let bills = market.follow(instance, prices, ties)?;
        Ok((bills.reply(), bills.customers))
    }

    pub(crate) fn reply_after_fall(
        self,
        prices: &[(EdgeId, Cost)],
        percent: Cost,
    ) -> Result<Reply, ReportError> {
        let (instance, prices) = (self.instance, prices.iter().copied());
        Ok(match self.market {
            Some(market) => market.follow_after_fall(instance, prices, percent)?.reply(),
            None => follow_after_fall(instance, prices, percent)?,
        })
    }

    pub(crate) fn reply_today(self) -> Result<Reply, ReportError> {
        Ok(match self.market {
            Some(market) => market.follow_today(self.instance)?.reply(),
            None => follow_today(self.instance)?,
        })
    }
}
