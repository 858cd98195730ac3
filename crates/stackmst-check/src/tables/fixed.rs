//! Rows in which every sold edge has its price.
//!
//! Ranks follow the order in which the follower takes edges: blue at level 1, red at level 1, blue
//! at level 2, and so on. Sales are *feasible* if the follower buys them all, which is if no cycle
//! has a blue edge as its highest. A forest at its own prices is feasible, so the best profit of
//! feasible sales that all pay bounds that of every forest.

use std::hash::Hash;

use super::Row;
use super::tree::{EvenSets, Kruskal, LinkTree, Places, Rank};
use crate::block::{Block, Edge, Level};
use crate::money::Money;
use crate::rejection::Checking;

pub(crate) struct FixedPrice {
    tree: LinkTree,
    profit: Money,
}

fn blue_rank(level: Level) -> Rank {
    2 * level
}

fn is_red(rank: Rank) -> bool {
    rank % 2 == 1
}

/// Whether a cycle whose highest edge is red still has one when its share of rank `old` is replaced
/// by one of rank `new`.
///
/// If `old` is red, it may be that highest edge, so `new` must be red and no lower. If `old` is blue,
/// a higher red edge is elsewhere, so any red rank will do, and any blue one that is no higher.
#[inline]
fn can_replace(new: Rank, old: Rank) -> bool {
    if is_red(old) { is_red(new) && new >= old } else { is_red(new) || new <= old }
}

impl Row for FixedPrice {
    type Profile = EvenSets;

    fn red_rank(level: Level) -> Rank {
        blue_rank(level) + 1
    }

    fn least_rank(edge: &Edge) -> Rank {
        Self::red_rank(edge.lowest - 1)
    }

    fn unsold(red: LinkTree) -> FixedPrice {
        FixedPrice { tree: red, profit: Money::ZERO }
    }

    fn sales(block: &Block, edge: usize) -> u32 {
        block.edges[edge].highest + 1 - block.edges[edge].lowest
    }

    fn sale(block: &Block, edge: usize, number: u32) -> Checking<FixedPrice> {
        let level = block.edges[edge].lowest + number;
        let profit = block.gain(edge, level)?;
        Ok(FixedPrice { tree: LinkTree::of_edge(blue_rank(level)), profit })
    }

    fn moved(&self, places: &Places) -> FixedPrice {
        FixedPrice { tree: self.tree.moved(places), profit: self.profit }
    }

    /// A link that closes a cycle in Kruskal's algorithm is the highest of that cycle.
    #[inline]
    fn join(_: &Block, rows: [&FixedPrice; 2], kept: usize) -> Checking<Option<FixedPrice>> {
        let mut kruskal = Kruskal::new(kept);
        for (_, link) in LinkTree::merged(rows.map(|row| &row.tree)) {
            if !kruskal.add(link) && !is_red(link.rank) {
                return Ok(None);
            }
        }
        Ok(Some(FixedPrice { tree: kruskal.tree, profit: rows[0].profit.plus(rows[1].profit)? }))
    }

    fn keep(&mut self, _: &Block, _: &EvenSets) -> Checking<EvenSets> {
        Ok(EvenSets::of(&self.tree))
    }

    /// A row and an outside are feasible together exactly if, for every even set, the higher of its
    /// two ranks is red. The outside's rank is at least that of the cheapest outside, so raising the
    /// row's rank to that changes nothing.
    #[inline]
    fn covers(
        &self,
        own: &EvenSets,
        other: &FixedPrice,
        _: &Block,
        outside: &EvenSets,
    ) -> Checking<bool> {
        let fits_wherever_other_does = || {
            let others = EvenSets::of(&other.tree);
            let mut ranks = own.all().zip(others.all()).zip(outside.all());
            ranks.all(|(((_, new), (_, old)), (_, least))| {
                can_replace(new.max(least), old.max(least))
            })
        };
        Ok(self.profit >= other.profit && (self.tree == other.tree || fits_wherever_other_does()))
    }

    fn profit(&self) -> Money {
        self.profit
    }

    fn kind(&self) -> impl Hash {
        &self.tree
    }

    fn bytes(&self) -> usize {
        size_of::<FixedPrice>() + LinkTree::HEAP_BYTES
    }
}
