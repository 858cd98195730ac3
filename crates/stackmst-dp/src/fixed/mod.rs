//! The fixed-price engine, which is at its best with few distinct costs.
//!
//! Each blue edge gets its price at its leaf. Edges fall into classes, in the order in which the
//! follower takes them: blue at level 1, red at level 1, blue at level 2, and so on. A row is the
//! bottleneck class between each two boundary vertices, with the best revenue that gives it. Two
//! rows join if the follower, given both, still buys all their blue edges.
//!
//! A price below the cheapest outside's bottleneck is never needed: selling at that bottleneck
//! hinders nothing more.

mod kernel;

use stackmst_graph::{Game, Level, Units};
use stackmst_terms::Plan;

use crate::boundary::{Flag, Frame, Link, MAX_JOINT, Outside};
use crate::evaluate::{Join, Meter, Origin, TableAlgebra, evaluate};
use crate::pareto::{Rows, Workspace};
use crate::{Halt, Limits, Optimum};
use kernel::FixedKernel;

const fn blue_class(level: Level) -> u32 {
    2 * level
}

const fn red_class(level: Level) -> u32 {
    2 * level + 1
}

const fn is_red(class: u32) -> bool {
    class & 1 == 1
}

/// Solves a game on a plan over [`Game::edges`], within `budget` units of work.
///
/// Fails with [`Halt::Memory`] if the plan's width is above 15.
pub fn fixed_price(
    game: &Game,
    plan: &Plan,
    limits: &Limits,
    budget: u64,
) -> Result<Optimum, Halt> {
    if plan.width() >= MAX_JOINT || red_class(game.top_level()) >= Link::RANKS {
        return Err(Halt::Memory);
    }
    evaluate(
        &FixedPrice { game, plan, outside: Outside::new(game, plan) },
        game,
        plan,
        limits,
        budget,
    )
}

struct FixedPrice<'a> {
    game: &'a Game,
    plan: &'a Plan,
    outside: Outside<'a>,
}

#[derive(Default)]
struct Scratch {
    workspace: Workspace<Flag>,
    links: [Vec<Link>; 2],
}

impl TableAlgebra for FixedPrice<'_> {
    type Table = Rows;
    type Scratch = Scratch;

    fn red(&self, _node: usize, level: Level, scratch: &mut Scratch) -> Rows {
        let mut table = scratch.workspace.table();
        table.push(&[red_class(level) << 4], 0);
        table
    }

    fn blue(&self, node: usize, _edge: u32, scratch: &mut Scratch) -> Rows {
        let (lowest, highest) = self.outside.price_range(self.game, node);
        let mut table = scratch.workspace.table();
        if lowest < highest {
            table.push(&[red_class(highest) << 4], 0);
        }
        for level in lowest.max(1)..=highest {
            table.push(&[blue_class(level) << 4], self.game.costs()[level as usize]);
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
        let kernel =
            FixedKernel::new(&frame, &tables, self.outside.of(join.node), &mut scratch.links);
        let table = scratch.workspace.join(&kernel, origins, meter)?;
        scratch.workspace.recycle(tables);
        Ok(table)
    }

    fn best(&self, root: &Rows) -> (u32, Units) {
        (0, root.revenues[0])
    }
}
