//! One solve, from the market to the checked answer.

use stackmst::market::{Run, check, start};
use stackmst::{Instance, Settings, Solution, SolveError, Stats, Stop, Ties, require_memory};
use stackmst_graph::Presolved;
use stackmst_graph::market::{Block, Blocks, Market, MarketError};
use stackmst_runtime::{Halt, Instant};
use stackmst_search::Method;

use crate::answer::answer;
use crate::block::{State, Work};
use crate::{Error, Proof, only};

/// What an edge takes for each customer that sees it: in its pieces, their games and their replay.
const BYTES_PER_EDGE: u64 = 400;
/// Blocks with fewer offers than this in all are not worth starting threads for.
const PARALLEL_OFFERS: usize = 100;

/// Finds the one price list that earns the most from all customers, by their weights.
///
/// The result is proven optimal unless a limit of `settings` stops the solve first. Either way every
/// customer has been replayed on its prices, by code that shares nothing with the search.
pub fn solve(instance: &Instance, market: &Market, settings: &Settings) -> Result<Solution, Error> {
    Ok(run((instance, market), settings, false)?.0)
}

/// Like [`solve`], and keeps a proof of the upper bound, of a stopped run too.
pub fn solve_with_proof(
    instance: &Instance,
    market: &Market,
    settings: &Settings,
) -> Result<(Solution, Proof), Error> {
    let (solution, proof) = run((instance, market), settings, true)?;
    Ok((solution, proof.expect("a proof was asked for")))
}

fn run(
    game @ (instance, market): (&Instance, &Market),
    settings: &Settings,
    is_proving: bool,
) -> Result<(Solution, Option<Proof>), Error> {
    let (started, count) = (Instant::now(), market.customers().len());
    check(instance, count, settings)?;
    require_memory(BYTES_PER_EDGE * market.edges_seen(instance)?).map_err(SolveError::TooLarge)?;
    let mut start = start(settings).map(<[_]>::to_vec);
    if let Some(prices) = &mut start {
        market.follow(instance, prices.iter().copied(), Ties::Leader).map_err(of_start)?;
        prices.sort_by_key(|price| price.0);
    }
    if count == 1
        && let Some(view) = market.played(instance, 0)?
    {
        return only::solve(game, &view, settings, is_proving);
    }

    let blocks = Blocks::new(instance, market)?;
    let alone =
        |block: &Block| (0..block.pieces.len()).map(|at| block.alone(at, instance)).collect();
    let games: Vec<Vec<Instance>> =
        blocks.all.iter().map(alone).collect::<Result<_, MarketError>>()?;
    let presolve = |game| Presolved::new(game).expect("presolve has found every price bounded");
    let games: Vec<Vec<_>> = games.iter().map(|own| own.iter().map(presolve).collect()).collect();
    let run = Run::new(instance, settings, started, blocks.scale());
    let mut works: Vec<Work<'_>> = (blocks.all.iter().zip(&games))
        .map(|(block, games)| Work::new((&blocks, block), games, &run, is_proving))
        .collect();
    for work in &mut works {
        start.iter().for_each(|prices| work.start_from(prices));
        run.add(work.state.standing.profit, work.state.standing.bound);
    }

    let states = |works: &[Work<'_>]| Vec::from_iter(works.iter().map(|work| work.state.clone()));
    let solution_of = |states: &[State], stop: Option<Stop>| {
        let mut solution = answer(game, &blocks, states, stop)?;
        solution.stats = statistics(run.statistics(), &blocks, states);
        solution.stats.settings.proof = is_proving;
        Ok::<_, MarketError>(solution)
    };
    // A checkpoint is read only if the solve never ends, so it speaks of an interrupt.
    let so_far = |states: &[State]| solution_of(states, Some(Stop::Interrupt));
    let first = states(&works);
    // This replay fails if any would, since it has every cost and weight.
    so_far(&first)?;
    let checkpoint = |states: &[State]| so_far(states).expect("the digits were checked");
    let stop = run.with_checkpoints(&first, checkpoint, |report| rounds(&run, &mut works, report));
    for work in works.iter_mut().filter(|work| work.is_open()) {
        work.offer_lowest_prices();
    }
    let solution = solution_of(&states(&works), stop)?;
    run.checkpoint(&solution);
    let arguments: Option<Vec<_>> = is_proving.then(|| works.iter().map(Work::argument).collect());
    drop(works);
    Ok((solution, arguments.map(|arguments| Proof::of_several(blocks, arguments))))
}

fn of_start(error: MarketError) -> Error {
    match error {
        MarketError::Prices(error) => SolveError::Start(error).into(),
        other => other.into(),
    }
}

/// Gives every open block a step in turn, so that a limit finds all of them with good prices and bounds.
/// Returns why that ended early, if it did.
fn rounds(
    run: &Run<'_>,
    works: &mut [Work<'_>],
    report: &(dyn Fn(usize, Option<&State>) + Sync),
) -> Option<Stop> {
    loop {
        let spent = works.iter().map(|work| work.state.standing.work).sum();
        let is_proven = works.iter().all(|work| work.state.standing.is_proven());
        let open: Vec<_> = works.iter_mut().enumerate().filter(|own| own.1.is_open()).collect();
        if open.is_empty() {
            return (!is_proven).then_some(Stop::MemoryLimit);
        }
        let most = match run.work_left(spent) {
            Ok(left) => left.div_ceil(open.len() as u64),
            Err(stop) => return Some(stop),
        };
        let offers: usize = open.iter().map(|own| own.1.state.standing.list.len()).sum();
        let is_parallel = offers >= PARALLEL_OFFERS || run.limits().is_worth_sharing(spent);
        let outcomes = run.limits().map(is_parallel, open, |(index, work)| {
            let figures = |work: &Work<'_>| [work.state.standing.profit, work.state.standing.bound];
            run.set_phase(work.phase());
            let (before, outcome) = (figures(work), work.step(most));
            let after = figures(work);
            run.add(after[0] - before[0], after[1] - before[1]);
            report(index, (after != before).then_some(&work.state));
            outcome.and_then(|()| run.limits().check())
        });
        if let Some(Halt::Stop(stop)) = outcomes.into_iter().find_map(Result::err) {
            return Some(stop);
        }
    }
}

fn statistics(mut stats: Stats, blocks: &Blocks, states: &[State]) -> Stats {
    let standings = || states.iter().map(|state| &state.standing);
    stats.blocks = states.len() as u64;
    stats.nodes = standings().map(|own| own.nodes).sum();
    stats.cuts = standings().map(|own| own.cuts).sum();
    stats.work = standings().map(|own| own.work).sum();
    // A block without a linear program counts with the bound that it has.
    let at_root = standings().map(|own| own.root_bound.unwrap_or(own.bound)).sum();
    stats.root_bound =
        standings().any(|own| own.root_bound.is_some()).then(|| blocks.decimal(at_root));
    stats.engine = match stats.root_bound {
        Some(_) if stats.nodes > 0 => Method::BranchAndBound.to_string(),
        Some(_) => Method::Relaxation.to_string(),
        None => stats.settings.engine.clone(),
    };
    stats
}
