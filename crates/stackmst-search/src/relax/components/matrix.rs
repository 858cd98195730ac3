//! The rows of one level, as a matrix that is never written out.
//!
//! Every row reads "its slack is at least 0". Columns and rows are flat lists of numbers, in the parts
//! that [`Columns`] and [`Rows`] name.

use std::ops::Range;

use super::{LANES, Lanes, by_lane};

/// An edge in one band: where its ends are among the columns and rows.
#[derive(Clone, Copy)]
pub(super) struct EdgeEntry {
    /// For the head of each of its arcs: the vertex's band, and its cluster's band.
    pub(super) heads: [u32; 2],
    pub(super) clusters: [u32; 2],
    /// The tie of its first arc. That of the second is the next.
    pub(super) tie: u32,
}

/// A set row, by the positions of its columns.
pub(super) struct SetEntry {
    pub(super) member: u32,
    pub(super) ways_in: Range<usize>,
}

#[derive(Default)]
pub(super) struct Matrix {
    pub(super) bands: usize,
    pub(super) cluster_count: usize,
    /// By vertex.
    pub(super) clusters: Vec<u32>,
    /// By anchor, the position of z(k, anchor k) among the members.
    pub(super) anchors: Vec<u32>,
    pub(super) edges: Vec<EdgeEntry>,
    /// The head of the arc of each tie.
    pub(super) heads: Vec<u32>,
    pub(super) sets: Vec<SetEntry>,
    pub(super) ways_in: Vec<u32>,
}

pub(super) struct Columns<'a> {
    /// y, by edge entry and arc.
    pub(super) arcs: &'a mut [[Lanes; 2]],
    /// t, by vertex and band.
    pub(super) tops: &'a mut [Lanes],
    /// z, by cluster and band.
    pub(super) members: &'a mut [Lanes],
    /// x up to the level, by tie. These belong to the tree.
    pub(super) tree: &'a mut [f32],
}

pub(super) struct Rows<'a> {
    /// By edge entry and arc.
    pub(super) edges: &'a mut [[Lanes; 2]],
    /// The set rows of single vertices, by vertex and band.
    pub(super) vertices: &'a mut [Lanes],
    /// By band.
    pub(super) tops: &'a mut [Lanes],
    pub(super) arc_ties: &'a mut [f32],
    /// By vertex. Their slack lacks the constant 1.
    pub(super) top_ties: &'a mut [f32],
    pub(super) sets: &'a mut [f32],
}

fn take<'a>(rest: &mut &'a mut [f32], count: usize) -> &'a mut [f32] {
    rest.split_off_mut(..count).expect("the list has all parts")
}

fn take_lanes<'a>(rest: &mut &'a mut [f32], count: usize) -> &'a mut [Lanes] {
    take(rest, count * LANES).as_chunks_mut().0
}

#[inline(always)]
fn add(sum: &mut Lanes, more: Lanes) {
    *sum = by_lane(|lane| sum[lane] + more[lane]);
}

