//! Games on random and regular graphs, with a random spanning tree in red.

use stackmst_graph::{Color, Cost, Instance, InstanceBuilder, UnionFind, VertexId};

use crate::error::{GenerateError, require, require_size};
use crate::random::Random;
use crate::topology::{self, Pairs};

/// A kind of connected simple graph, and its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A random biconnected series-parallel graph: treewidth at most 2.
    SeriesParallel {
        /// At least 2.
        vertices: u32,
    },
    /// A random k-tree without some of its edges: treewidth exactly `width`.
    PartialKTree {
        /// More than `width`.
        vertices: u32,
        /// The k, at least 1.
        width: u32,
    },
    /// A grid: the treewidth is the shorter side.
    Grid {
        /// The number of rows.
        rows: u32,
        /// The number of columns.
        columns: u32,
    },
    /// A random graph with a share of all pairs as edges, and no fewer than a tree has.
    Dense {
        /// At least 2.
        vertices: u32,
        /// The share, from 0 to 100.
        percent: u32,
    },
    /// A random graph with a given number of edges.
    Random {
        /// At least 2.
        vertices: u32,
        /// From a tree's to the complete graph's.
        edges: u32,
    },
    /// A path, and a hub that is joined to each of its vertices.
    Fan {
        /// At least 2, with the hub.
        vertices: u32,
    },
}

impl Family {
    /// The number of vertices, and the edges.
    fn draw(self, random: &mut Random) -> Result<(u32, Pairs), GenerateError> {
        let require_degree = |vertices: u32, degree: u32| {
            require_size(vertices.into(), u64::from(vertices) * u64::from(degree))
        };
        Ok(match self {
            Family::SeriesParallel { vertices } => {
                require_degree(vertices, 2)?;
                (vertices, topology::series_parallel(vertices, random))
            }
            Family::PartialKTree { vertices, width } => {
                require_degree(vertices, width)?;
                require("the width", width.into(), 1, u64::from(vertices) - 1)?;
                (vertices, topology::partial_k_tree(vertices, width, random))
            }
            Family::Grid { rows, columns } => {
                let vertices = u64::from(rows) * u64::from(columns);
                require_size(vertices, vertices.saturating_mul(2))?;
                (rows * columns, topology::grid(rows, columns))
            }
            Family::Dense { vertices, percent } => {
                require_degree(vertices, 1)?;
                require("the density in percent", percent.into(), 0, 100)?;
                let edges = (topology::pair_count(vertices) * u64::from(percent)).div_ceil(100);
                require_size(vertices.into(), edges)?;
                Family::Random { vertices, edges: (edges as u32).max(vertices - 1) }.draw(random)?
            }
            Family::Random { vertices, edges } => {
                require_size(vertices.into(), edges.into())?;
                let (tree, complete) = (u64::from(vertices) - 1, topology::pair_count(vertices));
                require("the number of edges", edges.into(), tree, complete)?;
                (vertices, topology::connected(vertices, edges as usize, random))
            }
            Family::Fan { vertices } => {
                require_degree(vertices, 2)?;
                (vertices, topology::fan(vertices))
            }
        })
    }
}

/// Draws a graph of `family`. A random spanning tree is red, with whole costs drawn from 1 to
/// `costs`; the other edges are blue. Vertices are named by their numbers.
///
/// Takes time near linear in the number of edges.
pub fn generate(family: Family, costs: u32, seed: u64) -> Result<Instance, GenerateError> {
    require("the number of costs", costs.into(), 1, u32::MAX.into())?;
    with_red_tree(family, seed, |random| u64::from(random.below(costs) + 1).into())
}

/// As [`generate`], with each red cost drawn from a list. A cost that stands twice is twice as
/// likely. The list 1, 2, ..., k gives the instance of `generate` with k costs.
pub fn generate_with_costs(
    family: Family,
    costs: &[Cost],
    seed: u64,
) -> Result<Instance, GenerateError> {
    require("the number of costs", costs.len() as u64, 1, u32::MAX.into())?;
    with_red_tree(family, seed, |random| costs[random.index(costs.len())])
}

fn with_red_tree(
    family: Family,
    seed: u64,
    cost: impl Fn(&mut Random) -> Cost,
) -> Result<Instance, GenerateError> {
    let mut random = Random::new(seed);
    let (vertices, mut pairs) = family.draw(&mut random)?;
    random.shuffle(&mut pairs);
    let mut red_parts = UnionFind::new(vertices as usize);
    let colored = pairs.into_iter().map(|[u, v]| {
        ([u, v], if red_parts.union(u, v) { Color::Red(cost(&mut random)) } else { Color::Blue })
    });
    build(vertices, colored)
}

/// The instance with these edges on `0..vertices`, whose vertices are named by their numbers.
pub(crate) fn build(
    vertices: u32,
    edges: impl IntoIterator<Item = ([u32; 2], Color)>,
) -> Result<Instance, GenerateError> {
    // Ids go by first mention, as they do when the instance is read back from a list of edges.
    let mut builder = InstanceBuilder::new();
    let mut ids: Vec<Option<VertexId>> = vec![None; vertices as usize];
    for (ends, color) in edges {
        let [u, v] = ends.map(|end| match ids[end as usize] {
            Some(id) => Ok(id),
            None => builder.vertex(&end.to_string()).inspect(|&id| ids[end as usize] = Some(id)),
        });
        builder.edge(u?, v?, color)?;
    }
    Ok(builder.build()?)
}
