//! Minimum cuts in the cheap arcs of a fractional tree.

use stackmst_graph::Level;

use super::TINY;
use crate::relax::domain::Domain;
use crate::relax::network::Network;
use crate::relax::point::{Point, below_level, from_level};

/// An arc in use, or the reverse of one.
#[derive(Clone, Copy)]
struct UsedArc {
    tail: u32,
    /// The position of its reverse.
    reverse: u32,
    /// Its highest level in use, and its whole share.
    top: Level,
    share: f32,
}

/// The graph of the flows. Vertices are named by their places in the order of the clusters, so that a
/// search stays within few lines of the cache.
pub(super) struct UsedArcs {
    /// Where the arcs into each vertex start, and where the last ones end.
    starts: Vec<u32>,
    arcs: Vec<UsedArc>,
    /// Where the shares of each arc start, and where the last ones end.
    share_starts: Vec<u32>,
    shares: Vec<(Level, f32)>,
    /// By place: the highest level at which the vertex can be entered, and its bottleneck to the root.
    pub(super) highest: Vec<Level>,
    pub(super) from_root: Vec<Level>,
}

impl UsedArcs {
    pub(super) fn new(network: &Network<'_>, domain: &Domain, point: &Point) -> UsedArcs {
        let clusters = &domain.clusters;
        let (mut starts, mut arcs, mut positions) =
            (vec![0], Vec::new(), vec![0; 2 * network.ends.len()]);
        let (mut share_starts, mut shares) = (vec![0], Vec::new());
        for &vertex in clusters.order() {
            for &arc in network.entering(vertex) {
                if from_level(point.of_edge(arc as usize / 2), 0) > TINY {
                    let own = point.of_arc(arc);
                    positions[arc as usize] = arcs.len() as u32;
                    arcs.push(UsedArc {
                        tail: clusters.place(network.tail(arc)),
                        reverse: arc ^ 1,
                        top: own.last().map_or(0, |share| share.0),
                        share: from_level(own, 0),
                    });
                    shares.extend_from_slice(own);
                    share_starts.push(shares.len() as u32);
                }
            }
            starts.push(arcs.len() as u32);
        }
        arcs.iter_mut().for_each(|arc| arc.reverse = positions[arc.reverse as usize]);
        let (highest, nearest) =
            (domain.highest_entries(network), clusters.nearest(&[network.root]));
        let vertices = || clusters.order().iter().map(|&vertex| vertex as usize);
        let highest = vertices().map(|vertex| highest[vertex]).collect();
        let from_root = vertices().map(|vertex| nearest[vertex].0).collect();
        UsedArcs { starts, arcs, share_starts, shares, highest, from_root }
    }

    /// The share of an arc at `level` or below.
    #[inline]
    fn capacity(&self, at: usize, level: Level) -> f32 {
        let UsedArc { top, share, .. } = self.arcs[at];
        if top <= level {
            return share;
        }
        below_level(
            &self.shares[self.share_starts[at] as usize..self.share_starts[at + 1] as usize],
            level + 1,
        )
    }
}

const UNREACHED: u32 = u32::MAX;
const SOURCE: u32 = u32::MAX - 1;
const BARRED: u32 = u32::MAX - 2;

/// A flow against the cheap arcs, from some sources to the sinks. Vertices are named by their places.
pub(super) struct Flow<'a> {
    graph: &'a UsedArcs,
    barred: Vec<u32>,
    sent: Vec<f32>,
    touched: Vec<u32>,
    /// By vertex, the arc that the search came by.
    reached_by: Vec<u32>,
    queue: Vec<u32>,
    pub(super) steps: usize,
}

