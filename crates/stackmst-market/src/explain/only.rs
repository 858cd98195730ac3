//! With one customer, the explanation of its own game, by the market's edges and times its weight.

use stackmst::market::figure;
use stackmst::{Cost, EdgeId, Explanation, Figure, Finding, Instance, Profit, Reason, Settings};
use stackmst_graph::market::{Market, MarketError, View};

use super::findings::unseen;
use super::range;
use crate::Error;
use crate::only::{in_view, translated};

pub(super) fn explain(
    game @ (instance, market): (&Instance, &Market),
    view: &View,
    settings: &Settings,
    cut: Cost,
) -> Result<Explanation, Error> {
    let mut found =
        in_view(game, view, settings, |own| stackmst::explain(&view.instance, own, cut))?;
    let weight = market.customers()[0].weight;
    let weighted = |amount: Cost| amount.checked_mul(weight).ok_or(MarketError::Precision);
    let weigh = |own: &mut Figure| {
        *own = figure(weighted(own.low)?, weighted(own.high)?);
        Ok::<(), MarketError>(())
    };
    let origin = |edge: EdgeId| view.origins[edge.index()];

    let nothing = figure(Cost::ZERO, Cost::ZERO);
    let outside = |edge: stackmst::Edge| match edge.is_blue() {
        true => Finding::Unsold { reason: unseen(instance, edge), worth: nothing },
        false => Finding::Red { loss: nothing },
    };
    let mut edges: Vec<Finding> = instance.edges().map(outside).collect();
    for (mut finding, edge) in found.edges.into_iter().zip(&view.origins) {
        weigh(range(&mut finding))?;
        match &mut finding {
            Finding::Unsold { reason: Reason::Cannibalizes { rival, others_lose, .. }, .. } => {
                (*rival, *others_lose) = (rival.map(origin), weighted(*others_lose)?);
            }
            Finding::Sold { rival, .. }
            | Finding::Unsold {
                reason: Reason::NoMargin { rival, .. } | Reason::Ruled { rival, .. },
                ..
            } => {
                *rival = rival.map(origin);
            }
            _ => {}
        }
        edges[edge.index()] = finding;
    }
    found.edges = edges;
    found.solution = translated(game, &view.origins, &found.solution)?;
    found.burdens.iter_mut().for_each(|burden| burden.edge = origin(burden.edge));
    let burdens = found.burdens.iter_mut().filter_map(|burden| burden.cost.as_mut());
    let rules = found.rules.iter_mut().filter_map(|rule| rule.cost.as_mut());
    burdens.chain(rules).chain([&mut found.all_cut.repriced]).try_for_each(weigh)?;
    for profit in [&mut found.if_ties_lost, &mut found.all_cut.kept] {
        let size = Profit::from(weighted(profit.abs())?);
        *profit = if profit.is_negative() { -size } else { size };
    }
    Ok(found)
}
