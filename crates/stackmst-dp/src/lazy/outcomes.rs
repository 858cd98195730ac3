//! A row as the best of a few weaker rows, each of which is easier to dominate.
//!
//! Eliminate the splits of the row and of the cheapest outside by falling rank, as for a
//! [`Flag`](crate::boundary::Flag). The segments that stay independent are the row's *links*. A link
//! *leads* the even sets that use it and nothing before it, and its level is their rank.
//!
//! Under any one outside, each link has one of two fates.
//!
//! - It is *displaced*: the outside joins a set that it leads, below its level. That closes a cycle
//!   at its level, through every open edge that lies on all such sets. So their prices are final.
//! - It is *bought*: the outside joins none of them below its level. Then no cycle's level depends
//!   on the link, and it may as well be at level 0.
//!
//! An *outcome* is the row with a fate chosen for each link. Under every outside, the row is exactly
//! as good as one of its outcomes. So it can go if each of them is dominated by some other row.
//! That needs no single row with both its high ranks and its high caps. No fate changes the level of a
//! cycle, so every outcome keeps the guards.

use smallvec::SmallVec;
use stackmst_graph::Units;
use stackmst_proof::TableLog;

use super::row::{self, GUARD, MAX_SEGMENTS};
use crate::boundary::{MAX_JOINT, Mask, Split, bits, lowest_bit};

/// A row with more doubtful links than this has too many outcomes to try, and stays.
const MOST_DOUBTFUL: u32 = 8;

/// A set of the segments of a row, one bit each.
type Segments = u32;

/// Masks in echelon form, each with the segment that it came from.
#[derive(Default)]
struct Pivots(SmallVec<[(Mask, Segments); MAX_JOINT]>);

impl Pivots {
    /// Adds a mask of this `origin`, if it is no sum of earlier ones. Returns the origin of the last
    /// mask that it takes to make it up, which is its own if it is new.
    fn add(&mut self, mut mask: Mask, origin: Segments) -> Segments {
        let mut last = 0;
        for &(pivot, own) in &self.0 {
            if mask & lowest_bit(pivot) != 0 {
                (mask, last) = (mask ^ pivot, own);
            }
        }
        if mask == 0 {
            return last;
        }
        self.0.push((mask, origin));
        origin
    }
}

/// The outcomes of one row.
pub(super) struct Outcomes<'a> {
    segments: SmallVec<[Split; 8]>,
    caps: &'a [u32],
    guards: &'a [u32],
    links: Segments,
    /// For each segment, the link on whose sets it always lies; empty if there is none.
    leaders: [Segments; MAX_SEGMENTS],
    /// The links whose fate is worth asking: they are above level 0, and some price depends on them.
    doubtful: Segments,
}

impl<'a> Outcomes<'a> {
    /// `outside` is the cheapest, by falling rank. `None` if the row has one outcome, or too many.
    pub(super) fn of(words: &'a [u32], outside: &[Split]) -> Option<Outcomes<'a>> {
        let segments: SmallVec<[Split; 8]> = row::segments(words).collect();
        let (caps, guards) = row::caps_and_guards(words);
        let (mut pivots, mut outside) = (Pivots::default(), outside.iter().peekable());
        let (mut links, mut leaders) = (0, [0; MAX_SEGMENTS]);
        for (at, segment) in segments.iter().enumerate().take_while(|(_, own)| own.rank > 0) {
            while let Some(split) = outside.next_if(|split| split.rank >= segment.rank) {
                pivots.add(split.mask, 0);
            }
            leaders[at] = pivots.add(segment.mask, 1 << at);
            links |= leaders[at];
        }
        let doubtful = caps.iter().fold(0, |all, &word| all | leaders[row::read_cap(word).1]);
        let outcomes = Outcomes { segments, caps, guards, links, leaders, doubtful };
        (1..=MOST_DOUBTFUL).contains(&doubtful.count_ones()).then_some(outcomes)
    }

    /// Whether `holds` is true of the words and the profit of every outcome. They come in binary
    /// counting order, with a 1 for a bought link and the highest link changing fastest.
    pub(super) fn all(
        &self,
        profit: Units,
        costs: &[Units],
        out: &mut Vec<u32>,
        mut holds: impl FnMut(&[u32], Units) -> bool,
    ) -> bool {
        let next = |&bought: &Segments| {
            Some(bought.wrapping_sub(self.doubtful) & self.doubtful).filter(|&next| next != 0)
        };
        std::iter::successors(Some(0), next).all(|bought| {
            let settled = self.write(bought, costs, out);
            holds(out, profit + settled)
        })
    }

    /// Writes one outcome. Returns the prices that become final in it.
    fn write(&self, bought: Segments, costs: &[Units], out: &mut Vec<u32>) -> Units {
        let (standing, every) = (self.links & !bought, (1 << self.segments.len()) - 1);
        let mut places = [0; MAX_SEGMENTS];
        out.clear();
        out.push(self.segments.len() as u32);
        for (place, at) in bits(standing).chain(bits(every & !standing)).enumerate() {
            let Split { rank, mask } = self.segments[at];
            out.extend([if standing >> at & 1 == 1 { rank } else { 0 }, u32::from(mask)]);
            places[at] = place;
        }
        #[cfg(test)]
        let standing = if crate::faults::is_planted(crate::faults::Fault::AlwaysDisplaced) {
            self.links
        } else {
            standing
        };
        let mut settled = 0;
        for (cap, segment) in self.caps.iter().map(|&word| row::read_cap(word)) {
            match bits(self.leaders[segment] & standing).next() {
                Some(link) => settled += costs[cap.min(self.segments[link].rank) as usize],
                None => out.push(row::cap(cap, places[segment])),
            }
        }
        let guards = self.guards.iter().map(|&word| row::read_cap(word));
        out.extend(guards.map(|(level, segment)| row::cap(level, places[segment]) | GUARD));
        settled
    }

    /// Tells a proof the row as a tree on its `size` boundary vertices, and its doubtful links.
    pub(super) fn log(&self, size: usize, log: &mut TableLog) {
        let (mut pivots, others) =
            (Pivots::default(), !self.links & ((1 << self.segments.len()) - 1));
        let is_new = |&at: &usize| pivots.add(self.segments[at].mask, 1 << at) == 1 << at;
        let tree: SmallVec<[usize; MAX_JOINT]> =
            bits(self.links).chain(bits(others)).filter(is_new).collect();
        let separates = |at: usize, pair: Mask| (self.segments[at].mask & pair).count_ones() == 1;
        for &at in tree.iter().rev() {
            let mut pairs = (1..size).flat_map(|b| (0..b).map(move |a| [a, b]));
            let is_own = |&[a, b]: &[usize; 2]| {
                tree.iter().all(|&other| separates(other, 1 << a | 1 << b) == (other == at))
            };
            let ends = pairs.find(is_own).expect("the other segments hang on the boundary");
            let level = if self.links >> at & 1 == 1 { self.segments[at].rank } else { 0 };
            log.link(ends, level, self.doubtful >> at & 1 == 1);
        }
        let open = |at: usize| {
            let word = *self.caps.get(at).unwrap_or_else(|| &self.guards[at - self.caps.len()]);
            let (level, segment) = row::read_cap(word);
            (level, self.segments[segment].mask, word >= GUARD)
        };
        log.open_edges_and_guards((0..self.caps.len() + self.guards.len()).map(open));
    }
}

#[cfg(test)]
mod tests {
    use super::super::dominance::Probe;
    use super::*;
    use crate::Random;
    use crate::boundary::{splits, word};

