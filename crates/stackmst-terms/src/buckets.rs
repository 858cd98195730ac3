//! Plans from elimination orders.
//!
//! Each subterm waits in the bucket of the first of its vertices to be eliminated. When that
//! vertex's turn comes, its bucket is joined into one subterm, which moves on to the next bucket.

use smallvec::SmallVec;

use crate::{Plan, Step};

const NONE: u32 = u32::MAX;
/// Up to this many subterms of a bucket are paired greedily, which takes cubic time.
const GREEDY_BUCKET: usize = 12;

/// A subterm, with the ranks of its live vertices in falling order.
struct Piece {
    node: u32,
    ranks: SmallVec<[u32; 4]>,
}

impl Plan {
    /// The plan that eliminates the vertices in this order, in O(w) time per edge. Its width is at
    /// most that of the order, if every vertex has at least two edges.
    ///
    /// Returns `None` if there is no edge, an edge is a loop, or the order is no permutation of
    /// `0..n` that holds all ends.
    pub fn from_order(edges: &[[u32; 2]], order: &[u32]) -> Option<Plan> {
        let mut rank = vec![NONE; order.len()];
        for (place, &vertex) in (0..).zip(order) {
            *rank.get_mut(vertex as usize).filter(|slot| **slot == NONE)? = place;
        }
        let mut tree = Tree { leaves: edges.len() as u32, joins: Vec::with_capacity(edges.len()) };
        // Linked lists of nodes. Edges are linked by their number, and the result of a bucket by
        // the bucket's number after those.
        let mut heads = vec![NONE; order.len()];
        let mut next = vec![NONE; edges.len() + order.len()];
        for (edge, &[u, v]) in edges.iter().enumerate() {
            let first = *rank.get(u as usize)?.min(rank.get(v as usize)?);
            next[edge] = std::mem::replace(&mut heads[first as usize], edge as u32);
        }
        let mut results: Vec<Piece> = Vec::with_capacity(order.len());
        let (mut bucket, mut finished) = (Vec::new(), None);
        for turn in 0..order.len() {
            let mut link = heads[turn] as usize;
            while link != NONE as usize {
                bucket.push(match edges.get(link) {
                    Some(ends) => {
                        let [a, b] = ends.map(|end| rank[end as usize]);
                        Piece {
                            node: link as u32,
                            ranks: SmallVec::from_slice(&[a.max(b), a.min(b)]),
                        }
                    }
                    None => {
                        let result = &mut results[link - edges.len()];
                        Piece { node: result.node, ranks: std::mem::take(&mut result.ranks) }
                    }
                });
                link = next[link] as usize;
            }
            let Some(mut piece) = tree.join_all(&mut bucket) else { continue };
            piece.ranks.pop();
            if let Some(&later) = piece.ranks.last() {
                let link = edges.len() + results.len();
                next[link] = std::mem::replace(&mut heads[later as usize], link as u32);
                results.push(piece);
            } else {
                finished = Some(finished.map_or(piece.node, |other| tree.link(other, piece.node)));
            }
        }
        Plan::from_joins(edges, &tree.joins, finished?)
    }

    /// The plan of a binary tree given by its joins. Nodes `0..edges.len()` are the edges, and
    /// node `edges.len() + i` joins the two nodes `joins[i]`.
    ///
    /// Returns `None` unless the tree under `root` holds every edge once.
    pub fn from_joins(edges: &[[u32; 2]], joins: &[[u32; 2]], root: u32) -> Option<Plan> {
        let mut pending = vec![Some(root)];
        let steps = std::iter::from_fn(|| {
            while pending.len() <= 2 * edges.len() {
                let Some(node) = pending.pop()? else { return Some(Step::Join) };
                match (node as usize).checked_sub(edges.len()).and_then(|join| joins.get(join)) {
                    Some(&[left, right]) => pending.extend([None, Some(right), Some(left)]),
                    None => return Some(Step::Edge(node)),
                }
            }
            None
        });
        Plan::from_steps(edges, steps)
    }
}

struct Tree {
    leaves: u32,
    joins: Vec<[u32; 2]>,
}

impl Tree {
    fn link(&mut self, left: u32, right: u32) -> u32 {
        self.joins.push([left, right]);
        self.leaves + self.joins.len() as u32 - 1
    }

    fn absorb(&mut self, into: &mut Piece, other: &Piece) {
        // The larger subterm is the later one, and goes left so that few tables wait at a time.
        into.node = self.link(into.node.max(other.node), into.node.min(other.node));
        for &rank in &other.ranks {
            let at = into.ranks.iter().take_while(|&&own| own > rank).count();
            if into.ranks.get(at) != Some(&rank) {
                into.ranks.insert(at, rank);
            }
        }
    }

    /// Empties the bucket into one subterm, the smallest joint boundary first.
    fn join_all(&mut self, bucket: &mut Vec<Piece>) -> Option<Piece> {
        if bucket.len() > GREEDY_BUCKET {
            // Alike pieces are joined in the order in which they came, and the list has the last first.
            bucket.reverse();
            bucket.sort_by(|a, b| (b.ranks.len(), &b.ranks).cmp(&(a.ranks.len(), &a.ranks)));
            bucket.dedup_by(|later, kept| {
                let same = later.ranks == kept.ranks;
                if same {
                    self.absorb(kept, later);
                }
                same
            });
        }
        while bucket.len() > 1 {
            let (mut best, mut pair) = ((usize::MAX, 0), (bucket.len() - 2, bucket.len() - 1));
            let from =
                if bucket.len() == 2 { 2 } else { bucket.len().saturating_sub(GREEDY_BUCKET) };
            for second in from + 1..bucket.len() {
                for first in from..second {
                    let (a, b) = (&bucket[first].ranks, &bucket[second].ranks);
                    let shared = a.iter().filter(|rank| b.contains(rank)).count();
                    let score = (a.len() + b.len() - shared, a.len() + b.len());
                    if score < best {
                        (best, pair) = (score, (first, second));
                    }
                }
            }
            let second = bucket.swap_remove(pair.1);
            self.absorb(&mut bucket[pair.0], &second);
        }
        bucket.pop()
    }
}
