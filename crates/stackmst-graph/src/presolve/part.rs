//! A piece of the instance on its way through presolve, and its contraction.

use super::Block;
use crate::gains::{Gains, Terms};
use crate::game::cluster_order;
use crate::{EdgeId, Game, Level, RedEdge, UnionFind};

/// A red forest by rising level of the instance, and blue edges within its trees. Those keep their
/// ends in the order of the instance.
#[derive(Default)]
pub(super) struct Part {
    pub(super) vertex_count: usize,
    pub(super) red: Vec<RedEdge>,
    pub(super) blue: Vec<([u32; 2], EdgeId)>,
    /// Each vertex's place in the user's elimination order; empty without one.
    pub(super) ranks: Vec<u32>,
}

impl Part {
    /// Drops each blue edge whose ends are joined by red edges below the lowest level that pays it.
    pub(super) fn without_losses(mut self, gains: &Gains) -> Part {
        if gains.is_plain() {
            return self;
        }
        let (mut sets, mut red) = (UnionFind::new(self.vertex_count), self.red.iter().peekable());
        self.blue.sort_by_cached_key(|&(_, id)| gains.lowest_paying(id.0));
        self.blue.retain(|&([u, v], id)| {
            let paying = gains.lowest_paying(id.0);
            while let Some(edge) = red.next_if(|edge| edge.level < paying) {
                sets.union(edge.ends[0], edge.ends[1]);
            }
            sets.find(u) != sets.find(v)
        });
        self
    }

    /// Contracts red edges of cost 0, then every vertex without a blue edge. Drops blue loops.
    pub(super) fn contracted(mut self) -> Part {
        let mut sets = UnionFind::new(self.vertex_count);
        let free = self.red.partition_point(|edge| edge.level == 0);
        for edge in self.red.drain(..free) {
            sets.union(edge.ends[0], edge.ends[1]);
        }
        let mut has_blue = vec![false; self.vertex_count];
        self.blue.retain_mut(|(ends, _)| {
            *ends = ends.map(|end| sets.find(end));
            let proper = ends[0] != ends[1];
            ends.iter().for_each(|&end| has_blue[end as usize] |= proper);
            proper
        });
        if has_blue.iter().all(|&has| has) {
            return self;
        }
        self.red.retain(|edge| {
            let [a, b] = edge.ends.map(|end| sets.find(end));
            match (has_blue[a as usize], has_blue[b as usize]) {
                (true, true) => return true,
                (false, _) => sets.attach(a, b),
                (true, false) => sets.attach(b, a),
            }
            false
        });

        let mut kept = 0;
        let number = |&has: &bool| {
            kept += u32::from(has);
            kept.wrapping_sub(1)
        };
        let numbers: Vec<u32> = has_blue.iter().map(number).collect();
        // A merged vertex goes when its last member would have: its bags are their union.
        let mut ranks = vec![0; if self.ranks.is_empty() { 0 } else { kept as usize }];
        for (vertex, &rank) in (0..).zip(&self.ranks) {
            let root = sets.find(vertex) as usize;
            if has_blue[root] {
                let merged = &mut ranks[numbers[root] as usize];
                *merged = rank.max(*merged);
            }
        }
        for edge in &mut self.red {
            edge.ends = edge.ends.map(|end| numbers[sets.find(end) as usize]);
        }
        for (ends, _) in &mut self.blue {
            *ends = ends.map(|end| numbers[end as usize]);
        }
        Part { vertex_count: kept as usize, ranks, ..self }
    }

    /// Gives a connected part its own levels and the vertex numbers of a [`Game`].
    pub(super) fn into_block(mut self, gains: &Gains) -> Block {
        let mut levels: Vec<Level> = vec![0];
        for edge in &mut self.red {
            if levels.last() != Some(&edge.level) {
                levels.push(edge.level);
            }
            edge.level = levels.len() as Level - 1;
        }
        let (position, gaps) = cluster_order(&self.red);
        let renumber = |ends: [u32; 2]| ends.map(|end| position[end as usize]);
        let rising = |[a, b]: [u32; 2]| [a.min(b), a.max(b)];
        self.red.iter_mut().for_each(|edge| edge.ends = rising(renumber(edge.ends)));
        self.blue.iter_mut().for_each(|(ends, _)| *ends = renumber(*ends));
        let pair = |[a, b]: [u32; 2]| u64::from(a.min(b)) << u32::BITS | u64::from(a.max(b));
        self.blue.sort_unstable_by_key(|&(ends, id)| (pair(ends), id));
        let (mut terms, mut starts) = (Vec::new(), vec![0]);
        if !gains.all_terms().is_empty() {
            for parallel in self.blue.chunk_by_mut(|a, b| pair(a.0) == pair(b.0)) {
                parallel.sort_by_key(|&(_, id)| gains.of(id.0)[0].rank());
                terms.extend(best_terms(parallel.iter().flat_map(|&(_, id)| gains.of(id.0))));
                starts.push(terms.len() as u32);
            }
        }
        let (mut twins, mut kept) = (Vec::new(), 0);
        self.blue.dedup_by(|later, earlier| {
            let parallel = pair(later.0) == pair(earlier.0);
            twins.extend(parallel.then_some((later.1, kept)));
            kept += u32::from(!parallel);
            parallel
        });
        let mut ranks = self.ranks.clone();
        self.ranks.iter().zip(&position).for_each(|(&rank, &place)| ranks[place as usize] = rank);
        let reversed = self.blue.iter().map(|([a, b], _)| a > b).collect();
        let (blue, origins): (_, Vec<EdgeId>) =
            self.blue.into_iter().map(|(ends, id)| (rising(ends), id)).unzip();
        let [costs, round] = [&gains.costs[..], gains.round()]
            .map(|all| levels.iter().map(|&level| all[level as usize]).collect());
        let game = Game::new(self.red, blue, Gains::new(costs, round, terms, starts), gaps);
        Block { game, origins, reversed, twins, ranks }
    }
}

/// The terms of parallel edges that no others cover, in the order of [`Terms::rank`].
fn best_terms<'a>(all: impl Iterator<Item = &'a Terms>) -> Vec<Terms> {
    let mut all: Vec<Terms> = all.copied().collect();
    all.sort_by_key(Terms::rank);
    let mut kept: Vec<Terms> = Vec::new();
    for terms in all {
        if !kept.iter().any(|better| better.covers(&terms)) {
            kept.push(terms);
        }
    }
    kept
}
