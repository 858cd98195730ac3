//! Giving a network other vertices, or more edges.

use stackmst_geo::Point;
use stackmst_graph::{Color, EdgeId, InstanceBuilder, VertexId};

use crate::Network;
use crate::error::Result;

/// An edge to add. Its ends are numbered as the old vertices are, and the new ones follow those.
pub(super) struct Added {
    pub(super) ends: [usize; 2],
    pub(super) color: Color,
}

impl Network {
    pub(super) fn names(&self) -> Vec<String> {
        self.instance.vertices().map(|vertex| self.instance.name(vertex).to_owned()).collect()
    }

    pub(super) fn point_of(&self, vertex: VertexId) -> Option<Point> {
        self.coordinates.as_ref()?.get(vertex)
    }

    /// The point of each vertex, to change.
    pub(super) fn points_mut(&mut self) -> &mut Vec<Option<Point>> {
        let points = &mut self.coordinates.get_or_insert_default().points;
        points.resize(self.instance.vertex_count(), None);
        points
    }

    /// Gives the vertices these `names`, adds one for each further name, and adds edges. Vertices of
    /// one name become one, at the first of their points. Returns the vertex of each name.
    pub(super) fn rebuild(&mut self, names: &[String], added: &[Added]) -> Result<Vec<VertexId>> {
        let (old, mut builder) = (&self.instance, InstanceBuilder::new());
        let vertices: Vec<VertexId> =
            names.iter().map(|name| builder.vertex(name)).collect::<Result<_, _>>()?;
        let kept = old.edges().map(|edge| ([edge.u.index(), edge.v.index()], edge.color));
        let all = kept.chain(added.iter().map(|edge| (edge.ends, edge.color)));
        let edges = (0..).zip(all).map(|(id, ([u, v], color))| {
            let mut edge = old.edge(EdgeId::new(0));
            (edge.id, edge.u, edge.v, edge.color) =
                (EdgeId::new(id), vertices[u], vertices[v], color);
            edge
        });
        self.instance = old.copy(builder, edges)?;
        if let Some(coordinates) = &mut self.coordinates {
            let points = std::mem::replace(
                &mut coordinates.points,
                vec![None; self.instance.vertex_count()],
            );
            let placed =
                vertices.iter().zip(points).filter_map(|(&vertex, point)| Some((vertex, point?)));
            placed.for_each(|(vertex, point)| coordinates.place(vertex, point));
        }
        Ok(vertices)
    }
}
