//! The form of the game that engines see.

use std::sync::Arc;

use crate::UnionFind;
use crate::pricing::{cheapest_rivals, displaced, single_price};
use crate::range_max::RangeMax;

/// The rank of a distinct red cost of a [`Game`], from 1. Level 0 stands for cost 0.
pub type Level = u32;

/// An exact amount of money, in units of the instance's finest decimal place.
pub type Units = i128;

/// An edge of the red tree of a [`Game`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RedEdge {
    /// Its two vertices.
    pub ends: [u32; 2],
    /// The rank of its cost.
    pub level: Level,
}

/// A connected game in which the red edges are a spanning tree with positive costs.
///
/// Vertices are `0..vertex_count`, numbered so that each cluster of Kruskal's algorithm on the red
/// tree is a range. The blue edges are a simple graph. A solution is a forest of blue edges, given
/// by their positions in [`Game::blue`]. Games come from [`Presolved`](crate::Presolved).
#[derive(Clone, Debug)]
pub struct Game {
    red: Vec<RedEdge>,
    shared: Arc<Shared>,
}

/// What does not change when the red tree is rewired.
#[derive(Debug)]
struct Shared {
    blue: Vec<[u32; 2]>,
    costs: Vec<Units>,
    /// Entry v is the bottleneck between v and v + 1.
    gaps: RangeMax,
}

impl Game {
    /// `red` is sorted by level, and the vertices are numbered as [`cluster_order`] says.
    pub(crate) fn new(
        red: Vec<RedEdge>,
        blue: Vec<[u32; 2]>,
        costs: Vec<Units>,
        gaps: Vec<Level>,
    ) -> Game {
        Game { red, shared: Arc::new(Shared { blue, costs, gaps: RangeMax::new(gaps) }) }
    }

    /// The number of vertices, at least 2.
    pub fn vertex_count(&self) -> usize {
        self.red.len() + 1
    }

    /// The red tree, by rising level.
    pub fn red(&self) -> &[RedEdge] {
        &self.red
    }

    /// The ends of the blue edges, the lower end first, in rising order.
    pub fn blue(&self) -> &[[u32; 2]] {
        &self.shared.blue
    }

    /// The ends of all edges: first the blue ones, then the red ones.
    pub fn edges(&self) -> Vec<[u32; 2]> {
        self.blue().iter().copied().chain(self.red.iter().map(|edge| edge.ends)).collect()
    }

    /// The cost of each level: 0, then the distinct red costs in rising order.
    pub fn costs(&self) -> &[Units] {
        &self.shared.costs
    }

    /// The level of the dearest red edge, which is the number of distinct costs.
    pub fn top_level(&self) -> Level {
        self.costs().len() as Level - 1
    }

    /// The highest level on the red path between two vertices, in constant time. No blue edge
    /// between them sells for more.
    #[inline]
    pub fn bottleneck(&self, a: u32, b: u32) -> Level {
        self.shared.gaps.max(a.min(b) as usize, a.max(b) as usize)
    }

    /// The same game on another red tree, or `None` if that tree has other bottlenecks.
    ///
    /// Prices depend on the red edges only through which vertices they join below each cost.
    pub fn with_red_tree(&self, tree: impl IntoIterator<Item = [u32; 2]>) -> Option<Game> {
        let edge = |ends: [u32; 2]| RedEdge { ends, level: self.bottleneck(ends[0], ends[1]) };
        let mut red: Vec<RedEdge> = tree.into_iter().map(edge).collect();
        red.sort_by_key(|edge| edge.level);
        let joins = UnionFind::new(self.vertex_count()).unite(red.iter().map(|edge| edge.ends));
        let minimum = red.iter().map(|e| e.level).eq(self.red.iter().map(|e| e.level));
        (minimum && !joins.contains(&false)).then(|| Game { red, shared: Arc::clone(&self.shared) })
    }

    /// The level at which each of the `bought` edges sells (Lemma 1), or `None` if they hold a
    /// cycle. Takes O(n log n) time.
    pub fn price_levels(&self, bought: &[u32]) -> Option<Vec<Level>> {
        let ends = bought.iter().map(|&edge| self.blue()[edge as usize]);
        let red = self.red.iter().map(|edge| edge.ends);
        let rivals = cheapest_rivals(self.vertex_count(), ends, red).ok()?;
        Some(rivals.into_iter().map(|rival| self.red[rival as usize].level).collect())
    }

    /// What the `bought` edges earn, or `None` if they hold a cycle.
    pub fn revenue(&self, bought: &[u32]) -> Option<Units> {
        Some(self.price_levels(bought)?.iter().map(|&level| self.costs()[level as usize]).sum())
    }

    fn displaced(&self) -> Vec<Units> {
        let red = self.red.iter().map(|edge| (edge.ends, self.costs()[edge.level as usize]));
        displaced(self.vertex_count(), self.blue().iter().copied(), red)
    }

    /// A bound on the revenue: what the follower would save if all blue edges were free. It never
    /// pays more than the red tree costs, and must still pay for the red edges that it keeps.
    pub fn upper_bound(&self) -> Units {
        self.displaced().iter().sum()
    }

    /// The edges that the follower buys at the best single price.
    pub fn single_price_forest(&self) -> Vec<u32> {
        let (price, _) = single_price(&self.displaced());
        let mut sets = UnionFind::new(self.vertex_count());
        for edge in self.red.iter().take_while(|edge| self.costs()[edge.level as usize] < price) {
            sets.union(edge.ends[0], edge.ends[1]);
        }
        let joins = |(edge, &[u, v]): (u32, &[u32; 2])| sets.union(u, v).then_some(edge);
        (0..).zip(self.blue()).filter_map(joins).collect()
    }
}

/// Lines the vertices of a red tree up so that each cluster is a range. Returns the position of
/// each vertex, and the bottleneck between each position and the next.
pub(crate) fn cluster_order(red: &[RedEdge]) -> (Vec<u32>, Vec<Level>) {
    let count = red.len() + 1;
    let mut sets = UnionFind::new(count);
    // A cluster is a linked list that starts at its root, which is its lowest vertex.
    let mut last: Vec<u32> = (0..count as u32).collect();
    let mut next: Vec<(u32, Level)> = vec![(0, 0); count];
    for edge in red {
        let (a, b) = (sets.find(edge.ends[0]), sets.find(edge.ends[1]));
        let (first, second) = (a.min(b), a.max(b));
        next[last[first as usize] as usize] = (second, edge.level);
        last[first as usize] = last[second as usize];
        sets.attach(second, first);
    }
    let (mut position, mut gaps, mut vertex) = (last, Vec::with_capacity(red.len()), 0);
    position[0] = 0;
    for place in 1..count as u32 {
        let (after, gap) = next[vertex];
        vertex = after as usize;
        position[vertex] = place;
        gaps.push(gap);
    }
    (position, gaps)
}
