//! Splits and the tree of nodes against exhaustive search.

use stackmst_runtime::Limits;
use stackmst_testkit::{best_forest, varied_games};

use super::split::splits;
use super::*;
use crate::Tuning;
use crate::relax::tests::forests;
use crate::tests::{assert_encloses, dense_games, stopping_at};

#[test]
fn each_tree_is_on_exactly_one_side_of_a_split() {
    let (limits, mut kinds) = (Limits::default(), std::collections::BTreeMap::new());
    for (game, is_layered) in varied_games(200).zip([false, true].into_iter().cycle()) {
        let network = Network::new(Context::new(&game, &limits, Tuning::DEFAULT));
        let mut node = Relaxation::new(&network);
        if is_layered {
            node.add_layers(&network);
        }
        let effort = RoundEffort { iterations: 15, separation: 1.0 };
        (0..3).for_each(|_| node.round(&network, 0, effort).unwrap());
        let mut trees: Vec<_> = forests(&game).map(|forest| network.orient(&forest)).collect();
        trees.retain(|tree| node.domain.holds(&network, tree));
        for split in splits(&network, &node).into_iter().rev().step_by(2) {
            *kinds.entry(split.event()).or_insert(0) += 1;
            let [no, yes] = [false, true].map(|yes| {
                let mut child = node.clone();
                split.apply(&network, yes, &mut child);
                let mut domain = child.domain;
                assert!(
                    domain.windows != node.domain.windows
                        || domain.forced != node.domain.forced
                        || domain.counts != node.domain.counts
                        || domain.apart != node.domain.apart
                        || domain.clusters.links() != node.domain.clusters.links()
                );
                domain.propagate(&network).then_some(domain)
            });
            let holds = |side: &Option<crate::relax::Domain>, tree| {
                side.as_ref().is_some_and(|own| own.holds(&network, tree))
            };
            assert!(trees.iter().all(|tree| holds(&no, tree) != holds(&yes, tree)), "{split:?}");
        }
    }
    assert!(kinds.len() == 4 && kinds.values().all(|&count| count > 5), "{kinds:?}");
}

#[test]
fn branching_alone_ends_at_the_optimum_with_any_memory() {
    let small = varied_games(80).map(|game| (best_forest(&game).0, game));
    for ((best, game), seed) in
        small.chain(dense_games(6).map(|(game, best)| (best, game))).zip(0..)
    {
        // Without memory there are no cuts, so only the small games get none.
        let limits =
            Limits::default().with_memory(if seed < 80 && seed % 2 == 0 { 1 } else { u64::MAX });
        let tuning = if seed < 80 { Tuning::random(seed) } else { Tuning::DEFAULT };
        let network = Network::new(Context::new(&game, &limits, tuning));
        let (mut tree, mut standing) =
            (BranchTree::new(Relaxation::new(&network), None), Standing::new(&game));
        while !standing.is_proven() {
            tree.expand_batch(&network, &mut standing).unwrap();
            standing.bound_better(
                tree.bound().map(|bound| network.to_profit(bound)),
                Method::BranchAndBound,
                None,
            );
            assert_encloses(&game, &standing, best);
        }
    }
}

#[test]
fn a_stop_loses_no_node() {
    let mut stopped = 0;
    for (game, seed) in varied_games(100).zip(0..) {
        let (limits, best) = (stopping_at(seed % 40), best_forest(&game).0);
        let network = Network::new(Context::new(&game, &limits, Tuning::random(seed as u64)));
        let (mut tree, mut standing) =
            (BranchTree::new(Relaxation::new(&network), None), Standing::new(&game));
        for _ in 0..4 {
            stopped += usize::from(tree.expand_batch(&network, &mut standing).is_err());
            assert!(standing.profit() == best || network.to_profit(tree.bound().unwrap()) >= best);
        }
    }
    assert!(stopped > 30, "{stopped}");
}

#[test]
fn a_node_that_another_method_has_closed_is_not_split() {
    let (limits, mut closed) = (Limits::default(), 0);
    for game in varied_games(60) {
        let network = Network::new(Context::new(&game, &limits, Tuning::DEFAULT));
        let (mut root, mut standing) = (Relaxation::new(&network), Standing::new(&game));
        let effort = RoundEffort { iterations: 60, separation: 1.0 };
        (0..6).for_each(|_| root.round(&network, 0, effort).unwrap());
        standing.accept(&game, &best_forest(&game).1);
        if root.is_closed(&network, standing.profit()) {
            let mut tree = BranchTree::new(root, None);
            assert!(tree.bound().is_some());
            assert_eq!((tree.expand_batch(&network, &mut standing), tree.bound()), (Ok(1), None));
            closed += 1;
        }
    }
    assert!(closed > 10, "{closed}");
}
