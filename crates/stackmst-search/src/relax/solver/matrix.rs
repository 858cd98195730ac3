//! The constraint matrix on the working columns of a shard, with covering rows negated.
//!
//! A term counts all levels of an edge from some level up, or of an arc up to some level. So a row
//! needs one entry per term, not one per column: the entry names a *slot*, which holds such a sum. Each
//! column has two slots, for the sums of its arc's columns from it up and down. They come from one scan
//! each way, and the same scans hand the multipliers in the slots on to the columns.

use super::lanes::{LANES, Lanes, by_lane, lanes, lanes_mut};
use crate::relax::Row;
use crate::relax::columns::{Column, Columns};
use crate::relax::lists::Lists;

/// The entries of a row come in groups of this many, whose additions do not wait for each other.
const GROUP: usize = 4;

pub(super) struct Matrix {
    /// By column: 1 if the one before it in its lane has the same arc, and else 0. With a last batch of 0.
    continues: Vec<f32>,
    /// The packing slots of the columns, their covering slots, some spare ones that pad, and those of
    /// `pairs`. Then room up to a power of two, within which a mask keeps the indices.
    slots: Vec<f32>,
    /// The packing slots of the two arcs of an edge, where a term counts both.
    pairs: Vec<[u32; 2]>,
    /// The rows with entries here, the shortest first, so that the processor foresees where each ends.
    rows: Vec<Line>,
    entries: Vec<[u32; GROUP]>,
}

struct Line {
    row: u32,
    groups: u32,
    sign: f32,
}

impl Matrix {
    /// `working` has `None` for the columns that only pad.
    pub(super) fn new(all: &Columns, working: &[Option<Column>], rows: &[Row]) -> Matrix {
        let arc = |at: usize| working.get(at)?.map(|column| column.arc);
        let continues: Vec<f32> = (0..working.len() + LANES)
            .map(|at| f32::from(at >= LANES && arc(at).is_some() && arc(at) == arc(at - LANES)))
            .collect();
        let firsts = (0..working.len()).filter(|&at| continues[at] == 0.0);
        let mut firsts: Vec<(u32, u32)> =
            firsts.filter_map(|at| Some((arc(at)?, at as u32))).collect();
        firsts.sort_unstable();
        let mut builder =
            Builder { all, working, continues: &continues, pairs: Vec::new(), entries: Vec::new() };
        for arcs in firsts.chunk_by(|a, b| a.0 / 2 == b.0 / 2) {
            arcs.iter().for_each(|&(arc, first)| builder.add_covering(arc, first));
            builder.add_packing(arcs[0].0 / 2, [Some(arcs[0].1), arcs.get(1).map(|own| own.1)]);
        }
        let Builder { pairs, entries, .. } = builder;

        let by_row = Lists::new(rows.len(), entries.iter().copied());
        let groups = |row: u32| by_row.of(row).len().div_ceil(GROUP) as u32;
        let mut lines: Vec<(u32, u32)> =
            (0..rows.len() as u32).map(|row| (groups(row), row)).filter(|own| own.0 > 0).collect();
        lines.sort_unstable();
        let spare = 2 * working.len() as u32;
        let mut grouped = Vec::with_capacity(lines.iter().map(|own| own.0 as usize).sum());
        for &(_, row) in &lines {
            let (whole, rest) = by_row.of(row).as_chunks();
            grouped.extend_from_slice(whole);
            let filled = |at: usize| rest.get(at).copied().unwrap_or(spare + at as u32);
            grouped.extend((!rest.is_empty()).then(|| std::array::from_fn(filled)));
        }
        let line = |(groups, row): (u32, u32)| Line {
            row,
            groups,
            sign: rows[row as usize].cut.sign().into(),
        };
        Matrix {
            slots: vec![0.0; (2 * working.len() + GROUP + pairs.len()).next_power_of_two()],
            rows: lines.into_iter().map(line).collect(),
            entries: grouped,
            continues,
            pairs,
        }
    }

    pub(super) fn entries(&self) -> usize {
        GROUP * self.entries.len() + 2 * self.pairs.len()
    }

    /// The rows that have entries here, in the order of [`Matrix::activities`].
    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = usize> {
        self.rows.iter().map(|line| line.row as usize)
    }

    fn columns(&self) -> usize {
        self.continues.len() - LANES
    }

