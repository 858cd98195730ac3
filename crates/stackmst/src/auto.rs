//! Solving every block by whatever suits it.
//!
//! Most blocks fall to the first step of their search. The others take steps in rounds, so that a
//! limit finds all of them with good prices and bounds, and those with a wide gap get more turns. The work
//! limit is looked at only between rounds, where the counts depend on no thread.

use stackmst_graph::{Block, Stop};
use stackmst_runtime::{Halt, Limits};
use stackmst_search::{Method, Search, Standing};

use crate::context::Context;
use crate::width::rough_width;
use crate::{Phase, Settings};

/// A block sits a round out if another is this many times as urgent. Those within that run side by side.
const URGENCY_RATIO: f64 = 2.0;

fn phase(method: Method) -> Phase {
    match method {
        Method::LocalSearch => Phase::Heuristics,
        Method::Relaxation => Phase::Bound,
        Method::BranchAndBound => Phase::Branching,
        _ => Phase::Tables,
    }
}

/// The search on a block under these settings. It does no work yet.
pub(crate) fn search_for<'a>(
    block: &'a Block,
    settings: &Settings,
    limits: &'a Limits,
) -> Search<'a> {
    let mut search = Search::new(block.game(), block.order(), limits);
    if let Some(tuning) = settings.tuning {
        search = search.with_tuning(tuning);
    }
    if settings.proving { search.with_proof() } else { search }
}

pub(crate) fn step(
    search: &mut Search<'_>,
    standing: &mut Standing,
    most: u64,
) -> Result<(), Halt> {
    let outcome = search.step_within(standing, most);
    standing.record_relaxation(search.cuts(), search.root_bound());
    outcome
}

/// Returns why the search stopped early, if it did.
pub(crate) fn run(context: &Context<'_>, standings: &mut [Standing]) -> Option<Stop> {
    let blocks = context.presolved.blocks();
    let share = context.share_of_work(0, blocks.len());
    let searches = context.each_block(standings, |index, standing| {
        let game = blocks[index].game();
        let mut search = search_for(&blocks[index], context.settings, context.limits);
        // A stop shows again in the next round.
        _ = share.map(|most| step(&mut search, standing, most));
        if standing.effort().too_wide && standing.effort().width == 0 {
            context.record_width(rough_width(game, context.limits));
        }
        (!standing.is_proven()).then(|| Box::new(search))
    });
    let spent = standings.iter().map(|standing| standing.effort().work).sum();
    let open = searches.into_iter().zip(&mut *standings).enumerate();
    let open = open
        .filter_map(|(index, (search, standing))| Some(Open { index, search: search?, standing }));
    let stop = rounds(context, open.collect(), spent);
    if stop.is_some() {
        context.each_block(standings, |index, standing| standing.offer_quick(blocks[index].game()));
    }
    stop
}

/// A block without a proof.
struct Open<'a> {
    index: usize,
    search: Box<Search<'a>>,
    standing: &'a mut Standing,
}

impl Open<'_> {
    /// Work in proportion to the gap would close most of it. The root of the gap leaves enough to
    /// prove the small blocks beside a large one.
    fn urgency(&self) -> f64 {
        let gap = (self.standing.bound() - self.standing.profit()) as f64;
        gap.sqrt() / (1 + self.standing.effort().work) as f64
    }
}

fn rounds(context: &Context<'_>, mut open: Vec<Open<'_>>, mut spent: u64) -> Option<Stop> {
    let mut out_of_memory = false;
    while !open.is_empty() {
        if context.is_within_gap() {
            return Some(Stop::Gap);
        }
        let least = open.iter().map(Open::urgency).fold(0.0, f64::max) / URGENCY_RATIO;
        let is_due = |block: &Open<'_>| block.urgency() >= least;
        let due = open.iter().filter(|block| is_due(block)).count();
        let Some(most) = context.share_of_work(spent, due) else {
            return Some(Stop::WorkLimit);
        };
        let work =
            |open: &[Open<'_>]| open.iter().map(|own| own.standing.effort().work).sum::<u64>();
        let before = work(&open);
        let results = context.limits.map(true, open.iter_mut().collect(), |block| {
            if !is_due(block) {
                return Ok(());
            }
            context.tally.set_phase(phase(block.search.next_method(block.standing)));
            context.track(block.index, block.standing, |standing| {
                step(&mut block.search, standing, most)
            })
        });
        spent += work(&open) - before;
        for result in &results {
            match result {
                Err(Halt::Stop(reason)) => return Some(*reason),
                Err(_) => out_of_memory = true,
                Ok(()) => {}
            }
        }
        let mut results = results.into_iter();
        open.retain(|block| results.next() == Some(Ok(())) && !block.standing.is_proven());
    }
    out_of_memory.then_some(Stop::MemoryLimit)
}
