//! One solve, from the instance to the checked answer.

use std::sync::Arc;
use std::time::Instant;

use stackmst_dp::Limits;
use stackmst_graph::{Instance, Presolved, Solution, Stats, Status, Stop, follow};
use stackmst_search::Standing;
use stackmst_treedec::Graph;

use crate::progress::Tally;
use crate::{Engine, Settings, SolveError, auto, forced, memory};

/// Blocks are handed to threads in batches of about this many blue edges.
const BATCH_EDGES: usize = 400;

/// What the engines of one solve share.
pub(crate) struct Context<'a> {
    pub(crate) presolved: &'a Presolved<'a>,
    pub(crate) limits: Limits,
    pub(crate) tally: Arc<Tally>,
    pub(crate) gap: f64,
}

impl Context<'_> {
    /// Runs `job` on each block and its standing, on all threads if there is enough to share.
    pub(crate) fn each_block<R: Send>(
        &self,
        standings: &mut [Standing],
        job: impl Fn(usize, &mut Standing) -> R + Sync + Send,
    ) -> Vec<R> {
        let mut batches: Vec<Vec<(usize, &mut Standing)>> = Vec::new();
        let (mut filled, mut total, mut largest) = (BATCH_EDGES, 0, 0);
        for (index, standing) in standings.iter_mut().enumerate() {
            let edges = self.presolved.blocks()[index].game().blue().len();
            if filled + edges > BATCH_EDGES {
                batches.push(Vec::new());
                filled = 0;
            }
            (filled, total, largest) = (filled + edges, total + edges, largest.max(edges));
            batches.last_mut().expect("a batch is open").push((index, standing));
        }
        let run = |batch: Vec<(usize, &mut Standing)>| {
            let one = |(index, standing)| self.track(standing, |standing| job(index, standing));
            batch.into_iter().map(one).collect::<Vec<R>>()
        };
        self.limits.map(total - largest > BATCH_EDGES, batches, run).into_iter().flatten().collect()
    }

    /// Adds to the totals what `job` gains on a block.
    pub(crate) fn track<R>(
        &self,
        standing: &mut Standing,
        job: impl FnOnce(&mut Standing) -> R,
    ) -> R {
        let (revenue, bound) = (standing.revenue(), standing.bound());
        let result = job(standing);
        self.tally.add(standing.revenue() - revenue, standing.bound() - bound);
        result
    }
}

/// Finds the prices that earn the most.
///
/// The result is proven optimal unless a limit of `settings` stops the solve first. Either way the
/// follower has been replayed on its prices, by code that shares nothing with the engines.
pub fn solve(instance: &Instance, settings: &Settings) -> Result<Solution, SolveError> {
    let started = Instant::now();
    let presolved = presolve(instance, settings)?;
    let tally = Arc::new(Tally::new(&presolved, started));
    let limits = limits(instance, settings, started, &tally);
    let context = Context { presolved: &presolved, limits, tally, gap: settings.gap };

    let blocks = presolved.blocks();
    let mut standings: Vec<Standing> =
        blocks.iter().map(|block| Standing::new(block.game())).collect();
    standings.iter().for_each(|standing| context.tally.add(standing.revenue(), standing.bound()));
    if let Some(prices) = &settings.start {
        let forests = presolved.forests(prices).map_err(SolveError::Start)?;
        context.each_block(&mut standings, |index, standing| {
            standing.offer(blocks[index].game(), &forests[index])
        });
    }
    let stop = match settings.engine {
        Engine::Auto => auto::run(&context, &mut standings),
        engine => forced::run(engine, &context, &mut standings)?,
    };
    if stop.is_some() && settings.engine == Engine::Auto {
        context.each_block(&mut standings, |index, standing| {
            standing.offer_quick(blocks[index].game())
        });
    }

    let mut solution = answer(instance, &presolved, &standings, stop);
    solution.stats = statistics(&standings, settings.engine);
    solution.stats.threads = context.limits.threads_used() as u64;
    solution.stats.seconds = started.elapsed().as_secs_f64();
    Ok(solution)
}

fn presolve<'a>(instance: &'a Instance, settings: &Settings) -> Result<Presolved<'a>, SolveError> {
    let Some(decomposition) = &settings.decomposition else { return Ok(Presolved::new(instance)?) };
    let edges = instance.edges().map(|edge| [edge.u.index() as u32, edge.v.index() as u32]);
    let graph = Graph::new(instance.vertex_count(), edges);
    decomposition.validate(&graph).map_err(SolveError::Decomposition)?;
    Ok(Presolved::with_order(instance, &decomposition.elimination_order(instance.vertex_count()))?)
}

fn limits(
    instance: &Instance,
    settings: &Settings,
    started: Instant,
    tally: &Arc<Tally>,
) -> Limits {
    let limits = match settings.threads {
        Some(threads) => Limits::default().with_threads(threads),
        None => Limits::default().with_all_cores(),
    };
    let limits = limits
        .with_deadline(settings.time_limit.and_then(|limit| started.checked_add(limit)))
        .with_cancel(settings.cancel.clone());
    let limits = match settings.memory_limit {
        Some(limit) => limits.with_memory(memory::left_of(limit, instance)),
        None => limits.with_memory_from(memory::default_limit),
    };
    match (settings.on_progress.clone(), Arc::clone(tally)) {
        (Some(callback), tally) => limits.with_heartbeat(move |now| tally.report(now, &callback)),
        (None, _) => limits,
    }
}

/// Prices the bought forests, and has the follower confirm what the engines claim.
fn answer(
    instance: &Instance,
    presolved: &Presolved<'_>,
    standings: &[Standing],
    stop: Option<Stop>,
) -> Solution {
    let total = |of: fn(&Standing) -> stackmst_graph::Units| {
        presolved.decimal(
            standings.iter().map(of).fold(presolved.settled_revenue(), |sum, units| sum + units),
        )
    };
    let (revenue, bound) = (total(Standing::revenue), total(Standing::bound));
    let prices =
        presolved.prices(standings.iter().map(Standing::bought)).expect("engines return forests");
    let status = match stop {
        Some(reason) if revenue < bound => Status::Feasible(reason),
        _ => Status::Optimal,
    };
    let solution = Solution::new(status, revenue, bound, prices);
    let reply = follow(instance, solution.sold()).expect("prices are for blue edges");
    assert!(
        reply.revenue == revenue && (revenue == bound || revenue < bound && stop.is_some()),
        "bug: the engines claim {revenue} of at most {bound}, and the follower pays {}",
        reply.revenue
    );
    solution
}

fn statistics(standings: &[Standing], engine: Engine) -> Stats {
    let efforts = || standings.iter().map(Standing::effort);
    let mut stats = Stats::default();
    let hardest = efforts().max_by_key(|effort| effort.work).and_then(|effort| effort.method);
    stats.engine = match hardest {
        Some(method) if engine == Engine::Auto => method.to_string(),
        _ => engine.to_string(),
    };
    stats.blocks = standings.len() as u64;
    stats.width = efforts().map(|effort| effort.width).max().unwrap_or(0);
    stats.rows = efforts().map(|effort| effort.rows).sum();
    stats.largest_table = efforts().map(|effort| effort.largest_table).max().unwrap_or(0);
    stats.nodes = efforts().map(|effort| effort.nodes).sum();
    stats
}
