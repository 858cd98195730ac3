//! One half of the paper's matrix I.

use std::fmt;

use stackmst_graph::Level;

/// A symmetric matrix with a level for each two labels: all the i of the paper's I, or all its j.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LevelMatrix {
    labels: u32,
    /// The part below the diagonal, row by row.
    levels: Box<[Level]>,
}

impl LevelMatrix {
    /// The matrix on the labels `1..=labels` whose entry for a < b is `level(a, b)`.
    pub fn new(labels: u32, mut level: impl FnMut(u32, u32) -> Level) -> LevelMatrix {
        LevelMatrix { labels, levels: pairs(labels).map(|(a, b)| level(a, b)).collect() }
    }

    /// The number of labels.
    pub fn labels(&self) -> u32 {
        self.labels
    }

    /// The entry for two labels, or 0 if they are the same. Panics unless both are in `1..=labels`.
    pub fn get(&self, a: u32, b: u32) -> Level {
        assert!(a.min(b) >= 1 && a.max(b) <= self.labels, "no entry ({a}, {b})");
        let (low, high) = (a.min(b) as usize - 1, a.max(b) as usize - 1);
        if low == high { 0 } else { self.levels[high * (high - 1) / 2 + low] }
    }

    pub(super) fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// The entrywise minimum.
    pub(super) fn meet(&self, other: &LevelMatrix) -> LevelMatrix {
        let levels = self.levels.iter().zip(&other.levels).map(|(&a, &b)| a.min(b)).collect();
        LevelMatrix { labels: self.labels, levels }
    }

    /// Lowers each entry to the bottleneck of the best path between its labels.
    pub(super) fn closed(self) -> LevelMatrix {
        (1..=self.labels).fold(self, |matrix, via| matrix.through(via))
    }

    /// Lowers each entry to the bottleneck of the path over one more label.
    pub(super) fn through(&self, via: u32) -> LevelMatrix {
        let best = |a, b| self.get(a, b).min(self.get(a, via).max(self.get(via, b)));
        LevelMatrix::new(self.labels, best)
    }

    /// The size of a spanning forest of the entries that are 0.
    pub(super) fn blue_rank(&self) -> usize {
        let mut parts = stackmst_graph::UnionFind::new(self.labels as usize + 1);
        pairs(self.labels).filter(|&(a, b)| self.get(a, b) == 0 && parts.union(a, b)).count()
    }
}

fn pairs(labels: u32) -> impl Iterator<Item = (u32, u32)> {
    (2..=labels).flat_map(|b| (1..b).map(move |a| (a, b)))
}

/// Lists the entries, as in `1-2:0 1-3:2 2-3:2`.
impl fmt::Display for LevelMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pairs(self.labels).try_for_each(|(a, b)| {
            write!(f, "{}{a}-{b}:{}", if b == 2 { "" } else { " " }, self.get(a, b))
        })
    }
}
