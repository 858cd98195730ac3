//! Biconnected blocks, found from the red forest.
//!
//! Every blue edge closes one cycle with the red forest, and two edges share a block exactly if a
//! chain of such cycles links them. Parallel edges need no special care this way.

use super::part::Part;
use crate::forest::{ForestBuilder, TreeNode};
use crate::{RedEdge, UnionFind};

const NONE: u32 = u32::MAX;

/// Returns the blocks that have a blue edge, in near-linear time. `part` has no blue loop.
pub(super) fn split(part: Part) -> Vec<Part> {
    let mut forest = ForestBuilder::new(part.vertex_count);
    part.red.iter().for_each(|edge| forest.link(edge.ends, 0));
    let tree = forest.root();
    let (mut classes, apex) = classify(&tree, &part);
    // A vertex stands for the red edge to its parent, and an edge is in the class of its lower end.
    let lower =
        |[u, v]: [u32; 2]| if tree[u as usize].rank < tree[v as usize].rank { u } else { v };

    let mut parts: Vec<Part> = Vec::new();
    let mut part_of = vec![NONE; part.vertex_count];
    for &(ends, _) in &part.blue {
        let class = classes.find(lower(ends)) as usize;
        if part_of[class] == NONE {
            part_of[class] = parts.len() as u32;
            let ranks = part.ranks.get(apex[class] as usize).into_iter().copied().collect();
            parts.push(Part { vertex_count: 1, ranks, ..Part::default() });
        }
    }
    // Each vertex is numbered in the block of its parent edge. Elsewhere it is the apex, vertex 0.
    let mut home = vec![(NONE, 0); part.vertex_count];
    for (vertex, home) in home.iter_mut().enumerate() {
        let index = part_of[classes.find(vertex as u32) as usize];
        if let Some(block) = parts.get_mut(index as usize) {
            *home = (index, block.vertex_count as u32);
            block.vertex_count += 1;
            block.ranks.extend(part.ranks.get(vertex));
        }
    }
    if parts.len() == 1 && parts[0].vertex_count == part.vertex_count {
        return vec![part];
    }
    let place = |ends: [u32; 2]| {
        let index = home[lower(ends) as usize].0;
        let number =
            |end: u32| if home[end as usize].0 == index { home[end as usize].1 } else { 0 };
        (index as usize, ends.map(number))
    };
    parts.iter_mut().for_each(|block| block.red.reserve_exact(block.vertex_count - 1));
    for edge in &part.red {
        let (index, ends) = place(edge.ends);
        if let Some(block) = parts.get_mut(index) {
            block.red.push(RedEdge { ends, level: edge.level });
        }
    }
    for &(ends, id) in &part.blue {
        let (index, ends) = place(ends);
        parts[index].blue.push((ends, id));
    }
    parts
}

/// Merges the red edges on each blue edge's cycle. Returns the classes, and at each class's root
/// its apex: the vertex of the block that is highest in the tree.
fn classify(tree: &[TreeNode], part: &Part) -> (UnionFind, Vec<u32>) {
    let mut classes = UnionFind::new(tree.len());
    let mut apex: Vec<u32> = tree.iter().map(|node| node.parent).collect();
    let mut met = Vec::new();
    for &([mut low, mut high], _) in &part.blue {
        while low != high {
            if tree[low as usize].rank > tree[high as usize].rank {
                (low, high) = (high, low);
            }
            let class = classes.find(low);
            met.push(class);
            low = apex[class as usize];
        }
        let root = met.iter().copied().min().expect("the blue edge is no loop");
        met.drain(..).for_each(|class| classes.attach(class, root));
        apex[root as usize] = low;
    }
    (classes, apex)
}
