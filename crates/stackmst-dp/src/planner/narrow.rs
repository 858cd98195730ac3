//! Elimination orders for games of width 2 on which a greedy order takes quadratic time.
//!
//! **Chains.** A greedy order walks along a chain, and each join then carries all open edges so far.
//! In the *balanced* order no two neighbours go in one round, so an edge is carried through O(log n)
//! joins of its chain.
//!
//! **Hubs.** A table of parallel branches has a row for each that may be the cheapest one bought. If
//! the other branches are all dearer, those levels make no difference outside, and one row is left.
//! So the *rising* order takes the vertices by their cheapest red edge.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use stackmst_graph::{Game, Level};
use stackmst_terms::{Node, Plan};

/// The neighbours of a vertex, with some that are gone, and how many are left.
#[derive(Clone, Default)]
struct Vertex {
    neighbors: SmallVec<[u32; 4]>,
    degree: u32,
    is_queued: bool,
    is_gone: bool,
}

/// A simple graph under elimination.
struct Graph {
    vertices: Vec<Vertex>,
    pairs: FxHashSet<[u32; 2]>,
}

impl Graph {
    fn new(game: &Game) -> Graph {
        let vertices = vec![Vertex::default(); game.vertex_count()];
        let mut graph = Graph { vertices, pairs: FxHashSet::default() };
        game.edges().into_iter().for_each(|ends| graph.link(ends));
        graph
    }

    fn link(&mut self, [a, b]: [u32; 2]) {
        if self.pairs.insert([a.min(b), a.max(b)]) {
            for (end, other) in [(a, b), (b, a)] {
                self.vertices[end as usize].neighbors.push(other);
                self.vertices[end as usize].degree += 1;
            }
        }
    }

    /// Those of the `candidates` that can go, and were not named before.
    fn ready(&mut self, candidates: impl IntoIterator<Item = u32>) -> impl Iterator<Item = u32> {
        candidates.into_iter().filter(|&id| {
            let vertex = &mut self.vertices[id as usize];
            vertex.degree <= 2 && !std::mem::replace(&mut vertex.is_queued, true)
        })
    }

    /// Takes a vertex away, and returns its neighbours.
    fn eliminate(&mut self, id: u32) -> SmallVec<[u32; 4]> {
        self.vertices[id as usize].is_gone = true;
        let mut neighbors = std::mem::take(&mut self.vertices[id as usize].neighbors);
        neighbors.retain(|other| !self.vertices[*other as usize].is_gone);
        neighbors.iter().for_each(|&other| self.vertices[other as usize].degree -= 1);
        if let [a, b] = neighbors[..] {
            self.link([a, b]);
        }
        neighbors
    }
}

/// Where the treewidth is above 2, the order leaves out the vertices of a core.
pub(super) fn balanced_order(game: &Game) -> Vec<u32> {
    let (mut graph, count) = (Graph::new(game), game.vertex_count());
    let mut queue: Vec<u32> = graph.ready(0..count as u32).collect();
    // For each vertex, the last round in which a neighbour went.
    let (mut order, mut touched, mut round) = (Vec::with_capacity(count), vec![0u32; count], 0);
    while !queue.is_empty() {
        round += 1;
        for id in std::mem::take(&mut queue) {
            if touched[id as usize] == round {
                queue.push(id);
                continue;
            }
            order.push(id);
            let neighbors = graph.eliminate(id);
            neighbors.iter().for_each(|&other| touched[other as usize] = round);
            queue.extend(graph.ready(neighbors));
        }
    }
    order
}

/// It leaves out a core likewise.
pub(super) fn rising_order(game: &Game) -> Vec<u32> {
    let (mut graph, count) = (Graph::new(game), game.vertex_count());
    let mut cheapest = vec![Level::MAX; count];
    for edge in game.red() {
        for end in edge.ends {
            cheapest[end as usize] = edge.level.min(cheapest[end as usize]);
        }
    }
    let entry = |id: u32| Reverse((cheapest[id as usize], id));
    let mut queue: BinaryHeap<_> = graph.ready(0..count as u32).map(entry).collect();
    let mut order = Vec::with_capacity(count);
    while let Some(Reverse((_, id))) = queue.pop() {
        order.push(id);
        let neighbors = graph.eliminate(id);
        queue.extend(graph.ready(neighbors).map(entry));
    }
    order
}

/// Roughly how many open edges the tables of a plan of width 2 hold in all, for one row of each.
/// Those of parts in series add up. Of two parallel parts, only one keeps its edges open.
pub(super) fn carried_edges(game: &Game, plan: &Plan) -> u64 {
    let mut open: Vec<u32> = Vec::with_capacity(plan.node_count());
    for node in 0..plan.node_count() {
        open.push(match plan.node(node) {
            Node::Edge(edge) => u32::from((edge as usize) < game.blue().len()),
            Node::Join(left, right) => {
                let is_shared = |vertex: &&u32| plan.boundary(right).contains(vertex);
                let in_series = plan.boundary(left).iter().filter(is_shared).count() < 2;
                if in_series { open[left] + open[right] } else { open[left].max(open[right]) }
            }
        });
    }
    open.into_iter().map(u64::from).sum()
}
