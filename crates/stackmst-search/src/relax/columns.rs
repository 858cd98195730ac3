//! The columns of the relaxation, and its bound in exact arithmetic.
//!
//! The cuts that mention an arc divide its window into intervals of levels, within which only the
//! price changes. Each interval is one column, at its highest level. So the size of the program does
//! not depend on the number of distinct costs.
//!
//! Take any multipliers that are not negative, and add to the profit of a tree each cut's slack times
//! its multiplier. That can only raise it. The sum is a constant plus a *value* for each arc of the
//! tree, so the constant and each vertex's best value bound the profit. Multipliers are integers in
//! fixed point: floating point only steers the search for them, and never enters a proof.

use std::ops::Range;

use stackmst_graph::Level;

use super::domain::{Domain, Window};
use super::network::{ArcId, Network};
use super::pieces::{pieces, with_entries};
use super::{ENTRIES_PER_WORK, Row};

/// The multipliers of all rows add up to no more than this, so that no value or slack overflows.
pub(super) const MULTIPLIER_TOTAL: i128 = i128::MAX / 16;

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) arc: ArcId,
    pub(super) levels: Window,
    /// In the edge's packing terms, where those that count this column end.
    pub(super) packing_end: u32,
    /// In the arc's covering terms, where those that count this column start.
    pub(super) covering_start: u32,
}

/// The terms of some rows, by edge or arc and then by rising level.
pub(super) struct Terms {
    starts: Vec<u32>,
    /// The level and the row of each.
    pub(super) entries: Vec<(Level, u32)>,
}

