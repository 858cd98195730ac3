//! Finding cuts that a fractional tree violates.

mod flow;
mod moats;
mod shortcuts;

use rustc_hash::FxHashSet;
use stackmst_runtime::{Halt, Random};

use super::Relaxation;
use super::clusters::Cluster;
use super::cut::{Cut, Witness};
use super::network::Network;
use super::point::{Point, from_level};
use crate::context::Event;
use flow::UsedArcs;

/// Shares and flows below this count as nothing.
const TINY: f32 = 2e-3;
/// Separators count in steps of about one edge looked at. This many are a unit of work.
pub(super) const STEPS_PER_WORK: u64 = 10;
/// What listing the edges and arcs in use takes.
const SETUP_STEPS_PER_EDGE: u64 = 4;
/// The steps between two looks at the limits.
const STEPS_PER_CHECK: u64 = 1 << 14;

/// When this many edges in a row lie in earlier regions, those cover most of a part.
const SEED_TRIES: usize = 8;
/// A separator stops when it has found this many times the terms that fit.
const CANDIDATES: usize = 4;
/// Each part has arrays over the whole game, so there must not be too many.
const MOST_PARTS: usize = 16;

type Separator = fn(&mut Finder<'_>) -> Result<(), Halt>;

/// How a cut meets a point.
struct Rating {
    violation: f32,
    /// The violation, over the square root of the cut's size.
    efficacy: f32,
    /// The same for cuts that are alike where it matters to the point.
    key: u64,
}

impl Rating {
    fn new(cut: &Cut, point: &Point) -> Rating {
        let (mut activity, mut key, mut used) = (0.0, u64::from(cut.is_packing()), 0);
        for (id, share) in cut.shares(point) {
            activity += share;
            used += usize::from(share > 0.0);
            // Moats with nothing in use still differ by their arcs.
            if share > 0.0 || !cut.is_packing() {
                key = key.wrapping_add(Random::new(u64::from(id)).bits());
            }
        }
        for &(edge, level) in cut.witness.offers() {
            activity += point.offered_up_to(edge, level);
            key = key
                .wrapping_add(Random::new(u64::from(level) << u32::BITS | u64::from(edge)).bits());
        }
        let violation = f32::from(cut.sign()) * (activity - cut.limit as f32);
        Rating {
            violation,
            efficacy: violation / ((1 + cut.terms.len() + used) as f32).sqrt(),
            key,
        }
    }
}

/// One of several equal parts of a separator's task. The parts run side by side.
#[derive(Clone, Copy)]
struct Part {
    number: usize,
    count: usize,
}

impl Part {
    /// Its stretch of a list.
    fn of<T>(self, items: &[T]) -> &[T] {
        let start =
            |number: usize| (items.len() as u64 * number as u64 / self.count as u64) as usize;
        &items[start(self.number)..start(self.number + 1)]
    }
}

/// The point to cut off, and what one separator has found.
struct Finder<'a> {
    network: &'a Network<'a>,
    state: &'a Relaxation,
    point: &'a Point,
    /// The edges in use, with their total share, in the order of the clusters.
    support: &'a [(u32, f32)],
    arcs: &'a UsedArcs,
    /// The clusters without the root.
    clusters: &'a [Cluster<'a>],
    part: Part,
    random: Random,
    /// The vertices of the regions so far.
    covered: Vec<bool>,
    proposed: FxHashSet<u64>,
    found: Vec<(Rating, Cut)>,
    steps: u64,
    allowed_steps: u64,
    /// The terms that it may still keep.
    room: usize,
}

impl Finder<'_> {
    /// Counts steps. Returns whether to go on.
    fn spend(&mut self, steps: usize) -> Result<bool, Halt> {
        let before = self.steps;
        self.steps += steps as u64;
        if before / STEPS_PER_CHECK != self.steps / STEPS_PER_CHECK {
            self.network.context.limits.check()?;
        }
        Ok(self.steps < self.allowed_steps && self.room > 0)
    }

    /// An edge in use around which to look next. It is in this part, and outside the regions so far
    /// unless those cover most of it.
    fn next_seed(&mut self) -> u32 {
        let own = self.part.of(self.support);
        for _ in 0..SEED_TRIES {
            let (edge, _) = own[self.random.below(own.len())];
            if !self.covered[self.network.ends[edge as usize][0] as usize] {
                return edge;
            }
        }
        self.covered.fill(false);
        own[self.random.below(own.len())].0
    }

    /// Builds the cut of a new witness, and keeps it if it is violated.
    fn propose(&mut self, witness: Witness) {
        if self.proposed.insert(witness.fingerprint()) {
            let cut = Cut::new(self.network, &self.state.domain, witness);
            self.steps += cut.building_steps();
            let rating = Rating::new(&cut, self.point);
            if rating.violation > self.network.context.tuning.least_violation && self.room > 0 {
                self.room = self.room.saturating_sub(cut.terms.len());
                self.found.push((rating, cut));
            }
        }
    }
}

