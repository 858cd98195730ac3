//! Contractions. A minor never has a higher treewidth, so its lower bounds carry over.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::Clock;
use crate::Graph;
use crate::decomposition::NONE;

/// A graph under contraction.
pub(super) struct Minor {
    neighbors: Vec<BTreeSet<u32>>,
    /// Each removed vertex with the neighbour that took its edges, or itself if it had none.
    merges: Vec<[u32; 2]>,
    is_removed: Vec<bool>,
}

impl Minor {
    pub(super) fn new(graph: &Graph) -> Minor {
        let around = |vertex| graph.neighbors(vertex).iter().copied().collect();
        Minor {
            neighbors: (0..graph.vertex_count() as u32).map(around).collect(),
            merges: Vec::new(),
            is_removed: vec![false; graph.vertex_count()],
        }
    }

    /// The removed vertices in order.
    pub(super) fn removed(&self) -> impl Iterator<Item = u32> {
        self.merges.iter().map(|&[vertex, _]| vertex)
    }

    fn of(&self, vertex: u32) -> &BTreeSet<u32> {
        &self.neighbors[vertex as usize]
    }

    /// Returns the former neighbours of `vertex`.
    fn contract(&mut self, vertex: u32, into: u32) -> BTreeSet<u32> {
        let around = std::mem::take(&mut self.neighbors[vertex as usize]);
        for &other in &around {
            self.neighbors[other as usize].remove(&vertex);
            if other != into {
                self.neighbors[other as usize].insert(into);
                self.neighbors[into as usize].insert(other);
            }
        }
        self.merges.push([vertex, into]);
        self.is_removed[vertex as usize] = true;
        around
    }

    /// Eliminates vertices of degree at most `width` whose neighbours, but for one, are a clique.
    /// That is a contraction into the odd one, so it keeps whether the treewidth exceeds `width`.
    pub(super) fn reduce(&mut self, width: usize, clock: Clock) -> Option<()> {
        loop {
            let before = self.merges.len();
            let mut pending: Vec<u32> = (0..self.neighbors.len() as u32).collect();
            while let Some(vertex) = pending.pop() {
                if !self.is_removed[vertex as usize] && self.of(vertex).len() <= width {
                    clock.running()?;
                    if let Some(odd) = self.odd_neighbor(vertex) {
                        pending.extend(self.contract(vertex, odd));
                    }
                }
            }
            if self.merges.len() == before {
                return Some(());
            }
        }
    }

    /// A neighbour without which the others are a clique, or the vertex itself if it has none.
    fn odd_neighbor(&self, vertex: u32) -> Option<u32> {
        let around = self.of(vertex);
        let pairs = around.iter().flat_map(|&a| around.range(..a).map(move |&b| [a, b]));
        let missing = pairs.filter(|&[a, b]| !self.of(a).contains(&b));
        match missing.clone().next() {
            None => Some(around.first().copied().unwrap_or(vertex)),
            Some(ends) => ends.into_iter().find(|odd| missing.clone().all(|gap| gap.contains(odd))),
        }
    }

    /// The components of what is left, each with the original number of its vertices.
    pub(super) fn components(&self) -> impl Iterator<Item = (Graph, Vec<u32>)> {
        let mut local = vec![NONE; self.neighbors.len()];
        (0..local.len()).filter_map(move |start| {
            if self.is_removed[start] || local[start] != NONE {
                return None;
            }
            let (mut vertices, mut edges, mut done) = (vec![start as u32], Vec::new(), 0);
            local[start] = 0;
            while let Some(&vertex) = vertices.get(done) {
                for &other in self.of(vertex) {
                    if local[other as usize] == NONE {
                        local[other as usize] = vertices.len() as u32;
                        vertices.push(other);
                    }
                    edges.extend((vertex < other).then_some([done as u32, local[other as usize]]));
                }
                done += 1;
            }
            Some((Graph::new(vertices.len(), edges), vertices))
        })
    }
}

/// The minors of a connected graph, one of each size, that keep as many edges as greed can.
pub(super) struct Chain<'a> {
    graph: &'a Graph,
    merges: Vec<[u32; 2]>,
    /// The highest least degree among them, which bounds the treewidth from below.
    pub(super) degree: usize,
}

impl<'a> Chain<'a> {
    /// Contracts a vertex of least degree into the neighbour that shares the fewest of its own.
    pub(super) fn new(graph: &'a Graph, clock: Clock) -> Option<Chain<'a>> {
        let (mut minor, mut degree) = (Minor::new(graph), 0);
        let entry = |minor: &Minor, vertex| Reverse((minor.of(vertex).len(), vertex));
        let mut queue: BinaryHeap<_> =
            (0..graph.vertex_count() as u32).map(|vertex| entry(&minor, vertex)).collect();
        while let Some(Reverse((least, vertex))) = queue.pop() {
            let around = minor.of(vertex);
            if around.len() != least || least == 0 {
                continue;
            }
            clock.running()?;
            degree = degree.max(least);
            let loss = |&other: &u32| {
                (around.intersection(minor.of(other)).count(), minor.of(other).len())
            };
            let into = around.iter().copied().min_by_key(loss)?;
            let changed = minor.contract(vertex, into);
            queue.extend(changed.into_iter().map(|other| entry(&minor, other)));
        }
        Some(Chain { graph, merges: minor.merges, degree })
    }

    /// The minor with `size` vertices. At full size it is the graph itself.
    pub(super) fn minor(&self, size: usize) -> Graph {
        let merges = &self.merges[..self.graph.vertex_count() - size];
        let mut image = vec![0; self.graph.vertex_count()];
        merges.iter().for_each(|&[vertex, _]| image[vertex as usize] = NONE);
        image.iter_mut().filter(|slot| **slot != NONE).zip(0..).for_each(|(slot, new)| *slot = new);
        for &[vertex, into] in merges.iter().rev() {
            image[vertex as usize] = image[into as usize];
        }
        Graph::new(size, self.graph.edges().map(|ends| ends.map(|end| image[end as usize])))
    }
}
