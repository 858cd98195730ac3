//! A first-order solver for the linear program: restarted, reflected Halpern iteration on the
//! primal-dual hybrid gradient step (Lu and Yang).
//!
//! It needs only sparse products and a projection of each vertex's shares onto a simplex, starts
//! warm from any earlier solution, and can stop anywhere. It works on the columns that are in use or
//! nearly pay; the others get their chance when the program is next built.
//!
//! It sees only the exact slacks under the present multipliers, and finds a *change* of those. So its
//! few digits are spent on what is still open, however large the costs are.

pub(super) mod lanes;
mod layers;
pub(super) mod market;
mod matrix;
mod shard;
mod simplex;
mod steps;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use stackmst_runtime::{Halt, Limits};

use super::Relaxation;
use super::columns::Columns;
use super::network::{ArcId, Network};
use super::point::Point;
use layers::Layers;
use shard::Shard;
pub(super) use simplex::project;
use steps::next_boost;

/// Iterations between two reviews of the steps.
const REVIEW_EVERY: usize = 8;
/// A column or row takes as long as this many entries, and a unit of work as long as this many.
const ENTRIES_PER_COLUMN: usize = 3;
const ENTRIES_PER_WORK: usize = 45;
/// Building the program and its steps takes as long as this many iterations.
const SETUP_ITERATIONS: usize = 20;
/// Building a shard takes a pass over all rows, so there must not be too many.
const MOST_SHARDS: u64 = 128;
/// The entries between two looks at the limits.
const ENTRIES_PER_CHECK: usize = 400_000;

/// The working columns and the rows.
pub(super) struct Program<'a> {
    limits: &'a Limits,
    shards: Vec<Shard>,
    layers: Layers,
    /// Each row's right side, and its left side after the last pass over the shards.
    bounds: Vec<f32>,
    activities: Vec<f32>,
    /// The change of each multiplier, and the change that would bring it to 0.
    changes: Vec<f32>,
    lowest: Vec<f32>,
    /// The changes from which the next step starts.
    iterate: Vec<f32>,
    steps: Vec<f32>,
    /// The activities when the shards were last marked.
    marked: Vec<f32>,
}

/// How far an iteration pulls its result back to the start.
fn pull(number: usize) -> f32 {
    1.0 / (number as f32 + 2.0)
}

/// The vertices of each shard, with about the same time for each. That is guessed from the arcs in
/// use and the red ones. It must not depend on the threads, since it changes the rounding. Vertices
/// come in the order of the clusters, so that most rows lie within one shard.
fn shard_vertices<'a>(
    network: &Network<'_>,
    all: &Columns,
    state: &'a Relaxation,
) -> Vec<&'a [u32]> {
    let (tuning, point, order) =
        (&network.context.tuning, &state.point, state.domain.clusters.order());
    let is_likely =
        |&&arc: &&ArcId| !network.is_blue(arc as usize / 2) || !point.of_arc(arc).is_empty();
    let size = |&arc: &ArcId| {
        let columns = ENTRIES_PER_COLUMN * (1 + point.of_arc(arc).len());
        (columns + all.packing.of(arc / 2).len() + all.covering.of(arc).len()) as u64
    };
    let mut sums = vec![0];
    for (at, &vertex) in order.iter().enumerate() {
        sums.push(
            sums[at] + network.entering(vertex).iter().filter(is_likely).map(size).sum::<u64>(),
        );
    }
    let total = sums.pop().expect("there is a vertex");
    let count = (total / tuning.least_shard).clamp(1, 2).max(total / tuning.full_shard);
    let count = 1 << count.min(MOST_SHARDS).ilog2();
    let first = |shard: u64| sums.partition_point(|&sum| sum * count < shard * (total + 1));
    (0..count).map(|shard| &order[first(shard)..first(shard + 1)]).collect()
}

