//! Bottlenecks between boundary vertices, in a canonical form.
//!
//! Word i - 1 of an ultrametric is `rank << 4 | parent` for vertex i: the rank at which i first
//! meets a lower vertex, and the lowest vertex that it meets there. Equal bottlenecks give equal
//! words, and each word is an edge of a spanning tree that has those bottlenecks.

use super::{MAX_JOINT, Mask, Split};

const NIBBLES: u64 = 0x1111_1111_1111_1111;

/// An edge between two vertices of a join. Links sort by rank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link(u32);

impl Link {
    /// Sorts after all others.
    pub(crate) const END: Link = Link(u32::MAX);
    /// Ranks stay below this.
    pub(crate) const RANKS: u32 = (1 << 24) - 1;

    #[inline]
    pub(crate) fn new(rank: u32, a: u8, b: u8) -> Link {
        Link(rank << 8 | u32::from(a) << 4 | u32::from(b))
    }

    #[inline]
    pub(crate) fn rank(self) -> u32 {
        self.0 >> 8
    }

    #[inline]
    pub(crate) fn ends(self) -> [usize; 2] {
        [self.0 as usize >> 4 & 15, self.0 as usize & 15]
    }

    pub(crate) fn with_rank(self, rank: u32) -> Link {
        Link(rank << 8 | self.0 & 0xff)
    }
}

/// The tree edges of an ultrametric, with its vertices renumbered by `places`.
#[inline]
pub(crate) fn links(words: &[u32], places: &[u8; MAX_JOINT]) -> impl Iterator<Item = Link> {
    let link =
        |(&word, &place): (&u32, &u8)| Link::new(word >> 4, place, places[word as usize & 15]);
    words.iter().zip(&places[1..]).map(link)
}

/// Writes the tree edges of an ultrametric as splits, by falling rank.
#[inline]
pub(crate) fn splits<'a>(words: &[u32], out: &'a mut [Split; MAX_JOINT]) -> &'a mut [Split] {
    let mut below = [0 as Mask; MAX_JOINT];
    for (index, &word) in words.iter().enumerate().rev() {
        let mask = below[(index + 1) & 15] | 2 << index;
        below[word as usize & 15] |= mask;
        out[index] = Split { rank: word >> 4, mask };
    }
    let out = &mut out[..words.len()];
    out.sort_unstable_by_key(|split| std::cmp::Reverse(split.rank));
    out
}

/// Kruskal's algorithm on the vertices of one join, with the components in one register.
pub(crate) struct Merger {
    /// Nibble v is the lowest vertex of the component of v.
    labels: u64,
    words: [u32; MAX_JOINT],
}

impl Merger {
    #[inline]
    pub(crate) fn new() -> Merger {
        Merger { labels: 0xfedc_ba98_7654_3210, words: [0; MAX_JOINT] }
    }

    /// Takes the next link by rising rank. Returns whether it joins two components.
    #[inline(always)]
    pub(crate) fn add(&mut self, link: Link) -> bool {
        let [a, b] = link.ends().map(|end| self.labels >> (4 * end) & 15);
        let (low, high) = (a.min(b), a.max(b));
        let differs = self.labels ^ (high * NIBBLES);
        let differs = differs | differs >> 1;
        self.labels ^= (!(differs | differs >> 2) & NIBBLES) * (a ^ b);
        // Slot 0 is no vertex's word, and takes the writes of the links that close a cycle.
        self.words[if a == b { 0 } else { high as usize }] = link.rank() << 4 | low as u32;
        a != b
    }

    /// The ultrametric on the first `kept` vertices, once all vertices are joined.
    #[inline(always)]
    pub(crate) fn finish(&mut self, kept: usize) -> &[u32] {
        self.words[0] = u32::MAX;
        for vertex in 2..kept.min(MAX_JOINT) {
            let (own, parent) = (self.words[vertex], self.words[self.words[vertex] as usize & 15]);
            self.words[vertex] = if own >> 4 == parent >> 4 { parent } else { own };
        }
        &self.words[1..kept.max(1)]
    }
}
