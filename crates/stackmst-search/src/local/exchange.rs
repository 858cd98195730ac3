//! A spanning tree under edge exchanges, with its profit kept up to date.
//!
//! Each tree edge splits the vertices in two, and its *cover* is the red edges across that cut. A
//! blue edge counts at the cheapest of its cover. That is never above its Lemma 1 price, and equal to
//! it when the tree is the follower's. An exchange changes only the cuts on one cycle, each by a
//! symmetric difference, so it is priced from the first few entries of their covers.

use stackmst_graph::UnionFind;

use super::values::Values;
use crate::context::Context;
use crate::path::PathFinder;

const NONE: u32 = u32::MAX;
/// The red edges that are traced between two looks at the size of the covers.
const SIZE_CHECK_EVERY: u32 = 256;
/// A cover has room for twice its entries at most, or for this many.
const LEAST_ROOM: usize = 16;

/// A vertex, and the edge to its parent.
#[derive(Clone, Default)]
struct Uplink {
    parent: u32,
    edge: u32,
    /// Positions in `Game::red`, rising.
    cover: Vec<u32>,
    /// What the follower pays for the edge.
    price: f64,
}

/// The edges are those of `Game::edges`.
pub(super) struct CoverTree {
    ends: Vec<[u32; 2]>,
    blue: u32,
    values: Values,
    /// The stake at the level of each red edge, in spreads.
    stakes: Vec<f32>,
    links: Vec<Uplink>,
    holds: Vec<bool>,
    /// The cycle of the last edge.
    cycle: PathFinder,
    spare: Vec<u32>,
    /// The entries of all covers.
    pub(super) entries: usize,
    /// In links and entries looked at.
    pub(super) work: u64,
}

impl CoverTree {
    /// The follower's tree for a bought forest; `None` if `fits` rejects the size of the covers.
    pub(super) fn new(
        context: &Context<'_>,
        bought: &[u32],
        fits: impl Fn(usize) -> bool,
    ) -> Option<CoverTree> {
        let Context { game, stakes, .. } = *context;
        let (ends, blue, count) = (game.edges(), game.blue().len() as u32, game.vertex_count());
        let (mut sets, mut holds) = (UnionFind::new(count), vec![false; ends.len()]);
        let mut incident: Vec<Vec<u32>> = vec![Vec::new(); count];
        for edge in bought.iter().copied().chain(blue..ends.len() as u32) {
            let [a, b] = ends[edge as usize];
            if sets.union(a, b) {
                holds[edge as usize] = true;
                [a, b].into_iter().for_each(|end| incident[end as usize].push(edge));
            }
        }
        let mut links = vec![Uplink { parent: NONE, edge: NONE, ..Uplink::default() }; count];
        let mut pending = vec![count as u32 / 2];
        while let Some(parent) = pending.pop() {
            let above = links[parent as usize].edge;
            for &edge in incident[parent as usize].iter().filter(|&&edge| edge != above) {
                let child = ends[edge as usize][0] ^ ends[edge as usize][1] ^ parent;
                (links[child as usize].parent, links[child as usize].edge) = (parent, edge);
                pending.push(child);
            }
        }
        let by_level = stakes.by_level(game, context.tuning.tall_step);
        let levels = || game.red().iter().map(|red| red.level);
        let mut tree = CoverTree {
            values: Values::new(game, stakes),
            stakes: levels().map(|level| by_level[level as usize]).collect(),
            ends,
            blue,
            links,
            holds,
            cycle: PathFinder::new(count),
            spare: Vec::new(),
            entries: 0,
            work: 0,
        };
        for red in 0u32..count as u32 - 1 {
            tree.entries += tree.trace(blue + red);
            if red.is_multiple_of(SIZE_CHECK_EVERY) && !fits(tree.entries) {
                return None;
            }
            tree.cycle
                .sides
                .iter()
                .flatten()
                .for_each(|&vertex| tree.links[vertex as usize].cover.push(red));
        }
        (0..count as u32).for_each(|vertex| tree.reprice(vertex));
        Some(tree)
    }

    pub(super) fn edge_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn holds(&self, edge: u32) -> bool {
        self.holds[edge as usize]
    }

    pub(super) fn bought(&self) -> Vec<u32> {
        (0..self.blue).filter(|&edge| self.holds(edge)).collect()
    }

    fn reprice(&mut self, vertex: u32) {
        let link = &mut self.links[vertex as usize];
        link.price =
            if link.edge < self.blue { self.values.price(link.edge, link.cover[0]) } else { 0.0 };
    }

