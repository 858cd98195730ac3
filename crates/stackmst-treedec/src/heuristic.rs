//! The heuristic decomposition: greedy orders, within bounds on their work.

use crate::{Graph, TreeDecomposition, greedy_order};

/// Vertices of up to this degree are always eliminated.
const FIRST_DEGREE: usize = 24;
/// Higher degrees d are allowed while d^2 times the number of vertices left is below this.
const FILL_WORK: usize = 1 << 28;
/// Seeds are tried until the bags of all tries hold about this many pairs of vertices.
const SEED_WORK: usize = 1 << 19;
const MOST_SEEDS: usize = 24;

/// Returns a decomposition of low width, the same one on every run.
///
/// It is optimal up to treewidth 2. Beyond that it is the best of several orders by least fill-in
/// on a small graph, and one such order on a large graph, in near-linear time. Where a graph is
/// both large and wide, its dense core becomes one bag, which bounds time and memory.
pub fn decompose(graph: &Graph) -> TreeDecomposition {
    let build = |order: &[u32]| {
        TreeDecomposition::from_order(graph, order).expect("a greedy order repeats no vertex")
    };
    // A forest must lose its leaves first: a vertex of degree 2 would make a bag of three.
    if graph.edge_count() < graph.vertex_count() {
        let order = greedy_order(graph, 0, 1);
        if order.len() == graph.vertex_count() {
            return build(&order);
        }
    }
    let mut max_degree = FIRST_DEGREE;
    let mut order = greedy_order(graph, 0, max_degree);
    while order.len() < graph.vertex_count() {
        let affordable = (FILL_WORK / (graph.vertex_count() - order.len())).isqrt();
        if 2 * affordable < 3 * max_degree {
            break;
        }
        max_degree = affordable;
        order = greedy_order(graph, 0, max_degree);
    }
    let mut best = build(&order);
    let pairs = best.bags().fold(1, |sum: usize, bag| sum.saturating_add(bag.len().pow(2)));
    for seed in 1..(SEED_WORK / pairs).min(MOST_SEEDS) {
        // Had the treewidth been lower than 3, the first order would have found it.
        if best.width() <= 3 {
            break;
        }
        let order = greedy_order(graph, seed as u64, best.width() - 1);
        if order.len() == graph.vertex_count() {
            best = build(&order);
        }
    }
    best
}
