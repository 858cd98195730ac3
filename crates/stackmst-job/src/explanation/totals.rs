//! What an explanation says of the whole network, by the keys that every format uses.

use stackmst::{Explanation, Instance, Profit, Status};
use stackmst_formats::Network;

use crate::assessment::{Assessment, curve_records};
use crate::records::{Record, Value, bill};
use crate::rules::{Rule, general_rules};
use crate::solve::OwnerCut;

/// What a job knows beside an explanation.
#[derive(Clone, Copy, Default)]
pub(super) struct Extras<'a> {
    pub(super) network: Option<&'a Network>,
    pub(super) profit_today: Option<Profit>,
    pub(super) owner_cut: Option<&'a OwnerCut>,
    pub(super) assessment: Option<&'a Assessment>,
}

pub(super) fn totals(instance: &Instance, found: &Explanation, extras: Extras) -> Record {
    let (solution, today) = (&found.solution, extras.profit_today);
    let status = if solution.status == Status::Optimal { "optimal" } else { "feasible" };
    let mut totals = vec![
        ("status", status.into()),
        ("stopped", found.stopped.map(|stop| stop.to_string()).into()),
        ("revenue", solution.revenue.into()),
        ("profit", solution.objective().into()),
        ("upper_bound", solution.upper_bound.into()),
    ];
    let gain = today.and_then(|today| solution.objective().checked_sub(today));
    let amounts =
        [("spent", solution.spent.map(Profit::from)), ("profit_today", today), ("gain", gain)];
    totals.extend(amounts.into_iter().filter_map(|(key, own)| Some((key, own?.into()))));
    totals.extend(general_rules(instance).iter().map(Rule::member));
    totals.extend([
        ("if_ties_lost", found.if_ties_lost.into()),
        ("cut", Value::number(found.cut)),
        ("all_cut_kept", found.all_cut.kept.into()),
        ("all_cut_repriced", found.all_cut.repriced.into()),
    ]);
    if let Some(OwnerCut { owners, kept, repriced }) = extras.owner_cut.cloned() {
        totals.extend([("cut_owner", owners.into()), ("owner_cut_kept", kept.into())]);
        totals.push(("owner_cut_repriced", repriced.into()));
    }
    totals
}

/// The small tables that are not empty, each with its key in JSON and the name of its sheet.
pub(super) fn lists(
    found: &Explanation,
    extras: Extras,
) -> impl Iterator<Item = (&'static str, &'static str, Vec<Record>)> {
    let rules = found
        .rules
        .iter()
        .map(|own| vec![("rule", own.rule.name().into()), ("cost", own.cost.into())]);
    let falls = extras.assessment.into_iter().flat_map(|own| &own.fragility).map(|own| {
        vec![
            ("fall", Value::number(own.fall)),
            ("kept", own.kept.into()),
            ("best", own.best.into()),
        ]
    });
    let curve = extras.assessment.into_iter().flat_map(|own| &own.curve);
    let lists = [
        ("rule_costs", "Rules", rules.collect()),
        ("fragility", "Fragility", falls.collect()),
        ("budget_curve", "Curve", curve.flat_map(curve_records).collect()),
        ("customers", "Customers", found.solution.customers.iter().map(bill).collect()),
    ];
    lists.into_iter().filter(|(_, _, records): &(_, _, Vec<Record>)| !records.is_empty())
}
