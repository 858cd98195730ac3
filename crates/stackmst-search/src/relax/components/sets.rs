//! The columns on the left side of a set row.

use stackmst_proof::ComponentSet;

use super::members::Members;
use crate::relax::Network;
use crate::relax::network::ArcId;

/// A column of a set row: t of a vertex, y of an arc, or z of a vertex.
#[derive(Clone, Copy)]
pub(super) enum Way {
    Top(u32),
    Arc(ArcId),
    Gate(u32),
}

/// Where each vertex is, as one set sees it.
pub(super) struct Places<'a> {
    network: &'a Network<'a>,
    members: &'a Members,
    /// By vertex.
    is_inside: Vec<bool>,
    /// By cluster.
    is_gate: Vec<bool>,
}

impl<'a> Places<'a> {
    pub(super) fn new(network: &'a Network<'a>, members: &'a Members) -> Places<'a> {
        let is_inside = vec![false; network.vertex_count()];
        Places { network, members, is_inside, is_gate: vec![false; members.possible.len()] }
    }

    /// Visits the columns of which one is 1 if the set's first vertex is in the anchor's component.
    ///
    /// That component holds the path to the vertex from its top, and that from the partner. Either
    /// it also holds a gate, or the path touches none. Then the first path starts in the set or
    /// enters it, and the second has an edge that leaves it.
    #[inline]
    pub(super) fn ways_in(&mut self, set: &ComponentSet, anchor: u32, mut visit: impl FnMut(Way)) {
        let (network, cluster) =
            (self.network, |vertex: u32| self.members.cluster[vertex as usize] as usize);
        for &vertex in &set.vertices {
            assert!(!self.is_inside[vertex as usize], "bug: a set lists a vertex twice");
            self.is_inside[vertex as usize] = true;
        }
        let is_partner = |partner: u32| {
            !self.is_inside[partner as usize]
                && [set.vertices[0], anchor].map(cluster).contains(&cluster(partner))
        };
        assert!(set.partner.is_none_or(is_partner), "bug: no path need lead to this partner");
        for &gate in &set.gates {
            self.is_gate[cluster(gate)] = true;
            visit(Way::Gate(gate));
        }
        for &head in set.vertices.iter().filter(|&&head| !self.is_gate[cluster(head)]) {
            if set.partner.is_none() {
                visit(Way::Top(head));
            }
            for &arc in network.entering(head) {
                let tail = network.tail(arc);
                if !self.is_inside[tail as usize] && !self.is_gate[cluster(tail)] {
                    visit(Way::Arc(arc));
                    if set.partner.is_some() {
                        visit(Way::Arc(arc ^ 1));
                    }
                }
            }
        }
        set.vertices.iter().for_each(|&vertex| self.is_inside[vertex as usize] = false);
        set.gates.iter().for_each(|&gate| self.is_gate[cluster(gate)] = false);
    }
}
