//! Sets of vertices in a fixed number of words.

use std::ops::{BitAnd, BitOr, Sub};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Set<const W: usize>([u64; W]);

impl<const W: usize> Set<W> {
    pub(super) const EMPTY: Set<W> = Set([0; W]);

    pub(super) fn of(vertices: impl IntoIterator<Item = usize>) -> Set<W> {
        let mut set = Set::EMPTY;
        vertices.into_iter().for_each(|vertex| set.0[vertex / 64] |= 1 << (vertex % 64));
        set
    }

    pub(super) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(super) fn contains(&self, vertex: usize) -> bool {
        self.0[vertex / 64] >> (vertex % 64) & 1 == 1
    }

    pub(super) fn is_within(self, other: Set<W>) -> bool {
        self - other == Set::EMPTY
    }

    pub(super) fn first(self) -> Option<usize> {
        self.iter().next()
    }

    pub(super) fn iter(self) -> impl Iterator<Item = usize> {
        (0..W).flat_map(move |at| bits(self.0[at]).map(move |bit| 64 * at + bit))
    }

    fn zip(self, other: Set<W>, merge: impl Fn(u64, u64) -> u64) -> Set<W> {
        Set(std::array::from_fn(|at| merge(self.0[at], other.0[at])))
    }
}

/// The positions of the ones in a word.
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

impl<const W: usize> BitOr for Set<W> {
    type Output = Set<W>;

    fn bitor(self, other: Set<W>) -> Set<W> {
        self.zip(other, |a, b| a | b)
    }
}

impl<const W: usize> BitAnd for Set<W> {
    type Output = Set<W>;

    fn bitand(self, other: Set<W>) -> Set<W> {
        self.zip(other, |a, b| a & b)
    }
}

impl<const W: usize> Sub for Set<W> {
    type Output = Set<W>;

    fn sub(self, other: Set<W>) -> Set<W> {
        self.zip(other, |a, b| a & !b)
    }
}
