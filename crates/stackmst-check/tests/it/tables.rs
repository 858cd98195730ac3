use stackmst_check::check_within;
use stackmst_dp::{Halt, Layout, Limits, Tables};
use stackmst_graph::InstanceBuilder;
use stackmst_testkit::{Dice, banded_instance, varied_instance};

use crate::{by_tables, instance, optimum, prove, random_layout, shown};

#[test]
fn both_engines_prove_the_optimum_on_any_layout() {
    let limits = Limits::default();
    for seed in 0..1200 {
        let (instance, mut dice) = (instance(seed), Dice::new(seed));
        let best = optimum(&instance);
        for lazy in [false, true] {
            let (proof, _) =
                prove(&instance, |game| by_tables(random_layout(game, &mut dice), lazy, &limits));
            assert_eq!(shown(&instance, &proof), Ok(best), "seed {seed}, lazy {lazy}");
        }
    }
}

#[test]
fn proofs_of_larger_games_check() {
    let limits = Limits::default();
    for (seed, lazy) in (0..48).flat_map(|seed| [(seed, false), (seed, true)]) {
        let instance = varied_instance(seed, 24, 45, 3 + seed as usize % 4);
        let (proof, bound) = prove(&instance, |game| {
            let mut layout = Layout::greedy(game, &limits).unwrap();
            layout.improve(f64::INFINITY, 30_000, &limits).unwrap();
            by_tables(layout, lazy, &limits)
        });
        assert_eq!(shown(&instance, &proof), Ok(bound), "seed {seed}, lazy {lazy}");
    }
}

/// Each join keeps all pairs of rows, so the tables double with every edge, though few rows differ.
#[test]
fn a_proof_that_keeps_the_same_rows_again_and_again_is_refused() {
    let (spokes, mut builder) = (20u8, InstanceBuilder::new());
    for spoke in 0..spokes {
        builder.red("hub", &spoke.to_string(), 1.into()).unwrap();
        builder.blue("hub", &spoke.to_string()).unwrap();
    }
    let star: Vec<u8> = (1..=spokes).flat_map(|spoke| [0, spoke]).collect();
    let mut numbers =
        [&[1, 0, 2, spokes + 1][..], &Vec::from_iter(0..=spokes), &star, &[spokes], &star].concat();
    for spoke in 0..spokes {
        numbers
            .extend([spoke + 1, spokes + spoke + 1, 0].into_iter().chain((spoke > 0).then_some(0)));
    }
    let keep_all = |count: usize| {
        let length = if count < 128 {
            vec![count as u8]
        } else {
            vec![count as u8 | 128, (count >> 7) as u8]
        };
        [length, vec![0; count]].concat()
    };
    for spoke in 0..8 {
        numbers.extend([keep_all(2), keep_all(2)].concat());
        numbers.extend(if spoke > 0 { keep_all(2 << spoke) } else { Vec::new() });
    }
    let proof = crate::damage::packed(&[b"stackmst proof\n", &numbers[..]].concat());
    let rejection = shown(&builder.build().unwrap(), &proof).unwrap_err().to_string();
    assert!(rejection.ends_with("it keeps the same rows again and again"), "{rejection}");
}

#[test]
fn pauses_and_threads_change_no_byte_of_a_proof() {
    for lazy in [false, true] {
        let instance =
            banded_instance(5, 50, if lazy { 75 } else { 110 }, if lazy { 1000 } else { 6 }, 6);
        let (one, three) = (Limits::default(), Limits::default().with_threads(3));
        let layout = |game: &_| Layout::greedy(game, &one).unwrap();
        let (proof, bound) = prove(&instance, |game| by_tables(layout(game), lazy, &one));
        assert_eq!(shown(&instance, &proof), Ok(bound));
        let (paused, _) = prove(&instance, |game| {
            let prepare = if lazy { Tables::lazy_price } else { Tables::fixed_price };
            let mut tables = prepare(layout(game), &three).unwrap().with_proof();
            let mut runs = (0..40).map(|bits| tables.run(1 << bits));
            runs.find(|run| *run != Err(Halt::Budget)).unwrap().unwrap().proof.unwrap()
        });
        assert!(proof == paused && three.threads_used() == 3);

        let cramped = check_within(&instance, &proof[..], 20_000).unwrap_err().to_string();
        assert!(cramped.ends_with("checking needs more than 20000 bytes of memory"), "{cramped}");
    }
}

#[test]
fn a_join_that_pauses_while_it_thins_writes_the_same_proof() {
    // In a small dense game, one join is most of the work.
    for vertices in 11..14 {
        let instance = banded_instance(5, vertices, 3 * vertices, 1000, vertices);
        let limits = Limits::default();
        let layout = |game: &_| Layout::greedy(game, &limits).unwrap();
        let (proof, bound) = prove(&instance, |game| by_tables(layout(game), true, &limits));
        let (paused, _) = prove(&instance, |game| {
            let mut tables = Tables::lazy_price(layout(game), &limits).unwrap().with_proof();
            let mut runs = (0..40).map(|bits| tables.run((2 << bits) - 1));
            runs.find(|run| *run != Err(Halt::Budget)).unwrap().unwrap().proof.unwrap()
        });
        assert!(proof == paused);
        assert_eq!(shown(&instance, &paused), Ok(bound));
    }
}
