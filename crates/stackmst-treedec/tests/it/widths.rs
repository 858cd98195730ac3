use std::time::Duration;

use stackmst_testkit::Dice;
use stackmst_treedec::{Graph, TreeDecomposition, decompose, decompose_exact};

use crate::{random_graph, small_graph};

/// The treewidth, from the best way to eliminate each subset of the vertices first.
fn subset_width(graph: &Graph) -> usize {
    let count = graph.vertex_count();
    let mask = |v: usize| graph.neighbors(v as u32).iter().fold(0usize, |set, w| set | 1 << w);
    let around: Vec<usize> = (0..count).map(mask).collect();
    let degree = |gone: usize, vertex: usize| {
        let (mut reached, mut done) = (around[vertex], 0);
        while reached & gone & !done != 0 {
            let next = (reached & gone & !done).trailing_zeros();
            (reached, done) = (reached | around[next as usize], done | 1 << next);
        }
        (reached & !gone & !(1 << vertex)).count_ones() as usize
    };
    let mut best = vec![0; 1 << count];
    for set in 1..best.len() {
        let last = |v: usize| best[set ^ 1 << v].max(degree(set ^ 1 << v, v));
        best[set] = (0..count).filter(|v| set >> v & 1 == 1).map(last).min().unwrap();
    }
    best[best.len() - 1]
}

fn exact_width(graph: &Graph) -> usize {
    let bounds = decompose_exact(graph, Duration::MAX);
    assert_eq!(bounds.decomposition.validate(graph), Ok(()));
    assert!(bounds.is_exact());
    bounds.lower_bound
}

fn grid(rows: u32, columns: u32) -> Graph {
    let down = (0..rows * columns).filter(|v| v % rows > 0).map(|v| [v - 1, v]);
    let across = (rows..rows * columns).map(|v| [v - rows, v]);
    Graph::new((rows * columns) as usize, down.chain(across))
}

#[test]
fn small_graphs_agree_with_the_subset_dp() {
    for graph in (0..1500).map(small_graph) {
        let (width, guess) = (subset_width(&graph), decompose(&graph));
        assert_eq!(exact_width(&graph), width, "{graph:?}");
        assert_eq!(guess.validate(&graph), Ok(()));
        assert_eq!(guess.width().min(3), width.min(3), "{graph:?}");
    }
}

#[test]
fn shuffled_unions_have_the_width_of_their_widest_part() {
    for seed in 0..100 {
        let mut dice = Dice::new(seed);
        let parts = [30, 40].map(|edges| random_graph(&mut dice, 14, edges));
        let mut names: Vec<u32> = (0..29).collect();
        dice.shuffle(&mut names);
        let edges = parts[0].edges().chain(parts[1].edges().map(|ends| ends.map(|v| v + 14)));
        let union = Graph::new(29, edges.map(|ends| ends.map(|v| names[v as usize])));
        assert_eq!(exact_width(&union), subset_width(&parts[0]).max(subset_width(&parts[1])));
    }
}

#[test]
fn the_search_finds_what_the_heuristic_misses() {
    let graphs = (0..150).map(|seed| random_graph(&mut Dice::new(seed), 20, 48));
    assert!(graphs.filter(|graph| exact_width(graph) < decompose(graph).width()).count() > 0);
}

#[test]
fn graphs_that_trip_the_front_end_of_arboretum() {
    let ends = [
        0, 3, 0, 9, 0, 13, 1, 7, 1, 8, 1, 11, 2, 9, 2, 10, 2, 12, 3, 7, 3, 11, 4, 5, 4, 9, 4, 12,
        5, 6, 5, 7, 6, 10, 6, 12, 8, 10, 8, 13, 11, 13,
    ];
    assert_eq!(exact_width(&Graph::new(14, ends.as_chunks().0.iter().copied())), 3);
    // K(2,2,2,2) beside K(2,2,2).
    let pairs = (0..14).flat_map(|u| (0..u).map(move |v| [u, v]));
    let two_parts = pairs.filter(|&[u, v]| u / 8 == v / 8 && u / 2 != v / 2);
    assert_eq!(exact_width(&Graph::new(14, two_parts)), 6);
    assert_eq!(exact_width(&Graph::new(0, [])), 0);
}

#[test]
fn without_time_the_bounds_still_hold() {
    let graph = grid(12, 12);
    let bounds = decompose_exact(&graph, Duration::ZERO);
    assert_eq!(bounds.decomposition.validate(&graph), Ok(()));
    assert!((3..12).contains(&bounds.lower_bound) && !bounds.is_exact());
}

#[test]
fn orders_and_decompositions_convert_both_ways() {
    for seed in 0..500 {
        let (graph, mut dice) = (small_graph(seed), Dice::new(seed));
        let mut order: Vec<u32> = (0..graph.vertex_count() as u32).collect();
        dice.shuffle(&mut order);
        order.truncate(dice.below(2 * order.len()));
        let first = TreeDecomposition::from_order(&graph, &order).unwrap();
        assert_eq!(first.validate(&graph), Ok(()));
        let back = first.elimination_order(graph.vertex_count());
        assert_eq!(back.len(), graph.vertex_count());
        assert!(TreeDecomposition::from_order(&graph, &back).unwrap().width() <= first.width());
    }
    assert_eq!(TreeDecomposition::from_order(&grid(2, 2), &[1, 1]), None);
    assert_eq!(TreeDecomposition::from_order(&grid(2, 2), &[4]), None);
}

#[test]
fn long_graphs_hubs_and_wide_graphs() {
    let fan = Graph::new(50_000, (2..50_000).flat_map(|v| [[v - 1, v], [0, v]]));
    let wide = random_graph(&mut Dice::new(0), 600, 2400);
    for (graph, most) in [(grid(1, 200_000), 1), (grid(3, 20_000), 3), (fan, 2), (wide, 300)] {
        let found = decompose(&graph);
        assert_eq!(found.validate(&graph), Ok(()));
        assert!(found.width() <= most, "{} > {most}", found.width());
    }
}