    const COSTS: [Units; 6] = [0, 2, 3, 7, 8, 1 << 70];

    /// The profit of a row, and the rank of each even set, under one outside.
    fn under(words: &[u32], profit: Units, outside: &[Split]) -> (Units, Vec<u32>) {
        let sets = || (1..1 << outside.len()).map(|set: Mask| set << 1);
        let uses = |mask: Mask, set: Mask| (mask & set).count_ones() % 2 == 1;
        let all: Vec<Split> = row::segments(words).chain(outside.iter().copied()).collect();
        let rank =
            |set| all.iter().filter(|own| uses(own.mask, set)).map(|own| own.rank).max().unwrap();
        let price = |&word: &u32| {
            let (cap, segment) = row::read_cap(word);
            COSTS[sets().filter(|&set| uses(all[segment].mask, set)).map(rank).fold(cap, u32::min)
                as usize]
        };
        (
            profit + row::caps_and_guards(words).0.iter().map(price).sum::<Units>(),
            sets().map(rank).collect(),
        )
    }

    #[test]
    fn under_every_outside_a_row_equals_one_outcome_and_no_outcome_is_better() {
        let (mut random, mut several) = (Random::new(1), 0);
        for round in 0..1500 {
            let size = 2 + round % 4;
            let tree = |random: &mut Random, size: usize, top: usize| {
                let words: Vec<u32> =
                    (1..size).map(|v| word(random.below(top) as u32, random.below(v))).collect();
                splits(&words, &mut [Split::default(); MAX_JOINT]).to_vec()
            };
            // The vertices past the boundary are forgotten, which leaves forks within the row.
            let mut segments = tree(&mut random, size + 2, 5);
            segments.iter_mut().for_each(|segment| segment.mask &= (1 << size) - 1);
            let mut seen = vec![0];
            segments.retain(|segment| {
                !seen.contains(&segment.mask) && {
                    seen.push(segment.mask);
                    true
                }
            });
            let mut words = vec![segments.len() as u32];
            words.extend(segments.iter().flat_map(|segment| [segment.rank, segment.mask.into()]));
            words.extend(
                (0..6).map(|_| row::cap(1 + random.below(5) as u32, random.below(segments.len()))),
            );
            let cheapest = tree(&mut random, size, 1 + round % 3);
            let (mut probe, mut table) = (Probe::default(), crate::pareto::Rows::default());
            probe.prepare(&words, 0, &cheapest, &COSTS);
            probe.write(&mut table);
            let (words, profit) = (table.iter().next().unwrap(), table.profits[0]);
            let Some(outcomes) = Outcomes::of(words, &cheapest) else { continue };
            let mut rows = Vec::new();
            outcomes.all(profit, &COSTS, &mut Vec::new(), |own, profit| {
                rows.push((own.to_vec(), profit));
                true
            });
            several += usize::from(rows.len() > 2);
            for _ in 0..40 {
                let mut outside = tree(&mut random, size, 6);
                let (_, least) = under(&[0], 0, &cheapest);
                if under(&[0], 0, &outside).1.iter().zip(least).any(|(own, least)| *own < least) {
                    outside.clone_from(&cheapest);
                }
                let whole = under(words, profit, &outside);
                let results: Vec<_> =
                    rows.iter().map(|(own, profit)| under(own, *profit, &outside)).collect();
                assert!(results.contains(&whole), "round {round}");
                assert!(results.iter().all(|own| own.0 <= whole.0), "round {round}");
            }
        }
        assert!(several > 200, "{several}");
    }
}
