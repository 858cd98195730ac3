//! Comparing lazy-price rows.
//!
//! First each segment's level is raised to that of the cheapest cycle through it and the cheapest
//! outside. No cycle's level changes by that, and the caps at or below it become final.
//!
//! Row A then stands in for row B if both of these hold:
//!
//! 1. No even set of boundary vertices has a lower rank in A. So the outside's own edges sell at no
//!    lower price, and close no blue cycle, that they would not with B.
//! 2. A earns no less under every outside.
//!
//! Revenue is a sum over levels: each step up in cost is paid for every open edge whose segment is
//! still a bridge. An outside *kills* segments, by joining an even set at or above its rank in A,
//! which closes a cycle through the segments that split the set oddly. By 1 it kills B's segments
//! too. Condition 2 is checked by following all sets of killed segments up the levels. It fails as
//! soon as one of them uses up A's lead, because the outside could then kill everything.

use smallvec::SmallVec;
use stackmst_graph::{Level, Units};

use super::row::{self, MAX_SEGMENTS};
use crate::boundary::{Flag, MAX_JOINT, Mask, Split, bits};
use crate::pareto::Rows;

/// With more sets of killed segments than this, a row counts as not dominated.
const MOST_STATES: usize = 64;
/// The same with more open edges in two rows: they are the bits of one word.
const MOST_OPEN: usize = 64;

/// An open edge. It sells at `floor` or more, and at `cap` or less.
#[derive(Clone, Copy)]
struct Open {
    floor: Level,
    cap: Level,
    mask: Mask,
}

/// A row with its levels raised.
#[derive(Default)]
pub(super) struct Probe {
    flag: Flag,
    segments: SmallVec<[Split; 8]>,
    /// By rising cap.
    open: SmallVec<[Open; 4]>,
    settled: Units,
    /// The revenue under the cheapest outside.
    least: Units,
}

impl Probe {
    #[inline(always)]
    pub(super) fn prepare(
        &mut self,
        words: &[u32],
        revenue: Units,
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
        let (mut settled, mut floors) = (revenue, 0);
        for (cap, segment) in row::caps(words).iter().map(|&word| row::read_cap(word)) {
            let Split { rank: floor, mask } = raised[segment];
            if cap > floor {
                self.open.push(Open { floor, cap, mask });
                floors += costs[floor as usize];
            } else {
                settled += costs[cap as usize];
            }
        }
        (self.settled, self.least) = (settled, settled + floors);
    }

