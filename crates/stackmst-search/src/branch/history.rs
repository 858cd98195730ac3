//! Choosing a split by what splits like it have achieved, and by trying those that are new.

use rustc_hash::FxHashMap;
use stackmst_dp::{Halt, Limits};
use stackmst_graph::Units;

use super::split::{Split, splits};
use crate::relax::{Network, Relaxation};

/// Splits that differ only within one of this many bands of levels share their history.
const BANDS: u64 = 8;
/// The splits that are looked at closely, and the tries after which a split's history is trusted.
const CANDIDATES: usize = 8;
const RELIABLE: f32 = 2.0;
const TRIAL_ITERATIONS: usize = 50;

/// By how much one answer to a split lowered the relaxation's value.
pub(super) struct Lesson {
    pub(super) choice: Split,
    pub(super) yes: bool,
    pub(super) drop: f32,
}

/// A sum of drops per distance, and their number.
type Mean = (f32, f32);

#[derive(Default)]
pub(super) struct History {
    splits: FxHashMap<(u32, u64), [Mean; 2]>,
    all: [Mean; 2],
}

fn key(network: &Network<'_>, split: &Split) -> (u32, u64) {
    (split.edge, BANDS * u64::from(split.level) / u64::from(network.game.top_level()))
}

impl History {
    pub(super) fn learn(&mut self, network: &Network<'_>, Lesson { choice, yes, drop }: Lesson) {
        for means in [self.splits.entry(key(network, &choice)).or_default(), &mut self.all] {
            let mean = &mut means[usize::from(yes)];
            *mean = (mean.0 + drop.max(0.0) / choice.distance(yes), mean.1 + 1.0);
        }
    }

    /// The expected drops of "no" and "yes", and how often the split was tried. The mean of all
    /// splits counts as one more try.
    fn expect(&self, network: &Network<'_>, choice: &Split) -> ([f32; 2], f32) {
        let own = self.splits.get(&key(network, choice)).copied().unwrap_or_default();
        let drop = |yes: bool| {
            let (own, all) = (own[usize::from(yes)], self.all[usize::from(yes)]);
            choice.distance(yes) * (own.0 + (all.0 + 0.3) / (all.1 + 1.0)) / (own.1 + 1.0)
        };
        ([false, true].map(drop), own[0].1)
    }

    /// The most promising split, or `None` if every blue edge is decided. The best few that have
    /// seldom been tried get a short run of the solver each way, which adds to `lessons` and `work`.
    pub(super) fn choose(
        &self,
        network: &Network<'_>,
        node: &Relaxation,
        incumbent: Units,
        (lessons, work): (&mut Vec<Lesson>, &mut u64),
        limits: &Limits,
    ) -> Result<Option<Split>, Halt> {
        let room = node.room(network, incumbent);
        // Where the solver already heads below the incumbent, trials show no drop, so history decides.
        let enough =
            if room > 0.0 { room } else { (node.bound - network.target(incumbent)) as f32 };
        let merit = |drops: [f32; 2]| {
            drops
                .map(|drop| (drop.clamp(0.0, enough) + 0.003 * enough).sqrt())
                .iter()
                .product::<f32>()
        };
        let rate = |choice: Split| {
            let (drops, tries) = self.expect(network, &choice);
            (merit(drops), tries, choice)
        };
        let mut rated: Vec<(f32, f32, Split)> =
            splits(network, node).into_iter().map(rate).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        rated.truncate(if self.splits.len() < 4 * CANDIDATES {
            2 * CANDIDATES
        } else {
            CANDIDATES
        });
        let worth_trying = rated.len() > 1 && room > 0.0;
        let trials = limits.map(true, rated, |(mut rating, tries, choice)| {
            let mut found = Vec::new();
            for yes in [false, true].into_iter().filter(|_| worth_trying && tries < RELIABLE) {
                let mut child = node.clone();
                choice.apply(yes, &mut child.domain);
                child.improve(network, incumbent, TRIAL_ITERATIONS, limits)?;
                found.push((
                    Lesson { choice, yes, drop: room - child.room(network, incumbent) },
                    child.take_work(),
                ));
            }
            if let [no, yes] = &found[..] {
                rating = merit([no.0.drop, yes.0.drop]);
            }
            Ok((rating, choice, found))
        });
        let mut best: Option<(f32, Split)> = None;
        for trial in trials {
            let (rating, choice, found) = trial?;
            for (lesson, spent) in found {
                lessons.push(lesson);
                *work += spent;
            }
            best = best.filter(|best| best.0 >= rating).or(Some((rating, choice)));
        }
        Ok(best.map(|best| best.1))
    }
}
