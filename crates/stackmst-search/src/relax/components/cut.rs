//! The cut of one level, in exact arithmetic.
//!
//! Write each top, edge and set row as "something ≥ 0", and add them up with any weights of 0 or more.
//! The sum is at least 0 for every tree, and it gives each column y, t and z a *worth*. An arc of the
//! tree up to the level is in one component, a vertex without such an arc is the top of one, and a
//! cluster lies in one. So count for each of them the highest worth over the anchors that are
//! possible there, or 0 if that is higher. Only a cluster with an anchor cannot take the 0, which
//! stands for a component without one. The sum only rises, and has only the tree's own columns left.

use std::sync::Arc;

use stackmst_graph::Level;
use stackmst_proof::{ComponentRows, Components};

use super::members::Members;
use super::sets::{Places, Way};
use crate::relax::network::ArcId;
use crate::relax::{Domain, Network};

/// A weight counts in parts of a spread, with this many binary places. A layer has some thousand
/// weights, and their rounding then adds up to about a ten-thousandth of a spread.
const WEIGHT_PLACES: u32 = 20;

/// What a weight of 1 is in fixed point.
pub(super) fn weight_unit(network: &Network<'_>) -> i128 {
    (network.to_fixed(1.0) >> WEIGHT_PLACES).max(1)
}

/// The worths of the tree's arcs up to the level, of all other vertices as tops, and of the clusters
/// add up to 0 or more.
pub(crate) struct ComponentCut {
    pub(crate) witness: Arc<Components>,
    /// In fixed point.
    pub(crate) multiplier: i128,
    /// By arc. It is 0 for those that the domain rules out.
    pub(super) arcs: Vec<i64>,
    /// By vertex.
    pub(super) tops: Vec<i64>,
    /// The left side for a tree without any arc up to the level.
    pub(super) constant: i64,
}

impl ComponentCut {
    pub(super) fn new(network: &Network<'_>, domain: &Domain, witness: Components) -> ComponentCut {
        let (level, count) = (witness.level, network.vertex_count());
        let members = Members::new(domain, level, &witness.anchors);
        let possible = |arc: ArcId| (arc, members.of_edge(network.ends[arc as usize / 2]));
        let is_live = |&arc: &ArcId| domain.windows[arc as usize].low <= level;
        let mut live: Vec<_> =
            (0..domain.windows.len() as u32).filter(is_live).map(possible).collect();
        let (mut arcs, mut tops) = (vec![0; domain.windows.len()], vec![0; count]);
        let none = |&is_anchored: &bool| if is_anchored { i64::MIN } else { 0 };
        let mut clusters: Vec<i64> = members.is_anchored.iter().map(none).collect();
        let (mut worths, mut places) = (Worths::default(), Places::new(network, &members));
        for (position, (rows, &anchor)) in witness.rows.iter().zip(&witness.anchors).enumerate() {
            worths.add_up(network, &members, &mut places, rows, anchor);
            let has = |anchors: u32| anchors >> position & 1 == 1;
            live.retain(|own| own.1 >> position != 0);
            for &(arc, _) in live.iter().filter(|own| has(own.1)) {
                let worth = worths.entries[network.head(arc) as usize] + worths.arcs[arc as usize];
                arcs[arc as usize] = worth.max(arcs[arc as usize]);
            }
            for vertex in (0..count).filter(|&vertex| has(members.of_vertex(vertex as u32))) {
                let worth = worths.entries[vertex] + worths.tops[vertex] - i64::from(rows.top);
                tops[vertex] = worth.max(tops[vertex]);
            }
            for cluster in (0..clusters.len()).filter(|&cluster| has(members.possible[cluster])) {
                clusters[cluster] = clusters[cluster].max(worths.clusters[cluster]);
            }
        }
        let constant = clusters.iter().chain(&tops).sum();
        let (witness, multiplier) = (Arc::new(witness), weight_unit(network));
        ComponentCut { witness, multiplier, arcs, tops, constant }
    }

    pub(crate) fn level(&self) -> Level {
        self.witness.level
    }

    /// What an arc adds to the left side, if it is in the tree at the level or below.
    #[inline]
    pub(super) fn term(&self, network: &Network<'_>, arc: ArcId) -> i64 {
        self.arcs[arc as usize] - self.tops[network.head(arc) as usize]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.arcs[..]) + size_of_val(&self.tops[..]) + self.witness.bytes()
    }
}

/// The worths of one anchor's columns.
#[derive(Default)]
struct Worths {
    /// By vertex, the weight of its own set row. That counts for it as a top, and for each arc into it.
    entries: Vec<i64>,
    /// What the other rows add, but for the top row.
    tops: Vec<i64>,
    arcs: Vec<i64>,
    clusters: Vec<i64>,
}

impl Worths {
    fn add_up(
        &mut self,
        network: &Network<'_>,
        members: &Members,
        places: &mut Places<'_>,
        rows: &ComponentRows,
        anchor: u32,
    ) {
        let (Worths { entries, tops, arcs, clusters }, count) = (self, network.vertex_count());
        let sizes = [count, count, 2 * network.ends.len(), members.possible.len()];
        for (worths, size) in [&mut *entries, tops, arcs, clusters].into_iter().zip(sizes) {
            worths.clear();
            worths.resize(size, 0);
        }
        let cluster = |vertex: u32| members.cluster[vertex as usize] as usize;
        clusters[cluster(anchor)] += i64::from(rows.top);
        for &(arc, weight) in &rows.edges {
            clusters[cluster(network.head(arc))] += i64::from(weight);
            [arc, arc ^ 1].iter().for_each(|&arc| arcs[arc as usize] -= i64::from(weight));
        }
        for &(vertex, weight) in &rows.vertices {
            clusters[cluster(vertex)] -= i64::from(weight);
            entries[vertex as usize] += i64::from(weight);
        }
        for (set, weight) in &rows.sets {
            let weight = i64::from(*weight);
            clusters[cluster(set.vertices[0])] -= weight;
            places.ways_in(set, anchor, |way| match way {
                Way::Top(vertex) => tops[vertex as usize] += weight,
                Way::Arc(arc) => arcs[arc as usize] += weight,
                Way::Gate(vertex) => clusters[cluster(vertex)] += weight,
            });
        }
    }
}
