//! To which anchors the component of each vertex can belong, within a domain.

use stackmst_graph::Level;

use super::Anchors;
use crate::relax::Domain;

/// The clusters of one level, single vertices too, numbered from 0.
pub(super) struct Members {
    /// By vertex.
    pub(super) cluster: Vec<u32>,
    /// By cluster, the anchors to which its component can belong.
    pub(super) possible: Vec<Anchors>,
    /// By cluster, whether it holds an anchor, so that its component belongs to one for sure.
    pub(super) is_anchored: Vec<bool>,
}

impl Members {
    /// A component belongs to the first anchor in it. So that anchor is the first of its own cluster,
    /// comes after no anchor of any cluster in the component, and is apart from none of them.
    pub(super) fn new(domain: &Domain, level: Level, anchors: &[u32]) -> Members {
        let (mut cluster, mut count) = (domain.clusters.below(level + 1), 0);
        for vertex in 0..cluster.len() {
            let name = cluster[vertex] as usize;
            cluster[vertex] = if name == vertex { count } else { cluster[name] };
            count += u32::from(name == vertex);
        }
        let mut possible: Vec<Anchors> = vec![0; count as usize];
        let mut is_anchored = vec![false; count as usize];
        for (position, &anchor) in anchors.iter().enumerate() {
            let own = cluster[anchor as usize] as usize;
            if is_anchored[own] {
                continue;
            }
            for (possible, _) in possible.iter_mut().zip(&is_anchored).filter(|own| !own.1) {
                *possible |= 1 << position;
            }
            for vertex in domain.barred(anchor, level) {
                possible[cluster[vertex as usize] as usize] &= !(1 << position);
            }
            // A domain in which a cluster is apart from itself is empty, so this loses nothing.
            possible[own] |= 1 << position;
            is_anchored[own] = true;
        }
        Members { cluster, possible, is_anchored }
    }

    pub(super) fn of_vertex(&self, vertex: u32) -> Anchors {
        self.possible[self.cluster[vertex as usize] as usize]
    }

    pub(super) fn of_edge(&self, [a, b]: [u32; 2]) -> Anchors {
        self.of_vertex(a) & self.of_vertex(b)
    }
}
