//! How a part connects its boundary.
//!
//! Each edge has a *rank*, and the follower takes edges by rising rank. Which boundary vertices a
//! part joins up to each rank is summed up in a spanning tree of the boundary, made of *links*.
//!
//! A cycle may pass through a part several times. The vertices where it enters or leaves are an
//! *even set*. Within the part it then takes paths that pair up the set, and the least rank at which
//! such paths exist is the *rank of the set*. It is the highest among the links that have an odd
//! share of the set on each side.

use smallvec::{SmallVec, smallvec};

/// The most vertices in a join. They are numbered from 0.
pub(crate) const MOST_VERTICES: usize = 16;

pub(crate) type Rank = u32;

/// A set of vertices, one bit each. XOR adds two sets: it keeps what is in just one.
pub(crate) type Set = u16;

/// A new number for each vertex.
pub(crate) type Places = [u8; MOST_VERTICES];

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    pub(crate) rank: Rank,
    pub(crate) ends: [u8; 2],
}

/// Links by rising rank, without a cycle.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct LinkTree(pub(crate) SmallVec<[Link; 7]>);

impl LinkTree {
    /// The memory of the largest tree, beyond its own size.
    pub(crate) const HEAP_BYTES: usize = MOST_VERTICES * size_of::<Link>();

    pub(crate) fn of_edge(rank: Rank) -> LinkTree {
        LinkTree(smallvec![Link { rank, ends: [0, 1] }])
    }

    pub(crate) fn moved(&self, places: &Places) -> LinkTree {
        let moved =
            |link: &Link| Link { ends: link.ends.map(|end| places[usize::from(end)]), ..*link };
        LinkTree(self.0.iter().map(moved).collect())
    }

    /// The links of two trees by rising rank, each with the number of its tree.
    #[inline]
    pub(crate) fn merged(trees: [&LinkTree; 2]) -> impl Iterator<Item = (usize, Link)> {
        let mut rests = trees.map(|tree| &tree.0[..]);
        std::iter::from_fn(move || {
            let side = match rests {
                [[first, ..], [second, ..]] => usize::from(second.rank < first.rank),
                [first, _] => usize::from(first.is_empty()),
            };
            Some((side, *rests[side].split_off_first()?))
        })
    }

    /// The tree of two trees together, on the first `kept` vertices.
    pub(crate) fn joined(trees: [&LinkTree; 2], kept: usize) -> LinkTree {
        let mut kruskal = Kruskal::new(kept);
        LinkTree::merged(trees).for_each(|(_, link)| _ = kruskal.add(link));
        kruskal.tree
    }
}

/// Kruskal's algorithm on the vertices of a join.
pub(crate) struct Kruskal {
    /// The lowest vertex of each vertex's component.
    pub(crate) lowest: [u8; MOST_VERTICES],
    /// Links that join the first `kept` vertices at the same ranks as all the links so far.
    pub(crate) tree: LinkTree,
    kept: usize,
}

impl Kruskal {
    #[inline]
    pub(crate) fn new(kept: usize) -> Kruskal {
        Kruskal {
            lowest: std::array::from_fn(|vertex| vertex as u8),
            tree: LinkTree::default(),
            kept,
        }
    }

    /// Takes the next link by rising rank. Returns whether it joins two components.
    #[inline]
    pub(crate) fn add(&mut self, link: Link) -> bool {
        let [a, b] = link.ends.map(|end| self.lowest[usize::from(end)]);
        let (low, high) = (a.min(b), a.max(b));
        self.lowest = self.lowest.map(|lowest| if lowest == high { low } else { lowest });
        // The kept vertices come first, so a component has one exactly if its lowest vertex is one.
        if low < high && usize::from(high) < self.kept {
            self.tree.0.push(Link { rank: link.rank, ends: [low, high] });
        }
        low < high
    }
}

/// The ranks of the even sets of a tree. A set is written without vertex 0, which it holds if that
/// makes it even.
pub(crate) struct EvenSets {
    links: usize,
    ranks: [Rank; MOST_VERTICES],
    /// The links on the path from each vertex to vertex 0, one bit each. An even set uses the links
    /// that are on the paths of an odd number of its vertices.
    paths: [u16; MOST_VERTICES],
}

impl EvenSets {
    /// `tree` is that of an edge or comes from [`Kruskal`]: each vertex but 0 is the second end of
    /// one link, whose first end is lower.
    #[inline]
    pub(crate) fn of(tree: &LinkTree) -> EvenSets {
        let (mut ranks, mut paths, mut parents) =
            ([0; MOST_VERTICES], [0; MOST_VERTICES], [0; MOST_VERTICES]);
        for (at, &Link { rank, ends: [low, high] }) in tree.0.iter().enumerate() {
            ranks[at] = rank;
            (paths[usize::from(high)], parents[usize::from(high)]) = (1 << at, low);
        }
        for vertex in 1..=tree.0.len() {
            paths[vertex] ^= paths[usize::from(parents[vertex])];
        }
        EvenSets { links: tree.0.len(), ranks, paths }
    }

    /// The rank of a set that is not empty.
    #[inline]
    pub(crate) fn rank(&self, set: Set) -> Rank {
        let members = (1..=self.links).filter(|vertex| set >> vertex & 1 == 1);
        self.highest(members.fold(0, |used, vertex| used ^ self.paths[vertex]))
    }

    #[inline]
    fn highest(&self, links: u16) -> Rank {
        self.ranks[links.ilog2() as usize]
    }

    /// Every set that is not empty, with its rank. The order is a Gray code: each set differs from
    /// the one before in one vertex.
    #[inline]
    pub(crate) fn all(&self) -> impl Iterator<Item = (Set, Rank)> {
        let (mut set, mut used) = (0, 0);
        (1..1u32 << self.links).map(move |step| {
            let vertex = 1 + step.trailing_zeros() as usize;
            (set, used) = (set ^ 1 << vertex, used ^ self.paths[vertex]);
            (set, self.highest(used))
        })
    }
}
