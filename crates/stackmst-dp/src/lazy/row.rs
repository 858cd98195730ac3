//! The words of a lazy-price row.
//!
//! First the number of segments. Then each segment's level and split, by falling level. Then one
//! word per cap, with its level above its segment, in rising order. Last come the guards, in the
//! same form but for a mark: at most one for each segment.

use stackmst_graph::Level;

use crate::boundary::{LEVEL_BITS, Mask, Split};

/// A tree with 16 named vertices and no other of degree 2 has at most 29 edges.
pub(super) const MAX_SEGMENTS: usize = 32;
const SEGMENT_BITS: u32 = MAX_SEGMENTS.ilog2();

/// Marks the word of a guard, which then sorts after every cap.
pub(super) const GUARD: u32 = 1 << 31;

/// A bought edge whose price is not final. It sells at `floor` or more, and at `cap` or less.
#[derive(Clone, Copy)]
pub(super) struct OpenEdge {
    pub(super) floor: Level,
    pub(super) cap: Level,
    /// The split of its segment.
    pub(super) mask: Mask,
}

impl OpenEdge {
    /// Orders edges by cap, and is equal only for edges that are alike. It is never `u64::MAX`.
    #[inline(always)]
    pub(super) fn key(&self) -> u64 {
        (u64::from(self.cap) << LEVEL_BITS | u64::from(self.floor)) << Mask::BITS
            | u64::from(self.mask)
    }
}

/// The row of one edge, without a cap or a guard.
pub(super) fn edge(level: Level) -> [u32; 3] {
    [1, level, 0b10]
}

#[inline(always)]
pub(super) fn cap(level: Level, segment: usize) -> u32 {
    level << SEGMENT_BITS | segment as u32
}

/// The level and the segment of a cap or a guard.
#[inline(always)]
pub(super) fn read_cap(word: u32) -> (Level, usize) {
    ((word & !GUARD) >> SEGMENT_BITS, word as usize % MAX_SEGMENTS)
}

#[inline(always)]
pub(super) fn segments(row: &[u32]) -> impl ExactSizeIterator<Item = Split> {
    let (pairs, _) = row[1..][..2 * row[0] as usize].as_chunks::<2>();
    pairs.iter().map(|&[rank, mask]| Split { rank, mask: mask as Mask })
}

/// The caps, and the guards.
#[inline(always)]
pub(super) fn caps_and_guards(row: &[u32]) -> (&[u32], &[u32]) {
    let all = &row[1 + 2 * row[0] as usize..];
    let guards = all.iter().rev().take_while(|&&word| word >= GUARD).count();
    all.split_at(all.len() - guards)
}

/// Drops each guard at the end of a sorted row that has a higher one on its segment.
#[cold]
pub(super) fn keep_highest_guards(row: &mut Vec<u32>) {
    let (start, mut seen) = (row.len() - caps_and_guards(row).1.len(), [false; MAX_SEGMENTS]);
    for at in (start..row.len()).rev() {
        if std::mem::replace(&mut seen[read_cap(row[at]).1], true) {
            row.remove(at);
        }
    }
}
