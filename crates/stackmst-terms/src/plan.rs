//! The compiled form of a term: only its edges and joins.
//!
//! Labels, permutations and bare forgets are resolved once, here, and cost nothing when tables are
//! computed. Each subterm has its own live boundary: the vertices with edges both in it and outside.

/// One instruction of a plan in postfix notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Pushes the edge with this number.
    Edge(u32),
    /// Pops two subterms and pushes their join.
    Join,
}

/// A subterm of a [`Plan`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// The edge with this number.
    Edge(u32),
    /// The join of two earlier nodes, which also forgets the vertices that have no other edges.
    Join(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Entry {
    /// The first node of the subterm.
    first: u32,
    /// The edge of a leaf.
    edge: u32,
    boundary_end: u32,
}

/// A binary tree of joins over the edges of a graph. Nodes are numbered in postorder, so each
/// subterm is a range of nodes and the root is the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    entries: Vec<Entry>,
    boundaries: Vec<u32>,
    widest_join: usize,
}

impl Plan {
    /// Compiles `steps` over the graph with these `edges`, in O(w) time per step for width w.
    ///
    /// Returns `None` unless the steps leave exactly one subterm and use every edge once, and no
    /// edge is a loop.
    pub fn from_steps(edges: &[[u32; 2]], steps: impl IntoIterator<Item = Step>) -> Option<Plan> {
        let mut degree = vec![0u32; *edges.as_flattened().iter().max()? as usize + 1];
        edges.as_flattened().iter().for_each(|&end| degree[end as usize] += 1);
        let mut used = vec![false; edges.len()];
        let mut plan = Plan {
            entries: Vec::with_capacity(2 * edges.len()),
            boundaries: Vec::with_capacity(5 * edges.len()),
            widest_join: 2,
        };
        // The boundaries of the open subterms, each vertex with the number of its edges outside.
        let mut live: Vec<(u32, u32)> = Vec::new();
        let mut open: Vec<(usize, u32)> = Vec::new();
        for step in steps {
            let (start, first, edge) = match step {
                Step::Edge(edge) => {
                    let &[u, v] = edges.get(edge as usize)?;
                    if u == v || std::mem::replace(&mut used[edge as usize], true) {
                        return None;
                    }
                    live.extend([u.min(v), u.max(v)].map(|end| (end, degree[end as usize] - 1)));
                    (live.len() - 2, plan.entries.len() as u32, edge)
                }
                Step::Join => {
                    let ((middle, _), (start, first)) = (open.pop()?, open.pop()?);
                    let joint = merge(&mut live, start, middle, &degree);
                    plan.widest_join = plan.widest_join.max(joint);
                    (start, first, 0)
                }
            };
            open.push((start, first));
            plan.boundaries.extend(live[start..].iter().map(|&(vertex, _)| vertex));
            let boundary_end = u32::try_from(plan.boundaries.len()).ok()?;
            plan.entries.push(Entry { first, edge, boundary_end });
        }
        (open.len() == 1 && plan.entries.len() == 2 * edges.len() - 1).then_some(plan)
    }

    /// The plan in postfix notation.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        (0..self.node_count()).map(|node| match self.node(node) {
            Node::Edge(edge) => Step::Edge(edge),
            Node::Join(..) => Step::Join,
        })
    }

    /// The number of nodes: twice the number of edges, less one.
    pub fn node_count(&self) -> usize {
        self.entries.len()
    }

    /// The last node, whose subterm is the whole graph.
    pub fn root(&self) -> usize {
        self.entries.len() - 1
    }

    /// What a node is.
    #[inline]
    pub fn node(&self, node: usize) -> Node {
        let entry = self.entries[node];
        if entry.first as usize == node {
            Node::Edge(entry.edge)
        } else {
            Node::Join(self.first(node - 1) - 1, node - 1)
        }
    }

    /// The first node of the subterm that ends at `node`.
    #[inline]
    pub fn first(&self, node: usize) -> usize {
        self.entries[node].first as usize
    }

    /// The live vertices of a subterm, in rising order. A leaf keeps both its ends.
    #[inline]
    pub fn boundary(&self, node: usize) -> &[u32] {
        &self.boundaries[self.boundary_range(node)]
    }

    /// Where a node's boundary lies among all boundaries in a row. Callers can keep their own data
    /// on boundary vertices in one flat array this way.
    #[inline]
    pub fn boundary_range(&self, node: usize) -> std::ops::Range<usize> {
        let start = node.checked_sub(1).map_or(0, |before| self.entries[before].boundary_end);
        start as usize..self.entries[node].boundary_end as usize
    }

    /// The most vertices in one join, less one: the width of the tree decomposition behind the plan.
    pub fn width(&self) -> usize {
        self.widest_join - 1
    }
}

/// Replaces the boundaries `live[start..middle]` and `live[middle..]` with that of their join.
/// Returns the size of their union.
fn merge(live: &mut Vec<(u32, u32)>, start: usize, middle: usize, degree: &[u32]) -> usize {
    let end = live.len();
    let (mut left, mut right, mut joint) = (start, middle, 0);
    while left < middle || right < end {
        let a = if left < middle { live[left] } else { (u32::MAX, 0) };
        let b = if right < end { live[right] } else { (u32::MAX, 0) };
        let merged = if a.0 == b.0 { (a.0, a.1 + b.1 - degree[a.0 as usize]) } else { a.min(b) };
        left += usize::from(a.0 == merged.0);
        right += usize::from(b.0 == merged.0);
        joint += 1;
        if merged.1 > 0 {
            live.push(merged);
        }
    }
    live.copy_within(end.., start);
    live.truncate(live.len() - (end - start));
    joint
}
