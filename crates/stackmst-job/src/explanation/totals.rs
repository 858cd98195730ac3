//! What an explanation says of the whole network, by the keys that every format uses.

use std::io;

use stackmst::{Explanation, Figure, Instance, Profit, Status, follow_today};

pub(crate) enum Total {
    Word(Option<String>),
    Amount(Profit),
    Figure(Figure),
}

pub(crate) fn totals(
    instance: &Instance,
    found: &Explanation,
) -> io::Result<Vec<(&'static str, Total)>> {
    let solution = &found.solution;
    let status = if solution.status == Status::Optimal { "optimal" } else { "feasible" };
    let mut totals = vec![
        ("status", Total::Word(Some(status.to_owned()))),
        ("stopped", Total::Word(found.stopped.map(|stop| stop.to_string()))),
    ];
    let today = instance.has_today_prices().then(|| follow_today(instance));
    let today = today.transpose().map_err(io::Error::other)?.map(|reply| reply.profit);
    let amounts = [
        ("revenue", Some(solution.revenue.into())),
        ("profit", Some(solution.objective())),
        ("upper_bound", Some(solution.upper_bound.into())),
        ("profit_today", today),
        ("gain", today.and_then(|today| solution.objective().checked_sub(today))),
        ("max_price", instance.max_price().map(Profit::from)),
        ("undercut", instance.undercut().map(Profit::from)),
        ("if_ties_lost", Some(found.if_ties_lost)),
        ("cut", Some(found.cut.into())),
        ("all_cut_kept", Some(found.all_cut.kept)),
    ];
    totals.extend(amounts.into_iter().filter_map(|(key, own)| Some((key, Total::Amount(own?)))));
    totals.push(("all_cut_repriced", Total::Figure(found.all_cut.repriced)));
    Ok(totals)
}
