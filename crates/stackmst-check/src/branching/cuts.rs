//! Inequalities that every tree keeps to. The proof gives a witness, and the checker builds the cut.

use std::collections::BTreeMap;

use super::case::{Case, Count, Window, arcs_of, ends};
use super::components::ComponentCut;
use super::pairs::Pairs;
use crate::block::{Block, Level};
use crate::reader::Reader;
use crate::rejection::{Checking, Rejection, require};

/// Count the arcs of the tree that are among the `terms`, at a level in their term's window. That
/// count times `sign` is at most `limit` times `sign`.
pub(super) struct Cut {
    pub(super) terms: Vec<(usize, Window)>,
    /// How often each term counts. Without any, each counts once.
    pub(super) weights: Vec<i64>,
    pub(super) sign: i64,
    pub(super) limit: i64,
    premise: Option<Premise>,
}

/// What a case needs for a cut to hold in it.
#[derive(Clone, Copy)]
enum Premise {
    /// This blue edge is forced.
    Forced(usize),
    /// It has the answer with this number, and so all the answers before that.
    Answered(u64),
    /// It has this answer to a split on a count.
    Counted(Count),
}

const AT_MOST: i64 = 1;
const AT_LEAST: i64 = -1;

impl Cut {
    /// Add a set Z of edges to the red ones, at level 0. At most |Z| edges of the tree are higher
    /// than the bottleneck of their ends in that graph.
    ///
    /// The tree's bottlenecks are no higher than the red ones, so those of the tree plus Z are no
    /// higher than these. An edge above them is the only highest one on a cycle of the tree plus Z,
    /// so a minimum spanning tree of that graph leaves it out. But that leaves out just |Z| edges.
    pub(super) fn read_shortcut(
        block: &Block,
        pairs: &Pairs,
        reader: &mut Reader<'_>,
    ) -> Checking<Cut> {
        let count = reader.up_to(block.edges.len() as u32, "the number of shortcuts")?;
        let read = |_| Ok(block.edges[reader.index(block.edges.len(), "edge")?].ends);
        let free = (0..count).map(read).collect::<Checking<Vec<_>>>()?;
        // No edge of the tree is above its known bottleneck, so only those count that Z lowers.
        let mut terms = Vec::new();
        for (edge, bottleneck) in pairs.lowered_by(block, &free) {
            let above = Window { start: bottleneck + 1, end: Level::MAX };
            terms.extend(arcs_of(edge).map(|arc| (arc, above)));
        }
        let last_joined = pairs.answers.iter().rfind(|answer| answer.is_joined);
        let premise = last_joined.map(|answer| Premise::Answered(answer.number));
        Ok(Cut { terms, weights: Vec::new(), sign: AT_MOST, limit: count.into(), premise })
    }

    /// Take disjoint sets of vertices whose first members have bottlenecks up to some level. All sets
    /// but one are entered by an arc of the tree at that level or below.
    ///
    /// The tree's edges up to that level join all the first members in one subtree. Its top vertex
    /// is in at most one set, and the path down from it to each other set's first member enters that
    /// set. These arcs differ, since their heads do. None touches a cluster that is apart from the
    /// subtree at that level or a higher one.
    pub(super) fn read_moats(
        block: &Block,
        entering: &[Vec<usize>],
        pairs: &Pairs,
        reader: &mut Reader<'_>,
    ) -> Checking<Cut> {
        let level = reader.up_to(block.top_level(), "the level")?;
        let count = reader.up_to(block.vertices as u32, "the number of sets")?;
        let (mut set_of, mut anchor) = (BTreeMap::new(), None);
        for set in 0..count {
            let size = reader.number()?;
            require!(size > 0, "set {set} is empty");
            for member in 0..size {
                let vertex = reader.index(block.vertices, "vertex")?;
                require!(set_of.insert(vertex, set).is_none(), "vertex {vertex} is listed twice");
                require!(
                    member > 0
                        || pairs.bottleneck([*anchor.get_or_insert(vertex), vertex]) <= level,
                    "the red edges up to level {level} do not join set {set} to set 0"
                );
            }
        }
        let barred = anchor.map(|anchor| pairs.barred(anchor, level));
        let is_barred = |vertex: usize| barred.as_ref().is_some_and(|barred| barred(vertex));
        let mut terms = Vec::new();
        for (&head, set) in set_of.iter().filter(|&(&head, _)| !is_barred(head)) {
            for &arc in &entering[head] {
                let [tail, _] = ends(block, arc);
                if set_of.get(&tail) != Some(set) && !is_barred(tail) {
                    terms.push((arc, Window { start: 0, end: level + 1 }));
                }
            }
        }
        let premise = pairs.answers.last().map(|answer| Premise::Answered(answer.number));
        Ok(Cut { terms, weights: Vec::new(), sign: AT_LEAST, limit: i64::from(count) - 1, premise })
    }

