//! Rooting a forest without adjacency lists.

/// A vertex of a rooted forest.
#[derive(Clone, Copy, Default)]
pub(crate) struct TreeNode {
    /// Below the rank of the parent; `u32::MAX` at a root.
    pub(crate) rank: u32,
    pub(crate) parent: u32,
    /// The label of the edge to the parent.
    pub(crate) label: u32,
}

/// Collects the edges of a forest. Each node holds its degree, and the XOR of its neighbours and
/// of its edges' labels.
pub(crate) struct ForestBuilder(Vec<TreeNode>);

impl ForestBuilder {
    pub(crate) fn new(vertex_count: usize) -> ForestBuilder {
        ForestBuilder(vec![TreeNode::default(); vertex_count])
    }

    #[inline]
    pub(crate) fn link(&mut self, [u, v]: [u32; 2], label: u32) {
        for (end, other) in [(u, v), (v, u)] {
            let node = &mut self.0[end as usize];
            node.rank += 1;
            node.parent ^= other;
            node.label ^= label;
        }
    }

    /// Peels leaves in linear time: what remains of a leaf's XORs is its one edge.
    pub(crate) fn root(self) -> Vec<TreeNode> {
        let mut tree = self.0;
        let mut rank = vec![u32::MAX; tree.len()];
        let mut peeled = 0;
        for start in 0..tree.len() {
            let mut leaf = start;
            while tree[leaf].rank == 1 {
                let TreeNode { parent, label, .. } = tree[leaf];
                (tree[leaf].rank, rank[leaf]) = (0, peeled);
                peeled += 1;
                let above = &mut tree[parent as usize];
                above.rank -= 1;
                above.parent ^= leaf as u32;
                above.label ^= label;
                leaf = parent as usize;
            }
        }
        tree.iter_mut().zip(rank).for_each(|(node, rank)| node.rank = rank);
        tree
    }
}
