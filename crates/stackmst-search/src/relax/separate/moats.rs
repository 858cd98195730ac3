//! Separating moat cuts by minimum cuts in the cheap arcs of the point.

use stackmst_graph::Level;
use stackmst_runtime::Halt;

use super::{Finder, TINY};
use crate::relax::cut::Witness;
use crate::relax::network::{ArcId, Network};
use crate::relax::point::{Point, below_level, from_level};

/// The root is a set that nothing enters, so each set around a vertex makes a cut of its own with it.
/// Vertices come by their bottleneck to the root, and each is cut off from all that came before.
pub(super) fn around_root(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (network, tuning) = (finder.network, &finder.network.context.tuning);
    let others = (0..network.vertex_count() as u32).filter(|&vertex| vertex != network.root);
    let mut order: Vec<(Level, u32)> = others
        .map(|vertex| (finder.state.domain.clusters.bottleneck([network.root, vertex]), vertex))
        .collect();
    finder.random.shuffle(&mut order);
    order.sort_by_key(|&(level, _)| level);
    let mut flow = Flow::new(network, &finder.state.point);
    flow.is_sink[network.root as usize] = true;
    for (level, vertex) in order {
        flow.bar(finder.state.domain.barred(network.root, level));
        let mut sources = vec![vertex];
        for _ in 0..tuning.nested_moats {
            let Some((deficit, set)) = flow.isolate(&sources, level) else { break };
            if deficit <= tuning.least_violation {
                break;
            }
            finder.propose(Witness::Moats { level, sets: vec![vec![network.root], set.clone()] });
            // The next moat lies around this one, and shares no arc with it.
            let cheap = |&&arc: &&ArcId| {
                finder.state.domain.windows[arc as usize].low <= level
                    && !flow.is_barred[network.tail(arc) as usize]
            };
            let entering = set.iter().flat_map(|&head| network.entering(head)).filter(cheap);
            sources = set.iter().copied().chain(entering.map(|&arc| network.tail(arc))).collect();
            if sources.iter().any(|&source| flow.is_sink[source as usize]) {
                break;
            }
        }
        flow.is_sink[vertex as usize] = true;
        if !finder.spend(std::mem::take(&mut flow.steps))? {
            break;
        }
    }
    Ok(())
}

/// In a cluster without the root, each vertex in turn is cut off from the others and their sets.
pub(super) fn within_clusters(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let network = finder.network;
    let mut clusters = finder.state.domain.clusters.without(network.root);
    finder.random.shuffle(&mut clusters);
    let mut flow = Flow::new(network, &finder.state.point);
    for (cluster, level) in clusters {
        flow.bar(finder.state.domain.barred(cluster[0], level));
        let mut members = cluster.to_vec();
        finder.random.shuffle(&mut members);
        members.iter().for_each(|&member| flow.is_sink[member as usize] = true);
        let (mut sets, mut deficits) = (Vec::new(), 0.0);
        for member in members {
            flow.is_sink[member as usize] = false;
            let (deficit, set) = flow.isolate(&[member], level).unwrap_or((0.0, vec![member]));
            set.iter().for_each(|&vertex| flow.is_sink[vertex as usize] = true);
            deficits += deficit;
            sets.push(set);
        }
        sets.iter().flatten().for_each(|&vertex| flow.is_sink[vertex as usize] = false);
        if deficits > 1.0 + network.context.tuning.least_violation {
            sets.sort_unstable();
            finder.propose(Witness::Moats { level, sets });
        }
        if !finder.spend(std::mem::take(&mut flow.steps))? {
            break;
        }
    }
    Ok(())
}

const UNREACHED: ArcId = ArcId::MAX;
const SOURCE: ArcId = ArcId::MAX - 1;

/// A flow against the cheap arcs, from some sources to the sinks.
struct Flow<'a> {
    network: &'a Network<'a>,
    point: &'a Point,
    /// The arcs in use and their reverses, by head.
    starts: Vec<u32>,
    arcs: Vec<ArcId>,
    is_sink: Vec<bool>,
    barred: Vec<u32>,
    is_barred: Vec<bool>,
    sent: Vec<f32>,
    touched: Vec<ArcId>,
    reached_by: Vec<ArcId>,
    queue: Vec<u32>,
    steps: usize,
}

