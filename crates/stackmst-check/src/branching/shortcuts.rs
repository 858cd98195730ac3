//! The edges whose bottleneck falls when some edges are free, without a pass over the block.
//!
//! [`Bottlenecks`] links each vertex to a parent, in a shallow tree with the same bottlenecks. Call the
//! ends of the free edges and their ancestors the *core*. A path that uses a free edge climbs from each
//! end to the core first, so the rest is a question about the core alone.
//!
//! Every level that is returned is that of a real path, so it is never too low. And to miss an edge
//! would only weaken a cut.

use crate::block::{Block, Level};
use crate::bottlenecks::{Bottlenecks, Ends};

/// By vertex, the edges whose ends its link joins.
pub(super) struct Crossings(Vec<Vec<usize>>);

impl Crossings {
    pub(super) fn new(block: &Block, known: &Bottlenecks<Level>) -> Crossings {
        let mut edges = vec![Vec::new(); block.vertices];
        for (number, edge) in block.edges.iter().enumerate() {
            known.last_link(edge.ends).into_iter().for_each(|vertex| edges[vertex].push(number));
        }
        Crossings(edges)
    }

    pub(super) fn bytes(block: &Block) -> usize {
        size_of::<Vec<usize>>() * block.vertices + 2 * size_of::<usize>() * block.edges.len()
    }

    /// Each edge whose bottleneck is lower with the `free` pairs at level 0, and that bottleneck. Both
    /// its ends reach a free pair before they meet, so the link that joins them is in the core.
    pub(super) fn lowered(
        &self,
        block: &Block,
        known: &Bottlenecks<Level>,
        free: &[Ends],
    ) -> Vec<(usize, Level)> {
        let ancestors =
            |&end: &usize| std::iter::successors(Some(end), |&own| Some(known.link(own)?.1));
        let mut core: Vec<usize> = free.iter().flatten().flat_map(ancestors).collect();
        core.sort_unstable();
        core.dedup();
        // The first vertex of the core above a vertex, by its position, and the level of the way there.
        let climb = |mut vertex: usize| {
            let mut level = 0;
            loop {
                match core.binary_search(&vertex) {
                    Ok(position) => return (level, position),
                    Err(_) => (level, vertex) = known.link(vertex).expect("the core has the top"),
                }
            }
        };
        let links = || core.iter().filter_map(|&vertex| Some((vertex, known.link(vertex)?)));
        let within = |[a, b]: Ends| [climb(a).1, climb(b).1];
        let edges = links().map(|(vertex, (level, parent))| (level, within([vertex, parent])));
        let joined =
            Bottlenecks::new(core.len(), edges.chain(free.iter().map(|&ends| (0, within(ends)))));
        let to_first = |&end: &usize| known.between([free[0][0], end]);
        let all_joined = free.iter().flatten().filter_map(to_first).max().unwrap_or(0);

        let mut lowered = Vec::new();
        for (vertex, (before, _)) in links().filter(|&(_, (level, _))| level <= all_joined) {
            for &edge in &self.0[vertex] {
                let [a, b] = block.edges[edge].ends;
                let ((up, first), (down, second)) = (climb(a), climb(b));
                let level =
                    joined.between([first, second]).expect("the core is a tree").max(up).max(down);
                if level < before {
                    lowered.push((edge, level));
                }
            }
        }
        lowered
    }
}
