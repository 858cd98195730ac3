//! The fixed-price engine, which is at its best with few distinct costs.
//!
//! Each blue edge gets its price at its leaf. Edges fall into classes, in the order in which the
//! follower takes them: blue at level 1, red at level 1, blue at level 2, and so on. A row is the
//! bottleneck class between each two boundary vertices, with the best profit that gives it. Two
//! rows join if the follower, given both, still buys all their blue edges.
//!
//! A price below the cheapest outside's bottleneck is never needed: selling at that bottleneck
//! hinders nothing more. Nor is a price that does not pay, or a level that gains no more than the one
//! below it.

mod kernel;
mod sieve;

use stackmst_graph::{Level, Units};
use stackmst_proof::TableLog;
use stackmst_terms::Node;

use crate::Halt;
use crate::boundary::{Flag, Link, PlannedGame, word};
use crate::evaluate::{Join, Meter, Origin, TableAlgebra};
use crate::pareto::{Rows, Workspace};
use kernel::FixedKernel;
use sieve::Sieve;

const fn blue_class(level: Level) -> u32 {
    2 * level
}

const fn red_class(level: Level) -> u32 {
    2 * level + 1
}

const fn is_red(class: u32) -> bool {
    class & 1 == 1
}

/// The choices that are left for one blue edge.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Menu {
    /// The levels at which it may sell, in rising order, from 1 up to its bottleneck.
    pub levels: Vec<Level>,
    /// Whether it must sell.
    pub forced: bool,
}

pub(crate) struct FixedPrice<'a> {
    pub(crate) planned: PlannedGame<'a>,
    pub(crate) menus: Option<&'a [Menu]>,
}

impl FixedPrice<'_> {
    /// Whether row 0 of a blue leaf leaves the edge unsold.
    fn is_optional(&self, node: usize, edge: u32) -> bool {
        let (lowest, highest) = self.planned.price_range(node);
        self.menus.map_or(lowest < highest, |all| !all[edge as usize].forced)
    }

    /// The levels at which the edge of a leaf is worth selling, without menus.
    fn sales(&self, node: usize, edge: u32) -> impl Iterator<Item = Level> {
        let (game, (lowest, highest)) = (self.planned.game, self.planned.price_range(node));
        let first = lowest.max(game.lowest_paying_level(edge));
        (first..=highest).filter(move |&level| {
            level == first
                || game.is_linear()
                || game.gain(edge, level) > game.gain(edge, level - 1)
        })
    }
}

#[derive(Default)]
pub(crate) struct Scratch {
    workspace: Workspace<Flag>,
    links: [Vec<Link>; 2],
    sieve: Sieve,
}

impl TableAlgebra for FixedPrice<'_> {
    type Table = Rows;
    type Scratch = Scratch;

    fn red(&self, _node: usize, level: Level, scratch: &mut Scratch) -> Rows {
        let mut table = scratch.workspace.table();
        table.push(&[word(red_class(level), 0)], 0);
        table
    }

    fn blue(&self, node: usize, edge: u32, scratch: &mut Scratch) -> Rows {
        let (_, highest) = self.planned.price_range(node);
        let mut table = scratch.workspace.table();
        if self.is_optional(node, edge) {
            table.push(&[word(red_class(highest), 0)], 0);
        }
        let game = self.planned.game;
        let sell = |level: Level| table.push(&[word(blue_class(level), 0)], game.gain(edge, level));
        match self.menus {
            Some(menus) => menus[edge as usize].levels.iter().copied().for_each(sell),
            None => self.sales(node, edge).for_each(sell),
        }
        table
    }

    /// Candidate i > 0 sells at the i-th level that pays. One that is left out is covered by the
    /// last sale below it, or else by the first.
    fn log_blue(&self, node: usize, edge: u32, log: &mut TableLog) {
        let (_, highest) = self.planned.price_range(node);
        let paying = self.planned.game.lowest_paying_level(edge);
        let unsold = u32::from(self.is_optional(node, edge));
        let sales = self.sales(node, edge).map(|level| level - paying + 1);
        let kept: Vec<u32> = (0..unsold).chain(sales).collect();
        log.keep(kept.iter().copied().map(u64::from));
        for candidate in 0..=highest - paying + 1 {
            if let Err(above) = kept.binary_search(&candidate) {
                log.cover((above as u32).saturating_sub(1).max(unsold));
            }
        }
    }

    fn is_sold(&self, node: usize, row: u32) -> bool {
        row > 0
            || matches!(self.planned.plan.node(node), Node::Edge(edge) if !self.is_optional(node, edge))
    }

    fn join(
        &self,
        join: Join,
        tables: &[Rows; 2],
        origins: &mut Vec<Origin>,
        scratch: &mut Scratch,
        meter: &mut Meter<'_>,
        log: Option<&mut TableLog>,
    ) -> Result<Rows, Halt> {
        let (frame, outside) = (self.planned.frame(join), self.planned.outside(join));
        scratch.sieve.prepare(&frame, tables, self.planned.game.top_level());
        let kernel = FixedKernel::new(&frame, tables, outside, &scratch.sieve, &mut scratch.links);
        if self.planned.only_extends(join, &frame) {
            scratch.workspace.extend(&kernel, origins, meter, log)
        } else {
            scratch.workspace.join(&kernel, origins, meter, log)
        }
    }

    fn recycle(&self, tables: [Rows; 2], scratch: &mut Scratch) {
        scratch.workspace.recycle(tables);
    }

    fn best(&self, root: &Rows) -> (u32, Units) {
        (0, root.profits[0])
    }
}
