//! Finding cuts that a fractional tree violates.

mod forests;
mod moats;

use rustc_hash::FxHashMap;
use stackmst_dp::{Halt, Limits, Random};
use stackmst_graph::Level;

use super::cut::{Cut, Point, from_level};
use super::domain::Domain;
use super::network::{ArcId, Network};

/// Shares and flows below this count as nothing.
const TINY: f32 = 2e-3;
/// A smaller violation may be only the noise of the solver.
const VIOLATION: f32 = 0.06;

type Family = fn(&mut Finder<'_>) -> Result<(), Halt>;

/// The point to cut off, and the best cut so far on each set of arcs in use.
struct Finder<'a> {
    network: &'a Network<'a>,
    domain: &'a Domain,
    point: &'a Point,
    limits: &'a Limits,
    /// The edges in use, with their total share.
    support: &'a [(u32, f32)],
    random: Random,
    found: FxHashMap<u64, (f32, Cut)>,
    /// Counts down, in edges looked at.
    allowance: i64,
}

impl Finder<'_> {
    /// Counts work. Returns whether to go on.
    fn spend(&mut self, work: usize) -> Result<bool, Halt> {
        let before = self.allowance;
        self.allowance -= work as i64;
        if before >> 14 != self.allowance >> 14 {
            self.limits.check()?;
        }
        Ok(self.allowance > 0)
    }

    /// Keeps a valid inequality if it is violated.
    fn offer(&mut self, mut terms: Vec<(ArcId, Level)>, limit: i32) {
        self.allowance -= terms.len() as i64;
        terms.retain(|&(arc, level)| level.max(1) <= self.domain.windows[arc as usize].high);
        let (mut activity, mut key, mut used) = (0.0, 0u64, 0);
        for &(arc, level) in &terms {
            let share = from_level(self.point.of_arc(arc), level);
            activity += share;
            if share > TINY {
                key = key.wrapping_add(Random::new(u64::from(arc)).bits());
                used += 1;
            }
        }
        let violation = activity - limit as f32;
        let merit = violation / ((terms.len() + used) as f32).sqrt();
        if violation > VIOLATION && self.found.get(&key).is_none_or(|known| known.0 < merit) {
            terms.sort_unstable();
            self.found.insert(key, (merit, Cut { terms, limit }));
        }
    }

    /// The levels at which some edge has a share, and 1, in a random order.
    fn priced_levels(&mut self) -> Vec<Level> {
        let shares = self.support.iter().flat_map(|&(edge, _)| self.point.of_edge(edge as usize));
        let mut levels: Vec<Level> =
            shares.filter(|share| share.1 > TINY).map(|share| share.0).chain([1]).collect();
        levels.sort_unstable();
        levels.dedup();
        self.random.shuffle(&mut levels);
        levels
    }
}

/// Returns at most `quota` violated cuts, the best first, and the work spent. Each family of cuts
/// may look at `allowance` edges.
pub(super) fn separate(
    network: &Network<'_>,
    domain: &Domain,
    point: &Point,
    [quota, allowance]: [usize; 2],
    seed: u64,
    limits: &Limits,
) -> Result<(Vec<Cut>, u64), Halt> {
    let used = |edge: usize| (edge as u32, from_level(point.of_edge(edge), 0));
    let support: Vec<(u32, f32)> =
        (0..network.ends.len()).map(used).filter(|edge| edge.1 > TINY).collect();
    let run = |(family, seed): (Family, u64)| {
        let mut finder = Finder {
            network,
            domain,
            point,
            limits,
            support: &support,
            random: Random::new(seed),
            found: FxHashMap::default(),
            allowance: allowance as i64,
        };
        family(&mut finder)?;
        Ok((finder.found, (allowance as i64 - finder.allowance) as u64))
    };
    // Forest cuts take the most time, so two threads can share them.
    let families: Vec<(Family, u64)> =
        vec![(forests::find, 2 * seed), (moats::find, seed), (forests::find, 2 * seed + 1)];
    let (mut all, mut work) = (Vec::new(), 0);
    for result in limits.map(support.len() > 60, families, run) {
        let (found, spent): (FxHashMap<u64, (f32, Cut)>, u64) = result?;
        all.extend(found);
        work += spent;
    }
    all.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.0.total_cmp(&a.1.0)));
    all.dedup_by_key(|entry| entry.0);
    all.sort_by(|a, b| b.1.0.total_cmp(&a.1.0));
    Ok((all.into_iter().take(quota).map(|(_, (_, cut))| cut).collect(), work))
}
