//! The level at which some edges join two vertices.

use stackmst_graph::Level;

/// Union by size with the level of each link kept, so that a query climbs O(log n) links.
pub(crate) struct JoinLevels {
    links: Vec<(u32, Level)>,
}

impl JoinLevels {
    /// The bottlenecks of any connected graph whose edges come by rising level.
    pub(crate) fn new(
        vertex_count: usize,
        edges: impl Iterator<Item = ([u32; 2], Level)>,
    ) -> JoinLevels {
        // A root holds its size in place of a parent.
        let mut links = vec![(1, Level::MAX); vertex_count];
        for (ends, level) in edges {
            let [mut small, mut large] = ends.map(|mut vertex| {
                while links[vertex as usize].1 != Level::MAX {
                    vertex = links[vertex as usize].0;
                }
                vertex as usize
            });
            if links[small].0 > links[large].0 {
                (small, large) = (large, small);
            }
            if small != large {
                links[large].0 += links[small].0;
                links[small] = (large as u32, level);
            }
        }
        JoinLevels { links }
    }

    /// The parent of a vertex and the level of its link, in a shallow tree with these bottlenecks.
    pub(crate) fn parent(&self, vertex: u32) -> Option<(u32, Level)> {
        Some(self.links[vertex as usize]).filter(|link| link.1 != Level::MAX)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.links[..])
    }

    /// The bottleneck between two vertices.
    pub(crate) fn between(&self, [mut a, mut b]: [u32; 2]) -> Level {
        // Among links of one level the climb can overshoot, and then ends at their common top.
        let mut level = 0;
        while a != b {
            let (first, second) = (self.links[a as usize], self.links[b as usize]);
            if first.1 <= second.1 {
                (a, level) = first;
            } else {
                (b, level) = second;
            }
        }
        level
    }
}
