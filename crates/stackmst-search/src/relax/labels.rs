//! Numbers on a few vertices, at a cost that does not grow with the game.

use rustc_hash::FxHashMap;

/// Clearing this many places of an array takes about as long as hashing takes for one vertex.
const PLACES_PER_LABEL: usize = 256;
const NONE: u32 = u32::MAX;

pub(crate) enum Labels {
    Dense(Vec<u32>),
    Sparse(FxHashMap<u32, u32>),
}

impl Labels {
    /// No labels yet. About `expected` of the vertices will get one.
    pub(crate) fn new(vertex_count: usize, expected: usize) -> Labels {
        if vertex_count <= PLACES_PER_LABEL * expected {
            Labels::Dense(vec![NONE; vertex_count])
        } else {
            Labels::Sparse(FxHashMap::with_capacity_and_hasher(expected, Default::default()))
        }
    }

    #[inline]
    pub(crate) fn get(&self, vertex: u32) -> Option<u32> {
        match self {
            Labels::Dense(labels) => Some(labels[vertex as usize]).filter(|&label| label != NONE),
            Labels::Sparse(labels) => labels.get(&vertex).copied(),
        }
    }

    /// Returns whether the vertex had no label.
    #[inline]
    pub(crate) fn set(&mut self, vertex: u32, label: u32) -> bool {
        match self {
            Labels::Dense(labels) => std::mem::replace(&mut labels[vertex as usize], label) == NONE,
            Labels::Sparse(labels) => labels.insert(vertex, label).is_none(),
        }
    }
}
