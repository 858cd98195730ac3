//! `explain` against solving each changed game afresh.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use stackmst::*;
use stackmst_testkit::{
    Rule as Given, awkward_instance, awkward_profit_instance, banded_instance, optimum,
    tiny_ruled_instance, varied_instance, with_rules,
};

fn solved(instance: &Instance) -> Cost {
    solve(instance, &Settings::builder().threads(1).build().unwrap()).unwrap().upper_bound
}

/// The instance with the chosen red costs cut by `percent`, and the chosen blue edges gone.
fn changed(instance: &Instance, percent: u64, chosen: impl Fn(Edge) -> bool) -> Instance {
    let cut = |cost: Cost| {
        let units = cost.to_units(cost.scale()).unwrap() * u128::from(100 - percent);
        Cost::from_units(units, cost.scale() + 2).unwrap()
    };
    let change = |edge: Edge| match edge.color {
        Color::Red(cost) if chosen(edge) => Some(Color::Red(cut(cost))),
        color => (!chosen(edge)).then_some(color),
    };
    instance.map_edges(change).unwrap()
}

/// The figure of each edge and then the optimum after all are cut, by `best` on each changed game.
fn afresh(instance: &Instance, percent: u64, best: fn(&Instance) -> Cost) -> Vec<Cost> {
    let before = best(instance);
    let fall = |own: Edge| {
        before.checked_sub(best(&changed(instance, percent, |edge| edge == own))).unwrap()
    };
    let all = best(&changed(instance, percent, |edge| !edge.is_blue()));
    instance.edges().map(fall).chain([all]).collect()
}

fn figures(found: &Explanation) -> impl Iterator<Item = Figure> {
    let edges = found.edges.iter().map(|edge| edge.worth().or(edge.loss()).unwrap());
    edges.chain([found.all_cut.repriced])
}

#[track_caller]
fn check(instance: &Instance, percent: u64, best: fn(&Instance) -> Cost, seed: u64) -> Explanation {
    let found = explain(instance, &Settings::default(), percent.into()).unwrap();
    let exact: Vec<Cost> = figures(&found).map(|figure| figure.exact().unwrap()).collect();
    assert_eq!(exact, afresh(instance, percent, best), "seed {seed}");
    assert_eq!(found.stopped, None);
    found
}

/// What these edges earn at their best prices; `None` if they cannot all be sold.
fn profit_of(instance: &Instance, forest: &[EdgeId]) -> Option<Profit> {
    let priced = price_forest(instance, forest).ok()?;
    let margin = |sale: &PricedEdge| {
        Profit::from(sale.price).checked_sub(instance.own_cost(sale.edge).into())
    };
    priced.iter().try_fold(Profit::ZERO, |sum, sale| sum.checked_add(margin(sale)?))
}

#[test]
fn figures_and_reasons_agree_with_exhaustive_search() {
    let mut reasons = BTreeSet::new();
    for seed in 0..240 {
        let instance =
            if seed % 2 == 0 { awkward_instance(seed) } else { awkward_profit_instance(seed) };
        let found = check(&instance, [10, 50, 37, 100, 0][seed as usize % 5], optimum, seed);
        let sold: Vec<EdgeId> = found.solution.sold().map(|(edge, _)| edge).collect();
        for (edge, finding) in instance.edges().zip(&found.edges) {
            let with_edge = [&sold[..], &[edge.id]].concat();
            let cost = |rival: Option<EdgeId>| match rival.map(|id| instance.edge(id).color) {
                Some(Color::Red(cost)) => cost,
                _ => instance.max_price().unwrap(),
            };
            let capped = |rival| {
                Profit::from(cost(rival))
                    .checked_sub(instance.undercut().unwrap_or_default().into())
            };
            let own = Profit::from(instance.own_cost(edge.id));
            match *finding {
                Finding::Red { .. } => assert!(!edge.is_blue()),
                Finding::Sold { price, rival, .. } => assert_eq!(capped(rival), Some(price.into())),
                Finding::Unsold { reason, .. } => {
                    reasons.insert(reason.name());
                    match reason {
                        Reason::NoMargin { price, rival } => {
                            assert!(capped(rival) == Some(price) && price <= own)
                        }
                        Reason::Cannibalizes { price, rival, others_lose } => {
                            assert_eq!(capped(rival), Some(price.into()));
                            let terms = [price.into(), -own, -Profit::from(others_lose)];
                            let after = terms
                                .into_iter()
                                .try_fold(found.solution.objective(), Profit::checked_add);
                            assert_eq!(profit_of(&instance, &with_edge), after, "seed {seed}");
                        }
                        _ => assert_eq!(
                            price_forest(&instance, &with_edge),
                            Err(PriceError::Cycle(edge.id))
                        ),
                    }
                }
            }
        }
    }
    assert_eq!(Vec::from_iter(reasons), ["cannibalizes", "covered", "loop", "no-margin"]);
}