    /// This shard's part of the left side of its rows, at `shares`.
    #[inline(always)]
    pub(super) fn activities(&mut self, shares: &[f32], out: &mut [f32]) {
        let count = self.columns();
        let (packing, rest) = self.slots.split_at_mut(count);
        let (covering, rest) = rest.split_at_mut(count);
        packing.copy_from_slice(shares);
        covering.copy_from_slice(shares);
        scan(&self.continues, covering, packing);
        rest[..GROUP].fill(0.0);
        for (slot, &[a, b]) in rest[GROUP..].iter_mut().zip(&self.pairs) {
            *slot = packing[a as usize] + packing[b as usize];
        }
        let mask = self.slots.len() - 1;
        let (slots, mut entries) = (&self.slots[..=mask], &self.entries[..]);
        for (line, out) in self.rows.iter().zip(out) {
            let (own, mut sums);
            ((own, entries), sums) = (entries.split_at(line.groups as usize), [0.0; GROUP]);
            for group in own {
                for (sum, &slot) in sums.iter_mut().zip(group) {
                    *sum += slots[slot as usize & mask];
                }
            }
            *out = line.sign * ((sums[0] + sums[1]) + (sums[2] + sums[3]));
        }
    }

    /// Each column's penalty under the `multipliers` of all rows.
    #[inline(always)]
    pub(super) fn penalties(&mut self, multipliers: &[f32], out: &mut [f32]) {
        let (count, mask) = (self.columns(), self.slots.len() - 1);
        self.slots[..2 * count + GROUP + self.pairs.len()].fill(0.0);
        let (slots, mut entries) = (&mut self.slots[..=mask], &self.entries[..]);
        for line in &self.rows {
            let (own, weight);
            ((own, entries), weight) = (
                entries.split_at(line.groups as usize),
                line.sign * multipliers[line.row as usize],
            );
            if weight != 0.0 {
                for group in own {
                    for &slot in group {
                        slots[slot as usize & mask] += weight;
                    }
                }
            }
        }
        let (packing, rest) = slots.split_at_mut(count);
        let (covering, rest) = rest.split_at_mut(count);
        for (slot, &[a, b]) in rest[GROUP..].iter().zip(&self.pairs) {
            packing[a as usize] += slot;
            packing[b as usize] += slot;
        }
        scan(&self.continues, packing, covering);
        for (out, (packing, covering)) in out.iter_mut().zip(packing.iter().zip(&*covering)) {
            *out = packing + covering;
        }
    }
}

/// Within each arc, adds each of `rising` to all later ones, and each of `falling` to all earlier ones.
#[inline(always)]
fn scan(continues: &[f32], rising: &mut [f32], falling: &mut [f32]) {
    #[inline(always)]
    fn add(own: &mut Lanes, sum: Lanes, continues: Lanes) -> Lanes {
        *own = by_lane(|lane| own[lane] + if continues[lane] > 0.0 { sum[lane] } else { 0.0 });
        *own
    }
    let up = lanes_mut(rising).iter_mut().zip(lanes(continues));
    let down = lanes_mut(falling).iter_mut().zip(&lanes(continues)[1..]).rev();
    let (mut below, mut above) = (Lanes::default(), Lanes::default());
    for ((early, &has_lower), (late, &has_higher)) in up.zip(down) {
        (below, above) = (add(early, below, has_lower), add(late, above, has_higher));
    }
}

/// Finds the slot of each term.
struct Builder<'a> {
    all: &'a Columns,
    working: &'a [Option<Column>],
    continues: &'a [f32],
    pairs: Vec<[u32; 2]>,
    /// A row and a slot.
    entries: Vec<(u32, u32)>,
}

impl Builder<'_> {
    fn column(&self, at: u32) -> Column {
        self.working[at as usize].expect("a column of an arc")
    }

    /// The next column of the same arc.
    fn after(&self, at: u32) -> Option<u32> {
        (self.continues[at as usize + LANES] > 0.0).then_some(at + LANES as u32)
    }

    fn add(&mut self, terms: &[(u32, u32)], slot: u32) {
        self.entries.extend(terms.iter().map(|&(_, row)| (row, slot)));
    }

    /// A covering term goes to the last column that it counts.
    fn add_covering(&mut self, arc: u32, first: u32) {
        let (terms, mut next) = (&self.all.covering, Some(first));
        while let Some(at) = next {
            next = self.after(at);
            let end = next.map_or(terms.of(arc).end, |next| self.column(next).covering_start);
            let own = &terms.entries[self.column(at).covering_start as usize..end as usize];
            self.add(own, self.working.len() as u32 + at);
        }
    }

    /// A packing term goes to the first column that it counts, of each arc of its edge.
    fn add_packing(&mut self, edge: u32, mut firsts: [Option<u32>; 2]) {
        let terms = &self.all.packing;
        let mut done = terms.of(edge).start;
        while let Some(end) = firsts.iter().flatten().map(|&at| self.column(at).packing_end).min() {
            if end > done {
                let slot = if let [Some(a), Some(b)] = firsts {
                    self.pairs.push([a, b]);
                    (2 * self.working.len() + GROUP + self.pairs.len() - 1) as u32
                } else {
                    firsts[0].or(firsts[1]).expect("a column is left")
                };
                self.add(&terms.entries[done as usize..end as usize], slot);
                done = end;
            }
            for first in &mut firsts {
                if let Some(at) = first.filter(|&at| self.column(at).packing_end == end) {
                    *first = self.after(at);
                }
            }
        }
    }
}
