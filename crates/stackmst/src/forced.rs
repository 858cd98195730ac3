//! Solving every block with one named engine.

use stackmst_dp::{
    EXHAUSTIVE_LIMIT, Halt, Limits, Tables, exhaustive, i_matrix, series_parallel,
    series_parallel_plan,
};
use stackmst_graph::{Block, Stop};
use stackmst_search::{Standing, plan_for};

use crate::solve::Context;
use crate::{Engine, SolveError};

/// Returns why the engine stopped early, if it did.
pub(crate) fn run(
    engine: Engine,
    context: &Context<'_>,
    standings: &mut [Standing],
) -> Result<Option<Stop>, SolveError> {
    let blocks = context.presolved.blocks();
    if let Some(reason) = blocks.iter().find_map(|block| objection(engine, block)) {
        return Err(SolveError::NotApplicable { engine, reason });
    }
    context.each_block(standings, |index, standing| standing.offer_quick(blocks[index].game()));
    let halts = context.each_block(standings, |index, standing| {
        if context.tally.is_within(context.gap) {
            return Err(Halt::Stop(Stop::Gap));
        }
        solve_block(engine, &blocks[index], standing, &context.limits)
    });
    let reason =
        |halt: Halt| if let Halt::Stop(reason) = halt { reason } else { Stop::MemoryLimit };
    Ok(halts
        .into_iter()
        .filter_map(Result::err)
        .map(reason)
        .max_by_key(|&stop| stop != Stop::MemoryLimit))
}

/// Why the engine does not apply to a block.
fn objection(engine: Engine, block: &Block) -> Option<String> {
    let blue = block.game().blue().len();
    match engine {
        Engine::Exhaustive if blue > EXHAUSTIVE_LIMIT => Some(format!(
            "after presolve a block has {blue} blue edges, and the limit is {EXHAUSTIVE_LIMIT}"
        )),
        Engine::SeriesParallel => Some(series_parallel_plan(block.game()).err()?.to_string()),
        _ => None,
    }
}

fn solve_block(
    engine: Engine,
    block: &Block,
    standing: &mut Standing,
    limits: &Limits,
) -> Result<(), Halt> {
    limits.check()?;
    let layout = || plan_for(block.game(), block.order().as_deref(), limits);
    let optimum = match engine {
        Engine::Exhaustive => exhaustive(block.game(), limits)?,
        Engine::SeriesParallel => {
            let plan = series_parallel_plan(block.game()).expect("there was no objection");
            series_parallel(block.game(), &plan, limits)?
        }
        Engine::IMatrix => {
            let layout = layout()?;
            i_matrix(layout.game(), layout.plan(), limits)?
        }
        Engine::FixedPrice => Tables::fixed_price(layout()?, limits)?.run(u64::MAX)?,
        _ => Tables::lazy_price(layout()?, limits)?.run(u64::MAX)?,
    };
    standing.settle(optimum);
    Ok(())
}
