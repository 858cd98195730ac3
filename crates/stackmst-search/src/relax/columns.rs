//! The columns of the relaxation, and its bound in exact arithmetic.
//!
//! The cuts that mention an arc divide its window into intervals of levels, within which only the
//! price changes. Each interval is one column, at its highest level. So the size of the program does
//! not depend on the number of distinct costs.
//!
//! For any multipliers that are not negative, each vertex's best column less its penalties, plus
//! the multiplied limits, bounds the revenue. The multipliers are rounded to integers first, and
//! costs are rounded up, so floating point only steers the search and never enters a proof.

use stackmst_graph::Level;

use super::Row;
use super::domain::{Domain, Window};
use super::network::{ArcId, Network};

/// No multiplier is larger in fixed point, so that sums of them fit.
const LARGEST_MULTIPLIER: f32 = (1u64 << 50) as f32;

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) arc: ArcId,
    pub(super) levels: Window,
}

/// Columns by head, then arc, then level.
pub(super) struct Columns {
    pub(super) all: Vec<Column>,
    /// Where each vertex's columns start, and where the last ones end.
    pub(super) starts: Vec<usize>,
    /// Each column's rows that start to count at it: they also count its arc's later columns.
    pub(super) entries: Vec<(Level, u32)>,
    pub(super) entry_starts: Vec<usize>,
}

/// The value of a set of multipliers.
pub(super) struct Evaluation {
    /// In fixed point; `i128::MIN` if some vertex has no arc left.
    pub(super) bound: i128,
    /// By how much each column falls short of its vertex's best.
    pub(super) slacks: Vec<i128>,
}

impl Columns {
    pub(super) fn new(network: &Network<'_>, domain: &Domain, rows: &[Row]) -> Columns {
        let counts = |&&(arc, level): &&(ArcId, Level)| {
            let window = domain.windows[arc as usize];
            level <= window.high && !window.is_empty()
        };
        let mut cursors = vec![0usize; domain.windows.len()];
        rows.iter()
            .flat_map(|row| &row.cut.terms)
            .filter(counts)
            .for_each(|&(arc, _)| cursors[arc as usize] += 1);
        let arcs =
            || (0..network.vertex_count() as u32).flat_map(|vertex| network.entering(vertex));
        let mut total = 0;
        for &arc in arcs() {
            total += std::mem::replace(&mut cursors[arc as usize], total);
        }
        let mut entries = vec![(0, 0); total];
        for (index, row) in (0..).zip(rows) {
            for &(arc, level) in row.cut.terms.iter().filter(counts) {
                entries[cursors[arc as usize]] =
                    (level.max(domain.windows[arc as usize].low), index);
                cursors[arc as usize] += 1;
            }
        }
        let (mut all, mut starts, mut entry_starts, mut at) = (Vec::new(), vec![0], vec![0], 0);
        for vertex in 0..network.vertex_count() as u32 {
            for &arc in network.entering(vertex) {
                let (Window { mut low, high }, end) =
                    (domain.windows[arc as usize], cursors[arc as usize]);
                entries[at..end].sort_unstable_by_key(|entry| entry.0);
                while low <= high {
                    at += entries[at..end].iter().take_while(|entry| entry.0 == low).count();
                    let next = if at < end { entries[at].0 } else { high + 1 };
                    all.push(Column { arc, levels: Window { low, high: next - 1 } });
                    entry_starts.push(at);
                    low = next;
                }
            }
            starts.push(all.len());
        }
        Columns { all, starts, entries, entry_starts }
    }

    pub(super) fn rows_of(&self, column: usize) -> impl Iterator<Item = u32> {
        self.entries[self.entry_starts[column]..self.entry_starts[column + 1]]
            .iter()
            .map(|entry| entry.1)
    }

    pub(super) fn evaluate(&self, network: &Network<'_>, rows: &[Row]) -> Evaluation {
        let fixed = |row: &Row| {
            row.multiplier.clamp(0.0, LARGEST_MULTIPLIER) as i64 * i64::from(row.sign())
        };
        let multipliers: Vec<i64> = rows.iter().map(fixed).collect();
        let limit =
            |(row, &multiplier): (&Row, &i64)| i128::from(multiplier) * i128::from(row.cut.limit);
        let mut bound: i128 = rows.iter().zip(&multipliers).map(limit).sum();
        let mut slacks = Vec::with_capacity(self.all.len());
        for (_, range) in
            (0..).zip(self.starts.windows(2)).filter(|&(vertex, _)| network.root != vertex)
        {
            let (mut penalty, mut last) = (0, ArcId::MAX);
            for column in range[0]..range[1] {
                let Column { arc, levels } = self.all[column];
                if std::mem::replace(&mut last, arc) != arc {
                    penalty = 0;
                }
                penalty += self
                    .rows_of(column)
                    .map(|row| i128::from(multipliers[row as usize]))
                    .sum::<i128>();
                slacks.push(i128::from(network.gain(arc, levels.high)) - penalty);
            }
            let Some(&best) = slacks[range[0]..].iter().max() else {
                return Evaluation { bound: i128::MIN, slacks };
            };
            slacks[range[0]..].iter_mut().for_each(|slack| *slack = best - *slack);
            bound += best;
        }
        Evaluation { bound, slacks }
    }

    /// Removes the levels that would cost the bound more than `room`, and forces the edges whose
    /// absence would.
    pub(super) fn restrict(
        &self,
        network: &Network<'_>,
        slacks: &[i128],
        room: i128,
        domain: &mut Domain,
    ) {
        domain.windows.fill(Window::EMPTY);
        let mut without = vec![0; domain.forced.len()];
        for range in self.starts.windows(2) {
            let columns = || self.all[range[0]..range[1]].iter().zip(&slacks[range[0]..range[1]]);
            for (&Column { arc, levels }, &slack) in columns().filter(|&(_, &slack)| slack <= room)
            {
                let least = i128::from(network.gain(arc, levels.high)) - (room - slack);
                let (mut low, mut high) = (levels.low, levels.high);
                while low < high {
                    let middle = low.midpoint(high);
                    (low, high) = if i128::from(network.gain(arc, middle)) >= least {
                        (low, middle)
                    } else {
                        (middle + 1, high)
                    };
                }
                let window = &mut domain.windows[arc as usize];
                *window = window.hull(Window { low, high: levels.high });
            }
            if let Some((best, _)) = columns().find(|&(_, &slack)| slack == 0)
                && let Some(loss) = without.get_mut(best.arc as usize / 2)
            {
                let others = columns().filter(|(column, _)| column.arc != best.arc);
                *loss += others.map(|(_, &slack)| slack).min().unwrap_or(room + 1);
            }
        }
        domain.forced.iter_mut().zip(without).for_each(|(forced, loss)| *forced |= loss > room);
    }
}
