//! A budget against exhaustive search, its proofs, and its curve.

use stackmst::*;
use stackmst_testkit::{
    Rule as Given, Spread, awkward_instance, banded_instance, best_price_list, optimum,
    tiny_ruled_instance, with_rules, with_spread,
};

/// Solves with a proof, and checks both.
fn proven(instance: &Instance, settings: SettingsBuilder) -> (Solution, Vec<u8>) {
    let (solution, proof) = solve_with_proof(instance, &settings.build().unwrap()).unwrap();
    let reply = follow(instance, solution.offers()).unwrap();
    assert_eq!((reply.profit, Some(reply.spent)), (solution.objective(), solution.spent));
    assert!(solution.spent <= instance.rules().budget);
    let mut file = Vec::new();
    proof.write(&mut file).unwrap();
    assert_eq!(
        check_proof(instance, &file[..]).map(|own| own.upper_bound),
        Ok(solution.upper_bound)
    );
    (solution, file)
}

fn with_budget(instance: &Instance, budget: Cost) -> Instance {
    let (mut other, mut rules) = (instance.clone(), instance.rules().clone());
    rules.budget = Some(budget);
    other.set_rules(rules).unwrap();
    other
}

/// With own costs for an odd seed. Short reaches make several blocks, and parallel edges.
fn game(seed: u64, vertices: usize, blue: usize) -> Instance {
    let spread = [Spread::Small, Spread::Distinct, Spread::Close][seed as usize % 3];
    let plain = banded_instance(seed, vertices, blue, 1, 2 + seed as usize % 4);
    let rules = &[Given::Budget, Given::OwnCosts][..1 + seed as usize % 2];
    with_rules(with_spread(&plain, spread, seed), rules, seed)
}

#[test]
fn agrees_with_a_search_over_all_price_lists_under_any_rules() {
    for seed in 0..250 {
        let instance =
            tiny_ruled_instance(&[&Given::mix(seed)[..], &[Given::Budget]].concat(), seed);
        let (solution, _) = proven(&instance, Settings::builder());
        let found = (solution.status, solution.upper_bound);
        assert_eq!(found, (Status::Optimal, best_price_list(&instance)), "seed {seed}");
    }
}

#[test]
fn agrees_with_a_search_over_forests_and_proves_nothing_of_a_larger_budget() {
    let (mut split, mut several_blocks) = (0, 0);
    for seed in 0..150 {
        let instance = match seed % 5 {
            0 => with_rules(awkward_instance(seed), &[Given::Budget], seed),
            _ => game(seed, 9, 9),
        };
        let (solution, proof) = proven(&instance, Settings::builder());
        let found = (solution.status, solution.upper_bound);
        assert_eq!(found, (Status::Optimal, optimum(&instance)), "seed {seed}");
        split += usize::from(solution.stats.nodes > 1);
        several_blocks += usize::from(solution.stats.blocks > 1);
        let richer =
            with_budget(&instance, instance.rules().budget.unwrap().checked_add(4.into()).unwrap());
        let best = solve(&richer, &Settings::default()).unwrap().upper_bound;
        assert!(check_proof(&richer, &proof[..]).ok().is_none_or(|own| own.upper_bound >= best));
    }
    assert!(split > 30 && several_blocks > 3, "{split} {several_blocks}");
}

#[test]
fn a_limit_leaves_a_proven_bound_and_the_threads_change_nothing() {
    let mut stopped = 0;
    for seed in 0..12 {
        let instance = game(seed, 24, 40);
        let best = solve(&instance, &Settings::default()).unwrap();
        for limit in [0, best.stats.work / 8, best.stats.work / 2] {
            let settings = |threads| Settings::builder().work_limit(limit).threads(threads);
            let [(one, _), (three, _)] = [1, 3].map(|threads| proven(&instance, settings(threads)));
            assert_eq!((&one.prices, one.upper_bound), (&three.prices, three.upper_bound));
            assert!(one.objective() <= best.objective() && best.upper_bound <= one.upper_bound);
            stopped += usize::from(one.status == Status::Feasible(Stop::WorkLimit));
        }
        let resumed = Settings::builder().work_limit(0).start(best.offers().collect());
        assert_eq!(proven(&instance, resumed).0.objective(), best.objective());
        let tuned = Settings::builder().tuning(Tuning::random(seed));
        assert_eq!(proven(&game(seed, 9, 14), tuned).0.status, Status::Optimal);
    }
    assert!(stopped > 24, "{stopped}");
}

#[test]
fn a_large_game_comes_close_to_its_bound_with_little_work() {
    let instance = with_budget(&game(4, 260, 400), 200.into());
    let (solution, _) = proven(&instance, Settings::builder().work_limit(2_000_000));
    assert!(solution.gap_percent() < 1.0, "{}", solution.gap_percent());
}

#[test]
fn each_corner_of_the_curve_is_the_optimum_of_its_budget() {
    let mut corners = 0;
    for seed in 0..30 {
        let instance = game(seed, 10, 14);
        let best = |budget| {
            solve(&with_budget(&instance, budget), &Settings::default()).unwrap().upper_bound
        };
        let BudgetCurve { points, stopped, .. } =
            budget_curve(&instance, &Settings::default()).unwrap();
        assert_eq!((points[0].spent, stopped), (Cost::ZERO, None));
        for point in &points {
            assert_eq!([point.profit, point.upper_bound], [best(point.spent); 2], "seed {seed}");
        }
        assert_eq!(points.last().unwrap().profit, best(1000.into()));
        corners += points.len();

        let hasty = budget_curve(&instance, &Settings::builder().work_limit(1500).build().unwrap());
        for point in hasty.unwrap().points {
            assert!((point.profit..=point.upper_bound).contains(&best(point.spent)), "seed {seed}");
        }
    }
    assert!(corners > 120, "{corners}");
}

#[test]
fn what_a_budget_lacks_is_named() {
    let whole = game(0, 5, 5);
    let (mut no_costs, mut no_budget) = (whole.clone(), whole.clone());
    no_costs.remove(Attribute::BuildCost);
    no_budget.set_rules(Rules::default()).unwrap();
    for (instance, engine, message) in [
        (no_costs, Engine::Auto, "a budget needs the build costs of the blue edges"),
        (no_budget, Engine::Auto, "build costs need a budget"),
        (
            whole,
            Engine::LazyPrice,
            "the lazy-price engine does not apply: it takes no budget; auto does",
        ),
    ] {
        let error =
            solve(&instance, &Settings::builder().engine(engine).build().unwrap()).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}
