//! Conversion from petgraph.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::Graph;

impl Graph {
    /// The simple graph under any petgraph graph. Directions and weights are ignored. A vertex has
    /// its node's index, so a removed node of a `StableGraph` becomes an isolated vertex.
    ///
    /// ```
    /// use stackmst_treedec::{Graph, decompose};
    ///
    /// let triangle = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
    /// assert_eq!(decompose(&Graph::from_petgraph(&triangle)).width(), 2);
    /// ```
    pub fn from_petgraph<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> Graph {
        let ends = |edge: G::EdgeRef| [edge.source(), edge.target()];
        let index = |node| graph.to_index(node) as u32;
        Graph::new(graph.node_bound(), graph.edge_references().map(|edge| ends(edge).map(index)))
    }
}
