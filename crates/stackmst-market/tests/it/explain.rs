//! Worths and losses against the search over all price lists of each changed market.

use stackmst::{Color, Cost, Figure, Finding, Reason, Status};
use stackmst_market::{Market, explain};

use crate::lists::{best_list, tiny};
use crate::{Game, hard, one_thread};

/// The market without an edge. The ids of the private edges after it move up.
fn without((instance, market): &Game, gone: stackmst::EdgeId) -> Game {
    let changed = instance.map_edges(|edge| (edge.id != gone).then_some(edge.color)).unwrap();
    let mut customers = market.customers().to_vec();
    for edge in customers.iter_mut().flat_map(|own| &mut own.red_edges).filter(|edge| **edge > gone)
    {
        *edge = stackmst::EdgeId::new(edge.index() as u32 - 1);
    }
    let market = Market::new(&changed, customers).unwrap();
    (changed, market)
}

#[test]
fn every_figure_is_a_difference_of_two_optima() {
    let (mut worths, mut losses, mut reasons) = (0, 0, std::collections::BTreeSet::new());
    for seed in 0..80 {
        let (game @ (instance, market), prices) = &tiny(seed);
        let rules = instance.rules();
        // Halving again would take prices that the search does not try.
        if rules.undercut_percent.or(rules.max_rise).or(rules.max_price).is_some() {
            continue;
        }
        let found = explain(instance, market, &one_thread().build().unwrap(), 100.into()).unwrap();
        let best = found.solution.upper_bound;
        assert_eq!((found.stopped, found.unfinished().count()), (None, 0), "{seed}");
        for (edge, finding) in instance.edges().zip(&found.edges) {
            let changed = match edge.color {
                Color::Blue => without(game, edge.id),
                Color::Red(_) => (
                    instance.with_cut(100.into(), |own| own.id == edge.id).unwrap(),
                    market.clone(),
                ),
            };
            let burden =
                found.burdens.iter().find(|burden| burden.edge == edge.id).map(|own| own.cost);
            if burden == Some(None) {
                assert!(
                    stackmst_market::solve(&changed.0, &changed.1, &Default::default()).is_err()
                );
                continue;
            }
            let fall = finding.worth().or(finding.loss()).unwrap().low;
            let after = best_list(&changed, prices).checked_add(fall);
            assert_eq!(
                after,
                best.checked_add(burden.flatten().map_or(Cost::ZERO, |own| own.low)),
                "{seed} {edge:?}"
            );
            *if edge.is_blue() { &mut worths } else { &mut losses } +=
                usize::from(fall > Cost::ZERO);
            if let Finding::Unsold { reason, .. } = finding {
                assert_ne!(*reason, Reason::Undecided, "{seed}");
                reasons.insert(reason.name());
            }
        }
    }
    assert!(worths > 30 && losses > 30 && reasons.len() >= 4, "{worths} {losses} {reasons:?}");
}

#[test]
fn under_a_limit_the_ranges_hold_the_exact_figures() {
    let (instance, market) = hard(3);
    let exact = explain(&instance, &market, &one_thread().build().unwrap(), 10.into()).unwrap();
    let holds = |range: Figure, exact: Figure| range.low <= exact.low && exact.high <= range.high;
    for (work, status) in [(1000, false), (2 * exact.solution.stats.work, true)] {
        let settings = one_thread().work_limit(work).build().unwrap();
        let found = explain(&instance, &market, &settings, 10.into()).unwrap();
        assert_eq!(found.solution.status == Status::Optimal, status);
        assert!(found.stopped.is_some() && found.unfinished().count() > 0);
        assert!(holds(found.all_cut.repriced, exact.all_cut.repriced));
        for pair in found.edges.iter().zip(&exact.edges) {
            let [range, exact] = [pair.0, pair.1].map(|own| own.worth().or(own.loss()).unwrap());
            assert!(holds(range, exact), "{range} {exact}");
        }
    }
}
