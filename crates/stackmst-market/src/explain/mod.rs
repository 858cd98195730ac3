//! Why the best list is as it is, and what would change it.
//!
//! Every figure starts as a range that is read off the solution. If that is proven best, the market is
//! then solved again for each edge whose range is still open, the widest first.

mod findings;
mod only;

use stackmst::market::{WhatIfs, before_what_ifs, figure};
use stackmst::{
    Attribute, Color, Cost, Edge, EdgeId, Explanation, Figure, Finding, Instance, Settings,
    Solution, SolveError, Status, Ties,
};
use stackmst_graph::market::{Market, MarketError};
use stackmst_runtime::Instant;

use crate::{Error, solve};

/// Solves the market, and finds what each blue edge is worth and what is lost if red costs fall by
/// `cut` percent. Its figures are weighted profits.
///
/// They are exact. Where a limit of `settings` comes first, they are proven ranges. A sold edge's rival is
/// that of the customer who would be the first to leave.
pub fn explain(
    instance: &Instance,
    market: &Market,
    settings: &Settings,
    cut: Cost,
) -> Result<Explanation, Error> {
    let started = Instant::now();
    if cut > 100.into() {
        return Err(SolveError::CutRange.into());
    }
    if market.customers().len() == 1
        && let Some(view) = market.view(instance, 0)?
    {
        return only::explain((instance, market), &view, settings, cut);
    }
    let cheaper = instance.with_cut(cut, |_| true).map_err(|_| SolveError::CutPrecision)?;
    let solution = solve(instance, market, &before_what_ifs(settings))?;
    let mut edges = findings::first((instance, market), &solution)?;
    let solve_again = |changed: &Instance, settings: &Settings| {
        solve(changed, market, settings).map_err(|error| match error {
            Error::Solve(error) => error,
            Error::Market(error) => error.unbounded().map_or(SolveError::CutPrecision, Into::into),
        })
    };
    let what_ifs = WhatIfs::new((instance, solution.clone()), (settings, started), &solve_again);
    let mut asker = Asker { instance, market, solution: &solution, cut, what_ifs };
    let rules = asker.what_ifs.rule_costs(instance)?;

    let is_standing = |edge: &Edge| instance.standing_offer(edge.id).is_some();
    let is_open =
        |edge: &Edge| is_standing(edge) || range(&mut { edges[edge.id.index()] }).high > Cost::ZERO;
    let mut open: Vec<Edge> = instance.edges().filter(is_open).collect();
    open.sort_by_cached_key(|edge| std::cmp::Reverse(range(&mut edges[edge.id.index()]).high));
    let mut burdens: Vec<_> = instance.edges().filter(is_standing).map(|e| (e.id, None)).collect();

    let kept = market.follow(&cheaper, solution.offers(), Ties::Leader)?.profit;
    let lowered = |(edge, price): (EdgeId, Cost)| (edge, price.less_percent(cut).unwrap_or(price));
    let start = solution.offers().map(lowered).collect();
    let repriced = asker.what_ifs.optimum(&cheaper, start, ALL_CUT_PARTS)?;
    let repriced = figure(repriced.low.max(kept.abs()), repriced.high.min(solution.upper_bound));

    for (done, &edge) in open.iter().enumerate() {
        if solution.status != Status::Optimal || !asker.what_ifs.may_go_on(done, open.len()) {
            break;
        }
        let Some(after) = asker.optimum_after(edge, open.len() - done)? else {
            *range(&mut edges[edge.id.index()]) = figure(Cost::ZERO, Cost::ZERO);
            continue;
        };
        let (before, known) = (
            figure(solution.upper_bound, solution.upper_bound),
            range(&mut edges[edge.id.index()]),
        );
        let fall = excess(before, after)?;
        *known = figure(fall.low, fall.high.min(known.high));
        if let Ok(at) = burdens.binary_search_by_key(&edge.id, |burden| burden.0) {
            burdens[at].1 = Some(excess(after, before)?);
        }
    }
    burdens.retain(|burden| burden.1.is_none_or(|cost| cost.high > Cost::ZERO));
    let if_ties_lost = market.follow(instance, solution.offers(), Ties::Rival)?.profit;
    Ok(asker.what_ifs.finish((cut, (repriced, kept)), (edges, burdens), if_ties_lost, rules))
}

/// The solve with all red costs cut gets one of this many parts of the limits that are left.
const ALL_CUT_PARTS: usize = 4;

/// The worth or the loss of an edge.
fn range(finding: &mut Finding) -> &mut Figure {
    let (Finding::Sold { worth: own, .. }
    | Finding::Unsold { worth: own, .. }
    | Finding::Red { loss: own }) = finding;
    own
}

/// By how much one amount is above another, if it is.
fn excess(first: Figure, second: Figure) -> Result<Figure, MarketError> {
    let less = |a: Cost, b: Cost| a.checked_sub(b.min(a)).ok_or(MarketError::Precision);
    Ok(figure(less(first.low, second.high)?, less(first.high, second.low)?))
}

struct Asker<'a> {
    instance: &'a Instance,
    market: &'a Market,
    /// Of the market as it is.
    solution: &'a Solution,
    cut: Cost,
    what_ifs: WhatIfs<'a>,
}

impl Asker<'_> {
    /// The optimum without a blue edge, or after the cut of a red one; `None` if it has no bound.
    fn optimum_after(&mut self, edge: Edge, parts: usize) -> Result<Option<Figure>, Error> {
        let changed = match edge.color {
            Color::Red(_) => self.instance.with_cut(self.cut, |own| own.id == edge.id),
            Color::Blue => {
                let mut changed = self.instance.clone();
                let rules = [Attribute::Floor, Attribute::MustOffer, Attribute::Contract];
                rules.into_iter().for_each(|rule| changed.unset(rule, edge.id));
                changed.set_amounts(Attribute::Cap, [(edge.id, Cost::ZERO)]).map(|()| changed)
            }
        };
        let changed = changed.map_err(|_| SolveError::CutPrecision)?;
        let start: Vec<_> = self.solution.offers().filter(|offer| offer.0 != edge.id).collect();
        let kept = self.market.follow(&changed, start.iter().copied(), Ties::Leader)?.profit;
        // Only doing without an edge that must be on offer can raise the optimum.
        let most =
            self.instance.standing_offer(edge.id).is_none().then_some(self.solution.upper_bound);
        if let Some(most) = most.filter(|&most| kept == most.into()) {
            return Ok(Some(figure(most, most)));
        }
        match self.what_ifs.optimum(&changed, start, parts) {
            Ok(after) => Ok(Some(figure(after.low, after.high.min(most.unwrap_or(after.high))))),
            Err(SolveError::Unbounded(_)) => Ok(None),
            Err(other) => Err(other.into()),
        }
    }
}
