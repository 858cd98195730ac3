//! A first-order solver for the linear program: restarted, reflected Halpern iteration on the
//! primal-dual hybrid gradient step.
//!
//! It needs only sparse products and a projection of each vertex's shares onto a simplex, starts
//! warm from any earlier solution, and can stop anywhere. It works on the columns that are in use or
//! nearly pay; the others get their chance when the program is next built.

mod steps;

use stackmst_dp::{Halt, Limits};

use super::Row;
use super::columns::{Column, Columns};
use super::cut::Point;
use super::network::Network;
use super::pattern::Pattern;
use steps::price_scale;

/// A column is in use if its slack is within this share of its vertex's scale of prices.
const MARGIN: f32 = 0.08;
/// Iterations between two reviews of the steps.
const REVIEW_EVERY: usize = 8;

/// The working columns and the rows.
pub(super) struct Program {
    columns: Vec<Column>,
    gains: Vec<f32>,
    /// 1 if a column has the same arc as the one before it, else 0.
    continues: Vec<f32>,
    vertices: Vec<usize>,
    by_column: Pattern,
    by_row: Pattern,
    signs: Vec<f32>,
    limits: Vec<f32>,
    primal_steps: Vec<f32>,
    dual_steps: Vec<f32>,
    shares: Vec<f32>,
    multipliers: Vec<f32>,
}

impl Program {
    /// Takes the columns that `point` uses, or whose slack is small.
    pub(super) fn new(
        network: &Network<'_>,
        all: &Columns,
        slacks: &[i128],
        rows: &[Row],
        point: &Point,
    ) -> Program {
        let (mut columns, mut shares, mut vertices, mut scales) =
            (Vec::new(), Vec::new(), vec![0], Vec::new());
        let mut by_column = Pattern::new(rows.len());
        for range in all.starts.windows(2).filter(|range| range[0] < range[1]) {
            let scale = price_scale(network, &all.all[range[0]..range[1]], point);
            let mut waiting = range[0];
            for (at, &slack) in slacks.iter().enumerate().take(range[1]).skip(range[0]) {
                let Column { arc, levels } = all.all[at];
                let is_first = at == range[0] || all.all[at - 1].arc != arc;
                if is_first {
                    waiting = at;
                }
                let is_last = all.all.get(at + 1).is_none_or(|next| next.arc != arc);
                let within = |&&(level, _): &&(u32, f32)| {
                    level >= levels.low && (level <= levels.high || is_last)
                };
                let share: f32 = point.of_arc(arc).iter().filter(within).map(|share| share.1).sum();
                // With the red arcs, the program stays feasible whatever cuts come.
                let is_fallback =
                    !network.is_blue(arc as usize / 2) || is_first && !point.of_arc(arc).is_empty();
                if is_fallback || share > 0.0 || slack as f32 <= MARGIN * scale {
                    by_column.push((waiting..=at).flat_map(|column| all.rows_of(column)));
                    columns.push(all.all[at]);
                    shares.push(share);
                    waiting = at + 1;
                }
            }
            vertices.push(columns.len());
            scales.push(scale);
        }
        let same_arc = |at: usize| f32::from(at > 0 && columns[at - 1].arc == columns[at].arc);
        let mut program = Program {
            gains: columns
                .iter()
                .map(|column| network.gain(column.arc, column.levels.high) as f32)
                .collect(),
            continues: (0..columns.len()).map(same_arc).collect(),
            vertices,
            by_row: by_column.transposed(),
            by_column,
            signs: rows.iter().map(|row| row.sign() as f32).collect(),
            limits: rows.iter().map(|row| row.cut.limit as f32).collect(),
            primal_steps: Vec::new(),
            dual_steps: vec![0.0; rows.len()],
            shares,
            multipliers: rows.iter().map(|row| row.multiplier * row.sign() as f32).collect(),
            columns,
        };
        program.choose_steps(&scales);
        program
    }

    /// The work of one iteration, in entries.
    pub(super) fn size(&self) -> usize {
        self.by_row.entries() + 4 * self.columns.len()
    }

    /// Each row's left side at `shares`.
    #[inline]
    fn activities(&mut self, shares: &[f32], out: &mut [f32]) {
        let mut above = 0.0;
        for ((slot, &share), &continues) in
            self.by_row.input().iter_mut().zip(shares).zip(&self.continues).rev()
        {
            *slot = above + share;
            above = *slot * continues;
        }
        self.by_row.multiply(out);
    }

