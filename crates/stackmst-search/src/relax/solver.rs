//! A first-order solver for the linear program: restarted, reflected Halpern iteration on the
//! primal-dual hybrid gradient step.
//!
//! It needs only sparse products and a projection of each vertex's shares onto a simplex, starts
//! warm from any earlier solution, and can stop anywhere. It works on the columns that are in use or
//! nearly pay; the others get their chance when the program is next built.

use stackmst_dp::{Halt, Limits};

use super::Row;
use super::columns::{Column, Columns};
use super::cut::Point;
use super::network::Network;
use super::pattern::Pattern;
use crate::knob;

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
    /// Takes the columns that `point` uses, or whose slack is within `margin` of their vertex's
    /// best gain.
    pub(super) fn new(
        network: &Network<'_>,
        all: &Columns,
        slacks: &[i128],
        rows: &[Row],
        point: &Point,
        margin: f32,
    ) -> Program {
        let (mut columns, mut shares, mut vertices, mut scales) =
            (Vec::new(), Vec::new(), vec![0], Vec::new());
        let mut by_column = Pattern::new(rows.len());
        for range in all.starts.windows(2).filter(|range| range[0] < range[1]) {
            let gain = |column: &Column| network.gain(column.arc, column.levels.high);
            let own = &all.all[range[0]..range[1]];
            let scale =
                own.iter().map(|column| network.gain(0, column.levels.high)).min().unwrap_or(0)
                    as f32;
            let top =
                own.iter().map(|column| network.gain(0, column.levels.high)).max().unwrap_or(0)
                    as f32;
            let _ = gain;
            let used = own
                .iter()
                .flat_map(|column| point.of_arc(column.arc))
                .filter(|share| share.1 > 0.05)
                .map(|share| share.0)
                .max();
            let scale = used.map_or(scale, |level| network.gain(0, level) as f32);
            let scale = scale.powf(knob(0))
                * top.powf(knob(1))
                * ((1u64 << 43) as f32).powf(1.0 - knob(0) - knob(1));
            let scale = scale.max(top * knob(24));
            let mut waiting = range[0];
            for at in range[0]..range[1] {
                let Column { arc, levels } = all.all[at];
                if all.all[waiting].arc != arc {
                    waiting = at;
                }
                let is_last = all.all.get(at + 1).is_none_or(|next| next.arc != arc);
                let within = |&&(level, _): &&(u32, f32)| {
                    level >= levels.low && (level <= levels.high || is_last)
                };
                let share: f32 = point.of_arc(arc).iter().filter(within).map(|share| share.1).sum();
                if (knob(22) > 0.0 && !network.is_blue(arc as usize / 2))
                    || (knob(23) > 0.0
                        && !point.of_arc(arc).is_empty()
                        && (at == range[0] || all.all[at - 1].arc != arc))
                    || share > 0.0
                    || slacks[at] as f32 <= margin * scale
                {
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

    /// Diagonal steps from the counts of entries and each vertex's scale of prices, then lengthened
    /// as far as the norm of the scaled matrix allows.
    fn choose_steps(&mut self, scales: &[f32]) {
        let (mut primal, mut dual) = (vec![0.0; self.columns.len()], vec![1.0; self.signs.len()]);
        self.penalties(&dual, &mut primal);
        let mut ease = vec![0.0; primal.len()];
        for (range, &scale) in self.vertices.windows(2).zip(scales) {
            let own = &primal[range[0]..range[1]];
            let count = (own.iter().sum::<f32>() / own.len() as f32).max(1.0);
            self.primal_steps.extend(own.iter().map(|_| 1.0 / (scale * count)));
            ease[range[0]..range[1]].fill(if own.len() > 1 { 1.0 / scale } else { 0.01 / scale });
        }
        self.activities(&ease, &mut dual);
        let least = 1.0 / scales.iter().copied().fold(0.0, f32::max);
        self.dual_steps = dual.iter().map(|&sum| 1.0 / sum.max(least)).collect();

        let mut random = stackmst_dp::Random::new(0);
        dual.iter_mut()
            .zip(&self.dual_steps)
            .for_each(|(value, step)| *value = random.fraction() * step.sqrt());
        let mut norm = 1.0;
        for _ in 0..knob(2) as usize {
            let before = self.dual_norm(&dual);
            self.penalties(&dual, &mut primal);
            for range in self.vertices.windows(2) {
                let own = &mut primal[range[0]..range[1]];
                let mean = own.iter().sum::<f32>() / own.len() as f32;
                own.iter_mut()
                    .for_each(|value| *value = (*value - mean) * self.primal_steps[range[0]]);
            }
            self.activities(&primal, &mut dual);
            dual.iter_mut()
                .zip(&self.dual_steps)
                .for_each(|(value, step)| *value *= step / before.max(1e-20));
            norm = self.dual_norm(&dual);
        }
        let stretch = knob(3) / norm.max(0.01).sqrt();
        self.primal_steps.iter_mut().chain(&mut self.dual_steps).for_each(|step| *step *= stretch);
    }

    fn dual_norm(&self, values: &[f32]) -> f32 {
        values
            .iter()
            .zip(&self.dual_steps)
            .map(|(value, step)| value * (value / step))
            .sum::<f32>()
            .sqrt()
    }

    /// Runs some iterations from the present solution. `balance` weighs dual against primal steps.
    /// Returns the ratio of the distances that the two moved.
    pub(super) fn iterate(
        &mut self,
        iterations: usize,
        balance: f32,
        limits: &Limits,
    ) -> Result<f32, Halt> {
        let (anchor_shares, anchor_multipliers) = (self.shares.clone(), self.multipliers.clone());
        let (mut shares, mut multipliers) = (self.shares.clone(), self.multipliers.clone());
        let (mut reflected, mut activities) = (shares.clone(), multipliers.clone());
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
                *next = share + step / balance * (gain - penalty);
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
            let rows =
                self.signs.iter().zip(&self.limits).zip(self.dual_steps.iter().zip(&activities));
            let values = multipliers.iter_mut().zip(&mut self.multipliers).zip(&anchor_multipliers);
            for (((multiplier, next), anchor), ((sign, limit), (step, activity))) in
                values.zip(rows)
            {
                let moved = *multiplier + step * balance * (activity - limit);
                *next = if moved * sign > 0.0 { moved } else { 0.0 };
                let mirror = 2.0 * *next - *multiplier;
                *multiplier = mirror + pull * (anchor - mirror);
            }
        }
        let distance = |now: &[f32], then: &[f32], steps: &[f32]| {
            now.iter()
                .zip(then)
                .zip(steps)
                .map(|((now, then), step)| (now - then) * ((now - then) / step))
                .sum::<f32>()
                .sqrt()
        };
        Ok(distance(&self.multipliers, &anchor_multipliers, &self.dual_steps)
            / distance(&self.shares, &anchor_shares, &self.primal_steps))
    }

    /// Writes the multipliers and slacks to the rows, and returns the shares.
    pub(super) fn finish(mut self, arc_count: usize, rows: &mut [Row]) -> Point {
        let (shares, mut activities) = (std::mem::take(&mut self.shares), vec![0.0; rows.len()]);
        self.activities(&shares, &mut activities);
        for ((row, multiplier), activity) in rows.iter_mut().zip(&self.multipliers).zip(activities)
        {
            row.multiplier = if multiplier.is_finite() { multiplier.abs() } else { 0.0 };
            row.slack = row.cut.limit as f32 - activity;
        }
        let used = self.columns.iter().zip(shares).filter(|&(_, share)| share > 1e-4);
        Point::new(
            arc_count,
            used.map(|(column, share)| (column.arc, column.levels.high, share)).collect(),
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
