//! Theorem 1: the optimum of a graph's game tells its smallest connected vertex cover.

use stackmst::{Settings, solve};
use stackmst_gen::{CoverGame, PlaneGraph};
use stackmst_graph::{Status, UnionFind};

/// Whether the vertices in the bit set touch every edge and induce a connected graph.
fn is_connected_cover(graph: &PlaneGraph, set: u32) -> bool {
    let has = |vertex: u32| set >> vertex & 1 == 1;
    graph.edges().all(|[u, v]| has(u) || has(v)) && {
        let mut parts = UnionFind::new(graph.vertex_count());
        let joins = graph.edges().filter(|&[u, v]| has(u) && has(v) && parts.union(u, v)).count();
        joins + 1 == set.count_ones() as usize
    }
}

/// Returns the size of a smallest cover.
fn check(graph: &PlaneGraph) -> usize {
    let (n, m) = (graph.vertex_count(), graph.edges().count());
    let covers = (0..1u32 << n).filter(|&set| is_connected_cover(graph, set));
    let t = covers.map(u32::count_ones).min().unwrap() as usize;

    let game = CoverGame::new(graph).unwrap();
    let solution = solve(game.instance(), &Settings::default()).unwrap();
    assert_eq!(solution.status, Status::Optimal);
    assert_eq!(solution.revenue, ((m + 2 * n - t - 1) as u64).into(), "{graph:?}");

    let cover = game.cover_of_prices(solution.sold()).unwrap();
    assert!(is_connected_cover(graph, cover.iter().map(|vertex| 1 << vertex).sum()), "{graph:?}");
    assert_eq!(cover.len(), t, "{graph:?}");
    t
}

#[test]
fn the_cube_and_the_dodecahedron() {
    assert_eq!(check(&PlaneGraph::cube()), 6);
    assert_eq!(check(&PlaneGraph::dodecahedron()), 15);
}

#[test]
fn grids_and_random_planar_graphs() {
    for (rows, columns) in [(1, 3), (2, 2), (3, 4)] {
        check(&PlaneGraph::grid(rows, columns).unwrap());
    }
    for seed in 0..60 {
        check(&PlaneGraph::random(3 + seed % 12, seed.into()).unwrap());
    }
}
