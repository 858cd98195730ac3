//! Price rules against a search over all price lists, and their proofs.

use std::collections::HashSet;

use stackmst::*;
use stackmst_testkit::{
    Rule as Given, Spread, banded_instance, best_price_list, optimum, tiny_ruled_instance,
    with_rules, with_spread,
};

/// Solves, and checks all that a solution says of itself.
fn run(instance: &Instance, settings: SettingsBuilder) -> Solution {
    let solution = solve(instance, &settings.build().unwrap()).unwrap();
    instance.check_prices(solution.offers()).unwrap();
    let reply = follow(instance, solution.offers()).unwrap();
    assert_eq!((reply.revenue, reply.profit), (solution.revenue, solution.objective()));
    for price in &solution.prices {
        assert_eq!(price.bought(), reply.bought.contains(&price.edge));
        assert_eq!(price.binding.is_some(), instance.has_price_rules() && price.price.is_some());
    }
    solution
}

fn proof_of(instance: &Instance, settings: SettingsBuilder) -> (Solution, Vec<u8>) {
    let (solution, proof) = solve_with_proof(instance, &settings.build().unwrap()).unwrap();
    let mut file = Vec::new();
    proof.write(&mut file).unwrap();
    (solution, file)
}

fn shown(instance: &Instance, proof: &[u8]) -> Result<Cost, String> {
    check_proof(instance, proof).map(|checked| checked.upper_bound).map_err(|own| own.to_string())
}

const PROVERS: [Engine; 3] = [Engine::Auto, Engine::FixedPrice, Engine::LazyPrice];

#[test]
fn every_engine_agrees_with_a_search_over_all_price_lists() {
    let (mut bindings, mut lost, mut without_rival) = (HashSet::new(), 0, 0);
    for seed in 0..500 {
        let instance = tiny_ruled_instance(&Given::mix(seed), seed);
        let best = best_price_list(&instance);
        for engine in PROVERS.into_iter().chain([Engine::IMatrix, Engine::Exhaustive]) {
            let solution = run(&instance, Settings::builder().engine(engine));
            let found = (solution.upper_bound, solution.status);
            assert_eq!(found, (best, Status::Optimal), "seed {seed}, {engine}");
            bindings.extend(solution.prices.iter().filter_map(|price| price.binding));
            lost += solution.prices.iter().filter(|price| price.lost).count();
        }
        let (_, proof) =
            proof_of(&instance, Settings::builder().engine(PROVERS[seed as usize % 3]));
        assert_eq!(shown(&instance, &proof), Ok(best), "seed {seed}");
        let verdicts = review(&instance, [], Ties::Leader).unwrap();
        without_rival += verdicts.iter().filter(|verdict| verdict.limit.is_none()).count();
    }
    assert!(bindings.len() == 8 && lost > 60 && without_rival > 6, "{bindings:?} {without_rival}");
}

fn ruled(seed: u64, vertices: usize, blue: usize, reach: usize) -> Instance {
    let spread = [Spread::Small, Spread::Distinct, Spread::Close][seed as usize % 3];
    let plain = with_spread(&banded_instance(seed, vertices, blue, 1, reach), spread, seed);
    with_rules(plain, &Given::mix(seed), seed)
}

#[test]
fn games_of_any_spread_agree_with_a_search_over_forests() {
    for seed in 0..150 {
        let instance = ruled(seed, 7, 9, 4);
        let solution = run(&instance, Settings::builder().engine(PROVERS[seed as usize % 3]));
        assert_eq!(solution.objective(), optimum(&instance).into(), "seed {seed}");
    }
}

#[test]
fn both_kinds_of_tables_agree_on_larger_games_and_prove_it() {
    for seed in 0..90 {
        let instance = ruled(seed, 18, 40, 4);
        let [fixed, lazy] = [Engine::FixedPrice, Engine::LazyPrice].map(|engine| {
            let (solution, proof) = proof_of(&instance, Settings::builder().engine(engine));
            assert_eq!(shown(&instance, &proof), Ok(solution.upper_bound), "seed {seed}, {engine}");
            solution.objective()
        });
        assert_eq!(fixed, lazy, "seed {seed}");
    }
}

