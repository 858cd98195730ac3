//! The ways to decide one component, cheapest first.

use arboretum_td::exact::TamakiPid;
use arboretum_td::graph::{HashMapGraph, MutableGraph};
use arboretum_td::solver::{AtomSolver, ComputationResult};

use super::minor::Chain;
use super::{Clock, Verdict, blocks};
use crate::{Graph, TreeDecomposition, decompose};

/// Up to this many vertices, arboretum-td ends at once. It cannot be stopped.
const SMALL: usize = 20;

/// Compares the treewidth of a connected graph with `width`, if that is within reach.
pub(super) fn decide(graph: &Graph, width: usize, clock: Clock) -> Option<Verdict> {
    let (chain, count) = (Chain::new(graph, clock)?, graph.vertex_count());
    if chain.degree > width {
        return Some(Verdict::AtLeast(chain.degree));
    }
    let guess = Some(decompose(graph)).filter(|guess| guess.width() <= width);
    if let Some(found) = guess.or_else(|| (count <= SMALL).then(|| arboretum(graph, width))?) {
        return Some(Verdict::Within(found.elimination_order(count)));
    }
    // A small minor often has too high a treewidth already, and is far cheaper to search.
    let mut size = count.min(SMALL.max(width + 2));
    loop {
        match blocks::decide(&chain.minor(size), width, clock)? {
            Verdict::Within(_) if size < count => size = count.min(size + size / 3),
            verdict => return Some(verdict),
        }
    }
}

/// A decomposition of at most this width from arboretum-td's exact solver, checked by our validator.
///
/// That it finds none proves nothing: its index of blocks loses entries when a node splits. Its
/// front end is not used, as that panics on some disconnected graphs.
fn arboretum(graph: &Graph, width: usize) -> Option<TreeDecomposition> {
    let mut theirs = HashMapGraph::new();
    (0..graph.vertex_count()).for_each(|vertex| theirs.add_vertex(vertex));
    graph.edges().for_each(|[u, v]| theirs.add_edge(u as usize, v as usize));
    let bags = match TamakiPid::with_bounds(&theirs, width, width + 1).compute() {
        ComputationResult::Bounds(_) => return None,
        ComputationResult::ComputedTreeDecomposition(found) => found.bags,
    };
    let found = TreeDecomposition::new(
        bags.iter().map(|bag| bag.vertex_set.iter().map(|&v| v as u32).collect::<Vec<u32>>()),
        bags.iter().flat_map(|bag| {
            let earlier = bag.neighbors.iter().filter(|&&other| other < bag.id);
            earlier.map(|&other| [bag.id as u32, other as u32])
        }),
    );
    (found.width() <= width && found.validate(graph).is_ok()).then_some(found)
}

#[cfg(test)]
mod tests {
    use web_time::{Duration, Instant};

    use stackmst_testkit::Dice;

    use super::*;

    /// The heuristic is nearly always optimal on small graphs, which would hide a false "no" from a
    /// test of the whole. So the search itself must reach every width that another method reaches.
    #[test]
    fn the_search_finds_every_width_that_is_known_to_exist() {
        let clock = Clock { start: Instant::now(), limit: Duration::MAX };
        for seed in 0..600 {
            let mut dice = Dice::new(seed);
            // The first few take each of the wider types of vertex set.
            let large = [(70, 3), (140, 3), (170, 3), (520, 2)].get(seed as usize).copied();
            let (count, reach) = large.unwrap_or_else(|| (2 + dice.below(15), 15));
            let mut names: Vec<u32> = (0..count as u32).collect();
            dice.shuffle(&mut names);
            let tries = 1 + dice.below(5);
            let later = (1..count).flat_map(|vertex| std::iter::repeat_n(vertex, tries));
            let edges = later.map(|v| [names[v], names[v - 1 - dice.below(v.min(reach))]]);
            let graph = Graph::new(count, edges);
            let mut width = decompose(&graph).width();
            while let Some(Verdict::Within(order)) = blocks::decide(&graph, width, clock) {
                assert!(TreeDecomposition::from_order(&graph, &order).unwrap().width() <= width);
                width -= 1;
            }
            assert!(width < decompose(&graph).width(), "seed {seed}");
            assert!(count > SMALL || arboretum(&graph, width).is_none(), "seed {seed}");
        }
    }
}
