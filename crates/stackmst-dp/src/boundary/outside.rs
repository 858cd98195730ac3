//! The least that the rest of the graph can offer to each subterm.
//!
//! Buying more blue edges only lowers bottlenecks. So with every blue edge outside a subterm at
//! level 0, the bottlenecks between its boundary vertices are below those of any solution. No cycle
//! through the outside is cheaper, and what a row says of lower levels does not matter.

use stackmst_graph::{Game, Level};
use stackmst_terms::{Node, Plan};

use super::{Frame, Link, MAX_JOINT, Merger, links};

/// An ultrametric of levels for each node of a plan.
pub(crate) struct Outside<'a> {
    plan: &'a Plan,
    /// One word per boundary vertex; that of each node's vertex 0 is unused.
    words: Vec<u32>,
}

impl<'a> Outside<'a> {
    /// One pass up the plan and one down. No join may pass [`MAX_JOINT`] vertices.
    pub(crate) fn new(game: &Game, plan: &'a Plan) -> Outside<'a> {
        let mut all = Outside { plan, words: vec![0; plan.boundary_range(plan.root()).end] };
        for node in 0..plan.node_count() {
            match plan.node(node) {
                Node::Edge(edge) => {
                    let red = (edge as usize).checked_sub(game.blue().len());
                    all.set(node, &[red.map_or(0, |red| game.red()[red].level) << 4]);
                }
                Node::Join(left, right) => {
                    let mut merger = all.merge(game, [left, right], node);
                    all.set(node, merger.finish(plan.boundary(node).len()));
                }
            }
        }
        // On the way down, each node's inside gives way to its outside.
        for node in (0..plan.node_count()).rev() {
            if let Node::Join(left, right) = plan.node(node) {
                let mut for_left = all.merge(game, [right, node], left);
                let mut for_right = all.merge(game, [left, node], right);
                all.set(left, for_left.finish(plan.boundary(left).len()));
                all.set(right, for_right.finish(plan.boundary(right).len()));
            }
        }
        all
    }

    /// The ultrametric of the outside of a node.
    #[inline]
    pub(crate) fn of(&self, node: usize) -> &[u32] {
        self.words[self.plan.boundary_range(node)].get(1..).unwrap_or_default()
    }

    /// The lowest and the highest level at which the blue edge at a leaf can sell. If they are
    /// equal, selling it hinders nothing.
    pub(crate) fn price_range(&self, game: &Game, leaf: usize) -> (Level, Level) {
        let ends = self.plan.boundary(leaf);
        (self.of(leaf)[0] >> 4, game.bottleneck(ends[0], ends[1]))
    }

    fn set(&mut self, node: usize, words: &[u32]) {
        let end = self.plan.boundary_range(node).end;
        self.words[end - words.len()..end].copy_from_slice(words);
    }

    fn merge(&self, game: &Game, operands: [usize; 2], result: usize) -> Merger {
        let boundaries = operands.map(|node| self.plan.boundary(node));
        let frame = Frame::new(game, boundaries, self.plan.boundary(result));
        let (mut all, mut count) = ([Link::END; 2 * MAX_JOINT], 0);
        let mut push = |link: Link| {
            all[count & 31] = link;
            count += 1;
        };
        frame.pendants().iter().copied().for_each(&mut push);
        for (node, places) in operands.into_iter().zip(&frame.places) {
            links(self.of(node), places).for_each(&mut push);
        }
        all[..count].sort_unstable();
        let mut merger = Merger::new();
        for &link in &all[..count] {
            merger.add(link);
        }
        merger
    }
}