#[test]
fn the_whole_search_agrees_with_tables_and_proves_it() {
    let (mut branched, mut proven) = (0, 0);
    for seed in 0..120 {
        let instance = ruled(seed, 10, 28, 6);
        let best = run(&instance, Settings::builder().engine(Engine::LazyPrice)).upper_bound;
        // A few random tunings are so bad that they would take a minute.
        let settings =
            || Settings::builder().tuning(Tuning::random(seed)).threads(1).work_limit(500_000);
        let (solution, proof) = proof_of(&instance, settings());
        assert_eq!(shown(&instance, &proof), Ok(solution.upper_bound), "seed {seed}");
        for own in [&solution, &run(&instance, settings())] {
            assert!(own.objective() <= best.into() && best <= own.upper_bound, "seed {seed}");
            proven += usize::from(own.status == Status::Optimal);
        }
        branched += usize::from(solution.stats.root_bound.is_some());
    }
    assert!(branched > 10 && proven > 200, "{branched} {proven}");
}

#[test]
fn twins_steps_and_percents_give_the_optimum_of_the_plain_game_that_they_stand_for() {
    for seed in 0..6 {
        let plain = banded_instance(seed, 60, 100, 200, 4);
        let (mut instance, mut rules, mut same) =
            (plain.clone(), Rules::default(), InstanceBuilder::new());
        (rules.undercut_percent, rules.price_step) = (Some(10.into()), Some(5.into()));
        instance.set_rules(rules).unwrap();
        for edge in plain.edges() {
            let (u, v) = (plain.name(edge.u), plain.name(edge.v));
            let rival = match edge.color {
                Color::Red(cost) => cost.less_percent(10.into()),
                Color::Blue => {
                    same.blue(u, v).unwrap();
                    (edge.id.index() % 5 == 0).then(|| Cost::from(edge.id.index() as u64))
                }
            };
            let Some(cost) = rival else { continue };
            same.red(u, v, cost.floor_to(5.into()).unwrap()).unwrap();
            for attribute in
                [Attribute::Cap, Attribute::MustOffer].into_iter().filter(|_| edge.is_blue())
            {
                instance.set_amounts(attribute, [(edge.id, cost)]).unwrap();
            }
        }
        let [ruled, same] =
            [instance, same.build().unwrap()].map(|own| run(&own, Settings::builder()));
        assert_eq!(ruled.objective(), same.objective(), "seed {seed}");
    }
}

#[test]
fn a_stopped_run_keeps_to_the_rules_and_to_its_start() {
    for seed in 0..200 {
        let instance = ruled(seed, 9, 16, 5);
        let best = run(&instance, Settings::builder());
        let stopped = run(&instance, Settings::builder().work_limit(0));
        assert!(stopped.objective() <= best.objective() && best.upper_bound <= stopped.upper_bound);
        let resumed = Settings::builder().work_limit(0).start(best.offers().collect());
        assert_eq!(run(&instance, resumed).objective(), best.objective(), "seed {seed}");
        // A start may break every rule.
        let wild = instance.blue_edges().map(|edge| (edge.id, Cost::from(1))).collect();
        assert_eq!(run(&instance, Settings::builder().start(wild)).upper_bound, best.upper_bound);
    }
}

/// A checker that ignored a rule would show the looser game's bound for both games, or reject.
#[test]
fn the_checker_heeds_each_rule_and_takes_none_from_the_proof() {
    for rule in &Given::ALL[..Given::ALL.len() - 1] {
        let mut binding = 0;
        for seed in 0..25 {
            let plain = banded_instance(seed, 7, 12, 20, 4);
            let instance = with_rules(plain.clone(), &[*rule], seed);
            let settings = Settings::builder().engine(PROVERS[seed as usize % 3]);
            let [(tight, proof), (loose, _)] =
                [&instance, &plain].map(|own| proof_of(own, settings.clone()));
            assert_eq!(shown(&instance, &proof), Ok(tight.upper_bound), "{rule:?}, seed {seed}");
            assert!(shown(&plain, &proof).ok().is_none_or(|bound| bound >= loose.upper_bound));
            binding += usize::from(tight.upper_bound < loose.upper_bound);
        }
        assert!(binding >= 5, "{rule:?} binds in {binding} games");
    }
}

