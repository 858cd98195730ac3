//! Connected graphs with a drawing in the plane.

use rustc_hash::FxHashMap;
use stackmst_graph::UnionFind;

use crate::error::{GenerateError, require, require_size};
use crate::random::Random;
use crate::topology::{self, Pairs};

/// A connected simple graph on `0..n` with at least three vertices, embedded in the plane: each
/// vertex has its neighbours in the order in which a drawing without crossings shows them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneGraph {
    rotations: Vec<Vec<u32>>,
}

impl PlaneGraph {
    /// Takes the neighbours of each vertex, all clockwise or all anticlockwise, and checks them
    /// by Euler's formula in linear time.
    pub fn new(rotations: Vec<Vec<u32>>) -> Result<PlaneGraph, GenerateError> {
        let n = rotations.len();
        require_vertices(n as u64)?;
        // A face that arrives at v from u leaves along the next edge around v.
        let mut turn: FxHashMap<[u32; 2], u32> = FxHashMap::default();
        for (v, around) in (0..).zip(&rotations) {
            for (&u, &next) in around.iter().zip(around.iter().cycle().skip(1)) {
                if u == v || turn.insert([u, v], next).is_some() {
                    return Err(GenerateError::BadNeighbours(v));
                }
            }
        }
        let graph = PlaneGraph { rotations };
        if let Some([v, _]) = graph.arcs().find(|arc| !turn.contains_key(arc)) {
            return Err(GenerateError::BadNeighbours(v));
        }
        let mut parts = UnionFind::new(n);
        if graph.edges().filter(|&[u, v]| parts.union(u, v)).count() != n - 1 {
            return Err(GenerateError::Disconnected);
        }
        let (edges, mut faces) = (turn.len() / 2, 0);
        for mut arc in graph.arcs() {
            faces += usize::from(turn.contains_key(&arc));
            while let Some(next) = turn.remove(&arc) {
                arc = [arc[1], next];
            }
        }
        if n + faces == edges + 2 { Ok(graph) } else { Err(GenerateError::NotPlane) }
    }

    /// The cube: 8 vertices and 12 edges.
    pub fn cube() -> PlaneGraph {
        let inner = (0..4).map(|i| vec![(i + 1) % 4, (i + 3) % 4, 4 + i]);
        let outer = (0..4).map(|i| vec![4 + (i + 1) % 4, i, 4 + (i + 3) % 4]);
        PlaneGraph { rotations: inner.chain(outer).collect() }
    }

    /// The dodecahedron: 20 vertices and 30 edges.
    pub fn dodecahedron() -> PlaneGraph {
        // A ring of ten, whose spokes lead in turn to a pentagon inside it and one outside it.
        let around = |next, previous, spoke, inward| {
            if inward { vec![next, spoke, previous] } else { vec![next, previous, spoke] }
        };
        let ring = (0..10).map(|i| around((i + 1) % 10, (i + 9) % 10, 10 + i, i % 2 == 0));
        let pentagons =
            (0..10).map(|i| around(10 + (i + 2) % 10, 10 + (i + 8) % 10, i, i % 2 == 1));
        PlaneGraph { rotations: ring.chain(pentagons).collect() }
    }

    /// A grid, numbered row by row.
    pub fn grid(rows: u32, columns: u32) -> Result<PlaneGraph, GenerateError> {
        require_vertices(u64::from(rows) * u64::from(columns))?;
        Ok(PlaneGraph::on_lattice(rows * columns, columns, topology::grid(rows, columns)))
    }

    /// A random graph: a square grid with one diagonal in each cell, of which a random spanning
    /// tree and half of the other edges are kept.
    pub fn random(vertices: u32, seed: u64) -> Result<PlaneGraph, GenerateError> {
        require_vertices(vertices.into())?;
        let mut random = Random::new(seed);
        let columns = (vertices - 1).isqrt() + 1;
        let mut pairs = topology::grid(vertices.div_ceil(columns), columns);
        for corner in (0..vertices).filter(|v| v % columns != 0) {
            let falling = [corner - 1, corner + columns];
            pairs.push(if random.chance(50) { falling } else { [corner, corner + columns - 1] });
        }
        pairs.retain(|&[_, v]| v < vertices);
        random.shuffle(&mut pairs);
        let mut parts = UnionFind::new(vertices as usize);
        pairs.retain(|&[u, v]| parts.union(u, v) || random.chance(50));
        Ok(PlaneGraph::on_lattice(vertices, columns, pairs))
    }

    /// Orders the neighbours of lattice points by their compass direction.
    fn on_lattice(vertices: u32, columns: u32, pairs: Pairs) -> PlaneGraph {
        const CLOCKWISE: [[u8; 3]; 3] = [[0, 1, 2], [7, 8, 3], [6, 5, 4]];
        let mut rotations = vec![Vec::new(); vertices as usize];
        for [u, v] in pairs {
            rotations[u as usize].push(v);
            rotations[v as usize].push(u);
        }
        for (v, around) in (0u32..).zip(&mut rotations) {
            around.sort_by_key(|u| {
                let (row, column) = (u / columns + 1 - v / columns, u % columns + 1 - v % columns);
                CLOCKWISE[row as usize][column as usize]
            });
        }
        PlaneGraph { rotations }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.rotations.len()
    }

    /// The neighbours of a vertex, in their order around it. Panics if there is no such vertex.
    pub fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.rotations[vertex as usize]
    }

    /// Each edge once, the lower end first.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        self.arcs().filter(|[u, v]| u < v)
    }

    fn arcs(&self) -> impl Iterator<Item = [u32; 2]> + Clone {
        (0..).zip(&self.rotations).flat_map(|(v, around)| around.iter().map(move |&u| [v, u]))
    }
}

/// Theorem 1 needs two edges. Its game has five edges for each of up to 3n of the graph.
fn require_vertices(vertices: u64) -> Result<(), GenerateError> {
    require("the number of vertices", vertices, 3, u32::MAX.into())?;
    require_size(vertices, 15 * vertices)
}
