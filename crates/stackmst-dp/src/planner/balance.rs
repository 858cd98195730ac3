//! An elimination order that joins each chain of edges by halves.
//!
//! A greedy order walks along a chain, and each join then carries all open edges so far, which takes
//! quadratic time. Here no two neighbours go in one round, so an edge is carried through O(log n) joins
//! of its chain.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// The neighbours of a vertex, with some that are gone, and how many are left.
#[derive(Clone, Default)]
struct Vertex {
    neighbors: SmallVec<[u32; 4]>,
    degree: u32,
    is_queued: bool,
    is_gone: bool,
    /// The last round in which a neighbour went.
    touched: u32,
}

/// A simple graph under elimination.
struct Graph {
    vertices: Vec<Vertex>,
    pairs: FxHashSet<[u32; 2]>,
}

impl Graph {
    fn link(&mut self, [a, b]: [u32; 2]) {
        if self.pairs.insert([a.min(b), a.max(b)]) {
            for (end, other) in [(a, b), (b, a)] {
                self.vertices[end as usize].neighbors.push(other);
                self.vertices[end as usize].degree += 1;
            }
        }
    }

    /// Queues those of the `candidates` that can go, and are not queued yet.
    fn offer(&mut self, candidates: impl IntoIterator<Item = u32>, queue: &mut Vec<u32>) {
        for id in candidates {
            let vertex = &mut self.vertices[id as usize];
            if vertex.degree <= 2 && !std::mem::replace(&mut vertex.is_queued, true) {
                queue.push(id);
            }
        }
    }
}

/// Takes linear time. Where the treewidth is above 2, the order leaves out the vertices of a core.
pub(super) fn order(vertex_count: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let mut graph =
        Graph { vertices: vec![Vertex::default(); vertex_count], pairs: FxHashSet::default() };
    edges.iter().for_each(|&ends| graph.link(ends));
    let (mut order, mut queue, mut round) = (Vec::with_capacity(vertex_count), Vec::new(), 0);
    graph.offer(0..vertex_count as u32, &mut queue);
    while !queue.is_empty() {
        round += 1;
        for id in std::mem::take(&mut queue) {
            let vertex = &mut graph.vertices[id as usize];
            if vertex.touched == round {
                queue.push(id);
                continue;
            }
            vertex.is_gone = true;
            order.push(id);
            let mut neighbors = std::mem::take(&mut vertex.neighbors);
            neighbors.retain(|other| !graph.vertices[*other as usize].is_gone);
            for &other in &neighbors {
                graph.vertices[other as usize].degree -= 1;
                graph.vertices[other as usize].touched = round;
            }
            if let [a, b] = neighbors[..] {
                graph.link([a, b]);
            }
            graph.offer(neighbors, &mut queue);
        }
    }
    order
}
