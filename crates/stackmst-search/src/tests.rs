//! Every heuristic, bound and reduction against exhaustive search, stopped at arbitrary points.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use stackmst_dp::{Halt, Limits, Tables, exhaustive};
use stackmst_graph::{Game, Units};
use stackmst_testkit::{banded_instance, games_of, small_games};

use crate::bands::{Bands, Deal};
use crate::branch::Tree;
use crate::local::{Explorer, Schedule, anneal, greedy};
use crate::prover::Prover;
use crate::relax::{Network, Relaxation};
use crate::subgame::Subgame;
use crate::{Search, Standing, plan_for};

fn optimum(game: &Game) -> (Units, Vec<u32>) {
    let limits = Limits::default();
    let found = exhaustive(game, &limits).unwrap();
    (found.revenue, found.bought)
}

/// Games whose relaxation has a gap, with the optimum of the tables.
fn dense_games() -> impl Iterator<Item = (Game, Units)> {
    (0..12)
        .flat_map(|seed| games_of(&banded_instance(seed, 11, 26, [4, 1000][seed as usize % 2], 11)))
        .map(|game| {
            let limits = Limits::default();
            let mut tables =
                Tables::fixed_price(plan_for(&game, None, &limits).unwrap(), &limits).unwrap();
            let best = tables.run(u64::MAX).unwrap().revenue;
            (game, best)
        })
}

/// Limits that end at the given look at them.
fn stopping_at(look: usize) -> Limits {
    let (flag, looks) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
    let limits = Limits::default().with_cancel(Some(Arc::clone(&flag)));
    limits.with_heartbeat(move |_| flag.store(looks.fetch_add(1, Relaxed) >= look, Relaxed))
}

fn assert_encloses(game: &Game, standing: &Standing, best: Units) {
    assert_eq!(game.revenue(standing.bought()), Some(standing.revenue()));
    assert!((standing.revenue()..=standing.bound()).contains(&best), "{standing:?} {best}");
}

#[test]
fn annealing_returns_forests_and_nearly_always_the_best() {
    let mut hits = 0;
    for (game, seed) in small_games(100).zip(0..) {
        let start = greedy(&game);
        let run =
            |heat| anneal(&game, &start, Schedule { heat, work: 3000, seed }, &Limits::default());
        let (cold, warm) = (game.revenue(&run(0.0)).unwrap(), game.revenue(&run(0.1)).unwrap());
        let best = optimum(&game).0;
        assert!(game.revenue(&start).unwrap() <= cold && cold.max(warm) <= best);
        hits += usize::from(cold.max(warm) == best);
    }
    assert!(hits >= 90, "{hits}");
}

#[test]
fn a_subgame_earns_no_less_than_a_forest_on_its_menus() {
    for game in small_games(150) {
        let (best, bought) = optimum(&game);
        let mut subgame = Subgame::new(&game);
        subgame.allow_forest(&greedy(&game));
        subgame.allow_forest(&bought);
        bought.iter().step_by(2).for_each(|&edge| subgame.force(edge));
        let found = subgame.solve(u64::MAX, &mut 0, &Limits::default()).unwrap().unwrap();
        assert_eq!(game.revenue(&found), Some(best));
    }
}

#[test]
fn the_games_of_a_deal_earn_at_least_the_optimum() {
    let (limits, mut above) = (Limits::default(), 0);
    for (game, seed) in small_games(150).zip(0..) {
        let total = |deal: Deal| -> Units {
            (0..deal.games)
                .map(|number| deal.solve(&game, number, u64::MAX, &limits).unwrap().0)
                .sum()
        };
        let (best, bound) =
            (optimum(&game).0, total(Deal { games: 1 + seed % 4, costs: 1 + seed % 3 }));
        assert!(bound >= best, "{bound} {best}");
        assert_eq!(total(Deal { games: 1, costs: 1 << 40 }), best);
        above += usize::from(bound > best);
    }
    assert!(above > 20, "{above}");
}

