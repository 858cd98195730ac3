//! Simple undirected graphs.

/// A simple undirected graph on the vertices `0..vertex_count`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    starts: Vec<u32>,
    neighbors: Vec<u32>,
}

impl Graph {
    /// Builds a graph, dropping loops and repeated edges. Panics if an end is no vertex.
    pub fn new(vertex_count: usize, edges: impl IntoIterator<Item = [u32; 2]>) -> Graph {
        let edges: Vec<[u32; 2]> = edges.into_iter().filter(|[u, v]| u != v).collect();
        let mut starts = vec![0u32; vertex_count + 1];
        edges.as_flattened().iter().for_each(|&end| starts[..vertex_count][end as usize] += 1);
        for vertex in 0..vertex_count {
            starts[vertex + 1] += starts[vertex];
        }
        let mut neighbors = vec![0; 2 * edges.len()];
        for (end, other) in edges.into_iter().flat_map(|[u, v]| [(u, v), (v, u)]) {
            starts[end as usize] -= 1;
            neighbors[starts[end as usize] as usize] = other;
        }
        let mut kept = 0;
        for vertex in 0..vertex_count {
            let range = starts[vertex] as usize..starts[vertex + 1] as usize;
            neighbors[range.clone()].sort_unstable();
            starts[vertex] = kept as u32;
            let mut last = None;
            for at in range {
                if last.replace(neighbors[at]) != Some(neighbors[at]) {
                    neighbors[kept] = neighbors[at];
                    kept += 1;
                }
            }
        }
        starts[vertex_count] = kept as u32;
        neighbors.truncate(kept);
        Graph { starts, neighbors }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.neighbors.len() / 2
    }

    /// The neighbours of a vertex, in rising order.
    pub fn neighbors(&self, vertex: u32) -> &[u32] {
        let vertex = vertex as usize;
        &self.neighbors[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }

    /// All edges in rising order, the lower end first.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        (0..self.vertex_count() as u32)
            .flat_map(|u| self.neighbors(u).iter().filter(move |&&v| u < v).map(move |&v| [u, v]))
    }
}
