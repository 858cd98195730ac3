//! Disjoint sets of dense ids.

/// Disjoint sets over `0..n`, with path halving. The caller chooses which root survives a merge,
/// which contraction and path jumping both need.
#[derive(Clone, Debug, Default)]
pub struct UnionFind {
    parent: Vec<u32>,
}

impl UnionFind {
    /// Makes `n` singletons.
    pub fn new(n: usize) -> UnionFind {
        UnionFind { parent: (0..n as u32).collect() }
    }

    /// Returns the root of the set of `item`, in O(log n) amortised time.
    #[inline]
    pub fn find(&mut self, mut item: u32) -> u32 {
        loop {
            let parent = self.parent[item as usize];
            let grandparent = self.parent[parent as usize];
            if parent == grandparent {
                return parent;
            }
            self.parent[item as usize] = grandparent;
            item = grandparent;
        }
    }

    /// Merges the sets of `a` and `b`. Returns whether they were apart.
    #[inline]
    pub fn union(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parent[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// Puts the set whose root is `root` into the set of `target`, whose root survives.
    #[inline]
    pub fn attach(&mut self, root: u32, target: u32) {
        self.parent[root as usize] = target;
    }
}
