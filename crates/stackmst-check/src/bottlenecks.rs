//! Kruskal's algorithm, kept so that it can tell when it joined any two vertices.
//!
//! The *bottleneck* of two vertices is the least weight w such that the edges up to w join them.

/// The two ends of an edge.
pub(crate) type Ends = [usize; 2];

const NEVER: usize = usize::MAX;

pub(crate) struct Bottlenecks<W> {
    /// The edges of a minimum spanning forest, by rising weight. Ties go to the edge given first.
    pub(crate) forest: Vec<(W, Ends)>,
    /// A union-find structure without path compression. The smaller set goes below the larger, so
    /// no path is longer than log n.
    parent: Vec<usize>,
    /// The position in `forest` of the edge that gave each vertex its parent. It rises along a path.
    joined_by: Vec<usize>,
}

impl<W: Copy + Default + Ord> Bottlenecks<W> {
    pub(crate) fn new(vertices: usize, edges: impl Iterator<Item = (W, Ends)>) -> Bottlenecks<W> {
        let mut edges: Vec<(W, Ends)> = edges.collect();
        edges.sort_by_key(|&(weight, _)| weight);
        let (parent, joined_by) = ((0..vertices).collect(), vec![NEVER; vertices]);
        let mut all = Bottlenecks { forest: Vec::new(), parent, joined_by };
        let mut sizes = vec![1usize; vertices];
        for (weight, ends) in edges {
            let [a, b] = ends.map(|end| all.climb(end, |_| true));
            if a != b {
                let (small, large) = if sizes[a] < sizes[b] { (a, b) } else { (b, a) };
                (all.parent[small], all.joined_by[small]) = (large, all.forest.len());
                sizes[large] += sizes[small];
                all.forest.push((weight, ends));
            }
        }
        all
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.forest[..]) + 2 * size_of_val(&self.parent[..])
    }

    fn climb(&self, mut vertex: usize, may_use: impl Fn(usize) -> bool) -> usize {
        while self.joined_by[vertex] != NEVER && may_use(self.joined_by[vertex]) {
            vertex = self.parent[vertex];
        }
        vertex
    }

    /// One vertex that stands for all that the edges up to `weight` join to `vertex`.
    pub(crate) fn cluster(&self, vertex: usize, weight: W) -> usize {
        self.climb(vertex, |edge| self.forest[edge].0 <= weight)
    }

    /// The parent of a vertex and the weight of that link. The links have the forest's bottlenecks.
    #[inline]
    pub(crate) fn link(&self, vertex: usize) -> Option<(W, usize)> {
        Some((self.forest.get(self.joined_by[vertex])?.0, self.parent[vertex]))
    }

    /// The vertex whose link joined two others; `None` if they are the same, or not joined.
    pub(crate) fn last_link(&self, [mut a, mut b]: Ends) -> Option<usize> {
        let mut last = None;
        while a != b {
            let earlier = if self.joined_by[a] < self.joined_by[b] { &mut a } else { &mut b };
            last = Some(*earlier);
            *earlier = self.link(*earlier)?.1;
        }
        last
    }

    /// The bottleneck of two vertices: zero if they are the same, and `None` if no path joins them.
    pub(crate) fn between(&self, [mut a, mut b]: Ends) -> Option<W> {
        let mut weight = W::default();
        while a != b {
            let earlier = if self.joined_by[a] < self.joined_by[b] { &mut a } else { &mut b };
            weight = self.forest.get(self.joined_by[*earlier])?.0;
            *earlier = self.parent[*earlier];
        }
        Some(weight)
    }
}