#[inline(always)]
fn total(lanes: Lanes) -> f32 {
    let [a, b, c, d, e, f, g, h] = lanes;
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

/// The matrix itself has entries of 1 and -1. Step sizes come from their absolute values.
#[inline(always)]
fn minus<const ABSOLUTE: bool>(value: f32) -> f32 {
    if ABSOLUTE { value } else { -value }
}

impl Matrix {
    /// Where the tops, the members and the tree's columns start, and where those end.
    pub(super) fn column_starts(&self) -> [usize; 4] {
        let tops = 2 * self.edges.len() * LANES;
        let members = tops + self.clusters.len() * self.bands * LANES;
        let tree = members + self.cluster_count * self.bands * LANES;
        [tops, members, tree, tree + self.heads.len()]
    }

    pub(super) fn row_count(&self) -> usize {
        let vertices = self.clusters.len();
        let bands = 2 * self.edges.len() + (vertices + 1) * self.bands;
        bands * LANES + self.heads.len() + vertices + self.sets.len()
    }

    #[inline(always)]
    pub(super) fn columns<'a>(&self, mut all: &'a mut [f32]) -> Columns<'a> {
        Columns {
            arcs: take_lanes(&mut all, 2 * self.edges.len()).as_chunks_mut().0,
            tops: take_lanes(&mut all, self.clusters.len() * self.bands),
            members: take_lanes(&mut all, self.cluster_count * self.bands),
            tree: all,
        }
    }

    #[inline(always)]
    pub(super) fn rows<'a>(&self, mut all: &'a mut [f32]) -> Rows<'a> {
        Rows {
            edges: take_lanes(&mut all, 2 * self.edges.len()).as_chunks_mut().0,
            vertices: take_lanes(&mut all, self.clusters.len() * self.bands),
            tops: take_lanes(&mut all, self.bands),
            arc_ties: take(&mut all, self.heads.len()),
            top_ties: take(&mut all, self.clusters.len()),
            sets: all,
        }
    }

    /// Writes each row's slack at these `shares`, which it leaves as they are.
    #[inline(always)]
    pub(super) fn slacks<const ABSOLUTE: bool>(&self, shares: &mut [f32], slacks: &mut [f32]) {
        let (minus, rows) = (minus::<ABSOLUTE>, self.rows(slacks));
        for (slack, set) in rows.sets.iter_mut().zip(&self.sets) {
            // Four sums, so that no addition waits for the last.
            let (groups, rest) = self.ways_in[set.ways_in.clone()].as_chunks::<4>();
            let mut sums = [minus(shares[set.member as usize]), 0.0, 0.0, 0.0];
            for group in groups {
                sums.iter_mut().zip(group).for_each(|(sum, &at)| *sum += shares[at as usize]);
            }
            *slack = rest.iter().fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, &at| {
                sum + shares[at as usize]
            });
        }
        let Columns { arcs, tops, members, tree } = self.columns(shares);
        rows.tops.fill(Lanes::default());
        for (slack, &own) in rows.tops.as_flattened_mut().iter_mut().zip(&self.anchors) {
            *slack = members.as_flattened()[own as usize];
        }
        for (vertex, &cluster) in self.clusters.iter().enumerate() {
            let mut sum = Lanes::default();
            for band in 0..self.bands {
                let at = vertex * self.bands + band;
                let (top, member) = (tops[at], members[cluster as usize * self.bands + band]);
                rows.vertices[at] = by_lane(|lane| top[lane] + minus(member[lane]));
                add(&mut rows.tops[band], by_lane(|lane| minus(top[lane])));
                add(&mut sum, top);
            }
            rows.top_ties[vertex] = minus(total(sum));
        }
        rows.arc_ties.copy_from_slice(tree);
        for (&head, &share) in self.heads.iter().zip(&*tree) {
            rows.top_ties[head as usize] += minus(share);
        }
        for ((edge, &arcs), slacks) in self.edges.iter().zip(&*arcs).zip(rows.edges) {
            let both: Lanes = by_lane(|lane| minus(arcs[0][lane] + arcs[1][lane]));
            for side in 0..2 {
                let member = members[edge.clusters[side] as usize];
                slacks[side] = by_lane(|lane| member[lane] + both[lane]);
                add(&mut rows.vertices[edge.heads[side] as usize], arcs[side]);
                rows.arc_ties[edge.tie as usize + side] += minus(total(arcs[side]));
            }
        }
    }

    /// Writes each column's worth under these `multipliers`, which it leaves as they are.
    #[inline(always)]
    pub(super) fn worths<const ABSOLUTE: bool>(&self, multipliers: &mut [f32], worths: &mut [f32]) {
        let (minus, rows) = (minus::<ABSOLUTE>, self.rows(multipliers));
        let Columns { arcs, tops, members, tree } = self.columns(worths);
        members.fill(Lanes::default());
        for (&multiplier, &own) in rows.tops.as_flattened().iter().zip(&self.anchors) {
            members.as_flattened_mut()[own as usize] = multiplier;
        }
        for (vertex, &cluster) in self.clusters.iter().enumerate() {
            for band in 0..self.bands {
                let at = vertex * self.bands + band;
                let (own, top, tie) = (rows.vertices[at], rows.tops[band], rows.top_ties[vertex]);
                tops[at] = by_lane(|lane| own[lane] + minus(top[lane] + tie));
                add(
                    &mut members[cluster as usize * self.bands + band],
                    by_lane(|lane| minus(own[lane])),
                );
            }
        }
        for ((worth, &head), tie) in tree.iter_mut().zip(&self.heads).zip(&*rows.arc_ties) {
            *worth = tie + minus(rows.top_ties[head as usize]);
        }
        for ((edge, &own), worths) in self.edges.iter().zip(&*rows.edges).zip(arcs) {
            let both: Lanes = by_lane(|lane| own[0][lane] + own[1][lane]);
            for side in 0..2 {
                let entry = rows.vertices[edge.heads[side] as usize];
                let tie = rows.arc_ties[edge.tie as usize + side];
                worths[side] = by_lane(|lane| entry[lane] + minus(both[lane] + tie));
                add(&mut members[edge.clusters[side] as usize], own[side]);
            }
        }
        for (&multiplier, set) in rows.sets.iter().zip(&self.sets).filter(|set| *set.0 > 0.0) {
            worths[set.member as usize] += minus(multiplier);
            self.ways_in[set.ways_in.clone()]
                .iter()
                .for_each(|&at| worths[at as usize] += multiplier);
        }
    }
}
