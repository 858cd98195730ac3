//! The whole search under random tunings.

use std::collections::BTreeMap;

use stackmst_graph::{Game, Units};
use stackmst_runtime::{Halt, Limits};
use stackmst_testkit::{best_forest, varied_games};

use super::{MOST_WORK, assert_encloses, dense_games, events, stopping_at};
use crate::context::Event;
use crate::{Search, Standing, Tuning};

/// Steps until the search ends, and checks the standing after each.
fn run<'a>(
    mut search: Search<'a>,
    best: Units,
    most_work: u64,
) -> (Search<'a>, Standing, Result<(), Halt>) {
    let game = search.context.game;
    let (mut standing, mut result) = (Standing::new(game), Ok(()));
    while result.is_ok() && !standing.is_proven() && standing.effort().work < most_work {
        let before = (standing.profit(), standing.bound());
        result = search.step(&mut standing);
        assert_encloses(game, &standing, best);
        assert!(standing.profit() >= before.0 && standing.bound() <= before.1);
    }
    (search, standing, result)
}

fn games(small: usize, dense: usize) -> impl Iterator<Item = (Game, Units)> {
    let solved = |game: Game| {
        let best = best_forest(&game).0;
        (game, best)
    };
    varied_games(small).map(solved).chain(dense_games(dense))
}

#[test]
fn any_tuning_encloses_the_optimum_and_every_path_is_taken() {
    let (mut reached, mut winners) = (BTreeMap::new(), BTreeMap::new());
    for ((game, best), number) in games(200, 40).zip(0..) {
        for seed in 3 * number..3 * number + 3 {
            let limits = Limits::default();
            let search = Search::new(&game, None, &limits).with_tuning(Tuning::random(seed));
            let (search, standing, result) = run(search, best, MOST_WORK);
            assert_eq!(result, Ok(()));
            events(&search.context)
                .into_iter()
                .for_each(|event| *reached.entry(event).or_insert(0) += 1);
            let winner = standing.effort().method.filter(|_| standing.is_proven());
            *winners.entry(winner.map(|method| method.to_string())).or_insert(0) += 1;
        }
    }
    // A count seldom wins on games so small. The tests of splits and of components reach it.
    let is_missed = |event: &&Event| !reached.contains_key(event) && **event != Event::CountSplit;
    let missed: Vec<_> = Event::ALL.iter().filter(is_missed).collect();
    assert_eq!(missed, [&Event::TablesDropped], "{reached:?}");
    for method in ["fixed-price", "lazy-price", "relaxation", "branch-and-bound"] {
        assert!(winners[&Some(method.to_string())] >= 5, "{winners:?}");
    }
}

#[test]
fn a_stop_at_any_point_leaves_the_optimum_enclosed() {
    let mut stops = 0;
    for ((game, best), seed) in games(60, 30).zip(0..) {
        for look in [seed % 7, 10 + seed, 60 + 7 * seed] {
            let (limits, tuning) = (stopping_at(look), Tuning::random((seed + 1000 * look) as u64));
            let (_, _, result) =
                run(Search::new(&game, None, &limits).with_tuning(tuning), best, MOST_WORK);
            stops += usize::from(matches!(result, Err(Halt::Stop(_))));
        }
    }
    assert!(stops > 80, "{stops}");
}

#[test]
fn with_little_memory_the_tables_give_way_or_the_search_says_so() {
    let (mut rescued, mut refused) = (0, 0);
    for ((game, best), seed) in dense_games(40).zip(0..) {
        let limits = Limits::default().with_memory([1, 20_000, 30_000][seed as usize % 3]);
        let tuning =
            Tuning { few_costs: 100, least_cut_weight: 0.01, even_gap: 0.01, ..Tuning::DEFAULT };
        let (search, _, result) =
            run(Search::new(&game, None, &limits).with_tuning(tuning), best, 10 * MOST_WORK);
        let dropped = events(&search.context).contains(&Event::TablesDropped);
        assert!(result == Ok(()) || result == Err(Halt::Memory) && dropped);
        rescued += usize::from(dropped && result.is_ok());
        refused += usize::from(result.is_err());
    }
    assert!(rescued >= 3 && refused >= 3, "{rescued} {refused}");
}

#[test]
fn a_limit_on_work_stops_at_the_same_standing_on_any_threads() {
    let (mut stopped, mut with_cuts) = (0, 0);
    for ((game, best), seed) in dense_games(24).zip(0..) {
        let limit = [2_000, 20_000, MOST_WORK][seed as usize % 3];
        let [one, three] = [1, 3].map(|threads| {
            let limits = Limits::default().with_threads(threads);
            let mut search = Search::new(&game, None, &limits).with_tuning(Tuning::random(seed));
            let mut standing = Standing::new(&game);
            while !standing.is_proven() && standing.effort().work < limit {
                let left = limit - standing.effort().work;
                search.step_within(&mut standing, left).unwrap();
            }
            assert_encloses(&game, &standing, best);
            assert!(search.root_bound().is_none_or(|bound| bound >= standing.bound()));
            let counts = (standing.effort().work, search.cuts(), search.root_bound());
            (standing.bought().to_vec(), standing.bound(), counts)
        });
        assert_eq!(one, three, "{seed}");
        stopped += usize::from(one.1 > best);
        with_cuts += usize::from(one.2.1 > 0);
    }
    assert!(stopped >= 3 && with_cuts >= 3, "{stopped} {with_cuts}");
}