#[test]
fn figures_agree_with_fresh_solves_of_larger_games() {
    // Long chains of blocks, and single blocks of some width.
    for seed in 0..12 {
        let (vertices, blue, reach) = if seed % 4 < 2 { (40, 30, 3) } else { (18, 28, 6) };
        let found = check(&varied_instance(seed, vertices, blue, reach), 50, solved, seed);
        assert!(figures(&found).filter(|figure| figure.low > Cost::ZERO).count() > 3);
    }
}

#[test]
fn figures_under_price_rules_and_a_budget_agree_with_fresh_solves() {
    let (mut reasons, mut burdens, mut costly) = (BTreeSet::new(), 0, BTreeSet::new());
    for seed in 0..260 {
        let mut given = Given::mix(seed);
        given.extend((seed % 5 == 0).then_some(Given::Budget));
        let instance = match seed % 3 {
            0 => with_rules(banded_instance(seed, 7, 9, 20, 4), &given, seed),
            _ => tiny_ruled_instance(&given, seed),
        };
        let found = explain(&instance, &Settings::default(), 30.into()).unwrap();
        assert_eq!((found.stopped, found.unfinished().count()), (None, 0), "seed {seed}");
        let best =
            |own: &Instance| solve(own, &Settings::default()).ok().map(|own| own.objective());
        for (edge, figure) in instance.edges().zip(figures(&found)) {
            let after = best(&changed(&instance, 30, |own| own == edge));
            let fall = after.and_then(|after| found.solution.objective().checked_sub(after));
            let burden = found.burdens.iter().find(|burden| burden.edge == edge.id);
            let said = match burden {
                Some(burden) => burden.cost.map(|cost| -Profit::from(cost.exact().unwrap())),
                None => figure.exact().map(Profit::from),
            };
            assert_eq!(said, fall, "seed {seed}, edge {}", edge.id);
            if let Finding::Unsold { reason, .. } = found.edges[edge.id.index()] {
                reasons.insert(reason.name());
            }
        }
        let cheaper = changed(&instance, 30, |edge| !edge.is_blue());
        assert_eq!(found.all_cut.repriced.exact().map(Profit::from), best(&cheaper), "seed {seed}");
        burdens += found.burdens.len();
        for RuleCost { rule, cost, .. } in found.rules {
            costly.extend(cost.filter(|cost| cost.low > Cost::ZERO).map(|_| rule.name()));
            if rule == Rule::Floor {
                let mut free = instance.clone();
                free.remove(Attribute::Floor);
                let gain = best(&free).and_then(|own| own.checked_sub(found.solution.objective()));
                assert_eq!(cost.and_then(Figure::exact).map(Profit::from), gain, "seed {seed}");
            }
        }
    }
    assert!(["ruled-out", "offered", "over-budget"].iter().all(|name| reasons.contains(name)));
    assert!(!reasons.contains("undecided") && burdens > 5, "{reasons:?} {burdens}");
    assert_eq!(costly.len(), 9, "{costly:?}");
}

#[test]
fn a_stop_leaves_ranges_that_hold_the_figures() {
    let instance = banded_instance(5, 30, 45, 9, 5);
    let exact = afresh(&instance, 10, solved);
    let (cancel, seen) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
    let (flag, log) = (Arc::clone(&cancel), Arc::clone(&seen));
    let at_first_question = Settings::builder().cancel(cancel).on_progress(move |progress| {
        *log.lock().unwrap() = progress.questions;
        flag.fetch_or(progress.phase == Phase::WhatIf, Relaxed);
    });
    for (settings, stop, proven) in [
        (Settings::builder().time_limit(Duration::ZERO), Stop::TimeLimit, false),
        (Settings::builder().work_limit(0), Stop::WorkLimit, false),
        (at_first_question, Stop::Interrupt, true),
    ] {
        let found = explain(&instance, &settings.build().unwrap(), 10.into()).unwrap();
        assert_eq!((found.stopped, found.solution.status == Status::Optimal), (Some(stop), proven));
        assert!(
            figures(&found).zip(&exact).all(|(own, exact)| (own.low..=own.high).contains(exact))
        );
        let open = figures(&found).take(instance.edge_count()).filter(|own| own.exact().is_none());
        assert!(found.unfinished().count() == open.count() && found.unfinished().next().is_some());
    }
    assert!(seen.lock().unwrap().is_some_and(|(done, all)| done < all));
}

#[test]
fn a_cut_that_makes_no_sense_is_refused() {
    let mut builder = InstanceBuilder::new();
    builder.red("a", "b", "9e35".parse().unwrap()).unwrap();
    builder.red("b", "c", 1.into()).unwrap();
    let (instance, settings) = (builder.build().unwrap(), Settings::default());
    assert_eq!(explain(&instance, &settings, 101.into()), Err(SolveError::CutRange));
    assert_eq!(explain(&instance, &settings, 10.into()), Err(SolveError::CutPrecision));
}
