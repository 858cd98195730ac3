//! The lazy-price engine, which is at its best with many distinct costs.
//!
//! Prices stay open until the rest of the graph can no longer lower them. A row is the follower's
//! tree with the bought edges at level 0, reduced to the paths between boundary vertices. Each
//! *segment* of it holds its highest red level, and the *caps* of its bought edges above that: the
//! cheapest replacement found so far. The row's profit counts the prices that are final, less the
//! own costs of all its bought edges.
//!
//! An edge with cap c, on a segment that lies on no cycle below level r, sells at min(c, r).
//!
//! Price rules fit in two ways. A cap of the rules is the first cap of its edge, so the game has a
//! level for it. A floor is a *guard* on the edge's segment: no cycle through that may be below the
//! guard's level. A contract is a guard and a final price.

mod dominance;
mod kernel;
mod outcomes;
mod row;
mod samples;
mod worst_outside;

use smallvec::SmallVec;
use stackmst_graph::{Level, Units};
use stackmst_proof::TableLog;

use crate::Halt;
use crate::boundary::{PlannedGame, rank_of};
use crate::evaluate::{Join, Meter, Origin, Table, TableAlgebra};
use crate::pareto::{Rows, Workspace};
use dominance::Probe;
use kernel::{LazyKernel, Operand};
use samples::Samples;
pub(crate) use samples::Scale;

/// Pairs from which sample outsides pay.
const SAMPLED_PAIRS: usize = 150;

pub(crate) struct LazyPrice<'a> {
    pub(crate) planned: PlannedGame<'a>,
    pub(crate) scale: &'a Scale,
}

impl LazyPrice<'_> {
    /// The position of the terms that gain most at a level.
    fn best_terms(&self, edge: u32, level: Level) -> usize {
        let (game, all) = (self.planned.game, self.planned.game.terms(edge));
        (0..all.len()).min_by_key(|&at| -game.gain_by(&all[at], level)).expect("an edge has terms")
    }
}

#[derive(Default)]
pub(crate) struct Scratch {
    workspace: Workspace<Probe>,
    operands: [Operand; 2],
    samples: Samples,
}

impl TableAlgebra for LazyPrice<'_> {
    type Table = Rows;
    type Scratch = Scratch;

    fn red(&self, _node: usize, level: Level, scratch: &mut Scratch) -> Rows {
        let mut table = scratch.workspace.table();
        table.push(&row::edge(level), 0);
        table
    }

    fn blue(&self, node: usize, edge: u32, scratch: &mut Scratch) -> Rows {
        let (lowest, highest) = self.planned.price_range(node);
        let mut table = scratch.workspace.table();
        let game = self.planned.game;
        if lowest == highest {
            table.push(&row::edge(highest), game.gain(edge, highest));
            return table;
        }
        table.push(&row::edge(highest), 0);
        let costs = &game.costs()[..highest as usize];
        let level_from = |amount: Units| match amount {
            0 => 0,
            Units::MAX => highest,
            _ => costs.partition_point(|&cost| cost < amount) as Level,
        };
        for terms in game.terms(edge) {
            let (cap, floor) = (level_from(terms.cap), level_from(terms.floor));
            let mut words: SmallVec<[u32; 5]> = SmallVec::from_slice(&row::edge(lowest));
            let is_open = cap > lowest && !terms.is_fixed();
            words.extend(is_open.then(|| row::cap(cap, 0)));
            words.extend((floor > lowest).then(|| row::cap(floor, 0) | row::GUARD));
            table
                .push(&words, if is_open { -terms.own_cost } else { game.gain_by(terms, highest) });
        }
        table
    }

    /// Candidate i > 0 sells on the i-th terms.
    fn log_blue(&self, node: usize, edge: u32, log: &mut TableLog) {
        let (lowest, highest) = self.planned.price_range(node);
        let sales = self.planned.game.terms(edge).len() as u32;
        if lowest < highest {
            log.keep((0..sales + 1).map(u64::from));
        } else {
            log.keep([1 + self.best_terms(edge, highest) as u64].into_iter());
            (0..sales).for_each(|_| log.cover(0));
        }
    }

    fn is_sold(&self, node: usize, row: u32) -> bool {
        let (lowest, highest) = self.planned.price_range(node);
        row > 0 || lowest == highest
    }

    fn join(
        &self,
        join: Join,
        tables: &[Rows; 2],
        origins: &mut Vec<Origin>,
        scratch: &mut Scratch,
        meter: &mut Meter<'_>,
        mut log: Option<&mut TableLog>,
    ) -> Result<Rows, Halt> {
        let (frame, outside) = (self.planned.frame(join), self.planned.outside(join));
        let (game, extends) = (self.planned.game, self.planned.only_extends(join, &frame));
        let mut kernel = LazyKernel::new(
            game.round_prices(),
            self.scale,
            &frame,
            tables,
            outside,
            &mut scratch.operands,
        );
        if !extends && frame.kept > 1 && tables[0].rows() * tables[1].rows() >= SAMPLED_PAIRS {
            let boundary = self.planned.plan.boundary(join.node);
            let lowest =
                outside.iter().map(|&word| rank_of(word)).min().expect("two vertices have a link");
            let highest = game.bottleneck(boundary[0], boundary[frame.kept - 1]);
            scratch.samples.draw(frame.kept, [lowest, highest], self.scale);
            kernel.samples = Some(&scratch.samples);
        }
        meter.spend(kernel.cap_work())?;
        let table = if extends {
            scratch.workspace.extend(&kernel, origins, meter, log.as_deref_mut())?
        } else {
            scratch.workspace.join(&kernel, origins, meter, log.as_deref_mut())?
        };
        log.into_iter().for_each(TableLog::end_drops);
        Ok(table)
    }

    fn recycle(&self, tables: [Rows; 2], scratch: &mut Scratch) {
        scratch.workspace.recycle(tables);
    }

    fn best(&self, root: &Rows) -> (u32, Units) {
        (0, root.profits[0])
    }
}
