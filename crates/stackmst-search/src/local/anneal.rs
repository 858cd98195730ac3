//! Simulated annealing on edge exchanges.

use stackmst_dp::{Limits, Random};
use stackmst_graph::Game;

use super::tree::Tree;

/// At most this many edges of a cycle are tried against a new one.
const TRIES: usize = 6;
/// With longer covers, in all, exchanges are too slow to be of use.
const MOST_ENTRIES: usize = 1 << 23;
const BYTES_PER_ENTRY: usize = 8;
/// The tree's count of links and entries per unit of work.
const STEPS_PER_WORK: u64 = 6;

/// One run of annealing.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    /// The first temperature, as a share of the price at stake in an exchange.
    pub(crate) heat: f32,
    pub(crate) work: u64,
    pub(crate) seed: u64,
}

/// Anneals from `start`. Returns the forest that it ends with, even if a limit cuts it short.
pub(crate) fn anneal(game: &Game, start: &[u32], schedule: Schedule, limits: &Limits) -> Vec<u32> {
    // Two runs at a time may take half of the memory.
    let fits = |entries: usize| {
        entries < MOST_ENTRIES
            && limits.allows(4 * (BYTES_PER_ENTRY * entries) as u64)
            && limits.check().is_ok()
    };
    let Some(mut tree) = Tree::new(game, start, fits) else { return start.to_vec() };
    let (mut random, mut lease, allowed) =
        (Random::new(schedule.seed), limits.lease(), STEPS_PER_WORK * schedule.work);
    tree.work = 0;
    while tree.work < allowed && fits(tree.entries) {
        lease.insist(BYTES_PER_ENTRY * tree.entries);
        // The last twentieth of the run is cold.
        let left = (1.0 - 1.05 * tree.work as f32 / allowed as f32).max(0.0);
        let heat = schedule.heat * left.sqrt() * (0.5 + 0.5 * left);
        let until = tree.work + (allowed / 64).clamp(256, 1 << 16);
        while tree.work < until {
            try_edge(&mut tree, heat, &mut random);
        }
    }
    tree.bought()
}

fn try_edge(tree: &mut Tree, heat: f32, random: &mut Random) {
    let edge = random.below(tree.edge_count()) as u32;
    tree.work += 4;
    if tree.holds(edge) {
        return;
    }
    let length = tree.trace(edge);
    let (first, patience) = (random.below(length), -heat * libm::logf(random.fraction()));
    let mut best = (-1e-9, None);
    for step in 0..length.min(TRIES) {
        // An exchange next to the new edge changes the fewest cuts, so long cycles start there.
        let position = if length > TRIES && step < 2 {
            tree.end_of_cycle(step)
        } else {
            (first + step) % length
        };
        let worth = tree.gain(edge, position) + patience * tree.stake(position);
        if worth > best.0 {
            best = (worth, Some(position));
        }
    }
    if let Some(position) = best.1 {
        tree.exchange(edge, position);
    }
}