/// Returns the cuts that `point` violates most, with about `room` terms at most, and the work spent. Each
/// separator gets its part of `work`.
pub(super) fn separate(
    network: &Network<'_>,
    state: &Relaxation,
    point: &Point,
    work: u64,
    room: usize,
) -> Result<(Vec<Cut>, u64), Halt> {
    let (context, tuning) = (&network.context, &network.context.tuning);
    let entering =
        state.domain.clusters.order().iter().flat_map(|&vertex| network.entering(vertex));
    let used = |&arc: &u32| (arc / 2, from_level(point.of_edge(arc as usize / 2), 0));
    let support: Vec<(u32, f32)> = entering
        .filter(|arc| arc.is_multiple_of(2))
        .map(used)
        .filter(|edge| edge.1 > TINY)
        .collect();
    if support.is_empty() {
        return Ok((Vec::new(), 0));
    }
    let count = (network.ends.len() / tuning.least_part).clamp(1, MOST_PARTS.min(support.len()));
    let rest = if tuning.is_large(network.ends.len()) { tuning.large_game_separation } else { 1.0 };
    // The two halves of the list take about equally long.
    let separators: [(Separator, f32); 5] = [
        (shortcuts::from_heavy_forests, rest * tuning.shortcut_share),
        (shortcuts::from_dense_sets, tuning.dense_shortcut_share),
        (shortcuts::from_tight_cuts, rest * tuning.shortcut_share),
        (moats::within_clusters, rest * tuning.cluster_moat_share),
        (moats::around_root, rest * tuning.root_moat_share),
    ];
    let mut seeds = Random::new(state.seed);
    let parts = (0..count).flat_map(|number| separators.map(|job| (job, Part { number, count })));
    let jobs = parts.map(|(job, part)| (job, part, seeds.bits()));
    let (arcs, clusters) =
        (UsedArcs::new(network, &state.domain, point), state.domain.clusters.without(network.root));
    let run = |((separator, share), part, seed): ((Separator, f32), Part, u64)| {
        let mut finder = Finder {
            network,
            state,
            point,
            support: &support,
            arcs: &arcs,
            clusters: &clusters,
            part,
            random: Random::new(seed),
            covered: vec![false; network.vertex_count()],
            proposed: FxHashSet::default(),
            found: Vec::new(),
            steps: 0,
            room: (CANDIDATES * room).div_ceil(count),
            allowed_steps: (share * (STEPS_PER_WORK * work) as f32 / count as f32) as u64,
        };
        separator(&mut finder).map(|()| (finder.found, finder.steps))
    };
    let (mut all, mut steps) = (Vec::new(), SETUP_STEPS_PER_EDGE * context.edge_count());
    for result in context.limits.map(work > tuning.parallel_separation, jobs.collect(), run) {
        let (found, spent) = result?;
        all.extend(found);
        steps += spent;
    }
    Ok((select(network, state, all, room), steps / STEPS_PER_WORK))
}

/// The new cuts that are violated most effectively, with about `room` terms at most.
fn select(
    network: &Network<'_>,
    state: &Relaxation,
    mut rated: Vec<(Rating, Cut)>,
    room: usize,
) -> Vec<Cut> {
    let (context, tuning) = (&network.context, &network.context.tuning);
    rated.sort_by(|a, b| b.0.efficacy.total_cmp(&a.0.efficacy));
    // A cut that is there already has the same violation, so only those need to be compared.
    let violated = state.rows.iter().filter(|row| row.slack < 0.0);
    let known: FxHashSet<&Witness> = violated.map(|row| &*row.cut.witness).collect();
    let quota = (tuning.new_cuts_per_vertex * network.vertex_count() as f32) as usize;
    let (mut keys, mut cuts, mut terms) = (FxHashSet::default(), Vec::new(), 0);
    for (Rating { key, .. }, cut) in rated {
        let has_room = terms < room && cuts.len() < quota.max(tuning.least_new_cuts);
        if has_room && !known.contains(&*cut.witness) && keys.insert(key) {
            context.note(if cut.is_packing() { Event::ShortcutCut } else { Event::MoatCut });
            terms += cut.terms.len();
            cuts.push(cut);
        }
    }
    cuts
}
