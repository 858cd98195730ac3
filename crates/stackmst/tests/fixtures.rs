//! Every engine against the known optima of datasets/fixtures, and a snapshot of each fixture.
//!
//! After a change that is meant, run this test with `INSTA_UPDATE=always` and read the difference.

use std::fmt::Write;
use std::path::Path;

use stackmst::{
    Cost, Engine, Instance, Settings, SolveError, Status, check_proof, solve, solve_with_proof,
};
use stackmst_formats::{Network, ReadOptions};
use stackmst_gen::{CoverGame, PlaneGraph};
use stackmst_terms::Term;
use stackmst_treedec::{Graph, decompose, pace};

/// Exhaustive search takes more blue edges, but too long for a test.
const QUICK_BLUE_EDGES: usize = 18;

/// The name, instance and optimum of each fixture.
fn fixtures() -> Vec<(String, Instance, Cost)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../datasets/fixtures");
    let read = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let path = folder.join(format!("{}.csv", fields[0]));
        let mut instance = Network::read(path, &ReadOptions::default()).unwrap().instance;
        instance.set_max_price(fields[1].parse().ok()).unwrap();
        (fields[0].to_owned(), instance, fields[2].parse().unwrap())
    };
    let optima = std::fs::read_to_string(folder.join("optima.tsv")).unwrap();
    optima.lines().skip(1).map(read).collect()
}

fn is_quick_to_search(instance: &Instance) -> bool {
    instance.blue_edges().count() <= QUICK_BLUE_EDGES
}

/// The edges that are no loops.
fn edges(instance: &Instance) -> Vec<[u32; 2]> {
    let ends = instance.edges().map(|edge| [edge.u, edge.v].map(|end| end.index() as u32));
    ends.filter(|[u, v]| u != v).collect()
}

#[test]
fn every_engine_that_applies_reaches_the_optimum() {
    for (name, instance, optimum) in fixtures() {
        let decomposition = decompose(&Graph::new(instance.vertex_count(), edges(&instance)));
        for (&engine, own) in
            Engine::ALL.iter().flat_map(|engine| [(engine, false), (engine, true)])
        {
            if engine == Engine::Exhaustive && (own || !is_quick_to_search(&instance)) {
                continue;
            }
            let settings = Settings::builder().engine(engine);
            let settings =
                if own { settings.decomposition(decomposition.clone()) } else { settings };
            match solve(&instance, &settings.build().unwrap()) {
                Ok(found) => {
                    let expected = (Status::Optimal, optimum);
                    assert_eq!((found.status, found.revenue), expected, "{engine} on {name}");
                }
                Err(SolveError::NotApplicable { engine: Engine::SeriesParallel, .. })
                    if decomposition.width() > 2 => {}
                Err(error) => panic!("{engine} on {name}: {error}"),
            }
        }
    }
}

/// The bound that the checker finds in the proof of a solve by this engine.
fn checked_bound(instance: &Instance, engine: Engine) -> Cost {
    let (settings, mut file) = (Settings::builder().engine(engine).build().unwrap(), Vec::new());
    solve_with_proof(instance, &settings).unwrap().1.write(&mut file).unwrap();
    check_proof(instance, &file[..]).unwrap().upper_bound
}

#[test]
fn snapshots() {
    for (name, instance, _) in fixtures() {
        let (count, edges) = (instance.vertex_count(), edges(&instance));
        let decomposition = decompose(&Graph::new(count, edges.iter().copied()));
        let mut td = Vec::new();
        pace::write_decomposition(&mut td, &decomposition, count).unwrap();
        let term = Term::from_decomposition(count, &edges, &decomposition).unwrap();

        // These two engines have no tuning that could change which of several optima they return.
        let engine =
            if is_quick_to_search(&instance) { Engine::Exhaustive } else { Engine::IMatrix };
        let settings = Settings::builder().engine(engine).decomposition(decomposition);
        let solution = solve(&instance, &settings.build().unwrap()).unwrap();

        for engine in [Engine::Auto, Engine::FixedPrice, Engine::LazyPrice] {
            assert_eq!(checked_bound(&instance, engine), solution.revenue, "{engine} on {name}");
        }

        let (td, revenue) = (String::from_utf8(td).unwrap(), solution.revenue);
        let mut text = format!("{td}\n{term}\n\nrevenue {revenue}\n");
        for (id, price) in solution.sold() {
            let [u, v] = [instance.edge(id).u, instance.edge(id).v].map(|end| instance.name(end));
            writeln!(text, "edge {} from {u} to {v} at {price}", id.index()).unwrap();
        }
        insta::assert_snapshot!(name, text);
    }
}

/// Whether a set of vertices, one bit each, touches every edge and is connected.
fn is_connected_cover(edges: &[[u32; 2]], set: u32) -> bool {
    let masks = edges.iter().map(|[u, v]| 1u32 << u | 1 << v);
    let grow = |part: u32, edge: u32| if edge & part != 0 { part | edge & set } else { part };
    let lowest = set & set.wrapping_neg();
    masks.clone().all(|edge| edge & set != 0)
        && (0..set.count_ones()).fold(lowest, |part, _| masks.clone().fold(part, grow)) == set
}

#[test]
fn solving_theorem_1_games_gives_smallest_connected_covers() {
    let random = (4..14).map(|vertices| PlaneGraph::random(vertices, vertices.into()).unwrap());
    for graph in [PlaneGraph::cube(), PlaneGraph::dodecahedron()].into_iter().chain(random) {
        let (count, edges) = (graph.vertex_count(), graph.edges().collect::<Vec<_>>());
        let covers = (0..1 << count).filter(|&set| is_connected_cover(&edges, set));
        let smallest = covers.map(u32::count_ones).min().unwrap() as usize;

        let game = CoverGame::new(&graph).unwrap();
        let solution = solve(game.instance(), &Settings::default()).unwrap();
        assert_eq!(solution.revenue, Cost::from((edges.len() + 2 * count - smallest - 1) as u64));
        let cover = game.cover_of_prices(solution.sold()).unwrap();
        assert_eq!(cover.len(), smallest);
        assert!(is_connected_cover(&edges, cover.iter().map(|vertex| 1 << vertex).sum()));
    }
}
