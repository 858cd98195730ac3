//! The validator. It shares no code with the algorithms that choose bags.

use std::fmt;

use crate::decomposition::NONE;
use crate::{Graph, TreeDecomposition};

/// Why a [`TreeDecomposition`] does not decompose a graph.
///
/// The fields count from 0. The message counts bags and vertices from 1, as PACE files do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// A tree edge ends at this bag, which does not exist.
    UnknownBag(u32),
    /// This tree edge closes a cycle.
    Cycle([u32; 2]),
    /// No path of tree edges joins these two bags.
    Disconnected([u32; 2]),
    /// A bag holds a vertex that the graph lacks.
    UnknownVertex {
        /// The bag.
        bag: u32,
        /// The vertex.
        vertex: u32,
    },
    /// No bag holds this vertex.
    UncoveredVertex(u32),
    /// No bag holds both ends of this edge.
    UncoveredEdge([u32; 2]),
    /// A vertex is in two bags but not in all bags between them.
    SplitVertex {
        /// The vertex.
        vertex: u32,
        /// The two bags.
        bags: [u32; 2],
    },
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let n = |index: u32| u64::from(index) + 1;
        match *self {
            Violation::UnknownBag(bag) => {
                write!(f, "a tree edge ends at bag {}, which does not exist", n(bag))
            }
            Violation::Cycle([a, b]) => {
                write!(f, "the tree edge between bags {} and {} closes a cycle", n(a), n(b))
            }
            Violation::Disconnected([a, b]) => {
                write!(f, "no path of tree edges joins bags {} and {}", n(a), n(b))
            }
            Violation::UnknownVertex { bag, vertex } => {
                write!(f, "bag {} holds vertex {}, which the graph lacks", n(bag), n(vertex))
            }
            Violation::UncoveredVertex(vertex) => write!(f, "no bag holds vertex {}", n(vertex)),
            Violation::UncoveredEdge([u, v]) => {
                write!(f, "no bag holds both ends of the edge {} {}", n(u), n(v))
            }
            Violation::SplitVertex { vertex, bags: [a, b] } => write!(
                f,
                "vertex {} is in bags {} and {} but not in all bags between them",
                n(vertex),
                n(a),
                n(b)
            ),
        }
    }
}

impl std::error::Error for Violation {}

impl TreeDecomposition {
    /// Checks that the bags form a tree, that they cover each vertex and edge of `graph`, and that
    /// the bags of each vertex are connected. Takes linear time, apart from sorting the tree edges.
    pub fn validate(&self, graph: &Graph) -> Result<(), Violation> {
        let from_root = self.rooted()?;
        // The highest bag of each vertex, and the last bag that was marked and holds it.
        let mut top = vec![NONE; graph.vertex_count()];
        let mut mark = top.clone();
        let mut marked = NONE;
        for &[bag, parent] in &from_root {
            // Siblings are in a row, so each parent is marked once.
            if std::mem::replace(&mut marked, parent) != parent {
                self.bag(parent as usize).iter().for_each(|&v| mark[v as usize] = parent);
            }
            for &vertex in self.bag(bag as usize) {
                let unknown = Violation::UnknownVertex { bag, vertex };
                let top = top.get_mut(vertex as usize).ok_or(unknown)?;
                if *top == NONE {
                    *top = bag;
                } else if mark[vertex as usize] != parent {
                    let bags = [bag.min(*top), bag.max(*top)];
                    return Err(Violation::SplitVertex { vertex, bags });
                }
            }
        }
        if let Some(vertex) = top.iter().position(|&bag| bag == NONE) {
            return Err(Violation::UncoveredVertex(vertex as u32));
        }
        // If two subtrees meet, they meet in the top bag of the one that starts later.
        mark.fill(NONE);
        for &[bag, _] in &from_root {
            let vertices = self.bag(bag as usize);
            vertices.iter().for_each(|&v| mark[v as usize] = bag);
            for &u in vertices.iter().filter(|&&u| top[u as usize] == bag) {
                let is_over = |&&v: &&u32| mark[v as usize] != NONE && mark[v as usize] != bag;
                if let Some(&v) = graph.neighbors(u).iter().find(is_over) {
                    return Err(Violation::UncoveredEdge([u.min(v), u.max(v)]));
                }
            }
        }
        Ok(())
    }

    /// The bags from the root down, each with its parent, if they form a tree.
    fn rooted(&self) -> Result<Vec<[u32; 2]>, Violation> {
        let (count, edges) = (self.bag_count(), self.tree_edges());
        if let Some(&bag) = edges.as_flattened().iter().find(|&&bag| bag as usize >= count) {
            return Err(Violation::UnknownBag(bag));
        }
        let from_root = self.top_down(&self.tree());
        let mut parents = vec![None; count];
        from_root.iter().for_each(|&[bag, parent]| parents[bag as usize] = Some(parent));
        if let Some(bag) = parents.iter().position(Option::is_none) {
            return Err(Violation::Disconnected([bag as u32, count as u32 - 1]));
        }
        for &[a, b] in edges {
            let mut take = |child: u32, up: u32| parents[child as usize].take_if(|p| *p == up);
            take(a, b).or_else(|| take(b, a)).ok_or(Violation::Cycle([a, b]))?;
        }
        Ok(from_root)
    }
}
