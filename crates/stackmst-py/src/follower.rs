//! What needs no search: the follower's reply, the prices of a forest, the best single price.

use pyo3::prelude::*;
use stackmst::{EdgeId, Ties};
use stackmst_job::Error;

use crate::amount::{self, ByEdge, Decimal, Decimals, Prices, decimal, decimals};
use crate::network::Network;
use crate::snapshot::to_json;
use crate::worker::detached;

fn ties(rival_wins: bool) -> Ties {
    if rival_wins { Ties::Rival } else { Ties::Leader }
}

/// Returns the prices as they were understood, the edges bought, and the revenue, the profit and
/// the build costs; and each customer's bill as JSON. `prices` of `None` are today's. With `fall`, the true red costs have fallen by
/// that many percent.
#[pyfunction]
pub(crate) fn follow<'py>(
    py: Python<'py>,
    network: &Network,
    prices: Option<ByEdge<'py>>,
    rival_wins_ties: bool,
    fall: Option<Bound<'py, PyAny>>,
) -> PyResult<(Prices<'py>, Vec<usize>, [Decimal<'py>; 3], String)> {
    let (instance, is_today) = (network.instance(), prices.is_none());
    let prices = match prices {
        Some(given) => amount::by_edge("the price", &given)?,
        None => instance.today_prices().collect(),
    };
    let fall = fall.map(|fall| amount::argument("fall", &fall)).transpose()?;
    let game = &network.0;
    let (reply, bills) = detached(py, || match (fall, game.market()) {
        (Some(percent), _) => game.follow_after_fall(prices.iter().copied(), percent),
        _ if !is_today || rival_wins_ties => game.follow(&prices, ties(rival_wins_ties)),
        (None, None) => Ok((stackmst::follow_today(instance).map_err(Error::input)?, Vec::new())),
        (None, Some(market)) => {
            let bills = market.follow_today(instance).map_err(Error::input)?;
            Ok((bills.reply(), bills.customers))
        }
    })?;
    let bought = reply.bought.iter().map(|edge| edge.index()).collect();
    let sums = [decimal(py, reply.revenue)?, decimal(py, reply.profit)?, decimal(py, reply.spent)?];
    Ok((amount::prices(py, prices.into_iter())?, bought, sums, to_json(&bills)))
}

/// For each blue edge: whether it wins, its rival, what that costs, and the best price that wins.
type Review<'py> = (Vec<bool>, Vec<Option<usize>>, Decimals<'py>, Decimals<'py>);

#[pyfunction]
pub(crate) fn review<'py>(
    py: Python<'py>,
    network: &Network,
    prices: ByEdge<'py>,
    rival_wins_ties: bool,
    fall: Option<Bound<'py, PyAny>>,
) -> PyResult<Review<'py>> {
    let (instance, prices) = (network.of_one_customer()?, amount::by_edge("the price", &prices)?);
    let fall = fall.map(|fall| amount::argument("fall", &fall)).transpose()?;
    let verdicts = detached(py, || {
        let fallen = fall.map(|percent| instance.with_cut(percent, |_| true));
        let fallen = fallen.transpose().map_err(Error::input)?;
        let verdicts =
            stackmst::review(fallen.as_ref().unwrap_or(instance), prices, ties(rival_wins_ties));
        verdicts.map_err(|error| Error::of_prices(instance, error))
    })?;
    let won = verdicts.iter().map(|verdict| verdict.won).collect();
    let rivals = verdicts.iter().map(|verdict| verdict.rival.map(EdgeId::index)).collect();
    let limits = decimals(py, verdicts.iter().map(|verdict| verdict.limit))?;
    Ok((won, rivals, limits, decimals(py, verdicts.iter().map(|verdict| verdict.winning_price))?))
}

/// Returns the highest prices, and the rival of each edge; `None` stands for the maximum price.
#[pyfunction]
pub(crate) fn price_forest<'py>(
    py: Python<'py>,
    network: &Network,
    edges: Vec<u32>,
) -> PyResult<(Prices<'py>, Vec<Option<usize>>)> {
    let (instance, edges) =
        (network.of_one_customer()?, Vec::from_iter(edges.into_iter().map(EdgeId::new)));
    let priced = detached(py, || {
        stackmst::price_forest(instance, &edges).map_err(|error| Error::of_prices(instance, error))
    })?;
    let rivals = priced.iter().map(|edge| edge.rival.map(EdgeId::index)).collect();
    Ok((amount::prices(py, priced.iter().map(|edge| (edge.edge, edge.price)))?, rivals))
}

/// Returns the price, its revenue and its profit.
#[pyfunction]
pub(crate) fn best_single_price<'py>(
    py: Python<'py>,
    network: &Network,
) -> PyResult<[Decimal<'py>; 3]> {
    let instance = network.of_one_customer()?;
    let best = detached(py, || {
        if instance.has_price_rules() {
            return Err(Error::input("one price for all edges is not found under price rules"));
        }
        stackmst::best_single_price(instance).map_err(|it| Error::unbounded(instance, &it.edges))
    })?;
    Ok([decimal(py, best.price)?, decimal(py, best.revenue)?, decimal(py, best.profit)?])
}
