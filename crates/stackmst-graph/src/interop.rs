//! Conversion from and to petgraph.

use petgraph::graph::{Graph, IndexType, NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;
use std::fmt::Display;

use crate::{Color, Instance, InstanceBuilder, InstanceError};

impl Instance {
    /// Builds an instance from a petgraph graph, ignoring directions. Edge ids are the graph's
    /// edge indices. Node weights give the names, and two nodes with one name are an error.
    pub fn from_petgraph<N: Display, E, Ty: petgraph::EdgeType, Ix: IndexType>(
        graph: &Graph<N, E, Ty, Ix>,
        mut color: impl FnMut(&E) -> Color,
    ) -> Result<Instance, InstanceError> {
        let mut builder = InstanceBuilder::new();
        let mut ids = Vec::with_capacity(graph.node_count());
        for name in graph.node_weights().map(N::to_string) {
            let id = builder.vertex(&name)?;
            if id.index() != ids.len() {
                return Err(InstanceError::DuplicateName(name));
            }
            ids.push(id);
        }
        for edge in graph.edge_references() {
            let (u, v) = (ids[edge.source().index()], ids[edge.target().index()]);
            builder.edge(u, v, color(edge.weight()))?;
        }
        builder.build()
    }

    /// Returns a petgraph graph with the same vertex and edge numbers.
    pub fn to_petgraph(&self) -> UnGraph<String, Color> {
        let mut graph = UnGraph::with_capacity(self.vertex_count(), self.edge_count());
        for vertex in self.vertices() {
            graph.add_node(self.name(vertex).to_owned());
        }
        for edge in self.edges() {
            let [u, v] = [edge.u, edge.v].map(|end| NodeIndex::new(end.index()));
            graph.add_edge(u, v, edge.color);
        }
        graph
    }
}
