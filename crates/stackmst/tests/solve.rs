//! `solve` against brute force, and its settings.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use stackmst::*;
use stackmst_testkit::{awkward_instance, banded_instance, optimum};
use stackmst_treedec::{Graph, decompose};

fn run(instance: &Instance, settings: SettingsBuilder) -> Solution {
    let mut solution = solve(instance, &settings.build().unwrap()).unwrap();
    let reply = follow(instance, solution.sold()).unwrap();
    assert_eq!(reply.revenue, solution.revenue);
    assert!(solution.sold().all(|(edge, _)| reply.bought.contains(&edge)));
    assert!(
        solution
            .prices
            .iter()
            .map(|price| price.edge)
            .eq(instance.blue_edges().map(|edge| edge.id))
    );
    assert_eq!(solution.status == Status::Optimal, solution.revenue == solution.upper_bound);
    solution.stats = Stats::default();
    solution
}

fn graph_of(instance: &Instance) -> Graph {
    Graph::new(
        instance.vertex_count(),
        instance.edges().map(|e| [e.u.index() as u32, e.v.index() as u32]),
    )
}

/// Far too wide for tables.
fn dense() -> Instance {
    banded_instance(3, 60, 500, 5, 60)
}

#[test]
fn every_engine_agrees_with_brute_force() {
    for seed in 0..500 {
        let instance = awkward_instance(seed);
        let best = optimum(&instance);
        for &engine in Engine::ALL.iter().filter(|&&engine| engine != Engine::SeriesParallel) {
            let solution = run(&instance, Settings::builder().engine(engine));
            assert_eq!(
                (solution.revenue, solution.status),
                (best, Status::Optimal),
                "seed {seed}, {engine}"
            );
        }
        let own = Settings::builder().decomposition(decompose(&graph_of(&instance)));
        assert_eq!(run(&instance, own).revenue, best, "seed {seed}");
    }
}

#[test]
fn the_thread_count_changes_nothing() {
    // Many blocks; large tables; and games on which the prover starts.
    for (vertices, blue, costs, reach) in
        [(3000, 2500, 9, 3), (80, 170, 5, 7), (16, 60, 3, 16), (40, 90, 1000, 7)]
    {
        let instance = banded_instance(1, vertices, blue, costs, reach);
        let [one, two, five] =
            [1, 2, 5].map(|threads| run(&instance, Settings::builder().threads(threads)));
        assert_eq!(one.status, Status::Optimal);
        assert!(one == two && one == five);
    }
}

#[test]
fn costs_beyond_64_bits_scale_the_optimum_exactly() {
    for (vertices, blue, costs, reach) in [(16, 60, 3, 16), (40, 90, 1000, 7)] {
        let (small, mut builder) =
            (banded_instance(2, vertices, blue, costs, reach), InstanceBuilder::new());
        let scaled = |cost: Cost| {
            Cost::from_units(cost.to_units(0).unwrap() * (10u128.pow(25) + 1), 20).unwrap()
        };
        for edge in small.edges() {
            let [u, v] = [edge.u, edge.v].map(|end| builder.vertex(small.name(end)).unwrap());
            let color = if let Color::Red(cost) = edge.color {
                Color::Red(scaled(cost))
            } else {
                Color::Blue
            };
            builder.edge(u, v, color).unwrap();
        }
        let large = run(&builder.build().unwrap(), Settings::builder());
        assert_eq!(large.revenue, scaled(run(&small, Settings::builder()).revenue));
    }
}

#[test]
fn each_limit_ends_in_an_answer_with_its_reason() {
    let instance = dense();
    let single = best_single_price(&instance).unwrap().revenue;
    for engine in [Engine::Auto, Engine::FixedPrice, Engine::LazyPrice, Engine::IMatrix] {
        let settings = || Settings::builder().engine(engine);
        for (settings, reason) in [
            (settings().time_limit(Duration::ZERO), Stop::TimeLimit),
            (settings().cancel(Arc::new(AtomicBool::new(true))), Stop::Interrupt),
            (settings().memory_limit(1), Stop::MemoryLimit),
            (settings().gap(60.0), Stop::Gap),
        ] {
            let solution = run(&instance, settings);
            assert_eq!(solution.status, Status::Feasible(reason), "{engine}");
            assert!(solution.revenue >= single && solution.gap_percent() <= 60.0);
        }
    }
}

#[test]
fn progress_narrows_and_can_cancel() {
    let (cancel, calls) = (Arc::new(AtomicBool::new(false)), AtomicUsize::new(0));
    let (flag, seen) = (Arc::clone(&cancel), Arc::new(std::sync::Mutex::new(Vec::new())));
    let log = Arc::clone(&seen);
    let watch = move |progress: &Progress| {
        log.lock().unwrap().push((progress.revenue, progress.upper_bound));
        flag.store(calls.fetch_add(1, Relaxed) >= 2, Relaxed);
    };
    let solution = run(&dense(), Settings::builder().cancel(cancel).on_progress(watch));
    assert_eq!(solution.status, Status::Feasible(Stop::Interrupt));
    let mut seen = seen.lock().unwrap().clone();
    seen.push((solution.revenue, solution.upper_bound));
    assert!(
        seen.len() > 3
            && seen.windows(2).all(|pair| pair[0].0 <= pair[1].0 && pair[0].1 >= pair[1].1)
    );
}

#[test]
fn a_result_is_never_worse_than_its_start() {
    for seed in 0..500 {
        let (instance, mut dice) = (awkward_instance(seed), stackmst_testkit::Dice::new(seed));
        let best = run(&instance, Settings::builder());
        let random =
            instance.blue_edges().map(|edge| (edge.id, Cost::from(dice.below(4) as u64))).collect();
        for start in [best.sold().collect::<Vec<_>>(), random] {
            let earned = follow(&instance, start.clone()).unwrap().revenue;
            let stopped =
                run(&instance, Settings::builder().start(start).time_limit(Duration::ZERO));
            assert!(
                earned <= stopped.revenue && best.revenue <= stopped.upper_bound,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    let instance = dense();
    let error =
        |settings: SettingsBuilder| solve(&instance, &settings.build().unwrap()).unwrap_err();
    for engine in [Engine::Exhaustive, Engine::SeriesParallel] {
        assert!(matches!(
            error(Settings::builder().engine(engine)),
            SolveError::NotApplicable { .. }
        ));
    }
    let red = EdgeId::new(0);
    assert_eq!(
        error(Settings::builder().start(vec![(red, 1.into())])),
        SolveError::Start(PriceError::NotBlue(red))
    );
    let other = decompose(&graph_of(&banded_instance(1, 60, 10, 5, 2)));
    assert!(matches!(
        error(Settings::builder().decomposition(other)),
        SolveError::Decomposition(_)
    ));
    assert_eq!(Settings::builder().threads(0).build().unwrap_err(), SettingsError::Threads);
    assert_eq!(Settings::builder().gap(f64::NAN).build().unwrap_err(), SettingsError::Gap);
}
