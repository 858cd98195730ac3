//! The proofs of finished and stopped searches, against the checker.

use std::collections::BTreeSet;

use stackmst_graph::Presolved;
use stackmst_proof::write_proof;
use stackmst_testkit::{small_varied_instance, varied_instance};

use super::{MOST_WORK, events, stopping_at};
use crate::context::Event;
use crate::{Method, Search, Standing, Tuning};

#[test]
fn the_checker_accepts_exactly_the_bound_of_any_search() {
    let (mut reached, mut open_trees, mut closed_trees) = (BTreeSet::new(), 0, 0);
    for seed in 0..500 {
        let instance = if seed % 5 == 0 {
            varied_instance(seed, 10, 24, 10)
        } else {
            small_varied_instance(seed)
        };
        let presolved = Presolved::new(&instance).unwrap();
        let limits = stopping_at(if seed % 3 == 0 { seed as usize } else { usize::MAX });
        let (mut bound, mut arguments) = (presolved.settled_profit(), Vec::new());
        for game in presolved.blocks().iter().map(|block| block.game()) {
            let mut search =
                Search::new(game, None, &limits).with_tuning(Tuning::random(seed)).with_proof();
            let mut standing = Standing::new(game);
            while !standing.is_proven()
                && standing.effort().work < MOST_WORK
                && (seed % 2 == 0 || standing.effort().method != Some(Method::BranchAndBound))
                && search.step(&mut standing).is_ok()
            {}
            if standing.effort().method == Some(Method::BranchAndBound) {
                *(if standing.is_proven() { &mut closed_trees } else { &mut open_trees }) += 1;
                reached.extend(events(&search.context));
            }
            bound += standing.bound();
            arguments.push(standing.proof(game));
        }
        let mut file = Vec::new();
        write_proof(&mut file, &presolved, arguments.iter().map(Option::as_ref)).unwrap();
        let checked = stackmst_check::check(&instance, &file[..])
            .unwrap_or_else(|why| panic!("{seed}: {why}"));
        assert_eq!(checked.upper_bound, presolved.decimal(bound), "{seed}");
    }
    assert!(open_trees >= 5 && closed_trees >= 5, "{open_trees} {closed_trees}");
    for event in [
        Event::ShortcutCut,
        Event::MoatCut,
        Event::SoldRow,
        Event::SaleSplit,
        Event::EntrySplit,
        Event::PairSplit,
        Event::Layers,
        Event::DecidedLeaf,
    ] {
        assert!(reached.contains(&event), "{event:?}");
    }
}
