//! Neighbour sets that change, with constant-time operations at hubs too.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// A longer list becomes a hash set, and a set of half this size a list again.
const LONGEST_LIST: usize = 48;

/// The neighbours of one vertex.
#[derive(Clone)]
pub(crate) enum Neighbors {
    Few(SmallVec<[u32; 4]>),
    Many(Box<FxHashSet<u32>>),
}

impl Neighbors {
    pub(crate) fn new(vertices: &[u32]) -> Neighbors {
        if vertices.len() <= LONGEST_LIST {
            Neighbors::Few(SmallVec::from_slice(vertices))
        } else {
            Neighbors::Many(Box::new(vertices.iter().copied().collect()))
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Neighbors::Few(list) => list.len(),
            Neighbors::Many(set) => set.len(),
        }
    }

    #[inline]
    pub(crate) fn contains(&self, vertex: u32) -> bool {
        match self {
            Neighbors::Few(list) => {
                list.iter().fold(false, |found, &other| found | (other == vertex))
            }
            Neighbors::Many(set) => set.contains(&vertex),
        }
    }

    /// The neighbours as a slice, unless this is a hub.
    #[inline]
    pub(crate) fn few(&self) -> Option<&[u32]> {
        match self {
            Neighbors::Few(list) => Some(list),
            Neighbors::Many(_) => None,
        }
    }

    pub(crate) fn into_list(self) -> SmallVec<[u32; 4]> {
        match self {
            Neighbors::Few(list) => list,
            Neighbors::Many(set) => {
                let mut list: SmallVec<[u32; 4]> = set.into_iter().collect();
                list.sort_unstable();
                list
            }
        }
    }

    /// Adds a vertex that is no neighbour yet.
    #[inline]
    pub(crate) fn insert(&mut self, vertex: u32) {
        match self {
            Neighbors::Few(list) => {
                list.push(vertex);
                if list.len() > LONGEST_LIST {
                    *self = Neighbors::new(list);
                }
            }
            Neighbors::Many(set) => drop(set.insert(vertex)),
        }
    }

    #[inline]
    pub(crate) fn remove(&mut self, vertex: u32) {
        match self {
            Neighbors::Few(list) => {
                if let Some(at) = list.iter().position(|&other| other == vertex) {
                    list.swap_remove(at);
                }
            }
            Neighbors::Many(set) => {
                set.remove(&vertex);
                if set.len() <= LONGEST_LIST / 2 {
                    *self = Neighbors::Few(self.clone().into_list());
                }
            }
        }
    }
}
