//! From the standings of the blocks to a checked solution.

use std::time::Duration;

use stackmst_dp::WIDTH_LIMIT;
use stackmst_graph::{
    Attribute, Cost, Instance, Presolved, Profit, Solution, Stats, Status, Stop, Units, follow,
};
use stackmst_runtime::Limits;
use stackmst_search::Standing;

use crate::{Engine, Settings};

/// Prices the bought forests, and has the follower confirm what the engines claim.
pub(crate) fn answer(
    instance: &Instance,
    presolved: &Presolved<'_>,
    standings: &[Standing],
    stop: Option<Stop>,
) -> Solution {
    let total = |of: fn(&Standing) -> Units| {
        presolved.decimal(presolved.settled_profit() + standings.iter().map(of).sum::<Units>())
    };
    let (profit, bound) = (total(Standing::profit), total(Standing::bound));
    let prices =
        presolved.prices(standings.iter().map(Standing::bought)).expect("engines return forests");
    let mut solution = Solution::new(Status::Optimal, profit, bound, prices);
    confirm(instance, &mut solution, profit, stop);
    solution
}

/// Replays the follower on prices that are claimed to earn `profit`, and fills in what it finds.
pub(crate) fn confirm(
    instance: &Instance,
    solution: &mut Solution,
    profit: Cost,
    stop: Option<Stop>,
) {
    let reply = follow(instance, solution.offers()).expect("prices are for blue edges");
    let (claimed, bound) = (Profit::from(profit), Profit::from(solution.upper_bound));
    // A forest need not hold the edges that must be on offer, though the follower may buy them.
    let may_earn_more = instance.has(Attribute::MustOffer) || instance.has(Attribute::Contract);
    let stop = stop.filter(|_| reply.profit < bound);
    assert!(
        (reply.profit == claimed || may_earn_more && reply.profit > claimed)
            && (reply.profit == bound || stop.is_some()),
        "bug: the engines claim {profit} of at most {bound}, and the prices earn {}",
        reply.profit
    );
    if instance.has_price_rules() {
        instance.check_prices(solution.offers()).expect("bug: a price breaks a rule");
    }
    solution.status = stop.map_or(Status::Optimal, Status::Feasible);
    solution.revenue = reply.revenue;
    solution.profit = instance.maximizes_profit().then_some(reply.profit);
    solution.spent = instance.rules().budget.map(|_| reply.spent);
}

/// The processor time of a solve, whose thread had used `before` at its start.
pub(crate) fn cpu_seconds(limits: &Limits, before: Option<Duration>) -> Option<f64> {
    Some(limits.cpu_time()?.saturating_sub(before?).as_secs_f64())
}

/// The statistics that the standings and the settings tell. `width` is of blocks that record none.
pub(crate) fn statistics(
    presolved: &Presolved<'_>,
    standings: &[Standing],
    settings: &Settings,
    width: u64,
) -> Stats {
    let efforts = || standings.iter().map(Standing::effort);
    let mut stats = Stats::default();
    let hardest = efforts().max_by_key(|effort| effort.work).and_then(|effort| effort.method);
    stats.engine = match hardest {
        Some(method) if settings.engine == Engine::Auto => method.to_string(),
        _ => settings.engine.to_string(),
    };
    stats.blocks = standings.len() as u64;
    stats.width = efforts().map(|effort| effort.width).fold(width, u64::max);
    stats.too_wide = stats.width > WIDTH_LIMIT as u64;
    stats.rows = efforts().map(|effort| effort.rows).sum();
    stats.largest_table = efforts().map(|effort| effort.largest_table).max().unwrap_or(0);
    stats.nodes = efforts().map(|effort| effort.nodes).sum();
    stats.cuts = efforts().map(|effort| effort.cuts).sum();
    stats.work = efforts().map(|effort| effort.work).sum();
    // A block without a linear program counts with the bound that it has.
    let at_root = standings.iter().map(|own| own.effort().root_bound.unwrap_or(own.bound()));
    stats.root_bound = efforts()
        .any(|effort| effort.root_bound.is_some())
        .then(|| presolved.decimal(presolved.settled_profit() + at_root.sum::<Units>()));
    stats.version = env!("CARGO_PKG_VERSION").to_owned();
    stats.settings = settings.record();
    stats
}
