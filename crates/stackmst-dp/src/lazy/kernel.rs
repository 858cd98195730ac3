//! Joining lazy-price rows.
//!
//! With the frame's pendants, the first row spans the join, so the second closes one cycle for each
//! of its vertices but one. Each segment becomes a *column* of bits: the cycles that it lies on,
//! and the paths between the result's vertices that use it. Gaussian elimination by falling level
//! is then the reverse-delete algorithm. A segment that still lies on a cycle is the highest of it,
//! and is dropped; that lowers all caps on the cycle to its level, and the paths go the other way
//! round. Segments that end up on the same paths merge, and those on none are forgotten. A guard
//! has the fate of a cap, but where a cap would fall the two rows do not join.

use stackmst_graph::{Level, Units};
use stackmst_proof::TableLog;

use super::dominance::Probe;
use super::outcomes::Outcomes;
use super::row::{self, GUARD, MAX_SEGMENTS};
use super::samples::{MARGIN, SAMPLES, Samples, Scale};
use crate::boundary::{Frame, MAX_JOINT, Split, bits, splits};
use crate::evaluate::Table;
use crate::pareto::{Kernel, Rows};

/// Bits 1 to 15 of a column are the paths from the result's vertex 0; the bits above are cycles.
const CYCLE_SHIFT: usize = 16;
const NO_SEGMENT: u32 = MAX_SEGMENTS as u32;
/// One unit of work carries this many caps through a join.
const CAPS_PER_WORK: u64 = 8;

#[derive(Clone, Copy)]
struct Column {
    /// The level plus 1, so that 0 can end a row.
    height: u32,
    bits: u32,
}

/// The rows of a table as columns by falling level, with their caps.
#[derive(Default)]
pub(super) struct Operand {
    columns: Vec<Column>,
    caps: Vec<u32>,
    /// Where each row's columns and caps start, and where the last ones end.
    starts: Vec<[usize; 2]>,
}

impl Operand {
    fn fill(&mut self, table: &Rows, images: &[u32; MAX_JOINT], pendants: &[Column]) {
        self.columns.clear();
        self.caps.clear();
        self.starts.clear();
        self.starts.push([0, 0]);
        for words in table.iter() {
            let (start, mut moved, mut pendants) =
                (self.columns.len(), [0; MAX_SEGMENTS], pendants.iter().peekable());
            for (split, moved) in row::segments(words).zip(&mut moved) {
                while let Some(&pendant) = pendants.next_if(|pendant| pendant.height > split.rank) {
                    self.columns.push(pendant);
                }
                *moved = self.columns.len() - start;
                let bits = bits(split.mask).fold(0, |sum, vertex| sum ^ images[vertex]);
                self.columns.push(Column { height: split.rank + 1, bits });
            }
            self.columns.extend(pendants);
            self.columns.push(Column { height: 0, bits: 0 });
            self.caps.extend(words[1 + 2 * words[0] as usize..].iter().map(|&word| {
                let (level, segment) = row::read_cap(word);
                row::cap(level, moved[segment]) | word & GUARD
            }));
            self.starts.push([self.columns.len(), self.caps.len()]);
        }
    }

    #[inline(always)]
    fn row(&self, row: usize) -> (&[Column], &[u32]) {
        let (start, end) = (self.starts[row], self.starts[row + 1]);
        (&self.columns[start[0]..end[0]], &self.caps[start[1]..end[1]])
    }
}

pub(super) struct LazyKernel<'a> {
    costs: &'a [Units],
    kept: usize,
    scale: &'a Scale,
    pub(super) samples: Option<&'a Samples>,
    tables: &'a [Rows; 2],
    operands: &'a [Operand; 2],
    outside: [Split; MAX_JOINT],
}

impl<'a> LazyKernel<'a> {
    pub(super) fn new(
        costs: &'a [Units],
        scale: &'a Scale,
        frame: &Frame,
        tables: &'a [Rows; 2],
        outside: &[u32],
        operands: &'a mut [Operand; 2],
    ) -> Self {
        // The column of a segment is the sum of the images of the vertices on one side of it.
        let image = |vertex: usize, count: usize| match vertex {
            0 => ((1u32 << count) - 1) & !1,
            _ => u32::from(vertex < count) << vertex,
        };
        let mut joint: [u32; MAX_JOINT] = std::array::from_fn(|place| image(place, frame.kept));
        for (vertex, &place) in frame.places[1][..frame.sizes[1]].iter().enumerate() {
            joint[usize::from(place)] |= image(vertex, frame.sizes[1]) << CYCLE_SHIFT;
        }
        let mut pendants = [Column { height: 0, bits: 0 }; MAX_JOINT];
        let pendants = &mut pendants[..frame.pendants().len()];
        for (pendant, link) in pendants.iter_mut().zip(frame.pendants()).rev() {
            let [own, nearest] = link.ends();
            *pendant = Column { height: link.rank() + 1, bits: joint[own] };
            joint[nearest] ^= joint[own];
        }
        pendants.sort_unstable_by_key(|pendant| std::cmp::Reverse(pendant.height));
        operands[0].fill(
            &tables[0],
            &frame.places[0].map(|place| joint[usize::from(place)]),
            pendants,
        );
        operands[1].fill(
            &tables[1],
            &std::array::from_fn(|vertex| 1 << (vertex + CYCLE_SHIFT)),
            &[],
        );
        let mut cheapest = [Split::default(); MAX_JOINT];
        splits(outside, &mut cheapest);
        LazyKernel {
            costs,
            scale,
            samples: None,
            kept: frame.kept,
            tables,
            operands,
            outside: cheapest,
        }
    }

