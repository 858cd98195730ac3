//! The lazy-price engine, which is at its best with many distinct costs.
//!
//! Prices stay open until the rest of the graph can no longer lower them. A row is the follower's
//! tree with the bought edges at level 0, reduced to the paths between boundary vertices. Each
//! *segment* of it holds its highest red level, and the *caps* of its bought edges above that: the
//! cheapest replacement found so far. The row's revenue counts the prices that are final.
//!
//! An edge with cap c, on a segment that lies on no cycle below level r, sells at min(c, r).

mod dominance;
mod kernel;
mod row;

use stackmst_graph::{Game, Level, Units};
use stackmst_terms::Plan;

use crate::boundary::{Frame, Link, MAX_JOINT, Outside};
use crate::evaluate::{Join, Meter, Origin, TableAlgebra, evaluate};
use crate::pareto::{Rows, Workspace};
use crate::{Halt, Limits, Optimum};
use dominance::Probe;
use kernel::{LazyKernel, Operand};

/// Solves a game on a plan over [`Game::edges`], within `budget` units of work.
///
/// Fails with [`Halt::Memory`] if the plan's width is above 15.
pub fn lazy_price(game: &Game, plan: &Plan, limits: &Limits, budget: u64) -> Result<Optimum, Halt> {
    if plan.width() >= MAX_JOINT || game.top_level() >= Link::RANKS {
        return Err(Halt::Memory);
    }
    evaluate(
        &LazyPrice { game, plan, outside: Outside::new(game, plan) },
        game,
        plan,
        limits,
        budget,
    )
}

struct LazyPrice<'a> {
    game: &'a Game,
    plan: &'a Plan,
    outside: Outside<'a>,
}

#[derive(Default)]
struct Scratch {
    workspace: Workspace<Probe>,
    operands: [Operand; 2],
}

impl TableAlgebra for LazyPrice<'_> {
    type Table = Rows;
    type Scratch = Scratch;

    fn red(&self, _node: usize, level: Level, scratch: &mut Scratch) -> Rows {
        let mut table = scratch.workspace.table();
        table.push(&row::edge(level, 0)[..3], 0);
        table
    }

    fn blue(&self, node: usize, _edge: u32, scratch: &mut Scratch) -> Rows {
        let (lowest, highest) = self.outside.price_range(self.game, node);
        let mut table = scratch.workspace.table();
        if lowest < highest {
            table.push(&row::edge(highest, 0)[..3], 0);
            table.push(&row::edge(lowest, highest), 0);
        } else {
            table.push(&row::edge(highest, 0)[..3], self.game.costs()[highest as usize]);
        }
        table
    }

    fn is_sold(&self, node: usize, row: u32) -> bool {
        let (lowest, highest) = self.outside.price_range(self.game, node);
        row > 0 || lowest == highest
    }

    fn join(
        &self,
        join: Join,
        tables: [Rows; 2],
        origins: &mut Vec<Origin>,
        scratch: &mut Scratch,
        meter: &mut Meter<'_>,
    ) -> Result<Rows, Halt> {
        let operands = [self.plan.boundary(join.left), self.plan.boundary(join.right)];
        let frame = Frame::new(self.game, operands, self.plan.boundary(join.node));
        let outside = self.outside.of(join.node);
        let kernel = LazyKernel::new(
            self.game.costs(),
            &frame,
            operands[1].len(),
            &tables,
            outside,
            &mut scratch.operands,
        );
        meter.spend(kernel.cap_work())?;
        let table = scratch.workspace.join(&kernel, origins, meter)?;
        scratch.workspace.recycle(tables);
        Ok(table)
    }

    fn best(&self, root: &Rows) -> (u32, Units) {
        (0, root.revenues[0])
    }
}
