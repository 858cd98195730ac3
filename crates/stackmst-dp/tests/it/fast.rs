//! The fixed-price and lazy-price engines, their plans, and the evaluator's limits.

use stackmst_dp::{Halt, Layout, Limits, Menu, Optimum, Tables, exhaustive, i_matrix};
use stackmst_graph::{Game, InstanceBuilder, Level};
use stackmst_testkit::{
    Dice, banded_instance, games_of, small_games, varied_games, varied_instance,
};

fn both(layout: &Layout, limits: &Limits) -> [Optimum; 2] {
    [Tables::fixed_price, Tables::lazy_price].map(|prepare| {
        let found = prepare(layout.clone(), limits).unwrap().run(u64::MAX).unwrap();
        assert_eq!(layout.game().revenue(&found.bought), Some(found.revenue));
        assert_eq!(layout.game().profit(&found.bought), Some(found.profit));
        found
    })
}

fn random_layout(game: &Game, seed: u64) -> Layout {
    let mut order: Vec<u32> = (0..game.vertex_count() as u32).collect();
    Dice::new(seed).shuffle(&mut order);
    Layout::from_order(game, &order).unwrap()
}

fn largest(vertices: usize, blue: usize, costs: usize, reach: usize) -> Layout {
    let games = games_of(&banded_instance(5, vertices, blue, costs, reach));
    Layout::greedy(games.iter().max_by_key(|game| game.blue().len()).unwrap(), &Limits::default())
        .unwrap()
}

#[test]
fn both_agree_with_exhaustive_search_on_any_layout() {
    let limits = Limits::default();
    for (game, seed) in varied_games(900).zip(0..) {
        let best = exhaustive(&game, &limits).unwrap().profit;
        let mut improved = random_layout(&game, !seed);
        improved.improve(f64::INFINITY, 20_000, &limits).unwrap();
        for layout in
            [Layout::greedy(&game, &limits).unwrap(), random_layout(&game, seed), improved]
        {
            assert_eq!(both(&layout, &limits).map(|found| found.profit), [best; 2], "seed {seed}");
        }
    }
}

#[test]
fn both_agree_on_games_too_large_for_exhaustive_search() {
    let limits = Limits::default();
    for seed in 0..60 {
        let costs = [2, 4, 9, 25][seed as usize % 4];
        for game in games_of(&banded_instance(seed, 40, 55, costs, 3 + seed as usize % 3)) {
            let mut layout = Layout::greedy(&game, &limits).unwrap();
            let [fixed, lazy] = both(&layout, &limits);
            assert_eq!(fixed.revenue, lazy.revenue, "seed {seed}");
            if costs == 2 {
                assert_eq!(
                    i_matrix(layout.game(), layout.plan(), &limits).unwrap().revenue,
                    lazy.revenue
                );
            }
            let before = layout.predicted_work();
            layout.improve(f64::INFINITY, 100_000, &limits).unwrap();
            assert!(layout.predicted_work() <= before);
            assert_eq!(
                both(&layout, &limits).map(|found| found.revenue),
                [lazy.revenue; 2],
                "seed {seed}"
            );
        }
    }
}

#[test]
fn both_agree_on_larger_games_with_own_costs_and_any_spread() {
    let limits = Limits::default();
    for seed in 0..72 {
        for game in games_of(&varied_instance(seed, 24, 45, 3 + seed as usize % 3)) {
            let [fixed, lazy] = both(&Layout::greedy(&game, &limits).unwrap(), &limits);
            assert_eq!(fixed.profit, lazy.profit, "seed {seed}");
        }
    }
}

#[test]
fn a_layout_carries_over_to_another_game() {
    let (limits, games) = (Limits::default(), varied_games(150).collect::<Vec<Game>>());
    for pair in games.windows(2) {
        let counterpart =
            |edge| (edge % 4 > 0 && (edge as usize) < pair[1].blue().len()).then_some(edge);
        let carried = Layout::greedy(&pair[0], &limits).unwrap().carried_to(&pair[1], counterpart);
        let best = exhaustive(&pair[1], &limits).unwrap().profit;
        assert_eq!(both(&carried, &limits).map(|found| found.profit), [best; 2]);
    }
}

#[test]
fn rewiring_never_widens_an_order() {
    let mut narrower = 0;
    for (game, seed) in small_games(300).zip(0..) {
        let mut order: Vec<u32> = (0..game.vertex_count() as u32).collect();
        Dice::new(seed).shuffle(&mut order);
        let graph = stackmst_treedec::Graph::new(game.vertex_count(), game.edges());
        let given =
            stackmst_treedec::TreeDecomposition::from_order(&graph, &order).unwrap().width();
        let rewired = Layout::from_order(&game, &order).unwrap().plan().width();
        assert!(rewired <= given);
        narrower += usize::from(rewired < given);
    }
    assert!(narrower > 30, "{narrower}");
}

