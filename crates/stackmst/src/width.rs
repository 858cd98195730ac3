//! The width of a game for which the planner has no layout.

use stackmst_graph::Game;
use stackmst_runtime::Limits;
use stackmst_treedec::{Graph, TreeDecomposition, greedy_order_while};

/// Vertices of up to this degree are always eliminated, as they are by the planner.
const LEAST_DEGREE: usize = 28;
/// Higher degrees d are allowed while d^2 times the number of vertices that are left is below this, which takes
/// some hundredths of a second.
const FILL_WORK: usize = 1 << 24;

/// The width of one greedy decomposition, in which the densest core is a single bag.
pub(crate) fn rough_width(game: &Game, limits: &Limits) -> usize {
    let graph = Graph::new(game.vertex_count(), game.edges());
    let order_for = |left: usize| {
        let degree = (FILL_WORK / left).isqrt().max(LEAST_DEGREE);
        greedy_order_while(&graph, 0, degree, || limits.check().is_ok())
    };
    let mut order = order_for(game.vertex_count());
    // Most of a large network is sparse, so its core can afford far higher degrees.
    let core = game.vertex_count() - order.len();
    if core > 0 && limits.check().is_ok() {
        order = std::cmp::max_by_key(order, order_for(core), Vec::len);
    }
    TreeDecomposition::from_order(&graph, &order).expect("a greedy order repeats no vertex").width()
}