    /// Where a blue edge is forced, the tree has one of its two arcs.
    pub(super) fn read_sold(block: &Block, reader: &mut Reader<'_>) -> Checking<Cut> {
        let edge = reader.index(block.blue, "blue edge")?;
        let terms = arcs_of(edge).map(|arc| (arc, Window { start: 0, end: Level::MAX })).into();
        Ok(Cut {
            terms,
            weights: Vec::new(),
            sign: AT_LEAST,
            limit: 1,
            premise: Some(Premise::Forced(edge)),
        })
    }

    /// The module on components has the proof. It uses the answers on pairs as moats do.
    pub(super) fn read_components(
        block: &Block,
        entering: &[Vec<usize>],
        pairs: &Pairs,
        reader: &mut Reader<'_>,
    ) -> Checking<Cut> {
        let ComponentCut { level, constant, arcs } =
            ComponentCut::read(block, entering, pairs, reader)?;
        let fit =
            |sum: i128| i64::try_from(sum).map_err(|_| Rejection::new("the weights are too large"));
        let counted = || arcs.iter().enumerate().filter(|&(_, &worth)| worth != 0);
        Ok(Cut {
            terms: counted().map(|(arc, _)| (arc, Window { start: 0, end: level + 1 })).collect(),
            weights: counted().map(|(_, &worth)| fit(worth)).collect::<Checking<_>>()?,
            sign: AT_LEAST,
            limit: fit(-constant)?,
            premise: pairs.answers.last().map(|answer| Premise::Answered(answer.number)),
        })
    }

    /// Below a split on a count, the tree keeps to the answer.
    pub(super) fn read_count(block: &Block, reader: &mut Reader<'_>) -> Checking<Cut> {
        let mut count = Count::read(block, reader)?;
        count.is_within = reader.up_to(1, "the answer")? == 1;
        let from_level = Window { start: count.level, end: Level::MAX };
        let terms = (0..2 * block.blue).map(|arc| (arc, from_level)).collect();
        let most = i64::from(count.most);
        let (sign, limit) = if count.is_within { (AT_MOST, most) } else { (AT_LEAST, most + 1) };
        Ok(Cut { terms, weights: Vec::new(), sign, limit, premise: Some(Premise::Counted(count)) })
    }

    /// Its premise in words, if the case lacks that.
    pub(super) fn lack_in(&self, case: &Case) -> Option<&'static str> {
        let has = |number| case.pairs.answers.iter().any(|answer| answer.number == number);
        match self.premise.filter(|_| !case.is_refuted)? {
            Premise::Forced(edge) => (!case.forced[edge]).then_some("an edge that is not forced"),
            Premise::Answered(number) => (!has(number)).then_some("a pair of another case"),
            Premise::Counted(count) => {
                (!case.counts.contains(&count)).then_some("a count of another case")
            }
        }
    }

    /// Its memory, with a place in a hash table that may be half empty and growing.
    pub(super) fn bytes(&self) -> usize {
        self.terms.capacity() * size_of::<(usize, Window)>()
            + self.weights.capacity() * size_of::<i64>()
            + 6 * size_of::<Cut>()
    }
}