/// Red costs of 10 and 20 share a divisor that the gains under a cap of 13 do not have.
#[test]
fn caps_off_the_grain_of_the_red_costs_are_proven_exactly() {
    for seed in 0..20 {
        let tens = |color| match color {
            Color::Red(cost) => Color::Red(cost.checked_mul(10.into()).unwrap()),
            blue => blue,
        };
        let mut instance =
            banded_instance(seed, 9, 24, 3, 9).map_edges(|e| Some(tens(e.color))).unwrap();
        let caps =
            instance.blue_edges().map(|edge| (edge.id, (12 + edge.id.index() as u64 % 17).into()));
        instance.set_amounts(Attribute::Cap, caps.collect::<Vec<_>>()).unwrap();
        let best = run(&instance, Settings::builder().engine(Engine::FixedPrice)).upper_bound;
        let (solution, proof) =
            proof_of(&instance, Settings::builder().tuning(Tuning::random(seed)));
        assert_eq!(
            (solution.upper_bound, shown(&instance, &proof)),
            (best, Ok(best)),
            "seed {seed}"
        );
    }
}

#[test]
fn rules_that_cannot_hold_name_their_edge() {
    use Attribute::*;
    let cases: [(&[(Attribute, u64)], &str); 7] = [
        (&[(Floor, 5), (Cap, 4)], "its floor 5 is above its cap 4"),
        (&[(Contract, 5), (Cap, 4)], "its contract price 5 is above its cap 4"),
        (&[(Contract, 3), (Floor, 4)], "its contract price 3 is below its floor 4"),
        (&[(MustOffer, 1)], "it must be on offer, so it needs a cap"),
        (&[(MustOffer, 1), (Floor, 3), (Cap, 3)], "its rules allow none"),
        (&[(MustOffer, 1), (Cap, 5), (OwnCost, 5)], "could sell for 4, below its own cost of 5"),
        (&[(Contract, 3), (OwnCost, 4)], "could sell for 3, below its own cost of 4"),
    ];
    for (amounts, message) in cases {
        let mut builder = InstanceBuilder::new();
        builder.red("a", "b", 9.into()).unwrap();
        let link = builder.blue("a", "b").unwrap();
        amounts.iter().for_each(|&(own, amount)| builder.amount(own, link, amount.into()).unwrap());
        let (mut instance, mut rules) = (builder.build().unwrap(), Rules::default());
        rules.price_step = Some(2.into());
        instance.set_rules(rules).unwrap();
        let Err(SolveError::Rules(error)) = solve(&instance, &Settings::default()) else {
            panic!("{message}")
        };
        assert!(error.edge() == Some(link) && error.to_string().contains(message), "{error}");
    }
}

#[test]
fn a_review_finds_the_price_at_which_each_edge_turns() {
    for seed in 0..150 {
        let instance =
            tiny_ruled_instance(&[Given::Cap, Given::MaxPrice][..1 + seed as usize % 2], seed);
        let price = |edge: Edge| (edge.id, Cost::from((seed + 3 * edge.id.index() as u64) % 7));
        let list: Vec<(EdgeId, Cost)> = instance.blue_edges().skip(1).map(price).collect();
        for verdict in review(&instance, list.iter().copied(), Ties::Leader).unwrap() {
            let sells_at = |price: Cost| {
                let others = list.iter().copied().filter(|offer| offer.0 != verdict.edge);
                let reply = follow(&instance, others.chain([(verdict.edge, price)])).unwrap();
                reply.bought.contains(&verdict.edge)
            };
            assert_eq!(verdict.won, verdict.price.is_some_and(sells_at), "seed {seed}");
            let (limit, half) = (verdict.limit.unwrap_or(1000.into()), "0.5".parse().unwrap());
            assert!(limit.checked_sub(half).is_none_or(sells_at), "seed {seed}");
            assert_eq!(sells_at(limit.checked_add(half).unwrap()), verdict.limit.is_none());
            assert_eq!(verdict.winning_price, instance.best_price(verdict.edge, limit));
        }
    }
}
