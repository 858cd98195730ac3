//! Terms from plans and from tree decompositions.
//!
//! Labels are handed out from the root down. At a join, the vertices that stay on the boundary keep
//! their labels, and those that leave take unused ones. Invariant: in each subterm, a label that is
//! on none of its live vertices is on an isolated vertex, so a join merges nothing by accident.

use stackmst_treedec::{Graph, TreeDecomposition};

use crate::{Node, Operator, Plan, Term, TermError};

impl Term {
    /// The term of a graph with a decomposition of width w. It has at most w + 1 labels, and
    /// O(n + m) operators, which is O(wn) unless there are parallel edges.
    pub fn from_decomposition(
        vertex_count: usize,
        edges: &[[u32; 2]],
        decomposition: &TreeDecomposition,
    ) -> Result<Term, TermError> {
        let is_bad = |&[u, v]: &[u32; 2]| u == v || u.max(v) as usize >= vertex_count;
        if let Some(edge) = edges.iter().position(is_bad) {
            return Err(TermError::EdgeEnds(edge));
        }
        decomposition.validate(&Graph::new(vertex_count, edges.iter().copied()))?;
        let plan = Plan::from_order(edges, &decomposition.elimination_order(vertex_count));
        let term = plan.and_then(|plan| Term::from_plan(&plan, edges));
        term.map_or_else(|| Term::new(1, vec![Operator::Null]), Ok)
    }

    /// The term that compiles to `plan`, with at most one label more than its width.
    ///
    /// Returns `None` if `edges` are not those that the plan was made over.
    pub fn from_plan(plan: &Plan, edges: &[[u32; 2]]) -> Option<Term> {
        let labels = Labels::of(plan);
        let mut out = Output(Vec::new());
        for node in 0..plan.node_count() {
            match plan.node(node) {
                Node::Edge(edge) => {
                    let ends = *edges.get(edge as usize)?;
                    let (a, b) = (labels.get(node, ends[0])?, labels.get(node, ends[1])?);
                    // An end without other edges has no label yet, and leaves at once.
                    let spare = |other: u32| if other == 1 { 2 } else { 1 };
                    let a = if a == UNLABELLED { spare(b) } else { a };
                    let b = if b == UNLABELLED { spare(a) } else { b };
                    let to_front = [(1, a), (2, if b == 1 { a } else { b })];
                    if labels.is_added_in_place(node) {
                        to_front.into_iter().for_each(|pair| out.swap(pair));
                    } else {
                        out.0.push(Operator::Null);
                    }
                    out.0.push(Operator::Edge(edge));
                    to_front.into_iter().rev().for_each(|pair| out.swap(pair));
                    let lonely =
                        ends.into_iter().zip([a, b]).filter(|end| !labels.is_shared(end.0));
                    lonely.for_each(|(_, label)| out.forget(label));
                }
                Node::Join(left, right) => {
                    if !labels.is_added_in_place(right) {
                        out.0.push(Operator::Join);
                    }
                    for vertex in labels.leaving(node, left) {
                        out.forget(labels.get(left, vertex)?);
                    }
                }
            }
        }
        // Nothing depends on where the labels end up.
        while out.0.pop_if(|last| matches!(last, Operator::Swap(..))).is_some() {}
        Term::new(labels.flat.iter().copied().fold(2, u32::max), out.0).ok()
    }
}

struct Output(Vec<Operator>);

impl Output {
    /// Appends a swap, unless it does nothing or undoes the one before.
    fn swap(&mut self, (a, b): (u32, u32)) {
        let swap = Operator::Swap(a.min(b), a.max(b));
        if a != b && self.0.pop_if(|last| *last == swap).is_none() {
            self.0.push(swap);
        }
    }

    /// Moves a label to a new isolated vertex.
    fn forget(&mut self, label: u32) {
        self.swap((1, label));
        self.0.push(Operator::Eta);
        self.swap((1, label));
    }
}

const UNLABELLED: u32 = 0;

/// The label of each boundary vertex of each node.
struct Labels<'a> {
    plan: &'a Plan,
    flat: Vec<u32>,
    degrees: Vec<u32>,
}

impl<'a> Labels<'a> {
    fn of(plan: &'a Plan) -> Labels<'a> {
        let leaves = (0..plan.node_count()).filter(|&node| plan.first(node) == node);
        let ends = leaves.flat_map(|leaf| plan.boundary(leaf)).map(|&end| end as usize);
        let mut degrees = vec![0; ends.clone().max().unwrap_or(0) + 1];
        ends.for_each(|end| degrees[end] += 1);
        let flat = vec![UNLABELLED; plan.boundary_range(plan.root()).end];
        let mut labels = Labels { plan, flat, degrees };
        let (mut taken, mut given) = (Vec::new(), Vec::new());
        for node in (0..plan.node_count()).rev() {
            let Node::Join(left, right) = plan.node(node) else { continue };
            labels.flat[plan.boundary_range(node)].clone_into(&mut taken);
            given.extend(plan.boundary(node).iter().copied().zip(taken.iter().copied()));
            taken.sort_unstable();
            let free = (1..).filter(|label| taken.binary_search(label).is_err());
            given.extend(labels.leaving(node, left).zip(free));
            for (vertex, label) in given.drain(..) {
                for child in [left, right] {
                    if let Some(slot) = labels.slot(child, vertex) {
                        labels.flat[slot] = label;
                    }
                }
            }
        }
        labels
    }

    fn is_shared(&self, vertex: u32) -> bool {
        self.degrees[vertex as usize] > 1
    }

    /// A leaf that is a right operand needs no join, if both its ends have labels there.
    fn is_added_in_place(&self, node: usize) -> bool {
        let plan = self.plan;
        plan.first(node) == node
            && node < plan.root()
            && plan.first(node + 1) <= node
            && plan.boundary(node).iter().all(|&end| self.is_shared(end))
    }

    /// The vertices that leave the boundary at a join, all of which its left side has.
    fn leaving(&self, node: usize, left: usize) -> impl Iterator<Item = u32> {
        let leaves =
            move |&vertex: &u32| self.is_shared(vertex) && self.slot(node, vertex).is_none();
        self.plan.boundary(left).iter().copied().filter(leaves)
    }

    fn slot(&self, node: usize, vertex: u32) -> Option<usize> {
        let at = self.plan.boundary(node).binary_search(&vertex).ok()?;
        Some(self.plan.boundary_range(node).start + at)
    }

    fn get(&self, node: usize, vertex: u32) -> Option<u32> {
        Some(self.flat[self.slot(node, vertex)?])
    }
}
