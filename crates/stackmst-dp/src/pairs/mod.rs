//! The paper's tables, which Theorems 2 and 3 share.
//!
//! A row is a pair (i, j): i holds the bottlenecks between boundary vertices inside the subgraph,
//! with its bought edges at level 0, and j those that the rest of the graph adds. Its value is the
//! best profit of the subgraph. An engine gives the [`Rules`] by which i goes up a join and j down.
//!
//! Tables are sparse. A pass up the term finds the i that some forest realises, and a pass down the
//! j that the rest of the graph can offer. Both passes keep their results as transitions between row
//! numbers, so that filling a table is only additions and comparisons.

mod fill;
mod transitions;

use std::hash::Hash;

use stackmst_graph::{Game, Level, Units};
use stackmst_proof::TableLog;
use stackmst_terms::{Node, Plan};

use crate::evaluate::{Join, Meter, Origin, TableAlgebra, evaluate};
use crate::{Halt, Limits, Optimum};
pub(crate) use fill::Values;
pub(crate) use transitions::Transitions;

/// An operand of a join.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// What a node of a binary tree in postorder is.
pub(crate) enum Shape<M> {
    /// A leaf, with its i when nothing is sold and, for a blue edge, when that is.
    Leaf(M, Option<M>),
    Join(Join),
}

/// How the halves of a row change at each node.
pub(crate) trait Rules {
    /// An i or a j.
    type Matrix: Eq + Hash;
    /// What the rules need to know about one join.
    type Frame;

    fn shape(&self, node: usize) -> Shape<Self::Matrix>;

    fn frame(&self, join: Join) -> Self::Frame;

    /// The i of a join from those of its operands, or `None` if their bought edges close a cycle.
    fn inside(frame: &mut Self::Frame, operands: [&Self::Matrix; 2]) -> Option<Self::Matrix>;

    /// The j of an operand from that of the join and the other operand's i. May be `None` if their
    /// bought edges close a cycle.
    fn outside(
        frame: &mut Self::Frame,
        side: Side,
        j: &Self::Matrix,
        other: &Self::Matrix,
    ) -> Option<Self::Matrix>;

    /// What a blue leaf sells for under this j.
    fn price(&self, j: &Self::Matrix) -> Units;

    /// The heap memory of a matrix.
    fn heap_bytes(_matrix: &Self::Matrix) -> usize {
        0
    }
}

/// The shape of a node of a plan over [`Game::edges`], given the matrix of two vertices at a level.
pub(crate) fn shape_in<M>(game: &Game, plan: &Plan, node: usize, at: fn(Level) -> M) -> Shape<M> {
    match plan.node(node) {
        Node::Join(left, right) => Shape::Join(Join { node, left, right }),
        Node::Edge(edge) => {
            let ends = plan.boundary(node);
            let sold = ((edge as usize) < game.blue().len()).then(|| at(0));
            Shape::Leaf(at(game.bottleneck(ends[0], ends[1])), sold)
        }
    }
}

/// Solves a game by these rules. `nothing` is the j of the root.
pub(crate) fn solve<R: Rules>(
    rules: &R,
    nothing: R::Matrix,
    game: &Game,
    plan: &Plan,
    limits: &Limits,
) -> Result<Optimum, Halt> {
    let (transitions, _) = Transitions::new(rules, plan.node_count(), nothing, limits)?;
    evaluate(&Recursion { transitions, game }, game, plan, limits, u64::MAX)
}

struct Recursion<'a> {
    transitions: Transitions<'a>,
    game: &'a Game,
}

impl TableAlgebra for Recursion<'_> {
    type Table = Values;
    type Scratch = ();

    fn red(&self, node: usize, _: Level, (): &mut ()) -> Values {
        self.transitions.leaf(node, |_| 0)
    }

    fn blue(&self, node: usize, edge: u32, (): &mut ()) -> Values {
        let level = |cost: Units| self.game.costs().partition_point(|&own| own < cost) as Level;
        self.transitions.leaf(node, |cost| self.game.gain(edge, level(cost)))
    }

    fn is_sold(&self, node: usize, row: u32) -> bool {
        self.transitions.sale(node, row).is_some()
    }

    fn join(
        &self,
        join: Join,
        tables: &[Values; 2],
        origins: &mut Vec<Origin>,
        (): &mut (),
        meter: &mut Meter<'_>,
        _: Option<&mut TableLog>,
    ) -> Result<Values, Halt> {
        meter.spend(self.transitions.work(join))?;
        self.transitions.fill(join, tables, origins, meter.limits())
    }

    fn best(&self, root: &Values) -> (u32, Units) {
        root.rows().max_by_key(|&(_, profit)| profit).expect("selling nothing is a solution")
    }
}
