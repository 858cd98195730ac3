//! The plan that all re-solves of one block share.
//!
//! A single solve must trust a prediction of a plan's work, which can be off severalfold. With
//! many re-solves ahead it pays to run the tables on several plans, and keep the one that took least.

use stackmst_dp::{JoinMemo, Layout, Optimum, Tables};
use stackmst_graph::Game;
use stackmst_runtime::{Halt, Limits};
use stackmst_search::{Effort, Method, plan_for};
use stackmst_treedec::{Graph, greedy_order_while};

/// One more plan is tried for this many re-solves. A trial costs as much as a dozen, as those
/// share most of their joins.
const RESOLVES_PER_TRIAL: usize = 60;
/// Further trials seldom find a better plan.
const MOST_TRIALS: usize = 16;
/// The planning of a trial may take this many times the work of the first plan's tables.
const PLANNING_PER_RUN: u64 = 2;
/// Tables may take this many times the work that is expected of them. Past that the plan does not
/// suit the game.
const PATIENCE: u64 = 8;
/// They may always have this much, which is some milliseconds.
const LEAST_BUDGET: u64 = 200_000;

/// A layout of a block, an engine, and the work that is expected of its tables.
pub(super) struct SharedPlan {
    layout: Layout,
    engine: Method,
    work: u64,
}

fn budget(expected: u64) -> u64 {
    expected.saturating_mul(PATIENCE).max(LEAST_BUDGET)
}

fn tables(engine: Method, layout: Layout, limits: &Limits) -> Result<Tables<'_>, Halt> {
    let prepare =
        if engine == Method::FixedPrice { Tables::fixed_price } else { Tables::lazy_price };
    prepare(layout, limits)
}

impl SharedPlan {
    /// The best of some plans for about this many `resolves`. Returns `None` if tables are not the
    /// way to solve the game, for which the first solve made this `effort` at most.
    pub(super) fn find(
        game: &Game,
        effort: &Effort,
        resolves: usize,
        limits: &Limits,
    ) -> Option<SharedPlan> {
        let layout = plan_for(game, None, limits).ok()?;
        let engine = match effort.method.unwrap_or(Method::first_for(&layout)) {
            engine @ (Method::FixedPrice | Method::LazyPrice) => engine,
            _ => return None,
        };
        let measured = |layout: Layout, budget: u64| {
            let work = tables(engine, layout.clone(), limits).ok()?.run(budget).ok()?.work;
            Some(SharedPlan { layout, engine, work })
        };
        // On a balanced layout few joins lie between a change and the root, so it may take more work.
        if let Some(balanced) = layout.balanced().filter(|_| engine == Method::LazyPrice) {
            let most = budget(effort.work);
            return measured(balanced, most).or(Some(SharedPlan {
                layout,
                engine,
                work: effort.work,
            }));
        }
        // The planner cannot improve on width 2.
        let trials = if layout.plan().width() > 2 { resolves / RESOLVES_PER_TRIAL } else { 0 };
        if trials == 0 {
            return Some(SharedPlan { layout, engine, work: effort.work });
        }
        let first = measured(layout, budget(effort.work));
        let most = first.as_ref().map_or(effort.work, |plan| plan.work);
        let graph = Graph::new(game.vertex_count(), game.edges());
        let others = limits.map(true, (0..trials.min(MOST_TRIALS) as u64).collect(), |seed| {
            limits.check().ok()?;
            let order =
                greedy_order_while(&graph, seed, Layout::WIDEST_ORDER, || limits.check().is_ok());
            let mut layout = Layout::from_order(game, &order)?;
            layout.improve(f64::INFINITY, most.saturating_mul(PLANNING_PER_RUN), limits).ok()?;
            measured(layout, most)
        });
        first.into_iter().chain(others.into_iter().flatten()).min_by_key(|plan| plan.work)
    }

    /// Solves a changed game, in which `counterpart` gives the edge for each of the block's. Returns
    /// `None` at a limit, or if the plan does not suit the change.
    pub(super) fn solve(
        &self,
        game: &Game,
        counterpart: impl Fn(u32) -> Option<u32>,
        memo: &JoinMemo,
        limits: &Limits,
    ) -> Option<Optimum> {
        let layout = self.layout.carried_to(game, counterpart);
        tables(self.engine, layout, limits).ok()?.run_with(budget(self.work), memo).ok()
    }
}
