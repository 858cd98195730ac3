//! Separating shortcut cuts.
//!
//! The set Z is annealed within a region of the graph, and then split into the parts that do not
//! interact, each of which may be a violated cut. Only edges in use need to be tried for Z: of the
//! shares that a pair makes count, take the one at the lowest level, and its own edge makes all the
//! others count too.

mod anneal;
mod pebbles;
mod region;

use stackmst_graph::UnionFind;
use stackmst_runtime::Halt;

use super::Finder;
use crate::relax::cut::Witness;
use anneal::Annealer;
pub(super) use pebbles::from_dense_sets;
use region::Region;

/// Starts from the edges that the point uses most, in regions of random size.
pub(super) fn from_heavy_forests(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (network, tuning) = (finder.network, &finder.network.context.tuning);
    while finder.spend(1)? {
        let edge = finder.next_seed();
        let size = finder.between(tuning.smallest_region as f32, tuning.largest_region as f32);
        let region = Region::around(finder, &[edge], size as usize);
        let mut annealer = Annealer::new(finder, &region, &[]);
        for _ in 0..tuning.runs_per_region {
            let least = finder.random.fraction() * tuning.most_start_share;
            let noisy = |&(edge, share): &(u32, f32)| {
                (edge, share + tuning.start_noise * (finder.random.fraction() - 1.0))
            };
            let mut heavy: Vec<(u32, f32)> = region.support.iter().map(noisy).collect();
            heavy.retain(|edge| edge.1 >= least);
            heavy.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
            let mut sets = UnionFind::new(region.vertices.len());
            let joins = |&edge: &u32| {
                let [a, b] = region.locate(network.ends[edge as usize]);
                sets.union(a, b)
            };
            let forest = heavy.into_iter().map(|edge| edge.0).filter(joins);
            annealer.restart(&Vec::from_iter(forest.map(|edge| (edge, 0))));
            if !run(finder, &mut annealer)? {
                break;
            }
        }
    }
    Ok(())
}

/// Starts from the cuts that hold a multiplier. They are tight, so a few moves may violate them.
pub(super) fn from_tight_cuts(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (state, tuning) = (finder.state, &finder.network.context.tuning);
    let binding = state
        .rows
        .iter()
        .skip(finder.part.number)
        .step_by(finder.part.count)
        .filter(|row| row.multiplier > 0);
    let is_small = |own: &&Witness| (1..=tuning.largest_region).contains(&own.members().count());
    let tight: Vec<&Witness> = binding.map(|row| &*row.cut.witness).filter(is_small).collect();
    while !tight.is_empty() && finder.spend(1)? {
        let members = Vec::from_iter(tight[finder.random.below(tight.len())].members());
        let edges = Vec::from_iter(members.iter().map(|member| member.0));
        let size = tuning.tight_region_margin + tuning.tight_region_factor * edges.len();
        let region = Region::around(finder, &edges, size);
        let mut annealer = Annealer::new(finder, &region, &members);
        annealer.restart(&members);
        for _ in 0..tuning.runs_per_region {
            if !run(finder, &mut annealer)? {
                break;
            }
        }
    }
    Ok(())
}

/// Cools Z down, and proposes its violated parts. Returns whether to go on.
fn run(finder: &mut Finder<'_>, annealer: &mut Annealer) -> Result<bool, Halt> {
    let tuning = &finder.network.context.tuning;
    let heat = tuning.shortcut_heat * finder.random.fraction().midpoint(1.0);
    let toll = finder.between(tuning.least_toll, tuning.most_toll);
    for sweep in (0..tuning.sweeps).rev() {
        let warmth = sweep as f32 / tuning.sweeps as f32;
        annealer.sweep(
            heat * warmth,
            toll - tuning.warm_bonus * warmth,
            tuning,
            &mut finder.random,
        );
    }
    annealer.prune(toll);
    for members in annealer.parts(tuning.least_violation) {
        finder.propose(Witness::of_members(members));
    }
    finder.spend(std::mem::take(&mut annealer.steps))
}

impl Finder<'_> {
    /// A random number whose logarithm is uniform.
    fn between(&mut self, least: f32, most: f32) -> f32 {
        least * libm::powf(most / least, self.random.fraction())
    }
}
