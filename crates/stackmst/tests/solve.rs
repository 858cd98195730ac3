//! `solve` against brute force, and its settings.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use stackmst::*;
use stackmst_testkit::{
    awkward_instance, awkward_profit_instance, banded_instance, optimum, small_varied_instance,
};
use stackmst_treedec::{Graph, decompose};

fn run(instance: &Instance, settings: SettingsBuilder) -> Solution {
    let mut solution = solve(instance, &settings.build().unwrap()).unwrap();
    let reply = follow(instance, solution.sold()).unwrap();
    assert_eq!((reply.revenue, reply.profit), (solution.revenue, solution.objective()));
    assert_eq!(solution.profit.is_some(), instance.maximizes_profit());
    assert!(solution.sold().all(|(edge, _)| reply.bought.contains(&edge)));
    assert!(
        solution
            .prices
            .iter()
            .map(|price| price.edge)
            .eq(instance.blue_edges().map(|edge| edge.id))
    );
    assert_eq!(solution.status == Status::Optimal, reply.profit == solution.upper_bound.into());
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
    for seed in 0..600 {
        let kinds = [awkward_instance, awkward_profit_instance, small_varied_instance];
        let instance = kinds[[0, 1, 0, 1, 2][seed as usize % 5]](seed);
        let best = optimum(&instance);
        let is_narrow = decompose(&graph_of(&instance)).width() <= 2;
        for &engine in Engine::ALL.iter().filter(|&&own| own != Engine::SeriesParallel || is_narrow)
        {
            let solution = run(&instance, Settings::builder().engine(engine));
            assert_eq!(
                (solution.upper_bound, solution.status),
                (best, Status::Optimal),
                "seed {seed}, {engine}"
            );
        }
        let own = Settings::builder().decomposition(decompose(&graph_of(&instance)));
        assert_eq!(run(&instance, own).objective(), best.into(), "seed {seed}");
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
fn a_work_limit_stops_at_one_answer_on_any_threads() {
    let (wide, narrow) = (dense(), banded_instance(1, 600, 900, 9, 4));
    for (instance, engine, limit) in [
        (&wide, Engine::Auto, 600_000),
        (&narrow, Engine::Auto, 20_000),
        (&narrow, Engine::LazyPrice, 20_000),
    ] {
        let settings =
            |threads| Settings::builder().engine(engine).work_limit(limit).threads(threads);
        let [one, three] =
            [1, 3].map(|threads| solve(instance, &settings(threads).build().unwrap()).unwrap());
        assert_eq!(one.status, Status::Feasible(Stop::WorkLimit));
        assert_eq!((&one.prices, one.upper_bound), (&three.prices, three.upper_bound));
        assert!(one.stats.work == three.stats.work && one.stats.work >= limit);
        assert!(one.stats.best_seconds <= one.stats.seconds);
    }
}

#[test]
fn a_proof_does_not_depend_on_the_numbers_of_the_vertices() {
    let instance = banded_instance(4, 12, 20, 5, 4);
    let mut builder = InstanceBuilder::new();
    (0..12).rev().for_each(|name| _ = builder.vertex(&name.to_string()).unwrap());
    for edge in instance.edges() {
        let [u, v] = [edge.u, edge.v].map(|end| builder.vertex(instance.name(end)).unwrap());
        builder.edge(u, v, edge.color).unwrap();
    }
    let both = [instance, builder.build().unwrap()];
    for solved in &both {
        let (solution, proof) = solve_with_proof(solved, &Settings::default()).unwrap();
        let mut file = Vec::new();
        proof.write(&mut file).unwrap();
        for checked in &both {
            assert_eq!(check_proof(checked, &file[..]).unwrap().upper_bound, solution.revenue);
        }
    }

    // With the edges reversed, the same proof is one in the instance's own numbers, as older ones are.
    let mut reversed = InstanceBuilder::new();
    both[0].vertices().for_each(|vertex| _ = reversed.vertex(both[0].name(vertex)).unwrap());
    for edge in Vec::from_iter(both[0].edges()).into_iter().rev() {
        reversed.edge(edge.u, edge.v, edge.color).unwrap();
    }
    let (solution, proof) = solve_with_proof(&both[0], &Settings::default()).unwrap();
    let mut file = Vec::new();
    proof.write(&mut file).unwrap();
    assert_eq!(
        check_proof(&reversed.build().unwrap(), &file[..]).unwrap().upper_bound,
        solution.revenue
    );
}

/// A red path with a blue twin on each edge, and one blue edge from end to end.
fn ring(vertices: usize, has_own_costs: bool) -> Instance {
    let (mut dice, mut builder) = (stackmst_testkit::Dice::new(1), InstanceBuilder::new());
    for vertex in 1..vertices {
        let (u, v, cost) =
            ((vertex - 1).to_string(), vertex.to_string(), 2 + dice.below(1_000_000));
        builder.red(&u, &v, (cost as u64).into()).unwrap();
        let twin = builder.blue(&u, &v).unwrap();
        if has_own_costs {
            builder.own_cost(twin, (dice.below(cost / 2) as u64).into()).unwrap();
        }
    }
    builder.blue("0", &(vertices - 1).to_string()).unwrap();
    builder.build().unwrap()
}

/// A red star and a blue star on the same leaves.
fn stars(leaves: usize) -> Instance {
    let (mut dice, mut builder) = (stackmst_testkit::Dice::new(1), InstanceBuilder::new());
    for leaf in (0..leaves).map(|leaf| leaf.to_string()) {
        builder.red("red hub", &leaf, (1 + dice.below(1_000_000) as u64).into()).unwrap();
        builder.blue("blue hub", &leaf).unwrap();
    }
    builder.red("red hub", "blue hub", 2_000_000.into()).unwrap();
    builder.build().unwrap()
}

#[test]
fn long_rings_and_large_hubs_take_little_work_for_each_edge() {
    for instance in [ring(2000, false), ring(2000, true), stars(4000)] {
        let (solution, proof) = solve_with_proof(&instance, &Settings::default()).unwrap();
        assert!(solution.stats.work < 2000 * instance.edge_count() as u64, "{:?}", solution.stats);
        let mut file = Vec::new();
        proof.write(&mut file).unwrap();
        let shown = check_proof(&instance, &file[..]).unwrap().upper_bound;
        assert_eq!(solution.objective(), shown.into());
    }
}

#[test]
fn inspect_and_solve_tell_one_width_of_a_wide_game() {
    let instance = banded_instance(1, 400, 2000, 5, 400);
    let solution = solve(&instance, &Settings::builder().work_limit(1).build().unwrap()).unwrap();
    assert!(solution.stats.too_wide);
    assert_eq!(inspect(&instance).unwrap().width as u64, solution.stats.width);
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
    let (flag, seen) = (Arc::clone(&cancel), Arc::new(Mutex::new(Vec::new())));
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
fn checkpoints_are_checked_answers_that_only_improve() {
    let (cancel, seen) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let (flag, log) = (Arc::clone(&cancel), Arc::clone(&seen));
    let save = move |instance: &Instance, solution: &Solution| {
        assert_eq!(follow(instance, solution.sold()).unwrap().revenue, solution.revenue);
        assert_eq!(solution.status, Status::Feasible(Stop::Interrupt));
        let mut log = log.lock().unwrap();
        log.push((solution.revenue, solution.upper_bound));
        flag.store(log.len() >= 3, Relaxed);
    };
    let solution = run(&dense(), Settings::builder().cancel(cancel).on_checkpoint(save));
    let seen = seen.lock().unwrap();
    assert_eq!(seen.last(), Some(&(solution.revenue, solution.upper_bound)));
    assert!(seen.len() > 3 && seen[0] != seen[1]);
    assert!(seen.windows(2).all(|pair| pair[0].0 <= pair[1].0 && pair[0].1 >= pair[1].1));
}

#[test]
fn inspect_names_the_engine_of_the_hardest_block() {
    // A small, wider block with many costs hangs on a large one with few.
    let (mut builder, large) = (InstanceBuilder::new(), banded_instance(1, 600, 1500, 5, 4));
    for (prefix, part) in [("", large), ("x", banded_instance(2, 12, 40, 1000, 12))] {
        for edge in part.edges() {
            let name = |end: VertexId| format!("{prefix}{}", part.name(end));
            let [u, v] = [edge.u, edge.v].map(|end| builder.vertex(&name(end)).unwrap());
            builder.edge(u, v, edge.color).unwrap();
        }
    }
    let instance = builder.build().unwrap();
    let (found, stats) =
        (inspect(&instance).unwrap(), solve(&instance, &Settings::default()).unwrap().stats);
    assert_eq!((found.engine.name(), &*stats.engine), ("fixed-price", "fixed-price"));
    assert!(found.width > 4);
}

#[test]
fn a_result_is_never_worse_than_its_start() {
    for seed in 0..500 {
        let mut instance = [awkward_instance, awkward_profit_instance][seed as usize % 2](seed);
        let mut dice = stackmst_testkit::Dice::new(seed);
        // Random prices would not keep to it.
        instance.set_undercut(None).unwrap();
        let best = run(&instance, Settings::builder());
        let random =
            instance.blue_edges().map(|edge| (edge.id, Cost::from(dice.below(4) as u64))).collect();
        for start in [best.sold().collect::<Vec<_>>(), random] {
            let earned = follow(&instance, start.clone()).unwrap().profit;
            let stopped =
                run(&instance, Settings::builder().start(start).time_limit(Duration::ZERO));
            assert!(
                earned <= stopped.objective() && best.upper_bound <= stopped.upper_bound,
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
