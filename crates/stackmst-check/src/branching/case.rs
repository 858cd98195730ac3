//! What is known of a tree that earns more than the bound.
//!
//! Edge e gives two arcs: arc 2e from its first end to its second, and arc 2e + 1 back.

use super::pairs::{Answer, Pairs};
use crate::block::{Block, Level};
use crate::bottlenecks::Ends;
use crate::reader::Reader;
use crate::rejection::Checking;

/// The tail and the head of an arc.
pub(super) fn ends(block: &Block, arc: usize) -> Ends {
    let [a, b] = block.edges[arc / 2].ends;
    if arc.is_multiple_of(2) { [a, b] } else { [b, a] }
}

/// The arcs into each vertex.
pub(super) fn entering(block: &Block) -> Vec<Vec<usize>> {
    let mut arcs = vec![Vec::new(); block.vertices];
    (0..2 * block.edges.len()).for_each(|arc| arcs[ends(block, arc)[1]].push(arc));
    arcs
}

pub(super) fn arcs_of(edge: usize) -> [usize; 2] {
    [2 * edge, 2 * edge + 1]
}

/// The levels from `start` up to `end`, without `end`.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) start: Level,
    pub(super) end: Level,
}

impl Window {
    pub(super) const EMPTY: Window = Window { start: 0, end: 0 };

    pub(super) fn is_empty(self) -> bool {
        self.start >= self.end
    }

    fn keep_from(&mut self, level: Level) {
        self.start = self.start.max(level);
    }

    fn keep_below(&mut self, level: Level) {
        self.end = self.end.min(level);
    }
}

/// Whether the tree has at `most` so many blue edges at `level` or above.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Count {
    pub(super) level: Level,
    pub(super) most: u32,
    pub(super) is_within: bool,
}

impl Count {
    /// Reads the question, and answers "yes".
    pub(super) fn read(block: &Block, reader: &mut Reader<'_>) -> Checking<Count> {
        let level = reader.up_to(block.top_level(), "the level")?;
        Ok(Count {
            level,
            most: reader.up_to(block.vertices as u32, "the count")?,
            is_within: true,
        })
    }
}

#[derive(Clone)]
pub(super) struct Case {
    /// If the tree has an arc, then it is at a level in the arc's window.
    pub(super) windows: Vec<Window>,
    /// The blue edges that the tree must have.
    pub(super) forced: Vec<bool>,
    pub(super) pairs: Pairs,
    pub(super) counts: Vec<Count>,
    /// Whether it is shown that there is no such tree.
    pub(super) is_refuted: bool,
}

impl Case {
    pub(super) fn all(block: &Block, root: usize) -> Case {
        let window = |arc: usize| Window { start: block.edges[arc / 2].lowest, end: Level::MAX };
        let windows = (0..2 * block.edges.len()).map(window).collect();
        let (forced, pairs) = (vec![false; block.blue], Pairs::none(block));
        let mut case = Case { windows, forced, pairs, counts: Vec::new(), is_refuted: false };
        case.keep_to_pairs(block, root);
        case
    }

    /// An arc lies on the tree's path between its own ends, and on that from the root to its head.
    /// So it is no higher than either bottleneck. The second is 0 for an arc into the root. And an
    /// arc between two clusters that are apart is above their level.
    fn keep_to_pairs(&mut self, block: &Block, root: usize) {
        let pairs = &self.pairs;
        for (arc, window) in self.windows.iter_mut().enumerate() {
            let [tail, head] = ends(block, arc);
            window
                .keep_below(pairs.bottleneck([tail, head]).min(pairs.bottleneck([root, head])) + 1);
        }
        for (level, clusters) in pairs.apart() {
            for (arc, window) in self.windows.iter_mut().enumerate() {
                if ends(block, arc).map(|end| pairs.known.cluster(end, level)) == clusters {
                    window.keep_from(level + 1);
                }
            }
        }
    }

    /// Adds an answer to a split on a pair.
    pub(super) fn with_answer(mut self, block: &Block, root: usize, answer: Answer) -> Case {
        self.pairs.add(answer);
        self.keep_to_pairs(block, root);
        self
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of::<Case>()
            + size_of_val(&self.windows[..])
            + self.forced.len()
            + size_of_val(&self.counts[..])
            + self.pairs.bytes()
    }

    pub(super) fn rules_out(&self, edge: usize) -> bool {
        arcs_of(edge).iter().all(|&arc| self.windows[arc].is_empty())
    }

    pub(super) fn forced_edges(&self) -> Vec<usize> {
        (0..self.forced.len()).filter(|&edge| self.forced[edge]).collect()
    }

    /// Uses that the forest holds the forced edges, and that more edges only lower prices.
    ///
    /// A forced edge is no dearer than among those alone. Any other edge of the tree is no higher
    /// than the bottleneck of its ends with the forced edges free: a blue one by Lemma 1, and a red
    /// one because Kruskal's algorithm would else have left it out. A joined pair on the way stands for
    /// a path in the tree that is no higher.
    pub(super) fn propagate(&mut self, block: &Block) {
        if self.is_refuted {
            return;
        }
        let forced = self.forced_edges();
        let Some(prices) = block.prices(&forced) else {
            self.is_refuted = true;
            return;
        };
        let with_forced = self.pairs.with_free(block, &forced);
        let bottleneck = |ends| with_forced.between(ends).expect("the red edges span");
        let mut highest: Vec<Level> =
            block.edges.iter().map(|edge| bottleneck(edge.ends)).collect();
        forced.iter().zip(prices).for_each(|(&edge, price)| highest[edge] = price);
        for (arc, window) in self.windows.iter_mut().enumerate() {
            window.keep_below(highest[arc / 2] + 1);
        }
        self.is_refuted = forced.iter().any(|&edge| self.rules_out(edge));
    }

    /// Becomes the case in which the blue edge sells below `level`, and returns the other case.
    pub(super) fn split_on_sale(&mut self, edge: usize, level: Level) -> Case {
        let no = self.split(arcs_of(edge).into_iter(), level);
        self.forced[edge] = true;
        no
    }

    /// Becomes the case in which the vertex is entered below `level`, and returns the other case.
    pub(super) fn split_on_entry(&mut self, block: &Block, vertex: usize, level: Level) -> Case {
        self.split((0..self.windows.len()).filter(|&arc| ends(block, arc)[1] == vertex), level)
    }

    /// Becomes the case in which the sales are within the count, and returns the other case.
    pub(super) fn split_on_count(&mut self, count: Count) -> Case {
        let mut no = self.clone();
        self.counts.push(Count { is_within: true, ..count });
        no.counts.push(Count { is_within: false, ..count });
        no
    }

    /// The tree has at most one of `arcs`. Either it has one below `level`, or it has none there.
    fn split(&mut self, arcs: impl Iterator<Item = usize>, level: Level) -> Case {
        let mut no = self.clone();
        for arc in arcs {
            self.windows[arc].keep_below(level);
            no.windows[arc].keep_from(level);
        }
        no
    }
}
