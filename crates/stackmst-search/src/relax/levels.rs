//! The level at which some free edges and the red tree join two vertices.

use stackmst_graph::{Game, Level};

/// Union by size with the level of each link kept, so that a query climbs O(log n) links.
pub(crate) struct JoinLevels {
    links: Vec<(u32, Level)>,
}

impl JoinLevels {
    pub(crate) fn new(game: &Game, free: impl Iterator<Item = [u32; 2]>) -> JoinLevels {
        // A root holds its size in place of a parent.
        let mut links = vec![(1, Level::MAX); game.vertex_count()];
        let red = game.red().iter().map(|edge| (edge.ends, edge.level));
        for (ends, level) in free.map(|ends| (ends, 0)).chain(red) {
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

    /// The bottleneck between two vertices; 0 if the free edges join them.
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
