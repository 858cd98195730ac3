//! One customer of a market, split into biconnected parts. Its parallel blue edges all stay, since
//! other customers may tell them apart.

use super::blocks;
use super::part::Part;
use crate::game::cluster_order;
use crate::range_max::RangeMax;
use crate::{Cost, Edge, EdgeId, Level, RedEdge, UnionFind, VertexId};

/// A customer's red minimum spanning forest, made a tree by edges at a level above every cost.
pub(crate) struct Rivalry {
    /// The ends of its edges, rising. They are named by their positions here.
    vertices: Vec<VertexId>,
    red: Vec<RedEdge>,
    /// Of each level but the top one, from 0.
    costs: Vec<Cost>,
    places: Vec<u32>,
    gaps: RangeMax,
}

/// A red tree by rising level, and blue edges with their ends in the order of the instance.
pub(crate) struct Biconnected {
    pub(crate) red: Vec<RedEdge>,
    pub(crate) blue: Vec<([u32; 2], EdgeId)>,
}

impl Rivalry {
    pub(crate) fn new<'a>(
        mut rivals: Vec<(Cost, [VertexId; 2])>,
        blue: impl Iterator<Item = &'a Edge>,
    ) -> Rivalry {
        let blue: Vec<[VertexId; 2]> = blue.map(|edge| [edge.u, edge.v]).collect();
        let mut vertices: Vec<VertexId> =
            rivals.iter().map(|rival| &rival.1).chain(&blue).flatten().copied().collect();
        vertices.sort_unstable();
        vertices.dedup();
        rivals.sort_by_key(|rival| rival.0);
        let (mut sets, mut red, mut costs) =
            (UnionFind::new(vertices.len()), Vec::new(), vec![Cost::ZERO]);
        for (cost, ends) in rivals {
            let ends = locate(&vertices, ends);
            if sets.union(ends[0], ends[1]) {
                costs.extend((costs.last() != Some(&cost)).then_some(cost));
                red.push(RedEdge { ends, level: costs.len() as Level - 1 });
            }
        }
        let others = (1..vertices.len() as u32).map(|vertex| [0, vertex]);
        let links = blue.into_iter().map(|ends| locate(&vertices, ends)).chain(others);
        let level = costs.len() as Level;
        red.extend(links.filter(|&[a, b]| sets.union(a, b)).map(|ends| RedEdge { ends, level }));
        let (places, gaps) = cluster_order(&red);
        Rivalry { vertices, red, costs, places, gaps: RangeMax::new(gaps) }
    }

    /// `None` for the top level.
    pub(crate) fn cost(&self, level: Level) -> Option<Cost> {
        self.costs.get(level as usize).copied()
    }

    /// The least cost at which red edges join the ends of a blue edge, if they do.
    pub(crate) fn bottleneck(&self, edge: &Edge) -> Option<Cost> {
        let [a, b] = locate(&self.vertices, [edge.u, edge.v]).map(|end| self.places[end as usize]);
        self.cost(self.gaps.max(a.min(b) as usize, a.max(b) as usize))
    }

    /// The parts that hold these blue edges. In each, every vertex has a blue edge and no red edge
    /// costs 0.
    pub(crate) fn split<'a>(&self, blue: impl Iterator<Item = &'a Edge>) -> Vec<Biconnected> {
        let whole = Part {
            vertex_count: self.vertices.len(),
            red: self.red.clone(),
            blue: blue.map(|edge| (locate(&self.vertices, [edge.u, edge.v]), edge.id)).collect(),
            ..Part::default()
        };
        let parts = blocks::split(whole.contracted()).into_iter().map(Part::contracted);
        parts.map(|part| Biconnected { red: part.red, blue: part.blue }).collect()
    }
}

fn locate(vertices: &[VertexId], ends: [VertexId; 2]) -> [u32; 2] {
    ends.map(|end| vertices.binary_search(&end).expect("every end is listed") as u32)
}