    /// Finds the tree path between the ends of an edge. Returns its length.
    pub(super) fn trace(&mut self, edge: u32) -> usize {
        let parent = |vertex: u32| self.links[vertex as usize].parent;
        self.work += self.cycle.trace(self.ends[edge as usize], parent) as u64;
        self.cycle.sides[0].len() + self.cycle.sides[1].len()
    }

    fn on_cycle(&self, position: usize) -> u32 {
        *self.cycle.sides[0]
            .get(position)
            .unwrap_or_else(|| &self.cycle.sides[1][position - self.cycle.sides[0].len()])
    }

    /// The position of the cycle's edge at one end of the traced edge, or near it.
    pub(super) fn end_of_cycle(&self, side: usize) -> usize {
        if self.cycle.sides[side].is_empty() {
            self.cycle.sides[1 - side].len() - 1
        } else {
            side * self.cycle.sides[0].len()
        }
    }

    /// The stake of the cheapest red edge across the cut at this position of the cycle.
    pub(super) fn stake(&self, position: usize) -> f32 {
        self.stakes[self.links[self.on_cycle(position) as usize].cover[0] as usize]
    }

    /// What it gains to put the traced `edge` in place of the one at `position`.
    #[inline]
    pub(super) fn gain(&mut self, edge: u32, position: usize) -> f64 {
        let out = self.on_cycle(position);
        let gone = &self.links[out as usize];
        let price = if edge < self.blue { self.values.price(edge, gone.cover[0]) } else { 0.0 };
        let saved = self.values.own_cost(gone.edge) - self.values.own_cost(edge);
        let mut gain = price - gone.price + saved;
        for side in &self.cycle.sides {
            self.work += side.len() as u64;
            for &vertex in side {
                let link = &self.links[vertex as usize];
                if link.edge < self.blue && vertex != out {
                    let (mut own, mut other) = (link.cover.iter(), gone.cover.iter());
                    let cheapest = loop {
                        let (a, b) = (*own.next().unwrap_or(&NONE), *other.next().unwrap_or(&NONE));
                        if a != b {
                            break a.min(b);
                        }
                    };
                    gain += self.values.price(link.edge, cheapest) - link.price;
                }
            }
        }
        gain
    }

    /// Puts the traced `edge` in place of the one at `position`.
    pub(super) fn exchange(&mut self, edge: u32, position: usize) {
        let out = self.on_cycle(position);
        let (cycle, gone) =
            (std::mem::take(&mut self.cycle.sides), std::mem::take(&mut self.links[out as usize]));
        for &vertex in cycle.iter().flatten().filter(|&&vertex| vertex != out) {
            let cover = &mut self.links[vertex as usize].cover;
            symmetric_difference(cover, &gone.cover, &mut self.spare);
            self.entries = self.entries + self.spare.len() - cover.len();
            self.work += (cover.len() + gone.cover.len()) as u64 / 2;
            // A swap would hand the room of the longest covers round, until every link had as much.
            cover.clone_from(&self.spare);
            if cover.capacity() > LEAST_ROOM.max(2 * cover.len()) {
                cover.shrink_to(cover.len() + cover.len() / 2);
            }
        }
        (self.holds[edge as usize], self.holds[gone.edge as usize]) = (true, false);
        // The links from the edge's end up to the gap turn round.
        let side = usize::from(position >= cycle[0].len());
        let mut carried = Uplink { parent: self.ends[edge as usize][1 - side], edge, ..gone };
        for &vertex in &cycle[side][..=position - side * cycle[0].len()] {
            carried = Uplink {
                parent: vertex,
                ..std::mem::replace(&mut self.links[vertex as usize], carried)
            };
        }
        cycle.iter().flatten().for_each(|&vertex| self.reprice(vertex));
        self.cycle.sides = cycle;
    }
}

fn symmetric_difference(first: &[u32], second: &[u32], out: &mut Vec<u32>) {
    out.clear();
    out.resize(first.len() + second.len(), 0);
    let (mut a, mut b, mut length) = (0, 0, 0);
    while a < first.len() && b < second.len() {
        let (x, y) = (first[a], second[b]);
        out[length] = x.min(y);
        length += usize::from(x != y);
        a += usize::from(x <= y);
        b += usize::from(y <= x);
    }
    out.truncate(length);
    out.extend_from_slice(&first[a..]);
    out.extend_from_slice(&second[b..]);
}
