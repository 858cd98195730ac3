//! From prices and claims to a solution that every customer has confirmed.

use stackmst::{Cost, EdgeId, Instance, Profit, Solution, Status, Stop, Ties};
use stackmst_graph::Units;
use stackmst_graph::market::{Alone, Block, Blocks, Market, MarketError};

use crate::block::State;

/// Replays `offers`, which have every edge that must be on offer. They are claimed to earn at least
/// `profit`, and no prices more than `bound`.
pub(crate) fn replayed(
    (instance, market): (&Instance, &Market),
    offers: &[(EdgeId, Cost)],
    [profit, bound]: [Cost; 2],
    stop: Option<Stop>,
) -> Result<Solution, MarketError> {
    let bills = market.follow(instance, offers.iter().copied(), Ties::Leader)?;
    let stop = stop.filter(|_| bills.profit < bound.into());
    assert!(
        bills.profit >= profit.into() && (stop.is_some() || bills.profit == bound.into()),
        "bug: the search claims {profit} of at most {bound}, and the prices earn {}",
        bills.profit
    );
    let (status, prices) =
        (stop.map_or(Status::Optimal, Status::Feasible), bills.prices(instance, offers));
    let mut solution = Solution::new(status, bills.revenue, bound, prices);
    instance.check_prices(solution.offers()).expect("bug: a price breaks a rule");
    (solution.profit, solution.customers) = (Some(bills.profit), bills.customers);
    Ok(solution)
}

/// The offers of `listed`, and each other edge that must be on offer at its standing price.
pub(crate) fn with_standing_offers(
    instance: &Instance,
    listed: impl IntoIterator<Item = (EdgeId, Cost)>,
) -> Vec<(EdgeId, Cost)> {
    let mut prices = vec![None; instance.edge_count()];
    listed.into_iter().for_each(|(edge, price)| prices[edge.index()] = Some(price));
    let offer =
        |id: EdgeId| Some((id, prices[id.index()].or_else(|| instance.standing_offer(id))?));
    instance.blue_edges().filter_map(|edge| offer(edge.id)).collect()
}

/// The solution of the blocks' best lists. Its statistics are left to the caller.
pub(crate) fn answer(
    game: (&Instance, &Market),
    blocks: &Blocks,
    states: &[State],
    stop: Option<Stop>,
) -> Result<Solution, MarketError> {
    let (mut listed, mut totals) = (Vec::new(), [0; 2]);
    let mut alone: Vec<[Units; 2]> = vec![[0; 2]; game.1.customers().len()];
    for (block, state) in blocks.all.iter().zip(states) {
        let offers = block.offers.iter().zip(&state.standing.list);
        for (offer, &level) in offers.filter(|own| *own.1 != Block::WITHDRAWN) {
            listed.push((offer.edge, blocks.price(block.prices[level as usize])));
        }
        totals = [totals[0] + state.standing.profit, totals[1] + state.standing.bound];
        for (piece, [low, high]) in block.pieces.iter().zip(&state.alone) {
            let own = &mut alone[piece.customer];
            *own = [own[0] + low, own[1] + high];
        }
    }
    let offers = with_standing_offers(game.0, listed);
    let mut solution = replayed(game, &offers, totals.map(|units| blocks.decimal(units)), stop)?;
    for (bill, range) in solution.customers.iter_mut().zip(alone) {
        let [low, high] = range.map(|units| blocks.price(units));
        // The common list is one that it might have to itself.
        bill.alone = Some(Alone::new(Profit::from(low).max(bill.profit).abs(), high));
    }
    Ok(solution)
}
