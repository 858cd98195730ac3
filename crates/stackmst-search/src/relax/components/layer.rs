//! What the solver keeps of one level between its runs.

use std::sync::Arc;

use stackmst_graph::Level;
use stackmst_proof::{ComponentRows, ComponentSet, Components};

use super::cut::{ComponentCut, weight_unit};
use super::{LANES, Lanes};
use crate::relax::{Domain, Network};

/// The columns and rows of one vertex, for one band.
#[derive(Clone, Copy, Default)]
pub(super) struct VertexBand {
    /// The shares t and z.
    pub(super) top: Lanes,
    pub(super) member: Lanes,
    /// The multipliers of the set rows of this vertex alone.
    pub(super) multipliers: Lanes,
}

/// The columns and rows of one edge, for one band.
#[derive(Clone, Copy, Default)]
pub(super) struct EdgeBand {
    pub(super) edge: u32,
    pub(super) band: u32,
    /// The shares y of its two arcs.
    pub(super) shares: [Lanes; 2],
    /// The multipliers of the edge rows at the heads of those arcs.
    pub(super) multipliers: [Lanes; 2],
}

/// A set row that a separator has found.
#[derive(Clone)]
pub(super) struct SetRow {
    /// The position of its anchor.
    pub(super) anchor: usize,
    pub(super) set: Arc<ComponentSet>,
    pub(super) multiplier: f32,
    /// The runs since it last had a multiplier.
    pub(super) age: u8,
}

/// The shares and the multipliers of one level. Multipliers are in spreads.
#[derive(Clone)]
pub(super) struct Solution {
    /// By vertex, then by band.
    pub(super) vertices: Vec<VertexBand>,
    /// Those with a share or a multiplier, by edge and band.
    pub(super) edges: Vec<EdgeBand>,
    /// The multipliers of the top rows, by band.
    pub(super) tops: Vec<Lanes>,
    pub(super) sets: Vec<SetRow>,
}

/// One level's solution, and the cut that its multipliers give.
#[derive(Clone)]
pub(crate) struct Layer {
    pub(super) solution: Solution,
    pub(crate) cut: Arc<ComponentCut>,
}

impl Layer {
    /// Starts with each cluster in a component of its own, and no multipliers.
    pub(super) fn new(
        network: &Network<'_>,
        domain: &Domain,
        level: Level,
        anchors: Vec<u32>,
    ) -> Layer {
        let bands = anchors.len().div_ceil(LANES);
        let mut vertices = vec![VertexBand::default(); network.vertex_count() * bands];
        for (position, &anchor) in anchors.iter().enumerate() {
            for &vertex in domain.clusters.around(anchor, level) {
                vertices[vertex as usize * bands + position / LANES].member[position % LANES] = 1.0;
            }
        }
        let tops = vec![Lanes::default(); bands];
        let solution = Solution { vertices, edges: Vec::new(), tops, sets: Vec::new() };
        Layer::of(network, domain, level, anchors, solution)
    }

    /// Rounds the multipliers to weights, and builds their cut.
    pub(super) fn of(
        network: &Network<'_>,
        domain: &Domain,
        level: Level,
        anchors: Vec<u32>,
        solution: Solution,
    ) -> Layer {
        let per_spread = weights_per_spread(network);
        // Any weights give a valid cut, so the conversion may saturate.
        let weight = |multiplier: f32| (multiplier * per_spread + 0.5) as u32;
        let weighted = |lanes: Lanes, band: usize| {
            (band * LANES..)
                .zip(lanes)
                .map(|(anchor, own)| (anchor, weight(own)))
                .filter(|&(_, weight)| weight > 0)
        };
        let mut rows = vec![ComponentRows::default(); anchors.len()];
        for (rows, &top) in rows.iter_mut().zip(solution.tops.as_flattened()) {
            rows.top = weight(top);
        }
        for (vertex, bands) in (0..).zip(solution.vertices.chunks(solution.tops.len())) {
            for (band, own) in bands.iter().enumerate() {
                weighted(own.multipliers, band)
                    .for_each(|(anchor, weight)| rows[anchor].vertices.push((vertex, weight)));
            }
        }
        for own in &solution.edges {
            for (arc, multipliers) in (2 * own.edge..).zip(own.multipliers) {
                weighted(multipliers, own.band as usize)
                    .for_each(|(anchor, weight)| rows[anchor].edges.push((arc, weight)));
            }
        }
        for set in solution.sets.iter().filter(|set| weight(set.multiplier) > 0) {
            rows[set.anchor].sets.push((Arc::clone(&set.set), weight(set.multiplier)));
        }
        let witness = Components::new(level, anchors, rows);
        Layer { solution, cut: Arc::new(ComponentCut::new(network, domain, witness)) }
    }

    /// The same layer, with the cut that its weights give in a domain that knows more pairs.
    pub(crate) fn within(&self, network: &Network<'_>, domain: &Domain) -> Layer {
        let witness = Components::clone(&self.cut.witness);
        let cut = Arc::new(ComponentCut::new(network, domain, witness));
        Layer { solution: self.solution.clone(), cut }
    }

    pub(crate) fn anchors(&self) -> &[u32] {
        &self.cut.witness.anchors
    }

    /// The share z of a vertex for each anchor.
    pub(crate) fn memberships(&self, vertex: u32) -> impl Iterator<Item = f32> {
        let bands = self.solution.tops.len();
        let own = &self.solution.vertices[vertex as usize * bands..][..bands];
        own.iter().flat_map(|band| band.member)
    }

    pub(crate) fn bytes(&self) -> usize {
        let Solution { vertices, edges, sets, .. } = &self.solution;
        size_of_val(&vertices[..])
            + size_of_val(&edges[..])
            + size_of_val(&sets[..])
            + self.cut.bytes()
    }
}

/// The weight that stands for a multiplier of one spread.
pub(super) fn weights_per_spread(network: &Network<'_>) -> f32 {
    (1.0 / network.to_spreads(weight_unit(network))) as f32
}
