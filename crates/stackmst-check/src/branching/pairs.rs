//! What a case takes as given about which vertices the tree joins.
//!
//! The rules on windows and cuts use only that the tree's bottlenecks are no higher than the red
//! ones. So a pair that the tree joins at some level or below counts in them as a red edge.

use std::cell::OnceCell;
use std::rc::Rc;

use super::shortcuts::Crossings;
use crate::block::{Block, Level};
use crate::bottlenecks::{Bottlenecks, Ends};

/// An answer to a split on a pair. No two in a proof have the same number.
#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub(super) number: u64,
    pub(super) ends: Ends,
    pub(super) level: Level,
    /// Whether the tree joins the ends at `level` or below.
    pub(super) is_joined: bool,
}

#[derive(Clone)]
pub(super) struct Pairs {
    pub(super) answers: Vec<Answer>,
    /// Of the red edges and the joined pairs.
    pub(super) known: Rc<Bottlenecks<Level>>,
    /// Of those bottlenecks, once a cut needs them.
    crossings: Rc<OnceCell<Crossings>>,
    crossing_bytes: usize,
    vertices: usize,
}

impl Pairs {
    pub(super) fn none(block: &Block) -> Pairs {
        let known = Rc::new(block.with_free(&[]));
        Pairs {
            answers: Vec::new(),
            known,
            crossings: Rc::default(),
            crossing_bytes: Crossings::bytes(block),
            vertices: block.vertices,
        }
    }

    pub(super) fn add(&mut self, answer: Answer) {
        if answer.is_joined {
            self.known = Rc::new(self.with([(answer.level, answer.ends)].into_iter()));
            self.crossings = Rc::default();
        }
        self.answers.push(answer);
    }

    /// The tree joins the ends at this level or below.
    pub(super) fn bottleneck(&self, ends: Ends) -> Level {
        self.known.between(ends).expect("the red edges span")
    }

    /// The known bottlenecks if these edges were added at level 0.
    pub(super) fn with_free(&self, block: &Block, edges: &[usize]) -> Bottlenecks<Level> {
        self.with(edges.iter().map(|&edge| (0, block.edges[edge].ends)))
    }

    /// The edges whose known bottleneck would be lower if these pairs were added at level 0, and how low.
    pub(super) fn lowered_by(&self, block: &Block, free: &[Ends]) -> Vec<(usize, Level)> {
        let crossings = self.crossings.get_or_init(|| Crossings::new(block, &self.known));
        crossings.lowered(block, &self.known, free)
    }

    fn with(&self, more: impl Iterator<Item = (Level, Ends)>) -> Bottlenecks<Level> {
        Bottlenecks::new(self.vertices, more.chain(self.known.forest.iter().copied()))
    }

    /// The pairs that are apart, each both ways round, as their two clusters at their level. The
    /// tree joins no vertex of one cluster to one of the other, at that level or below.
    pub(super) fn apart(&self) -> impl Iterator<Item = (Level, [usize; 2])> {
        self.answers.iter().filter(|answer| !answer.is_joined).flat_map(|answer| {
            let [a, b] = answer.ends.map(|end| self.known.cluster(end, answer.level));
            [(answer.level, [a, b]), (answer.level, [b, a])]
        })
    }

    /// Tells whether a vertex is known to be apart from `anchor` at `level` or a higher one.
    pub(super) fn barred(&self, anchor: usize, level: Level) -> impl Fn(usize) -> bool {
        let is_near = |&(own, [near, _]): &(Level, [usize; 2])| {
            own >= level && self.known.cluster(anchor, own) == near
        };
        let apart: Vec<_> = self.apart().filter(is_near).collect();
        move |vertex| apart.iter().any(|&(own, [_, far])| self.known.cluster(vertex, own) == far)
    }

    pub(super) fn bytes(&self) -> usize {
        2 * (size_of_val(&self.answers[..]) + self.known.bytes()) + self.crossing_bytes
    }
}