impl<'a> Flow<'a> {
    pub(super) fn new(graph: &'a UsedArcs) -> Flow<'a> {
        Flow {
            graph,
            barred: Vec::new(),
            sent: vec![0.0; graph.arcs.len()],
            touched: Vec::new(),
            reached_by: vec![UNREACHED; graph.starts.len() - 1],
            queue: Vec::new(),
            steps: 0,
        }
    }

    /// Makes these the vertices that no flow passes.
    pub(super) fn bar(&mut self, vertices: impl Iterator<Item = u32>) {
        self.barred.drain(..).for_each(|vertex| self.reached_by[vertex as usize] = UNREACHED);
        self.barred.extend(vertices);
        self.barred.iter().for_each(|&vertex| self.reached_by[vertex as usize] = BARRED);
        self.steps += self.barred.len();
    }

    pub(super) fn is_barred(&self, vertex: u32) -> bool {
        self.reached_by[vertex as usize] == BARRED
    }

    /// The set around the sources that the least enters at `level` or below, and how far that is
    /// below 1; `None` if it is not by more than `least`. The set starts with the first source.
    pub(super) fn isolate(
        &mut self,
        sources: &[u32],
        level: Level,
        least: f32,
        is_sink: impl Fn(u32) -> bool,
    ) -> Option<(f32, Vec<u32>)> {
        let (mut deficit, mut set) = (1.0, None);
        while deficit > least && set.is_none() {
            let before = deficit;
            self.search(sources, level, &is_sink, &mut deficit, least);
            if deficit == before {
                set = Some(self.queue.clone());
            }
            self.queue.drain(..).for_each(|vertex| self.reached_by[vertex as usize] = UNREACHED);
        }
        for at in self.touched.drain(..).map(|at| at as usize) {
            (self.sent[at], self.sent[self.graph.arcs[at].reverse as usize]) = (0.0, 0.0);
        }
        Some((deficit, set?))
    }

    #[inline]
    fn room(&self, at: u32, level: Level) -> f32 {
        self.graph.capacity(at as usize, level) - self.sent[at as usize]
    }

    /// Sends up to `wanted` along the path that the search found. Returns the amount.
    fn augment(&mut self, last: u32, wanted: f32, level: Level) -> f32 {
        let arcs = &self.graph.arcs;
        let (start, mut at, mut amount) = (self.touched.len(), last, wanted);
        while at != SOURCE && amount > TINY {
            amount = amount.min(self.room(at, level));
            self.touched.push(at);
            at = self.reached_by[arcs[arcs[at as usize].reverse as usize].tail as usize];
        }
        self.steps += 2 * (self.touched.len() - start);
        if amount <= TINY {
            self.touched.truncate(start);
            return 0.0;
        }
        for &at in &self.touched[start..] {
            self.sent[at as usize] += amount;
            self.sent[arcs[at as usize].reverse as usize] -= amount;
        }
        amount
    }

    /// Breadth first. Sends flow to each sink that it meets, until the `deficit` is down to `least`.
    /// Once it has sent some, it goes on for as long again: the other paths are seldom much longer.
    fn search(
        &mut self,
        sources: &[u32],
        level: Level,
        is_sink: &impl Fn(u32) -> bool,
        deficit: &mut f32,
        least: f32,
    ) {
        for &source in sources {
            if std::mem::replace(&mut self.reached_by[source as usize], SOURCE) != SOURCE {
                self.queue.push(source);
            }
        }
        let (graph, mut next, mut end) = (self.graph, 0, usize::MAX);
        while let Some(&vertex) = self.queue.get(next).filter(|_| next < end) {
            next += 1;
            let range = graph.starts[vertex as usize]..graph.starts[vertex as usize + 1];
            self.steps += 1 + range.len();
            for at in range {
                let tail = graph.arcs[at as usize].tail;
                if self.reached_by[tail as usize] != UNREACHED || self.room(at, level) <= TINY {
                    continue;
                }
                if is_sink(tail) {
                    *deficit -= self.augment(at, *deficit, level);
                    end = end.min(2 * next);
                    if *deficit <= least {
                        return;
                    }
                } else {
                    self.reached_by[tail as usize] = at;
                    self.queue.push(tail);
                }
            }
        }
    }
}
