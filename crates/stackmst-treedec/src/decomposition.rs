//! The tree decomposition type, and its way to and from elimination orders.

use crate::Graph;

pub(crate) const NONE: u32 = u32::MAX;

/// Bags of vertices, joined by the edges of a tree.
///
/// Any bags and edges can be stored. [`TreeDecomposition::validate`] says whether they decompose a
/// given graph.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TreeDecomposition {
    ends: Vec<usize>,
    vertices: Vec<u32>,
    edges: Vec<[u32; 2]>,
}

impl TreeDecomposition {
    /// Stores bags, which are numbered from 0, and the tree edges between them. A vertex that is
    /// listed twice in a bag counts once.
    pub fn new<B: AsRef<[u32]>>(
        bags: impl IntoIterator<Item = B>,
        edges: impl IntoIterator<Item = [u32; 2]>,
    ) -> TreeDecomposition {
        let mut built = TreeDecomposition::default();
        let mut buffer = Vec::new();
        for bag in bags {
            bag.as_ref().clone_into(&mut buffer);
            built.push_bag(&mut buffer);
        }
        built.edges.extend(edges);
        built
    }

    fn push_bag(&mut self, bag: &mut Vec<u32>) -> u32 {
        bag.sort_unstable();
        bag.dedup();
        self.vertices.append(bag);
        self.ends.push(self.vertices.len());
        self.ends.len() as u32 - 1
    }

    /// The decomposition that comes from eliminating vertices in this order, in O(m + nw log w)
    /// time for width w. Vertices that the order leaves out share one bag.
    ///
    /// Returns `None` if the order repeats a vertex or names one that the graph lacks.
    pub fn from_order(graph: &Graph, order: &[u32]) -> Option<TreeDecomposition> {
        let rest = order.len();
        let mut rank = vec![rest as u32; graph.vertex_count()];
        for (turn, &vertex) in (0..).zip(order) {
            *rank.get_mut(vertex as usize).filter(|slot| **slot == rest as u32)? = turn;
        }
        let mut built = TreeDecomposition::default();
        // A bag waits, in a linked list, for the turn of the next of its vertices.
        let (mut heads, mut next) = (vec![NONE; rest + 1], Vec::new());
        let mut seen = vec![NONE; rank.len()];
        let (mut bag, mut children) = (Vec::new(), Vec::new());
        for turn in 0..rest as u32 + 1 {
            children.clear();
            let mut link = heads[turn as usize];
            while link != NONE {
                children.push(link);
                link = next[link as usize];
            }
            let is_left = |vertex: &u32| rank[*vertex as usize] >= turn;
            bag.clear();
            if let Some(&vertex) = order.get(turn as usize) {
                let below = children.iter().flat_map(|&child| built.bag(child as usize));
                let all = below.chain(graph.neighbors(vertex)).copied().chain([vertex]);
                let is_new = |&v: &u32| std::mem::replace(&mut seen[v as usize], turn) != turn;
                bag.extend(all.filter(is_left).filter(is_new));
            } else {
                bag.extend((0..rank.len() as u32).filter(is_left));
                if bag.is_empty() && children.is_empty() {
                    break;
                }
            }
            let later = bag.iter().map(|&v| rank[v as usize]).filter(|&r| r > turn).min();
            // A child that holds the whole bag stands in for it.
            let covers = |&child: &u32| {
                built.bag(child as usize).iter().filter(|v| is_left(v)).count() == bag.len()
            };
            let own = children.iter().copied().find(covers).unwrap_or_else(|| {
                next.push(NONE);
                built.push_bag(&mut bag)
            });
            built.edges.extend(children.iter().filter(|&&c| c != own).map(|&child| [child, own]));
            let head = &mut heads[later.map_or(rest, |later| later as usize)];
            next[own as usize] = std::mem::replace(head, own);
        }
        Some(built)
    }

    /// The number of bags.
    pub fn bag_count(&self) -> usize {
        self.ends.len()
    }

    /// The vertices of a bag, in rising order. Panics if there is no such bag.
    pub fn bag(&self, bag: usize) -> &[u32] {
        &self.vertices[bag.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[bag]]
    }

    /// All bags in order.
    pub fn bags(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        (0..self.bag_count()).map(|bag| self.bag(bag))
    }

    /// The edges of the tree, as pairs of bag numbers.
    pub fn tree_edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The size of the largest bag less one, or 0 if there is no vertex.
    pub fn width(&self) -> usize {
        self.bags().map(<[u32]>::len).max().unwrap_or(0).saturating_sub(1)
    }

    /// An order of all of `0..vertex_count`, in linear time. If this is a valid decomposition of a
    /// graph, eliminating in that order gives no greater width.
    pub fn elimination_order(&self, vertex_count: usize) -> Vec<u32> {
        let mut placed = vec![false; vertex_count];
        let mut order = Vec::with_capacity(vertex_count);
        let from_root = self.top_down(&self.tree()).into_iter().map(|[bag, _]| bag as usize);
        let listed = from_root.flat_map(|bag| self.bag(bag).iter().rev()).copied();
        for vertex in listed.chain(0..vertex_count as u32) {
            if placed.get_mut(vertex as usize).is_some_and(|slot| !std::mem::replace(slot, true)) {
                order.push(vertex);
            }
        }
        order.reverse();
        order
    }

    /// The graph on the bags, without edges to bags that do not exist.
    pub(crate) fn tree(&self) -> Graph {
        let exists = |edge: &[u32; 2]| edge.iter().all(|&bag| (bag as usize) < self.bag_count());
        Graph::new(self.bag_count(), self.edges.iter().copied().filter(exists))
    }

    /// The bags that the last one reaches, breadth first, each with its parent.
    pub(crate) fn top_down(&self, tree: &Graph) -> Vec<[u32; 2]> {
        let Some(root) = self.bag_count().checked_sub(1) else { return Vec::new() };
        let (mut found, mut seen) = (vec![[root as u32, NONE]], vec![false; root + 1]);
        seen[root] = true;
        let mut done = 0;
        while let Some(&[bag, _]) = found.get(done) {
            let is_new = |&&child: &&u32| !std::mem::replace(&mut seen[child as usize], true);
            found.extend(tree.neighbors(bag).iter().filter(is_new).map(|&child| [child, bag]));
            done += 1;
        }
        found
    }
}
