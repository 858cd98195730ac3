//! A part of the graph that is small enough for bit sets over its edges.

use super::Finder;
use crate::relax::labels::Labels;
use crate::relax::network::ArcId;
use crate::relax::point::from_level;
use crate::relax::separate::TINY;

/// Some vertices, and the edges in use or on offer between them.
pub(super) struct Region {
    /// In rising order.
    pub(super) vertices: Vec<u32>,
    /// The position of each vertex of the game among them.
    positions: Labels,
    /// With their total share.
    pub(super) support: Vec<(u32, f32)>,
}

impl Region {
    /// Grows breadth first from the ends of some edges, over red edges and edges in use, until it
    /// has about `size` vertices.
    pub(super) fn around(finder: &mut Finder<'_>, edges: &[u32], size: usize) -> Region {
        let (network, point) = (finder.network, finder.point);
        let share = |arc: ArcId| from_level(point.of_edge(arc as usize / 2), 0);
        let mut region = Region {
            vertices: Vec::new(),
            positions: Labels::new(network.vertex_count(), size),
            support: Vec::new(),
        };
        edges.iter().flat_map(|&edge| network.ends[edge as usize]).for_each(|end| region.add(end));
        let mut at = 0;
        while let Some(&vertex) = region.vertices.get(at).filter(|_| region.vertices.len() < size) {
            let is_near = |&&arc: &&ArcId| !network.is_blue(arc as usize / 2) || share(arc) > TINY;
            network
                .entering(vertex)
                .iter()
                .filter(is_near)
                .for_each(|&arc| region.add(network.tail(arc)));
            at += 1;
        }
        region.vertices.sort_unstable();
        (0..).zip(&region.vertices).for_each(|(at, &vertex)| _ = region.positions.set(vertex, at));
        for &vertex in &region.vertices {
            finder.covered[vertex as usize] = true;
            finder.steps += 2 * network.entering(vertex).len() as u64;
            for &arc in network.entering(vertex).iter().filter(|&&arc| arc.is_multiple_of(2)) {
                if region.positions.get(network.tail(arc)).is_some()
                    && (share(arc) > TINY || !point.offered(arc / 2).is_empty())
                {
                    region.support.push((arc / 2, share(arc)));
                }
            }
        }
        region
    }

    fn add(&mut self, vertex: u32) {
        if self.positions.set(vertex, 0) {
            self.vertices.push(vertex);
        }
    }

    /// The positions of two of its vertices.
    pub(super) fn locate(&self, ends: [u32; 2]) -> [u32; 2] {
        let position = |end: u32| self.positions.get(end).expect("the vertex is in the region");
        [position(ends[0]), position(ends[1])]
    }
}