impl<'a> Program<'a> {
    /// The program near the solution of `state`, whose bound is `gap` spreads too high.
    pub(super) fn new(
        network: &Network<'a>,
        all: &Columns,
        slacks: &[i128],
        state: &Relaxation,
        gap: f32,
    ) -> Program<'a> {
        let (rows, limits) = (&state.rows, network.context.limits);
        let ranges = shard_vertices(network, all, state);
        let mut program = Program {
            limits,
            shards: limits
                .map(true, ranges, |own| Shard::new(network, all, slacks, state, gap, own)),
            layers: Layers::default(),
            bounds: rows
                .iter()
                .map(|row| row.cut.limit as f32 * f32::from(row.cut.sign()))
                .collect(),
            activities: vec![0.0; rows.len()],
            changes: vec![0.0; rows.len()],
            lowest: rows.iter().map(|row| -network.to_spreads(row.multiplier) as f32).collect(),
            iterate: vec![0.0; rows.len()],
            steps: Vec::new(),
            marked: Vec::new(),
        };
        program.choose_steps(rows, network);
        program.layers = Layers::new(network, state, &mut program.shards);
        program
    }

    /// The time of one iteration, in entries.
    fn size(&self) -> usize {
        let own = |shard: &Shard| {
            shard.matrix.entries()
                + ENTRIES_PER_COLUMN * (shard.columns.len() + shard.activities.len())
        };
        self.shards.iter().map(own).sum::<usize>() + self.layers.size()
    }

    /// The work of building it and of so many iterations.
    pub(super) fn work(&self, iterations: usize) -> u64 {
        (self.size() * (iterations + SETUP_ITERATIONS) / ENTRIES_PER_WORK) as u64
    }

    /// Runs a job on the shards side by side, and adds up the activities that it leaves.
    fn pass(&mut self, job: impl Fn(&mut Shard) + Sync) {
        fn halve(limits: &Limits, shards: &mut [Shard], job: &(impl Fn(&mut Shard) + Sync)) {
            if let [only] = shards {
                return job(only);
            }
            let (first, second) = shards.split_at_mut(shards.len() / 2);
            limits.both(true, || halve(limits, first, job), || halve(limits, second, job));
        }
        halve(self.limits, &mut self.shards, &job);
        self.activities.fill(0.0);
        for shard in &self.shards {
            shard
                .matrix
                .rows()
                .zip(&shard.activities)
                .for_each(|(row, own)| self.activities[row] += own);
        }
    }

    /// Runs some iterations from the solution at the start.
    pub(super) fn iterate(&mut self, iterations: usize) -> Result<(), Halt> {
        let check_every = 1 + ENTRIES_PER_CHECK / self.size();
        for number in 0..iterations {
            if number.is_multiple_of(check_every) {
                self.limits.check()?;
            }
            self.layers.price(&mut self.shards);
            self.iteration(number);
            self.layers.step(&self.shards, (number + 1 < iterations).then(|| pull(number)));
        }
        Ok(())
    }

    /// One step of the shares and one of the multipliers. Iterations are numbered from 0.
    pub(super) fn iteration(&mut self, number: usize) {
        let (pull, mut iterate) = (pull(number), std::mem::take(&mut self.iterate));
        self.pass(|shard| {
            shard.step(&iterate, pull);
            if number % REVIEW_EVERY == 1 {
                shard.mark();
            }
        });
        if number % REVIEW_EVERY == 1 {
            self.marked.clone_from(&self.activities);
        } else if number % REVIEW_EVERY == 2 {
            self.review_steps();
        }
        let rows =
            self.lowest.iter().zip(&self.bounds).zip(self.steps.iter().zip(&self.activities));
        for ((from, change), ((&lowest, bound), (step, activity))) in
            iterate.iter_mut().zip(&mut self.changes).zip(rows)
        {
            let moved = *from + step * (activity - bound);
            *change = if moved > lowest { moved } else { lowest };
            *from = (1.0 - pull) * (2.0 * *change - *from);
        }
        self.iterate = iterate;
    }

    /// Writes the point, the multipliers and the slacks to `state`. Returns by how many spreads
    /// the Lagrangian there is below the bound from which it started.
    pub(super) fn finish(
        mut self,
        network: &Network<'_>,
        iterations: usize,
        state: &mut Relaxation,
    ) -> f64 {
        self.pass(Shard::settle);
        let mut value = std::mem::take(&mut self.layers).finish(network, &mut self.shards, state);
        value += self.shards.iter().map(Shard::gain).sum::<f64>();
        for (at, row) in state.rows.iter_mut().enumerate() {
            let change = self.changes[at];
            row.slack = self.bounds[at] - self.activities[at];
            // Any multiplier that is not negative is valid, so rounding may end at 0.
            row.multiplier = if change > self.lowest[at] && change.is_finite() {
                row.multiplier.saturating_add(network.to_fixed(f64::from(change))).max(0)
            } else {
                0
            };
            value += f64::from(change * row.slack);
            let mean = if row.multiplier > 0 {
                change / (self.steps[at] * iterations as f32)
            } else {
                0.0
            };
            row.boost = next_boost(row, mean, &network.context.tuning);
        }
        let used = |shard: &Shard| shard.used().collect::<Vec<_>>();
        let shares =
            self.limits.map(self.shards.len() > 2, self.shards.iter().collect(), used).concat();
        state.point = Arc::new(Point::new(state.domain.windows.len(), shares));
        -value
    }
}
