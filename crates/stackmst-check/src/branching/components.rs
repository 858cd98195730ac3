//! The component cut: a weighted sum of rows about the components of the tree up to one level.
//!
//! The tree's edges up to the level fall into *components*, each with one *top*: the vertex that none
//! of them enters. The proof lists some vertices as *anchors*. A component *belongs* to the first
//! anchor in it, if there is one. For the component K that belongs to an anchor, count each of these
//! as 1 or 0: an arc is in K, a vertex is the top of K, a cluster is in K. Then each *row* below is
//! at least 0, also if no component belongs to the anchor.
//!
//! - *Top:* the anchor's cluster, less all tops.
//! - *Edge:* the cluster of one end, less both arcs of the edge.
//! - *Set:* the ways into a set, less the cluster of its first vertex v. Some clusters are *gates*, and
//!   each is a way. So are the tops in the set and the arcs into it, if they touch no gate. Proof: if
//!   K holds v and no gate, the path from its top to v starts in the set or enters it.
//! - *Set with a partner:* the partner is outside the set, in the cluster of v or of the anchor. The ways
//!   are the gates, and both arcs of each edge that leaves the set and touches no gate. Proof: if K
//!   holds v, it holds the partner, and so a path between them.
//!
//! So the rows times any weights add up to 0 or more. In that sum, each arc of the tree up to the level,
//! each top and each cluster counts for one anchor at most. Giving each the highest of its *worths*
//! over the anchors to which it can belong only raises the sum. That is the cut.

use super::case::ends;
use super::pairs::Pairs;
use crate::block::{Block, Level};
use crate::reader::Reader;
use crate::rejection::{Checking, require};

/// With so few anchors and sets, and weights of 32 bits, no sum comes near 128 bits.
const MOST_ANCHORS: u32 = 64;
const MOST_SETS: u32 = 1 << 20;

/// The `constant`, and the worth of each arc of the tree up to the level, add up to 0 or more.
pub(super) struct ComponentCut {
    pub(super) level: Level,
    pub(super) constant: i128,
    pub(super) arcs: Vec<i128>,
}

/// A number for each arc, for each vertex as a top, and for each cluster at the vertex that names it.
struct Worths<T> {
    arcs: Vec<T>,
    tops: Vec<T>,
    clusters: Vec<T>,
}

impl<T: Clone> Worths<T> {
    fn all(block: &Block, value: T) -> Worths<T> {
        let by_vertex = vec![value.clone(); block.vertices];
        Worths {
            arcs: vec![value; 2 * block.edges.len()],
            tops: by_vertex.clone(),
            clusters: by_vertex,
        }
    }
}

/// The block at one level.
struct Layer<'a> {
    block: &'a Block,
    /// By vertex, the vertex that names its cluster, and the arcs into it.
    cluster: Vec<usize>,
    entering: &'a [Vec<usize>],
}

impl ComponentCut {
    pub(super) fn read(
        block: &Block,
        entering: &[Vec<usize>],
        pairs: &Pairs,
        reader: &mut Reader<'_>,
    ) -> Checking<ComponentCut> {
        let level = reader.up_to(block.top_level(), "the level")?;
        let count = reader.up_to(MOST_ANCHORS, "the number of anchors")?;
        let anchors: Vec<usize> =
            (0..count).map(|_| reader.index(block.vertices, "vertex")).collect::<Checking<_>>()?;
        let cluster =
            (0..block.vertices).map(|vertex| pairs.known.cluster(vertex, level)).collect();
        let layer = Layer { block, cluster, entering };

        let (mut best, mut has_anchor) = (Worths::all(block, None), vec![false; block.vertices]);
        for anchor in anchors {
            let (own, home) = (layer.read_rows(reader, anchor)?, layer.cluster[anchor]);
            if has_anchor[home] {
                continue;
            }
            // A component with an earlier anchor belongs to that one, and none holds two that are apart.
            let is_barred = pairs.barred(anchor, level);
            let can_hold = |vertex: usize| {
                layer.cluster[vertex] == home
                    || !has_anchor[layer.cluster[vertex]] && !is_barred(vertex)
            };
            let can_hold: Vec<bool> = (0..block.vertices).map(can_hold).collect();
            let can_hold = |vertex: usize| can_hold[vertex];
            for arc in (0..own.arcs.len()).filter(|&arc| ends(block, arc).into_iter().all(can_hold))
            {
                best.arcs[arc] = best.arcs[arc].max(Some(own.arcs[arc]));
            }
            for vertex in (0..block.vertices).filter(|&vertex| can_hold(vertex)) {
                best.tops[vertex] = best.tops[vertex].max(Some(own.tops[vertex]));
                best.clusters[vertex] = best.clusters[vertex].max(Some(own.clusters[vertex]));
            }
            has_anchor[home] = true;
        }

        // In a component without an anchor, everything is worth 0. Only a cluster with one is never there.
        let or_nothing = |worth: Option<i128>| worth.unwrap_or(0).max(0);
        let of_cluster = |name: usize| match best.clusters[name] {
            Some(worth) if has_anchor[name] => worth,
            worth => or_nothing(worth),
        };
        let names = (0..block.vertices).filter(|&vertex| layer.cluster[vertex] == vertex);
        let constant = names.map(of_cluster).chain(best.tops.iter().copied().map(or_nothing)).sum();
        // A vertex that an arc enters is no top.
        let of_arc =
            |arc: usize| or_nothing(best.arcs[arc]) - or_nothing(best.tops[ends(block, arc)[1]]);
        Ok(ComponentCut { level, constant, arcs: (0..best.arcs.len()).map(of_arc).collect() })
    }
}

