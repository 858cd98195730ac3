//! Separating moat cuts by minimum cuts in the cheap arcs of the point.
//!
//! Until a cut is proposed, a vertex is named by its place in the order of the clusters.

use stackmst_runtime::{Halt, Random};

use super::flow::Flow;
use super::{Finder, TINY};
use crate::relax::clusters::Cluster;
use crate::relax::cut::Witness;
use crate::relax::network::ArcId;

/// The steps of starting a flow from a vertex, and the vertices that one step passes over.
const MEMBER_STEPS: usize = 8;

/// The root is a set that nothing enters, so each set around a vertex makes a cut of its own with it.
/// Vertices are ranked by their bottleneck to the root, and each is cut off from all that rank before
/// it. That needs no result for those, so they can be taken in any order.
pub(super) fn around_root(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (network, graph, domain) = (finder.network, finder.arcs, &finder.state.domain);
    let (tuning, clusters, seed) = (&network.context.tuning, &domain.clusters, finder.state.seed);
    let rank = |place: u32| {
        (graph.from_root[place as usize], Random::new(seed << u32::BITS ^ u64::from(place)).bits())
    };
    let mut vertices = finder.part.of(clusters.order()).to_vec();
    finder.random.shuffle(&mut vertices);
    // A low moat also serves the levels above it, so those go first. But in a large game the work
    // would then never reach the high ones.
    if !tuning.is_large(network.ends.len()) || seed % 2 == 1 {
        vertices.sort_by_key(|&vertex| graph.from_root[clusters.place(vertex) as usize]);
    }
    let mut flow = Flow::new(graph);
    for vertex in vertices.into_iter().filter(|&vertex| vertex != network.root) {
        let mut sources = vec![clusters.place(vertex)];
        let own = rank(sources[0]);
        let (level, is_sink) =
            (own.0, |place: u32| graph.from_root[place as usize] <= own.0 && rank(place) < own);
        flow.bar(domain.barred(network.root, level).map(|vertex| clusters.place(vertex)));
        for _ in 0..tuning.nested_moats {
            let Some((_, mut set)) = flow.isolate(&sources, level, tuning.least_violation, is_sink)
            else {
                break;
            };
            sources.clone_from(&set);
            set.iter_mut().for_each(|own| *own = clusters.order()[*own as usize]);
            // The next moat lies around this one, and shares no arc with it.
            let is_cheap = |&&arc: &&ArcId| domain.windows[arc as usize].low <= level;
            let entering = set.iter().flat_map(|&head| network.entering(head)).filter(is_cheap);
            let tails = entering.map(|&arc| clusters.place(network.tail(arc)));
            sources.extend(tails.filter(|&tail| !flow.is_barred(tail)));
            finder.propose(Witness::Moats { level, sets: vec![vec![network.root], set] });
            if sources.iter().any(|&source| is_sink(source)) {
                break;
            }
        }
        if !finder.spend(std::mem::take(&mut flow.steps))? {
            break;
        }
    }
    Ok(())
}

/// In a cluster without the root, each vertex in turn is cut off from the others and their sets. One
/// that is always entered from within the cluster needs no set: it would change nothing.
pub(super) fn within_clusters(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (network, graph, domain) = (finder.network, finder.arcs, &finder.state.domain);
    let mut clusters: Vec<&Cluster<'_>> = finder.part.of(finder.clusters).iter().collect();
    finder.random.shuffle(&mut clusters);
    let (mut flow, mut is_taken) = (Flow::new(graph), vec![false; network.vertex_count()]);
    for &Cluster { vertices, level, .. } in clusters {
        let first = domain.clusters.place(vertices[0]);
        let places = first..first + vertices.len() as u32;
        flow.bar(domain.barred(vertices[0], level).map(|vertex| domain.clusters.place(vertex)));
        let mut members: Vec<u32> =
            places.clone().filter(|&own| graph.highest[own as usize] > level).collect();
        finder.random.shuffle(&mut members);
        let (mut sets, mut deficits) = (Vec::new(), 0.0);
        for member in members {
            let is_sink = |own: u32| places.contains(&own) || is_taken[own as usize];
            let (deficit, set) =
                flow.isolate(&[member], level, TINY, is_sink).unwrap_or((0.0, vec![member]));
            set.iter().for_each(|&own| is_taken[own as usize] = true);
            deficits += deficit;
            sets.push(set);
        }
        for own in sets.iter_mut().flatten() {
            is_taken[*own as usize] = false;
            *own = domain.clusters.order()[*own as usize];
        }
        let steps = MEMBER_STEPS * sets.len() + vertices.len() / MEMBER_STEPS;
        if deficits > 1.0 + network.context.tuning.least_violation {
            sets.sort_unstable();
            finder.propose(Witness::Moats { level, sets });
        }
        if !finder.spend(std::mem::take(&mut flow.steps) + steps)? {
            break;
        }
    }
    Ok(())
}