    #[inline(always)]
    pub(super) fn scores(&self, size: usize, scores: &mut [i32]) {
        // The bits of a float that is not negative rise with it.
        let high = (self.least >> 62) as i64 as f32 * (1u64 << 62) as f32;
        let least = if high > 0.0 { high } else { self.least as i64 as f32 };
        scores[0] = least.to_bits() as i32;
        self.flag.pair_scores(size, &mut scores[1..], |rank| rank as i32);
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
        });
    }

    #[inline(always)]
    pub(super) fn dominates(&self, worse: &Probe, dimension: usize, costs: &[Units]) -> bool {
        let lead = self.least - worse.least;
        let mut basis = self.flag.sets.iter().zip(&self.flag.ranks).take(dimension);
        lead >= 0
            && (dimension <= 2 || basis.all(|(&set, &rank)| worse.flag.rank(set) <= rank))
            && (worse
                .open
                .iter()
                .map(|o| costs[o.cap as usize] - costs[o.floor as usize])
                .sum::<Units>()
                <= lead
                || self.keeps_lead(worse, lead, dimension, costs))
    }

    /// Condition 2, given the lead under the cheapest outside.
    fn keeps_lead(&self, worse: &Probe, lead: Units, dimension: usize, costs: &[Units]) -> bool {
        let (ours, theirs) = (&self.open[..], &worse.open[..]);
        if ours.len() + theirs.len() >= MOST_OPEN {
            return false;
        }
        let own_bits = (1u64 << ours.len()) - 1;
        let mut events: SmallVec<[(Level, u8); 32]> = SmallVec::new();
        let mut by_vertex = [0u64; MAX_JOINT];
        // What `worse` can still gain on top of its floors.
        let mut threat = 0;
        for (open, edge) in ours.iter().chain(theirs).zip(0..) {
            events.extend_from_slice(&[(open.floor, edge), (open.cap, edge)]);
            bits(open.mask).for_each(|vertex| by_vertex[vertex & 15] |= 1 << edge);
            if usize::from(edge) >= ours.len() {
                threat += costs[open.cap as usize] - costs[open.floor as usize];
            }
        }
        let mut kills = [0u64; MAX_JOINT];
        for (position, (&set, &rank)) in
            self.flag.sets.iter().zip(&self.flag.ranks).take(dimension).enumerate()
        {
            kills[position] = bits(set).fold(0, |sum, vertex| sum ^ by_vertex[vertex & 15]);
            if kills[position] != 0 {
                events.push((rank, (MOST_OPEN + position) as u8));
            }
        }
        events.sort_unstable();

        // Each state is a set of killed edges, with the least lead that leads to it.
        let mut states: SmallVec<[(u64, Units); 16]> = SmallVec::from_slice(&[(0, lead)]);
        let (mut basis, mut rank) = ([0u64; MAX_JOINT], 0);
        let (mut earning, mut unfinished) = (0u64, u64::MAX);
        for (at, &(level, event)) in events.iter().enumerate() {
            if let Some(position) = usize::from(event).checked_sub(MOST_OPEN) {
                basis[rank & 15] = kills[position];
                rank += 1;
            } else {
                unfinished &= !(earning & 1 << event);
                earning ^= 1 << event;
            }
            let Some(&(next, _)) = events.get(at + 1).filter(|next| next.0 > level) else {
                continue;
            };
            if !expand(&mut states, &basis[..rank], earning & own_bits, unfinished) {
                return false;
            }
            let step = costs[next as usize] - costs[level as usize];
            threat -= step * Units::from((earning & !own_bits).count_ones());
            for (killed, lead) in &mut states {
                let alive = earning & !*killed;
                let balance = (alive & own_bits).count_ones() as i32
                    - (alive & !own_bits).count_ones() as i32;
                *lead += step * Units::from(balance);
                if *lead < 0 {
                    return false;
                }
            }
            states.retain(|&mut (_, lead)| lead < threat);
            if states.is_empty() {
                break;
            }
        }
        true
    }
}

/// Adds the states that the outside reaches by joining sums of `basis`, each of which must kill one
/// more of the `targets`. Returns whether the states stay few.
#[inline(always)]
fn expand(
    states: &mut SmallVec<[(u64, Units); 16]>,
    basis: &[u64],
    targets: u64,
    unfinished: u64,
) -> bool {
    if targets == 0 {
        return true;
    }
    let (mut independent, mut rank) = ([0u64; MAX_JOINT], 0);
    for &kills in basis {
        let reduced =
            independent[..rank].iter().fold(kills & unfinished, |sum, &other| sum.min(sum ^ other));
        independent[rank & 15] = reduced;
        rank += usize::from(reduced != 0);
    }
    if 1 << rank > 4 * MOST_STATES {
        return false;
    }
    let mut kills = 0;
    for step in 1..1u32 << rank {
        kills ^= independent[step.trailing_zeros() as usize & 15];
        for from in 0..states.len() {
            let (killed, lead) = states[from];
            if kills & targets & !killed == 0 {
                continue;
            }
            let killed = (killed | kills) & unfinished;
            match states.iter_mut().find(|state| state.0 & unfinished == killed) {
                Some(state) => state.1 = state.1.min(lead),
                None => states.push((killed, lead)),
            }
        }
        if states.len() > MOST_STATES {
            return false;
        }
    }
    true
}
