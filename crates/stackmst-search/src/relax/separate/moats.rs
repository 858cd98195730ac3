//! Moat cuts.
//!
//! The tree joins the vertices of a red cluster by edges of no higher level, and that subtree has
//! one top. So of any disjoint sets that each meet the cluster, all but one are entered by such a
//! cheap arc. The sets are found greedily: a minimum cut around each vertex of the cluster in turn.

use stackmst_dp::Halt;
use stackmst_graph::{Level, UnionFind};

use super::{Finder, TINY, VIOLATION};
use crate::relax::cut::from_level;
use crate::relax::network::ArcId;

pub(super) fn find(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let mut clusters = clusters(finder);
    finder.random.shuffle(&mut clusters);
    let mut flow = Flow::new(finder);
    for (first, last, level) in clusters {
        let mut members: Vec<u32> = (first..=last).collect();
        finder.random.shuffle(&mut members);
        flow.start(first, last, level);
        let deficit: f32 = members.iter().map(|&vertex| flow.isolate(finder, vertex)).sum();
        if deficit > 1.0 + VIOLATION {
            offer(finder, &flow, first, last);
        }
        if !finder.spend(std::mem::take(&mut flow.work))? {
            break;
        }
    }
    Ok(())
}

/// The first and the last vertex of each cluster but the whole graph, and its level.
fn clusters(finder: &Finder<'_>) -> Vec<(u32, u32, Level)> {
    let game = finder.network.game;
    let mut sets = UnionFind::new(game.vertex_count());
    let mut sizes = vec![1; game.vertex_count()];
    let mut clusters = Vec::new();
    for same in game
        .red()
        .chunk_by(|a, b| a.level == b.level)
        .filter(|same| same[0].level < game.top_level())
    {
        for edge in same {
            let [a, b] = edge.ends.map(|end| sets.find(end) as usize);
            sets.union(a as u32, b as u32);
            sizes[a.min(b)] = sizes[a] + sizes[b];
        }
        let firsts = same.iter().map(|edge| sets.find(edge.ends[0]));
        clusters
            .extend(firsts.map(|first| (first, first + sizes[first as usize] - 1, same[0].level)));
    }
    clusters.sort_unstable();
    clusters.dedup();
    clusters
}

/// Subtracts the cut from the equations that say that one arc enters each vertex but the root.
fn offer(finder: &mut Finder<'_>, flow: &Flow, first: u32, last: u32) {
    let network = finder.network;
    let (mut terms, mut limit) = (Vec::new(), 1 + flow.extra.len() as i32);
    for vertex in (first..=last).chain(flow.extra.iter().copied()) {
        limit -= i32::from(vertex == network.root);
        let inner = |arc: ArcId| flow.owner(network.tail(arc)) == flow.owner(vertex);
        let term = |&arc: &ArcId| (arc, if inner(arc) { 0 } else { flow.level + 1 });
        terms.extend(network.entering(vertex).iter().map(term));
    }
    finder.offer(terms, limit);
}

/// Flows against the cheap arcs, from one vertex to the rest of its cluster and the earlier sets.
struct Flow {
    /// The arcs in use and their reverses, by head.
    starts: Vec<u32>,
    arcs: Vec<ArcId>,
    range: [u32; 2],
    level: Level,
    /// The vertices outside the cluster that are in a set, and for each the member that owns it.
    extra: Vec<u32>,
    owners: Vec<u32>,
    sent: Vec<f32>,
    touched: Vec<ArcId>,
    reached_by: Vec<ArcId>,
    queue: Vec<u32>,
    work: usize,
}

const NONE: u32 = u32::MAX;

impl Flow {
    fn new(finder: &Finder<'_>) -> Flow {
        let (network, mut starts, mut arcs) = (finder.network, vec![0], Vec::new());
        for vertex in 0..network.vertex_count() as u32 {
            let used =
                |&&arc: &&ArcId| from_level(finder.point.of_edge(arc as usize / 2), 0) > TINY;
            arcs.extend(network.entering(vertex).iter().filter(used));
            starts.push(arcs.len() as u32);
        }
        Flow {
            starts,
            arcs,
            range: [0; 2],
            level: 0,
            extra: Vec::new(),
            owners: vec![NONE; network.vertex_count()],
            sent: vec![0.0; 2 * network.ends.len()],
            touched: Vec::new(),
            reached_by: vec![NONE; network.vertex_count()],
            queue: Vec::new(),
            work: 0,
        }
    }

    fn start(&mut self, first: u32, last: u32, level: Level) {
        self.extra.drain(..).for_each(|vertex| self.owners[vertex as usize] = NONE);
        (self.range, self.level) = ([first, last], level);
    }

    #[inline]
    fn owner(&self, vertex: u32) -> u32 {
        if (self.range[0]..=self.range[1]).contains(&vertex) {
            vertex
        } else {
            self.owners[vertex as usize]
        }
    }

    #[inline]
    fn room(&self, finder: &Finder<'_>, arc: ArcId) -> f32 {
        let cheap = finder.point.of_arc(arc).iter().take_while(|share| share.0 <= self.level);
        cheap.map(|share| share.1).sum::<f32>() - self.sent[arc as usize]
    }

    /// Gives `source` the set around it that the least enters. Returns how far that is below 1.
    fn isolate(&mut self, finder: &Finder<'_>, source: u32) -> f32 {
        let mut deficit = 1.0;
        while deficit > TINY {
            let Some(last) = self.search(finder, source) else {
                for &vertex in &self.queue[1..] {
                    self.owners[vertex as usize] = source;
                    self.extra.push(vertex);
                }
                self.forget_search();
                break;
            };
            let before = |&arc: &ArcId| {
                Some(finder.network.tail(arc ^ 1))
                    .filter(|&head| head != source)
                    .map(|head| self.reached_by[head as usize])
            };
            let start = self.touched.len();
            self.touched.extend(std::iter::successors(Some(last), before));
            let amount = self.touched[start..]
                .iter()
                .map(|&arc| self.room(finder, arc))
                .fold(deficit, f32::min);
            for &arc in &self.touched[start..] {
                self.sent[arc as usize] += amount;
                self.sent[arc as usize ^ 1] -= amount;
            }
            deficit -= amount;
            self.forget_search();
        }
        self.touched.drain(..).for_each(|arc| self.sent[arc as usize & !1..][..2].fill(0.0));
        deficit
    }

    /// Breadth first. Returns the arc by which an owned vertex is reached.
    fn search(&mut self, finder: &Finder<'_>, source: u32) -> Option<ArcId> {
        self.queue.push(source);
        let mut at = 0;
        while let Some(&vertex) = self.queue.get(at) {
            at += 1;
            for &arc in &self.arcs
                [self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize]
            {
                self.work += 1;
                let tail = finder.network.tail(arc);
                if tail != source
                    && self.reached_by[tail as usize] == NONE
                    && self.room(finder, arc) > TINY
                {
                    if self.owner(tail) != NONE {
                        return Some(arc);
                    }
                    self.reached_by[tail as usize] = arc;
                    self.queue.push(tail);
                }
            }
        }
        None
    }

    fn forget_search(&mut self) {
        self.queue.drain(..).for_each(|vertex| self.reached_by[vertex as usize] = NONE);
    }
}
