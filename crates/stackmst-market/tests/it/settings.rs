//! Limits, starts, threads, progress and checkpoints.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use stackmst::{Cost, Engine, Settings, Solution, SolveError, Stats, Status, Stop, Ties};
use stackmst_market::{Error, Market, MarketError, solve};
use stackmst_testkit::Rule;
use stackmst_testkit::market::{Shape, random_market};

use crate::{Game, hard, one_thread, proven};

fn large(customers: usize) -> Game {
    let costs = Vec::from_iter((10..60).map(|cost| 2 * cost));
    random_market(Shape { vertices: 60, blue: 130, customers, costs: &costs }, &[], 1)
}

fn without_stats(mut solution: Solution) -> Solution {
    solution.stats = Stats::default();
    solution
}

#[test]
fn a_stop_at_any_point_encloses_the_optimum_and_has_a_proof() {
    let (mut stopped, mut in_tree) = (0, 0);
    for seed in 0..12 {
        let game = hard(seed);
        let (best, ..) = proven(&game, &one_thread().build().unwrap());
        for part in 1..5 {
            let settings = one_thread().work_limit(1 + best.stats.work * part / 5).build().unwrap();
            let (solution, _, shown) = proven(&game, &settings);
            assert!(solution.objective() <= best.objective() && best.upper_bound <= shown);
            let is_stopped = solution.status == Status::Feasible(Stop::WorkLimit);
            stopped += usize::from(is_stopped);
            in_tree += usize::from(is_stopped && solution.stats.nodes > 0);
        }
    }
    assert!(stopped > 20 && in_tree > 2, "{stopped} {in_tree}");
}

#[test]
fn threads_change_no_result() {
    for (game, work) in [(hard(1), u64::MAX), (hard(2), u64::MAX), (large(3), 3_000_000)] {
        let [one, three] = [1, 3].map(|threads| {
            let settings = Settings::builder().threads(threads).work_limit(work).build().unwrap();
            without_stats(solve(&game.0, &game.1, &settings).unwrap())
        });
        assert_eq!(one, three);
    }
}

#[test]
fn every_limit_gives_prices_and_a_proven_bound() {
    let game = large(4);
    for (settings, stop) in [
        (one_thread().time_limit(Duration::ZERO), Stop::TimeLimit),
        (one_thread().cancel(Arc::new(AtomicBool::new(true))), Stop::Interrupt),
        (one_thread().gap(40.0), Stop::Gap),
        (one_thread().memory_limit(200_000), Stop::MemoryLimit),
    ] {
        let (solution, ..) = proven(&game, &settings.build().unwrap());
        assert_eq!(solution.status, Status::Feasible(stop));
        assert!(solution.revenue > Cost::ZERO && solution.gap_percent() < 60.0, "{stop}");
    }
}

#[test]
fn the_result_earns_no_less_than_its_start() {
    for seed in 0..20 {
        let (instance, market) = hard(seed);
        let best = solve(&instance, &market, &one_thread().build().unwrap()).unwrap();
        let lower =
            |(edge, price): (_, Cost)| (edge, price.checked_sub("0.001".parse().unwrap()).unwrap());
        let start =
            one_thread().start(best.offers().map(lower).collect()).time_limit(Duration::ZERO);
        assert_eq!(solve(&instance, &market, &start.build().unwrap()).unwrap().profit, best.profit);
    }
}

#[test]
fn progress_and_checkpoints_speak_of_the_whole_market() {
    for customers in [1, 3] {
        let (instance, market) = large(customers);
        let mut all = market.customers().to_vec();
        all[0].weight = 1000.into();
        let market = Market::new(&instance, all).unwrap();
        let (bounds, saved) = (Arc::new(Mutex::new(Vec::new())), Arc::new(Mutex::new(Vec::new())));
        let (report, save) = (Arc::clone(&bounds), Arc::clone(&saved));
        let settings = one_thread()
            .work_limit(1_000_000)
            .on_progress(move |progress| report.lock().unwrap().push(progress.upper_bound))
            .on_checkpoint(move |_, solution| save.lock().unwrap().push(solution.clone()));
        let solution = solve(&instance, &market, &settings.build().unwrap()).unwrap();
        let (bounds, saved) = (bounds.lock().unwrap(), saved.lock().unwrap());
        assert!(!bounds.is_empty() && bounds.iter().all(|&bound| bound >= solution.upper_bound));
        assert!(saved.len() > 1 && saved.last() == Some(&solution));
        for own in saved.iter() {
            let bills = market.follow(&instance, own.offers(), Ties::Leader).unwrap();
            assert_eq!((Some(bills.profit), customers), (own.profit, own.customers.len()));
        }
    }
}

#[test]
fn a_forced_engine_and_a_budget_take_one_customer_only() {
    let shape = |customers| Shape { vertices: 5, blue: 6, customers, costs: &[2, 4, 6] };
    let forced = one_thread().engine(Engine::Exhaustive).build().unwrap();
    let [one, two] = [1, 2].map(|customers| random_market(shape(customers), &[], 0));
    assert_eq!(solve(&one.0, &one.1, &forced).unwrap().stats.engine, "exhaustive");
    assert!(matches!(
        solve(&two.0, &two.1, &forced),
        Err(Error::Solve(SolveError::NotApplicable { .. }))
    ));
    let (instance, market) = random_market(shape(2), &[Rule::Budget], 0);
    assert_eq!(solve(&instance, &market, &Settings::default()), Err(MarketError::Budget.into()));
}
