use rustworkx_core::petgraph::graph::UnGraph;
use rustworkx_core::planar::is_planar;
use stackmst_gen::{CoverGame, GenerateError, PlaneGraph};
use stackmst_graph::{Color, Cost, EdgeId, Instance, follow};

fn planar(instance: &Instance) -> bool {
    // Each blue edge runs beside a red one.
    let red = instance.edges().filter(|edge| !edge.is_blue());
    let pairs = red.map(|edge| (edge.u.index() as u32, edge.v.index() as u32));
    is_planar(&UnGraph::<(), ()>::from_edges(pairs))
}

fn revenue(game: &CoverGame, prices: &[(EdgeId, Cost)]) -> Cost {
    follow(game.instance(), prices.iter().copied()).unwrap().revenue
}

#[test]
fn games_are_planar_with_a_red_tree_on_the_edges() {
    let named = [PlaneGraph::cube(), PlaneGraph::dodecahedron()];
    let grids = [(1, 3), (3, 1), (2, 2), (4, 5)].map(|(r, c)| PlaneGraph::grid(r, c).unwrap());
    let random = (3..100).map(|n| PlaneGraph::random(n, n.into()).unwrap());
    for graph in named.into_iter().chain(grids).chain(random) {
        let (n, m) = (graph.vertex_count(), graph.edges().count());
        let rotations = (0..n as u32).map(|v| graph.neighbours(v).to_vec()).collect();
        assert_eq!(PlaneGraph::new(rotations).as_ref(), Ok(&graph));

        let game = CoverGame::new(&graph).unwrap().into_instance();
        let count = |color| game.edges().filter(|edge| edge.color == color).count();
        let counts = [Color::Blue, Color::Red(2.into()), Color::Red(1.into())].map(count);
        assert_eq!((game.vertex_count(), counts), (n + m, [2 * m, 2 * m, m - 1]));
        assert!(planar(&game), "{graph:?}");
    }
}

#[test]
fn any_prices_give_a_cover_that_earns_as_much() {
    let graph = PlaneGraph::new(vec![vec![1, 2], vec![2, 0], vec![0, 1, 3], vec![2]]).unwrap();
    let game = CoverGame::new(&graph).unwrap();
    let blue: Vec<EdgeId> = game.instance().blue_edges().map(|edge| edge.id).collect();
    let mut best = Cost::ZERO;
    // The follower takes no edge at price 3.
    for code in 0..3u64.pow(blue.len() as u32) {
        let price = |place| Cost::from(code / 3u64.pow(place) % 3 + 1);
        let prices: Vec<_> = blue.iter().copied().zip((0..).map(price)).collect();
        let cover = game.cover_of_prices(prices.iter().copied()).unwrap();
        // These are all the connected vertex covers of a triangle with a tail at vertex 2.
        assert!(cover.contains(&2) && (cover.contains(&0) || cover.contains(&1)), "{cover:?}");
        let promised = game.revenue_of_cover(cover.len());
        assert_eq!(revenue(&game, &game.prices_of_cover(&cover)), promised);
        assert!(revenue(&game, &prices) <= promised);
        best = best.max(revenue(&game, &prices));
    }
    assert_eq!(best, game.revenue_of_cover(2));
}

#[test]
fn faulty_embeddings_are_refused() {
    let complete = |n| (0..n).map(|v| (0..n).filter(|&u| u != v).collect()).collect();
    for (rotations, error) in [
        (complete(5), GenerateError::NotPlane),
        // Planar, but not in this order.
        (complete(4), GenerateError::NotPlane),
        (vec![vec![1], vec![0], vec![]], GenerateError::Disconnected),
        (vec![vec![1], vec![0, 2], vec![]], GenerateError::BadNeighbours(1)),
        (vec![vec![1, 1], vec![0, 2], vec![1]], GenerateError::BadNeighbours(0)),
        (vec![vec![1], vec![0, 2], vec![1, 7]], GenerateError::BadNeighbours(2)),
    ] {
        assert_eq!(PlaneGraph::new(rotations), Err(error));
    }
}
