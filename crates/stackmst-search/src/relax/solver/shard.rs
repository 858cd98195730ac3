//! The columns of some vertices, and the primal half of the solver's step on them.
//!
//! Vertices with about as many columns form a *batch*, in which each has a lane: its columns lie
//! [`LANES`] places apart. So all steps are the same for eight vertices, and none has to wait for a branch.

use std::ops::Range;

use stackmst_graph::Level;

use super::lanes::{LANES, Lanes, by_lane, lanes, lanes_mut, with_vectors};
use super::matrix::Matrix;
use super::simplex::project;
use super::steps::vertex_scale;
use crate::relax::columns::{Column, Columns};
use crate::relax::network::ArcId;
use crate::relax::{Network, Relaxation};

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
    pub(super) batches: Vec<Batch>,
    pub(super) matrix: Matrix,
    /// The same for all columns of a vertex.
    pub(super) steps: Vec<f32>,
    /// The shares after the last step, and those at the start.
    pub(super) shares: Vec<f32>,
    anchor: Vec<f32>,
    /// The shares from which the next step starts.
    iterate: Vec<f32>,
    /// The last step taken twice, and a copy from the step before.
    pub(super) reflected: Vec<f32>,
    marked: Vec<f32>,
    /// Its part of the left side of each of its rows.
    pub(super) activities: Vec<f32>,
}

pub(super) struct Batch {
    /// In groups of one column for each lane.
    pub(super) groups: Range<usize>,
    /// Each vertex's scale, and the number of its columns.
    pub(super) scales: Lanes,
    pub(super) counts: Lanes,
    /// Where the last projection ended.
    floors: Lanes,
}

/// A working column, by its position among all.
struct Chosen {
    column: u32,
    gain: f32,
    share: f32,
}

/// Adds the columns of a vertex that the point of `state` uses, or whose slack is small. Returns its scale.
fn choose(
    network: &Network<'_>,
    all: &Columns,
    slacks: &[i128],
    (state, gap): (&Relaxation, f32),
    vertex: usize,
    chosen: &mut Vec<Chosen>,
) -> f32 {
    let (Relaxation { point, reaches, .. }, tuning) = (state, &network.context.tuning);
    let (own, mut position) =
        (&all.all[all.starts[vertex]..all.starts[vertex + 1]], all.starts[vertex]);
    let scale = vertex_scale(network, own, point, gap);
    for of_arc in own.chunk_by(|a, b| a.arc == b.arc) {
        let used = point.of_arc(of_arc[0].arc);
        let mut left = used;
        for (at, column) in of_arc.iter().enumerate() {
            let is_within =
                |own: &&(Level, f32)| at + 1 == of_arc.len() || own.0 <= column.levels.high;
            let within;
            (within, left) = left.split_at(left.iter().take_while(is_within).count());
            let slack = network.to_spreads(slacks[position]) as f32;
            // These keep the program feasible under most new cuts.
            let is_fallback =
                !network.is_blue(column.arc as usize / 2) || at == 0 && !used.is_empty();
            let margin = if is_fallback { tuning.fallback_margin } else { tuning.working_margin };
            if !within.is_empty() || slack <= margin * scale + reaches[vertex] {
                let share = within.iter().map(|own| own.1).sum();
                chosen.push(Chosen { column: position as u32, gain: WORTHLESS.max(-slack), share });
            }
            position += 1;
        }
    }
    scale
}

impl Shard {
    /// The working columns of these vertices.
    pub(super) fn new(
        network: &Network<'_>,
        all: &Columns,
        slacks: &[i128],
        state: &Relaxation,
        gap: f32,
        vertices: &[u32],
    ) -> Shard {
        let (mut chosen, mut lists) = (Vec::new(), Vec::with_capacity(vertices.len()));
        for &vertex in vertices.iter().filter(|&&vertex| vertex != network.root) {
            let start = chosen.len();
            let scale = choose(network, all, slacks, (state, gap), vertex as usize, &mut chosen);
            lists.push((start..chosen.len(), scale));
        }
        lists.sort_by_key(|(own, _)| std::cmp::Reverse(own.len()));
        let count = LANES * lists.chunks(LANES).map(|batch| batch[0].0.len()).sum::<usize>();
        let (mut columns, mut gains, mut shares) =
            (vec![None; count], vec![WORTHLESS; count], vec![0.0; count]);
        let (mut batches, mut first) = (Vec::new(), 0);
        for batch in lists.chunks(LANES) {
            // A lane without a vertex puts its share on a column that gains nothing.
            lanes_mut(&mut gains)[first].fill(0.0);
            lanes_mut(&mut shares)[first].fill(1.0);
            for (lane, (own, _)) in batch.iter().enumerate() {
                for (group, own) in (first..).zip(&chosen[own.clone()]) {
                    let at = LANES * group + lane;
                    (columns[at], gains[at], shares[at]) =
                        (Some(all.all[own.column as usize]), own.gain, own.share);
                }
            }
            let groups = first..first + batch[0].0.len();
            first = groups.end;
            batches.push(Batch {
                groups,
                scales: by_lane(|lane| batch.get(lane).unwrap_or(&batch[0]).1),
                counts: by_lane(|lane| batch.get(lane).map_or(1, |own| own.0.len()) as f32),
                floors: [-1.0; LANES],
            });
        }
        let matrix = Matrix::new(all, &columns, &state.rows);
        let activities = vec![0.0; matrix.rows().len()];
        Shard {
            steps: vec![0.0; count],
            anchor: shares.clone(),
            iterate: shares.clone(),
            reflected: shares.clone(),
            marked: Vec::new(),
            activities,
            matrix,
            columns,
            gains,
            batches,
            shares,
        }
    }

    /// Moves the shares towards the best values under the `changes` of the multipliers, reflects
    /// that move, and pulls the result back towards the start. Leaves the activities of the reflection.
    pub(super) fn step(&mut self, changes: &[f32], pull: f32) {
        with_vectors(
            #[inline(always)]
            || self.plain_step(changes, pull),
        );
    }

    /// The step, in the instructions of its caller.
    #[inline(always)]
    pub(super) fn plain_step(&mut self, changes: &[f32], pull: f32) {
        let Shard { shares, iterate, reflected, .. } = self;
        self.matrix.penalties(changes, shares);
        for Batch { groups, floors, .. } in &mut self.batches {
            let (step, mut top) = (lanes(&self.steps)[groups.start], [f32::MIN; LANES]);
            let values = &mut lanes_mut(shares)[groups.clone()];
            let inputs =
                lanes(iterate)[groups.clone()].iter().zip(&lanes(&self.gains)[groups.clone()]);
            for (value, (from, gain)) in values.iter_mut().zip(inputs) {
                *value = by_lane(|lane| from[lane] + step[lane] * (gain[lane] - value[lane]));
                top = by_lane(|lane| if value[lane] > top[lane] { value[lane] } else { top[lane] });
            }
            project(values, top, floors);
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
        let mut sum = Lanes::default();
        for ((old, new), step) in
            lanes(&self.marked).iter().zip(lanes(&self.reflected)).zip(lanes(&self.steps))
        {
            sum = by_lane(|lane| {
                sum[lane] + (new[lane] - old[lane]) * (new[lane] - old[lane]) / step[lane]
            });
        }
        sum.iter().sum()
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