#[test]
fn bands_tighten_the_bound_and_can_stop_anywhere() {
    let mut tightened = 0;
    for seed in 0..12 {
        for game in games_of(&banded_instance(seed, 50, 70, 100_000, 3)) {
            let limits = Limits::default();
            let layout = plan_for(&game, None, &limits).unwrap();
            let best = Tables::lazy_price(layout, &limits).unwrap().run(u64::MAX).unwrap().revenue;
            let limits = stopping_at(if seed % 2 == 0 { usize::MAX } else { 9 * seed as usize });
            let (mut bands, mut standing) = (Bands::new(100), Standing::new(&game));
            standing.offer_quick(&game);
            for _ in 0..10 {
                let _ = bands.advance(&game, 100_000, &mut standing, &limits);
                assert_encloses(&game, &standing, best);
            }
            tightened += usize::from(standing.bound() < game.upper_bound());
        }
    }
    assert!(tightened >= 4, "{tightened}");
}

#[test]
fn the_relaxation_never_cuts_off_a_better_forest() {
    let (limits, mut forced, mut tight) = (Limits::default(), 0, 0);
    for (game, seed) in small_games(150).zip(0..) {
        let ((best, bought), network) = (optimum(&game), Network::new(&game));
        let (prices, mut relaxation) =
            (game.price_levels(&bought).unwrap(), Relaxation::new(&network));
        let grain = network.to_revenue(network.target(0));
        for round in 0..12 {
            relaxation.separate(&network, &limits).unwrap();
            relaxation
                .improve(&network, (best - grain).max(0), 1 + (seed + 37 * round) % 120, &limits)
                .unwrap();
            assert!(network.to_revenue(relaxation.bound) >= best);
            for (&edge, price) in bought.iter().zip(&prices) {
                let window = relaxation.domain.window(edge as usize);
                assert!((window.low..=window.high).contains(price));
            }
            assert!(relaxation.domain.forced_edges().iter().all(|edge| bought.contains(edge)));
        }
        forced += relaxation.domain.forced_edges().len();
        tight += usize::from(network.to_revenue(relaxation.bound) * 100 <= best * 102);
    }
    assert!(forced > 50 && tight > 120, "{forced} {tight}");
}

#[test]
fn branching_alone_ends_at_the_optimum_with_any_memory() {
    let small = small_games(60).map(|game| (optimum(&game).0, game));
    for ((best, game), seed) in
        small.chain(dense_games().take(4).map(|(game, best)| (best, game))).zip(0..)
    {
        // Without memory there are no cuts, so only the small games get none.
        let limits =
            Limits::default().with_memory(if seed < 60 && seed % 2 == 0 { 1 } else { u64::MAX });
        let (network, mut standing) = (Network::new(&game), Standing::new(&game));
        let mut tree = Tree::new(Relaxation::new(&network));
        while !standing.is_proven() {
            tree.advance(&network, &mut standing, &limits).unwrap();
            assert_encloses(&game, &standing, best);
        }
    }
}

#[test]
fn the_prover_alone_ends_at_the_optimum_on_any_threads() {
    for (game, best) in dense_games() {
        let forests = [1, 2].map(|threads| {
            let limits = Limits::default().with_threads(threads);
            let (mut prover, mut standing) = (Prover::new(&game, &limits), Standing::new(&game));
            while !standing.is_proven() {
                prover.advance(20_000, &mut standing).unwrap();
                assert_encloses(&game, &standing, best);
            }
            standing.bought().to_vec()
        });
        assert_eq!(forests[0], forests[1]);
    }
}

#[test]
fn a_stop_at_any_point_leaves_the_optimum_enclosed() {
    let mut stops = 0;
    let small = small_games(40).map(|game| (optimum(&game).0, game));
    for ((best, game), seed) in small.chain(dense_games().map(|(game, best)| (best, game))).zip(0..)
    {
        for look in [seed % 7, 20 + 3 * seed, 150 + 11 * seed] {
            for method in 0..3 {
                let (limits, mut standing) = (stopping_at(look), Standing::new(&game));
                let (mut search, mut prover) =
                    (Search::new(&game, None, &limits), Prover::new(&game, &limits));
                let (mut explorer, mut result) = (Explorer::new(&game, &limits), Ok(()));
                while result.is_ok() && !standing.is_proven() {
                    result = match method {
                        0 => search.step(&mut standing),
                        1 => prover.advance(5_000, &mut standing),
                        _ => explorer.explore(None, &mut standing).map(drop),
                    };
                }
                stops += usize::from(matches!(result, Err(Halt::Stop(_))));
                assert_encloses(&game, &standing, best);
            }
        }
    }
    assert!(stops > 150, "{stops}");
}
