//! Theorem 2: series-parallel graphs in O(k^3 m) time for k distinct costs and m edges.
//!
//! Each subgraph has two terminals, so i and j are single levels. Two things are added to the paper.
//! Both levels are capped by the bottleneck between the terminals in the red tree, as if a red edge
//! of that cost joined them, which changes no price and merges rows. And a part may hang on a cut
//! vertex, where it neither offers a path nor needs one, so every graph of treewidth 2 is covered.

use std::fmt;

use stackmst_graph::{Game, Level, Units};
use stackmst_terms::Plan;
use stackmst_treedec::{Graph, greedy_order};

use crate::evaluate::Join;
use crate::pairs::{self, Rules, Shape, Side};
use crate::{Halt, Limits, Optimum, i_matrix};

/// A game that series and parallel reductions cannot take apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotSeriesParallel {
    /// The vertices that the reductions leave. Each has at least three neighbours among them.
    pub core_vertices: usize,
}

impl fmt::Display for NotSeriesParallel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the graph is not series-parallel: series and parallel reductions leave {} vertices \
             with three or more neighbours each, so it has K4 as a minor",
            self.core_vertices
        )
    }
}

impl std::error::Error for NotSeriesParallel {}

/// Recognises a game whose blocks are series-parallel, and returns a plan over [`Game::edges`] in
/// which no subterm has more than two boundary vertices.
///
/// It removes vertices of degree up to 2 in constant time each. Any order will do, because each
/// step takes a minor, and a graph of treewidth 2 always has such a vertex.
pub fn series_parallel_plan(game: &Game) -> Result<Plan, NotSeriesParallel> {
    let edges = game.edges();
    let order = greedy_order(&Graph::new(game.vertex_count(), edges.iter().copied()), 0, 2);
    match game.vertex_count() - order.len() {
        0 => Ok(Plan::from_order(&edges, &order).expect("a game has edges and no loop")),
        core_vertices => Err(NotSeriesParallel { core_vertices }),
    }
}

/// Solves a game by Theorem 2, on a plan from [`series_parallel_plan`].
///
/// A plan with a larger boundary is passed on to [`i_matrix()`], whose rules generalise these.
pub fn series_parallel(game: &Game, plan: &Plan, limits: &Limits) -> Result<Optimum, Halt> {
    if (0..plan.node_count()).any(|node| plan.boundary(node).len() > 2) {
        return i_matrix(game, plan, limits);
    }
    pairs::solve(&Terminals { game, plan }, game.top_level(), game, plan, limits)
}

struct Terminals<'a> {
    game: &'a Game,
    plan: &'a Plan,
}

#[derive(Clone, Copy)]
enum Composition {
    Series,
    Parallel,
    /// This operand has the terminals of the whole, and the other hangs on one vertex.
    Hanging(Side),
    /// No path through the operands joins two terminals.
    Apart,
}

struct Frame {
    composition: Composition,
    /// The red bottlenecks of the whole and of its operands; the top level without two terminals.
    cap: Level,
    caps: [Level; 2],
}

impl Rules for Terminals<'_> {
    type Matrix = Level;
    type Frame = Frame;

    fn shape(&self, node: usize) -> Shape<Level> {
        pairs::shape_in(self.game, self.plan, node, |level| level)
    }

    fn frame(&self, join: Join) -> Frame {
        let [whole, left, right] =
            [join.node, join.left, join.right].map(|n| self.plan.boundary(n));
        let composition = match (whole.len(), left.len(), right.len()) {
            (_, 2, 2) if left == right => Composition::Parallel,
            (2, ..) if whole == left => Composition::Hanging(Side::Left),
            (2, ..) if whole == right => Composition::Hanging(Side::Right),
            (2, 2, 2) if left.iter().any(|end| right.contains(end)) => Composition::Series,
            _ => Composition::Apart,
        };
        let cap = |terminals: &[u32]| match *terminals {
            [s, t] => self.game.bottleneck(s, t),
            _ => self.game.top_level(),
        };
        Frame { composition, cap: cap(whole), caps: [left, right].map(cap) }
    }

    fn inside(frame: &mut Frame, [&i1, &i2]: [&Level; 2]) -> Option<Level> {
        let i = match frame.composition {
            Composition::Series => i1.max(i2),                          // S1
            Composition::Parallel if i1 == 0 && i2 == 0 => return None, // P1
            Composition::Parallel => i1.min(i2),                        // P2
            Composition::Hanging(Side::Left) => i1,
            Composition::Hanging(Side::Right) => i2,
            Composition::Apart => frame.cap,
        };
        Some(i.min(frame.cap))
    }

    fn outside(frame: &mut Frame, side: Side, &j: &Level, &other: &Level) -> Option<Level> {
        let cap = frame.caps[side as usize];
        let own = match frame.composition {
            Composition::Series => j.max(other),   // S2, S3
            Composition::Parallel => j.min(other), // P3, P4
            Composition::Hanging(through) if through == side => j,
            Composition::Hanging(_) | Composition::Apart => cap,
        };
        Some(own.min(cap))
    }

    fn price(&self, &j: &Level) -> Units {
        self.game.costs()[j as usize]
    }
}
