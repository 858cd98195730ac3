//! Faults that tests plant in the dominance rules, to see that the checker of proofs finds them.

use std::cell::Cell;

use stackmst_graph::Presolved;
use stackmst_proof::write_proof;
use stackmst_testkit::{Dice, varied_instance};

use crate::{Layout, Limits, Tables};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// Fixed prices: a higher class counts as better even if it is blue.
    ColorBlind,
    /// Fixed prices: no even set of four or more vertices is compared.
    PairsOnly,
    /// Lazy prices: the ranks of pairs are not compared.
    RanksIgnored,
    /// Lazy prices: the profit is compared under the cheapest outside alone.
    CheapestOutsideOnly,
    /// Lazy prices: the outside kills no edge before its cap.
    NothingKilled,

    /// Lazy prices: a bought link also makes the prices on it final.
    AlwaysDisplaced,
}

thread_local! {
    static PLANTED: Cell<Option<Fault>> = const { Cell::new(None) };
}

pub(crate) fn is_planted(fault: Fault) -> bool {
    PLANTED.get() == Some(fault)
}

/// Runs an engine with the fault on seeded games. Returns how many of its proofs are rejected, and
/// how many of those claim less than the optimum.
fn plant(fault: Fault, lazy: bool) -> (usize, usize) {
    let (limits, mut rejected, mut false_claims) = (Limits::default(), 0, 0);
    for seed in 0..300 {
        let instance = varied_instance(seed, 8, 13, 8);
        let presolved = Presolved::new(&instance).unwrap();
        let [block] = presolved.blocks() else { continue };
        let mut order: Vec<u32> = (0..block.game().vertex_count() as u32).collect();
        Dice::new(seed).shuffle(&mut order);
        let run = |planted: Option<Fault>| {
            PLANTED.set(planted);
            let prepare = if lazy { Tables::lazy_price } else { Tables::fixed_price };
            let layout = Layout::from_order(block.game(), &order).unwrap();
            prepare(layout, &limits).unwrap().with_proof().run(u64::MAX)
        };
        // A fault can also drop every row that fits.
        let (sound, Ok(faulty)) = (run(None).unwrap(), run(Some(fault))) else { continue };
        let mut proof = Vec::new();
        write_proof(&mut proof, &presolved, [faulty.proof.as_ref()]).unwrap();
        match stackmst_check::check(&instance, &proof[..]) {
            Ok(_) => assert_eq!(faulty.profit, sound.profit, "seed {seed}"),
            Err(rejection) => {
                assert!(rejection.to_string().contains("does not cover"), "{seed}: {rejection}");
                rejected += 1;
                false_claims += usize::from(faulty.profit < sound.profit);
            }
        }
    }
    (rejected, false_claims)
}

#[test]
fn a_row_that_is_wrongly_dropped_fails_the_check() {
    // The subtler faults drop many rows, but seldom the one that the optimum needs.
    for (fault, lazy, least_false_claims) in [
        (Fault::ColorBlind, false, 5),
        (Fault::PairsOnly, false, 0),
        (Fault::RanksIgnored, true, 5),
        (Fault::CheapestOutsideOnly, true, 2),
        (Fault::NothingKilled, true, 0),
        (Fault::AlwaysDisplaced, true, 2),
    ] {
        let (rejected, false_claims) = plant(fault, lazy);
        assert!(rejected >= 5 && false_claims >= least_false_claims, "{fault:?}: {false_claims}");
    }
}
