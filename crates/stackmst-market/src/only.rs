//! A market with one customer is that customer's own game, which any engine can take.

use std::sync::Arc;

use stackmst::market::{for_only_customer, start};
use stackmst::{Color, Cost, Edge, EdgeId, Instance, Settings, Solution, SolveError, Status};
use stackmst_graph::market::{Alone, Market, MarketError, View};

use crate::answer::{replayed, with_standing_offers};
use crate::{Error, Proof};

/// `view` is the customer's game as it is played.
pub(crate) fn solve(
    game: (&Instance, &Market),
    view: &View,
    settings: &Settings,
    is_proving: bool,
) -> Result<(Solution, Option<Proof>), Error> {
    let (solution, proof) = in_view(game, view, settings, |own| {
        if !is_proving {
            return Ok((stackmst::solve(&view.instance, own)?, None));
        }
        let (solution, proof) = stackmst::solve_with_proof(&view.instance, own)?;
        Ok((solution, Some(Proof::of_one(&proof))))
    })?;
    Ok((translated(game, &view.origins, &solution)?, proof))
}

/// Runs a job on the customer's game, with settings and errors that speak of the market.
pub(crate) fn in_view<R>(
    (instance, market): (&Instance, &Market),
    view: &View,
    settings: &Settings,
    job: impl FnOnce(&Settings) -> Result<R, SolveError>,
) -> Result<R, Error> {
    require_digits(&view.instance, market)?;
    let customer = &market.customers()[0];
    let start = start(settings).map(|prices| view.offers(prices.iter().copied()));
    let own = for_only_customer(settings, (customer.weight, start), instance, |whole: Arc<_>| {
        let (market, origins) = (market.clone(), view.origins.clone());
        move |solution: &Solution| {
            translated((&whole, &market), &origins, solution).expect("the digits were checked")
        }
    });
    job(&own).map_err(|error| match error {
        SolveError::Unbounded(found) => {
            let edges = found.edges.iter().map(|edge| view.origins[edge.index()]).collect();
            MarketError::Unbounded { customer: 0, name: customer.name.clone(), edges }.into()
        }
        other => Error::Solve(other),
    })
}

/// Fails unless the most that the customer could pay, times its weight, is a decimal at the finest place
/// in use. No weighted amount can then have too many digits.
fn require_digits(game: &Instance, market: &Market) -> Result<(), MarketError> {
    let weight = market.customers()[0].weight;
    let most = |edge: Edge| match edge.color {
        Color::Red(cost) => Some(cost),
        Color::Blue => game.highest_price(edge.id).or(game.max_price()),
    };
    let fits = || {
        let mut amounts = game.edges().filter_map(most).map(|cost| cost.to_units(game.scale()));
        let total = amounts.try_fold(0u128, |sum, units| sum.checked_add(units?))?;
        let weighted = total.checked_mul(weight.to_units(weight.scale())?)?;
        let limit = Cost::MAX_DIGITS;
        Some(weighted < 10u128.pow(limit) && game.scale() + weight.scale() <= limit)
    };
    if weight == 1.into() || fits() == Some(true) { Ok(()) } else { Err(MarketError::Precision) }
}

/// A solution of the customer's game as one of the market.
pub(crate) fn translated(
    game: (&Instance, &Market),
    origins: &[EdgeId],
    own: &Solution,
) -> Result<Solution, MarketError> {
    let weight = game.1.customers()[0].weight;
    let weighted = |amount: Cost| amount.checked_mul(weight).ok_or(MarketError::Precision);
    let offers = own.offers().map(|(edge, price)| (origins[edge.index()], price));
    let (profit, offers) = (own.objective().abs(), with_standing_offers(game.0, offers));
    let stop = if let Status::Feasible(stop) = own.status { Some(stop) } else { None };
    let mut solution =
        replayed(game, &offers, [weighted(profit)?, weighted(own.upper_bound)?], stop)?;
    for entry in own.prices.iter().filter(|entry| entry.binding.is_some()) {
        let at = solution.prices.binary_search_by_key(&origins[entry.edge.index()], |own| own.edge);
        solution.prices[at.expect("every blue edge has a price")].binding = entry.binding;
    }
    solution.customers[0].alone = Some(Alone::new(profit, own.upper_bound));
    (solution.spent, solution.stats) = (own.spent, own.stats.clone());
    solution.stats.root_bound = own.stats.root_bound.map(weighted).transpose()?;
    Ok(solution)
}
