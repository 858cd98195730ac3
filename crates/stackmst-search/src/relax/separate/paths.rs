//! Path cuts: the lifted forest cuts whose forest Z is a path.
//!
//! An edge cannot sell at level l or above if tree edges and cheaper red edges join its ends
//! another way. Dijkstra's algorithm finds the path that comes nearest to being all there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use stackmst_dp::Halt;

use super::forests::Contraction;
use super::{Finder, TINY};
use crate::relax::cut::from_level;
use crate::relax::levels::JoinLevels;

/// The length of an edge that is not in use at all.
const WHOLE: f32 = 4096.0;

pub(super) fn find(finder: &mut Finder<'_>) -> Result<(), Halt> {
    let (network, count) = (finder.network, finder.network.vertex_count());
    // The edges in use at each vertex, as the other end, the edge and its length.
    let (mut starts, mut neighbors) = (vec![0], Vec::new());
    for vertex in 0..count as u32 {
        for &arc in network.entering(vertex) {
            let used = from_level(finder.point.of_edge(arc as usize / 2), 0);
            neighbors.extend(
                (used > TINY)
                    .then(|| (network.tail(arc), arc / 2, ((1.0 - used) * WHOLE) as u32 + 1)),
            );
        }
        starts.push(neighbors.len());
    }
    let mut labels: Vec<(u32, u32)> = vec![(u32::MAX, 0); count];
    let (mut heap, mut seen) = (BinaryHeap::new(), Vec::new());
    for level in finder.priced_levels() {
        let contraction = Contraction::new(finder, level);
        let cluster = |vertex: u32| contraction.cluster[vertex as usize];
        let around = |first: u32| {
            let size = contraction.cluster[first as usize..].partition_point(|&own| own == first);
            &neighbors[starts[first as usize]..starts[first as usize + size]]
        };
        finder.spend(count)?;
        for &(edge, _) in finder.support {
            let shares = finder.point.of_edge(edge as usize);
            let [mut source, mut target] = network.ends[edge as usize].map(cluster);
            if source == target || !shares.iter().any(|share| share.0 == level && share.1 > TINY) {
                continue;
            }
            if around(source).len() > around(target).len() {
                (source, target) = (target, source);
            }
            let (mut longest, mut work) =
                (((from_level(shares, level) - finder.least_violation) * WHOLE) as u32, 0);
            labels[source as usize].0 = 0;
            seen.push(source);
            heap.push(Reverse((0, source)));
            while let Some(Reverse((distance, own))) = heap.pop().filter(|next| next.0.0 < longest)
            {
                if distance > labels[own as usize].0 {
                    continue;
                }
                work += around(own).len() + 4;
                for &(vertex, step, length) in around(own) {
                    let (other, distance) = (cluster(vertex), distance + length);
                    if step != edge && distance < longest.min(labels[other as usize].0) {
                        labels[other as usize] = (distance, step);
                        seen.push(other);
                        heap.push(Reverse((distance, other)));
                        longest = if other == target { distance } else { longest };
                    }
                }
            }
            if labels[target as usize].0 != u32::MAX {
                let (mut clusters, mut path, mut own) = (vec![target], Vec::new(), target);
                while own != source {
                    let ends = network.ends[labels[own as usize].1 as usize];
                    own ^= cluster(ends[0]) ^ cluster(ends[1]);
                    clusters.push(own);
                    path.push(ends);
                }
                clusters.sort_unstable();
                contraction.offer(
                    finder,
                    &clusters,
                    &JoinLevels::new(network.game, path.into_iter()),
                );
                work += count;
            }
            heap.clear();
            seen.drain(..).for_each(|own| labels[own as usize].0 = u32::MAX);
            if !finder.spend(work)? {
                return Ok(());
            }
        }
    }
    Ok(())
}