    /// The work that long lists of caps add to that of the pairs.
    pub(super) fn cap_work(&self) -> u64 {
        let [first, second] = self.sizes();
        (self.operands[0].caps.len() * second + self.operands[1].caps.len() * first) as u64
            / CAPS_PER_WORK
    }

    fn outcomes<'r>(&self, words: &'r [u32]) -> Option<Outcomes<'r>> {
        Outcomes::of(words, &self.outside[..self.dimension()])
    }

    fn dimension(&self) -> usize {
        self.kept.saturating_sub(1)
    }
}

impl Kernel for LazyKernel<'_> {
    type Probe = Probe;

    const PAIR_WORK: u64 = 3;
    const PROBE_WORK: u64 = 14;
    const THINNED_ROWS: usize = 12;

    fn sizes(&self) -> [usize; 2] {
        [self.tables[0].rows(), self.tables[1].rows()]
    }

    #[inline(always)]
    fn join_row(
        &self,
        first: usize,
        out: &mut Vec<u32>,
        mut emit: impl FnMut(usize, &[u32], Units),
    ) {
        let (own, own_caps) = self.operands[0].row(first);
        // For each column: the level to which its caps fall, and its segment in the result.
        let mut fates: [[(Level, u32); MAX_SEGMENTS]; 2] = [[(0, 0); MAX_SEGMENTS]; 2];
        let mut pivots: [(u32, u32, Level); MAX_JOINT] = [(0, 0, 0); MAX_JOINT];
        let mut segments = [[0u32; 2]; MAX_SEGMENTS];
        'partners: for second in 0..self.tables[1].rows() {
            let (other, other_caps) = self.operands[1].row(second);
            let (mut next, mut dropped, mut count) = ([0, 0], 0, 0);
            for _ in 2..own.len() + other.len() {
                let (a, b) = (own[next[0]], other[next[1]]);
                let side = usize::from(b.height > a.height);
                let Column { height, mut bits } = if side == 0 { a } else { b };
                let (level, mut limit, mut segment) = (height - 1, Level::MAX, NO_SEGMENT);
                for &(bit, column, pivot_level) in &pivots[..dropped] {
                    let hit = bits & bit != 0;
                    bits ^= if hit { column } else { 0 };
                    limit = if hit { pivot_level } else { limit };
                }
                if bits >> CYCLE_SHIFT != 0 {
                    if level == 0 {
                        continue 'partners;
                    }
                    pivots[dropped] = (1 << bits.ilog2(), bits, level);
                    (dropped, limit) = (dropped + 1, level);
                } else if bits != 0 {
                    let at = segments[..count]
                        .iter()
                        .position(|known| known[1] == bits)
                        .unwrap_or(count);
                    segments[count] = [level, bits];
                    count += usize::from(at == count);
                    segment = at as u32;
                }
                fates[side][next[side]] = (limit, segment);
                next[side] += 1;
            }
            out.clear();
            out.push(count as u32);
            out.extend_from_slice(segments[..count].as_flattened());
            let mut profit = self.tables[0].profits[first] + self.tables[1].profits[second];
            for (caps, fates) in [own_caps, other_caps].into_iter().zip(&fates) {
                for &word in caps {
                    let (cap, column) = row::read_cap(word);
                    let (limit, segment) = fates[column];
                    let (level, guard) = (cap.min(limit), word & GUARD);
                    if guard != 0 && level < cap {
                        continue 'partners;
                    }
                    if segments.get(segment as usize).is_some_and(|segment| level > segment[0]) {
                        out.push(row::cap(level, segment as usize) | guard);
                    } else if guard == 0 {
                        profit += self.costs[level as usize];
                    }
                }
            }
            out[1 + 2 * count..].sort_unstable();
            if out[out.len() - 1] >= GUARD {
                row::keep_highest_guards(out);
            }
            emit(second, out, profit);
        }
    }

    #[inline]
    fn merit(&self, words: &[u32], profit: Units) -> (Units, i64) {
        let (caps, guards) = row::caps_and_guards(words);
        let open = caps.iter().map(|&word| self.costs[row::read_cap(word).0 as usize]);
        let levels = row::segments(words).map(|split| i64::from(split.rank)).sum::<i64>();
        let guarded = guards.iter().map(|&word| i64::from(row::read_cap(word).0)).sum::<i64>();
        (profit + open.sum::<Units>(), levels - guarded)
    }

    fn score_count(&self) -> usize {
        self.kept * self.dimension() / 2 + 1 + self.samples.map_or(0, |_| SAMPLES)
    }

    #[inline(always)]
    fn probe(&self, words: &[u32], profit: Units, probe: &mut Probe, scores: &mut [i32]) {
        probe.prepare(words, profit, &self.outside[..self.dimension()], self.costs);
        probe.scores(self.kept, self.samples, self.scale, scores);
    }

    #[inline(always)]
    fn dominates(&self, better: &Probe, worse: &Probe, work: &mut u64) -> bool {
        better.dominates(worse, self.dimension(), self.costs, work)
    }

    #[inline]
    fn all_outcomes(
        &self,
        words: &[u32],
        profit: Units,
        buffer: &mut Vec<u32>,
        holds: impl FnMut(&[u32], Units) -> bool,
    ) -> bool {
        self.outcomes(words).is_some_and(|outcomes| outcomes.all(profit, self.costs, buffer, holds))
    }

    fn log_outcomes(&self, words: &[u32], log: &mut TableLog) {
        self.outcomes(words).expect("a dropped row has outcomes").log(self.kept, log);
    }

    #[inline]
    fn widen(&self, scores: &mut [i32]) {
        if self.samples.is_some() {
            scores[1..=SAMPLES].iter_mut().for_each(|score| *score += MARGIN);
        }
    }

    #[inline]
    fn keep(&self, _: &[u32], _: Units, probe: &Probe, table: &mut Rows) {
        probe.write(table);
    }
}
