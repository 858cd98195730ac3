//! Finding cuts that a fractional tree violates.

mod moats;
mod shortcuts;

use rustc_hash::FxHashSet;
use stackmst_runtime::{Halt, Random};

use super::Relaxation;
use super::cut::{Cut, Witness};
use super::network::Network;
use super::point::{Point, from_level};
use crate::context::Event;

/// Shares and flows below this count as nothing.
const TINY: f32 = 2e-3;
/// Separators count in steps of about one edge looked at. This many are a unit of work.
pub(super) const STEPS_PER_WORK: u64 = 10;
/// The steps between two looks at the limits.
const STEPS_PER_CHECK: u64 = 1 << 14;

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
        let violation = f32::from(cut.sign()) * (activity - cut.limit as f32);
        Rating {
            violation,
            efficacy: violation / ((1 + cut.terms.len() + used) as f32).sqrt(),
            key,
        }
    }
}

/// The point to cut off, and what one separator has found.
struct Finder<'a> {
    network: &'a Network<'a>,
    state: &'a Relaxation,
    /// The edges in use, with their total share.
    support: &'a [(u32, f32)],
    random: Random,
    proposed: FxHashSet<Witness>,
    found: Vec<(Rating, Cut)>,
    steps: u64,
    allowed_steps: u64,
}

impl Finder<'_> {
    /// Counts steps. Returns whether to go on.
    fn spend(&mut self, steps: usize) -> Result<bool, Halt> {
        let before = self.steps;
        self.steps += steps as u64;
        if before / STEPS_PER_CHECK != self.steps / STEPS_PER_CHECK {
            self.network.context.limits.check()?;
        }
        Ok(self.steps < self.allowed_steps)
    }

    /// Builds the cut of a new witness, and keeps it if it is violated.
    fn propose(&mut self, witness: Witness) {
        if self.proposed.insert(witness.clone()) {
            let cut = Cut::new(self.network, &self.state.domain, witness);
            self.steps += cut.building_steps(self.network);
            let rating = Rating::new(&cut, &self.state.point);
            if rating.violation > self.network.context.tuning.least_violation {
                self.found.push((rating, cut));
            }
        }
    }
}

/// Returns the best violated cuts, with about `room` terms at most, and the work spent. Each
/// separator gets its part of `work`.
pub(super) fn separate(
    network: &Network<'_>,
    state: &Relaxation,
    work: u64,
    room: usize,
) -> Result<(Vec<Cut>, u64), Halt> {
    let (context, tuning) = (&network.context, &network.context.tuning);
    let used = |edge: usize| (edge as u32, from_level(state.point.of_edge(edge), 0));
    let support: Vec<(u32, f32)> =
        (0..network.ends.len()).map(used).filter(|edge| edge.1 > TINY).collect();
    if support.is_empty() {
        return Ok((Vec::new(), 0));
    }
    // The two halves of the list take about equally long.
    let separators: [(Separator, f32); 5] = [
        (shortcuts::from_heavy_forests, tuning.shortcut_share),
        (shortcuts::from_dense_sets, tuning.dense_shortcut_share),
        (shortcuts::from_tight_cuts, tuning.shortcut_share),
        (moats::within_clusters, tuning.cluster_moat_share),
        (moats::around_root, tuning.root_moat_share),
    ];
    let mut seeds = Random::new(state.seed);
    let jobs = separators.into_iter().map(|job| (job, seeds.bits()));
    let run = |((separator, share), seed): ((Separator, f32), u64)| {
        let mut finder = Finder {
            network,
            state,
            support: &support,
            random: Random::new(seed),
            proposed: FxHashSet::default(),
            found: Vec::new(),
            steps: 0,
            allowed_steps: (share * (STEPS_PER_WORK * work) as f32) as u64,
        };
        separator(&mut finder).map(|()| (finder.found, finder.steps))
    };
    let (mut all, mut steps) = (Vec::new(), 0);
    for result in context.limits.map(work > tuning.parallel_separation, jobs.collect(), run) {
        let (found, spent) = result?;
        all.extend(found);
        steps += spent;
    }
    Ok((select(network, state, all, room), steps / STEPS_PER_WORK))
}

/// The new cuts that the point of `state` violates most effectively, with about `room` terms at most.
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
