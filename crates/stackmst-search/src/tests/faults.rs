//! Impossible claims, and costs of very different sizes.

use stackmst_graph::{Cost, Game, InstanceBuilder};
use stackmst_runtime::{Limits, Random};
use stackmst_testkit::games_of;

use super::table_optimum;
use crate::{Method, Search, Standing, Tuning};

/// A partial 4-tree with 30 small costs, and one more vertex that hangs on an edge of cost `dear`.
fn with_dear_edge(vertices: usize, dear: &str) -> Game {
    let (mut random, mut builder) = (Random::new(1), InstanceBuilder::new());
    let mut cliques = vec![[0, 1, 2, 3]];
    for vertex in 1..vertices {
        let mut clique = cliques[cliques.len() - 1 - random.below(cliques.len().min(20))];
        random.shuffle(&mut clique);
        let [own, others @ ..] =
            [vertex, clique[0] % vertex, clique[1], clique[2]].map(|v| v.to_string());
        builder.red(&own, &others[0], Cost::from(1 + random.below(30) as u64)).unwrap();
        others[1..].iter().for_each(|other| _ = builder.blue(&own, other).unwrap());
        if vertex > 3 {
            clique[3] = vertex;
            cliques.push(clique);
        }
    }
    builder.red("0", "far", dear.parse().unwrap()).unwrap();
    ["5", "6"].into_iter().for_each(|other| _ = builder.blue("far", other).unwrap());
    games_of(&builder.build().unwrap()).into_iter().max_by_key(Game::vertex_count).unwrap()
}

fn solve(game: &Game, tuning: Tuning) -> Standing {
    let limits = Limits::default();
    let (mut search, mut standing) =
        (Search::new(game, None, &limits).with_tuning(tuning), Standing::new(game));
    while !standing.is_proven() {
        search.step(&mut standing).unwrap();
    }
    standing
}

#[test]
fn bands_do_not_wrap_a_huge_cost() {
    let eager = Tuning {
        bands_start: 0,
        bands_weight: 20.0,
        head_start_per_edge: 0,
        shortest_step: 5000,
        ..Tuning::DEFAULT
    };
    for dear in ["9000000000000000000", "100000000000000000000000000000000000"] {
        let game = with_dear_edge(80, dear);
        assert_eq!(solve(&game, eager).profit(), table_optimum(&game));
    }
}

#[test]
fn one_dear_edge_takes_no_more_work() {
    // Tables alone would end these games before the relaxation starts.
    let late_tables = Tuning { hopeless_head_starts: 0.0, hard_table_work: 1e3, ..Tuning::DEFAULT };
    let [usual, dear] =
        ["31", "1000000"].map(|dear| solve(&with_dear_edge(80, dear), late_tables).effort().work);
    assert!(usual > 1_000_000 && dear < 2 * usual, "{usual} {dear}");
}

#[test]
#[should_panic(expected = "above the proven bound")]
fn a_bound_below_the_incumbent_is_no_proof() {
    let game = with_dear_edge(12, "31");
    let mut standing = Standing::new(&game);
    standing.offer_quick(&game);
    standing.bound_all(standing.profit() - 1, Method::FixedPrice, None);
}

#[test]
#[should_panic(expected = "above the proven bound")]
fn a_forest_of_one_lane_refutes_the_proof_of_another() {
    let game = with_dear_edge(12, "31");
    let before = Standing::new(&game);
    let (mut proven, mut better, mut merged) = (before.clone(), before.clone(), before.clone());
    proven.bound_better(None, Method::Relaxation, None);
    better.offer_quick(&game);
    merged.merge(&before, proven);
    merged.merge(&before, better);
}

#[test]
#[should_panic(expected = "holds a cycle")]
fn a_result_with_a_cycle_is_a_bug() {
    let game = with_dear_edge(12, "31");
    let all: Vec<u32> = (0..game.blue().len() as u32).collect();
    Standing::new(&game).accept(&game, &all);
}