impl<'a> Flow<'a> {
    fn new(network: &'a Network<'a>, point: &'a Point) -> Flow<'a> {
        let (mut starts, mut arcs) = (vec![0], Vec::new());
        for vertex in 0..network.vertex_count() as u32 {
            let used = |&&arc: &&ArcId| from_level(point.of_edge(arc as usize / 2), 0) > TINY;
            arcs.extend(network.entering(vertex).iter().filter(used));
            starts.push(arcs.len() as u32);
        }
        Flow {
            network,
            point,
            starts,
            arcs,
            is_sink: vec![false; network.vertex_count()],
            barred: Vec::new(),
            is_barred: vec![false; network.vertex_count()],
            sent: vec![0.0; 2 * network.ends.len()],
            touched: Vec::new(),
            reached_by: vec![UNREACHED; network.vertex_count()],
            queue: Vec::new(),
            steps: 2 * network.ends.len(),
        }
    }

    /// Makes these the vertices that no flow passes.
    fn bar(&mut self, vertices: impl Iterator<Item = u32>) {
        self.barred.drain(..).for_each(|vertex| self.is_barred[vertex as usize] = false);
        self.barred.extend(vertices);
        self.barred.iter().for_each(|&vertex| self.is_barred[vertex as usize] = true);
        self.steps += self.barred.len();
    }

    #[inline]
    fn room(&self, arc: ArcId, level: Level) -> f32 {
        below_level(self.point.of_arc(arc), level + 1) - self.sent[arc as usize]
    }

    /// The set around the sources that the least enters at `level` or below, and how far that is
    /// below 1; `None` if it is not. The set starts with the first source.
    fn isolate(&mut self, sources: &[u32], level: Level) -> Option<(f32, Vec<u32>)> {
        let (mut deficit, mut set) = (1.0, None);
        while deficit > TINY && set.is_none() {
            match self.search(sources, level) {
                None => set = Some(self.queue.clone()),
                Some(last) => deficit -= self.augment(last, deficit, level),
            }
            self.queue.drain(..).for_each(|vertex| self.reached_by[vertex as usize] = UNREACHED);
        }
        self.touched.drain(..).for_each(|arc| self.sent[arc as usize & !1..][..2].fill(0.0));
        Some((deficit, set?))
    }

    /// Sends up to `wanted` along the path that the search found. Returns the amount.
    fn augment(&mut self, last: ArcId, wanted: f32, level: Level) -> f32 {
        let before = |&arc: &ArcId| {
            Some(self.reached_by[self.network.head(arc) as usize]).filter(|&arc| arc != SOURCE)
        };
        let start = self.touched.len();
        self.touched.extend(std::iter::successors(Some(last), before));
        let path = &self.touched[start..];
        let amount = path.iter().map(|&arc| self.room(arc, level)).fold(wanted, f32::min);
        for &arc in path {
            self.sent[arc as usize] += amount;
            self.sent[arc as usize ^ 1] -= amount;
        }
        self.steps += path.len();
        amount
    }

    /// Breadth first. Returns the arc by which a sink is reached.
    fn search(&mut self, sources: &[u32], level: Level) -> Option<ArcId> {
        for &source in sources {
            if std::mem::replace(&mut self.reached_by[source as usize], SOURCE) == UNREACHED {
                self.queue.push(source);
            }
        }
        let mut at = 0;
        while let Some(&vertex) = self.queue.get(at) {
            at += 1;
            let range =
                self.starts[vertex as usize] as usize..self.starts[vertex as usize + 1] as usize;
            self.steps += 1 + range.len();
            for &arc in &self.arcs[range] {
                let tail = self.network.tail(arc);
                if self.reached_by[tail as usize] == UNREACHED
                    && !self.is_barred[tail as usize]
                    && self.room(arc, level) > TINY
                {
                    if self.is_sink[tail as usize] {
                        return Some(arc);
                    }
                    self.reached_by[tail as usize] = arc;
                    self.queue.push(tail);
                }
            }
        }
        None
    }
}
