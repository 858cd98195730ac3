//! Lifted forest cuts.
//!
//! Contract the red clusters below some level l. The tree's edges at level l or above are then a
//! forest, since none lies on a cycle of cheaper red edges and other tree edges.
//!
//! That stays true with lower levels. Take any forest Z of the contracted graph, and let the level
//! of an edge count from where the red edges below it and Z join its ends: from 0 for Z itself. The
//! edges that count are still a forest of the contracted graph, by induction on the level.
//!
//! Z is a heavy forest of the point. A dense set of clusters is then found by a pebble game.

use stackmst_dp::Halt;
use stackmst_graph::{Level, UnionFind};

use super::{Finder, TINY, VIOLATION};
use crate::relax::cut::from_level;
use crate::relax::levels::JoinLevels;

/// The red clusters below a level.
struct Contraction {
    level: Level,
    /// Each vertex's cluster, named by its first vertex.
    cluster: Vec<u32>,
}

impl Contraction {
    fn new(finder: &Finder<'_>, level: Level) -> Contraction {
        let game = finder.network.game;
        let mut first = 0;
        let name = |vertex: u32| {
            if vertex > 0 && game.bottleneck(vertex - 1, vertex) >= level {
                first = vertex;
            }
            first
        };
        Contraction { level, cluster: (0..game.vertex_count() as u32).map(name).collect() }
    }

    /// The level from which an edge counts, given the join levels of Z.
    fn threshold(&self, joined: &JoinLevels, ends: [u32; 2]) -> Level {
        self.level.min(joined.between(ends) + 1)
    }

    /// Offers the cut on these clusters, which are in rising order.
    fn offer(&self, finder: &mut Finder<'_>, clusters: &[u32], joined: &JoinLevels) {
        let (network, mut terms) = (finder.network, Vec::new());
        // The largest cluster is reached from the others, which spares looking through it.
        let members = |first: u32| {
            first
                ..first + self.cluster[first as usize..].partition_point(|&own| own == first) as u32
        };
        let largest = clusters.iter().copied().max_by_key(|&first| members(first).len());
        for &own in clusters.iter().filter(|&&own| Some(own) != largest) {
            for vertex in members(own) {
                finder.allowance -= network.entering(vertex).len() as i64;
                for &arc in network.entering(vertex) {
                    let other = self.cluster[network.tail(arc) as usize];
                    if (other < own || Some(other) == largest)
                        && clusters.binary_search(&other).is_ok()
                    {
                        let level = self.threshold(joined, [vertex, network.tail(arc)]);
                        terms.extend([(arc, level), (arc ^ 1, level)]);
                    }
                }
            }
        }
        finder.offer(terms, clusters.len() as i32 - 1);
    }
}

pub(super) fn find(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let network = finder.network;
    let levels = finder.priced_levels();
    for &level in levels.iter().cycle().take(levels.len().div_ceil(2).max(3)) {
        let contraction = Contraction::new(finder, level);
        let clusters =
            |edge: u32| network.ends[edge as usize].map(|end| contraction.cluster[end as usize]);
        let mut between: Vec<(f32, u32)> = Vec::new();
        for &(edge, used) in
            finder.support.iter().filter(|edge| clusters(edge.0)[0] != clusters(edge.0)[1])
        {
            let gain = 1.3 * used - from_level(finder.point.of_edge(edge as usize), level);
            between.push((gain * (1.0 + 0.3 * finder.random.fraction()), edge));
        }
        between.sort_unstable_by_key(|&(gain, edge)| (std::cmp::Reverse(gain.to_bits()), edge));
        let mut sets = UnionFind::new(network.vertex_count());
        let heavy =
            between.iter().filter(|&&(_, edge)| sets.union(clusters(edge)[0], clusters(edge)[1]));
        let joined =
            JoinLevels::new(network.game, heavy.map(|&(_, edge)| network.ends[edge as usize]));

        let mut pebbles = Pebbles::new(network.vertex_count());
        for &(_, edge) in &between {
            let threshold = contraction.threshold(&joined, network.ends[edge as usize]);
            let weight = from_level(finder.point.of_edge(edge as usize), threshold);
            if weight > TINY && pebbles.insert(clusters(edge), weight) > VIOLATION {
                pebbles.queue.sort_unstable();
                contraction.offer(finder, &pebbles.queue, &joined);
            }
            if !finder.spend(std::mem::take(&mut pebbles.work) + 4)? {
                return Ok(());
            }
        }
        finder.spend(network.vertex_count())?;
    }
    Ok(())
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
