//! One solve, from the instance to the checked answer.

use std::sync::Arc;

use stackmst_graph::{Instance, Presolved, Solution, Stop, Units};
use stackmst_runtime::{Instant, Limits};
use stackmst_search::Standing;
use stackmst_treedec::Graph;

use crate::answer::{answer, cpu_seconds, statistics};
use crate::checkpoint::Improvements;
use crate::context::Context;
use crate::progress::{Reporter, Tally};
use crate::{Engine, Settings, SolveError, auto, budget, forced, memory};

/// Finds the prices that earn the most.
///
/// The result is proven optimal unless a limit of `settings` stops the solve first. Either way the
/// follower has been replayed on its prices, by code that shares nothing with the engines.
pub fn solve(instance: &Instance, settings: &Settings) -> Result<Solution, SolveError> {
    if instance.rules().budget.is_some() {
        return Ok(budget::solve(instance, settings)?.0);
    }
    solve_and(instance, settings, |_, _| ()).map(|(solution, ())| solution)
}

/// Solves an instance without a budget, and lets `read` see how each block has ended.
pub(crate) fn solve_and<'a, R>(
    instance: &'a Instance,
    settings: &Settings,
    read: impl FnOnce(Presolved<'a>, &[Standing]) -> R,
) -> Result<(Solution, R), SolveError> {
    let (started, cpu_before) = (Instant::now(), Limits::default().cpu_time());
    instance.check_rules()?;
    memory::require_room_to_solve(instance)?;
    let presolved = presolve(instance, settings)?;
    forced::check_applies(settings, presolved.blocks())?;
    let mut standings = first_standings(&presolved, settings)?;
    let [profit, bound] = [Standing::profit, Standing::bound]
        .map(|of| presolved.settled_profit() + standings.iter().map(of).sum::<Units>());
    let tally = Arc::new(Tally::new(profit, bound, presolved.scale(), started));
    let limits = reporting(settings.limits(instance, started), settings, &tally);

    let solution_of = |standings: &[Standing], stop: Option<Stop>, width: usize| {
        let mut solution = answer(instance, &presolved, standings, stop);
        solution.stats = statistics(&presolved, standings, settings, width as u64);
        solution.stats.threads = limits.threads_used() as u64;
        solution.stats.seconds = started.elapsed().as_secs_f64();
        solution.stats.best_seconds = tally.best_seconds();
        solution
    };
    // A checkpoint is read only if the solve never ends, so it speaks of an interrupt.
    let save = |standings: &[Standing]| {
        let solution = solution_of(standings, Some(Stop::Interrupt), 0);
        settings.on_checkpoint.iter().for_each(|hook| hook.0(instance, &solution));
    };
    let (stop, width) = std::thread::scope(|scope| {
        let improvements =
            settings.on_checkpoint.as_ref().map(|_| Improvements::watch(scope, &standings, &save));
        let context = Context {
            presolved: &presolved,
            limits: &limits,
            tally: Arc::clone(&tally),
            settings,
            improvements,
            width: 0.into(),
        };
        let stop = match settings.engine {
            Engine::Auto => auto::run(&context, &mut standings),
            engine => forced::run(engine, &context, &mut standings),
        };
        (stop, context.width.into_inner())
    });
    let mut solution = solution_of(&standings, stop, width);
    solution.stats.cpu_seconds = cpu_seconds(&limits, cpu_before);
    settings.on_checkpoint.iter().for_each(|hook| hook.0(instance, &solution));
    Ok((solution, read(presolved, &standings)))
}

pub(crate) fn presolve<'a>(
    instance: &'a Instance,
    settings: &Settings,
) -> Result<Presolved<'a>, SolveError> {
    let Some(decomposition) = &settings.decomposition else { return Ok(Presolved::new(instance)?) };
    let edges = instance.edges().map(|edge| [edge.u.index() as u32, edge.v.index() as u32]);
    let graph = Graph::new(instance.vertex_count(), edges);
    decomposition.validate(&graph).map_err(SolveError::Decomposition)?;
    Ok(Presolved::with_order(instance, &decomposition.elimination_order(instance.vertex_count()))?)
}

/// What is known of each block before any work: the start, if there is one.
fn first_standings(
    presolved: &Presolved<'_>,
    settings: &Settings,
) -> Result<Vec<Standing>, SolveError> {
    let games = || presolved.blocks().iter().map(|block| block.game());
    let mut standings: Vec<Standing> = games().map(Standing::new).collect();
    if let Some(prices) = &settings.start {
        let forests = presolved.forests(prices).map_err(SolveError::Start)?;
        for ((standing, game), forest) in standings.iter_mut().zip(games()).zip(forests) {
            standing.accept(game, &forest);
        }
    }
    Ok(standings)
}

pub(crate) fn reporting(limits: Limits, settings: &Settings, tally: &Arc<Tally>) -> Limits {
    let Some(hook) = settings.on_progress.clone() else { return limits };
    let (reporter, tally) = (Reporter::new(hook.0), Arc::clone(tally));
    limits.with_heartbeat(move |now| reporter.report(now, || tally.progress(now)))
}
