//! The columns of some vertices, and the primal half of the solver's step on them.

use std::ops::Range;

use super::matrix::Matrix;
use super::simplex::{LANES, project};
use super::steps::vertex_scale;
use crate::relax::columns::{Column, Columns};
use crate::relax::network::ArcId;
use crate::relax::{Network, Relaxation};
use stackmst_graph::Level;

/// The gain of a column that only pads or is out of reach, in spreads.
const WORTHLESS: f32 = -1e18;
/// Smaller shares are left out of the point.
const LEAST_SHARE: f32 = 1e-4;

/// Shards meet only in the rows, so each can take its step on a core of its own.
pub(super) struct Shard {
    /// `None` only pads.
    pub(super) columns: Vec<Option<Column>>,
    /// Minus each column's slack, in spreads.
    pub(super) gains: Vec<f32>,
    /// Where each vertex's columns start, and where the last ones end.
    pub(super) vertices: Vec<usize>,
    pub(super) scales: Vec<f32>,
    pub(super) matrix: Matrix,
    pub(super) steps: Vec<f32>,
    /// The shares after the last step, and those at the start.
    pub(super) shares: Vec<f32>,
    anchor: Vec<f32>,
    /// The shares from which the next step starts.
    iterate: Vec<f32>,
    /// The last step taken twice, and a copy from the step before.
    pub(super) reflected: Vec<f32>,
    marked: Vec<f32>,
    /// What the last projection took off at each vertex.
    floors: Vec<f32>,
    /// Its part of each row's left side.
    pub(super) activities: Vec<f32>,
}

impl Shard {
    /// Takes the columns of these vertices that the point of `state` uses, or whose slack is small.
    pub(super) fn new(
        network: &Network<'_>,
        all: &Columns,
        slacks: &[i128],
        state: &Relaxation,
        gap: f32,
        own_vertices: Range<usize>,
    ) -> Shard {
        let (Relaxation { point, rows, reaches, .. }, tuning) = (state, &network.context.tuning);
        let (mut columns, mut gains, mut shares) = (Vec::new(), Vec::new(), Vec::new());
        let (mut vertices, mut scales) = (vec![0], Vec::new());
        for vertex in own_vertices.filter(|&vertex| all.starts[vertex] < all.starts[vertex + 1]) {
            let range = all.starts[vertex]..all.starts[vertex + 1];
            let (own, mut slacks) = (&all.all[range.clone()], slacks[range].iter());
            let scale = vertex_scale(network, own, point, gap);
            for of_arc in own.chunk_by(|a, b| a.arc == b.arc) {
                let used = point.of_arc(of_arc[0].arc);
                let mut left = used;
                for (at, (column, &slack)) in of_arc.iter().zip(&mut slacks).enumerate() {
                    let is_within =
                        |own: &&(Level, f32)| at + 1 == of_arc.len() || own.0 <= column.levels.high;
                    let within;
                    (within, left) = left.split_at(left.iter().take_while(is_within).count());
                    let slack = network.to_spreads(slack) as f32;
                    // These keep the program feasible under most new cuts.
                    let is_fallback =
                        !network.is_blue(column.arc as usize / 2) || at == 0 && !used.is_empty();
                    let margin =
                        if is_fallback { tuning.fallback_margin } else { tuning.working_margin };
                    if !within.is_empty() || slack <= margin * scale + reaches[vertex] {
                        columns.push(Some(*column));
                        gains.push(WORTHLESS.max(-slack));
                        shares.push(within.iter().map(|own| own.1).sum());
                    }
                }
            }
            let end = columns.len().next_multiple_of(LANES);
            columns.resize(end, None);
            gains.resize(end, WORTHLESS);
            shares.resize(end, 0.0);
            vertices.push(end);
            scales.push(scale);
        }
        Shard {
            matrix: Matrix::new(all, &columns, rows),
            steps: Vec::new(),
            anchor: shares.clone(),
            iterate: shares.clone(),
            reflected: shares.clone(),
            marked: Vec::new(),
            floors: vec![0.0; scales.len()],
            activities: vec![0.0; rows.len()],
            columns,
            gains,
            vertices,
            scales,
            shares,
        }
    }

    /// Moves the shares towards the best values under the `changes` of the multipliers, reflects
    /// that move, and pulls the result back towards the start. Leaves the activities of the reflection.
    pub(super) fn step(&mut self, changes: &[f32], pull: f32) {
        let Shard { shares, iterate, reflected, .. } = self;
        self.matrix.penalties(changes, shares);
        for (share, ((from, step), gain)) in
            shares.iter_mut().zip(iterate.iter().zip(&self.steps).zip(&self.gains))
        {
            *share = from + step * (gain - *share);
        }
        for (range, floor) in self.vertices.windows(2).zip(&mut self.floors) {
            project(&mut shares[range[0]..range[1]], floor);
        }
        for ((from, mirror), (share, anchor)) in
            iterate.iter_mut().zip(&mut *reflected).zip(shares.iter().zip(&self.anchor))
        {
            *mirror = 2.0 * share - *from;
            *from = *mirror + pull * (anchor - *mirror);
        }
        self.matrix.activities(reflected, &mut self.activities);
    }

    /// Remembers the reflection, for [`Shard::moved`].
    pub(super) fn mark(&mut self) {
        self.marked.clone_from(&self.reflected);
    }

    /// The square of how far the reflection has moved since the mark, in steps.
    pub(super) fn moved(&self) -> f32 {
        let moves = self.marked.iter().zip(&self.reflected).zip(&self.steps);
        moves.map(|((old, new), step)| (new - old) * (new - old) / step).sum()
    }

    /// Leaves the activities of the shares themselves.
    pub(super) fn settle(&mut self) {
        self.matrix.activities(&self.shares, &mut self.activities);
    }

    /// What the shares gain, in spreads.
    pub(super) fn gain(&self) -> f64 {
        self.gains.iter().zip(&self.shares).map(|(gain, share)| f64::from(gain * share)).sum()
    }

    /// The shares in use.
    pub(super) fn used(&self) -> impl Iterator<Item = (ArcId, Level, f32)> {
        let used = self.columns.iter().zip(&self.shares).filter(|&(_, &share)| share > LEAST_SHARE);
        used.filter_map(|(column, &share)| column.map(|own| (own.arc, own.levels.high, share)))
    }
}