/// The best profit when each edge sells at one level of its menu, or not at all.
fn best_from_menus(
    game: &Game,
    menus: &[Menu],
    chosen: &mut Vec<(u32, Level)>,
    edge: usize,
) -> Option<i128> {
    let Some(menu) = menus.get(edge) else {
        let caps = game.price_levels(&chosen.iter().map(|sale| sale.0).collect::<Vec<u32>>())?;
        let fits = chosen.iter().zip(caps).all(|(sale, cap)| sale.1 <= cap);
        return fits.then(|| {
            chosen.iter().map(|sale| game.costs()[sale.1 as usize] - game.own_cost(sale.0)).sum()
        });
    };
    let mut best = if menu.forced { None } else { best_from_menus(game, menus, chosen, edge + 1) };
    for &level in &menu.levels {
        chosen.push((edge as u32, level));
        best = best.max(best_from_menus(game, menus, chosen, edge + 1));
        chosen.pop();
    }
    best
}

#[test]
fn menus_agree_with_trying_every_choice() {
    let (limits, mut infeasible) = (Limits::default(), 0);
    for (game, seed) in varied_games(400).zip(0..).filter(|(game, _)| game.blue().len() <= 8) {
        let mut dice = Dice::new(seed);
        let menu = |&[a, b]: &[u32; 2]| {
            let mut menu = Menu::default();
            menu.levels
                .extend((0..2).map(|_| 1 + dice.below(game.bottleneck(a, b) as usize) as Level));
            menu.levels.sort_unstable();
            menu.forced = dice.below(3) == 0;
            menu
        };
        let menus: Vec<Menu> = game.blue().iter().map(menu).collect();
        let expected = best_from_menus(&game, &menus, &mut Vec::new(), 0).ok_or(Halt::Infeasible);
        let found =
            Tables::from_menus(random_layout(&game, seed), menus, &limits).unwrap().run(u64::MAX);
        assert_eq!(found.map(|found| found.profit), expected, "seed {seed}");
        infeasible += usize::from(expected.is_err());
    }
    assert!(infeasible > 3, "{infeasible}");
}

#[test]
fn pauses_and_threads_change_nothing() {
    for (layout, lazy) in [(largest(60, 150, 6, 7), false), (largest(13, 39, 1000, 13), true)] {
        let prepare = if lazy { Tables::lazy_price } else { Tables::fixed_price };
        let (one, three) = (Limits::default(), Limits::default().with_threads(3));
        let whole = prepare(layout.clone(), &one).unwrap().run(u64::MAX).unwrap();
        assert!(whole.largest_table > 400, "{whole:?}");
        let paused = [&one, &three].map(|limits| {
            let mut tables = prepare(layout.clone(), limits).unwrap();
            let allowances = (1..).map(|step| step * whole.work / 7);
            allowances
                .map(|allowance| (allowance, tables.run(allowance)))
                .find(|run| run.1 != Err(Halt::Budget))
                .unwrap()
        });
        assert_eq!(paused[0], paused[1]);
        assert!(paused[0].0 >= whole.work);
        assert_eq!(paused[0].1, Ok(whole));
    }
}

#[test]
fn a_join_that_pauses_goes_on_where_it_was() {
    // In a small dense game, one join is most of the work.
    for vertices in 11..14 {
        let (layout, limits) = (largest(vertices, 3 * vertices, 1000, vertices), Limits::default());
        let prepare = || Tables::lazy_price(layout.clone(), &limits).unwrap();
        let (whole, mut tables) = (prepare().run(u64::MAX), prepare());
        let last =
            (0..40).map(|bits| tables.run((2 << bits) - 1)).find(|run| *run != Err(Halt::Budget));
        assert_eq!(last, Some(whole));
    }
}

#[test]
fn limits_end_a_run() {
    let layout = largest(60, 150, 6, 7);
    let run = |limits: Limits| {
        Tables::fixed_price(layout.clone(), &limits).unwrap().run(u64::MAX).unwrap_err()
    };
    assert_eq!(run(Limits::default().with_memory(10_000)), Halt::Memory);
    let over = Limits::default().with_deadline(Some(std::time::Instant::now()));
    assert_eq!(run(over), Halt::Stop(stackmst_graph::Stop::TimeLimit));
}

#[test]
fn a_long_plan_needs_no_deep_stack() {
    // A red path and a blue edge over every two steps: one block, and a plan like a path.
    let (mut builder, length) = (InstanceBuilder::new(), 30_000);
    for v in 1..length {
        builder.red(&(v - 1).to_string(), &v.to_string(), 3.into()).unwrap();
        if v > 1 {
            builder.blue(&(v - 2).to_string(), &v.to_string()).unwrap();
        }
    }
    let game = games_of(&builder.build().unwrap()).remove(0);
    let solve =
        move || both(&Layout::greedy(&game, &Limits::default()).unwrap(), &Limits::default());
    let found =
        std::thread::Builder::new().stack_size(128 << 10).spawn(solve).unwrap().join().unwrap();
    assert_eq!(found.map(|found| found.revenue), [3 * (length - 2); 2]);
}
