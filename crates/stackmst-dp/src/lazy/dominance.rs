//! Comparing lazy-price rows.
//!
//! First each segment's level is raised to that of the cheapest cycle through it and the cheapest
//! outside. No cycle's level changes by that, and the caps at or below it become final.
//!
//! Row A then stands in for row B if all of these hold:
//!
//! 1. No even set of boundary vertices has a lower rank in A. So the outside's own edges sell at no
//!    lower price, and close no blue cycle, that they would not with B.
//! 2. A earns no less under every outside.
//! 3. An outside that breaks a guard of A breaks one of B. It does if that is no lower, and lies on
//!    the same even sets among those whose rank in A is below the guard: by 1, none is higher in B.
//!
//! The flags decide 1, and a [`DominanceTest`] decides 2.

use smallvec::SmallVec;
use stackmst_graph::{Level, Units};

use super::row::{self, GUARD, MAX_SEGMENTS, OpenEdge};
use super::samples::{Samples, Scale};
use super::worst_outside::DominanceTest;
use crate::boundary::{Flag, Mask, PAIRS_DIMENSION, Split};
use crate::pareto::Rows;

/// One unit of work walks this many open edges of a single segment, compares this many of two rows,
/// or takes this many steps of a [`DominanceTest`].
const WALKED_PER_WORK: u64 = 16;
const COMPARED_PER_WORK: u64 = 4;
const STEPS_PER_WORK: u64 = 8;
/// The work of setting up such a test.
const TEST_WORK: u64 = 2;

/// A row with its levels raised.
#[derive(Default)]
pub(crate) struct Probe {
    flag: Flag,
    segments: SmallVec<[Split; 8]>,
    /// By rising cap.
    open: SmallVec<[OpenEdge; 8]>,
    /// The level and the split of each guard that an outside can break.
    guards: Vec<Split>,
    settled: Units,
    /// The profit under the cheapest outside.
    least: Units,
    /// What it can earn on top of that.
    upside: Units,
}

impl Probe {
    #[inline(always)]
    pub(super) fn prepare(
        &mut self,
        words: &[u32],
        profit: Units,
        outside: &[Split],
        costs: &[Units],
    ) {
        let mut given = [Split::default(); MAX_SEGMENTS];
        given.iter_mut().zip(row::segments(words)).for_each(|(slot, split)| *slot = split);
        let given = &given[..words[0] as usize];
        self.segments.clear();
        self.segments.extend_from_slice(given);
        let raised = &mut self.segments[..];
        self.flag.compute(given, outside, |segment, floor| raised[segment].rank = floor);
        self.open.clear();
        let (mut settled, mut floors, mut caps) = (profit, 0, 0);
        let (cap_words, guards) = row::caps_and_guards(words);
        self.guards.clear();
        for (rank, segment) in guards.iter().map(|&word| row::read_cap(word)) {
            let Split { rank: floor, mask } = raised[segment];
            self.guards.extend((rank > floor).then_some(Split { rank, mask }));
        }
        for (cap, segment) in cap_words.iter().map(|&word| row::read_cap(word)) {
            let Split { rank: floor, mask } = raised[segment];
            if cap > floor {
                self.open.push(OpenEdge { floor, cap, mask });
                floors += costs[floor as usize];
                caps += costs[cap as usize];
            } else {
                settled += costs[cap as usize];
            }
        }
        self.open.sort_unstable_by_key(OpenEdge::key);
        (self.settled, self.least, self.upside) = (settled, settled + floors, caps - floors);
    }

    #[inline(always)]
    pub(super) fn scores(
        &self,
        size: usize,
        samples: Option<&Samples>,
        scale: &Scale,
        scores: &mut [i32],
    ) {
        let (profits, ranks) =
            scores.split_at_mut(scores.len() - size * size.saturating_sub(1) / 2);
        profits[0] = scale.score(self.least);
        self.flag.pair_scores(size, ranks, |rank| rank as i32);
        #[cfg(test)]
        if crate::faults::is_planted(crate::faults::Fault::RanksIgnored) {
            ranks.fill(0);
        }
        if let Some(samples) = samples {
            samples.evaluate(
                &self.segments,
                &self.open,
                ranks,
                scale.score(self.settled),
                scale,
                &mut profits[1..],
            );
        }
    }

