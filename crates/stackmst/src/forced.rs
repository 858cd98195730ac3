//! Solving every block with one named engine.

use stackmst_dp::{
    EXHAUSTIVE_LIMIT, Optimum, Tables, exhaustive, i_matrix, series_parallel, series_parallel_plan,
};
use stackmst_graph::{Block, Stop};
use stackmst_runtime::Halt;
use stackmst_search::{Standing, plan_for};

use crate::context::Context;
use crate::width::rough_width;
use crate::{Engine, Settings, SolveError};

/// Fails if the engine cannot take one of the blocks, or cannot give the proof or keep to the limit that
/// is wanted.
pub(crate) fn check_applies(settings: &Settings, blocks: &[Block]) -> Result<(), SolveError> {
    let engine = settings.engine;
    let can_prove = matches!(engine, Engine::Auto | Engine::FixedPrice | Engine::LazyPrice);
    let reason = if settings.proving && !can_prove {
        Some("it has no proof rule; auto, fixed-price and lazy-price have".to_owned())
    } else if settings.work_limit.is_some() && !can_prove {
        Some("it takes no work limit; auto, fixed-price and lazy-price do".to_owned())
    } else {
        blocks.iter().find_map(|block| objection(engine, block))
    };
    reason.map_or(Ok(()), |reason| Err(SolveError::NotApplicable { engine, reason }))
}

/// Runs an engine that applies. Returns why it stopped early, if it did.
pub(crate) fn run(
    engine: Engine,
    context: &Context<'_>,
    standings: &mut [Standing],
) -> Option<Stop> {
    let blocks = context.presolved.blocks();
    context.each_block(standings, |index, standing| standing.offer_quick(blocks[index].game()));
    let solve = |index: usize, standing: &mut Standing, most: u64| {
        if context.is_within_gap() {
            return Err(Halt::Stop(Stop::Gap));
        }
        optimum(engine, &blocks[index], context, most).map(|best| standing.settle(best))
    };
    let halts = if context.settings.work_limit.is_none() {
        context.each_block(standings, |index, standing| solve(index, standing, u64::MAX))
    } else {
        // One block after another, so that each finds the same work left on any number of threads.
        let (mut halts, mut spent) = (Vec::new(), 0);
        for (index, standing) in standings.iter_mut().enumerate() {
            let most = context.share_of_work(spent, 1).ok_or(Halt::Budget);
            halts.push(
                most.and_then(|most| context.track(index, standing, |own| solve(index, own, most))),
            );
            if halts[index] == Err(Halt::Budget) {
                standing.record_work(most.unwrap_or(0));
            }
            spent += standing.effort().work;
        }
        halts
    };
    halts
        .into_iter()
        .filter_map(Result::err)
        .map(reason)
        .max_by_key(|&stop| stop != Stop::MemoryLimit)
}

/// Files have no name for tables that are too wide or too large: no memory would hold them.
pub(crate) fn reason(halt: Halt) -> Stop {
    match halt {
        Halt::Stop(reason) => reason,
        Halt::Budget => Stop::WorkLimit,
        _ => Stop::MemoryLimit,
    }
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

/// Solves a block to which the engine applies, and records its width before any table.
fn optimum(
    engine: Engine,
    block: &Block,
    context: &Context<'_>,
    most: u64,
) -> Result<Optimum, Halt> {
    let limits = context.limits;
    limits.check()?;
    let layout = || {
        let found = plan_for(block.game(), block.order().as_deref(), limits);
        match &found {
            Ok(layout) => context.record_width(layout.plan().width()),
            Err(Halt::TooWide) => context.record_width(rough_width(block.game(), limits)),
            Err(_) => {}
        }
        found
    };
    let run = |tables: Tables<'_>| {
        let mut tables = if context.settings.proving { tables.with_proof() } else { tables };
        tables.run(most)
    };
    match engine {
        Engine::Exhaustive => exhaustive(block.game(), limits),
        Engine::SeriesParallel => {
            let plan = series_parallel_plan(block.game()).expect("there was no objection");
            context.record_width(plan.width());
            series_parallel(block.game(), &plan, limits)
        }
        Engine::IMatrix => {
            let layout = layout()?;
            i_matrix(layout.game(), layout.plan(), limits)
        }
        Engine::FixedPrice => run(Tables::fixed_price(layout()?, limits)?),
        _ => run(Tables::lazy_price(layout()?, limits)?),
    }
}
