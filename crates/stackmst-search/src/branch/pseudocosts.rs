//! Reliability branching (Achterberg, Koch and Martin): choosing a split by what splits like it have
//! achieved, and by strong branching on those that are new.

use rustc_hash::FxHashMap;
use stackmst_graph::Units;
use stackmst_runtime::Halt;

use super::node::Expansion;
use super::split::{Split, Subject, splits};
use crate::context::Event;
use crate::relax::{Network, Relaxation};

/// By how many spreads one answer to a split lowered the relaxation's value.
pub(super) struct Observation {
    pub(super) split: Split,
    pub(super) yes: bool,
    pub(super) drop: f32,
}

/// The mean drop per distance.
#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f32,
    count: f32,
}

impl Mean {
    /// The mean with `prior` as one more observation.
    fn with(self, prior: f32) -> f32 {
        (self.sum + prior) / (self.count + 1.0)
    }
}

/// Means for "no" and for "yes".
#[derive(Default)]
pub(super) struct Pseudocosts {
    by_split: FxHashMap<(Subject, u64), [Mean; 2]>,
    /// Of all splits on sales, on entries, on pairs and on counts.
    by_kind: [[Mean; 2]; 4],
}

fn key(network: &Network<'_>, split: &Split) -> (Subject, u64) {
    let groups = network.context.tuning.level_groups;
    (split.subject, groups * u64::from(split.level) / u64::from(network.game.top_level()))
}

fn kind(split: &Split) -> usize {
    match split.subject {
        Subject::Sale(_) => 0,
        Subject::Entry(_) => 1,
        Subject::Pair(_) => 2,
        Subject::Count(_) => 3,
    }
}

impl Pseudocosts {
    pub(super) fn record(
        &mut self,
        network: &Network<'_>,
        Observation { split, yes, drop }: Observation,
    ) {
        let own = self.by_split.entry(key(network, &split)).or_default();
        for means in [own, &mut self.by_kind[kind(&split)]] {
            let mean = &mut means[usize::from(yes)];
            mean.sum += drop.max(0.0) / split.distance(yes);
            mean.count += 1.0;
        }
    }

    fn tries(&self, network: &Network<'_>, split: &Split) -> f32 {
        self.by_split.get(&key(network, split)).map_or(0.0, |means| means[0].count)
    }

    /// The expected drops of "no" and "yes".
    fn expect(&self, network: &Network<'_>, split: &Split) -> [f32; 2] {
        let own = self.by_split.get(&key(network, split)).copied().unwrap_or_default();
        let drop = |yes: bool| {
            let all = self.by_kind[kind(split)][usize::from(yes)];
            split.distance(yes)
                * own[usize::from(yes)].with(all.with(network.context.tuning.first_pseudocost))
        };
        [false, true].map(drop)
    }

    /// The most promising split, or `None` if every blue edge is decided. The best that have seldom
    /// been tried get a short run of the solver each way, a few at a time until one is good. That adds
    /// to the `expansion`.
    pub(super) fn choose(
        &self,
        network: &Network<'_>,
        node: &Relaxation,
        incumbent: Units,
        expansion: &mut Expansion,
    ) -> Result<Option<Split>, Halt> {
        let (context, tuning) = (&network.context, &network.context.tuning);
        let gap = node.gap(network, incumbent).expect("bug: a closed node is split");
        let room = node.room(network, incumbent);
        // Where the solver already heads below the incumbent, trials show no drop.
        let enough = if room > 0.0 { room } else { gap };
        // The geometric mean of the two drops, as a part of that.
        let merit = |drops: [f32; 2]| -> f32 {
            drops
                .iter()
                .map(|drop| ((drop.max(0.0) / enough).min(1.0) + tuning.least_drop).sqrt())
                .product()
        };
        let score = |&(split, drops): &(Split, [f32; 2])| {
            let changes_cuts = matches!(split.subject, Subject::Pair(_) | Subject::Count(_));
            (if changes_cuts { tuning.pair_preference } else { 1.0 }) * merit(drops)
        };
        let expected = |split: Split| (split, self.expect(network, &split));
        let mut rated: Vec<(Split, [f32; 2])> =
            splits(network, node).into_iter().map(expected).collect();
        rated.sort_by(|a, b| score(b).total_cmp(&score(a)));
        if rated.len() <= 1 || room <= 0.0 {
            return Ok(rated.first().map(|best| best.0));
        }
        let mut best: Option<(Split, [f32; 2])> = None;
        for group in rated.chunks(tuning.strong_candidates).take(tuning.most_strong_groups) {
            let side_by_side = node.fits_each_thread(network);
            let trials = context.limits.map(side_by_side, group.to_vec(), |(split, _)| {
                let is_new = self.tries(network, &split) < tuning.reliable_tries;
                is_new.then(|| try_split(network, node, split, incumbent)).transpose()
            });
            for (&(split, mut drops), trial) in group.iter().zip(trials) {
                if let Some((seen, work)) = trial? {
                    drops = seen;
                    let observe =
                        |yes: bool| Observation { split, yes, drop: drops[usize::from(yes)] };
                    expansion.observations.extend([false, true].map(observe));
                    expansion.work += work;
                }
                best = best
                    .filter(|best| score(best) >= score(&(split, drops)))
                    .or(Some((split, drops)));
            }
            if best.is_some_and(|best| merit(best.1) >= tuning.good_drop) {
                break;
            }
        }
        Ok(best.map(|best| best.0))
    }
}

/// Strong branching. Returns the drops of "no" and "yes", and the work.
fn try_split(
    network: &Network<'_>,
    node: &Relaxation,
    split: Split,
    incumbent: Units,
) -> Result<([f32; 2], u64), Halt> {
    network.context.note(Event::StrongBranching);
    let answer = |yes: bool| {
        let mut child = node.clone();
        split.apply(network, yes, &mut child);
        child.improve(network, incumbent, network.context.tuning.strong_iterations)?;
        Ok((node.room(network, incumbent) - child.room(network, incumbent), child.take_work()))
    };
    let side_by_side = node.fits_each_thread(network);
    let (no, yes) = network.context.limits.both(side_by_side, || answer(false), || answer(true));
    let (no, yes) = (no?, yes?);
    Ok(([no.0, yes.0], no.1 + yes.1))
}
