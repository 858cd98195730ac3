//! Damaged proofs, and a fuzzer for the reader and all that lies behind it.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use stackmst_check::{check, check_within};
use stackmst_dp::Limits;
use stackmst_graph::{Cost, Game, Instance};
use stackmst_proof::Argument;
use stackmst_search::{Search, Standing, Tuning};
use stackmst_testkit::{Dice, banded_instance, best_forest, games_of};

use crate::branching::full_tree;
use crate::{by_tables, instance, optimum, prove, random_layout, shown};

const MAGIC: &[u8] = b"stackmst proof\n";

fn unpacked(proof: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    GzDecoder::new(proof).read_to_end(&mut bytes).unwrap();
    bytes
}

pub(crate) fn packed(bytes: &[u8]) -> Vec<u8> {
    let mut out = GzEncoder::new(Vec::new(), Compression::none());
    out.write_all(bytes).unwrap();
    out.finish().unwrap()
}

fn mutate(bytes: &mut Vec<u8>, dice: &mut Dice) {
    // Most damage goes to the start, where the edges and the plan are.
    let reach = if dice.below(2) == 0 { bytes.len() } else { bytes.len().min(120) };
    let (at, other) = (dice.below(reach), dice.below(bytes.len()));
    let run = at..bytes.len().min(at + 1 + dice.below(6));
    match dice.below(10) {
        0 | 1 => bytes[at] = bytes[at].wrapping_sub(1),
        2 => bytes[at] = bytes[at].wrapping_add(1),
        3 => bytes[at] = dice.below(10) as u8,
        4 => bytes[at] ^= 1 << dice.below(8),
        5 => bytes.swap(at, other),
        6 if run.len() < bytes.len() => drop(bytes.drain(run)),
        7 => drop(bytes.splice(other..other, bytes[run].to_vec())),
        // A number of up to 140 bits.
        8 => drop(bytes.splice(at..at, vec![0xff; 1 + dice.below(19)])),
        _ => bytes.truncate(other.max(1)),
    }
}

/// What the solver has to show after some steps, under thresholds that make it branch early.
fn by_search(game: &Game, seed: u64) -> Argument {
    let (limits, mut standing) = (Limits::default(), Standing::new(game));
    let mut search =
        Search::new(game, None, &limits).with_tuning(Tuning::random(seed)).with_proof();
    for _ in 0..50 {
        if standing.is_proven() || search.step(&mut standing).is_err() {
            break;
        }
    }
    standing.proof(game).unwrap_or_else(|| Argument::savings(game))
}

#[derive(Debug, Default)]
struct Tally {
    tried: u64,
    accepted: u64,
    /// Proofs that claimed less than the optimum before they were damaged.
    false_claims: u64,
}

/// Damages one proof in many ways. None may panic, or show a bound below the optimum.
fn fuzz(seed: u64, tally: &mut Tally) {
    let (instance, mut dice, limits) = (instance(seed), Dice::new(seed), Limits::default());
    let games = games_of(&instance);
    let rule = dice.below(6);
    if games.is_empty()
        || games.iter().any(|game| game.blue().len() > if rule < 4 { 12 } else { 6 })
    {
        return;
    }
    let (proof, claim) = prove(&instance, |game: &Game| match rule {
        0 => Argument::savings(game),
        1 | 2 => by_tables(random_layout(game, &mut dice), rule == 2, &limits),
        3 => by_search(game, seed),
        _ => {
            let bound = best_forest(game).0 - i128::from(rule == 5);
            Argument::branching(game, &full_tree(game, &mut dice), bound)
        }
    });
    let (best, plain) = (optimum(&instance), unpacked(&proof));
    for round in 0..60 {
        let is_packed = round % 12 == 0;
        let mut bytes = if is_packed { proof.clone() } else { plain.clone() };
        (0..=dice.below(3).min(dice.below(3))).for_each(|_| mutate(&mut bytes, &mut dice));
        let damaged = if is_packed { bytes } else { packed(&bytes) };
        match check_within(&instance, &damaged[..], 1 << 24) {
            Ok(checked) => {
                assert!(checked.upper_bound >= best, "seed {seed}, round {round}");
                tally.accepted += 1;
            }
            Err(rejection) => assert!(!rejection.is_unreadable(), "seed {seed}: {rejection}"),
        }
        tally.tried += 1;
        tally.false_claims += u64::from(claim < best);
    }
}

#[test]
fn no_damage_shows_a_false_bound() {
    let mut tally = Tally::default();
    (0..800).for_each(|seed| fuzz(seed, &mut tally));
    assert!(tally.accepted > 100 && tally.false_claims > 1000, "{tally:?}");
}

#[test]
#[ignore = "runs for FUZZ_SECONDS (600), from FUZZ_SEED (1000)"]
fn fuzz_at_length() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (started, mut tally) = (std::time::Instant::now(), Tally::default());
    let seconds = setting("FUZZ_SECONDS", 600);
    let seeds =
        (setting("FUZZ_SEED", 1000)..).take_while(|_| started.elapsed().as_secs() < seconds);
    seeds.for_each(|seed| fuzz(seed, &mut tally));
    println!("{tally:?}");
    assert!(tally.false_claims > 0);
}

fn example() -> (Instance, Vec<u8>, Cost) {
    let instance = banded_instance(1, 6, 12, 3, 6);
    let argue =
        |game: &Game| by_tables(random_layout(game, &mut Dice::new(0)), true, &Limits::default());
    let (proof, bound) = prove(&instance, argue);
    (instance, proof, bound)
}

#[test]
fn faults_of_the_file_are_named() {
    let (instance, proof, bound) = example();
    let plain = unpacked(&proof);
    assert_eq!(shown(&instance, &packed(&plain)), Ok(bound));
    let with = |rest: &[u8]| packed(&[MAGIC, rest].concat());
    for (bytes, message) in [
        (b"u,v,color,cost\n".to_vec(), "header: the file is damaged, or no proof"),
        (packed(b"u,v,color,cost\n"), "header: this is no stackmst proof"),
        (with(&[99]), "header: format 99 is unknown; this release reads 1"),
        (with(&[0xff; 30]), "header: a number has more than 128 bits"),
        (with(&[1, 0, 9]), "block 0: there is no rule 9"),
        (with(&[1, 0, 1, 99]), "block 0: the number of vertices is 99, and can be at most 6"),
        (packed(&plain[..plain.len() - 2]), "block 0, node "),
        (packed(&[&plain[..], &[0]].concat()), "after the last block: the proof goes on"),
        (proof[..proof.len() - 1].to_vec(), "the file is damaged, or no proof"),
    ] {
        let rejection = shown(&instance, &bytes).unwrap_err().to_string();
        assert!(rejection.contains(message), "{rejection}");
    }
}

#[test]
fn a_source_that_fails_is_no_verdict() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let (instance, proof, _) = example();
    assert!(check(&instance, proof[..30].chain(Broken)).unwrap_err().is_unreadable());
}
