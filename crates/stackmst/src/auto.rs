//! Solving every block by whatever suits it.
//!
//! Most blocks fall to the first step of their search. The others take steps in rounds, so that a
//! limit finds all of them with good prices and bounds.

use stackmst_dp::Halt;
use stackmst_graph::Stop;
use stackmst_search::{Method, Search, Standing};

use crate::Phase;
use crate::solve::Context;

fn phase(method: Method) -> Phase {
    match method {
        Method::LocalSearch => Phase::Heuristics,
        Method::Relaxation => Phase::Bound,
        Method::BranchAndBound => Phase::Branching,
        _ => Phase::Tables,
    }
}

/// Returns why the search stopped early, if it did.
pub(crate) fn run(context: &Context<'_>, standings: &mut [Standing]) -> Option<Stop> {
    let blocks = context.presolved.blocks();
    let searches = context.each_block(standings, |index, standing| {
        let mut search = Search::new(blocks[index].game(), blocks[index].order(), &context.limits);
        // A stop shows again in the next round.
        let _ = search.step(standing);
        (!standing.is_proven()).then(|| Box::new(search))
    });
    let pair = |(search, standing): (Option<Box<_>>, _)| Some((search?, standing));
    let mut open: Vec<(Box<Search<'_>>, &mut Standing)> =
        searches.into_iter().zip(standings).filter_map(pair).collect();
    let mut out_of_memory = false;
    while !open.is_empty() {
        if context.tally.is_within(context.gap) {
            return Some(Stop::Gap);
        }
        let results = context.limits.map(true, open.iter_mut().collect(), |(search, standing)| {
            context.tally.set_phase(phase(search.next_method(standing)));
            context.track(standing, |standing| search.step(standing))
        });
        if let Some(Halt::Stop(reason)) = results
            .iter()
            .filter_map(|result| result.err())
            .find(|halt| matches!(halt, Halt::Stop(_)))
        {
            return Some(reason);
        }
        out_of_memory |= results.iter().any(Result::is_err);
        let mut results = results.into_iter();
        open.retain(|(_, standing)| results.next() == Some(Ok(())) && !standing.is_proven());
    }
    out_of_memory.then_some(Stop::MemoryLimit)
}
