//! The solver and the checker on markets, against a search over all price lists.

mod explain;
mod lists;
mod proofs;
mod settings;

use stackmst::{Cost, Instance, Settings, Solution, Status};
use stackmst_market::{Market, check_proof, solve_with_proof};
use stackmst_testkit::market::{Shape, random_market};

type Game = (Instance, Market);

fn one_thread() -> stackmst::SettingsBuilder {
    Settings::builder().threads(1)
}

/// A solution with its proof, which the checker has accepted for a bound that is no higher.
fn proven((instance, market): &Game, settings: &Settings) -> (Solution, Vec<u8>, Cost) {
    let (solution, proof) = solve_with_proof(instance, market, settings).unwrap();
    let mut bytes = Vec::new();
    proof.write(&mut bytes).unwrap();
    let shown = check_proof(instance, market, &bytes[..]).unwrap().upper_bound;
    assert!(solution.objective() <= shown.into() && shown <= solution.upper_bound, "{shown}");
    assert_eq!(
        solution.status == Status::Optimal,
        solution.objective() == solution.upper_bound.into()
    );
    (solution, bytes, shown)
}

/// A market that takes the relaxation, and often branching.
fn hard(seed: u64) -> Game {
    let shape =
        Shape { vertices: 6, blue: 9, customers: 4, costs: &[6, 8, 10, 14, 16, 22, 26, 30] };
    random_market(shape, &[], seed)
}