impl Terms {
    fn new(
        network: &Network<'_>,
        count: usize,
        rows: &[Row],
        packing: bool,
        counts: impl Fn(u32, Level) -> bool,
    ) -> Terms {
        let own = || (0..).zip(rows).filter(|(_, row)| row.cut.is_packing() == packing);
        let terms = || {
            own()
                .flat_map(|(index, row)| row.cut.terms.iter().map(move |&term| (term, index)))
                .filter(|&((id, level), _)| counts(id, level))
        };
        let mut starts = vec![0u32; count + 2];
        terms().for_each(|((id, _), _)| starts[id as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut entries = vec![(0, 0); starts[count + 1] as usize];
        terms().for_each(|((id, level), row)| {
            let cursor = &mut starts[id as usize + 1];
            entries[*cursor as usize] = (level, row);
            *cursor += 1;
        });
        let key = |&(level, row): &(Level, u32)| u64::from(level) << u32::BITS | u64::from(row);
        let start = |id: usize| starts[id] as usize;
        let jobs = with_entries(pieces(network, count, start), start, &mut entries);
        network.context.limits.map(true, jobs, |(ids, mut left)| {
            for id in ids {
                let own = left.split_off_mut(..start(id + 1) - start(id));
                own.expect("each term has an entry").sort_unstable_by_key(key);
            }
        });
        Terms { starts, entries }
    }

    /// The entries of an edge or arc.
    pub(super) fn of(&self, id: u32) -> Range<u32> {
        self.starts[id as usize]..self.starts[id as usize + 1]
    }

    /// Moves the start of `left` past the entries up to `level`. Returns the level of the next.
    fn pass(&self, left: &mut Range<u32>, level: Level) -> Level {
        let entries = &self.entries[left.start as usize..left.end as usize];
        let passed = entries.iter().take_while(|entry| entry.0 <= level).count();
        left.start += passed as u32;
        entries.get(passed).map_or(Level::MAX, |entry| entry.0)
    }

    fn sum(&self, range: Range<u32>, multipliers: &[i128]) -> i128 {
        let entries = &self.entries[range.start as usize..range.end as usize];
        entries.iter().map(|&(_, row)| multipliers[row as usize]).sum()
    }
}

fn is_worth_sharing(network: &Network<'_>, entries: usize) -> bool {
    network.context.limits.is_worth_sharing((entries / ENTRIES_PER_WORK) as u64)
}

/// Columns by head, then arc, then level.
pub(super) struct Columns {
    pub(super) all: Vec<Column>,
    /// Where each vertex's columns start, and where the last ones end.
    pub(super) starts: Vec<usize>,
    pub(super) packing: Terms,
    pub(super) covering: Terms,
}

/// What a set of multipliers proves.
pub(super) enum Evaluation {
    /// Some vertex has no arc left, so the domain holds no tree.
    Empty,
    /// The multipliers are too large to add up.
    Overflow,
    Bound(Lagrangian),
}

pub(super) struct Lagrangian {
    /// In fixed point.
    pub(super) bound: i128,
    /// By how much each column's value falls short of its vertex's best.
    pub(super) slacks: Vec<i128>,
}

impl Columns {
    /// The columns if one also starts at each of the rising levels that `breaks` gives for its edge.
    pub(super) fn with_breaks<'a>(
        network: &Network<'_>,
        domain: &Domain,
        rows: &[Row],
        breaks: impl (Fn(u32) -> &'a [Level]) + Sync,
    ) -> Columns {
        let highs: Vec<Level> =
            (0..network.ends.len()).map(|edge| domain.window(edge).high).collect();
        let is_within_high = |edge: u32, level| level <= highs[edge as usize];
        let is_above_low = |arc: ArcId, level| level > domain.windows[arc as usize].low;
        let (packing, covering) = network.context.limits.both(
            is_worth_sharing(network, rows.iter().map(|row| row.cut.terms.len()).sum()),
            || Terms::new(network, highs.len(), rows, true, is_within_high),
            || Terms::new(network, domain.windows.len(), rows, false, is_above_low),
        );
        let add = |vertex: usize, all: &mut Vec<Column>| {
            for &arc in network.entering(vertex as u32) {
                let Window { mut low, high } = domain.windows[arc as usize];
                let (mut packs, mut covers) = (packing.of(arc / 2), covering.of(arc));
                let mut breaks = breaks(arc / 2);
                while low <= high {
                    breaks = &breaks[breaks.iter().take_while(|&&level| level <= low).count()..];
                    let next = packing.pass(&mut packs, low).min(covering.pass(&mut covers, low));
                    let next = breaks.first().map_or(next, |&level| level.min(next));
                    let levels = Window { low, high: high.min(next - 1) };
                    all.push(Column {
                        arc,
                        levels,
                        packing_end: packs.start,
                        covering_start: covers.start,
                    });
                    low = levels.high + 1;
                }
            }
        };
        let each =
            (packing.entries.len() + covering.entries.len()).div_ceil(network.vertex_count());
        let jobs = pieces(network, network.vertex_count(), |vertex| vertex * each);
        let built = network.context.limits.map(true, jobs, |vertices| {
            let mut own = Vec::new();
            let end = |vertex: usize| {
                add(vertex, &mut own);
                own.len()
            };
            (vertices.map(end).collect::<Vec<usize>>(), own)
        });
        let (mut all, mut starts) =
            (Vec::with_capacity(built.iter().map(|own| own.1.len()).sum()), vec![0]);
        for (ends, own) in built {
            starts.extend(ends.into_iter().map(|end| all.len() + end));
            all.extend(own);
        }
        Columns { all, starts, packing, covering }
    }

    /// The bound if a `toll` is taken off each column's value.
    pub(super) fn evaluate_with(
        &self,
        network: &Network<'_>,
        rows: &[Row],
        toll: impl Fn(&Column) -> i128 + Sync,
    ) -> Evaluation {
        let mut multipliers: Vec<i128> = rows.iter().map(|row| row.multiplier).collect();
        let most = MULTIPLIER_TOTAL / rows.len().max(1) as i128;
        assert!(
            multipliers.iter().all(|&multiplier| multiplier >= 0),
            "bug: a negative multiplier"
        );
        if multipliers.iter().any(|&multiplier| multiplier > most) {
            return Evaluation::Overflow;
        }
        let constant = rows.iter().try_fold(0i128, |sum, Row { cut, multiplier, .. }| {
            sum.checked_add(multiplier.checked_mul(i128::from(cut.limit) * i128::from(cut.sign()))?)
        });
        // A packing term takes its multiplier off a value, unless its cut is a lower limit.
        let is_lower = |row: &Row| row.cut.is_packing() && row.cut.sign() < 0;
        multipliers.iter_mut().zip(rows).filter(|own| is_lower(own.1)).for_each(|own| *own.0 *= -1);
        let (start, mut slacks) = (|vertex: usize| self.starts[vertex], vec![0; self.all.len()]);
        let jobs = with_entries(pieces(network, network.vertex_count(), start), start, &mut slacks);
        let values = network.context.limits.map(true, jobs, |(vertices, own)| {
            self.best_values(network, &multipliers, &toll, vertices, own)
        });
        let Some(values) = values.into_iter().collect::<Option<Vec<_>>>() else {
            return Evaluation::Empty;
        };
        let bound =
            constant.and_then(|sum| values.into_iter().flatten().try_fold(sum, i128::checked_add));
        bound.map_or(Evaluation::Overflow, |bound| Evaluation::Bound(Lagrangian { bound, slacks }))
    }

    /// The best value of each of these vertices but the root, or `None` if one has no column. Writes
    /// the slacks of their columns.
    fn best_values(
        &self,
        network: &Network<'_>,
        multipliers: &[i128],
        toll: &impl Fn(&Column) -> i128,
        vertices: Range<usize>,
        mut slacks: &mut [i128],
    ) -> Option<Vec<i128>> {
        let best_value = |vertex: usize| {
            let own = &self.all[self.starts[vertex]..self.starts[vertex + 1]];
            let values = slacks.split_off_mut(..own.len()).expect("each column has a slack");
            let mut slots = values.iter_mut();
            for columns in own.chunk_by(|a, b| a.arc == b.arc) {
                let arc = columns[0].arc;
                let (mut packed, covers) = (self.packing.of(arc / 2).start, self.covering.of(arc));
                let (mut covered, mut bonus) =
                    (covers.start, self.covering.sum(covers, multipliers));
                for (column, value) in columns.iter().zip(&mut slots) {
                    bonus -= self.packing.sum(packed..column.packing_end, multipliers);
                    bonus -= self.covering.sum(covered..column.covering_start, multipliers);
                    (packed, covered) = (column.packing_end, column.covering_start);
                    *value = network.gain(arc, column.levels.high) + bonus - toll(column);
                }
            }
            let best = *values.iter().max()?;
            values.iter_mut().for_each(|value| *value = best - *value);
            Some(best)
        };
        // No arc enters the root.
        vertices.filter(|&vertex| vertex != network.root as usize).map(best_value).collect()
    }

    /// Reduced-cost fixing. A tree earns at most the bound less the slacks of its columns. So this
    /// removes the levels whose slack is above `room`, and forces the edges whose absence would
    /// cost more than that at their two ends.
    pub(super) fn restrict(
        &self,
        network: &Network<'_>,
        slacks: &[i128],
        room: i128,
        domain: &mut Domain,
    ) {
        domain.windows.fill(Window::EMPTY);
        let mut without: Vec<i128> = vec![0; domain.forced.len()];
        for range in self.starts.windows(2) {
            let columns = || self.all[range[0]..range[1]].iter().zip(&slacks[range[0]..range[1]]);
            for (&Column { arc, levels, .. }, &slack) in
                columns().filter(|&(_, &slack)| slack <= room)
            {
                let window = &mut domain.windows[arc as usize];
                if window.is_empty() {
                    let top = network.gain(arc, levels.high);
                    let stays = |level: Level| top - network.gain(arc, level) <= room - slack;
                    let mut low = levels.low;
                    let mut high = if stays(low) { low } else { levels.high };
                    while low < high {
                        let middle = low.midpoint(high);
                        (low, high) =
                            if stays(middle) { (low, middle) } else { (middle + 1, high) };
                    }
                    window.low = low;
                }
                window.high = levels.high;
            }
            if let Some((best, _)) = columns().find(|&(_, &slack)| slack == 0)
                && let Some(loss) = without.get_mut(best.arc as usize / 2)
            {
                let others = columns().filter(|(column, _)| column.arc != best.arc);
                // Without another arc, the loss has no limit.
                *loss =
                    loss.saturating_add(others.map(|(_, &slack)| slack).min().unwrap_or(i128::MAX));
            }
        }
        domain.forced.iter_mut().zip(without).for_each(|(forced, loss)| *forced |= loss > room);
    }
}
