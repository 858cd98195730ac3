//! Shortcut cuts that span a dense set of red clusters.
//!
//! Contract the red clusters below some level. If Z is a spanning tree of a set of them, every edge
//! within the set counts from that level up at least, and from lower levels where Z allows. A pebble
//! game finds the sets that are too dense within a region.

use stackmst_graph::{Level, UnionFind};
use stackmst_runtime::Halt;

use super::{Finder, Region};
use crate::relax::cut::Witness;
use crate::relax::levels::JoinLevels;
use crate::relax::point::from_level;
use crate::relax::separate::TINY;

/// Z prefers the edges with shares below the level, which would not count otherwise. Other shares
/// weigh this much, and the weights are shaken by this much.
const COUNTED_WEIGHT: f32 = 0.3;
const NOISE: f32 = 0.3;
/// The steps of sorting and inserting an edge.
const EDGE_STEPS: usize = 8;

pub(in crate::relax::separate) fn from_dense_sets(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (network, point) = (finder.network, finder.point);
    while finder.spend(1)? {
        let edge = finder.next_seed();
        let shares = point.of_edge(edge as usize);
        let level = shares[finder.random.below(shares.len())].0;
        let region = Region::around(finder, &[edge], network.context.tuning.pebble_region);
        search(finder, &region, level)?;
    }
    Ok(())
}

fn search(finder: &mut Finder<'_>, region: &Region, level: Level) -> Result<(), Halt> {
    let (network, point, count) = (finder.network, finder.point, region.vertices.len());
    let (red, mut cluster) =
        (finder.state.domain.clusters.path(&region.vertices), UnionFind::new(count));
    red.iter().take_while(|link| link.1 < level).for_each(|&([a, b], _)| _ = cluster.union(a, b));
    finder.steps += (EDGE_STEPS * count) as u64;
    let mut between: Vec<Between> = Vec::new();
    for &(edge, used) in &region.support {
        let ends = region.locate(network.ends[edge as usize]);
        let clusters = [cluster.find(ends[0]), cluster.find(ends[1])];
        if clusters[0] != clusters[1] {
            let weight =
                (1.0 + COUNTED_WEIGHT) * used - from_level(point.of_edge(edge as usize), level);
            let weight = weight * (1.0 + NOISE * finder.random.fraction());
            between.push(Between { edge, ends, clusters, weight });
        }
    }
    between.sort_unstable_by(|a, b| b.weight.total_cmp(&a.weight).then(a.edge.cmp(&b.edge)));
    let heavy_forest = |within: &dyn Fn(u32) -> bool| -> Vec<&Between> {
        let mut sets = UnionFind::new(count);
        let joins = |&&Between { clusters: [a, b], .. }: &&Between| {
            within(a) && within(b) && sets.union(a, b)
        };
        between.iter().filter(joins).collect()
    };
    let heavy = heavy_forest(&|_| true).into_iter().map(|own| (own.ends, 0));
    let joined = JoinLevels::new(count, heavy.chain(red));

    let mut pebbles = Pebbles::new(count);
    for &Between { edge, ends, clusters, .. } in &between {
        let threshold = level.min(joined.between(ends) + 1);
        let weight = from_level(point.of_edge(edge as usize), threshold);
        if weight > TINY
            && pebbles.insert(clusters, weight) > network.context.tuning.least_violation
        {
            let dense = heavy_forest(&|own| pebbles.reached_by[own as usize] != NONE);
            let mut edges: Vec<u32> = dense.into_iter().map(|own| own.edge).collect();
            edges.sort_unstable();
            pebbles.work += between.len() / 2;
            finder.propose(Witness::Shortcuts(edges));
        }
        if !finder.spend(std::mem::take(&mut pebbles.work) + EDGE_STEPS)? {
            break;
        }
    }
    Ok(())
}

/// An edge in use between two clusters. Its ends and their clusters are positions in the region.
struct Between {
    edge: u32,
    ends: [u32; 2],
    clusters: [u32; 2],
    weight: f32,
}

/// Each vertex has one pebble, to cover the weight of its edges. A weighted graph is a fractional
/// forest exactly if all edges can be covered with a whole pebble left over at any edge's ends.
struct Pebbles {
    free: Vec<f32>,
    /// Each vertex's latest half edge. A half edge has the one before it, the other end, and how
    /// much its own end covers.
    latest: Vec<u32>,
    halves: Vec<(u32, u32, f32)>,
    reached_by: Vec<u32>,
    /// After a failed insertion, a set that is too dense.
    queue: Vec<u32>,
    work: usize,
}

const NONE: u32 = u32::MAX;
const SOURCE: u32 = u32::MAX - 1;

impl Pebbles {
    fn new(count: usize) -> Pebbles {
        Pebbles {
            free: vec![1.0; count],
            latest: vec![NONE; count],
            halves: Vec::new(),
            reached_by: vec![NONE; count],
            queue: Vec::new(),
            work: 0,
        }
    }

    /// Inserts as much of an edge as fits. Returns the rest.
    fn insert(&mut self, ends: [u32; 2], weight: f32) -> f32 {
        let spare = |free: &[f32]| free[ends[0] as usize] + free[ends[1] as usize] - 1.0;
        while spare(&self.free) < weight - TINY && self.fetch(ends, weight - spare(&self.free)) {}
        let fits = spare(&self.free).clamp(0.0, weight);
        let first = fits.min(self.free[ends[0] as usize]);
        for (end, other, covered) in [(ends[0], ends[1], first), (ends[1], ends[0], fits - first)] {
            self.free[end as usize] -= covered;
            let before =
                std::mem::replace(&mut self.latest[end as usize], self.halves.len() as u32);
            self.halves.push((before, other, covered));
        }
        weight - fits
    }

    /// Moves up to `wanted` of a free pebble to one of the `ends`. Returns whether there was any.
    fn fetch(&mut self, ends: [u32; 2], wanted: f32) -> bool {
        self.queue.drain(..).for_each(|vertex| self.reached_by[vertex as usize] = NONE);
        self.queue.extend(ends);
        ends.iter().for_each(|&end| self.reached_by[end as usize] = SOURCE);
        let mut at = 0;
        while let Some(&vertex) = self.queue.get(at) {
            at += 1;
            let mut half = self.latest[vertex as usize];
            while let Some(&(before, other, covered)) = self.halves.get(half as usize) {
                self.work += 1;
                if covered > TINY && self.reached_by[other as usize] == NONE {
                    self.reached_by[other as usize] = half;
                    self.queue.push(other);
                    if self.free[other as usize] > TINY {
                        self.shift(other, wanted);
                        return true;
                    }
                }
                half = before;
            }
        }
        false
    }

    fn shift(&mut self, from: u32, wanted: f32) {
        let (mut amount, mut vertex) = (wanted.min(self.free[from as usize]), from as usize);
        while self.reached_by[vertex] != SOURCE {
            let half = self.reached_by[vertex] as usize;
            (amount, vertex) = (amount.min(self.halves[half].2), self.halves[half ^ 1].1 as usize);
        }
        self.free[vertex] += amount;
        vertex = from as usize;
        self.free[vertex] -= amount;
        while self.reached_by[vertex] != SOURCE {
            let half = self.reached_by[vertex] as usize;
            self.halves[half].2 -= amount;
            self.halves[half ^ 1].2 += amount;
            vertex = self.halves[half ^ 1].1 as usize;
        }
    }
}
