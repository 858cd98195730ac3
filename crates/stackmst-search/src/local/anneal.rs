//! Simulated annealing on edge exchanges.

use stackmst_runtime::Random;

use super::exchange::CoverTree;
use crate::context::Context;

/// With longer covers, in all, exchanges are too slow to be of use.
const MOST_ENTRIES: usize = 1 << 23;
const BYTES_PER_ENTRY: usize = 8;
/// One run may take this part of the memory: there are two at a time, beside the other methods.
const MEMORY_PARTS: u64 = 4;
/// The tree's count of links and entries per unit of work, and the count for picking an edge.
const STEPS_PER_WORK: u64 = 6;
const STEPS_PER_PICK: u64 = 4;
/// The temperatures of a run, and the least and most steps at each. Limits are checked in between.
const STAGES: u64 = 64;
const STAGE_STEPS: [u64; 2] = [256, 1 << 16];
/// The part of a run after which it is cold.
const WARM_PART: f32 = 0.95;
/// A loss of this many spreads is only rounding, so that ties are free to move.
const TIE: f64 = 1e-9;

/// One run of annealing.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    /// The first temperature, as a share of the stake in an exchange.
    pub(crate) heat: f32,
    pub(crate) work: u64,
    pub(crate) seed: u64,
}

/// Anneals from `start`. Returns the forest that it ends with, even if a limit cuts it short.
pub(crate) fn anneal(context: &Context<'_>, start: &[u32], schedule: Schedule) -> Vec<u32> {
    anneal_among(context, start, schedule, None)
}

/// The same, but only these `edges` may come into the tree.
pub(super) fn anneal_among(
    context: &Context<'_>,
    start: &[u32],
    schedule: Schedule,
    edges: Option<&[u32]>,
) -> Vec<u32> {
    let limits = context.limits;
    let fits = |entries: usize| {
        entries < MOST_ENTRIES
            && limits.allows(MEMORY_PARTS * (BYTES_PER_ENTRY * entries) as u64)
            && limits.check().is_ok()
    };
    let Some(mut tree) = CoverTree::new(context, start, fits) else { return start.to_vec() };
    let (mut random, mut lease, allowed) =
        (Random::new(schedule.seed), limits.lease(), STEPS_PER_WORK * schedule.work);
    tree.work = 0;
    while tree.work < allowed && fits(tree.entries) {
        lease.insist(BYTES_PER_ENTRY * tree.entries);
        let left = (1.0 - tree.work as f32 / (WARM_PART * allowed as f32)).max(0.0);
        let heat = schedule.heat * left.sqrt() * left.midpoint(1.0);
        let until = tree.work + (allowed / STAGES).clamp(STAGE_STEPS[0], STAGE_STEPS[1]);
        while tree.work < until {
            let at = random.below(edges.map_or(tree.edge_count(), <[u32]>::len));
            let edge = edges.map_or(at as u32, |edges| edges[at]);
            try_edge(&mut tree, edge, heat, context.tuning.exchange_tries, &mut random);
        }
    }
    tree.bought()
}

fn try_edge(tree: &mut CoverTree, edge: u32, heat: f32, tries: usize, random: &mut Random) {
    tree.work += STEPS_PER_PICK;
    if tree.holds(edge) {
        return;
    }
    let length = tree.trace(edge);
    let (first, patience) = (random.below(length), -heat * libm::logf(random.fraction()));
    let mut best = (-TIE, None);
    for step in 0..length.min(tries) {
        // An exchange next to the new edge changes the fewest cuts, so long cycles start there.
        let position = if length > tries && step < 2 {
            tree.end_of_cycle(step)
        } else {
            (first + step) % length
        };
        let worth = tree.gain(edge, position) + f64::from(patience * tree.stake(position));
        if worth > best.0 {
            best = (worth, Some(position));
        }
    }
    if let Some(position) = best.1 {
        tree.exchange(edge, position);
    }
}
