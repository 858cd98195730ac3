//! The checker against false proofs. It may accept any of them, but only for a bound that is true.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use stackmst::{Attribute, Color, Cost, Instance, Rules};
use stackmst_market::{Customer, Market, check_proof, check_proof_within, solve};
use stackmst_runtime::Random;

use crate::lists::tiny;
use crate::{Game, hard, one_thread, proven};

fn optimum((instance, market): &Game) -> Option<Cost> {
    Some(solve(instance, market, &one_thread().build().unwrap()).ok()?.upper_bound)
}

/// Whether the checker accepts the proof. It must not for less than `optimum`.
fn is_accepted((instance, market): &Game, proof: &[u8], optimum: Cost) -> bool {
    let shown = check_proof(instance, market, proof).map(|checked| checked.upper_bound);
    assert!(shown.as_ref().map_or(true, |&shown| shown >= optimum), "{shown:?} below {optimum}");
    shown.is_ok()
}

type Misreading = fn(&mut Instance, &mut Vec<Customer>);

fn with_rules(instance: &mut Instance, change: impl FnOnce(&mut Rules)) {
    let mut rules = instance.rules().clone();
    change(&mut rules);
    instance.set_rules(rules).unwrap();
}

fn on_first_edge(instance: &mut Instance, attribute: Attribute, amount: u64) {
    let edge = instance.blue_edges().next().unwrap().id;
    instance.set_amounts(attribute, [(edge, amount.into())]).unwrap();
}

/// Each makes a market earn less, as a solver might by a fault.
const MISREADINGS: [(&str, Misreading); 11] = [
    ("weight", |_, all| all[0].weight = "0.25".parse().unwrap()),
    ("discount", |_, all| all[0].discount = 75.into()),
    ("sites", |instance, all| all[0].sites = instance.vertices().skip(1).collect()),
    ("private edges", |_, all| {
        all[0].red_edges = all.iter().flat_map(|c| c.red_edges.clone()).collect()
    }),
    ("red cost", |instance, _| {
        let halve =
            |edge: stackmst::Edge| matches!(edge.color, Color::Red(_)) && edge.u.index() == 1;
        *instance = instance.with_cut(50.into(), halve).unwrap();
    }),
    ("own cost", |instance, _| on_first_edge(instance, Attribute::OwnCost, 2)),
    ("cap", |instance, _| on_first_edge(instance, Attribute::Cap, 1)),
    ("floor", |instance, _| on_first_edge(instance, Attribute::Floor, 5)),
    ("contract", |instance, _| on_first_edge(instance, Attribute::Contract, 1)),
    ("step", |instance, _| {
        with_rules(instance, |rules| (rules.price_step, rules.price_menu) = (Some(4.into()), None))
    }),
    ("undercut", |instance, _| with_rules(instance, |rules| rules.undercut = Some(1.into()))),
];

#[test]
fn the_proof_of_a_misread_market_shows_no_false_bound() {
    for (name, misread) in MISREADINGS {
        let mut false_claims = 0;
        for seed in 0..40 {
            let game = tiny(seed).0;
            let (mut instance, mut customers) = (game.0.clone(), game.1.customers().to_vec());
            misread(&mut instance, &mut customers);
            let market = Market::new(&instance, customers).unwrap();
            let other = (instance, market);
            let (Some(best), Some(claim)) = (optimum(&game), optimum(&other)) else { continue };
            is_accepted(&game, &proven(&other, &one_thread().build().unwrap()).1, best);
            false_claims += usize::from(claim < best);
        }
        assert!(false_claims > 3, "{name}: {false_claims}");
    }
}

#[test]
fn no_damage_shows_a_false_bound() {
    let (mut random, mut outcomes) = (Random::new(0), [0; 2]);
    for game in (0..4).map(hard).chain((0..60).map(|seed| tiny(seed).0)) {
        let (solution, proof, _) = proven(&game, &one_thread().build().unwrap());
        let mut plain = Vec::new();
        GzDecoder::new(&proof[..]).read_to_end(&mut plain).unwrap();
        for _ in 0..30 {
            let mut damaged = plain.clone();
            for _ in 0..=random.below(3) {
                let at = random.below(damaged.len());
                match random.below(6) {
                    0 => drop(damaged.remove(at)),
                    1 => damaged[at] = random.below(8) as u8,
                    2 | 3 => damaged[at] = damaged[at].wrapping_add(1),
                    _ => damaged[at] = damaged[at].wrapping_sub(1),
                }
            }
            let mut packed = GzEncoder::new(Vec::new(), Compression::none());
            packed.write_all(&damaged).unwrap();
            outcomes[usize::from(is_accepted(
                &game,
                &packed.finish().unwrap(),
                solution.upper_bound,
            ))] += 1;
        }
    }
    assert!(outcomes[0] > 500 && outcomes[1] > 100, "{outcomes:?}");
}

#[test]
fn a_proof_needs_its_customers_and_keeps_to_the_memory() {
    let (instance, market) = hard(0);
    let proof = proven(&(instance.clone(), market.clone()), &one_thread().build().unwrap()).1;
    let fault = stackmst::check_proof(&instance, &proof[..]).unwrap_err().to_string();
    assert!(fault.contains("several customers"), "{fault}");
    let fault = check_proof_within(&instance, &market, &proof[..], 1000).unwrap_err().to_string();
    assert!(fault.contains("memory"), "{fault}");
    assert!(check_proof(&instance, &market, &proof[..proof.len() - 1]).is_err());
}