fn read_weight(reader: &mut Reader<'_>) -> Checking<i128> {
    reader.up_to(u32::MAX, "a weight").map(i128::from)
}

/// Some of `count` things with their weights. Each is given by how many it skips after the last.
fn read_weighted(
    reader: &mut Reader<'_>,
    count: usize,
    what: &str,
) -> Checking<Vec<(usize, i128)>> {
    let (mut all, mut next) = (Vec::new(), 0);
    for _ in 0..reader.up_to(count as u32, "the number of rows")? {
        next += reader.index(count, what)?;
        require!(next < count, "there is no {what} {next}");
        all.push((next, read_weight(reader)?));
        next += 1;
    }
    Ok(all)
}

impl Layer<'_> {
    /// Adds up the rows of one anchor.
    fn read_rows(&self, reader: &mut Reader<'_>, anchor: usize) -> Checking<Worths<i128>> {
        let (block, mut worths) = (self.block, Worths::all(self.block, 0));
        let weight = read_weight(reader)?;
        worths.clusters[self.cluster[anchor]] += weight;
        worths.tops.fill(-weight);
        for (arc, weight) in read_weighted(reader, worths.arcs.len(), "arc")? {
            worths.clusters[self.cluster[ends(block, arc)[1]]] += weight;
            worths.arcs[arc] -= weight;
            worths.arcs[arc ^ 1] -= weight;
        }
        // These are sets of one vertex, without gates.
        for (vertex, weight) in read_weighted(reader, block.vertices, "vertex")? {
            worths.clusters[self.cluster[vertex]] -= weight;
            worths.tops[vertex] += weight;
            self.entering[vertex].iter().for_each(|&arc| worths.arcs[arc] += weight);
        }
        for _ in 0..reader.up_to(MOST_SETS, "the number of sets")? {
            self.read_set(reader, anchor, &mut worths)?;
        }
        Ok(worths)
    }

    fn read_vertices(&self, reader: &mut Reader<'_>, most: usize) -> Checking<Vec<usize>> {
        let count = reader.up_to(most as u32, "the length of a list")?;
        (0..count).map(|_| reader.index(self.block.vertices, "vertex")).collect()
    }

    fn read_set(
        &self,
        reader: &mut Reader<'_>,
        anchor: usize,
        worths: &mut Worths<i128>,
    ) -> Checking<()> {
        let count = self.block.vertices;
        let (set, partner) =
            (self.read_vertices(reader, count)?, self.read_vertices(reader, 1)?.pop());
        let (gates, weight) = (self.read_vertices(reader, count)?, read_weight(reader)?);
        require!(!set.is_empty(), "a set is empty");
        let (mut is_inside, mut is_gate) = (vec![false; count], vec![false; count]);
        for &vertex in &set {
            require!(
                !std::mem::replace(&mut is_inside[vertex], true),
                "vertex {vertex} is listed twice"
            );
        }
        if let Some(partner) = partner {
            require!(!is_inside[partner], "the partner {partner} is in its set");
            require!(
                [set[0], anchor].iter().any(|&own| self.cluster[own] == self.cluster[partner]),
                "the partner {partner} need not be in the component"
            );
        }
        worths.clusters[self.cluster[set[0]]] -= weight;
        for gate in gates {
            is_gate[self.cluster[gate]] = true;
            worths.clusters[self.cluster[gate]] += weight;
        }
        for head in set.into_iter().filter(|&head| !is_gate[self.cluster[head]]) {
            worths.tops[head] += if partner.is_none() { weight } else { 0 };
            for &arc in &self.entering[head] {
                let [tail, _] = ends(self.block, arc);
                if !is_inside[tail] && !is_gate[self.cluster[tail]] {
                    worths.arcs[arc] += weight;
                    worths.arcs[arc ^ 1] += if partner.is_some() { weight } else { 0 };
                }
            }
        }
        Ok(())
    }
}