    /// Each column's penalty under `multipliers`.
    #[inline]
    fn penalties(&mut self, multipliers: &[f32], out: &mut [f32]) {
        self.by_column.input().copy_from_slice(multipliers);
        self.by_column.multiply(out);
        let mut below = 0.0;
        for (penalty, &continues) in out.iter_mut().zip(&self.continues) {
            *penalty += below * continues;
            below = *penalty;
        }
    }

    /// Runs some iterations from the present solution.
    pub(super) fn iterate(&mut self, iterations: usize, limits: &Limits) -> Result<(), Halt> {
        let (anchor_shares, anchor_multipliers) = (self.shares.clone(), self.multipliers.clone());
        let (mut shares, mut multipliers) = (self.shares.clone(), self.multipliers.clone());
        let (mut reflected, mut activities) = (shares.clone(), multipliers.clone());
        let mut before = [Vec::new(), Vec::new()];
        let check_every = 1 + 200_000 / self.size();
        for iteration in 0..iterations {
            if iteration % check_every == 0 {
                limits.check()?;
            }
            let pull = 1.0 / (iteration as f32 + 2.0);
            self.penalties(&multipliers, &mut reflected);
            let moves =
                shares.iter().zip(&self.primal_steps).zip(self.gains.iter().zip(&reflected));
            for (next, ((share, step), (gain, penalty))) in self.shares.iter_mut().zip(moves) {
                *next = share + step * (gain - penalty);
            }
            self.vertices
                .windows(2)
                .for_each(|range| project(&mut self.shares[range[0]..range[1]]));
            for ((share, mirror), (next, anchor)) in
                shares.iter_mut().zip(&mut reflected).zip(self.shares.iter().zip(&anchor_shares))
            {
                *mirror = 2.0 * next - *share;
                *share = *mirror + pull * (anchor - *mirror);
            }
            self.activities(&reflected, &mut activities);
            if iteration % REVIEW_EVERY == 1 {
                before = [reflected.clone(), activities.clone()];
            } else if iteration % REVIEW_EVERY == 2 {
                self.review_steps([&before[0], &reflected], [&before[1], &activities]);
            }
            let rows =
                self.signs.iter().zip(&self.limits).zip(self.dual_steps.iter().zip(&activities));
            let values = multipliers.iter_mut().zip(&mut self.multipliers).zip(&anchor_multipliers);
            for (((multiplier, next), anchor), ((sign, limit), (step, activity))) in
                values.zip(rows)
            {
                let moved = *multiplier + step * (activity - limit);
                *next = if moved * sign > 0.0 { moved } else { 0.0 };
                let mirror = 2.0 * *next - *multiplier;
                *multiplier = mirror + pull * (anchor - mirror);
            }
        }
        Ok(())
    }

    /// Writes the multipliers and slacks to the rows, and returns the shares with the value of
    /// the Lagrangian there.
    pub(super) fn finish(mut self, arc_count: usize, rows: &mut [Row]) -> (Point, f64) {
        let (shares, mut activities) = (std::mem::take(&mut self.shares), vec![0.0; rows.len()]);
        self.activities(&shares, &mut activities);
        for ((row, multiplier), activity) in rows.iter_mut().zip(&self.multipliers).zip(activities)
        {
            row.multiplier = if multiplier.is_finite() { multiplier.abs() } else { 0.0 };
            row.slack = row.cut.limit as f32 - activity;
        }
        let gains = self.gains.iter().zip(&shares).map(|(gain, share)| f64::from(gain * share));
        let slacks =
            rows.iter().map(|row| f64::from(row.multiplier * row.sign() as f32 * row.slack));
        let value = gains.chain(slacks).sum();
        let used = self.columns.iter().zip(shares).filter(|&(_, share)| share > 1e-4);
        (
            Point::new(
                arc_count,
                used.map(|(column, share)| (column.arc, column.levels.high, share)).collect(),
            ),
            value,
        )
    }
}

/// Moves `values` to the nearest point whose entries are not negative and sum to 1 (Michelot).
#[inline]
fn project(values: &mut [f32]) {
    let top = values.iter().fold(f32::MIN, |top, &value| if value > top { value } else { top });
    let (mut floor, mut last) = (top - 1.0, f32::MAX);
    loop {
        let (mut sum, mut count) = (0.0, 0.0);
        for &value in values.iter() {
            sum += if value > floor { value } else { 0.0 };
            count += f32::from(value > floor);
        }
        if count <= 1.0 || count >= last {
            break;
        }
        (floor, last) = ((sum - 1.0) / count, count);
    }
    values.iter_mut().for_each(|value| *value = (*value - floor).max(0.0));
}
