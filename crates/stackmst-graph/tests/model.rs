//! Pricing, bounds and presolve against brute force, and the edge cases of the model.

use stackmst_graph::*;
use stackmst_testkit::{awkward_instance, optimum, small_games};

fn best_forest(game: &Game) -> (Units, Vec<u32>) {
    let blue = game.blue().len() as u32;
    let forests = (0..1u32 << blue).map(|set| (0..blue).filter(|e| set >> e & 1 == 1).collect());
    forests.filter_map(|bought: Vec<u32>| Some((game.revenue(&bought)?, bought))).max().unwrap()
}

fn red_costs(instance: &Instance) -> Vec<Cost> {
    let red = instance.edges().filter_map(|edge| match edge.color {
        Color::Red(cost) => Some(cost),
        Color::Blue => None,
    });
    let mut costs: Vec<Cost> = red.chain(instance.max_price()).collect();
    costs.sort();
    costs.dedup();
    costs
}

#[test]
fn lemma_1_finds_the_best_of_all_price_lists() {
    for instance in (0..400).map(awkward_instance).filter(|i| i.blue_edges().count() <= 4) {
        let costs = red_costs(&instance);
        let choices = costs.len() + 1;
        let revenue = |list: usize| {
            let prices = instance.blue_edges().zip(0..).filter_map(|(edge, place)| {
                Some((edge.id, *costs.get(list / choices.pow(place) % choices)?))
            });
            follow(&instance, prices).unwrap().revenue
        };
        let lists = choices.pow(instance.blue_edges().count() as u32);
        assert_eq!((0..lists).map(revenue).max().unwrap(), optimum(&instance));
    }
}

#[test]
fn presolve_keeps_the_optimum_and_maps_it_back() {
    for seed in 0..1500 {
        let instance = awkward_instance(seed);
        let presolved = Presolved::new(&instance).unwrap();
        let best: Vec<_> = presolved.blocks().iter().map(|b| best_forest(b.game())).collect();
        let total = presolved.settled_revenue() + best.iter().map(|b| b.0).sum::<Units>();
        assert_eq!(presolved.decimal(total), optimum(&instance), "seed {seed}");
        let prices = presolved.prices(best.iter().map(|b| &b.1[..])).unwrap();
        let sold: Vec<_> = prices.iter().filter_map(|p| Some((p.edge, p.price?))).collect();
        let reply = follow(&instance, sold.clone()).unwrap();
        assert_eq!(reply.revenue, presolved.decimal(total), "seed {seed}");
        assert!(sold.iter().all(|(edge, _)| reply.bought.contains(edge)), "seed {seed}");
    }
}

#[test]
fn the_best_single_price_beats_every_other() {
    for instance in (0..500).map(awkward_instance) {
        let at = |price| follow(&instance, instance.blue_edges().map(|e| (e.id, price))).unwrap();
        let best = best_single_price(&instance).unwrap();
        assert_eq!(at(best.price).revenue, best.revenue);
        assert!(red_costs(&instance).into_iter().all(|price| at(price).revenue <= best.revenue));
    }
}

#[test]
fn the_quick_bounds_enclose_the_optimum() {
    for game in small_games(150) {
        let best = best_forest(&game).0;
        assert!((1..=best).contains(&game.revenue(&game.single_price_forest()).unwrap()));
        assert!(best <= game.upper_bound());
    }
}

#[test]
fn rewiring_keeps_every_revenue() {
    for game in small_games(100) {
        let path = (1..game.vertex_count() as u32).map(|v| [v - 1, v]);
        assert_eq!(best_forest(&game.with_red_tree(path).unwrap()), best_forest(&game));
        assert!(game.with_red_tree(vec![[0, 1]; game.red().len()]).is_none());
    }
}

#[test]
fn a_blue_bridge_is_unbounded_until_prices_are_capped() {
    let mut builder = InstanceBuilder::new();
    builder.red("a", "b", 1.into()).unwrap();
    let bridge = builder.blue("b", "c").unwrap();
    let mut instance = builder.build().unwrap();
    assert_eq!(Presolved::new(&instance).unwrap_err().edges, [bridge]);
    assert_eq!(price_forest(&instance, &[bridge]), Err(PriceError::Unbounded(bridge)));
    instance.set_max_price(Some(9.into())).unwrap();
    assert_eq!(optimum(&instance), 9.into());
    assert_eq!(follow(&instance, [(bridge, 10.into())]).unwrap().revenue, Cost::ZERO);
}

#[test]
fn the_builder_refuses_what_could_overflow() {
    let mut builder = InstanceBuilder::new();
    assert_eq!(builder.clone().build().unwrap_err(), InstanceError::NoEdges);
    builder.red("a", "b", "1e20".parse().unwrap()).unwrap();
    let tiny: Cost = "1e-20".parse().unwrap();
    assert_eq!(builder.red("b", "c", tiny), Err(InstanceError::Precision(tiny)));
}

#[test]
fn petgraph_and_serde_round_trip() {
    let instance = awkward_instance(7);
    let back = Instance::from_petgraph(&instance.to_petgraph(), |&color| color).unwrap();
    assert!(back.edges().eq(instance.edges()));
    assert!(back.vertices().all(|v| back.name(v) == instance.name(v)));

    let revenue = "0.30000000000000004".parse().unwrap();
    let prices = vec![Price::new(EdgeId::new(1), Some(revenue)), Price::new(EdgeId::new(2), None)];
    let solution = Solution::new(Status::Feasible(Stop::Gap), revenue, 1.into(), prices);
    let text = serde_json::to_string(&solution).unwrap();
    assert_eq!(serde_json::from_str::<Solution>(&text).unwrap(), solution);
}