    pub(super) fn write(&self, table: &mut Rows) {
        let mut segments = [Split::default(); MAX_SEGMENTS];
        let segments = &mut segments[..self.segments.len()];
        segments.copy_from_slice(&self.segments);
        segments.sort_unstable_by(|a, b| b.cmp(a));
        table.push_with(self.settled, |words| {
            words.push(segments.len() as u32);
            words.extend(segments.iter().flat_map(|split| [split.rank, u32::from(split.mask)]));
            let place = |mask: Mask| segments.iter().take_while(|split| split.mask != mask).count();
            words.extend(self.open.iter().map(|open| row::cap(open.cap, place(open.mask))));
            words.extend(self.guards.iter().map(|own| row::cap(own.rank, place(own.mask)) | GUARD));
        });
    }

    #[inline(always)]
    pub(super) fn dominates(
        &self,
        worse: &Probe,
        dimension: usize,
        costs: &[Units],
        work: &mut u64,
    ) -> bool {
        let lead = self.least - worse.least;
        let mut basis = self.flag.sets.iter().zip(&self.flag.ranks).take(dimension);
        let mut has_no_lower_rank = || {
            dimension <= PAIRS_DIMENSION || basis.all(|(&set, &rank)| worse.flag.rank(set) <= rank)
        };
        let mut earns_no_less = || {
            worse.upside <= lead
                || match dimension {
                    1 => self.keeps_lead_on_one_segment(worse, lead, costs, work),
                    _ => self.keeps_lead(worse, lead, dimension, costs, work),
                }
        };
        #[cfg(test)]
        if crate::faults::is_planted(crate::faults::Fault::CheapestOutsideOnly) {
            return lead >= 0 && has_no_lower_rank();
        }
        let risks_no_more = || self.guards.iter().all(|&own| self.shares(own, worse, dimension));
        lead >= 0 && risks_no_more() && has_no_lower_rank() && earns_no_less()
    }

    /// Condition 3 for one guard.
    fn shares(&self, guard: Split, worse: &Probe, dimension: usize) -> bool {
        let basis = || self.flag.sets.iter().zip(&self.flag.ranks).take(dimension);
        worse.guards.iter().filter(|other| other.rank >= guard.rank).any(|other| {
            let is_alike =
                |set: Mask| ((guard.mask ^ other.mask) & set).count_ones().is_multiple_of(2);
            basis().all(|(&set, &rank)| rank >= guard.rank || is_alike(set))
        })
    }

    /// Condition 2 between two boundary vertices. The outside only chooses the level at which it
    /// joins them, and the lead is least at one of the caps.
    fn keeps_lead_on_one_segment(
        &self,
        worse: &Probe,
        mut lead: Units,
        costs: &[Units],
        work: &mut u64,
    ) -> bool {
        let (mut ours, mut theirs) = (&self.open[..], &worse.open[..]);
        let (floor, mut level) = (self.flag.ranks[0], worse.flag.ranks[0]);
        *work += 1 + (ours.len() + theirs.len()) as u64 / WALKED_PER_WORK;
        while let Some(other) = theirs.first() {
            let own = if level < floor { &[][..] } else { ours };
            let own_next =
                if level < floor { floor } else { own.first().map_or(Level::MAX, |open| open.cap) };
            let next = own_next.min(other.cap);
            lead += (costs[next as usize] - costs[level as usize])
                * (own.len() as Units - theirs.len() as Units);
            if lead < 0 {
                return false;
            }
            level = next;
            for open in [&mut ours, &mut theirs] {
                *open = &open[open.iter().take_while(|open| open.cap <= level).count()..];
            }
        }
        true
    }

    /// Condition 2, given the lead under the cheapest outside.
    fn keeps_lead(
        &self,
        worse: &Probe,
        lead: Units,
        dimension: usize,
        costs: &[Units],
        work: &mut u64,
    ) -> bool {
        *work += TEST_WORK + self.open.len() as u64 / COMPARED_PER_WORK;
        let mut test = DominanceTest::new();
        // Edges that are alike in both rows earn the same under every outside.
        let (mut ours, mut theirs) = (&self.open[..], &worse.open[..]);
        loop {
            let (own, other) = (
                ours.first().map_or(u64::MAX, OpenEdge::key),
                theirs.first().map_or(u64::MAX, OpenEdge::key),
            );
            if own == other {
                if own == u64::MAX {
                    break;
                }
                (ours, theirs) = (&ours[1..], &theirs[1..]);
                continue;
            }
            let side = if own < other { &mut ours } else { &mut theirs };
            let open = side[0];
            *side = &side[1..];
            if !test.add(open, own < other, costs) {
                return false;
            }
        }
        let holds = test.holds(lead, &self.flag, dimension, costs);
        *work += test.steps / STEPS_PER_WORK;
        holds
    }
}
